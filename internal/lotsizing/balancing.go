package lotsizing

import (
	"context"
	"slices"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/lotsizing/lagrangian"
	"github.com/relaxfix/relaxfix/internal/search"
	"github.com/relaxfix/relaxfix/internal/search/lns"
)

const balancingName = "method of multipliers"

// Portfolio offers the Lagrangian bound, and a first plan from the same multipliers.
func (p *Separable) Portfolio(space lns.Space) *search.Portfolio {
	var relaxation *lagrangian.Relaxation
	improving := search.Neighbourhoods
	improving.Share = func(w *search.Worker) float64 { return search.ShareIf(w.HasIncumbent(), 1) }
	return &search.Portfolio{Space: space, Methods: []search.Method{
		{
			Name: lagrangian.Name, Share: func(*search.Worker) float64 { return 1 },
			Run: func(ctx context.Context, w *search.Worker) error {
				relaxation, _ = relax(w, firstAscentOf(ctx, w, p.plant.Periods()), p.plant, 0.1)
				return claimForPlans(w, relaxation.Bound)
			},
		},
		{
			Name: balancingName,
			Share: func(w *search.Worker) float64 {
				return search.ShareIf(w.HasEnded(lagrangian.Name) && relaxation != nil, search.Tuning.Awaited)
			},
			Run: func(ctx context.Context, w *search.Worker) error { return p.balance(ctx, w, relaxation) },
		},
		{
			Name: search.FullModel,
			Share: func(w *search.Worker) float64 {
				hasFailed := w.HasEnded(lagrangian.Name) && (relaxation == nil || w.HasEnded(balancingName)) &&
					!w.HasIncumbent()
				return search.ShareIf(w.Solver != nil && (hasFailed || w.Own() > 0), 1)
			},
			Run: func(ctx context.Context, w *search.Worker) error {
				return w.Prove(ctx, func() *engine.Task { return new(w.FullTask(0)) })
			},
		},
		improving,
	}}
}

// balance has the solver fit the quantities of a balanced plan, and tries again while that gives no solution.
func (p *Separable) balance(ctx context.Context, w *search.Worker, relaxation *lagrangian.Relaxation) error {
	const tries, itemsInFitting = 6, 150
	for try := 0; try < tries && !w.Over(ctx) && (try == 0 || w.Solver == nil || !w.HasIncumbent()); try++ {
		draft := SolutionOf(relaxation.Balance(w.Timer(ctx, w.TimeLeft()/2), w.Random))
		_, err := w.Try(ctx, draft, "balancing")
		if err == nil && w.Solver != nil && !w.Over(ctx) {
			held := w.Random.Perm(len(p.in.Items))[min(len(p.in.Items), itemsInFitting):]
			slices.Sort(held)
			spec := engine.Around(draft, w.Variables, nil, held)
			_, err = w.Solve(ctx, engine.Task{
				Kind: "complete", Window: "the balanced plan", Spec: spec, Limit: w.TimeLeft() / 2,
			})
		}
		if err != nil {
			return err
		}
	}
	return nil
}
