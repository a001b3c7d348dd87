package propagate

import (
	"math"
	"slices"
	"testing"

	"github.com/relaxfix/relaxfix/modelgen/mip"
)

func TestCliquesThatDemandAColumnGetTheirCheapestFirst(t *testing.T) {
	m := &mip.Model{}
	for _, cost := range []float64{3, 1, 2, 5, 4, 0, 0} {
		m.Columns = append(m.Columns, mip.Column{Cost: cost, Upper: 1, Integer: true})
	}
	addRow := func(lower, upper float64, columns ...int) {
		row := mip.Row{Lower: lower, Upper: upper}
		for _, j := range columns {
			row.Terms = append(row.Terms, mip.Term{Column: j, Coefficient: 1})
		}
		m.Rows = append(m.Rows, row)
	}
	addRow(math.Inf(-1), 1, 1, 4, 5)
	addRow(1, 1, 0, 1, 2)
	addRow(1, 1, 3, 4)
	addRow(math.Inf(-1), 2, 0, 5, 6)
	order, s := CliqueOrder(m), NewSearch(m, false)
	if !slices.Equal(order, []int{4, 3, 1, 2, 0, 5}) {
		t.Errorf("the order is %v", order)
	}
	s.AimInOrder(order, 1)
	if !s.Run(1000) || s.Conflicts > 0 || !slices.Equal(s.Point(nil), []float64{0, 0, 1, 0, 1, 0, 0}) {
		t.Errorf("got %v after %d conflicts", s.Point(nil), s.Conflicts)
	}
}
