package slurm

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/relaxfix/relaxfix/internal/base/shell"
	"github.com/relaxfix/relaxfix/internal/format/input"
)

// Names in the folder of a submission.
const (
	ScriptName = "job.sh"
	LogFolder  = "logs"
)

// Options are the [slurm] table of a study, and the flags of batch submit.
type Options struct {
	Partition   string   `json:"partition"`
	Account     string   `json:"account"`
	Memory      string   `json:"memory"`
	Time        string   `json:"time"`
	Setup       []string `json:"setup"`  // shell lines, run as they are
	Sbatch      []string `json:"sbatch"` // further options, such as --qos=long
	Throttle    int      `json:"throttle"`
	RunsPerTask int      `json:"runs_per_task"`
}

// Over returns these options with the gaps filled from others. Lists are joined.
func (o Options) Over(base Options) Options {
	return Options{
		cmp.Or(o.Partition, base.Partition), cmp.Or(o.Account, base.Account), cmp.Or(o.Memory, base.Memory), cmp.Or(o.Time, base.Time),
		append(base.Setup, o.Setup...), append(base.Sbatch, o.Sbatch...), cmp.Or(o.Throttle, base.Throttle), cmp.Or(o.RunsPerTask, base.RunsPerTask, 1),
	}
}

// Validate refuses what would not stay inside its #SBATCH line.
func (o Options) Validate() error {
	for _, value := range []string{o.Partition, o.Account, o.Memory, o.Time} {
		if strings.ContainsAny(value, " \t\r\n\"'#\\") {
			return input.Errorf("", "%q cannot be a partition, account, memory or time", value)
		}
	}
	for _, option := range o.Sbatch {
		if !strings.HasPrefix(option, "-") || strings.ContainsAny(option, "\r\n") {
			return input.Errorf("", "an sbatch option is one line that starts with a dash, not %q", option)
		}
		if words := splitAsSbatch(option + " -"); !strings.Contains(option, "#") && (words == nil || words[len(words)-1] != "-") {
			return input.Errorf("", "the sbatch option %q has a quote that is not closed", option)
		}
	}
	if o.Throttle < 0 || o.RunsPerTask < 0 {
		return input.Errorf("", "the throttle and the runs per task cannot be negative")
	}
	return nil
}

// A Script runs one task of an array.
type Script struct {
	Options
	CPUs    int
	Longest time.Duration // that a task's runs can take
	Folder  string        // in which the set-up lines run
	Command []string      // gets --index and --scratch
}

// warningSeconds is how long before its time limit a task is told to stop. Slurm may be up to a
// minute early with that.
const warningSeconds = 30

// options are those of sbatch, as the lines of the script have them. The study's own come last, and so win.
func (s Script) options() (options []string) {
	const slack, marginMinutes = 1.1, 3
	minutes := int(math.Ceil(slack*s.Longest.Minutes())) + marginMinutes
	for _, option := range [][2]string{
		{"partition", s.Partition}, {"account", s.Account}, {"mem", s.Memory}, {"time", cmp.Or(s.Time, fmt.Sprintf("%d:%02d:00", minutes/60, minutes%60))},
		{"ntasks", "1"}, {"cpus-per-task", fmt.Sprint(s.CPUs)}, {"output", LogFolder + "/%x_%a.log"}, {"open-mode", "append"},
		{"signal", fmt.Sprint("B:USR1@", warningSeconds)},
	} {
		if option[1] != "" {
			options = append(options, "--"+option[0]+"="+option[1])
		}
	}
	return slices.Concat(options, []string{"--requeue"}, s.Sbatch)
}

func (s Script) arguments() (arguments []string) {
	for _, option := range s.options() {
		arguments = append(arguments, splitAsSbatch(option)...)
	}
	return arguments
}

// splitAsSbatch parts a line as sbatch parts one of a script: at spaces outside quotes, and up to a comment.
func splitAsSbatch(line string) (words []string) {
	var word strings.Builder
	quote, escaped := rune(0), false
	for _, r := range line + " " {
		switch {
		case escaped:
			word.WriteRune(r)
			escaped = false
		case r == '\\':
			escaped = true
		case r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			quote = r
		case quote != 0 || r != '#' && !unicode.IsSpace(r):
			word.WriteRune(r)
		default:
			if word.Len() > 0 {
				words = append(words, word.String())
			}
			if word.Reset(); r == '#' {
				return words
			}
		}
	}
	return words
}

// Text returns the script.
func (s Script) Text() string {
	lines := []string{"#!/bin/bash", "# One task of a relaxfix study. Its argument is the number of the first task of its array."}
	for _, option := range s.options() {
		lines = append(lines, "#SBATCH "+option)
	}
	lines = append(lines, "",
		"# On USR1 relaxfix saves its state and requeues the task. Until it runs, the signal must do no harm.",
		"trap '' USR1",
		"relaxfix_task=$(($1 + ${SLURM_ARRAY_TASK_ID:-0}))",
		"set -e",
		"cd "+shell.Join(s.Folder))
	lines = append(lines, s.Setup...)
	lines = append(lines, "exec "+shell.Join(s.Command...)+` --index "$relaxfix_task" --scratch "${SLURM_TMPDIR:-${TMPDIR:-/tmp}}"`, "")
	return strings.Join(lines, "\n")
}
