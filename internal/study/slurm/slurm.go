// Package slurm writes sbatch scripts and talks to Slurm's commands. It never needs sacct.
package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"
)

const (
	commandTimeout = 2 * time.Minute
	// defaultMaxArraySize is Slurm's own default.
	defaultMaxArraySize = 1001
)

func call(ctx context.Context, folder, program string, arguments ...string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, commandTimeout)
	defer cancel()
	var complaints bytes.Buffer
	cmd := exec.CommandContext(ctx, program, arguments...)
	cmd.Dir, cmd.Stderr = folder, &complaints
	output, err := cmd.Output()
	if errors.Is(err, exec.ErrNotFound) {
		return "", fmt.Errorf("%s is not on PATH; this needs a machine that can submit to Slurm", program)
	} else if err != nil {
		return "", fmt.Errorf("%s failed (%w): %s", program, err, strings.TrimSpace(complaints.String()))
	}
	return string(output), nil
}

var arrayLimit = regexp.MustCompile(`(?m)(?:^MaxArraySize *= *|max_array_tasks=)(\d+)`)

// MaxArraySize returns how many tasks the site allows in one array.
func MaxArraySize(ctx context.Context) int {
	config, _ := call(ctx, "", "scontrol", "show", "config") // without it, sbatch will say if the default is wrong
	limit := 0
	for _, match := range arrayLimit.FindAllStringSubmatch(config, -1) {
		if size, _ := strconv.Atoi(match[1]); size > 0 && (limit == 0 || size < limit) {
			limit = size
		}
	}
	if limit == 0 {
		return defaultMaxArraySize
	}
	return limit
}

// An Array is one call of sbatch. Slurm caps the index, so each array counts from 0 and the
// script adds the offset.
type Array struct {
	Name   string `json:"name"` // unique, so that the queue shows it even if the job id was never recorded
	Offset int    `json:"offset"`
	Tasks  int    `json:"tasks"`
	Job    string `json:"job,omitempty"`
}

// Submit sends an array of the script in a folder, to start after another job if one is named.
func (a *Array) Submit(ctx context.Context, folder string, throttle int, after string) error {
	indices := fmt.Sprintf("--array=0-%d", a.Tasks-1)
	if throttle > 0 {
		indices += "%" + strconv.Itoa(throttle)
	}
	arguments := []string{"--parsable", "--job-name=" + a.Name, indices}
	if after != "" {
		arguments = append(arguments, "--dependency=afterany:"+after)
	}
	output, err := call(ctx, folder, "sbatch", append(arguments, ScriptName, strconv.Itoa(a.Offset))...)
	if words := strings.Fields(output); len(words) > 0 { // some sites print a banner first
		a.Job, _, _ = strings.Cut(words[len(words)-1], ";")
	}
	return err
}

// A Task is one index of a named array.
type Task struct {
	Array string
	Index int
}

// Queue returns the tasks that Slurm still has, and for each whether it is running.
func Queue(ctx context.Context) (map[Task]bool, error) {
	output, err := call(ctx, "", "squeue", "--noheader", "--array", "--all", "--format=%j|%K|%T")
	tasks := map[Task]bool{}
	for line := range strings.Lines(output) {
		if fields := strings.Split(strings.TrimSpace(line), "|"); len(fields) == 3 {
			if index, err := strconv.Atoi(fields[1]); err == nil {
				tasks[Task{fields[0], index}] = fields[2] == "RUNNING"
			}
		}
	}
	return tasks, err
}

// CurrentTask names the array task that this process runs in, or is empty outside one.
func CurrentTask() string {
	if job := os.Getenv("SLURM_ARRAY_JOB_ID"); job != "" {
		return job + "_" + os.Getenv("SLURM_ARRAY_TASK_ID")
	}
	return ""
}

// Requeue puts the current task back in the queue, unless that has happened too often already.
func Requeue(ctx context.Context) error {
	const maxRestarts = 20
	if restarts, _ := strconv.Atoi(os.Getenv("SLURM_RESTART_COUNT")); restarts >= maxRestarts {
		return fmt.Errorf("the task has been restarted %d times; submit again with a longer --time", restarts)
	}
	_, err := call(ctx, "", "scontrol", "requeue", CurrentTask())
	return err
}
