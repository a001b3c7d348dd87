package search

import (
	"context"
	"time"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/search/lns"
)

// A wayBack links a view to the user's model.
type wayBack interface {
	Postsolve(engine.Solution) engine.Solution // to the user's model; nil if it fails
	Project(engine.Solution) []float64         // from it
	IsLost() bool
	Close()
}

// boardOf makes a new view of the user's model. The origin has for each variable the user's, or -1.
func (w *Worker) boardOf(problem *model.Prepared, origin []int, way wayBack) *Board {
	const workPerEntry = 200 * time.Nanosecond
	w.Spend(time.Duration(w.Space.Graph.Matrix.Nonzeros()) * workPerEntry)
	return &Board{
		Space: lns.Space{
			Axes: w.Space.Axes.Select(origin), Graph: lns.NewGraph(problem), Only: w.Space.Only, InProcess: true,
		},
		view: engine.PresolvedView(problem, &engine.Presolved{Origin: origin, Postsolve: way.Postsolve}),
		way:  way,
	}
}

// moveTo starts all methods on a new view, and has most of those on the earlier ones wait.
func (w *Worker) moveTo(next *Board) {
	w.Post(func() {
		for _, b := range w.team.boards {
			b.successor = next
		}
		w.team.add(next, methodsOfAModel())
	})
}

// ProjectionName names the methods that hand a view the incumbent.
const ProjectionName = "projection"

// projection hands a view each incumbent that was found on another.
var projection = Method{
	Name: ProjectionName,
	Share: func(w *Worker) float64 {
		_, cost := w.On(nil).Incumbent()
		isNew := w.way != nil && w.isAheadOf(w.Board) && (w.Round == 0 || cost != w.lastCost)
		return ShareIf(isNew, max(Tuning.MixedLocalShare, w.quickTry(1)))
	},
	Run: func(ctx context.Context, w *Worker) error {
		return w.Repeat(ctx, func() error {
			incumbent, cost := w.On(nil).Incumbent()
			point := w.way.Project(incumbent)
			isFeasible, err := w.Try(ctx, w.Space.Graph.Tidied(point), "rounding")
			if err == nil && !isFeasible {
				_, err = w.round(ctx, point, 0.5, "the incumbent, projected on the presolved model")
			}
			w.lastCost, w.Round = cost, w.Round+1
			return err
		})
	},
}
