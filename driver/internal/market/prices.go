package market

import (
	"context"
	"math"
	"slices"

	"github.com/relaxfix/relaxfix/driver/internal/ascent"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// slack enlarges every capacity, so that rounding error in an exact fit does not pass for an overload.
const slack = 1e-9

// A shop is one machine with its items.
type shop struct {
	instance.Machine
	items   []item
	planner *planner
	seen    []bool

	prices   []float64
	arrivals [][]int16 // by item and order
}

func newShop(machine instance.Machine, periods int) *shop {
	return &shop{Machine: machine, planner: newPlanner(periods), seen: make([]bool, periods), prices: make([]float64, periods)}
}

// overtime returns its price and its limit in a period; both are 0 without any.
func (s *shop) overtime(t int) (price, limit float64) {
	if s.OvertimeCost == nil {
		return 0, 0
	}
	return s.OvertimeCost[t], s.MostTime(t+1) - s.Capacity[t]
}

// highestPrice is that of overtime without a limit, or infinite.
func (s *shop) highestPrice(t int) float64 {
	if price, limit := s.overtime(t); math.IsInf(limit, 1) {
		return price
	}
	return math.Inf(1)
}

// price searches for the prices that give the highest bound, and returns it: infinity if there is no plan.
func (s *shop) price(ctx context.Context, tolerance float64) float64 {
	ceiling, slope := 1.0, make([]float64, len(s.prices))
	for i := range s.items {
		ceiling += 2 * s.items[i].dearest()
	}
	if s.Capacity != nil {
		for t := range s.OvertimeCost {
			ceiling += 2 * s.OvertimeCost[t] * s.allWork()
		}
		at := ascent.Maximise(ctx, s.dual, len(s.prices), s.typicalPrice(), tolerance, ceiling)
		s.setPrices(at)
	}
	if bound := s.bound(slope); bound <= ceiling {
		return bound
	}
	return math.Inf(1)
}

func (s *shop) setPrices(at []float64) {
	for t := range at {
		s.prices[t] = min(max(0, at[t]), s.highestPrice(t))
	}
}

// dual holds a price that is out of its range at the end of that, and penalises it so steeply that the function stays concave.
func (s *shop) dual(at, slope []float64) float64 {
	s.setPrices(at)
	value := s.bound(slope)
	for t := range at {
		if steep := max(s.Capacity[t], 1); at[t] < s.prices[t] {
			slope[t] = max(slope[t], steep)
		} else if at[t] > s.prices[t] {
			slope[t] = min(slope[t], -steep)
		}
		value += slope[t] * (at[t] - s.prices[t])
	}
	return value
}

// bound plans every item at the prices. It fills in each period's load less the time that it pays to buy.
func (s *shop) bound(overload []float64) (bound float64) {
	clear(overload)
	for i := range s.items {
		s.planner.plan(&s.items[i], s.prices, s.arrivals[i])
		bound += s.items[i].book(s.arrivals[i], overload, 1, s.seen)
	}
	for t, capacity := range s.Capacity {
		overload[t] -= capacity * (1 + slack)
		if price, limit := s.overtime(t); s.prices[t] > price {
			overload[t], bound = overload[t]-limit*(1+slack), bound+price*limit
		}
		bound += s.prices[t] * overload[t]
	}
	return bound
}

// allWork is the most time that a period can take.
func (s *shop) allWork() (time float64) {
	for i := range s.items {
		time += s.items[i].SetupTime
		for _, o := range s.items[i].orders {
			time += s.items[i].UnitTime * o.quantity
		}
	}
	return time
}

// typicalPrice is what moving a unit of time by one period tends to cost.
func (s *shop) typicalPrice() float64 {
	const shareOfSetup = 0.1
	cost, time, last := 0.0, s.allWork(), len(s.prices)-1
	for i := range s.items {
		it := &s.items[i]
		for _, o := range it.orders {
			cost += o.quantity*it.held[last]/float64(last+1) + shareOfSetup*it.SetupCost[o.due]
		}
	}
	if cost == 0 || time == 0 {
		return max(1, slices.Max(s.prices))
	}
	return cost / time
}
