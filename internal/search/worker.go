package search

import (
	"context"
	"math"
	"math/rand/v2"
	"time"

	"github.com/relaxfix/relaxfix/internal/base/precision"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/engine/clock"
	"github.com/relaxfix/relaxfix/internal/search/scheduler"
)

// A Worker is one method at work on one view.
type Worker struct {
	*engine.Run
	*Board
	Random *rand.Rand
	standing
	atPause standing // for the Shares of other methods, which may be asked while this one runs

	team      *team
	method    Method
	task      scheduler.Task
	lastShare float64

	gained     float64
	bounds     [2]boundAt // an earlier and a later one
	isOffering bool       // the local search, a point whose continuous values the LP has yet to improve
	lastSeen   []float64  // the point of the board that the method last took up
	lastCost   float64    // of the incumbent that it last took up
}

// A standing is how a method tells the Shares how far it has come.
type standing struct {
	Round      int
	progressAt time.Duration // in own time
	stepBegan  time.Duration // in own time, of the neighbourhoods
}

type boundAt struct {
	own   time.Duration
	bound float64
}

// floor is the method's Share, unless the search has left its view. A method that gains goes on with the user's model
// for as long as the presolved one has not caught up with the incumbent.
func (w *Worker) floor() float64 {
	if w.isLost() {
		return scheduler.Retire
	}
	if gained := w.Gained(); gained > w.gained {
		w.gained, w.progressAt = gained, w.Own()
	}
	w.lastShare, w.atPause = 0, w.standing
	hasMoved := w.successor != nil && !w.successor.isLost()
	if !hasMoved || w.method.Stays || w.method.Reward > 0 && w.isAheadOf(w.successor) {
		w.lastShare = w.method.Share(w)
	}
	return w.lastShare
}

func (w *Worker) isAheadOf(presolved *Board) bool {
	_, own := w.On(nil).Incumbent()
	_, other := w.On(presolved.view).Incumbent()
	return !math.IsInf(own, 1) && own < other-10*precision.Noise(own)
}

// Post lets a method read or change the board, or anything else that a Share reads.
func (w *Worker) Post(change func()) { w.team.Atomically(w.Clock, change) }

// Hint returns, in a rescue, the variables at the last point of relax-and-fix, or nil.
func (w *Worker) Hint() []float64 { return w.team.hint }

// Patience falls from 1 toward 0 as the method's time without a gain outgrows the time up to its last gain, to which
// the grace is added.
func (w *Worker) Patience(grace time.Duration) float64 {
	return float64(w.progressAt+grace) / float64(w.Own()+grace)
}

// Fading is a Patience that falls faster.
func (w *Worker) Fading(grace time.Duration) float64 { return math.Pow(w.Patience(grace), 2) }

// quickTry is the share of a method that should have some passes over the matrix before any slow work begins.
func (w *Worker) quickTry(graces float64) float64 {
	grace := engine.Scale(w.quickGrace(), graces)
	return w.quickShare() * math.Pow(float64(grace)/float64(grace+w.Own()), 4)
}

// quickShare falls to that of presolve on a small model, whose LP is as quick as any try without it.
func (w *Worker) quickShare() float64 {
	size := float64(w.Space.Graph.Matrix.Nonzeros()) / float64(Tuning.SmallModel)
	return max(Tuning.Awaited, Tuning.QuickShare*min(1, size))
}

func (w *Worker) quickGrace() time.Duration {
	return Tuning.QuickGrace + time.Duration(w.Space.Graph.Matrix.Nonzeros())*Tuning.QuickGracePerEntry
}

// hasSolution reports whether the run has one, if perhaps not yet in the columns of this view.
func (w *Worker) hasSolution() bool { return w.On(nil).HasIncumbent() }

// OpenGap returns the incumbent's relative distance from the bound, which is at most 1.
func (w *Worker) OpenGap() float64 {
	incumbent, cost := w.On(nil).Incumbent()
	if gap := (cost - w.Bound()) / math.Abs(cost); incumbent != nil && gap < 1 {
		return gap
	}
	return 1
}

// logGap is the sum of relative gains that would close the gap. Before the LP of a model with few integers it is taken
// to be huge, since the first solutions of such a model are so poor that small steps gain fast and yet get nowhere.
func (w *Worker) logGap() float64 {
	gap, widest := w.OpenGap(), 0.9
	if w.Space.Graph != nil && w.needsLP() && w.Bound() <= w.Floor {
		gap, widest = 1, 1-1e-6
	}
	return -math.Log(1 - min(widest, gap))
}

// IsClosing reports whether the bound, at the pace of the method's later time, will soon reach the incumbent.
func (w *Worker) IsClosing() bool {
	now := boundAt{w.Own(), w.Bound()}
	if now.own >= w.bounds[1].own*3/2 {
		w.bounds = [2]boundAt{w.bounds[1], now}
	}
	_, cost := w.On(nil).Incumbent()
	pace := (now.bound - w.bounds[0].bound) / float64(now.own-w.bounds[0].own)
	return w.bounds[0].own > 0 && cost-now.bound < Tuning.ClosingTime*float64(now.own)*pace
}

// Repeat does some work, and again each time that the method's Share has let it, until the search is over.
func (w *Worker) Repeat(ctx context.Context, work func() error) (err error) {
	for err == nil && !w.Over(ctx) {
		err = work()
		w.GiveWay()
	}
	return err
}

// callLimit returns the limit for a call that should take as long as it needs. A solver's program cannot be paused, so
// it gets a short call, and longer ones after that.
func (w *Worker) callLimit(limit time.Duration) time.Duration {
	if w.Library() != nil || 2*limit > w.TimeLeft() {
		return clock.Forever
	}
	return limit
}

// Prove has the solver work on the tasks that next returns, until one comes to its end. For nil it waits.
func (w *Worker) Prove(ctx context.Context, next func() *engine.Task) error {
	for limit := Tuning.FirstCall; !w.Over(ctx); w.GiveWay() {
		t := next()
		if t == nil {
			continue
		}
		t.Limit, t.IsOpenEnded = w.callLimit(limit), true
		found, err := w.Solve(ctx, *t)
		if err != nil || found.IsFinal || found.Nodes != nil && w.NodeLimit > 0 && *found.Nodes >= int64(w.NodeLimit) {
			return err
		}
		limit = min(3*limit, clock.Forever)
	}
	return nil
}
