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

func TestOnlyAStepWithNoiseEndsDearerAndAWalkKeepsTheBest(t *testing.T) {
	m := modelkit.LotSizing(modelkit.Underscores, 6, 8, 1)
	best := runkit.Optimum(t, m)
	result := runkit.On(t, m, engine.Options{}, func(ctx context.Context, r *engine.Run, p *model.Prepared) error {
		testkit.Check(r.Offer(ctx, p.SolutionAt(best.Point), "start"))
		w := NewAnnealer(r, &Space{Graph: NewGraph(p), InProcess: true}, testkit.Random(1))
		l := w.loop
		testkit.Check(l.sync(ctx))
		for _, deviation := range []float64{0, 0.5} {
			l.noise.deviation = deviation
			for range 20 {
				testkit.Check(l.step(ctx, l.nextArm()))
			}
			if isDearer := l.cost > *best.Objective+1e-3; isDearer != (deviation > 0) {
				t.Errorf("with noise of %v, the steps came from %v to %v", deviation, *best.Objective, l.cost)
			}
		}
		l.gains = nil
		return w.Walk(ctx, 200*time.Millisecond)
	})
	if !testkit.Near(*result.Objective, *best.Objective) {
		t.Errorf("got %v for %v", *result.Objective, *best.Objective)
	}
}

func TestAWalkCoolsToANearlyBestSolution(t *testing.T) {
	m := modelkit.LotSizing(modelkit.Underscores, 6, 8, 2)
	runkit.On(t, m, engine.Options{}, func(ctx context.Context, r *engine.Run, p *model.Prepared) error {
		testkit.Check(r.Offer(ctx, p.SolutionAt(runkit.Poor(t, m)), "start"))
		w := NewAnnealer(r, &Space{Graph: NewGraph(p), InProcess: true}, testkit.Random(1))
		testkit.Check(w.Walk(ctx, 500*time.Millisecond))
		if best := *runkit.Optimum(t, m).Objective; w.loop.cost > 1.02*best || w.IsFrozen() {
			t.Errorf("it ended at %v for %v, with %d of %d steps dearer", w.loop.cost, best, w.dearer, w.steps)
		}
		return nil
	})
}

func TestAWalkWithoutCostsIsFrozen(t *testing.T) {
	m := engine.WithoutCosts(modelkit.LotSizing(modelkit.Underscores, 6, 8, 2))
	runkit.On(t, m, engine.Options{}, func(ctx context.Context, r *engine.Run, p *model.Prepared) error {
		testkit.Check(r.Offer(ctx, p.SolutionAt(runkit.Poor(t, m)), "start"))
		w := NewAnnealer(r, &Space{Graph: NewGraph(p), InProcess: true}, testkit.Random(1))
		before := w.IsFrozen()
		if testkit.Check(w.Walk(ctx, 20*time.Millisecond)); before || !w.IsFrozen() {
			t.Errorf("it is frozen: %v before a walk, and %v after", before, w.IsFrozen())
		}
		return nil
	})
}
