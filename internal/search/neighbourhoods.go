package search

import (
	"context"
	"math"

	"github.com/relaxfix/relaxfix/internal/search/lns"
)

// Neighbourhoods is large-neighbourhood search from the incumbent. Each neighbourhood has its own name in a result.
var Neighbourhoods = Method{
	Reward: Tuning.Reward, PerThread: true,
	Share: func(w *Worker) float64 {
		share := max(Tuning.LeastNeighbourhoods, Tuning.LocalShare*w.Fading(Tuning.QuickExact))
		if w.Start != nil {
			share += Tuning.StartShare * math.Pow(Tuning.SlowExact.Seconds()/(Tuning.SlowExact+w.Own()).Seconds(), 4)
		}
		return ShareIf(w.HasIncumbent() && !w.isPricing, share)
	},
	Run: func(ctx context.Context, w *Worker) error {
		return lns.New(w.Run, &w.Space, w.Random).Improve(ctx, func() bool { return false })
	},
}
