package search

import (
	"context"
	"math"

	"github.com/relaxfix/relaxfix/internal/base/precision"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/search/horizon"
	"github.com/relaxfix/relaxfix/internal/search/propagate"
	"github.com/relaxfix/relaxfix/internal/search/scheduler"
)

// learning searches by propagation, and learns from its conflicts. Until there is a solution it takes a new aim now and
// then. After that it looks for a cheaper one near the incumbent, which has a chance only if most columns are integer.
var learning = Method{
	Name: "conflict learning", Reward: Tuning.Reward, Rescues: true,
	Share: func(w *Worker) float64 {
		switch {
		case w.hasSolution() && !w.isMostlyInteger():
			return scheduler.Retire
		case w.hasSolution():
			isAtFirstDescent := w.Round == 0 && w.way == nil
			return localShare(w)/2 + ShareIf(isAtFirstDescent, w.quickTry(0.6))
		case w.isLong && w.Took(horizon.Name) < Tuning.SlowExact: // it would hold the matrix twice more, mostly in vain
			return 0
		case w.isMostlyInteger() || w.way != nil:
			return max(w.quickTry(0.6), localShare(w)*2/3, Tuning.NarrowShare)
		}
		return Tuning.NarrowShare // propagation says little of flows until presolve has tightened their rows
	},
	Run: func(ctx context.Context, w *Worker) (err error) {
		const visitsAtATime, firstDescent, firstConflicts = 2e5, 100, 1500
		g := w.Space.Graph
		s, beaten := propagate.NewSearch(g.Matrix.Model, true), math.Inf(1)
		for aims, nextAim := 0, firstDescent; err == nil && !s.IsStuck && !w.Over(ctx); {
			if s.Conflicts > firstConflicts/5 {
				w.Round++
			}
			// The first descent goes its own way, since it is often far cheaper than the other quick solutions.
			if incumbent, cost := w.Incumbent(); cost < beaten && w.Round > 0 {
				beaten = cost
				s.Beat(cost-g.Offset()-max(precision.Noise(cost), Tuning.LeastGain*math.Abs(cost)),
					model.PointOf(incumbent))
			} else if incumbent == nil && s.Conflicts > nextAim {
				w.aimAnew(s, aims)
				aims, nextAim = aims+1, s.Conflicts*5/4+firstConflicts
			}
			if !w.fixAll(ctx, s, visitsAtATime) {
				continue
			}
			_, err = w.complete(ctx, s.Point(nil), "the point of conflict learning")
			if s.Forbid(); !w.HasIncumbent() { // the continuous columns had no room, so try another corner
				s.Aim(nil, func(int) float64 { return w.Random.Float64() })
			}
			w.Round++
		}
		return err
	},
}

// aimAnew goes by turns through the cliques, and for zeros, ones, and the points that other methods could not finish.
func (w *Worker) aimAnew(s *propagate.Search, turn int) {
	var aim []float64
	switch turn %= 6; turn {
	case 0, 3:
		s.AimInOrder(propagate.CliqueOrder(w.Space.Graph.Matrix.Model), float64(1-turn/3))
		return
	case 2:
		w.Post(func() { aim = w.nearMiss })
	case 5:
		w.Post(func() { aim = w.guess })
	}
	if aim == nil {
		aim = w.origin(nil, float64(turn/3))
	}
	s.Want(aim)
}
