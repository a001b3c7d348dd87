package driver

import (
	"context"
	"math"
	"time"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/modelgen"
)

// maxContested is the largest core that a solver is likely to get a bound from in a share of the time.
const maxContested = 4000

// solveCore gives the solver every setup that pricing cannot settle. A setup is settled if forcing
// it the other way lifts the bound above the best plan, so the step's bound holds for the whole problem.
func (a *autoRun) solveCore(ctx context.Context, limit time.Duration) error {
	plan, cost := a.best()
	cutoff, excluded, contested := cost+absoluteProof+relativeProof*cost, math.Inf(1), 0
	states := make([]modelgen.State, len(a.items)*a.in.Periods())
	for n, probe := range a.probes {
		if other := max(probe.On, probe.Off); other > cutoff || math.IsInf(other, 1) {
			states[n], excluded = fixedState(probe.Off > probe.On), min(excluded, other)
		}
	}
	for _, state := range states {
		if state == modelgen.Integer {
			contested++
		}
	}
	if contested > maxContested || a.over(ctx) {
		return nil
	}
	_, err := a.solve(ctx, task{
		kind: "core", window: number.Count(contested, "contested setup"), spec: modelgen.Spec{Setups: states},
		start: plan, limit: limit, gap: a.Gap, excluded: &excluded,
	})
	return err
}
