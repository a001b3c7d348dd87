// Package pricing puts a price on each period's time in place of its capacity (Lagrangian
// relaxation). The items then part ways, and any prices give a valid lower bound.
package pricing

import (
	"context"
	"math"
	"slices"

	"github.com/relaxfix/relaxfix/driver/internal/ascent"
	"github.com/relaxfix/relaxfix/driver/internal/lotsize/lots"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// Nested windows need the cubic planner. Above these counts of its steps they are pooled
// instead, which keeps the bound valid but weakens it.
const (
	maxStepsInSearch = 1e6
	maxStepsOnce     = 2e8
)

// slack enlarges every capacity. Where a plan fits exactly, rounding error would otherwise pass for
// an overload, whose price would grow without end.
const slack = 1e-9

// A Relaxation is an instance at the best prices found.
type Relaxation struct {
	Prices     []float64      // per unit of time, by period
	Bound      float64        // no plan costs less
	Infeasible bool           // the bound exceeds what any plan could cost
	Plan       *instance.Plan // cheapest at these prices; it ignores capacity

	items    []lots.Item
	capacity []float64
	planner  *planner
	exact    bool // whether nested windows are planned as they are
}

// Solve searches for the prices that give the highest bound, until it has that within about the
// relative tolerance or the context ends.
func Solve(ctx context.Context, items []lots.Item, capacity []float64, tolerance float64) *Relaxation {
	periods := len(capacity)
	r := &Relaxation{items: items, capacity: make([]float64, periods), planner: newPlanner(periods)}
	for t := range capacity {
		r.capacity[t] = capacity[t] * (1 + slack)
	}
	nestedSteps := 0.0
	for i := range items {
		if items[i].Pooled != nil {
			nestedSteps += math.Pow(float64(periods), 3) / 6
		}
	}
	ceiling := 2*dearestPlan(items) + 1
	r.exact = nestedSteps <= maxStepsInSearch
	r.Prices = ascent.Maximise(ctx, r.dual, periods, TypicalPrice(items), tolerance, ceiling)
	for t := range r.Prices {
		r.Prices[t] = max(0, r.Prices[t])
	}
	searchedExactly := r.exact
	r.exact = nestedSteps <= maxStepsOnce
	r.Plan = instance.NewPlan(len(items), periods)
	r.Bound = r.evaluate(r.Prices, make([]float64, periods), r.Plan)
	r.Infeasible = r.Bound > ceiling
	r.exact = searchedExactly
	return r
}

// dual is the function to maximise. Below zero a price is held at zero and penalised so
// steeply that the function stays concave.
func (r *Relaxation) dual(at, slope []float64) float64 {
	prices := slices.Clone(at)
	for t := range prices {
		prices[t] = max(0, prices[t])
	}
	value := r.evaluate(prices, slope, nil)
	for t := range at {
		if at[t] < 0 {
			slope[t] = max(slope[t], r.capacity[t], 1)
			value += slope[t] * at[t]
		}
	}
	return value
}

// evaluate returns the bound at these prices, and each period's load less its capacity.
func (r *Relaxation) evaluate(prices, overload []float64, plan *instance.Plan) float64 {
	bound := 0.0
	for t, capacity := range r.capacity {
		overload[t] = -capacity
		bound -= prices[t] * capacity
	}
	lastSetUp := make([]int, len(prices)) // the last item, from 1, that was set up in each period
	for i := range r.items {
		item := &r.items[i]
		r.planner.charge(item, prices)
		orders, cost := r.plan(item, true)
		bound += cost + item.Constant
		for n, t := range r.planner.made {
			overload[t] += item.UnitTime * orders[n].Quantity
			if lastSetUp[t] != i+1 {
				lastSetUp[t] = i + 1
				overload[t] += item.SetupTime
			}
		}
		if plan != nil {
			r.record(item, plan.Production[i], plan.Setup[i])
		}
	}
	return bound
}

func (r *Relaxation) plan(item *lots.Item, trace bool) ([]lots.Order, float64) {
	switch {
	case item.Pooled == nil:
		return item.Orders, r.planner.inSequence(item.Orders, trace)
	case r.exact:
		return item.Orders, r.planner.bySpans(item.Orders, trace)
	}
	return item.Pooled, r.planner.inSequence(item.Pooled, trace)
}

// record makes each real order in the cheapest of the planner's setups that it can reach. If the
// planner pooled the orders there may be none, and the order gets its own.
func (r *Relaxation) record(item *lots.Item, production []float64, setup []bool) {
	for _, t := range r.planner.made {
		setup[t] = true
	}
	for _, order := range item.Orders {
		best := order.Due
		for t := order.Due - 1; t >= order.Release; t-- {
			if setup[t] && (!setup[best] || r.planner.unit[t] < r.planner.unit[best]) {
				best = t
			}
		}
		production[best] += order.Quantity
		setup[best] = true
	}
}

// A Probe says, for one setup, what any plan costs at least that has it off, and that has it on.
type Probe struct{ Off, On float64 }

// Regret is how much the bound rises if the setup is forced against the prices' choice.
func (p Probe) Regret() float64 { return math.Abs(p.On - p.Off) }

// Probes forces every setup off and on in turn. It returns them by setup number, or nil if the
// context ends first.
func (r *Relaxation) Probes(ctx context.Context) []Probe {
	periods := len(r.capacity)
	bound := r.evaluate(r.Prices, make([]float64, periods), nil)
	probes := make([]Probe, 0, len(r.items)*periods)
	for i := range r.items {
		item := &r.items[i]
		r.planner.charge(item, r.Prices)
		_, free := r.plan(item, true)
		chosen := slices.Clone(r.planner.made)
		for t, setupCost := range r.planner.setup {
			if ctx.Err() != nil {
				return nil
			}
			probe := Probe{bound, bound}
			if slices.Contains(chosen, t) {
				r.planner.setup[t] = math.Inf(1)
				_, cost := r.plan(item, false)
				probe.Off += max(0, cost-free)
			} else {
				r.planner.setup[t] = 0
				_, cost := r.plan(item, false)
				probe.On += max(0, cost+setupCost-free)
			}
			r.planner.setup[t] = setupCost
			probes = append(probes, probe)
		}
	}
	return probes
}

// dearestPlan is more than any plan costs: every setup, and every order at its dearest.
func dearestPlan(items []lots.Item) float64 {
	total := 0.0
	for i := range items {
		item := &items[i]
		total += item.Constant
		for _, cost := range item.SetupCost {
			total += cost
		}
		dearest := slices.Max(item.UnitCost)
		for _, order := range item.Orders {
			total += order.Quantity * dearest
		}
	}
	return total
}

// TypicalPrice is what moving a unit of time by one period tends to cost.
func TypicalPrice(items []lots.Item) float64 {
	cost, time := 0.0, 0.0
	for i := range items {
		item := &items[i]
		spread := (slices.Max(item.UnitCost) - slices.Min(item.UnitCost)) / float64(len(item.UnitCost))
		for _, order := range item.Orders {
			cost += spread*order.Quantity + item.SetupCost[order.Due]/10
			time += item.UnitTime*order.Quantity + item.SetupTime
		}
	}
	if cost == 0 || time == 0 {
		return 1
	}
	return cost / time
}
