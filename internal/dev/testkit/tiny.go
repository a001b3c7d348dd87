package testkit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// Random returns a seeded source.
func Random(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

// Tiny returns an instance small enough for BruteForce, with nested windows, costs that vary,
// initial stock and items that take no time. Some have no plan.
func Tiny(seed int) *instance.Instance {
	random := Random(seed)
	periods := 1 + random.IntN(5)
	series := func(least, most int) []float64 {
		values := make([]float64, periods)
		for t := range values {
			values[t] = float64(least + random.IntN(most-least+1))
		}
		return values
	}
	in := &instance.Instance{Name: fmt.Sprint("tiny", seed), Capacity: series(3, 10)}
	for i := range 1 + random.IntN(3) {
		item := instance.Item{
			Name: fmt.Sprint("item", i), UnitTime: float64(min(1, random.IntN(8))), SetupTime: float64(random.IntN(3)),
			InitialStock: float64(random.IntN(2) * random.IntN(3)), SetupCost: series(0, 20), HoldingCost: series(0, 3), ProductionCost: series(0, 6),
		}
		for range random.IntN(4) + min(1, random.IntN(10)) {
			a, b := 1+random.IntN(periods), 1+random.IntN(periods)
			item.Orders = append(item.Orders, instance.Order{Release: min(a, b), Due: max(a, b), Quantity: float64(1 + random.IntN(3))})
		}
		in.Items = append(in.Items, item)
	}
	return in
}

// InOtherUnits returns the same problem with each item counted in a unit of its own, so that
// quantities and unit times are no longer whole. The optimum stays the same.
func InOtherUnits(in *instance.Instance) *instance.Instance {
	out := &instance.Instance{Name: in.Name, Capacity: in.Capacity}
	for i, item := range in.Items {
		unit := []float64{0.3, 7, 0.01}[i%3]
		item.UnitTime, item.InitialStock = item.UnitTime*unit, item.InitialStock/unit
		item.HoldingCost, item.ProductionCost, item.Orders = slices.Clone(item.HoldingCost), slices.Clone(item.ProductionCost), slices.Clone(item.Orders)
		for t := range in.Capacity {
			item.HoldingCost[t] *= unit
			item.ProductionCost[t] *= unit
		}
		for n := range item.Orders {
			item.Orders[n].Quantity /= unit
		}
		out.Items = append(out.Items, item)
	}
	return out
}

// BruteForce returns the optimum of a Tiny instance, or infinity if it has no plan. With whole
// data and unit times of 0 or 1, some best plan is whole, so it tries every period for every unit.
func BruteForce(in *instance.Instance) float64 {
	best := math.Inf(1)
	choices := make([][][5]float64, len(in.Items))
	for i := range in.Items {
		choices[i] = Productions(&in.Items[i])
	}
	var extend func(i int, load [5]float64, cost float64)
	extend = func(i int, load [5]float64, cost float64) {
		if i == len(in.Items) {
			best = min(best, cost)
			return
		}
		item := &in.Items[i]
		for _, production := range choices[i] {
			newLoad, newCost, stock, fits := load, cost, item.InitialStock, true
			for t, capacity := range in.Capacity {
				if stock += production[t]; production[t] > 0 {
					newLoad[t] += item.SetupTime + item.UnitTime*production[t]
					newCost += item.SetupCost[t] + item.ProductionCost[t]*production[t]
				}
				for _, order := range item.Orders {
					if order.Due == t+1 {
						stock -= order.Quantity
					}
				}
				newCost, fits = newCost+item.HoldingCost[t]*stock, fits && newLoad[t] <= capacity
			}
			if fits && newCost < best {
				extend(i+1, newLoad, newCost)
			}
		}
	}
	extend(0, [5]float64{}, 0)
	return best
}

// Productions returns every whole way to produce a Tiny item.
func Productions(item *instance.Item) [][5]float64 {
	var units []instance.Order
	for _, order := range item.Orders {
		units = append(units, slices.Repeat([]instance.Order{order}, int(order.Quantity))...)
	}
	slices.SortFunc(units, func(a, b instance.Order) int { return 10*(a.Due-b.Due) + b.Release - a.Release })
	all := [][5]float64{{}}
	for _, unit := range units[min(len(units), int(item.InitialStock)):] {
		var next [][5]float64
		seen := map[[5]float64]bool{}
		for _, production := range all {
			for t := unit.Release - 1; t < unit.Due; t++ {
				more := production
				if more[t]++; !seen[more] {
					seen[more], next = true, append(next, more)
				}
			}
		}
		all = next
	}
	return all
}

// Near reports whether two costs are the same but for rounding.
func Near(a, b float64) bool {
	return a == b || math.Abs(a-b) <= 1e-8*max(1, math.Abs(b)) && !math.IsInf(b, 0)
}
