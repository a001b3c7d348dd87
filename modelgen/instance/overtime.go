package instance

func (c *checker) priceOvertime(m, t int, needed float64) {
	machine := &c.machines[m]
	if beyond := needed - machine.Capacity[t]; machine.OvertimeCost != nil && beyond > crumb*needed {
		c.Loads[m].Overtime[t] = beyond
		c.Costs.Overtime += machine.OvertimeCost[t] * beyond
	}
}
