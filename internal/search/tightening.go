package search

import (
	"context"
	"math"
	"time"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/matrix/scaling"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/search/dive"
	"github.com/relaxfix/relaxfix/internal/search/flow"
	"github.com/relaxfix/relaxfix/internal/search/lp"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// tightening adds path inequalities to the user's model, whose flows presolve would blur. If they close much of the
// gap, the search moves to the model with them, where every LP is nearer to a solution.
var tightening = Method{
	Name: "path cuts", IsExact: true, Stays: true,
	Share: func(w *Worker) float64 {
		root := w.On(w.latest().view).Relaxation()
		awaitsSolution := !w.hasSolution() && !w.latest().HasEnded(divingName)
		if root == nil || awaitsSolution || w.isLong || w.Library() == nil {
			return 0
		}
		hope := min(1, w.OpenGap()/Tuning.WideGap) * w.Fading(Tuning.QuickExact+10*root.Took)
		// Small steps from a start lack all direction until the relaxation is tight.
		return Tuning.PathCutsShare*hope + 3*w.startShare() + Tuning.LeastShare
	},
	Run: func(ctx context.Context, w *Worker) (err error) {
		g := w.Space.Graph
		relaxation := lp.NewTightened(w.Run, g.Matrix.Model)
		defer relaxation.Close()
		cuts := w.tighten(ctx, relaxation)
		if len(cuts) == 0 {
			return nil
		}
		problem := g.WithCuts(cuts)
		if !w.Trusts(scaling.Mild.Apply(problem.Matrix.Model).Model) { // it would take the search its proofs
			return nil
		}
		next := w.boardOf(problem, engine.Indices(w.Variables), sameColumns{g.Prepared})
		next.hasCuts = true
		next.warm, err = relaxation.Share(ctx, w.On(next.view), problem)
		w.moveTo(next)
		return err
	},
}

// tighten returns the cuts that the relaxation ends with, if they pay.
func (w *Worker) tighten(ctx context.Context, relaxation *lp.Tightened) []mip.Row {
	// These are parts of the gap that is left: what a round gains, and what all of them must.
	const lastGain, fastGain, leastGain = 0.01, 0.1, 0.3
	g := w.Space.Graph
	separator := flow.New(g.Matrix)
	if w.Spend(time.Duration(g.Matrix.Nonzeros()) * workPerVisit); separator == nil {
		return nil
	}
	point, plain, took := w.relaxedPoint()
	if point == nil {
		return nil
	}
	isOver := func() bool {
		w.Spend(time.Duration(separator.Visits) * workPerVisit)
		separator.Visits = 0
		return w.Over(ctx)
	}
	cuts, bound := separator.Cuts(point, isOver), plain
	if 3*len(cuts) < countFractional(point, g.Columns()) { // fixed charges are not what makes this model hard
		return nil
	}
	gap := func() float64 {
		_, cost := w.Incumbent()
		return min(cost-bound, math.Abs(bound))
	}
	longestRound := Tuning.FirstCall + 6*took // a scarce capacity over a long horizon makes each take far longer
	for round := 0; len(cuts) > 0; round++ {
		if point = relaxation.Add(w.Timer(ctx, longestRound), cuts); point == nil {
			return nil
		}
		gain := g.Matrix.Objective(point) + g.Offset() - bound
		if bound += gain; gain > fastGain*gap() {
			w.progressAt = w.Own()
		} else if round > 0 && gain <= lastGain*gap() { // the first round lacks what presolve had gained
			break
		}
		cuts = separator.Cuts(point, isOver)
	}
	if bound-plain <= leastGain*max(0, gap()) {
		return nil
	}
	return relaxation.Binding(w.Timer(ctx, longestRound))
}

// relaxedPoint returns the solution of the latest view's LP in the user's columns, or nil, with its cost and its time.
func (w *Worker) relaxedPoint() (point []float64, cost float64, took time.Duration) {
	var b *Board
	w.Post(func() { b = w.latest() })
	root := w.On(b.view).Relaxation()
	if root == nil {
		return nil, 0, 0
	}
	solution := root.Solution
	if b.way != nil {
		solution = b.way.Postsolve(solution)
	}
	return model.PointOf(solution), b.Space.Graph.Cost(root.Solution), root.Took
}

func countFractional(point []float64, columns []int) (count int) {
	for _, j := range columns {
		if dive.IsFractional(point[j]) {
			count++
		}
	}
	return count
}

// sameColumns is the wayBack from a model that only has more rows than the user's.
type sameColumns struct{ original *model.Prepared }

func (s sameColumns) Postsolve(solution engine.Solution) engine.Solution {
	return s.original.Tidied(model.PointOf(solution))
}

func (sameColumns) Project(solution engine.Solution) []float64 { return model.PointOf(solution) }
func (sameColumns) IsLost() bool                               { return false }
func (sameColumns) Close()                                     {}
