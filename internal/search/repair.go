package search

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/search/lns"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// leastViolation is the least excess of a row that a repair tries to remove.
const leastViolation = 1e-7

// repair makes a solution of a point that violates rows (Fischetti and Lodi, 2008).
var repair = Method{
	Name: "repair", Rescues: true,
	Share: func(w *Worker) float64 {
		if w.isNearlyFeasible && !isSame(w.nearMiss, w.lastSeen) {
			w.progressAt = w.Own()
		}
		hasPoint := w.guess != nil || w.isNearlyFeasible ||
			w.nearMiss != nil && w.Took(localSearch.Name) > Tuning.LocalGrace
		patience := Tuning.QuickExact.Seconds() / (Tuning.QuickExact + w.Own() - w.progressAt).Seconds()
		share := max(Tuning.MixedLocalShare, patience) + ShareIf(w.isAfterADive(), Tuning.LateRepairShare)
		return ShareIf(hasPoint && !w.hasSolution(), share)
	},
	Run: func(ctx context.Context, w *Worker) (err error) {
		var point []float64
		for patience := Tuning.SlowExact; err == nil && !w.Over(ctx); patience += Tuning.SlowExact {
			w.Post(func() {
				if latest := w.pointToRepair(); !isSame(latest, w.lastSeen) {
					point, w.lastSeen = latest, latest
				}
			})
			point, err = w.repair(ctx, point, patience)
			w.GiveWay()
		}
		return err
	},
}

// pointToRepair prefers a point that comes from the LP, unless the local search has come very near.
func (b *Board) pointToRepair() []float64 {
	if b.guess == nil || b.isNearlyFeasible {
		return b.nearMiss
	}
	return b.guess
}

// repair works first with the continuous columns alone, and then by large-neighbourhood search on the elastic model.
// It returns where it has come to once it is stuck, or another method has a newer point.
func (w *Worker) repair(ctx context.Context, point []float64, patience time.Duration) (_ []float64, err error) {
	const workPerEntry = 200 * time.Nanosecond
	columns := len(point)
	problem, start := elastic(w.Space.Graph.Prepared, point)
	violations := func(solution engine.Solution) (open []int) {
		for k, excess := range model.PointOf(solution)[columns:] {
			if excess > leastViolation {
				open = append(open, columns+k)
			}
		}
		return open
	}
	r := w.On(w.UnrelatedView(problem, start, problem.Cost(start)))
	r.Spend(time.Duration(problem.Matrix.Nonzeros()) * workPerEntry)
	if open := violations(start); len(open) > 0 && len(w.Space.Graph.Continuous) > 0 {
		t := engine.Task{
			Kind: "repair", Spec: engine.Around(start, r.Variables, nil, nil), Start: start, Limit: 2 * patience,
		}
		t.Window = "the continuous columns, with " + number.Count(len(open), "violated row")
		if _, err := r.Solve(ctx, t); err != nil {
			return nil, err
		}
	}
	space := lns.Space{Graph: lns.NewGraph(problem), Only: lns.ViolatedRows, Violations: violations, InProcess: true}
	loop := lns.New(r, &space, w.Random)
	err = loop.Improve(ctx, func() (hasNewer bool) {
		if loop.SinceGain() == 0 {
			w.progressAt = w.Own()
		}
		w.Post(func() { hasNewer = !isSame(w.pointToRepair(), w.lastSeen) })
		return hasNewer || loop.SinceGain() >= patience || len(violations(loop.Current())) == 0
	})
	if point = model.PointOf(loop.Current())[:columns]; err == nil && len(violations(loop.Current())) == 0 {
		if _, err = w.Try(ctx, w.Space.Graph.Tidied(point), "repair"); err == nil {
			_, err = w.complete(ctx, point, "the repaired point")
		}
	}
	return point, err
}

// elastic returns the model in which each row that a point violates has a column to take up the excess, and these are
// all that costs. The point is a solution of it.
func elastic(p *model.Prepared, point []float64) (*model.Prepared, engine.Solution) {
	m := engine.WithoutCosts(p.MIP)
	m.Rows, point = slices.Clone(m.Rows), slices.Clone(point)
	for k := range m.Rows {
		row, activity, largest := &m.Rows[k], 0.0, 1.0
		for _, term := range row.Terms {
			activity, largest = activity+term.Coefficient*point[term.Column], max(largest, math.Abs(term.Coefficient))
		}
		if excess := max(0, activity-row.Upper) + min(0, activity-row.Lower); math.Abs(excess) > leastViolation {
			row.Terms = append(slices.Clip(row.Terms), mip.Term{
				Column: len(m.Columns), Coefficient: -math.Copysign(1, excess),
			})
			m.Columns = append(m.Columns, mip.Column{
				Name: "excess_" + row.Name, Cost: 1 / math.Sqrt(largest), Upper: math.Inf(1),
			})
			point = append(point, math.Abs(excess))
		}
	}
	own := model.Prepare(&model.Model{Name: p.Name + ", with the excess of its violated rows as the cost", MIP: m})
	own.Full, own.Documented = p.Full, p.Documented
	return own, own.SolutionAt(point)
}
