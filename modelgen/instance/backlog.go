package instance

func (c *itemChecker) priceBacklog(backlog []float64) {
	if c.BacklogCost != nil {
		c.Backlog[c.index] = c.series()
	}
	for t, overdue := range backlog {
		switch {
		case c.exceeds(-overdue, 0):
			c.report("quantity", t, overdue, "backlog is %s")
		case c.BacklogCost == nil:
			if c.exceeds(overdue, 0) {
				c.report("backlog_cost", t, overdue, "is late with %s, but has no backlog cost")
			}
		case t == c.periods-1 && c.exceeds(overdue, c.largestQuantity()):
			c.report("backlog_cost", t, overdue, "still owes %s at the end of the horizon")
			fallthrough
		default:
			c.Backlog[c.index][t] = max(0, overdue)
			c.Costs.Backlog += c.BacklogCost[t] * max(0, overdue)
		}
	}
}
