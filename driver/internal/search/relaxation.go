package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/usermodel"
)

// fractional is how far from whole a relaxed value must be to count as undecided.
const fractional = 1e-5

func isFractional(value float64) bool { return math.Abs(value-math.Round(value)) > fractional }

// A relaxation is the solved LP of the whole model. It is solved once, and then serves the bound,
// the rounding, the dive and a neighbourhood.
type relaxation struct {
	point []float64
	took  time.Duration
}

func (w *worker) relax(ctx context.Context, limit time.Duration) error {
	spec := engine.Whole(w.Variables)
	spec.States = slices.Repeat([]engine.State{engine.Relaxed}, w.Variables)
	found, err := w.Solve(ctx, engine.Task{Kind: "relax", Window: "LP relaxation", Spec: spec, Limit: limit, Excluded: engine.NothingExcluded()})
	if err == nil && found.Stop == solver.Optimal {
		w.relaxed.Store(&relaxation{usermodel.PointOf(found.Submodel.Solution(found.Point)), found.Elapsed})
	}
	return err
}

// dive rounds up a part of the fractions, the greatest first, and solves the relaxation again. Where
// that has no point it tries half as many, a few times. It returns the last point.
func (w *worker) dive(ctx context.Context, relaxed *relaxation, limit time.Duration) ([]float64, error) {
	const firstPart, leastPart = 0.3, 0.05
	point, until := relaxed.point, time.Now().Add(limit)
	var settled []int
	for part := firstPart; part > leastPart && time.Until(until) > relaxed.took/4 && !w.over(ctx) && !w.hasPoint(); {
		open := slices.DeleteFunc(byEagerness(w.Columns(), point), func(j int) bool { return !isFractional(point[j]) })
		if len(open) == 0 {
			break
		}
		p, tried := newPropagator(w.Matrix), slices.Concat(settled, open[:1+int(part*float64(len(open)))])
		for _, j := range tried {
			p.fix(j, math.Ceil(point[j]-fractional))
		}
		spec := engine.Whole(w.Variables)
		for n, j := range w.Columns() {
			if spec.States[n] = engine.Relaxed; p.Lower[j] == p.Upper[j] {
				spec.States[n], spec.Values[n] = engine.Fixed, p.Lower[j]
			}
		}
		found, err := w.Solve(ctx, engine.Task{Kind: "dive", Window: number.Count(len(open), "fractional column"), Spec: spec, Limit: 2*relaxed.took + stepTime})
		if err != nil {
			return nil, err
		}
		if found.Point == nil {
			part /= 2
			continue
		}
		settled, point = tried, usermodel.PointOf(found.Submodel.Solution(found.Point))
	}
	return point, nil
}

// disputed is the neighbourhood of the variables on which a solution and the relaxation differ
// (RINS; Danna, Rothberg and Le Pape, 2005), as many as fit around one of them.
func (t *team) disputed(around engine.Solution, size float64, random *rand.Rand) engine.Choice {
	relaxed := t.relaxed.Load()
	if relaxed == nil {
		return t.ball(around, size, random)
	}
	differs := func(n int) bool { return math.Abs(around.Value(n)-relaxed.point[t.Columns()[n]]) > fractional }
	free := t.nearest(nil, size, differs, random)
	if left := size - float64(len(free)); left >= 1 {
		free = append(free, t.nearest(nil, left, func(n int) bool { return !differs(n) }, random)...)
	}
	return engine.Choice{Label: t.label(free, "disputed column"), Free: free}
}
