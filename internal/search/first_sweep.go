package search

import (
	"context"

	"github.com/relaxfix/relaxfix/internal/search/lns"
)

// firstSweep dives once along a long horizon, which mends what the hasty roll has rounded up. Small steps gain faster
// at first, but would take far longer to get as far.
var firstSweep = Method{
	Name: lns.Sweep, Reward: Tuning.Reward,
	Share: func(w *Worker) float64 { return ShareIf(w.isLong && !w.isRolling(), Tuning.Awaited) },
	Run:   func(ctx context.Context, w *Worker) error { return lns.SweepOnce(ctx, w.Run, &w.Space, w.Random) },
}
