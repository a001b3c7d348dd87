// Package folderkit gives tests a loaded problem and a stored run.
package folderkit

import (
	"path/filepath"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/run/job"
	"github.com/relaxfix/relaxfix/internal/run/problem"
	"github.com/relaxfix/relaxfix/internal/run/rundir"
)

func ignore(string) {}

// Example loads a file of the folder examples.
func Example(name string, settings *job.Settings) problem.Loaded {
	source := testkit.Must(problem.Read(filepath.Join(testkit.Root(), "examples", name), settings.Input(ignore)))
	return testkit.Must(source.Apply(settings, ignore))
}

// DeadEnd stores a run that goes backward in time, may not backtrack, and leaves too much for the first period.
func DeadEnd(t testing.TB) *rundir.Run {
	t.Helper()
	folder, settings := t.TempDir(), job.Defaults()
	settings.Strategy, settings.Formulation, settings.Window, settings.NoBacktrack = "rf4", "aggregate", new(2), true
	p, options := Example("tight.dat", &settings), settings.Options()
	options.Solver = testkit.Solver(t, "highs")
	writer := testkit.Must(rundir.Create(folder, p, rundir.Description{Settings: settings}, problem.Plan{}, ignore))
	testkit.Must(writer.Solve(t.Context(), options))
	return testkit.Must(rundir.Open(folder))
}
