package search

import (
	"context"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/dev/runkit"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/engine"
)

func TestASecondDescentReplacesARolledSolutionThatIsFarAboveTheBound(t *testing.T) {
	m := modelkit.Commitment(modelkit.Underscores, 6, 24, 1)
	relaxed, best := runkit.Optimum(t, runkit.Relaxed(m)), runkit.Optimum(t, m)
	beside(t, m, func(ctx context.Context, w *Worker) {
		w.Space.InProcess = true
		testkit.Check(w.Offer(ctx, w.Space.Graph.SolutionAt(runkit.Poor(t, m)), "start"))
		testkit.Check(w.RaiseBound(*best.Objective*0.99, "test", "test"))
		w.SetRelaxation(&engine.Relaxation{Solution: w.Space.Graph.SolutionAt(relaxed.Point)})
		ifShort := secondDescent.Share(w)
		w.isLong = true
		ifFar := secondDescent.Share(w)
		testkit.Check(w.As(secondDescent.Name, func() error { return secondDescent.Run(ctx, w) }))
		if _, cost := w.Incumbent(); ifShort > 0 || ifFar == 0 || secondDescent.Share(w) > 0 {
			t.Errorf("the shares were %v and %v, and it came to %v for %v", ifShort, ifFar, cost, *best.Objective)
		}
	})
}
