package flow

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/dev/runkit"
	"github.com/relaxfix/relaxfix/internal/format/modeltext"
	"github.com/relaxfix/relaxfix/internal/matrix/rational"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

var inf = math.Inf(1)

func never() bool { return false }

type draft struct{ mip.Model }

func (d *draft) column(cost, upper float64, integer bool) int {
	d.Columns = append(d.Columns, mip.Column{Cost: cost, Upper: upper, Integer: integer})
	return len(d.Columns) - 1
}

func (d *draft) row(lower, upper float64, terms ...mip.Term) {
	d.Rows = append(d.Rows, mip.Row{Lower: lower, Upper: upper, Terms: terms})
}

func times(coefficient float64, column int) mip.Term {
	return mip.Term{Column: column, Coefficient: coefficient}
}

// tangle is a tiny network with all that the separator has a rule for, and rows that only look like such a rule.
func tangle(random *rand.Rand) *mip.Model {
	d, balances := &draft{}, make([][]mip.Term, 2+random.IntN(3))
	whole := func(most int) float64 { return float64(random.IntN(most + 1)) }
	switches := []int{d.column(0, 1, true), d.column(0, 1, true), d.column(0, 1+whole(1), true)}
	var flows []int
	for range 2*len(balances) + 1 {
		j, ends := d.column(0, 4+whole(8), random.IntN(8) == 0), random.Perm(len(balances))
		if random.IntN(8) == 0 {
			d.Columns[j].Lower = whole(4) - 2
		}
		balances[ends[0]] = append(balances[ends[0]], times(1+whole(2)*whole(1), j))
		for _, from := range ends[1:min(len(ends), 1+random.IntN(3))] {
			balances[from] = append(balances[from], times(-1-whole(1), j))
		}
		gate := []mip.Term{times(1, j)}
		for _, k := range random.Perm(len(switches))[:1+random.IntN(2)] {
			gate = append(gate, times(-20, switches[k]))
		}
		switch kind := random.IntN(8); {
		case kind < 3:
			d.row(-inf, 0, gate...)
		case kind == 3 && flows != nil:
			d.row(0, inf, times(-1, j), times(20, flows[random.IntN(len(flows))]))
		case kind == 4:
			d.row(-inf, whole(1), gate...)
		}
		flows = append(flows, j)
	}
	for _, terms := range balances {
		if random.IntN(4) == 0 {
			terms = append(terms, times(whole(12)-3, switches[random.IntN(len(switches))]))
		}
		sign, demand := 1-2*whole(1), whole(6)-1
		for k := range terms {
			terms[k].Coefficient *= sign
		}
		far := []float64{demand, demand, demand + 2, inf}[random.IntN(4)]
		d.row(min(sign*demand, sign*far), max(sign*demand, sign*far), terms...)
	}
	return &d.Model
}

func TestEveryCutIsViolatedByItsPointAndByNoSolution(t *testing.T) {
	checked := 0
	for seed := range 600 {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		m := tangle(random)
		s, point := New(model.NewMatrix(m)), make([]float64, len(m.Columns))
		if s == nil {
			continue
		}
		for j, column := range m.Columns {
			point[j] = column.Lower + math.Pow(random.Float64(), 4)*(column.Upper-column.Lower)
		}
		for _, cut := range s.Cuts(point, never) {
			least := &mip.Model{Columns: slices.Clone(m.Columns), Rows: m.Rows}
			for _, term := range cut.Terms {
				least.Columns[term.Column].Cost += term.Coefficient
			}
			outcome, solution := rational.Solve(least)
			if outcome == rational.Optimal {
				checked++
			}
			if least.Objective(point) >= cut.Lower {
				t.Errorf("seed %d: the point meets %+v", seed, cut)
			} else if outcome == rational.Optimal && least.Objective(solution) < cut.Lower-1e-9 {
				t.Errorf("seed %d: %+v cuts off the solution %v", seed, cut, solution)
			}
		}
	}
	if checked < 300 {
		t.Errorf("only %d cuts were checked", checked)
	}
}

