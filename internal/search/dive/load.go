package dive

import (
	"math"
	"slices"

	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// Loads returns by column how much continuous columns lean on its fraction: what rounding it down would violate their
// rows by, in its own unit. A unit that runs has a load. The variable that shuts it down has none, and should follow.
func Loads(m *mip.Model, point []float64) []float64 {
	const noise = 1e-3
	loads := make([]float64, len(point))
	isContinuous := func(term mip.Term) bool { return !m.Columns[term.Column].Integer }
	for _, row := range m.Rows {
		if !slices.ContainsFunc(row.Terms, isContinuous) {
			continue
		}
		activity := model.Activity(row, point)
		for _, term := range row.Terms {
			if value := point[term.Column]; !isContinuous(term) && IsFractional(value) {
				after := activity - term.Coefficient*fractionOf(value)
				excess := max(after-row.Upper, row.Lower-after) / math.Abs(term.Coefficient)
				if excess > noise*fractionOf(value) {
					loads[term.Column] += excess
				}
			}
		}
	}
	return loads
}
