package lns

import (
	"context"
	"testing"
	"time"

	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/dev/runkit"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model"
)

func TestADescentEndsOnceItIsAheadOrCannotCatchUp(t *testing.T) {
	m := modelkit.LotSizing(modelkit.Underscores, 6, 8, 2)
	poor, best := runkit.Poor(t, m), runkit.Optimum(t, m)
	for _, incumbent := range [][]float64{poor, best.Point} {
		runkit.On(t, m, engine.Options{}, func(ctx context.Context, r *engine.Run, p *model.Prepared) error {
			testkit.Check(r.Offer(ctx, p.SolutionAt(incumbent), "start"))
			space := &Space{Graph: NewGraph(p), InProcess: true}
			testkit.Check(r.As("descent", func() error {
				err := Descend(ctx, r, space, testkit.Random(1), p.SolutionAt(poor))
				if own := p.Cost(r.Latest()); own > 1.05**best.Objective || r.Own() > 3*time.Second {
					t.Errorf("after %v it ended at %v for %v", r.Own(), own, *best.Objective)
				}
				return err
			}))
			if _, cost := r.Incumbent(); cost > min(m.Objective(incumbent)+1e-6, 1.05**best.Objective) {
				t.Errorf("the incumbent went from %v to %v", m.Objective(incumbent), cost)
			}
			return nil
		})
	}
}
