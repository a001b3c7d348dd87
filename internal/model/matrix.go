package model

import (
	"math"

	"github.com/relaxfix/relaxfix/internal/format/modeltext"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// A Matrix is a model that can be walked by columns too.
type Matrix struct {
	*mip.Model
	start, rows  []int32
	coefficients []float64
}

// NewMatrix indexes a model, which must not change afterwards.
func NewMatrix(model *mip.Model) *Matrix {
	m := &Matrix{Model: model}
	m.start, m.rows, m.coefficients = modeltext.ByColumn(model)
	return m
}

// Entries returns the rows that a column is in, and its coefficients there.
func (m *Matrix) Entries(column int) (rows []int32, coefficients []float64) {
	first, last := m.start[column], m.start[column+1]
	return m.rows[first:last], m.coefficients[first:last]
}

// Nonzeros counts the entries.
func (m *Matrix) Nonzeros() int { return len(m.rows) }

// Bounds returns new lists of the columns' bounds, whole for integers.
func (m *Matrix) Bounds() (lower, upper []float64) {
	lower, upper = make([]float64, len(m.Columns)), make([]float64, len(m.Columns))
	for j := range m.Columns {
		lower[j], upper[j] = modeltext.Bounds(&m.Columns[j])
	}
	return lower, upper
}

// leastCost returns the cost of the best corner of the bounds, which may be minus infinity.
func (m *Matrix) leastCost() float64 {
	least := 0.0
	for _, column := range m.Columns {
		if column.Cost != 0 {
			least += math.Min(column.Cost*column.Lower, column.Cost*column.Upper)
		}
	}
	return least
}

// Activity returns the sum of a row's terms at a point.
func Activity(row mip.Row, point []float64) (sum float64) {
	for _, term := range row.Terms {
		sum += term.Coefficient * point[term.Column]
	}
	return sum
}
