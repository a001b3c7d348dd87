package search

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/search/dive"
	"github.com/relaxfix/relaxfix/internal/search/lp"
	"github.com/relaxfix/relaxfix/internal/search/propagate"
)

const roundingName = "fix and propagate"

// raising sets each variable to 1 as far as propagation allows. In planning that opens everything, and is often
// feasible.
var raising = Method{
	Name: roundingName, Rescues: true, Stays: true,
	Share: func(w *Worker) float64 {
		const huge = 2_000_000
		switch {
		case w.isLong && w.Space.Graph.Matrix.Nonzeros() > huge: // it would take gigabytes, and its LP too long
			return 0
		case w.isMostlyInteger():
			return w.quickTry(1) / 10
		case w.hasSolution() && w.isLPCold(): // no quick dive will beat its solution
			return w.quickTry(8)
		case w.hasSolution():
			return w.quickTry(2.5)
		case w.Took(localSearch.Name) == 0 && !w.HasEnded(localSearch.Name):
			return w.quickShare() / 2
		}
		return 2 * w.quickTry(8) // its solution is often good, so it goes ahead once the local search has had a slice
	},
	Run: func(ctx context.Context, w *Worker) error {
		const farOut = 1e6
		_, busy := w.Space.Graph.Matrix.Bounds() // the point at which every variable has all the load that it can have
		for j := range busy {
			if busy[j] = min(busy[j], farOut); w.Space.Graph.Matrix.Columns[j].Integer {
				busy[j] = 0.5
			}
		}
		point, isSolution := w.propagate(ctx, w.origin(nil, 1), busy)
		if !isSolution {
			return nil
		}
		_, err := w.complete(ctx, point, "every column raised")
		return err
	},
}

// roundingOfHint rounds up the last point of relax-and-fix, in a rescue.
var roundingOfHint = Method{
	Name: roundingName, Rescues: true,
	Share: func(w *Worker) float64 { return ShareIf(w.Hint() != nil, 10*Tuning.QuickShare) },
	Run: func(ctx context.Context, w *Worker) error {
		_, err := w.round(ctx, w.origin(w.Hint(), 0), 2*dive.Fractional, "the last point rounded")
		return err
	},
}

// rounding rounds the relaxation.
var rounding = Method{
	Name: roundingName, Stays: true,
	Share: func(w *Worker) float64 {
		return ShareIf(w.Relaxation() != nil, 2*Tuning.Awaited*w.Fading(Tuning.LocalGrace))
	},
	Run: func(ctx context.Context, w *Worker) error {
		return w.roundEitherWay(ctx, model.PointOf(w.Relaxation().Solution), "the relaxation")
	},
}

// roundEitherWay rounds up from a small fraction, and failing that from any.
func (w *Worker) roundEitherWay(ctx context.Context, point []float64, what string) error {
	const likely = 0.1
	began := w.Own()
	isFound, err := w.round(ctx, point, likely, what+" rounded")
	if err == nil && !isFound && len(w.Space.Graph.Continuous) > 0 && w.Own()-began < Tuning.SlowExact {
		_, err = w.round(ctx, point, 2*dive.Fractional, what+" rounded up")
	}
	return err
}

// ShareIf is for a Share: it returns 0 unless the method is ready.
func ShareIf(isReady bool, share float64) float64 {
	if isReady {
		return share
	}
	return 0
}

// origin puts each variable at its value, or else at a default, and all other columns as near to 0 as they may be.
func (w *Worker) origin(values []float64, otherwise float64) []float64 {
	g := w.Space.Graph
	point := make([]float64, len(g.Matrix.Columns))
	for n, j := range g.Columns() {
		if point[j] = otherwise; values != nil {
			point[j] = values[n]
		}
	}
	lower, upper := g.Matrix.Bounds()
	for j := range point {
		point[j] = min(max(point[j], lower[j]), upper[j])
	}
	return point
}

