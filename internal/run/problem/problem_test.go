package problem_test

import (
	"path/filepath"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/folderkit"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/format/fileio"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/run/job"
	"github.com/relaxfix/relaxfix/internal/run/problem"
)

func TestAPlanInAFileHoldsForTheStoredCopyOfEitherKind(t *testing.T) {
	for _, name := range []string{"bakery.json", "peak.lp"} {
		folder, settings := t.TempDir(), job.Defaults()
		p, options := folderkit.Example(name, &settings), settings.Options()
		options.Solver, options.WorkLimit = testkit.Solver(t, "highs"), 0.2
		result := testkit.Must(problem.Solve(t.Context(), p, options))
		for file, write := range p.Files() {
			testkit.Check(fileio.Write(filepath.Join(folder, file), write))
		}
		kept := testkit.Must(problem.Open(folder, problem.MainFile(p), &settings, nil))
		path := filepath.Join(folder, "plan"+p.Terms().PlanSuffix)
		testkit.Check(p.WritePlan(path, problem.PlanOf(result)))
		plan, _, err := kept.ReadPlan(path, input.Options{})
		testkit.Check(err)
		verdict := testkit.Must(kept.Verify(plan))
		isConfirmed := len(verdict.Violations) == 0 && testkit.Near(verdict.Objective, *result.Objective)
		if !problem.Same(kept, p) || !isConfirmed {
			t.Errorf("%s: %+v, want a cost of %v", name, verdict, *result.Objective)
		}
	}
}
