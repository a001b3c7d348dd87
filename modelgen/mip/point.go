package mip

import (
	"fmt"
	"math"

	"github.com/relaxfix/relaxfix/internal/base/number"
)

// Objective returns the cost of a point, which has one value for each column.
func (m *Model) Objective(point []float64) float64 {
	sum := 0.0
	for j := range m.Columns {
		sum += m.Columns[j].Cost * point[j]
	}
	return sum
}

// Check reports the first bound, integrality or row that the point breaks by more than the
// tolerance. For a bound or a row, the tolerance is relative to the largest term, from a size of 1
// up to 10,000. The term of an integer column at a whole value does not count, so a big-M buys none.
func (m *Model) Check(point []float64, tolerance float64) error {
	if len(point) != len(m.Columns) {
		return fmt.Errorf("the point has %d values for %d columns", len(point), len(m.Columns))
	}
	for j, value := range point {
		column := &m.Columns[j]
		var own number.Sum
		if own.Add(1, value, column.Integer); !own.Within(column.Lower, column.Upper, tolerance) {
			return fmt.Errorf("column %s is %v, outside %v to %v", column.Name, value, column.Lower, column.Upper)
		}
		if column.Integer && math.Abs(value-math.Round(value)) > tolerance {
			return fmt.Errorf("integer column %s is %v", column.Name, value)
		}
	}
	for r := range m.Rows {
		row := &m.Rows[r]
		var sum number.Sum
		for _, term := range row.Terms {
			sum.Add(term.Coefficient, point[term.Column], m.Columns[term.Column].Integer)
		}
		if !sum.Within(row.Lower, row.Upper, tolerance) {
			return fmt.Errorf("row %s is %v, outside %v to %v", row.Name, sum.Value, row.Lower, row.Upper)
		}
	}
	return nil
}
