package market

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// Stiffness is how far a price moves when a period is off by a typical lot, in typical prices.
	leastStiffness, mostStiffness = 1e-3, 1.0
	// jitter scatters the prices that an item is planned at, by this share of a typical lot's effect on them.
	jitter = 0.5
	// easing is the part of a period's imbalance that goes into its price after a sweep.
	easing = 0.3
)

// A balancing brings the items' own plans close to what each period's price calls for: its capacity,
// or that and some overtime, or anything less where time is free. It is the method of multipliers,
// with one item planned at a time.
type balancing struct {
	*shop
	random    *rand.Rand
	margin    []float64 // kept free below the most time that a period has
	base      []float64 // the multipliers
	load      []float64
	costs     []float64 // by item
	stiffness float64   // per unit of time

	change, offered []float64
}

func (s *shop) newBalancing(random *rand.Rand, margin []float64) *balancing {
	series := func() []float64 { return make([]float64, len(s.prices)) }
	b := &balancing{shop: s, random: random, margin: margin, base: slices.Clone(s.prices), load: series(), change: series(), offered: series()}
	for i := range s.items {
		b.replan(i, s.prices, s.arrivals[i])
		b.costs = append(b.costs, s.items[i].book(s.arrivals[i], b.load, 1, s.seen))
	}
	return b
}

func (b *balancing) replan(i int, prices []float64, arrivals []int16) {
	if b.planner.plan(&b.items[i], prices, arrivals); b.items[i].nested {
		b.planner.keepWindows(&b.items[i], arrivals)
	}
}

// respond returns a period's price at a load, and its penalised cost.
func (b *balancing) respond(t int, load float64) (price, cost float64) {
	rate, limit := b.overtime(t)
	most, wanted := b.Capacity[t]+limit-b.margin[t], load+b.base[t]/b.stiffness
	bought := min(most, wanted, max(b.Capacity[t], wanted-rate/b.stiffness))
	off := load - bought
	return b.base[t] + b.stiffness*off, rate*max(0, bought-b.Capacity[t]) + b.base[t]*off + b.stiffness*off*off/2
}

// run leaves the arrivals of the sweep that came out best, and returns by how much each period is then over its limit.
func (b *balancing) run(ctx context.Context, sweeps int) (excess []float64) {
	typical, lots := max(b.typicalPrice(), slices.Max(b.prices)/10), 0
	for _, arrivals := range b.arrivals {
		lots += len(slices.Compact(slices.Clone(arrivals)))
	}
	lot := max(b.allWork()/float64(max(1, lots)), math.SmallestNonzeroFloat32)
	best, bestLoad, least := cloneAll(b.arrivals), slices.Clone(b.load), b.worth(typical)
	for sweep := 0; sweep < sweeps && ctx.Err() == nil; sweep++ {
		b.stiffness = typical / lot * leastStiffness * math.Pow(mostStiffness/leastStiffness, float64(sweep)/float64(sweeps))
		var trial []int16
		for _, i := range b.random.Perm(len(b.items)) {
			trial = slices.Grow(trial[:0], len(b.arrivals[i]))[:len(b.arrivals[i])]
			b.try(i, trial, jitter*b.stiffness*lot*b.random.Float64())
		}
		for t := range b.base {
			price, _ := b.respond(t, b.load[t])
			b.base[t] += easing * (price - b.base[t])
		}
		if worth := b.worth(typical); worth < least {
			best, bestLoad, least = cloneAll(b.arrivals), slices.Clone(b.load), worth
		}
	}
	b.arrivals = best
	for t, load := range bestLoad {
		excess = append(excess, max(0, load-b.MostTime(t+1)*(1+slack)))
	}
	return excess
}

func cloneAll(grid [][]int16) [][]int16 {
	twin := make([][]int16, len(grid))
	for i := range grid {
		twin[i] = slices.Clone(grid[i])
	}
	return twin
}

// try plans an item anew, and keeps that if the penalised cost falls.
func (b *balancing) try(i int, trial []int16, scatter float64) {
	for t, load := range b.load {
		price, _ := b.respond(t, load)
		b.offered[t] = max(0, price+scatter*(2*b.random.Float64()-1))
	}
	if b.replan(i, b.offered, trial); slices.Equal(trial, b.arrivals[i]) {
		return
	}
	clear(b.change)
	b.items[i].book(b.arrivals[i], b.change, -1, b.seen)
	cost := b.items[i].book(trial, b.change, 1, b.seen)
	rise := cost - b.costs[i]
	for t, change := range b.change {
		_, before := b.respond(t, b.load[t])
		_, after := b.respond(t, b.load[t]+change)
		rise += after - before
	}
	if rise < 0 {
		copy(b.arrivals[i], trial)
		b.costs[i] = cost
		for t, change := range b.change {
			b.load[t] += change
		}
	}
}

// worth is the cost as it stands, with a fine for time that there is not. With a margin, any plan beats one with a fine.
func (b *balancing) worth(typical float64) (cost float64) {
	const fine, prohibitive = 2, 1e6
	for _, own := range b.costs {
		cost += own
	}
	for t, load := range b.load {
		rate, limit := b.overtime(t)
		price := max(rate, b.prices[t]) + fine*typical
		if slices.Max(b.margin) > 0 {
			price *= prohibitive
		}
		beyond := max(0, load-b.Capacity[t]*(1+slack))
		cost += rate*min(beyond, limit) + price*max(0, beyond-limit)
	}
	return cost
}