// propagate fixes the variables one by one, as near to an aim as it can, in the order of their eagerness at a guide.
func (w *Worker) propagate(ctx context.Context, aim, guide []float64) ([]float64, bool) {
	const mostVisits = 100 // for each entry
	s, loads := propagate.NewSearch(w.Space.Graph.Matrix.Model, false), dive.Loads(w.Space.Graph.Matrix.Model, guide)
	s.Aim(aim, func(j int) float64 { return eagerness(guide[j], loads[j]) })
	isComplete := w.fixAll(ctx, s, mostVisits*w.Space.Graph.Matrix.Nonzeros())
	return s.Point(aim), isComplete
}

// eagerness puts whole values other than 0 first, then the greatest loads, then the greatest fractions, and zeros last.
func eagerness(value, load float64) float64 {
	if !dive.IsFractional(value) {
		return min(1, math.Abs(math.Round(value)))
	}
	return 0.9*load/(1+load) + 0.01*(value-math.Floor(value))
}

// fixAll reports whether a search has come to a point within so many visits.
func (w *Worker) fixAll(ctx context.Context, s *propagate.Search, visits int) (isComplete bool) {
	const visitsAtATime = 100_000
	for end := s.Visits + visits; !isComplete && s.Visits < end && !s.IsStuck && !w.Over(ctx); {
		before := s.Visits
		isComplete = s.Run(visitsAtATime)
		w.Spend(time.Duration(s.Visits-before) * workPerVisit)
	}
	return isComplete
}

// round leaves a point that it cannot make a solution to the repair and to conflict learning.
func (w *Worker) round(ctx context.Context, values []float64, fraction float64, what string) (isFound bool, err error) {
	aim := slices.Clone(values)
	for _, j := range w.Space.Graph.Columns() {
		aim[j] = math.Floor(aim[j] + 1 - fraction)
	}
	point, mayHold := w.propagate(ctx, aim, values)
	if mayHold {
		isFound, err = w.complete(ctx, point, what)
	}
	if !isFound {
		w.Post(func() { w.guess = point })
	}
	return isFound, err
}

// complete offers the best solution with a point's integers, for which the solver finds the continuous values.
func (w *Worker) complete(ctx context.Context, point []float64, what string) (isFound bool, _ error) {
	g, limit := w.Space.Graph, Tuning.SlowExact
	if len(g.Continuous) == 0 || w.Over(ctx) {
		return w.Try(ctx, g.Tidied(point), "rounding")
	}
	if root := w.Relaxation(); root != nil {
		limit = max(limit, root.Took)
	}
	t := engine.Task{Kind: "complete", Window: what, Limit: limit}
	t.Spec = engine.Around(g.SolutionAt(point), w.Variables, nil, nil)
	if !w.method.CompletesAll && w.isDiveSooner(t.Spec) {
		return false, nil
	}
	answer, err := w.Solve(ctx, t)
	return err == nil && answer.Solution != nil, err
}

// isDiveSooner reports whether the LP that some fixings leave of a large model is nearly the relaxation again. The
// time is then better spent on the first dive, or on the dives of a roll, whose solution is far better.
func (w *Worker) isDiveSooner(fixings engine.Spec) (isSooner bool) {
	const large, nearlyAll = 100_000, 0.75
	w.Post(func() { isSooner = w.isRolling() || w.awaitsFirstDive() && !w.IsLeftOut(lp.RelaxationName) })
	return isSooner && !w.isLPCold() && w.Space.Graph.Matrix.Nonzeros() > large && w.partLeft(fixings) > nearlyAll
}

// partLeft returns the part of the columns that a submodel has.
func (w *Worker) partLeft(spec engine.Spec) float64 {
	submodel, _ := w.Space.Graph.Build(spec) // that of a model cannot fail
	w.Spend(time.Duration(w.Space.Graph.Matrix.Nonzeros()) * workPerVisit)
	return float64(len(submodel.Model().Columns)) / float64(len(w.Space.Graph.Matrix.Columns))
}
