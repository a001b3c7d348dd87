package pricing

import (
	"math"
	"slices"

	"github.com/relaxfix/relaxfix/driver/internal/lotsize/lots"
)

// A planner finds the cheapest plan for one item without capacity, at the costs in setup and unit.
type planner struct {
	setup, unit []float64 // by period; an infinite setup cost forbids the period
	made        []int     // after a call that traces: the period in which each order is made

	cost   []float64
	from   []int32
	inside []float64
}

func newPlanner(periods int) *planner {
	return &planner{setup: make([]float64, periods), unit: make([]float64, periods)}
}

// charge sets the costs of an item when time has these prices.
func (p *planner) charge(item *lots.Item, prices []float64) {
	for t, price := range prices {
		p.setup[t] = item.SetupCost[t] + price*item.SetupTime
		p.unit[t] = item.UnitCost[t] + price*item.UnitTime
	}
}

// inSequence plans orders whose windows do not nest. Some cheapest plan makes those in their own
// sequence, so an order either joins the lot of the order before it or starts a later one.
// It takes one step for each order and period of its window.
func (p *planner) inSequence(orders []lots.Order, trace bool) float64 {
	periods := len(p.unit)
	p.cost = slices.Grow(p.cost[:0], periods)[:periods]
	p.from = p.from[:0]
	cost := p.cost // cost[t]: of the orders so far, with the last one made in t
	best, bestAt := 0.0, -1
	previous := lots.Order{Release: 0, Due: -1}
	for n, order := range orders {
		if n > 0 {
			best = math.Inf(1)
		}
		for t := previous.Release; t <= previous.Due && t < order.Release; t++ {
			if cost[t] < best {
				best, bestAt = cost[t], t
			}
		}
		for t := order.Release; t <= order.Due; t++ {
			value, from := best+p.setup[t], bestAt
			if t <= previous.Due {
				join := cost[t]
				if join <= value {
					value, from = join, t
				}
				if join < best {
					best, bestAt = join, t
				}
			}
			cost[t] = value + order.Quantity*p.unit[t]
			if trace {
				p.from = append(p.from, int32(from))
			}
		}
		previous = order
	}
	if len(orders) > 0 {
		best = math.Inf(1)
	}
	for t := previous.Release; t <= previous.Due; t++ {
		if cost[t] < best {
			best, bestAt = cost[t], t
		}
	}
	if trace {
		p.made = slices.Grow(p.made[:0], len(orders))[:len(orders)]
		for n, end := len(orders)-1, len(p.from); n >= 0; n-- {
			end -= orders[n].Due - orders[n].Release + 1
			p.made[n], bestAt = bestAt, int(p.from[end+bestAt-orders[n].Release])
		}
	}
	return best
}

// bySpans plans any orders. The cheapest setup of a span takes every order inside the span that
// can reach it, and leaves two smaller spans. It takes periods³/6 steps.
func (p *planner) bySpans(orders []lots.Order, trace bool) float64 {
	size := len(p.unit) + 1 // the span first..end-1 has the index first*size + end
	p.cost = slices.Grow(p.cost[:0], size*size)[:size*size]
	p.from = slices.Grow(p.from[:0], size*size)[:size*size]
	p.inside = slices.Grow(p.inside[:0], size*size)[:size*size]
	clear(p.cost)
	clear(p.inside)
	for _, order := range orders {
		p.inside[order.Release*size+order.Due+1] += order.Quantity
	}
	for first := size - 2; first >= 0; first-- {
		released := 0.0
		for end := first + 1; end < size; end++ {
			span := first*size + end
			released += p.inside[span]
			if p.inside[span] = released + p.inside[span+size]; p.inside[span] == 0 {
				continue
			}
			p.cost[span] = math.Inf(1)
			for t := first; t < end; t++ {
				left, right := first*size+t, (t+1)*size+end
				lot := p.inside[span] - p.inside[left] - p.inside[right]
				if value := p.setup[t] + lot*p.unit[t] + p.cost[left] + p.cost[right]; value < p.cost[span] {
					p.cost[span], p.from[span] = value, int32(t)
				}
			}
		}
	}
	if trace {
		p.made = p.made[:0]
		for _, order := range orders {
			first, end := 0, size-1
			t := int(p.from[first*size+end])
			for t < order.Release || t > order.Due {
				if t < order.Release {
					first = t + 1
				} else {
					end = t
				}
				t = int(p.from[first*size+end])
			}
			p.made = append(p.made, t)
		}
	}
	return p.cost[size-1]
}
