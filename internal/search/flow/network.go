package flow

import (
	"math"
	"slices"

	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// longestBalance is the most terms of a row that a path may use.
const longestBalance = 60

// A network is a matrix read as flows. Each column counts from its lower bound.
type network struct {
	*model.Matrix
	// A gate is a list of integer columns, and lets nothing through while they are all 0.
	gates    [][][]int  // by column
	balances []*balance // by row; nil for a row that is none
	makers   []*scaled  // by gated column: the balance that it supplies, which others then draw on
}

// A balance has the sides of a row in which something flows, less its activity at the columns' lower bounds.
type balance struct {
	lower, upper float64
	taken        float64 // the size of the terms of that activity
}

// A scaled is a row times a factor, read as "what flows in, less what flows out, is at least the demand".
type scaled struct {
	row    int
	factor float64
}

// newNetwork returns nil if no column has a gate.
func newNetwork(m *model.Matrix) *network {
	n := &network{Matrix: m, gates: make([][][]int, len(m.Columns)), balances: make([]*balance, len(m.Rows))}
	isGate := make([]bool, len(m.Rows))
	for range 2 { // the second time, a gate may lie behind a continuous column
		for k := range m.Rows {
			isGate[k] = isGate[k] || n.addGate(&m.Rows[k])
		}
	}
	if !slices.ContainsFunc(n.gates, func(gates [][]int) bool { return gates != nil }) {
		return nil
	}
	for k := range m.Rows {
		if !isGate[k] {
			n.balances[k] = n.balanceOf(&m.Rows[k])
		}
	}
	n.findMakers()
	return n
}

// addGate takes a row such as x1 + x2 <= 100 y1 + 50 y2, and reports whether the row is of that kind.
func (n *network) addGate(row *mip.Row) bool {
	sign := 1.0
	if row.Lower == 0 && row.Upper != 0 {
		sign = -1
	} else if row.Upper != 0 {
		return false
	}
	var gate, flows []int
	isEquation := row.Lower == row.Upper
	for _, term := range row.Terms {
		switch j, opens := term.Column, sign*term.Coefficient < 0; {
		case n.Columns[j].Lower < 0:
			return false
		case !opens && term.Coefficient != 0 && n.isFlow(j):
			flows = append(flows, j)
		case !opens:
		case n.Columns[j].Integer && (!isEquation || !n.isFlow(j)):
			gate = append(gate, j)
		case n.gates[j] != nil && !isEquation:
			gate = append(gate, n.gates[j][0]...)
		default:
			return false
		}
	}
	if gate == nil {
		return false
	}
	for _, j := range flows {
		n.gates[j] = append(n.gates[j], gate)
	}
	return true
}

// isFlow reports whether a column is a quantity, which may be a whole one.
func (n *network) isFlow(column int) bool {
	return !n.Columns[column].Integer || n.Columns[column].Upper > 1
}

func (n *network) balanceOf(row *mip.Row) *balance {
	least, taken, hasFlow := 0.0, 0.0, false
	for _, term := range row.Terms {
		part := term.Coefficient * n.Columns[term.Column].Lower
		least, taken, hasFlow = least+part, taken+math.Abs(part), hasFlow || n.isFlow(term.Column)
	}
	if !hasFlow || len(row.Terms) > longestBalance || math.IsInf(least, 0) || math.IsNaN(least) {
		return nil
	}
	return &balance{row.Lower - least, row.Upper - least, taken}
}

// demandOf is minus infinity if the row has no such side.
func (n *network) demandOf(s scaled) float64 {
	b := n.balances[s.row]
	if b == nil || s.factor == 0 || math.IsInf(s.factor, 0) {
		return math.Inf(-1)
	}
	return min(s.factor*b.lower, s.factor*b.upper)
}

// doubtOf returns how much of a balance's demand may be rounding error, or may go unmet in a solution that passes.
func (n *network) doubtOf(s scaled) float64 {
	return model.Tolerance * (math.Abs(n.demandOf(s)) + math.Abs(s.factor)*(1+n.balances[s.row].taken))
}

// findMakers goes down the bill of materials. It starts at the rows whose gated columns all flow in, as those of end
// products do. Any other row that has such a column is a component's, from which the column flows out.
func (n *network) findMakers() {
	var queue []scaled
	isSeen := make([]bool, len(n.Rows))
	visit := func(s scaled) {
		if !isSeen[s.row] && !math.IsInf(n.demandOf(s), -1) {
			queue, isSeen[s.row] = append(queue, s), true
		}
	}
	for k := range n.Rows {
		for _, s := range []scaled{{k, 1}, {k, -1}} {
			isGatedOutflow := func(t mip.Term) bool { return n.gates[t.Column] != nil && s.factor*t.Coefficient < 0 }
			if n.demandOf(s) >= 0 && !slices.ContainsFunc(n.Rows[k].Terms, isGatedOutflow) {
				visit(s)
			}
		}
	}
	n.makers = make([]*scaled, len(n.Columns))
	for ; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		for _, term := range n.Rows[s.row].Terms {
			if j := term.Column; n.gates[j] != nil && n.makers[j] == nil && s.factor*term.Coefficient > 0 {
				n.makers[j] = &scaled{s.row, 1 / term.Coefficient}
				rows, coefficients := n.Entries(j)
				for at, k := range rows {
					if n.Rows[k].Lower == n.Rows[k].Upper || n.demandOf(scaled{int(k), -coefficients[at]}) >= 0 {
						visit(scaled{int(k), -coefficients[at]})
					}
				}
			}
		}
	}
}
