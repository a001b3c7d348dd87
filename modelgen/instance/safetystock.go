package instance

func (c *itemChecker) checkSafetyStock() {
	if c.SafetyStock != nil && c.ShortfallCost != nil {
		c.Shortfall[c.index] = c.series()
	}
	for t, least := range c.SafetyStock {
		below := max(0, least-max(0, c.Stock[c.index][t]))
		if c.ShortfallCost != nil {
			c.Shortfall[c.index][t] = below
			c.Costs.Shortfall += c.ShortfallCost[t] * below
		} else if c.exceeds(below, least) {
			c.report("safety_stock", t, below, "is %s below its safety stock of "+brief(least))
		}
	}
}
