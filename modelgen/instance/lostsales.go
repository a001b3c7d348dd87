package instance

import "slices"

func (c *itemChecker) priceLostSales(lost []float64) {
	if c.LostSaleCost != nil {
		c.LostSales[c.index] = c.series()
	}
	for t, dropped := range lost {
		switch {
		case c.exceeds(-dropped, 0):
			c.report("quantity", t, dropped, "lost sales are %s")
		case c.LostSaleCost != nil:
			c.LostSales[c.index][t] = max(0, dropped)
			c.Costs.LostSales += c.LostSaleCost[t] * max(0, dropped)
		case c.exceeds(dropped, 0):
			c.report("lost_sale_cost", t, dropped, "drops %s, but has no lost sale cost")
		}
	}
}

// withoutLost takes a quantity off the orders of one period, from the last of them.
func (c *itemChecker) withoutLost(due []Order, t int, lost float64) []Order {
	kept, left := slices.Clone(due), max(0, lost)
	for n := len(kept) - 1; n >= 0; n-- {
		part := min(left, kept[n].Quantity)
		kept[n].Quantity, left = kept[n].Quantity-part, left-part
	}
	if c.exceeds(left, lost) {
		c.report("lost_sale_cost", t, left, "drops %s more than there is to drop")
	}
	return kept
}
