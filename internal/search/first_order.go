package search

import (
	"context"
	"math"
	"time"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/search/horizon"
	"github.com/relaxfix/relaxfix/internal/search/lp"
	"github.com/relaxfix/relaxfix/internal/search/pdhg"
	"github.com/relaxfix/relaxfix/internal/search/scheduler"
)

// firstOrder rounds rough solutions of the LP, each better than the last, while the simplex method has not ended.
var firstOrder = Method{
	Name: "first-order LP", Reward: 1, CompletesAll: true,
	Share: func(w *Worker) float64 {
		mayBeFirst := w.Round < 2 && !w.hasSolution() && !w.isMostlyInteger()
		switch {
		case w.Relaxation() != nil:
			return scheduler.Retire
		case w.isLong:
			isNeeded := !w.hasSolution() && w.Took(horizon.Name) > Tuning.SlowExact/2
			return ShareIf(isNeeded || w.Own() > 0, Tuning.FirstOrderShare*w.Fading(Tuning.SlowExact))
		case mayBeFirst && w.Took(lp.RelaxationName) > w.quickGrace():
			return Tuning.FirstHope
		}
		return ShareIf(w.isLPSlow(Tuning.SlowExact), Tuning.FirstOrderShare*w.Fading(Tuning.SlowExact))
	},
	Run: func(ctx context.Context, w *Worker) (err error) {
		const firstSteps, growth, stepsAtATime, workPerEntry = 800, 2, 40, 4 * time.Nanosecond
		g := w.Space.Graph
		rough := pdhg.New(g.Matrix)
		for end := firstSteps; err == nil && !w.Over(ctx); {
			rough.Run(stepsAtATime)
			if w.Spend(stepsAtATime * time.Duration(g.Matrix.Nonzeros()) * workPerEntry); rough.Steps < end {
				continue
			}
			point := snapped(rough.Point(), g.Columns())
			w.SetRelaxation(&engine.Relaxation{Solution: g.SolutionAt(point), IsRough: true})
			err = w.roundEitherWay(ctx, point, "a rough relaxation")
			w.Round, end = w.Round+1, growth*end
		}
		return err
	},
}

// snapped makes whole what in a rough point is nearly so.
func snapped(point []float64, columns []int) []float64 {
	const roughness = 0.01
	for _, j := range columns {
		if whole := math.Round(point[j]); math.Abs(point[j]-whole) < roughness {
			point[j] = whole
		}
	}
	return point
}
