package search

import (
	"context"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/engine/clock"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
	"github.com/relaxfix/relaxfix/internal/search/horizon"
	"github.com/relaxfix/relaxfix/internal/search/lns"
	"github.com/relaxfix/relaxfix/internal/search/lp"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// manyPeriods is from where a step is too short to see what the capacity that it frees is worth further on.
const manyPeriods = 64

// pricedNeighbourhoods search on a Lagrangian objective, for a long horizon whose relaxation says little. A step holds
// what is far away, so it is paid for the slack that it leaves in a row, at the row's dual with all integers fixed.
// That LP then puts the slack to use, and gives the next duals.
var pricedNeighbourhoods = Method{
	Name: "priced neighbourhoods", Reward: Tuning.Reward,
	Share: func(w *Worker) float64 {
		time := w.Space.Axes.Named(blocks.Period)
		hasBound := w.Relaxation() != nil || w.isLong && w.HasEnded(horizon.Name) && w.Bound() > w.Floor
		isWeak := w.Round > 0 || hasBound && w.OpenGap() > 2*Tuning.WideGap // a tree's better bound helps no step
		isNeeded := time != nil && len(time.Labels) > manyPeriods && isWeak
		isReady := w.HasIncumbent() && !w.isMostlyInteger()
		if w.isPricing {
			return Tuning.Awaited
		}
		return ShareIf(isNeeded && isReady, Tuning.LocalShare*w.Patience(Tuning.SlowExact))
	},
	Run: func(ctx context.Context, w *Worker) error {
		const searchPerLP, leastGain = 3, 0.00005
		defer w.Post(func() { w.isPricing = false })
		p := &pricing{Worker: w, prices: make([]float64, len(w.Space.Graph.Matrix.Rows))}
		for solution, _ := w.Incumbent(); w.Library() != nil && !w.Over(ctx); w.Round++ {
			began, gained := w.Own(), w.Gained()
			fitted, err := p.refit(ctx, solution)
			if fitted == nil || err != nil {
				return err
			}
			took := w.Own() - began
			isOnTrial := w.Round == 0 && took < Tuning.FirstCall
			w.Post(func() { w.isPricing = isOnTrial || w.Gained()-gained > leastGain })
			limit := min(max(Tuning.FirstCall/2, searchPerLP*took), w.TimeLeft()/2-took)
			if solution, err = p.improveAtPrices(ctx, fitted, limit); err != nil || limit <= 0 {
				return err
			}
		}
		return nil
	},
}

type pricing struct {
	*Worker
	prices []float64 // by row, smoothed
	loop   *lns.Loop
}

// refit offers the best solution with the same integers, and moves the prices toward its duals. It returns that, or
// the incumbent if another method has found a better one meanwhile, or nil.
func (p *pricing) refit(ctx context.Context, solution engine.Solution) (engine.Solution, error) {
	g := p.Space.Graph
	fixed := &mip.Model{Columns: slices.Clone(g.Matrix.Columns), Rows: g.Matrix.Rows}
	for n, j := range g.Columns() {
		fixed.Columns[j].Lower, fixed.Columns[j].Upper = solution.Value(n), solution.Value(n)
	}
	point, duals, err := lp.SolveForDuals(p.Run, p.Timer(ctx, clock.Forever), fixed, true)
	if duals == nil {
		return nil, err
	}
	const rounds = 10 // that a price is about the mean of, since each LP's duals are ragged
	for k := range p.prices {
		p.prices[k] += (duals[k] - p.prices[k]) / rounds
	}
	solution = g.Tidied(point)
	_, err = p.Try(ctx, solution, "complete")
	if incumbent, cost := p.Incumbent(); cost != p.lastCost {
		solution, p.lastCost = incumbent, cost
	}
	return solution, err
}

// improveAtPrices returns a solution that is cheaper where slack is paid for. A row with one continuous column is
// only a bound for that column, whose dual says nothing once an integer changes.
func (p *pricing) improveAtPrices(
	ctx context.Context, from engine.Solution, limit time.Duration,
) (engine.Solution, error) {
	const discount = 0.8 // a dual holds only for a little slack
	matrix, space := p.Space.Graph.Matrix, p.Space
	priced := &mip.Model{Columns: slices.Clone(matrix.Columns), Rows: matrix.Rows}
	isContinuous := func(term mip.Term) bool { return !matrix.Columns[term.Column].Integer }
	for k, row := range matrix.Rows {
		first := slices.IndexFunc(row.Terms, isContinuous)
		if row.Lower != row.Upper && slices.ContainsFunc(row.Terms[first+1:], isContinuous) {
			for _, term := range row.Terms {
				priced.Columns[term.Column].Cost -= discount * p.prices[k] * term.Coefficient
			}
		}
	}
	problem := model.Prepare(&model.Model{MIP: priced})
	start := problem.SolutionAt(model.PointOf(from))
	r := p.On(p.UnrelatedView(problem, start, problem.Cost(start)))
	r.Solver, space.Graph = nil, lns.NewGraph(problem)
	p.loop = lns.New(r, &space, p.Random).After(p.loop)
	err := p.loop.Improve(ctx, p.Timer(ctx, limit).IsUp)
	return p.loop.Current(), err
}
