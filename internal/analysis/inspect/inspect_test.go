package inspect_test

import (
	"testing"
	"time"

	"github.com/relaxfix/relaxfix/internal/analysis/inspect"
	"github.com/relaxfix/relaxfix/internal/dev/folderkit"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
)

func TestADeadEndIsTracedToFewFixingsAndThePeriodThatOverflows(t *testing.T) {
	run := folderkit.DeadEnd(t)
	failed := inspect.FailedStep(&run.Result.Result)
	if failed != len(run.Result.Steps) {
		t.Fatalf("step %d of %d failed", failed, len(run.Result.Steps))
	}
	explainer := inspect.Explainer{Problem: run.Problem, Solver: testkit.Solver(t, "highs"), TimeLimit: time.Minute}
	conflict := testkit.Must(explainer.Explain(t.Context(), testkit.Must(inspect.Describe(run, failed)).Fixings))
	if !conflict.Minimal || len(conflict.Fixings) == 0 || len(conflict.Fixings) > conflict.Of/10 {
		t.Errorf("%d of %d fixings, minimal: %v", len(conflict.Fixings), conflict.Of, conflict.Minimal)
	}
	if len(conflict.Overflow) != 1 || conflict.Overflow[0].Period != "1" || conflict.Overflow[0].Extra <= 0 {
		t.Errorf("the overflow is %+v", conflict.Overflow)
	}
}
