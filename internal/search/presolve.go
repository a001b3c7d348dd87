package search

import (
	"context"
	"math"

	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/search/lp"
)

const presolveName = "presolve"

// presolve moves the search to a smaller model.
var presolve = Method{
	Name: presolveName, IsExact: true,
	Share: func(w *Worker) float64 {
		switch {
		case w.isLong:
			return ShareIf(!w.HasIncumbent() && w.isRollStalled(), Tuning.Awaited)
		case w.hasSolution() && w.needsLP():
			return Tuning.Urgent
		}
		return Tuning.Awaited
	},
	Run: func(ctx context.Context, w *Worker) error {
		if original := w.Space.Graph.Prepared; w.Library() != nil && !original.Full {
			if presolver := lp.Presolve(ctx, w.Run, original); presolver != nil && !w.moveToPresolved(presolver) {
				presolver.Close()
			}
		}
		return nil
	},
}

// moveToPresolved lets a small model that presolve hardly changes stay as the user wrote it, so that its steps can be
// read. On a large one, or one that is hard to find a solution of, any tighter row is worth it.
func (w *Worker) moveToPresolved(presolver *lp.Presolver) (hasMoved bool) {
	const shrunk, large = 0.95, 100_000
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
	w.moveTo(w.boardOf(presolved, presolver.Origin(presolved), presolver))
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
