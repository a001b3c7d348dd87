package textbook

import (
	"math"
	"slices"

	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// A finder gives the columns and rows of a matrix their roles.
type finder struct {
	*model.Matrix
	lower, upper   []float64 // by column, with the rows that have one term
	setupOf, lotOf []int     // by column: its partner, or absent
	hasRole        []bool    // by column: it is a lot, a setup or a stock of some cell
	isRead         []bool    // by row: it is a bound, a gate, a balance or a capacity
	holdsAnOption  bool      // a column without a role could lower the cost, were it not held
}

func newFinder(m *model.Matrix) *finder {
	none := slices.Repeat([]int{absent}, len(m.Columns))
	f := &finder{Matrix: m, setupOf: none, lotOf: slices.Clone(none)}
	f.hasRole, f.isRead = make([]bool, len(m.Columns)), make([]bool, len(m.Rows))
	f.lower, f.upper = m.Bounds()
	for k, row := range m.Rows {
		if len(row.Terms) == 1 && row.Terms[0].Coefficient != 0 {
			j, a, b := row.Terms[0].Column, row.Lower/row.Terms[0].Coefficient, row.Upper/row.Terms[0].Coefficient
			f.lower[j], f.upper[j], f.isRead[k] = max(f.lower[j], min(a, b)), min(f.upper[j], max(a, b)), true
		}
	}
	return f
}

func (f *finder) isFixed(column int) bool { return f.lower[column] == f.upper[column] }

func (f *finder) isBinary(column int) bool { return f.Columns[column].Integer && f.upper[column] <= 1 }

// sideOf returns the most that a row's activity, times a sign, may be.
func sideOf(row *mip.Row, sign float64) float64 { return max(sign*row.Lower, sign*row.Upper) }

// findSetups pairs the columns of each gate, such as x <= 100 y. It fails if a column has two partners, or no
// lower bound.
func (f *finder) findSetups() (hasAny bool) {
	for k := range f.Rows {
		row := &f.Rows[k]
		if len(row.Terms) != 2 || row.Lower == row.Upper {
			continue
		}
		lot, setup := row.Terms[0], row.Terms[1].Column
		if f.isBinary(lot.Column) {
			lot, setup = row.Terms[1], lot.Column
		}
		isSwitch := f.isBinary(setup) && f.lower[setup] == 0 && f.upper[setup] == 1
		isQuantity := !f.isBinary(lot.Column) && f.lower[lot.Column] == 0 && lot.Coefficient != 0
		if !isSwitch || !isQuantity || sideOf(row, math.Copysign(1, lot.Coefficient)) != 0 {
			continue
		}
		isAgain := f.lotOf[setup] == lot.Column
		if !isAgain && (f.lotOf[setup] != absent || f.setupOf[lot.Column] != absent) {
			return false
		}
		f.setupOf[lot.Column], f.lotOf[setup], f.isRead[k], hasAny = setup, lot.Column, true, true
	}
	return hasAny && !slices.Contains(f.lower, math.Inf(-1))
}

// leavesNoDecision reports whether the integer columns without a role are of no use, as is a setup that has no lot.
// It follows the search for the rows.
func (f *finder) leavesNoDecision() bool {
	for j, column := range f.Columns {
		if f.hasRole[j] || f.isFixed(j) {
			continue
		}
		f.holdsAnOption = f.holdsAnOption || column.Cost < 0
		rows, _ := f.Entries(j)
		isInFurtherRow := slices.ContainsFunc(rows, func(k int32) bool { return !f.isRead[k] })
		if f.lotOf[j] != absent || f.isBinary(j) && isInFurtherRow {
			return false
		}
	}
	return true
}
