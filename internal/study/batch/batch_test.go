package batch

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/study"
)

func planned(t *testing.T, folder, text string) *Batch {
	path := filepath.Join(t.TempDir(), "study.toml")
	testkit.Check(os.WriteFile(path, []byte(text), 0o600))
	return testkit.Must(Plan(testkit.Must(study.Read(path, filepath.Join(testkit.Root(), "examples"))), folder, "highs", func(string) {}))
}

func TestARunIsKnownByItsWorkAlone(t *testing.T) {
	idOf := func(text string) string { return planned(t, "", text).Runs[0].ID }
	plain := idOf("instances = 'bakery.json'")
	for text, same := range map[string]bool{
		"instances = 'bakery.xlsx'\nignore = 'nothing'": true, "instances = 'bakery.json'\nsolver = 'highs'\n[[variant]]\nname = 'named'": true,
		"instances = 'nested.json'": false, "instances = 'bakery.json'\nseed = 2": false, "instances = 'bakery.json'\nskip_idle = true\nstrategy = 'rf1'": false,
	} {
		if (idOf(text) == plain) != same {
			t.Errorf("%q: the same run: %v", text, !same)
		}
	}
}

func TestPoolsThatShareAFolderDoEachRunOnce(t *testing.T) {
	testkit.Solver(t, "highs")
	b := planned(t, t.TempDir(), "instances = 'bakery.json'\nstrategy = 'exact'\nseed = [1, 2, 3, 4, 5, 6]")
	testkit.Check(b.Save())
	done := make([][]string, 3)
	var all sync.WaitGroup
	for n := range done {
		all.Go(func() {
			testkit.Check(Pool{Cores: 1, Ended: func(run Run, summary *Summary) {
				if summary != nil {
					done[n] = append(done[n], run.ID)
				}
			}}.Run(t.Context(), b, b.Runs))
		})
	}
	all.Wait()
	status := testkit.Must(b.Status(t.Context(), false))
	if ids := slices.Concat(done...); len(ids) != len(b.Runs) || len(status.ToDo(b.Runs, true)) > 0 {
		t.Errorf("they did %q", done)
	}
	if summary := testkit.Must(status.Summaries(b.Runs))[0]; summary.Plans[len(summary.Plans)-1].Cost != *summary.Objective || summary.Plans[0].Seconds >= *summary.Seconds {
		t.Errorf("the plans are %v", summary.Plans)
	}
}

func TestAnOldRecordHasPlansOnlyIfItsHistoryIsTrue(t *testing.T) {
	var got []string
	for _, path := range testkit.Must(filepath.Glob(filepath.Join(testkit.Root(), "testdata/formats/1/batch/results/*/*.json"))) {
		text, bare := string(testkit.Must(os.ReadFile(path))), filepath.Join(t.TempDir(), "bare.json")
		testkit.Check(os.WriteFile(bare, []byte(strings.Replace(text, `"history"`, `"other"`, 1)), 0o600))
		got = append(got, fmt.Sprint(strings.Contains(text, `"exact"`), testkit.Must(readSummary(path)).Plans != nil, testkit.Must(readSummary(bare)).Plans != nil))
	}
	if slices.Sort(got); fmt.Sprint(got) != "[false true false true false false]" {
		t.Errorf("exact, plans, and plans without a history: %q", got)
	}
}

func TestEachTaskHasItsOwnRuns(t *testing.T) {
	s := &Submission{RunsPerTask: 2, batch: &Batch{Runs: []Run{{ID: "a"}, {ID: "b"}, {ID: "c"}}}}
	for index, want := range []string{"[{a 0 0} {b 0 0}]", "[{c 0 0}]", "[]"} {
		if _, runs := s.Task(index); fmt.Sprint(runs) != want {
			t.Errorf("task %d has %v", index, runs)
		}
	}
}
