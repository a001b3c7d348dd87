package lagrangian

import (
	"math"
	"slices"
	"time"
)

// idle is the state in which no earlier setup is of use to an order.
const idle = -1

// shortWindow is the most arrivals that are quicker tried than ruled out.
const shortWindow = 8

// A planner finds the cheapest plan of one item at given multipliers. Some cheapest plan makes the
// orders in their own sequence, so each joins the lot of the one before, starts a later one, or is lost.
type planner struct {
	setup, unit       []float64 // by arrival
	cheapest, soonest []float64 // the least that a unit costs up to each arrival, and from each on, but for its due date
	cost              []float64 // of the orders so far, by the arrival of the last lot
	ranges            []span    // by order
	from              []int16   // by order and arrival in its range: the state before it
	idleFrom          []int16   // by order
	open              []bool
	spans             spans
	steps             int
}

// A span is the arrivals that an order may need, both ends included.
type span struct{ first, last int }

func newPlanner(periods int) *planner {
	series := func() []float64 { return make([]float64, periods) }
	return &planner{setup: series(), unit: series(), cheapest: series(), soonest: series(), cost: series(), open: make([]bool, periods)}
}

// charge sets an item's costs at the multipliers. Here and below, the loops run for every item at every step of the
// ascent, so they read locals, and compare where min would also look for NaN.
func (p *planner) charge(it *item, multipliers []float64) {
	count := max(0, len(multipliers)-it.lead)
	from := len(multipliers) - count
	setup, unit, cheapest, held := p.setup[from:][:count], p.unit[from:][:count], p.cheapest[from:][:count], it.held[from:][:count]
	setupCost, unitCost, setupTime, unitTime := it.SetupCost[:count], it.ProductionCost[:count], it.SetupTime, it.UnitTime
	least := math.Inf(1)
	for t, multiplier := range multipliers[:count] {
		setup[t], unit[t] = setupCost[t]+multiplier*setupTime, unitCost[t]+multiplier*unitTime
		if own := unit[t] - held[t]; own < least {
			least = own
		}
		cheapest[t] = least
	}
	least = math.Inf(1)
	for a := len(it.overdue) - 1; a >= it.lead; a-- {
		if own := p.unit[a] + it.overdue[a]; own < least {
			least = own
		}
		p.soonest[a] = least
	}
}

// narrow leaves out the arrivals that cost an order more than a setup of its own, or than losing it.
// Both ends rise from order to order. It returns how many arrivals are left in all.
func (p *planner) narrow(it *item) (count int) {
	p.ranges = slices.Grow(p.ranges[:0], len(it.orders))[:len(it.orders)]
	ranges, cheapest, soonest, mayBeLate := p.ranges, p.cheapest, p.soonest, it.overdue != nil
	last, reached := len(p.unit)-1, -1
	for n := range it.orders {
		o := &it.orders[n]
		first, end := max(o.due, o.eased), o.due
		if !mayBeLate && o.due-o.eased < shortWindow {
			first = o.eased
		} else if first <= last && (first == o.due || mayBeLate) {
			limit := p.setup[first]/o.quantity + p.unit[first] + it.waiting(first, o.due)
			if o.lost < limit {
				limit = o.lost
			}
			if end = first; mayBeLate {
				for overdue := it.overdue[o.due]; end < last && soonest[end+1]-overdue <= limit; {
					end++
				}
			}
			for held, eased := it.held[o.due], o.eased; first > eased && cheapest[first-1]+held <= limit; {
				first--
			}
		}
		reached = max(reached, end)
		ranges[n] = span{first, reached}
	}
	for n, first := len(ranges)-1, math.MaxInt; n >= 0; n-- {
		first = min(first, ranges[n].first)
		ranges[n].first, count = first, count+max(0, ranges[n].last-first+1)
	}
	return count
}

// spent returns the work since it was last asked.
func (p *planner) spent() time.Duration {
	const workPerStep = 9 * time.Nanosecond
	defer func() { p.steps = 0 }()
	return time.Duration(p.steps) * workPerStep
}

// inSequence fills in each order's arrival, and returns the cost. It eases windows that nest.
func (p *planner) inSequence(it *item, arrivals []int16) float64 {
	count := p.narrow(it)
	p.from, p.idleFrom = slices.Grow(p.from[:0], count)[:count], slices.Grow(p.idleFrom[:0], len(it.orders))[:len(it.orders)]
	idleCost, before, from := 0.0, span{0, -1}, p.from
	for n, r := range p.ranges {
		o := &it.orders[n]
		idleCost, p.idleFrom[n] = p.leave(span{before.first, min(before.last, r.first-1)}, idleCost)
		if width := r.last - r.first + 1; width > 0 {
			p.extend(it, o, r.first, before.last, idleCost, from[:width])
			from = from[width:]
		}
		idleCost, before = idleCost+o.quantity*o.lost, r
	}
	cost, state := p.leave(before, idleCost)
	p.trace(it, state, arrivals)
	p.steps += count + 4*len(it.orders)
	return cost
}

// leave makes some states idle. It returns the cost of being idle then, and the state that gives it.
func (p *planner) leave(states span, idleCost float64) (cost float64, state int16) {
	cost, state = idleCost, idle
	for a := states.first; a <= states.last; a++ {
		if p.cost[a] < cost {
			cost, state = p.cost[a], int16(a)
		}
	}
	return cost, state
}

// extend adds an order to the costs of the states from first on, and fills in the state before each.
// Those up to lastJoined have a lot that it may join.
func (p *planner) extend(it *item, o *order, first, lastJoined int, idleCost float64, from []int16) {
	cost, setup, unit := p.cost[first:][:len(from)], p.setup[first:][:len(from)], p.unit[first:][:len(from)]
	best, bestAt := idleCost, int16(idle)
	for k := range from {
		a := first + k
		value, before := best+setup[k], bestAt
		if a <= lastJoined {
			join := cost[k]
			if join <= value {
				value, before = join, int16(a)
			}
			if join < best {
				best, bestAt = join, int16(a)
			}
		}
		price := o.lost
		if made := unit[k] + it.waiting(a, o.due); made < price && a >= o.eased {
			price = made
		}
		cost[k], from[k] = value+o.quantity*price, before
	}
}

func (p *planner) trace(it *item, state int16, arrivals []int16) {
	end := len(p.from)
	for n := len(it.orders) - 1; n >= 0; n-- {
		o, r, a := &it.orders[n], p.ranges[n], int(state)
		end -= max(0, r.last-r.first+1)
		arrivals[n] = dropped
		if state != idle {
			if a >= o.eased && p.unit[a]+it.waiting(a, o.due) < o.lost {
				arrivals[n] = state
			}
			state = p.from[end+a-r.first]
		}
		if state == idle {
			state = p.idleFrom[n]
		}
	}
}

// keepWindows follows inSequence. It moves each order that came before its release to the best lot that it may have, or to one of its own.
func (p *planner) keepWindows(it *item, arrivals []int16) {
	clear(p.open)
	for _, a := range arrivals {
		if a != dropped {
			p.open[a] = true
		}
	}
	for n, o := range it.orders {
		if arrivals[n] == dropped || int(arrivals[n]) >= o.first {
			continue
		}
		best, least := dropped, o.lost
		for a := o.first; a < len(p.unit); a++ {
			unit := p.unit[a] + it.waiting(a, o.due)
			if !p.open[a] {
				unit += p.setup[a] / o.quantity
			}
			if unit < least {
				best, least = a, unit
			}
		}
		arrivals[n] = int16(best)
		if best != dropped {
			p.open[best] = true
		}
	}
}
