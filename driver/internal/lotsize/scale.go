package lotsize

import (
	"fmt"
	"slices"

	"github.com/relaxfix/relaxfix/modelgen"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// Outside these ranges, HiGHS and CBC call small models optimal or infeasible that are not.
const (
	leastCosts = 0.01
	// The aggregate formulation has quantities as columns, and an item's whole demand as a coefficient.
	leastDemand, mostDemand = 1e-2, 1e7
	mostCost                = 1e6
)

// doubtOfScale says why a solver's bounds and proofs cannot be believed, or nothing if they can.
func doubtOfScale(in *instance.Instance, formulation modelgen.Formulation) string {
	const doubt = "the solver's bounds and proofs are not used, since "
	costs := 0.0
	for i := range in.Items {
		item, demand := &in.Items[i], 0.0
		for _, order := range item.Orders {
			demand += order.Quantity
		}
		setup, unit := slices.Max(item.SetupCost), max(slices.Max(item.HoldingCost), slices.Max(item.ProductionCost))
		costs += setup + demand*unit
		if formulation == modelgen.Aggregate && (demand > mostDemand || demand > 0 && demand < leastDemand || max(setup, unit) > mostCost) {
			return fmt.Sprintf("%sitem %q has a demand of %g and costs up to %g; use other units, or the facility formulation", doubt, item.Name, demand, max(setup, unit))
		}
	}
	if costs > 0 && costs < leastCosts {
		return doubt + "the costs are near its tolerances; give them in a smaller unit"
	}
	return ""
}
