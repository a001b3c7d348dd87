package inspect

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/internal/base/shell"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/run/rundir"
	"github.com/relaxfix/relaxfix/modelgen"
)

// A Detail is all that is known of one step.
type Detail struct {
	Step     driver.Step `json:"step"`
	Grid     []string    `json:"grid"`
	Changes  []Change    `json:"changes"` // since the step before
	Command  string      `json:"command"` // repeats the step; empty if it was not dumped
	Conflict *Conflict   `json:"conflict"`

	States []modelgen.State `json:"-"`
}

// A Change is a setup that has another state than in the step before.
type Change struct {
	Item   string `json:"item"`
	Period string `json:"period"`
	From   string `json:"from"`
	To     string `json:"to"`
}

var stateNames = map[modelgen.State]string{
	modelgen.Integer: "integer", modelgen.Relaxed: "relaxed", modelgen.FixedOff: "fixed off", modelgen.FixedOn: "fixed on",
}

// Describe reads one step of a run.
func Describe(run *rundir.Run, number int) (*Detail, error) {
	steps := run.Result.Steps
	index := slices.IndexFunc(steps, func(step driver.Step) bool { return step.Number == number })
	if index < 0 {
		return nil, input.Errorf(run.Folder, "there is no step %d; the run has %d", number, len(steps))
	}
	record, err := run.Step(number)
	if err != nil {
		return nil, err
	}
	detail := &Detail{Step: steps[index], Grid: record.Grid, States: record.States(), Changes: []Change{}, Command: command(run, record)}
	if index == 0 {
		return detail, nil
	}
	before, err := run.Step(steps[index-1].Number)
	if err != nil {
		return nil, err
	}
	periods := run.Instance.Periods()
	for n, was := range before.States() {
		if now := detail.States[n]; now != was {
			detail.Changes = append(detail.Changes, Change{run.Instance.Items[n/periods].Name, run.Instance.PeriodName(n%periods + 1), stateNames[was], stateNames[now]})
		}
	}
	return detail, nil
}

func command(run *rundir.Run, record *rundir.StepRecord) string {
	file := record.Step.File
	switch {
	case file == "":
		return ""
	case record.Command == nil:
		return shell.Join("relaxfix", "compare", filepath.Join(run.Folder, file), "--solver", run.Settings.Solver)
	}
	parts := []string{shell.Join("cd", filepath.Join(run.Folder, filepath.Dir(file)))}
	if run.Settings.Compress != "" {
		parts = append(parts, shell.Join(run.Settings.Compress, "-dkf", filepath.Base(file)))
	}
	return "(" + strings.Join(append(parts, shell.Join(record.Command...)), " && ") + ")"
}
