package slurm

import (
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A Task is one index of a named array.
type Task struct {
	Array string
	Index int
}

// An Entry is what the queue says of a task.
type Entry struct {
	Job     string // of its array
	Running bool
}

// Queue returns the tasks of these arrays that Slurm still has. It asks by name, since a colleague
// may have submitted them, and since expanding everyone's arrays can take minutes.
func Queue(ctx context.Context, arrays []Array) (map[Task]Entry, error) {
	const namesAtOnce = 1000
	names, tasks := map[string][]string{}, map[Task]Entry{}
	for _, array := range arrays {
		names[array.Cluster] = append(names[array.Cluster], array.Name)
	}
	for cluster := range names {
		for some := range slices.Chunk(names[cluster], namesAtOnce) {
			arguments := []string{"--noheader", "--array", "--all", "--name=" + strings.Join(some, ","), "--format=%j|%K|%T|%F"}
			if cluster != "" {
				arguments = append(arguments, "--clusters="+cluster)
			}
			output, err := call(ctx, "", "squeue", arguments...)
			if err != nil {
				return nil, err
			}
			for line := range strings.Lines(output) {
				if fields := append(strings.Split(strings.TrimSpace(line), "|"), ""); len(fields) > 3 {
					index, _ := strconv.Atoi(fields[1]) // a plain job has N/A
					tasks[Task{fields[0], index}] = Entry{fields[3], fields[2] == "RUNNING"}
				}
			}
		}
	}
	return tasks, nil
}

var (
	taskName   = regexp.MustCompile(`^\d+(_\d+)?$`)
	unknownJob = regexp.MustCompile(`Invalid job id`)
)

// HasEnded reports whether Slurm says that a task is not running. If it cannot be asked, that is not known.
func HasEnded(ctx context.Context, task string) bool {
	if !taskName.MatchString(task) {
		return false
	}
	output, err := call(ctx, "", "squeue", "--noheader", "--all", "--jobs="+task, "--format=%T")
	state := strings.TrimSpace(output)
	return err == nil && (state == "" || state == "PENDING") || says(err, unknownJob)
}
