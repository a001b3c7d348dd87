package usermodel

import (
	"fmt"
	"math"

	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// Outside these ranges, solvers call small models optimal or infeasible that are not.
const (
	leastCosts, mostCost = 1e-4, 1e15
	// Solvers take a cost up to lostCost, and HiGHS a coefficient up to lostCoefficient, for 0.
	lostCost, lostCoefficient = 1e-7, 1e-9
	// The widest ratio in a row, where the largest coefficient is on an integer column, and where it is not.
	// A solver's tolerance for an integer, times hugeM, is no longer small.
	hugeM, hugeRatio = 2e6, 1e9
	// unboundedSize stands for the size of a column without a bound.
	unboundedSize = 1e7
)

// doubt says why a solver's bounds and proofs cannot be believed, or nothing if they can.
func (p *Problem) doubt() string {
	reason := doubtOfCosts(p.MIP)
	for k := 0; k < len(p.MIP.Rows) && reason == ""; k++ {
		reason = doubtOfRow(p.MIP, &p.MIP.Rows[k])
	}
	if reason == "" {
		return ""
	}
	return "the solver's bounds and proofs are not used, since " + reason
}

// matters reports whether a column can be so large that a lost number on it would show.
func matters(number float64, column *mip.Column) bool {
	size := max(math.Abs(column.Lower), math.Abs(column.Upper))
	if math.IsInf(size, 0) {
		size = unboundedSize
	}
	return math.Abs(number)*size > Tolerance
}

func doubtOfCosts(model *mip.Model) string {
	largest := 0.0
	for j := range model.Columns {
		column := &model.Columns[j]
		size := math.Abs(column.Cost)
		if largest = max(largest, size); column.Lower != column.Upper && (size > mostCost || size <= lostCost && matters(size, column)) {
			return fmt.Sprintf("column %s has the cost %g; give it in another unit", column.Name, column.Cost)
		}
	}
	if largest > 0 && largest < leastCosts {
		return "the costs are near its tolerances; give them in a smaller unit"
	}
	return ""
}

func doubtOfRow(model *mip.Model, row *mip.Row) string {
	var largest mip.Term
	smallest := math.Inf(1)
	for _, term := range row.Terms {
		size := math.Abs(term.Coefficient)
		if size > math.Abs(largest.Coefficient) {
			largest = term
		}
		if size > lostCoefficient {
			smallest = min(smallest, size)
		} else if column := &model.Columns[term.Column]; matters(size, column) {
			return fmt.Sprintf("row %s has the coefficient %g on column %s; give that in another unit, or leave it out", row.Name, term.Coefficient, column.Name)
		}
	}
	tooBig := float64(hugeM)
	if row.Lower != math.Trunc(row.Lower) || row.Upper != math.Trunc(row.Upper) {
		tooBig /= 10 // less than a unit counts here
	}
	switch column, ratio := &model.Columns[largest.Column], math.Abs(largest.Coefficient)/max(1, smallest); {
	case column.Integer && ratio >= tooBig:
		return fmt.Sprintf("row %s has the coefficient %g on the integer column %s; use the smallest big-M that is valid", row.Name, largest.Coefficient, column.Name)
	case ratio >= hugeRatio:
		return fmt.Sprintf("row %s has the coefficient %g on column %s; give that in another unit", row.Name, largest.Coefficient, column.Name)
	}
	return ""
}

// integrality asks for a tolerance under which no big-M lets more than a hundredth through, if HiGHS's own
// would. Below tightest it gives false optima. CBC is no better with a tighter one.
func (p *Problem) integrality() float64 {
	const bigM, leak, tightest = 1e5, 1e-2, 1e-8
	largest := 0.0
	for _, j := range p.columns {
		_, coefficients := p.Matrix.Entries(j)
		for _, coefficient := range coefficients {
			largest = max(largest, math.Abs(coefficient))
		}
	}
	if largest < bigM {
		return 0
	}
	return max(tightest, leak/largest)
}
