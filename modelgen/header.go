package modelgen

import (
	"fmt"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// stateSymbols has the character for each State in the header's grid.
const stateSymbols = "?~01"

// header returns the comment that lets a model file be understood alone.
func header(in *instance.Instance, spec Spec, form formulation) []string {
	periods := in.Periods()
	title := spec.Title
	if title == "" {
		title = "Lot sizing with setup times and production time windows"
	}
	var count [len(stateSymbols)]int
	for _, state := range spec.Setups {
		count[state]++
	}
	lines := []string{
		title,
		fmt.Sprintf("Instance %q: %s, %s, %s formulation",
			in.Name, number.Count(len(in.Items), "item"), number.Count(periods, "period"), spec.Formulation),
		fmt.Sprintf("Setups: %d integer, %d relaxed, %d fixed on, %d fixed off", count[Integer], count[Relaxed], count[FixedOn], count[FixedOff]),
		"",
		"y_i_t          setup of item i in period t",
	}
	lines = append(lines, form.legend()...)
	lines = append(lines, "capacity_t     time used in period t")
	if spec.OverrunPrice > 0 {
		lines = append(lines, "over_t         time beyond the capacity of period t, at a price")
	}
	lines = append(lines, "constant       if present: fixed to 1, carries the cost of what is settled")
	if !spec.Full && count[FixedOn]+count[FixedOff] > 0 {
		lines = append(lines, "Fixed setups are left out, and the time that they settle is taken off the capacities.")
	}
	if len(spec.Held) > 0 {
		lines = append(lines, fmt.Sprintf("%s not listed below keep their production and are left out too.", number.Count(len(spec.Held), "item")))
	}
	lines = append(lines, "", "Setups by item, first period on the left: ? integer, ~ relaxed, 1 fixed on, 0 fixed off")
	grid := make([]byte, periods)
	for i := range in.Items {
		if _, held := spec.Held[i]; held {
			continue
		}
		for t := range grid {
			grid[t] = stateSymbols[spec.Setups[i*periods+t]]
		}
		lines = append(lines, fmt.Sprintf("%s  item %d = %q", grid, i+1, in.Items[i].Name))
	}
	for t, name := range in.PeriodNames {
		lines = append(lines, fmt.Sprintf("period %d = %q", t+1, name))
	}
	return lines
}
