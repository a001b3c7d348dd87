package rundir_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/folderkit"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/run/problem"
	"github.com/relaxfix/relaxfix/internal/run/rundir"
)

func TestAStoredRun(t *testing.T) {
	run := folderkit.DeadEnd(t)
	steps := run.Result.Steps
	t.Run("builds each submodel again", func(t *testing.T) {
		for _, step := range steps {
			if file, isChanged, err := run.Model(step); err != nil || isChanged || len(file.Content) == 0 {
				t.Errorf("step %d: changed %v, %v", step.Number, isChanged, err)
			}
		}
	})
	t.Run("goes on only with its own problem and settings", func(t *testing.T) {
		other := run.Settings
		other.Seed++
		if err := run.Matches(run.Problem, run.Settings); err != nil {
			t.Error(err)
		}
		if run.Matches(run.Problem, other) == nil {
			t.Error("another seed passes")
		}
		if run.Matches(folderkit.Example("bakery.json", &run.Settings), run.Settings) == nil {
			t.Error("another instance passes")
		}
	})
	t.Run("opens with its steps after a kill", func(t *testing.T) {
		testkit.Check(os.Remove(filepath.Join(run.Folder, "result.json")))
		if killed := testkit.Must(rundir.Open(run.Folder)); killed.Ended() || len(killed.Result.Steps) != len(steps) {
			t.Errorf("%d of %d steps, ended: %v", len(killed.Result.Steps), len(steps), killed.Ended())
		}
	})
	t.Run("is moved aside by the next", func(t *testing.T) {
		testkit.Must(rundir.Create(run.Folder, run.Problem, run.Description, problem.Plan{}, func(string) {}))
		earlier := testkit.Must(rundir.Open(filepath.Join(run.Folder, "earlier", "0001")))
		if len(earlier.Result.Steps) != len(steps) {
			t.Errorf("%d of %d steps are left", len(earlier.Result.Steps), len(steps))
		}
	})
}
