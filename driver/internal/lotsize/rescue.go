package lotsize

import (
	"context"
	"time"

	"github.com/relaxfix/relaxfix/driver/internal/lotsize/anneal"
	"github.com/relaxfix/relaxfix/driver/internal/lotsize/lots"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// Rescue implements engine.Rescue by annealing: first from the setups that relax-and-fix had come
// to, and then afresh, until there is a plan.
func (p *Problem) Rescue(ctx context.Context, r *engine.Run, values []float64) error {
	a := &autoRun{Run: r, problem: p, in: p.in, items: lots.Items(p.in)}
	if err := a.price(ctx); err != nil || ctx.Err() != nil {
		return err
	}
	if a.searchSize = anneal.Room(a.items, p.in.Periods()); a.searchSize == 0 {
		return nil
	}
	n := &annealer{autoRun: a, random: engine.NewRandom(r.Seed, 1)}
	if values != nil {
		n.origin = instance.NewPlan(len(p.in.Items), p.in.Periods())
		for setup, value := range values {
			n.origin.Setup[setup/p.in.Periods()][setup%p.in.Periods()] = value >= 0.5
		}
	}
	trials := min(mostFirstTrials, firstTrialsPerSetup*r.Variables)
	for feasible := false; !feasible && !r.Over(ctx); trials *= 2 {
		if err := a.propose(n.round(ctx, true, trials, max(time.Millisecond, r.TimeLeft()/2)), "annealing"); err != nil {
			return err
		}
		_, feasible = a.current()
		n.origin = nil
	}
	return nil
}
