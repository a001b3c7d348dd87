package search

import (
	"context"
	"math"
	"time"

	"github.com/relaxfix/relaxfix/internal/search/lns"
	"github.com/relaxfix/relaxfix/internal/search/lp"
)

// annealing takes over as the neighbourhoods run dry, on a model that is small enough for many sweeps. Each walk is
// longer than the one before.
var annealing = Method{
	Name: "annealed neighbourhoods", Reward: Tuning.Reward / 4,
	Share: func(w *Worker) float64 {
		steps := w.workers[Neighbourhoods.Name]
		if steps == nil || !w.HasIncumbent() || w.isLong || !w.HasEnded(lp.RelaxationName) {
			return 0
		}
		idle := 1 - steps.freshness(Tuning.QuickExact)
		smallness := min(1, Tuning.AnnealedEntries/float64(w.Space.Graph.Matrix.Nonzeros()))
		return Tuning.AnnealingShare * math.Sqrt(idle) * smallness * smallness * w.Patience(4*Tuning.SlowExact)
	},
	Run: func(ctx context.Context, w *Worker) (err error) {
		annealer, length := lns.NewAnnealer(w.Run, &w.Space, w.Random), time.Second
		for ; err == nil && !annealer.IsFrozen() && !w.Over(ctx); length += length / 4 {
			err = annealer.Walk(ctx, length)
		}
		return err
	},
}
