package instance

import (
	"fmt"
	"slices"
)

// A lotAt is a lot on one machine, with its item's setups there.
type lotAt struct {
	item, t int
	made    float64
	setups  []bool
}

// checkCarryOver follows each lot without a setup back to the one that it needs.
func (c *checker) checkCarryOver(m int) {
	for _, lot := range c.unready[m] {
		if cause := c.carry(m, lot); cause != "" {
			message := fmt.Sprintf("makes %s without a setup, and none can be carried over: %s", brief(lot.made), cause)
			c.Violations = append(c.Violations, Violation{"carry_over", c.in.Items[lot.item].Name, c.in.PeriodName(lot.t + 1), lot.made, message, c.machines[m].Name})
		}
	}
}

// carry claims the ends of periods that a lot's setup must cross, or says why it cannot.
func (c *checker) carry(m int, lot lotAt) (cause string) {
	first := lot.t // the first period that it is carried into
	for first > 0 && !c.hasSetup[m][first-1] {
		first--
	}
	crossed := c.Loads[m].Carried[first : lot.t+1]
	taken := slices.IndexFunc(crossed, func(item int) bool { return item >= 0 && item != lot.item })
	switch {
	case first == 0 && c.machines[m].InitialSetup != c.in.Items[lot.item].Name:
		return "the machine does not start with it"
	case first > 0 && !lot.setups[first-1]:
		return "the setups of period " + c.in.PeriodName(first) + " are for other items"
	case taken >= 0:
		return fmt.Sprintf("that of %q is carried into period %s", c.in.Items[crossed[taken]].Name, c.in.PeriodName(first+taken+1))
	}
	for k := range crossed {
		crossed[k] = lot.item
	}
	return ""
}
