package planfile

import (
	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// names are an instance's, in its own order.
type names struct{ items, periods, machines []string }

func namesOf(in *instance.Instance) (n names) {
	for i := range in.Items {
		n.items = append(n.items, in.Items[i].Name)
	}
	for t := range in.Periods() {
		n.periods = append(n.periods, in.PeriodName(t+1))
	}
	for _, machine := range in.AllMachines() {
		n.machines = append(n.machines, machine.Name)
	}
	return n
}

// spelt returns the names as a table is to have them.
func (n names) spelt() names {
	return names{sheet.Spellings(n.items), sheet.Spellings(n.periods), sheet.Spellings(n.machines)}
}
