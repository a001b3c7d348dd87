package instance

import (
	"fmt"
	"slices"
)

func (it *Item) space() float64 {
	if it.Space == nil {
		return 1
	}
	return *it.Space
}

func (c *checker) checkStorage() {
	for t, room := range c.in.Storage {
		taken, floor := 0.0, slices.Max(c.in.Storage)
		for i := range c.in.Items {
			taken += c.in.Items[i].space() * max(0, c.Stock[i][t])
			floor = max(floor, c.in.Items[i].space())
		}
		if taken-room > planTolerance*max(min(1, floor), room) {
			message := fmt.Sprintf("the stock takes %s of space and there is %s", brief(taken), brief(room))
			c.Violations = append(c.Violations, Violation{Rule: "storage", Period: c.in.PeriodName(t + 1), Amount: taken - room, Message: message})
		}
	}
}
