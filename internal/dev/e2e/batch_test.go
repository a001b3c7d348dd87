//go:build unix

package e2e_test

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/relaxfix/relaxfix/internal/dev/testkit"
)

type counts struct{ Runs, Done, Running, Queued, Failed, Missing int }

func status(t *testing.T, folder string) counts {
	return decode[counts](relaxfix(t, 0, "batch", "status", folder, "--json"))
}

// objectives returns each run's status and objective, by its ID. The objective has seven digits, since two runs of auto
// may end at points that differ within the solver's tolerance.
func objectives(t *testing.T, folder string) map[string]string {
	rows := testkit.Must(csv.NewReader(strings.NewReader(relaxfix(t, 0, "batch", "report", folder, "--csv"))).ReadAll())
	column, found := map[string]int{}, map[string]string{}
	for k, name := range rows[0] {
		column[name] = k
	}
	for _, row := range rows[1:] {
		objective := row[column["objective"]]
		if value, err := strconv.ParseFloat(objective, 64); err == nil {
			objective = strconv.FormatFloat(value, 'g', 7, 64)
		}
		found[row[column["id"]]] = row[column["status"]] + " " + objective
	}
	return found
}

func records(folder string) map[string]string {
	found := map[string]string{}
	for _, path := range glob(folder + "/results/*/[0-9a-f]*.json") {
		found[path] = read(path)
	}
	return found
}

func TestAStudySurvivesSIGKILLAtAnyMoment(t *testing.T) {
	workspace(t, "highs")
	write("study.toml", "instances = ['examples/bakery.json', 'examples/nested.json']\nstrategy = ['rf1', 'rf4', 'rf5', 'auto']\nseed = [1, 2, 3]\n"+
		"[[variant]]\nname = 'plain'\n[[variant]]\nname = 'dumped'\ndump = 'lp'\nseed = 1\n")
	command := words("batch run study.toml --out killed", "--scratch", t.TempDir())
	random, finished := testkit.Random(1), map[string]string{}
	for range 10 {
		p := start(t, "relaxfix", command...)
		time.Sleep(time.Duration(random.IntN(300)) * time.Millisecond)
		_ = p.Process.Kill() // it may have finished
		_ = p.Wait()
		now := records("killed")
		for path, content := range finished {
			if now[path] != content {
				t.Fatalf("%s was run again", path)
			}
		}
		finished = now
	}
	relaxfix(t, 0, command...)
	relaxfix(t, 0, words("batch run study.toml --out whole")...)
	if got, want := objectives(t, "killed"), objectives(t, "whole"); !maps.Equal(got, want) || len(records("killed")) != 32 {
		t.Errorf("got %v\nwant %v", got, want)
	}
	testkit.Check(filepath.WalkDir("killed", func(path string, entry fs.DirEntry, err error) error {
		if strings.HasPrefix(entry.Name(), ".") || strings.Contains(path, "/active/") || filepath.Ext(path) == ".json" && !json.Valid([]byte(read(path))) {
			t.Errorf("%s is torn or left over", path)
		}
		return err
	}))
}

func TestAKilledRunGoesOnFromItsLastStep(t *testing.T) {
	workspace(t, "highs")
	write("study.toml", fmt.Sprintf("instances = ['examples/bakery.json']\nstrategy = 'rf4'\ntime_limit = '1h'\nsolver = %q\n", stallingSolver("6")))
	command := words("batch run study.toml --out out", "--scratch", t.TempDir())
	p := start(t, "relaxfix", command...)
	testkit.Eventually(t, "the run shows", func() bool { return len(glob("stalled")) > 0 && status(t, "out").Running == 1 })
	whenStalled(t, p, syscall.SIGKILL)
	p.expect(t, -1)
	if got := status(t, "out"); got.Missing != 1 {
		t.Errorf("after the kill: %+v", got)
	}
	testkit.Check(os.Remove("stall"))
	if relaxfix(t, 0, command...); strings.Count(read("calls"), "\n") != 8+1 {
		t.Errorf("the calls were:\n%s", read("calls"))
	}
}

func TestAFullDiskDamagesNothing(t *testing.T) {
	workspace(t, "highs")
	testkit.Check(os.Mkdir("disk", 0o700))
	disk := testkit.Must(filepath.Abs("disk"))
	if output, err := exec.Command("mount", "-t", "tmpfs", "-o", "size=64k", "tmpfs", disk).CombinedOutput(); err != nil {
		testkit.Lacks(t, "the right to mount a small disk: "+string(output))
	}
	t.Cleanup(func() { testkit.Check(exec.Command("umount", disk).Run()) })
	write("study.toml", "instances = ['examples/bakery.json', 'examples/nested.json']\nstrategy = 'exact'\n"+
		"seed = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]\n")
	command := words("batch run study.toml --out disk/out")
	p := start(t, "relaxfix", command...)
	p.expect(t, 1)
	before, got := records("disk/out"), status(t, "disk/out")
	if !strings.Contains(p.stderr.String(), "the disk is full") || got.Done == 0 || got.Failed > 0 || len(objectives(t, "disk/out")) != 20 {
		t.Errorf("%+v after:\n%s", got, &p.stderr)
	}
	testkit.Check(exec.Command("mount", "-o", "remount,size=1m", disk).Run())
	relaxfix(t, 0, command...)
	for path, content := range before {
		if read(path) != content {
			t.Errorf("%s changed", path)
		}
	}
}
