package modeltext

import "github.com/relaxfix/relaxfix/modelgen/mip"

// ByColumn returns the model's matrix by columns: the entries of column j are
// rows[start[j]:start[j+1]] and the same part of coefficients.
func ByColumn(m *mip.Model) (start, rows []int32, coefficients []float64) {
	start = make([]int32, len(m.Columns)+2)
	for r := range m.Rows {
		for _, term := range m.Rows[r].Terms {
			start[term.Column+2]++
		}
	}
	for j := 2; j < len(start); j++ {
		start[j] += start[j-1]
	}
	rows = make([]int32, start[len(start)-1])
	coefficients = make([]float64, len(rows))
	for r := range m.Rows {
		for _, term := range m.Rows[r].Terms {
			next := &start[term.Column+1]
			rows[*next], coefficients[*next] = int32(r), term.Coefficient
			*next++
		}
	}
	return start[:len(m.Columns)+1], rows, coefficients
}