// chain has items without a capacity, each of which is made from two of the next.
func chain(levels int, hasBacklog, isWhole, isIndirect bool) *mip.Model {
	d, demands := &draft{}, []float64{30, 70, 20, 0, 60, 90, 10, 40}
	var users []int
	for level := range levels {
		var made []int
		var carried []mip.Term
		for period, demand := range demands {
			x, y := d.column(0, 1e4, isWhole), d.column(150+100*float64(level), 1, true)
			if isIndirect {
				state := d.column(0, 1, false)
				d.row(-inf, 0, times(1, x), times(-1e4, state))
				d.row(-inf, 0, times(1, state), times(-1, y))
			} else {
				d.row(0, inf, times(-1, x), times(1e4, y))
			}
			stock := d.column(1/float64(1+3*level), inf, false)
			terms, left := append([]mip.Term{times(1, x), times(-1, stock)}, carried...), []mip.Term{times(1, stock)}
			if hasBacklog && period < len(demands)-1 {
				late := d.column(2, inf, false)
				terms, left = append(terms, times(1, late)), append(left, times(-1, late))
			}
			if level > 0 {
				terms, demand = append(terms, times(-2, users[period])), 0
			}
			d.row(demand, demand, terms...)
			made, carried = append(made, x), left
		}
		users = made
	}
	return &d.Model
}

func TestTheCutsCloseTheGapOfLotSizing(t *testing.T) {
	for name, c := range map[string]struct {
		*mip.Model
		reached float64
	}{
		"one item":              {chain(1, false, false, false), 1 - 1e-6},
		"whole lots":            {chain(1, false, true, false), 1 - 1e-6},
		"a gate behind a state": {chain(1, false, false, true), 1 - 1e-6},
		"backlog":               {chain(1, true, false, false), 0.97},
		"three levels":          {chain(3, false, false, false), 0.97},
	} {
		solve := func(m *mip.Model) *solver.Result {
			named, _ := modeltext.WithSafeNames(m)
			return runkit.Optimum(t, named)
		}
		s, relaxed, best := New(model.NewMatrix(c.Model)), runkit.Relaxed(c.Model), *solve(c.Model).Objective
		answer := solve(relaxed)
		plain := *answer.Objective
		for cuts := s.Cuts(answer.Point, never); len(cuts) > 0; cuts = s.Cuts(answer.Point, never) {
			relaxed.Rows = slices.Concat(relaxed.Rows, cuts)
			answer = solve(relaxed)
		}
		if bound := *answer.Objective; plain > best/2 || bound < c.reached*best || bound > best+1e-6 {
			t.Errorf("%s: from %v to %v, for %v", name, plain, bound, best)
		}
	}
}

func TestAModelWithoutFixedChargesHasNoSeparator(t *testing.T) {
	if New(model.NewMatrix(runkit.Relaxed(modelkit.LotSizing(modelkit.Underscores, 2, 3, 1)))) != nil {
		t.Error("continuous columns were taken for gates")
	}
}

func TestWhatMayBeRoundingErrorIsNoDemand(t *testing.T) {
	const flow, gate, stock = 0, 1, 2
	for _, c := range []struct {
		side, stock float64
		isDemand    bool
	}{{3.6e-15, 0, false}, {5e-7, 0, false}, {3e12 + 0.001, 3e12, false}, {0.01, 0, true}, {12, 10, true}} {
		m := &mip.Model{Columns: []mip.Column{{Upper: 50}, {Upper: 1, Integer: true}, {Lower: c.stock, Upper: 1e13}}}
		m.Rows = []mip.Row{
			{Lower: math.Inf(-1), Terms: []mip.Term{{Column: flow, Coefficient: 1}, {Column: gate, Coefficient: -50}}},
			{Lower: c.side, Upper: math.Inf(1), Terms: []mip.Term{
				{Column: flow, Coefficient: 1}, {Column: stock, Coefficient: 1},
			}},
		}
		point := []float64{c.side - c.stock, (c.side - c.stock) / 50, c.stock}
		if cuts := New(model.NewMatrix(m)).Cuts(point, func() bool { return false }); (cuts != nil) != c.isDemand {
			t.Errorf("%+v: %+v", c, cuts)
		}
	}
}
