package search

import (
	"context"
	"time"

	"github.com/relaxfix/relaxfix/internal/engine/clock"
	"github.com/relaxfix/relaxfix/internal/search/horizon"
	"github.com/relaxfix/relaxfix/internal/search/lp"
)

func (w *Worker) isLPCold() bool { return !lp.CanBeWarm(w.Run, w.Space.Graph.Prepared) }

// isLPSlow reports whether the LP has had so much time. With a core to spare, what can do without it need not wait.
func (w *Worker) isLPSlow(after time.Duration) bool {
	if w.team.run.Threads > 1 {
		after = min(after, w.quickGrace())
	}
	return w.Took(lp.RelaxationName) > after
}

// relaxation solves the LP once, for the bound and for all methods that start from it. It waits for a quick presolve,
// and on a long horizon for the roll, unless that has no hope without it. A view with cuts comes with its LP solved.
var relaxation = Method{
	Name: lp.RelaxationName, IsExact: true,
	Share: func(w *Worker) float64 {
		switch {
		case w.isLong && w.HasEnded(horizon.Name):
			if w.OpenGap() > Tuning.FarGap {
				return 1 + Tuning.WideShare
			}
			return ShareIf(w.Own() > 0 || w.hasSearchedLong(), Tuning.WideShare)
		case w.isLong:
			return ShareIf(len(w.Space.Timeline.Timeless) > fewTimeless, 1)
		case !w.HasEnded(presolveName):
			return ShareIf(w.Took(presolveName) > Tuning.SlowExact, 1)
		case !w.needsLP(): // its solution says less of such a model
			return Tuning.Awaited * w.Patience(Tuning.SlowExact)
		}
		return Tuning.Urgent * w.Patience(5*Tuning.SlowExact)
	},
	Run: func(ctx context.Context, w *Worker) error {
		for limit := Tuning.SlowExact; !w.hasCuts && !w.Over(ctx); limit = min(5*limit, clock.Forever) {
			warm, isFinal, err := lp.Relax(ctx, w.Run, w.Space.Graph.Prepared, w.callLimit(limit))
			if isFinal {
				w.Post(func() { w.warm = warm })
				return err
			}
			warm.Close()
		}
		return nil
	},
}

// hasSearchedLong reports whether the roll has been followed by a far longer search. The whole LP and the tree of a
// long horizon take much memory, and seldom add to the roll's bound.
func (w *Worker) hasSearchedLong() bool {
	const searchPerRoll = 10
	return w.Took(Neighbourhoods.Name) >= searchPerRoll*w.Took(horizon.Name)
}
