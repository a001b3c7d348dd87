package search

import (
	"context"
	"math"

	"github.com/relaxfix/relaxfix/internal/model/blocks"
	"github.com/relaxfix/relaxfix/internal/search/horizon"
)

const (
	// longHorizon is from how many stretches on a rolling horizon beats working on the whole model.
	longHorizon = 8
	// fewestPeriods are worth rolling over.
	fewestPeriods = 8
	// fewTimeless columns, such as a constant, say nothing against a roll that does without the LP.
	fewTimeless = 1
)

// rolling is how a long horizon gets its solution and then its bound. It also serves a model whose LP turns out to be
// slow.
var rolling = Method{
	Name: horizon.Name, IsExact: true, Stays: true,
	Share: func(w *Worker) float64 {
		switch {
		case w.Round > 0: // the neighbourhoods gain far faster with its duals
			return 2 * Tuning.Awaited
		case w.isLong:
			return Tuning.Awaited + Tuning.FirstHope*w.Fading(5*Tuning.SlowExact)
		case w.isMostlyInteger():
			return 0
		}
		incumbent, cost := w.On(nil).Incumbent()
		roundingLeadsNowhere := incumbent != nil && w.Guide() != nil &&
			cost > 10*math.Abs(w.Space.Graph.Cost(w.Guide().Solution))
		isSlow := w.Relaxation() == nil && (roundingLeadsNowhere || w.isLPSlow(Tuning.SlowExact*5/3))
		return ShareIf(isSlow || w.Own() > 0, Tuning.FirstHope*min(0.75, w.OpenGap()))
	},
	Run: func(ctx context.Context, w *Worker) error {
		h, err := w.roll(ctx)
		isLong := false
		w.Post(func() { isLong, w.isLong = w.isLong && h != nil, w.isLong && h != nil })
		if w.Round++; err != nil || !isLong || w.IsLeftOut(horizon.BoundName) {
			return err
		}
		return w.As(horizon.BoundName, func() error { return h.RaiseBound(ctx, w.TimeLeft()*4/5) })
	},
}

// guidedRolling rolls with the whole LP for its guide, if the solution is still far above the bound, as when a seasonal
// store was left empty.
var guidedRolling = Method{
	Name: horizon.Name,
	Share: func(w *Worker) float64 {
		root := w.Relaxation()
		switch {
		case root == nil || w.isMostlyInteger():
			return 0
		case w.Space.Timeline != nil:
			return ShareIf(w.HasEnded(horizon.Name) && (w.Own() > 0 || w.OpenGap() > Tuning.FarGap), Tuning.Awaited)
		}
		return ShareIf(root.Took > Tuning.SlowExact && w.OpenGap() > 0.5, Tuning.Awaited/2)
	},
	Run: func(ctx context.Context, w *Worker) error {
		_, err := w.roll(ctx)
		return err
	},
}

// isRolling reports whether a long horizon's first roll is still under way.
func (b *Board) isRolling() bool {
	return b.isLong && !b.HasEnded(horizon.Name) && b.workers[horizon.Name].atPause.Round == 0
}

// isRollStalled reports whether the roll of a long horizon has not advanced for some time.
func (b *Board) isRollStalled() bool {
	return b.Took(horizon.Name)-b.workers[horizon.Name].atPause.progressAt > Tuning.SlowExact
}

// roll returns nil unless it got to the end with a solution.
func (w *Worker) roll(ctx context.Context) (*horizon.Horizon, error) {
	line := w.Space.Timeline
	if line == nil {
		line = timelineOf(w.Board)
	}
	if line == nil {
		return nil, nil
	}
	h := horizon.New(w.Run, w.Space.Graph, line)
	advanced := func() { w.progressAt = w.Own() } // a roll gains nothing until its end, so its share must not fade
	values, err := h.Roll(ctx, horizon.Setting{Adapts: true, IsOneOfMany: true, Advanced: advanced})
	if values == nil || !w.HasIncumbent() {
		return nil, err
	}
	return h, err
}

// timelineOf returns nil unless a model has a time axis along which it falls into stretches.
func timelineOf(b *Board) *blocks.Timeline {
	time := b.Space.Axes.Named(blocks.Period)
	if time == nil || len(time.Labels) < fewestPeriods {
		return nil
	}
	line := blocks.NewTimeline(b.Space.Graph.MIP, time, nil)
	line.DealOutUnused(func(j int) bool {
		rows, _ := b.Space.Graph.Matrix.Entries(j)
		return len(rows) == 0
	})
	if horizon.IsParted(b.Space.Graph, line) {
		return line
	}
	return nil
}
