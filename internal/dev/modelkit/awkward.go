package modelkit

import (
	"math"

	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// Awkward returns a model with each kind of bound and row that solvers would read differently if it were written naively.
func Awkward() *mip.Model {
	none := math.Inf(1)
	return &mip.Model{
		Comments: []string{"two\nlines"},
		Columns: []mip.Column{
			{Name: "plain", Cost: 0.1, Upper: none}, {Name: "count", Integer: true, Upper: none}, {Name: "fixed", Lower: 2, Upper: 2},
			{Name: "loose", Cost: -1, Lower: -none, Upper: none}, {Name: "below", Lower: -none, Upper: -3}, {Name: "flag", Integer: true, Lower: -0.5, Upper: 1.5},
		},
		Rows: []mip.Row{
			{Name: "range", Terms: []mip.Term{{Column: 0, Coefficient: 1}, {Column: 1, Coefficient: -2.5}}, Lower: 1, Upper: 4},
			{Name: "equal", Terms: []mip.Term{{Column: 3, Coefficient: 1.0 / 3}}}, {Name: "empty", Lower: -none, Upper: 7},
		},
	}
}
