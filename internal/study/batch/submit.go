package batch

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/relaxfix/relaxfix/internal/format/fileio"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/run/stored"
	"github.com/relaxfix/relaxfix/internal/study/slurm"
)

const submissionFile = "submission.json"

// A Submission is one call of batch submit. Its folder has its own copy of the manifest, with just
// its runs, so that the study can change while tasks wait.
type Submission struct {
	Format      string        `json:"format"`
	RunsPerTask int           `json:"runs_per_task"`
	Arrays      []slurm.Array `json:"arrays"`

	Folder string `json:"-"`
	batch  *Batch
}

// Script returns the sbatch script for these runs, as the submission of that name.
func (b *Batch) Script(runs []Run, options slurm.Options, program, name string) (string, error) {
	folder, err := filepath.Abs(b.Folder)
	if err != nil {
		return "", err
	}
	script := slurm.Script{Options: options, CPUs: 1, Command: []string{program, "batch", "task", folder, "--submission", name}}
	for task := range slices.Chunk(runs, options.RunsPerTask) {
		var total time.Duration
		for _, run := range task {
			total += b.Budget(run)
			script.CPUs = max(script.CPUs, b.Configs[run.Config].Settings.Threads)
		}
		script.Longest = max(script.Longest, total)
	}
	script.Folder, err = os.Getwd()
	return script.Text(), err
}

// Submit sends the runs to Slurm. Program is the relaxfix that the nodes are to run. If sbatch
// refuses an array, those before it stay queued and the submission lists them.
func (b *Batch) Submit(ctx context.Context, runs []Run, options slurm.Options, program string) (*Submission, error) {
	folder, err := fileio.NewNumberedFolder(filepath.Join(b.Folder, slurmFolder))
	if err != nil {
		return nil, err
	}
	part := *b
	part.Runs = runs
	s := &Submission{Format: stored.Submission, RunsPerTask: options.RunsPerTask, Folder: folder, batch: &part}
	tasks, limit, token := (len(runs)+s.RunsPerTask-1)/s.RunsPerTask, slurm.MaxArraySize(ctx), strings.ToLower(rand.Text()[:8])
	for offset := 0; offset < tasks; offset += limit {
		s.Arrays = append(s.Arrays, slurm.Array{Name: fmt.Sprintf("relaxfix-%s-%d", token, len(s.Arrays)+1), Offset: offset, Tasks: min(limit, tasks-offset)})
	}
	script, err := b.Script(runs, options, program, filepath.Base(folder))
	if err == nil {
		err = errors.Join(
			os.Mkdir(filepath.Join(s.Folder, slurm.LogFolder), 0o777),
			fileio.Write(filepath.Join(s.Folder, slurm.ScriptName), fileio.Bytes([]byte(script))),
			stored.Write(filepath.Join(s.Folder, manifestFile), s.batch))
	}
	if err == nil {
		err = stored.Write(filepath.Join(s.Folder, submissionFile), s)
	}
	if err != nil {
		return nil, err
	}
	after := ""
	for n := 0; n < len(s.Arrays) && err == nil; n++ {
		// A throttle holds within one array only, so throttled arrays take turns.
		if err = s.Arrays[n].Submit(ctx, s.Folder, options.Throttle, after); options.Throttle > 0 {
			after = s.Arrays[n].Job
		}
	}
	if err != nil && s.Arrays[0].Job == "" && ctx.Err() == nil {
		return nil, errors.Join(err, os.RemoveAll(s.Folder))
	}
	return s, errors.Join(err, stored.Write(filepath.Join(s.Folder, submissionFile), s))
}

// OpenSubmission reads a submission of a batch folder.
func OpenSubmission(folder, name string) (*Submission, error) {
	s := &Submission{Folder: filepath.Join(folder, slurmFolder, name)}
	path := filepath.Join(s.Folder, submissionFile)
	err := stored.Read(path, stored.Submission, s)
	if err != nil {
		return nil, err
	}
	if s.RunsPerTask < 1 {
		return nil, input.Errorf(path, "runs_per_task is damaged")
	}
	s.batch, err = readManifest(folder, filepath.Join(s.Folder, manifestFile))
	return s, err
}

// Task returns the runs of one task, and the batch that they index.
func (s *Submission) Task(index int) (*Batch, []Run) {
	runs := s.batch.Runs
	first := min(len(runs), max(0, index)*s.RunsPerTask)
	return s.batch, runs[first:min(len(runs), first+s.RunsPerTask)]
}

func (s *Status) lookAtQueue(ctx context.Context) error {
	names, err := s.batch.list(false, slurmFolder)
	names = slices.DeleteFunc(names, func(name string) bool {
		return !exists(filepath.Join(s.batch.Folder, slurmFolder, name, submissionFile))
	})
	if err != nil || len(names) == 0 {
		return err
	}
	var queue map[slurm.Task]bool
	if queue, s.QueueError = slurm.Queue(ctx); s.QueueError != nil {
		return nil //nolint:nilerr // the caller decides, by QueueError
	}
	for _, name := range names {
		submission, err := OpenSubmission(s.batch.Folder, name)
		if err != nil {
			return err
		}
		for _, array := range submission.Arrays {
			s.lookAtArray(submission, array, queue)
		}
	}
	return nil
}

// lookAtArray marks the runs of the tasks that Slurm has, and notes the log of the others.
func (s *Status) lookAtArray(submission *Submission, array slurm.Array, queue map[slurm.Task]bool) {
	for index := range array.Tasks {
		running, queued := queue[slurm.Task{Array: array.Name, Index: index}]
		log := filepath.Join(submission.Folder, slurm.LogFolder, fmt.Sprintf("%s_%d.log", array.Name, index))
		_, runs := submission.Task(array.Offset + index)
		for _, run := range runs {
			switch {
			case running && exists(s.batch.activePath(run, claimSuffix)):
				s.states[run.ID] = Running
			case queued:
				s.states[run.ID] = Queued
			case s.states[run.ID] != Queued && s.states[run.ID] != Running:
				s.logs[run.ID] = log
			}
		}
	}
}
