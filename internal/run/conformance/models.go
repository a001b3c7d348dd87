package conformance

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

var inf = math.Inf(1)

func column(cost, lower, upper float64, integer bool) mip.Column {
	return mip.Column{Cost: cost, Lower: lower, Upper: upper, Integer: integer}
}

func row(lower, upper float64, coefficients ...float64) mip.Row {
	r := mip.Row{Lower: lower, Upper: upper}
	for j, coefficient := range coefficients {
		if coefficient != 0 {
			r.Terms = append(r.Terms, mip.Term{Column: j, Coefficient: coefficient})
		}
	}
	return r
}

func model(columns []mip.Column, rows ...mip.Row) *mip.Model {
	m := &mip.Model{Columns: columns, Rows: rows, Comments: []string{"a comment\nEnd\nENDATA, café"}}
	for j := range columns {
		columns[j].Name = fmt.Sprint("x", j)
	}
	for r := range rows {
		rows[r].Name = fmt.Sprint("r", r)
	}
	return m
}

// Small has the optimum 8.
func Small() *mip.Model {
	return model([]mip.Column{column(2, 0, inf, true), column(3, 0, inf, true)}, row(11, inf, 3, 4))
}

// marketSplit is far too hard to solve in a test. With slack a point is easy to find, and without it none is.
func marketSplit(slack bool) *mip.Model {
	const rows, items = 6, 50
	random := rand.New(rand.NewPCG(1, 0))
	var columns []mip.Column
	for range items {
		columns = append(columns, column(0, 0, 1, true))
	}
	var all []mip.Row
	for range rows {
		weights, total := make([]float64, len(columns)), 0.0
		for j := range items {
			weights[j] = float64(random.IntN(100))
			total += weights[j]
		}
		if slack {
			columns, weights = append(columns, column(1, 0, inf, false), column(1, 0, inf, false)), append(weights, 1, -1)
		}
		all = append(all, row(math.Floor(total/2), math.Floor(total/2), weights...))
	}
	return model(columns, all...)
}

// A known is a model with its answer.
type known struct {
	model     *mip.Model
	stop      solver.Stop
	objective float64
}

func knownAnswers() map[string]known {
	sparse, weights := make([]mip.Column, 400), make([]float64, 400)
	for j := range sparse {
		sparse[j], weights[j] = column(float64(500-j), 0, 1, true), 1
	}
	return map[string]known{
		"general integers":             {Small(), solver.Optimal, 8},
		"a linear model":               {model([]mip.Column{column(2, 0, inf, false), column(3, 0, inf, false)}, row(11, inf, 4, 4)), solver.Optimal, 5.5},
		"fixed binaries":               {model([]mip.Column{column(5, 1, 1, true), column(-7, 0, 0, true), column(1, 0, 1, true)}, row(2, inf, 1, 1, 1)), solver.Optimal, 6},
		"a constant, and nine digits":  {model([]mip.Column{column(1, 0, inf, false), column(100, 1, 1, false), column(1, 0, 1, true)}, row(123456789.25, inf, 1)), solver.Optimal, 123456889.25},
		"negative and free bounds":     {model([]mip.Column{column(-1, -inf, -2, true), column(1, -inf, inf, false), column(1, -5, -1, false)}, row(-4, inf, 0, 1), row(-inf, 0, 1, 0, 1)), solver.Optimal, -7},
		"an integer without a top":     {model([]mip.Column{column(-1, 2, inf, true)}, row(-inf, 7.5, 1)), solver.Optimal, -7},
		"a fractional integer bound":   {model([]mip.Column{column(-1, 0, 1.5, true)}, row(-inf, 9, 1)), solver.Optimal, -1},
		"ranged rows":                  {model([]mip.Column{column(1, 0, 9, true), column(-1, 0, 9, true)}, row(3, 9, 2), row(3, 9, 0, 2)), solver.Optimal, -2},
		"an empty row, a loose column": {model([]mip.Column{column(1, 0, 9, true), column(0, 0, 1, true)}, row(-inf, 3), row(2, inf, 1)), solver.Optimal, 2},
		"mostly zeros in a long row":   {model(sparse, row(2, inf, weights...)), solver.Optimal, 203},
		"no rows":                      {model([]mip.Column{column(-2, 0, 3.5, true)}), solver.Optimal, -6},
		"no columns":                   {model(nil), solver.Optimal, 0},
		"crossed bounds":               {model([]mip.Column{column(1, 2, 1, false)}, row(0, inf, 1)), solver.Infeasible, 0},
		"an infeasible relaxation":     {model([]mip.Column{column(1, 0, 1, true), column(1, 0, 1, true)}, row(3, inf, 1, 1)), solver.Infeasible, 0},
		"an infeasible linear model":   {model([]mip.Column{column(1, 0, 1, false), column(1, 0, 1, false)}, row(3, inf, 1, 1)), solver.Infeasible, 0},
		"no integer point":             {model([]mip.Column{column(1, 0, 5, true), column(1, 0, 5, true)}, row(3, 3, 2, 2)), solver.Infeasible, 0},
		"no integer point, by bounds":  {model([]mip.Column{column(1, 0, inf, false), column(1, 0, 1, true)}, row(2, inf, 1), row(-inf, 0, 1, -10), row(-inf, 8, 1, 9)), solver.Infeasible, 0},
		"unbounded":                    {model([]mip.Column{column(-1, 0, inf, false), column(0, 0, 1, true)}, row(1, inf, 1, 1)), solver.Unbounded, 0},
		"an unbounded linear model":    {model([]mip.Column{column(-1, 0, inf, false), column(0, 0, 1, false)}, row(1, inf, 1, 1)), solver.Unbounded, 0},
	}
}

// covering is too large to solve within milliseconds, and has points.
func covering() *mip.Model {
	random := rand.New(rand.NewPCG(2, 0))
	columns, rows := make([]mip.Column, 400), make([]mip.Row, 300)
	for j := range columns {
		columns[j] = column(float64(1+random.IntN(50)), 0, 1, true)
	}
	for r := range rows {
		weights := make([]float64, len(columns))
		for range 30 {
			weights[random.IntN(len(weights))] = float64(1 + random.IntN(9))
		}
		rows[r] = row(20, inf, weights...)
	}
	return model(columns, rows...)
}
