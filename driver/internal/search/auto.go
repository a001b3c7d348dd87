// Package search is the default method for a user's model, and its neighbourhoods.
package search

import (
	"context"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/blocks"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/usermodel"
)

// Linear is every strategy's method for a model without integers.
func Linear(ctx context.Context, r *engine.Run) error {
	r.Remark("the model has no integer columns, so it was solved whole")
	return engine.Exact(1)(ctx, r)
}

// Auto tries the whole model briefly, then relaxes and fixes forward in time, then improves.
func Auto(_ *usermodel.Problem, axes blocks.Axes, neighbourhoods []engine.Neighbourhood) engine.Method {
	const firstLook, windows = 0.1, 8
	return func(ctx context.Context, r *engine.Run) error {
		if len(axes) == 0 {
			r.Remark("the model shows no structure to relax and fix along, so it was solved whole")
			return engine.Exact(1)(ctx, r)
		}
		found, err := r.Solve(ctx, r.WholeTask(r.Share(firstLook)))
		if err != nil || found.Stop == solver.Optimal || found.Stop == solver.Infeasible {
			return err
		}
		axis := axes.Named(blocks.Period)
		if axis == nil {
			axis = &axes[0]
		}
		step := max(1, len(axis.Labels)/windows)
		laidOut, err := engine.Roll{Order: "forward", Size: step, Step: step}.Along(axis, r.Seed)
		if err == nil && found.Point == nil {
			err = r.RelaxAndFix(ctx, laidOut)
		}
		if err != nil {
			return err
		}
		return engine.FixAndOptimize(neighbourhoods)(ctx, r)
	}
}
