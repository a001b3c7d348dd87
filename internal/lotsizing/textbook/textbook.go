// Package textbook finds plain capacitated lot sizing in a user's matrix: items with a balance of stock in each period,
// lots that need a setup, and one row of capacity for each period.
package textbook

import (
	"slices"

	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// A Reading is a model as an instance. That leaves out any further rows and upper bounds, so the model may refuse a
// plan. Any further columns, such as backlog and overtime, stay at their lower bounds.
type Reading struct {
	Instance *instance.Instance
	Offset   float64 // what a plan costs more in the model
	// IsRelaxation says that no further column can lower the cost, so that the instance's bounds hold for the model.
	IsRelaxation bool

	cells [][]cell  // by item and period
	idle  []float64 // the point at which nothing is made and nothing is due
}

// A cell is an item in a period. Its columns may be absent.
type cell struct {
	lot, setup, stock int
	demand            float64 // what the stock at its lower bounds leaves to be made
}

const absent = -1

// Read returns nil for a model of any other kind.
func Read(p *model.Prepared, time *blocks.Axis) *Reading {
	f := newFinder(p.Matrix)
	if time == nil || !f.findSetups() {
		return nil
	}
	cells := f.findChains(lotsInTime(p, time, f.lotOf))
	if cells == nil {
		return nil
	}
	r := &Reading{Instance: &instance.Instance{Name: p.Name}, cells: cells, idle: slices.Clone(f.lower)}
	for _, chain := range cells {
		if !r.net(chain) {
			return nil
		}
		r.Instance.Items = append(r.Instance.Items, f.itemOf(chain, len(r.Instance.Items)))
	}
	if !f.findCapacities(cells, r.Instance) || !f.leavesNoDecision() || r.Instance.Validate() != nil {
		return nil
	}
	r.Offset = p.Matrix.Objective(r.idle) + p.Offset()
	r.IsRelaxation = !f.holdsAnOption && p.Traits().Doubt == ""
	return r
}

// lotsInTime returns the lots in the order of their setups' periods.
func lotsInTime(p *model.Prepared, time *blocks.Axis, lotOf []int) []int {
	byPeriod := make([][]int, len(time.Labels))
	for variable, setup := range p.Columns() {
		if t := time.Of[variable]; t >= 0 && lotOf[setup] != absent {
			byPeriod[t] = append(byPeriod[t], lotOf[setup])
		}
	}
	return slices.Concat(byPeriod...)
}

// net meets the earliest demands from what is in stock anyway. It reports whether the rest has every lot it needs.
func (r *Reading) net(chain []cell) bool {
	// A demand that the checker might let go unmet must not force a setup, or the bound would be false.
	const doubt = 10 * model.Tolerance
	surplus, lacksLot := 0.0, false
	for t := range chain {
		c := &chain[t]
		gross := c.demand
		if c.demand, surplus = max(0, gross-surplus), max(0, surplus-gross); c.demand <= doubt*(1+max(0, gross)) {
			c.demand = 0
		}
		if c.stock != absent {
			r.idle[c.stock] += surplus
		}
		if lacksLot = lacksLot || c.lot == absent; lacksLot && c.demand > 0 {
			return false
		}
	}
	return true
}

// Point returns a plan in the model's columns.
func (r *Reading) Point(plan *instance.Plan) []float64 {
	point := slices.Clone(r.idle)
	for i, chain := range r.cells {
		stock := 0.0
		for t, c := range chain {
			if stock += plan.Production[i][t] - c.demand; c.stock != absent {
				point[c.stock] += max(0, stock)
			}
			if c.lot != absent && plan.Setup[i][t] {
				point[c.lot], point[c.setup] = plan.Production[i][t], 1
			}
		}
	}
	return point
}

// Plan returns the lots of a solution. They fall short or overrun if the solution uses further columns.
func (r *Reading) Plan(point []float64) *instance.Plan {
	plan := instance.NewPlan(len(r.cells), r.Instance.Periods())
	for i, chain := range r.cells {
		for t, c := range chain {
			if c.lot != absent && point[c.setup] > 0.5 && point[c.lot] > 0 {
				plan.Production[i][t], plan.Setup[i][t] = point[c.lot], true
			}
		}
	}
	return plan
}
