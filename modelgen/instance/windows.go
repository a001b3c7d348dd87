package instance

import (
	"cmp"
	"slices"
)

// crumb is the share of a quantity below which a remainder is rounding error, not an order.
const crumb = 1e-12

// WithWindow returns a copy in which an order due in t is released in max(1, t-window).
func (in *Instance) WithWindow(window int) *Instance {
	return in.withOrders(func(item *Item) []Order {
		orders := slices.Clone(item.Orders)
		for n := range orders {
			orders[n].Release = max(1, orders[n].Due-window)
		}
		return orders
	})
}

// WithCapacityFactor returns a copy with every capacity multiplied by factor, unrounded. Overtime stays as it is.
func (in *Instance) WithCapacityFactor(factor float64) *Instance {
	out := *in
	scaled := func(capacity []float64) []float64 {
		capacity = slices.Clone(capacity)
		for t := range capacity {
			capacity[t] *= factor
		}
		return capacity
	}
	out.Capacity, out.Machines = scaled(in.Capacity), slices.Clone(in.Machines)
	for m := range out.Machines {
		out.Machines[m].Capacity = scaled(out.Machines[m].Capacity)
	}
	return &out
}

// Pooled returns the instance for units that are interchangeable between orders. Releases are
// paired with due dates first in, first out, so that no window lies strictly inside another.
// What the initial stock fills is not made, and stays as it is.
func (in *Instance) Pooled() *Instance {
	return in.withOrders(func(item *Item) []Order {
		net, filled := item.splitByStock()
		return mergeOrders(append(pairFirstInFirstOut(net, item.InitialStock), filled...))
	})
}

func (in *Instance) withOrders(change func(*Item) []Order) *Instance {
	out := *in
	out.Items = slices.Clone(in.Items)
	for i := range out.Items {
		out.Items[i].Orders = change(&out.Items[i])
	}
	return &out
}

// pairFirstInFirstOut takes the quantity that was netted off the orders, for the rounding error that it left.
func pairFirstInFirstOut(orders []Order, netted float64) []Order {
	byDue := mergeOrders(orders)
	if !nested(byDue) {
		return byDue
	}
	byRelease := slices.Clone(byDue)
	slices.SortStableFunc(byRelease, func(a, b Order) int { return cmp.Compare(a.Release, b.Release) })
	var paired []Order
	total := netted // a remainder carries the rounding error of all that went before
	for len(byDue) > 0 && len(byRelease) > 0 {
		supply, demand := &byRelease[0], &byDue[0]
		quantity := min(supply.Quantity, demand.Quantity)
		total += quantity
		// A release after the due date can only be left-over rounding error.
		if supply.Release <= demand.Due {
			paired = append(paired, Order{supply.Release, demand.Due, quantity})
		}
		if supply.Quantity -= quantity; supply.Quantity <= crumb*total {
			byRelease = byRelease[1:]
		}
		if demand.Quantity -= quantity; demand.Quantity <= crumb*total {
			byDue = byDue[1:]
		}
	}
	return mergeOrders(paired)
}

// mergeOrders returns one order for each window in use, sorted by due date and then release.
func mergeOrders(orders []Order) []Order {
	sorted := slices.Clone(orders)
	slices.SortStableFunc(sorted, func(a, b Order) int {
		return cmp.Or(cmp.Compare(a.Due, b.Due), cmp.Compare(a.Release, b.Release))
	})
	merged := sorted[:0]
	for _, order := range sorted {
		last := len(merged) - 1
		switch {
		case order.Quantity == 0:
		case last >= 0 && merged[last].Release == order.Release && merged[last].Due == order.Due:
			merged[last].Quantity += order.Quantity
		default:
			merged = append(merged, order)
		}
	}
	return merged
}

func nested(merged []Order) bool {
	return !slices.IsSortedFunc(merged, func(a, b Order) int { return cmp.Compare(a.Release, b.Release) })
}

// HasWindows reports whether some order is released after the first period.
func (it *Item) HasWindows() bool {
	return slices.ContainsFunc(it.Orders, func(order Order) bool { return order.Release > 1 && order.Quantity > 0 })
}

// Nested reports whether one window of what must be produced lies strictly inside another.
func (it *Item) Nested() bool { return nested(it.NetOrders()) }

// NetOrders returns what must be produced: one order for each window, sorted by due date and
// then release, less what the initial stock fills. Among orders due together the stock fills
// the one released last, which is the hardest to make.
func (it *Item) NetOrders() []Order {
	net, _ := it.splitByStock()
	return net
}

func (it *Item) splitByStock() (net, filled []Order) {
	orders := mergeOrders(it.Orders)
	stock := it.InitialStock
	for first := 0; first < len(orders) && stock > 0; {
		end := first
		for end < len(orders) && orders[end].Due == orders[first].Due {
			end++
		}
		for n := end - 1; n >= first; n-- {
			used := min(stock, orders[n].Quantity)
			stock -= used
			filled = append(filled, Order{orders[n].Release, orders[n].Due, used})
			if orders[n].Quantity -= used; used > 0 && orders[n].Quantity <= crumb*it.InitialStock {
				orders[n].Quantity = 0
			}
		}
		first = end
	}
	return slices.DeleteFunc(orders, func(order Order) bool { return order.Quantity == 0 }), filled
}

// Demand returns the quantity due in each period, before initial stock.
func (it *Item) Demand() []float64 {
	demand := make([]float64, len(it.SetupCost))
	for _, order := range it.Orders {
		demand[order.Due-1] += order.Quantity
	}
	return demand
}
