package textbook

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/matrix/rational"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
	"github.com/relaxfix/relaxfix/modelgen/instance"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

const items, periods = 2, 3

var inf = math.Inf(1)

// A writer writes tiny lot sizing in the many ways that people do.
type writer struct {
	model.Model
	*rand.Rand
	time blocks.Axis
}

func (w *writer) upTo(most int) float64 { return float64(w.IntN(most + 1)) }

func (w *writer) column(cost, lower, upper float64) int {
	w.MIP.Columns = append(w.MIP.Columns, mip.Column{Name: "c", Cost: cost, Lower: lower, Upper: upper})
	return len(w.MIP.Columns) - 1
}

func (w *writer) binary(cost float64, period int) int {
	j := w.column(cost, 0, 1)
	w.MIP.Columns[j].Integer, w.time.Of = true, append(w.time.Of, int32(period))
	return j
}

func term(coefficient float64, column int) mip.Term {
	return mip.Term{Column: column, Coefficient: coefficient}
}

func (w *writer) row(lower, upper float64, terms ...mip.Term) {
	if w.IntN(2) == 0 {
		lower, upper = -upper, -lower
		for k := range terms {
			terms[k].Coefficient *= -1
		}
	}
	w.Shuffle(len(terms), func(a, b int) { terms[a], terms[b] = terms[b], terms[a] })
	w.MIP.Rows = append(w.MIP.Rows, mip.Row{Name: "r", Terms: terms, Lower: lower, Upper: upper})
}

// initialStock is a fixed column, or one with a row that fixes it.
func (w *writer) initialStock() int {
	stock := w.upTo(3)
	if w.IntN(2) == 0 {
		return w.column(w.upTo(2), stock, stock)
	}
	j := w.column(w.upTo(2), 0, inf)
	w.row(stock, stock, term(1, j))
	return j
}

func write(seed int, further ...string) *writer {
	w := &writer{Rand: testkit.Random(seed), time: blocks.Axis{Labels: make([]string, periods)}}
	w.MIP, w.Constant = &mip.Model{}, w.upTo(9)-4
	load := make([][]mip.Term, periods)
	for range items {
		setupTime, stock, backlog := w.upTo(2), w.initialStock(), absent
		for t := range periods {
			lot, setup := w.column(w.upTo(3), 0, inf), w.binary(w.upTo(20), t)
			balance, demand, safety := []mip.Term{term(1, lot), term(1, stock)}, w.upTo(3), w.upTo(4)/4
			stock = w.column(w.upTo(3), math.Floor(safety), inf)
			if balance = append(balance, term(-1, stock)); backlog != absent {
				balance, backlog = append(balance, term(-1, backlog)), absent
			}
			if slices.Contains(further, "backlog") && t < periods-1 {
				backlog = w.column(w.upTo(5), 0, inf)
				balance = append(balance, term(1, backlog))
			}
			w.row(demand, demand, balance...)
			if w.row(-inf, 0, term(1, lot), term(-20, setup)); slices.Contains(further, "least lot") {
				w.row(0, inf, term(1, lot), term(-3, setup))
			}
			load[t] = append(load[t], term(1, lot), term(setupTime, setup))
		}
	}
	for t, terms := range load {
		if slices.Contains(further, "overtime") {
			terms = append(terms, term(-1, w.column(w.upTo(5), 0, inf)))
		} else if slices.Contains(further, "extra shift") {
			terms = append(terms, term(-4, w.binary(5, t)))
		}
		w.row(-inf, 4+w.upTo(6), terms...)
	}
	if w.Maximize = w.IntN(2) == 0; w.Maximize {
		for j := range w.MIP.Columns {
			w.MIP.Columns[j].Cost *= -1
		}
	}
	return w
}

func (w *writer) read() (*model.Prepared, *Reading) {
	p := model.Prepare(&w.Model)
	return p, Read(p, &w.time)
}

func optimum(t *testing.T, p *model.Prepared) (float64, []float64) {
	t.Helper()
	switch outcome, point := rational.Solve(p.Matrix.Model); outcome {
	case rational.Optimal:
		return p.Matrix.Objective(point) + p.Offset(), point
	case rational.Infeasible:
		return inf, nil
	case rational.Unbounded:
		return -inf, nil
	}
	t.Fatal("the model is too large for exact fractions")
	return 0, nil
}

func isSame(a, b float64) bool { return a == b || testkit.Near(a, b) }

