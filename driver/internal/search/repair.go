package search

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/usermodel"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// A mending is a point whose integers are whole but that breaks rows. In its own model each of those
// has a column that takes up the excess, and these are all that costs.
type mending struct {
	*graph
	current engine.Solution
	first   int // of those columns
}

func newMending(p *usermodel.Problem, point []float64) *mending {
	model := &mip.Model{Columns: slices.Clone(p.MIP.Columns), Rows: slices.Clone(p.MIP.Rows)}
	for j := range model.Columns {
		model.Columns[j].Cost = 0
	}
	point = slices.Clone(point)
	for k := range model.Rows {
		row, activity, largest := &model.Rows[k], 0.0, 0.0
		for _, term := range row.Terms {
			activity, largest = activity+term.Coefficient*point[term.Column], max(largest, math.Abs(term.Coefficient))
		}
		if excess := max(0, activity-row.Upper) + min(0, activity-row.Lower); math.Abs(excess) > broken {
			row.Terms = append(slices.Clip(row.Terms), mip.Term{Column: len(model.Columns), Coefficient: -math.Copysign(1, excess)})
			model.Columns = append(model.Columns, mip.Column{Name: "excess_" + row.Name, Cost: 1 / max(1, math.Sqrt(largest)), Upper: math.Inf(1)})
			point = append(point, math.Abs(excess))
		}
	}
	own := usermodel.NewProblem(&usermodel.Model{Name: p.Name + ", with the excess of its broken rows as the cost", MIP: model})
	own.Full, own.Documented = p.Full, p.Documented
	return &mending{newGraph(own), own.SolutionAt(point), len(p.MIP.Columns)}
}

// excesses returns the columns of the rows that are still broken.
func (m *mending) excesses() (open []int) {
	point := usermodel.PointOf(m.current)
	for j := m.first; j < len(point); j++ {
		if point[j] > broken {
			open = append(open, j)
		}
	}
	return open
}

func (m *mending) point() []float64 { return usermodel.PointOf(m.current)[:m.first] }

// A repair may go past its time while it gains within repairPatience of the limit, but not past lastRepair of it.
const repairPatience, lastRepair = 0.08, 0.7

// repair makes a solution of a point that breaks rows: first by the continuous columns alone, then by
// steps near what stays broken. It gives up when stuck or without a gain for a turn, and returns the point that it came to.
func (w *worker) repair(ctx context.Context, point []float64, until time.Time, turn time.Duration) ([]float64, error) {
	m := newMending(w.Problem, point)
	if open := m.excesses(); len(open) > 0 && len(w.continuous) > 0 {
		found, _, err := w.mendBySolver(ctx, m, engine.Choice{Label: "the continuous columns"}, time.Until(until)/2)
		if m.take(found); err != nil {
			return nil, err
		}
	}
	const mostFailures, effort = 8, 10
	own, bySolver, cutter := mannersFor(0)[0], manner{size: 100}, m.NewCutter()
	var lastGain time.Time
	started := time.Now()
	var ownTime, solverTime time.Duration // since the last gain
	for failures := 0; failures < mostFailures && !w.over(ctx) && !w.hasPoint(); {
		open := m.excesses()
		if len(open) == 0 {
			if _, err := w.offer(m.point(), "repair"); err != nil {
				return nil, err
			}
			_, err := w.complete(ctx, m.point(), "the repaired point")
			return m.point(), err
		}
		began, how, spent := time.Now(), &own, &ownTime
		left := turn - min(began.Sub(started), began.Sub(lastGain))
		if left <= 0 || began.After(until) && (began.Sub(lastGain) > w.Share(repairPatience) || w.elapsed() > w.Share(lastRepair)) {
			break
		}
		if ownTime > solverTime/2+stepTime/4 {
			how, spent = &bySolver, &solverTime
		}
		seed := open[w.random.IntN(len(open)):][:1]
		free := m.nearest(seed, how.size, anyVariable, w.random)
		choice := engine.Choice{Label: m.label(free, "column"), Free: free}
		var found engine.Solution
		var used float64
		var err error
		if how.own() {
			found, used = w.branchOn(cutter, m.current, 0, m.around(free, seed, 1+4*w.random.Float64(), w.random), effort, false)
		} else {
			choice.Held = m.held(m.around(free, seed, 3*float64(1+failures), w.random))
			limit := stepTime * time.Duration(2+failures) / 2
			if relaxed := w.relaxed.Load(); relaxed != nil && len(choice.Held) == 0 {
				limit += 3 * relaxed.took // such a step begins with an LP that is nearly as large
			}
			found, used, err = w.mendBySolver(ctx, m, choice, min(limit, max(left, stepTime)))
			failures++
		}
		if err != nil {
			return nil, err
		}
		gained := m.take(found)
		if how.resize(used, gained, w.Variables); gained {
			lastGain = time.Now()
		}
		if *spent += time.Since(began); gained && how.own() {
			ownTime /= 2
		} else if gained {
			failures, solverTime = 0, 0
		}
	}
	return m.point(), nil
}

// take reports whether a solution, which may be nil, has clearly less excess.
func (m *mending) take(found engine.Solution) bool {
	const clearly = 1e-4
	if found == nil {
		return false
	}
	before := m.Cost(m.current)
	if m.Cost(found) <= before {
		m.current = found
	}
	return m.Cost(found) < before*(1-clearly)
}

func (w *worker) mendBySolver(ctx context.Context, m *mending, choice engine.Choice, limit time.Duration) (found engine.Solution, used float64, err error) {
	open := m.excesses()
	answer, err := w.Solve(ctx, engine.Task{
		Kind: "repair", Window: fmt.Sprintf("%s, with %s", choice.Label, number.Count(len(open), "broken row")), Aid: m.Problem,
		Spec: engine.Around(m.current, w.Variables, choice.Free, choice.Held), Start: m.current, Limit: limit, Gap: 0.01,
	})
	if err != nil {
		return nil, 1, err
	}
	return answer.Solution, usedOf(answer, limit), nil
}
