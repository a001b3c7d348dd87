// Package rundir keeps a run in a folder, step by step, and opens it again.
package rundir

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/instancefile"
	"github.com/relaxfix/relaxfix/internal/run/job"
	"github.com/relaxfix/relaxfix/internal/run/stored"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// The files of a run folder.
const (
	runFile        = "run.json"
	instanceFile   = "instance.json"
	resultFile     = "result.json"
	planFile       = "plan.csv"
	startFile      = "start.csv"
	checkpointFile = "checkpoint.json"
	stepsFolder    = "steps"
)

// ReportFile is where the report of a folder goes by default.
const ReportFile = "report.html"

// A Description is the content of run.json.
type Description struct {
	Format      string          `json:"format"`
	Source      string          `json:"source"` // the instance as it was named
	Settings    job.Settings    `json:"settings"`
	Environment job.Environment `json:"environment"`
}

// A Run is a stored run.
type Run struct {
	Folder string
	Description
	Instance *instance.Instance // as it was solved: windows, capacity factor and pooling are applied
	Result   *job.Result        // for a run that was killed, the steps so far and no plan
}

// Is reports whether a path is a run folder.
func Is(path string) bool { return exists(filepath.Join(path, runFile)) }

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// Open reads a run folder.
func Open(folder string) (*Run, error) {
	if !Is(folder) {
		return nil, input.Errorf(folder, "this is not a run folder: it has no %s; solve --out makes one", runFile)
	}
	run := &Run{Folder: folder, Result: &job.Result{}}
	err := stored.Read(filepath.Join(folder, runFile), stored.Run, &run.Description)
	if err != nil {
		return nil, err
	}
	if run.Instance, err = instancefile.Read(filepath.Join(folder, instanceFile), input.Options{}); err != nil {
		return nil, err
	}
	path := filepath.Join(folder, resultFile)
	if !exists(path) {
		return run, run.gatherSteps()
	}
	if err := stored.Read(path, stored.Result, run.Result); err != nil {
		return nil, err
	}
	if run.Result.RestorePlan(); run.Result.Plan != nil {
		_, err = run.Instance.Evaluate(run.Result.Plan)
	}
	return run, input.At(path, err)
}

func (r *Run) gatherSteps() error {
	solved := &driver.Result{Status: driver.Unknown, Ending: driver.Interrupted, Messages: []string{"the run has not ended; solve --resume continues it"}}
	entries, err := os.ReadDir(filepath.Join(r.Folder, stepsFolder))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for _, entry := range entries {
		var number int
		if _, err := fmt.Sscanf(entry.Name(), "%d.json", &number); err == nil {
			record, err := r.Step(number)
			if err != nil {
				return err
			}
			solved.Steps = append(solved.Steps, record.Step)
		}
	}
	r.Result, err = job.NewResult(r.Instance, solved)
	return err
}
