package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/dev/slurmkit"
	"github.com/relaxfix/relaxfix/internal/study/batch"
)

// A siege is one study under kills and requeues.
type siege struct {
	study, folder, scratch string
	cluster                *slurmkit.Cluster
	kills, requeues        atomic.Int64

	mu     sync.Mutex
	output bytes.Buffer      // of the local workers
	seen   map[string]string // by path: each record as it first was
	torn   int
	twice  map[string]bool
}

// kills has local workers and Slurm's tasks share a study, and holds its records against those of one that is left in peace.
func (b *bench) kills() *table.Table {
	const instances, seeds, workers, wanted = 20, 25, 3, 1000
	t := &table.Table{Title: fmt.Sprintf("One study shared by %d local workers and %d Slurm tasks at a time", workers, workers),
		Header: []string{"runs", "kills", "requeues", "lost", "recorded twice", "torn", "other cost than undisturbed", "files left over"}}
	check(os.Setenv("PATH", os.Getenv("PATH")+":/usr/sbin"))
	cluster, err := slurmkit.Start(workers, "")
	if err != nil {
		t.Notes = []string{"Not measured: " + err.Error()}
		return t
	}
	defer cluster.Stop()
	check(os.Setenv("SLURM_CONF", cluster.Config))
	s := &siege{
		study: filepath.Join(b.scratch, "siege.toml"), folder: filepath.Join(b.scratch, "siege"), scratch: must(os.MkdirTemp(b.scratch, "")),
		cluster: cluster, seen: map[string]string{}, twice: map[string]bool{},
	}
	var list []string
	for n := range max(instances, seeds) {
		if list = append(list, fmt.Sprint(n+1)); n < instances {
			measure(program, "generate", "--items", "4", "--periods", "8", "--seed", list[n], "--out", filepath.Join(b.scratch, fmt.Sprintf("siege%d.json", n)))
		}
	}
	text := "instances = ['siege*.json']\nstrategy = ['rf1', 'rf4', 'exact']\ntime_limit = '10m'\ngap = 0\nseed = [" + strings.Join(list[:seeds], ",") + "]\n"
	check(os.WriteFile(s.study, []byte(text), 0o600))

	left := func() bool { return s.kills.Load()+s.requeues.Load() < wanted && len(s.records()) < 3*instances*seeds }
	var all sync.WaitGroup
	for n := range workers {
		all.Go(func() { s.killWhile(left, rand.New(rand.NewPCG(1, uint64(n)))) })
	}
	all.Go(func() { s.requeueWhile(left, rand.New(rand.NewPCG(2, 0))) })
	for left() {
		s.look()
		time.Sleep(time.Second)
	}
	all.Wait()
	for cluster.Ask("squeue -h") != "" {
		time.Sleep(time.Second)
	}
	s.output.Write(must(exec.Command(program, "batch", "run", s.study, "--out", s.folder, "--scratch", s.scratch).CombinedOutput()))
	s.look()
	peace := filepath.Join(b.scratch, "peace")
	measure(program, "batch", "run", s.study, "--out", peace)
	t.Add(s.verdict(peace)...)
	return t
}

func (s *siege) records() []string {
	return must(filepath.Glob(filepath.Join(s.folder, "results", "*", "[0-9a-f]*.json")))
}

// killWhile hides Slurm's queue from its workers, or they would not contend with the tasks.
func (s *siege) killWhile(left func() bool, random *rand.Rand) {
	const longestLife = 1200 // ms
	for left() {
		var output bytes.Buffer
		cmd := exec.Command(program, "batch", "run", s.study, "--out", s.folder, "--cores", "1", "--scratch", s.scratch)
		cmd.Stderr, cmd.Env = &output, append(os.Environ(), "PATH="+s.withoutSlurm())
		check(cmd.Start())
		time.Sleep(time.Duration(random.IntN(longestLife)) * time.Millisecond)
		_ = cmd.Process.Signal([]os.Signal{syscall.SIGKILL, syscall.SIGKILL, syscall.SIGTERM}[random.IntN(3)]) // it may have ended
		if cmd.Wait() != nil {
			s.kills.Add(1)
		}
		s.mu.Lock()
		s.output.Write(output.Bytes())
		s.mu.Unlock()
	}
}

func (s *siege) withoutSlurm() string {
	folders := filepath.SplitList(os.Getenv("PATH"))
	return strings.Join(slices.DeleteFunc(folders, func(folder string) bool {
		_, err := os.Stat(filepath.Join(folder, "squeue"))
		return err == nil
	}), ":")
}

func (s *siege) requeueWhile(left func() bool, random *rand.Rand) {
	const longestLife = 1500 // ms
	measure(program, "batch", "submit", s.study, "--out", s.folder, "--runs-per-task", "20", "--setup", "export SLURM_TMPDIR="+s.scratch)
	for left() {
		time.Sleep(time.Duration(random.IntN(longestLife)) * time.Millisecond)
		if running := strings.Fields(s.cluster.Ask("squeue -h -r -t RUNNING -o %i")); len(running) > 0 {
			if exec.Command("scontrol", "requeue", running[random.IntN(len(running))]).Run() == nil {
				s.requeues.Add(1)
			}
		}
	}
}

// look notes a record that is not whole, or is not what it was.
func (s *siege) look() {
	for _, path := range s.records() {
		content := must(os.ReadFile(path))
		if first, known := s.seen[path]; known && first != string(content) {
			s.twice[filepath.Base(path)[:8]] = true
		} else if !known && !json.Valid(content) {
			s.torn++
		}
		s.seen[path] = string(content)
	}
}

var recorded = regexp.MustCompile(`\[([0-9a-f]{8})\]: (?:optimal|feasible|unknown|infeasible|failed)`)

func (s *siege) verdict(peace string) []any {
	for _, path := range must(filepath.Glob(filepath.Join(s.folder, "slurm", "*", "logs", "*"))) {
		s.output.Write(must(os.ReadFile(path)))
	}
	told := map[string]bool{}
	for _, match := range recorded.FindAllStringSubmatch(s.output.String(), -1) {
		if told[match[1]] {
			s.twice[match[1]] = true
		}
		told[match[1]] = true
	}
	log.Printf("workers and tasks told of %d records", len(told))
	objective := func(folder, id string) (float64, bool) {
		var record struct{ Summary struct{ Objective float64 } }
		content, err := os.ReadFile(filepath.Join(folder, "results", id[:2], id+".json"))
		whole := err == nil && json.Unmarshal(content, &record) == nil
		return record.Summary.Objective, whole
	}
	runs, lost, other := must(batch.Open(peace)).Runs, 0, 0
	for _, run := range runs {
		want, _ := objective(peace, run.ID)
		if got, there := objective(s.folder, run.ID); !there {
			lost++
		} else if math.Abs(got-want) > 1e-9*want || want == 0 {
			other++
			for _, folder := range []string{peace, s.folder} {
				log.Printf("%s", must(os.ReadFile(filepath.Join(folder, "results", run.ID[:2], run.ID+".json"))))
			}
		}
	}
	measure(program, "batch", "run", s.study, "--out", s.folder) // which clears what dead processes left
	leftOver := len(must(os.ReadDir(filepath.Join(s.folder, "active")))) + len(must(filepath.Glob(filepath.Join(s.folder, "results", "*", ".*"))))
	return []any{len(runs), s.kills.Load(), s.requeues.Load(), lost, len(s.twice), s.torn, other, leftOver}
}
