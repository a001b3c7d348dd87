package search

import (
	"context"
	"math"
	"time"

	"github.com/relaxfix/relaxfix/internal/search/lns"
)

// Neighbourhoods is large-neighbourhood search from the incumbent. Each neighbourhood has its own name in a result.
var Neighbourhoods = Method{
	Reward: Tuning.Reward, PerThread: true,
	Share: func(w *Worker) float64 {
		share := max(Tuning.LeastNeighbourhoods, Tuning.LocalShare*math.Pow(w.freshness(Tuning.QuickExact), 2))
		return ShareIf(w.HasIncumbent() && !w.isPricing, share+w.startShare())
	},
	Run: func(ctx context.Context, w *Worker) error {
		return lns.New(w.Run, &w.Space, w.Random).Improve(ctx, func() bool {
			w.stepBegan = w.Own()
			return false
		})
	},
}

// freshness is the neighbourhoods' Patience as it was when their step began. If it fell during a long step, the quick
// steps behind that one would wait ever longer.
func (w *Worker) freshness(grace time.Duration) float64 {
	return min(1, float64(w.progressAt+grace)/float64(w.atPause.stepBegan+grace))
}

// startShare is for a run with a start, and fades within the method's first seconds.
func (w *Worker) startShare() float64 {
	fresh := Tuning.SlowExact.Seconds() / (Tuning.SlowExact + w.Own()).Seconds()
	return ShareIf(w.Start != nil, Tuning.StartShare*math.Pow(fresh, 4))
}
