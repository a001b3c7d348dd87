package search

import (
	"context"
	"math"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/search/lp"
)

// FullModel names the solver's own search among a result's methods.
const FullModel = "solver on the full model"

// tree is the solver's branch and bound, which is handed each incumbent. It waits for the LP, which it solves again.
var tree = Method{
	Name: FullModel, IsExact: true,
	Share: func(w *Worker) float64 { return treeShare(w)*(1+w.stallBonus()) + w.cutsBonus() },
	Run: func(ctx context.Context, w *Worker) error {
		return w.Prove(ctx, func() *engine.Task {
			task := w.FullTask(0)
			task.OnlyProves = task.Start != nil && w.team.original.Space.Graph.Matrix.Nonzeros() <= Tuning.SmallModel
			return &task
		})
	},
}

func treeShare(w *Worker) float64 {
	root, gap := w.Relaxation(), w.OpenGap()
	switch {
	case w.isAtFirstLook():
		return Tuning.Awaited
	case !w.HasEnded(lp.RelaxationName):
		return 0
	case root == nil || !w.HasIncumbent():
		return Tuning.RootShare
	}
	mayBeEasy := gap < Tuning.WideGap && root.Took < Tuning.QuickExact && w.Own() < Tuning.SlowExact
	isAtRoot := w.Own() < Tuning.FirstCall+engine.Scale(root.Took, Tuning.RootTime) && !w.isLong
	switch {
	case w.IsClosing():
		nearness := min(1, Tuning.WideGap/2/gap)
		return Tuning.RootShare + Tuning.ClosingShare*nearness*nearness
	case mayBeEasy:
		return Tuning.RootShare + Tuning.ClosingShare*min(1, Tuning.WideGap/10/gap)
	case isAtRoot:
		return Tuning.RootShare * min(1, Tuning.SlowExact.Seconds()/root.Took.Seconds())
	case gap > Tuning.WideGap || w.isLong:
		return Tuning.WideShare
	}
	return Tuning.NarrowShare
}

// stallBonus raises the tree's share on a small model whose neighbourhoods have run dry near the bound. The incumbent
// is then likely to be optimal, and only the proof is left.
func (w *Worker) stallBonus() float64 {
	root, steps := w.Relaxation(), w.workers[Neighbourhoods.Name]
	if root == nil || steps == nil || !w.HasIncumbent() {
		return 0
	}
	nearness := Tuning.WideGap / max(Tuning.WideGap, w.OpenGap())
	smallness := Tuning.FewEntries / float64(w.Space.Graph.Matrix.Nonzeros())
	idle, hope := 1-steps.freshness(Tuning.QuickExact/3), min(1, smallness*nearness)
	return Tuning.StallBonus * idle * hope * hope
}

// cutsBonus is for a tree whose cuts close most of the relaxation's gap, as on lot sizing. Its heuristics then start
// from a far better LP than ours do.
func (w *Worker) cutsBonus() float64 {
	root := w.Relaxation()
	_, cost := w.On(nil).Incumbent()
	if root == nil || w.isLong || math.IsInf(cost, 1) {
		return 0
	}
	plain := w.Space.Graph.Cost(root.Solution)
	closed := min(1, max(0, w.Bound()-plain)/max(cost-plain, math.SmallestNonzeroFloat64))
	return Tuning.CutsShare * math.Pow(closed, 8) * w.Fading(2*Tuning.SlowExact)
}

func (w *Worker) isAtFirstLook() bool {
	return w.Variables <= Tuning.FewVariables && !w.HasEnded(FullModel) && w.Took(FullModel) < Tuning.FirstLook
}

// Exact gives the full model to the solver, for this part of the time left.
func Exact(part float64) engine.Phase {
	return func(ctx context.Context, r *engine.Run) error {
		if r.Over(ctx) {
			return nil
		}
		task := r.FullTask(engine.Scale(r.TimeLeft(), part))
		task.Threads = r.Threads
		return r.As(FullModel, func() error {
			_, err := r.Solve(ctx, task)
			return err
		})
	}
}
