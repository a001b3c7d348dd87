package usermodel

import (
	"fmt"
	"math"
)

// Outside these ranges, HiGHS and CBC call small models optimal or infeasible that are not.
const (
	leastCosts = 1e-4
	// dropped is the size up to which HiGHS takes a coefficient for 0.
	dropped = 1e-9
	// hugeM times a solver's tolerance for an integer is a whole unit.
	hugeM = 1e7
)

// doubt says why a solver's bounds and proofs cannot be believed, or nothing if they can.
func (p *Problem) doubt() string {
	const doubt = "the solver's bounds and proofs are not used, since "
	largestCost := 0.0
	for _, column := range p.MIP.Columns {
		largestCost = max(largestCost, math.Abs(column.Cost))
	}
	if largestCost > 0 && largestCost < leastCosts {
		return doubt + "the costs are near its tolerances; give them in a smaller unit"
	}
	for _, row := range p.MIP.Rows {
		largest, smallest, big := 0.0, math.Inf(1), -1
		for _, term := range row.Terms {
			size := math.Abs(term.Coefficient)
			if largest = max(largest, size); size > 0 {
				smallest = min(smallest, size)
			}
			if p.MIP.Columns[term.Column].Integer && size == largest {
				big = term.Column
			} else if size == largest {
				big = -1
			}
		}
		if largest > 0 && largest <= dropped {
			return fmt.Sprintf("%srow %s has no coefficient above %g; give it in another unit", doubt, row.Name, dropped)
		}
		if big >= 0 && largest >= hugeM && largest >= hugeM*smallest {
			return fmt.Sprintf("%srow %s has the coefficient %g on the integer column %s; use the smallest big-M that is valid", doubt, row.Name, largest, p.MIP.Columns[big].Name)
		}
	}
	return ""
}