func TestAPlainModelAndItsInstanceHaveTheSameOptimumAndPlans(t *testing.T) {
	for seed := range 150 {
		p, r := write(seed).read()
		if r == nil || !r.IsRelaxation {
			t.Fatalf("seed %d: read as %+v", seed, r)
		}
		want, point := optimum(t, p)
		if got := testkit.BruteForce(r.Instance) + r.Offset; !isSame(got, want) {
			t.Fatalf("seed %d: the instance costs %v, and the model %v", seed, got, want)
		}
		if point != nil {
			if got, err := p.Evaluate(p.SolutionAt(r.Point(r.Plan(point)))); err != nil || !isSame(got, want) {
				t.Fatalf("seed %d: the best plan costs %v, not %v: %v", seed, got, want, err)
			}
		}
	}
}

func TestFurtherColumnsTakeTheBoundAndFurtherRowsKeepIt(t *testing.T) {
	for further, isRelaxation := range map[string]bool{"backlog": false, "overtime": false, "least lot": true} {
		for seed := range 20 {
			_, r := write(seed, further).read()
			if r == nil || r.IsRelaxation != isRelaxation || len(r.Instance.Items) != items {
				t.Fatalf("%s, seed %d: read as %+v", further, seed, r)
			}
		}
	}
	if _, r := write(1, "extra shift").read(); r != nil {
		t.Error("a model with other decisions than setups was read")
	}
}

// change makes a model something a little different.
func (w *writer) change() {
	row, column := &w.MIP.Rows[w.IntN(len(w.MIP.Rows))], &w.MIP.Columns[w.IntN(len(w.MIP.Columns))]
	other, number := w.IntN(len(w.MIP.Columns)), w.upTo(4)-2
	switch w.IntN(8) {
	case 0:
		row.Terms[w.IntN(len(row.Terms))].Coefficient = number
	case 1:
		row.Lower, row.Upper = row.Lower+number, row.Upper+number
	case 2:
		row.Lower, row.Upper = min(row.Upper, max(row.Lower, number)), inf
	case 3:
		column.Lower = min(column.Upper, number)
	case 4:
		column.Upper = max(column.Lower, number+2)
	case 5:
		column.Cost = number
	case 6:
		row.Terms = append(row.Terms, term(number, w.column(w.upTo(4)-2, w.upTo(1), 1+w.upTo(2))))
	default:
		if !slices.ContainsFunc(row.Terms, func(t mip.Term) bool { return t.Column == other }) {
			row.Terms = append(row.Terms, term(number, other))
		}
	}
}

func TestNoChangeToAModelMakesTheBoundOfItsInstanceFalse(t *testing.T) {
	seeds, bounds := 1000, 0
	if testkit.Thorough() {
		seeds = 100_000
	}
	for seed := range seeds {
		w := write(seed)
		for range 1 + seed%3 {
			w.change()
		}
		p, r := w.read()
		if r == nil || !r.IsRelaxation || !isWhole(r.Instance) {
			continue
		}
		want, _ := optimum(t, p)
		if got := testkit.BruteForce(r.Instance) + r.Offset; got > want && !isSame(got, want) {
			t.Fatalf("seed %d: the instance costs %v, and the model only %v", seed, got, want)
		}
		bounds++
	}
	if bounds < seeds/10 {
		t.Errorf("only %d of %d models had a bound", bounds, seeds)
	}
}

// isWhole reports whether brute force is exact.
func isWhole(in *instance.Instance) bool {
	isFraction := func(o instance.Order) bool { return o.Quantity != math.Round(o.Quantity) }
	return !slices.ContainsFunc(in.Items, func(it instance.Item) bool {
		return it.UnitTime > 1 || slices.ContainsFunc(it.Orders, isFraction)
	})
}

func TestTheRoundingErrorOfAStockIsNoDemand(t *testing.T) {
	r := &Reading{idle: make([]float64, 1)}
	chain := []cell{{demand: -0.3}, {demand: 0.1}, {demand: 0.2}}
	if !r.net(chain) || chain[2].demand != 0 {
		t.Errorf("0.3 in stock leaves %v of 0.1 and 0.2", chain[2].demand)
	}
}

func TestAnItemNeedsNoLotAfterItsLastDemand(t *testing.T) {
	r := &Reading{idle: make([]float64, 1)}
	if !r.net([]cell{{demand: 1}, {lot: absent}}) || r.net([]cell{{}, {lot: absent}, {demand: 1}}) {
		t.Error("a lot may be absent only after the last demand")
	}
}
