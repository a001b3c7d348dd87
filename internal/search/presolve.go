package search

import (
	"context"
	"math"
	"time"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/search/horizon"
	"github.com/relaxfix/relaxfix/internal/search/lns"
	"github.com/relaxfix/relaxfix/internal/search/lp"
)

const presolveName = "presolve"

// presolve moves the search to a smaller model.
var presolve = Method{
	Name: presolveName, IsExact: true,
	Share: func(w *Worker) float64 {
		switch {
		case w.isLong:
			return ShareIf(!w.HasIncumbent() && w.Took(horizon.Name) > 2*Tuning.SlowExact, Tuning.Awaited)
		case w.hasSolution() && w.needsLP():
			return Tuning.Urgent
		}
		return Tuning.Awaited
	},
	Run: func(ctx context.Context, w *Worker) error {
		if original := w.Space.Graph.Prepared; w.Library() != nil && !original.Full {
			if presolver := lp.Presolve(ctx, w.Run, original); presolver != nil && !w.moveTo(presolver) {
				presolver.Close()
			}
		}
		return nil
	},
}

// moveTo lets a small model that presolve hardly changes stay as the user wrote it, so that its steps can be read. On a
// large one, or one that is hard to find a solution of, any tighter row is worth it.
func (w *Worker) moveTo(presolver *lp.Presolver) (hasMoved bool) {
	const shrunk, large, workPerEntry = 0.95, 100_000, 200 * time.Nanosecond
	presolved, own := presolver.Model(), w.Space.Graph.Matrix
	if presolved == nil {
		return false
	}
	before := float64(own.Nonzeros())
	isSmaller := float64(presolved.Matrix.Nonzeros()) <= shrunk*before
	isTighter := sumOfBigMs(presolved.Matrix) < shrunk*sumOfBigMs(own)
	if !isSmaller && !isTighter && before < large && w.HasIncumbent() {
		return false
	}
	w.Spend(engine.Scale(workPerEntry, before))
	origin := presolver.Origin(presolved)
	next := &Board{
		Space: lns.Space{
			Axes: w.Space.Axes.Select(origin), Graph: lns.NewGraph(presolved), Only: w.Space.Only, InProcess: true,
		},
		view:      engine.PresolvedView(presolved, &engine.Presolved{Origin: origin, Postsolve: presolver.Postsolve}),
		presolver: presolver,
	}
	w.Post(func() {
		w.successor = next
		w.team.add(next, methodsOfAModel())
	})
	return true
}

// sumOfBigMs adds up the sizes of the integer columns' coefficients.
func sumOfBigMs(m *model.Matrix) (sum float64) {
	for _, row := range m.Rows {
		for _, term := range row.Terms {
			if m.Columns[term.Column].Integer {
				sum += math.Abs(term.Coefficient)
			}
		}
	}
	return sum
}

// projection hands the presolved model each incumbent that was found on the user's.
var projection = Method{
	Name: "projection",
	Share: func(w *Worker) float64 {
		_, cost := w.On(nil).Incumbent()
		isNew := w.presolver != nil && w.isAheadOf(w.Board) && (w.Round == 0 || cost != w.lastCost)
		return ShareIf(isNew, max(Tuning.MixedLocalShare, w.quickTry(1)))
	},
	Run: func(ctx context.Context, w *Worker) error {
		return w.Repeat(ctx, func() error {
			incumbent, cost := w.On(nil).Incumbent()
			point := w.presolver.Project(incumbent)
			isFeasible, err := w.Try(ctx, w.Space.Graph.Tidied(point), "rounding")
			if err == nil && !isFeasible {
				_, err = w.round(ctx, point, 0.5, "the incumbent, projected on the presolved model")
			}
			w.lastCost, w.Round = cost, w.Round+1
			return err
		})
	},
}
