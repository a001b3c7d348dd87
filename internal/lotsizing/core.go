package lotsizing

import (
	"context"
	"math"
	"time"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/base/precision"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/lotsizing/lagrangian"
	"github.com/relaxfix/relaxfix/internal/search"
)

const coreName = "solver on the core"

const (
	// maxContested is the largest core that a solver is likely to get a bound from in a share of the time.
	maxContested = 4000
	// narrowGap is the distance from cost to bound, in mean costs of a setup, that a solver tends to close sooner than
	// annealing narrows it.
	narrowGap = 0.5
	// firstProof is about how long the solver gets while annealing is still finding better plans.
	firstProof = 200 * time.Millisecond
	// shrunk is the part of a core at which a new incumbent makes it worth starting again.
	shrunk = 0.7
)

// core gives the solver every setup that the probes cannot fix, as in reduced-cost fixing. Once the gap is narrow, or
// fresh rounds find the incumbent's cost again, there is little left to find and this proof gets most of the time.
func (g *guide) core() search.Method {
	const provingShare, leastShare = 6, 0.02
	share := func(w *search.Worker) float64 {
		if w.Solver == nil || !w.HasEnded(lagrangian.Name) || g.canAnneal(w) && g.rounds < 2 {
			return 0
		}
		incumbent, cost := w.Incumbent()
		switch {
		case incumbent == nil: // only the solver can prove that there is no plan
			return max(leastShare, float64(g.rounds)/10)
		case cost-w.Bound() <= narrowGap*g.setupCost && g.rounds > 0:
			return provingShare
		case g.repeats > 0 || w.IsClosing() || !g.canAnneal(w):
			return min(provingShare, max(1, 2*float64(g.repeats)))
		}
		return max(leastShare, math.Pow(w.Patience(firstProof), 3))
	}
	return search.Method{Name: coreName, Share: share, Run: func(ctx context.Context, w *search.Worker) error {
		return w.Prove(ctx, func() *engine.Task { return g.coreTask(w) })
	}}
}

// coreTask returns nil while the core is too large.
func (g *guide) coreTask(w *search.Worker) *engine.Task {
	best, cost := w.Incumbent()
	spec, excluded, contested := g.coreAt(cost)
	if w.Spend(time.Duration(w.Variables) * 10 * time.Nanosecond); contested > maxContested {
		return nil
	}
	hasShrunk := func() bool {
		before := cost
		if _, cost = w.Incumbent(); cost == before {
			return false
		}
		_, _, left := g.coreAt(cost)
		return float64(left) < shrunk*float64(contested)
	}
	window := number.Count(contested, "contested setup")
	return &engine.Task{
		Kind: "core", Window: window, Spec: spec, Start: best, Gap: w.Gap, Excluded: &excluded, Until: hasShrunk,
		OnlyProves: best != nil && g.canAnneal(w),
	}
}

// coreAt fixes each setup for which the other way lifts the bound above a cost. The least such bound is what the core
// excludes.
func (g *guide) coreAt(cost float64) (spec engine.Spec, excluded float64, contested int) {
	contested, excluded = len(g.items)*g.in.Periods(), math.Inf(1)
	spec = engine.Full(contested)
	for n, probe := range g.probes {
		if other := max(probe.On, probe.Off); other > cost+precision.Noise(cost) || math.IsInf(other, 1) {
			spec.States[n], excluded, contested = engine.Fixed, min(excluded, other), contested-1
			if probe.Off > probe.On {
				spec.Values[n] = 1
			}
		}
	}
	return spec, excluded, contested
}
