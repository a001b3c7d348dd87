package lotsizing

import (
	"context"
	"math"
	"testing"
	"time"

	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/dev/runkit"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/lotsizing/lagrangian"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
	"github.com/relaxfix/relaxfix/internal/search/lns"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// campaign has a fixed cost, so that the model's costs are not the instance's.
func campaign() *mip.Model {
	m := modelkit.Campaign(modelkit.Underscores, 4, 12, 1)
	m.Columns = append(m.Columns, mip.Column{Name: "subsidy", Cost: -5000, Lower: 1, Upper: 1})
	return m
}

// asAnInstance searches a model with only the methods of an instance, and returns the cost and the bound.
func asAnInstance(t *testing.T, m *mip.Model, start []float64, without ...string) (cost, bound float64) {
	t.Helper()
	options := engine.Options{WorkLimit: 500 * time.Millisecond, Without: without}
	options.Start = model.Prepare(&model.Model{MIP: m}).SolutionAt(start)
	runkit.On(t, m, options, func(ctx context.Context, r *engine.Run, p *model.Prepared) error {
		portfolio := ForModel(lns.Space{Axes: blocks.Find(m).Axes, Graph: lns.NewGraph(p)})
		portfolio.Methods = nil
		err := portfolio.Search(ctx, r)
		_, cost = r.On(portfolio.Twin.View).Incumbent()
		if _, own := r.Incumbent(); math.Abs(own-cost) > 1e-6 {
			t.Errorf("the best plan costs %v, and the best solution %v", cost, own)
		}
		bound = r.Bound()
		return err
	})
	return cost, bound
}

func TestATextbookModelGetsThePlansAndTheBoundOfItsInstance(t *testing.T) {
	m := campaign()
	best, relaxed := *runkit.Optimum(t, m).Objective, *runkit.Optimum(t, runkit.Relaxed(m)).Objective
	cost, bound := asAnInstance(t, m, nil)
	if math.Abs(cost-best) > 1e-4*best || bound > best || bound <= relaxed {
		t.Errorf("cost %v and bound %v, where the optimum is %v and the LP has %v", cost, bound, best, relaxed)
	}
}

func TestAModelWithOvertimeGetsPlansButNoBoundFromItsInstance(t *testing.T) {
	m := campaign()
	capacity := &m.Rows[len(m.Rows)-3]
	capacity.Terms = append(capacity.Terms, mip.Term{Column: len(m.Columns), Coefficient: -1})
	m.Columns = append(m.Columns, mip.Column{Name: "overtime", Upper: math.Inf(1)})
	if cost, bound := asAnInstance(t, m, nil); math.IsInf(cost, 1) || bound > -5000 {
		t.Errorf("cost %v and bound %v", cost, bound)
	}
}

func TestAnnealingIsHandedTheIncumbentOfTheModel(t *testing.T) {
	m := campaign()
	best := runkit.Optimum(t, m)
	if cost, _ := asAnInstance(t, m, best.Point, backwardName, lagrangian.Name); math.Abs(cost-*best.Objective) > 1e-6 {
		t.Errorf("the instance has %v, not %v", cost, *best.Objective)
	}
}
