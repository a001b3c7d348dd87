package instance

import (
	"fmt"
	"math"
)

func (it *Item) validateLeadTime() error {
	if it.LeadTime < 0 || it.LeadTime > MaxPeriods {
		return fmt.Errorf("the lead time %d is not from 0 to %d", it.LeadTime, MaxPeriods)
	}
	return nil
}

// arrivals returns what enters the stock in each period. What is no number is reported elsewhere.
func (c *itemChecker) arrivals() []float64 {
	arrivals := c.series()
	for t, made := range c.plan.Production[c.index] {
		switch {
		case math.IsNaN(made) || math.IsInf(made, 0):
		case t+c.LeadTime < c.periods:
			arrivals[t+c.LeadTime] = made
		case c.exceeds(made, 0):
			c.report("lead_time", t, made, "makes %s that would arrive after the horizon")
		}
	}
	return arrivals
}
