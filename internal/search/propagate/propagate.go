// Package propagate narrows the bounds of a model's columns as its integers are fixed, and searches by that alone,
// learning a clause from each conflict (Ohrimenko, Stuckey and Codish, 2009). It proves nothing that a run relies on.
package propagate

import (
	"math"
	"slices"

	"github.com/relaxfix/relaxfix/internal/format/modeltext"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

const (
	tolerance = 1e-6
	// leastShare of its range is what a continuous column must lose, or two rows could narrow it for ever.
	leastShare = 0.05
	// longestTrail, in changes for each column, ends the narrowing of columns that push each other up without end.
	longestTrail = 20
)

// A signed column is 2j for column j and 2j+1 for its negative, so that every bound is a lower one.
type signed = int32

// A literal says that a signed column is at least some bound.
type literal struct {
	column signed
	bound  float64
}

// A term has a coefficient above 0. In a column's list, it names the inequality in place of the column.
type term struct {
	at          int32
	coefficient float64
}

// An inequality keeps the sum of its terms at or below a side.
type inequality struct {
	slack    float64 // at the least values of the terms that have one
	reach    float64 // no term can use more of it
	open     int32   // terms without a least value
	isQueued bool
	side     float64
	terms    []term
}

// A reason is the number of an inequality, the complement of that of a clause, or decided.
type reason = int32

const decided reason = math.MaxInt32

// A change is an entry of the trail.
type change struct {
	literal
	before          float64
	previous, level int32 // previous is the column's change before this one, or -1
	reason          reason
	isMarked        bool
}

// A Propagator has the bounds after some decisions.
type Propagator struct {
	Visits  int  // of entries of the matrix, so far
	IsStuck bool // no point is left

	least, atRoot []float64 // by signed column
	latest        []int32   // by signed column: its place in the trail, or -1
	uses          [][]term  // by signed column
	isInteger     []bool    // by column
	rows          []inequality
	queue         []int32

	trail   []change
	levels  []int // the length of the trail before each decision
	watched int   // how much of the trail the clauses have seen
	clauses
	onUndo func(column signed) // optional
}

// New starts from the bounds that the rows imply. Its last inequality is the objective, which has no limit yet.
func New(m *mip.Model) *Propagator { return newPropagator(m, false) }

func newPropagator(m *mip.Model, guessesIntegers bool) *Propagator {
	size := 2 * len(m.Columns)
	p := &Propagator{least: make([]float64, size), latest: slices.Repeat([]int32{-1}, size), uses: make([][]term, size)}
	p.isInteger = integersOf(m, guessesIntegers)
	objective := mip.Row{Upper: math.Inf(1), Terms: make([]mip.Term, 0, len(m.Columns))}
	for j := range m.Columns {
		lower, upper := modeltext.Bounds(&m.Columns[j])
		p.least[2*j], p.least[2*j+1] = lower, -upper
		objective.Terms = append(objective.Terms, mip.Term{Column: j, Coefficient: m.Columns[j].Cost})
	}
	p.atRoot, p.rows = slices.Clone(p.least), make([]inequality, 0, 2*len(m.Rows)+1)
	for _, row := range m.Rows {
		if !math.IsInf(row.Upper, 1) {
			p.addRow(row.Terms, 1, row.Upper)
		}
		if !math.IsInf(row.Lower, -1) {
			p.addRow(row.Terms, -1, -row.Lower)
		}
	}
	p.addRow(objective.Terms, 1, objective.Upper)
	p.index()
	_, holds := p.propagate()
	p.IsStuck = !holds
	return p
}

// integersOf can take a continuous column for an integer, if it has a short range and all its rows only whole numbers.
// That may lose points, but lets a search decide on a start time, say, and learn from it.
func integersOf(m *mip.Model, guesses bool) []bool {
	const short = 2000
	isWhole := func(value float64) bool { return value == math.Floor(value) }
	isInteger := make([]bool, len(m.Columns))
	for j, c := range m.Columns {
		isInteger[j] = c.Integer || guesses && c.Upper-c.Lower <= short && isWhole(c.Lower) && isWhole(c.Upper)
	}
	for _, row := range m.Rows {
		isPlain := isWhole(row.Lower) && isWhole(row.Upper)
		for _, t := range row.Terms {
			isPlain = isPlain && isWhole(t.Coefficient) && (m.Columns[t.Column].Integer || math.Abs(t.Coefficient) == 1)
		}
		for _, t := range row.Terms {
			isInteger[t.Column] = isInteger[t.Column] && (isPlain || m.Columns[t.Column].Integer)
		}
	}
	return isInteger
}

func (p *Propagator) addRow(terms []mip.Term, sign, side float64) {
	row := inequality{side: side, terms: make([]term, 0, len(terms))}
	for _, t := range terms {
		if a := sign * t.Coefficient; a > 0 {
			row.terms = append(row.terms, term{signed(2 * t.Column), a})
		} else if a < 0 {
			row.terms = append(row.terms, term{signed(2*t.Column + 1), -a})
		}
	}
	for _, t := range row.terms {
		row.reach = max(row.reach, -t.coefficient*(p.least[t.at]+p.least[t.at^1]))
	}
	p.rows, p.Visits = append(p.rows, row), p.Visits+4*len(terms)
}

// index lists the inequalities of each column, all in one piece of memory.
func (p *Propagator) index() {
	counts, total := make([]int, len(p.uses)), 0
	for _, row := range p.rows {
		for _, t := range row.terms {
			counts[t.at]++
		}
		total += len(row.terms)
	}
	all := make([]term, total)
	for v, count := range counts {
		p.uses[v], all = all[:0:count], all[count:]
	}
	for k, row := range p.rows {
		for _, t := range row.terms {
			p.uses[t.at] = append(p.uses[t.at], term{int32(k), t.coefficient})
		}
		p.refresh(int32(k))
	}
}

// refresh sums a row anew, and has it looked at.
func (p *Propagator) refresh(k int32) {
	row := &p.rows[k]
	row.slack, row.open = row.side, 0
	for _, t := range row.terms {
		if least := p.least[t.at]; math.IsInf(least, -1) {
			row.open++
		} else {
			row.slack -= t.coefficient * least
		}
	}
	if p.Visits += len(row.terms); !row.isQueued {
		row.isQueued, p.queue = true, append(p.queue, k)
	}
}

// Bounds returns those of a column.
func (p *Propagator) Bounds(column int) (lower, upper float64) {
	return p.least[2*column], 0 - p.least[2*column+1] // never -0
}

// AllBounds returns new lists of them.
func (p *Propagator) AllBounds() (lower, upper []float64) {
	lower, upper = make([]float64, len(p.isInteger)), make([]float64, len(p.isInteger))
	for j := range lower {
		lower[j], upper[j] = p.Bounds(j)
	}
	return lower, upper
}

// IsFixed reports whether a column has one value left.
func (p *Propagator) IsFixed(column int) bool { return p.least[2*column]+p.least[2*column+1] >= 0 }

// Level returns the number of decisions.
func (p *Propagator) Level() int { return len(p.levels) }

func (p *Propagator) raise(l literal, why reason) {
	before, level := p.least[l.column], int32(len(p.levels))
	p.trail = append(p.trail, change{
		literal: l, before: before, previous: p.latest[l.column], level: level, reason: why,
	})
	if p.least[l.column], p.latest[l.column] = l.bound, int32(len(p.trail)-1); level == 0 {
		p.atRoot[l.column] = l.bound
	}
	rise, closed := difference(l.bound, before)
	for _, use := range p.uses[l.column] {
		row := &p.rows[use.at]
		row.slack, row.open = row.slack-use.coefficient*rise, row.open-closed
		if row.slack < row.reach && row.open < 2 && !row.isQueued {
			row.isQueued, p.queue = true, append(p.queue, use.at)
		}
	}
	p.Visits += 2 + 2*len(p.uses[l.column]) // with its undoing
}

func difference(bound, before float64) (rise float64, closed int32) {
	if math.IsInf(before, -1) {
		return bound, 1
	}
	return bound - before, 0
}

// Undo takes back decisions until this many are left.
func (p *Propagator) Undo(level int) {
	if level >= len(p.levels) {
		return
	}
	for _, c := range slices.Backward(p.trail[p.levels[level]:]) {
		if p.onUndo != nil {
			p.onUndo(c.column)
		}
		rise, closed := difference(c.bound, c.before)
		for _, use := range p.uses[c.column] {
			row := &p.rows[use.at]
			row.slack, row.open = row.slack+use.coefficient*rise, row.open+closed
		}
		p.least[c.column], p.latest[c.column] = c.before, c.previous
	}
	p.trail, p.levels = p.trail[:p.levels[level]], p.levels[:level]
	p.watched = min(p.watched, len(p.trail))
}

// Try narrows an integer column to a part of its range, as one decision. If a row then fails, it takes that back.
func (p *Propagator) Try(column int, lower, upper float64) (holds bool) {
	p.levels = append(p.levels, len(p.trail))
	for side, bound := range [2]float64{lower, -upper} {
		if l := (literal{signed(2*column + side), bound}); !p.isTrue(l) {
			p.raise(l, decided)
		}
	}
	if _, holds = p.propagate(); !holds {
		p.Undo(len(p.levels) - 1)
	}
	return holds
}

// propagate returns the inequality or clause that fails, if one does.
func (p *Propagator) propagate() (conflict reason, holds bool) {
	next := 0
	for holds = true; holds; {
		if p.watched < len(p.trail) && p.watches != nil {
			p.watched++
			conflict, holds = p.visitClauses(p.trail[p.watched-1].column)
			continue
		}
		if next == len(p.queue) {
			break
		}
		conflict, next = p.queue[next], next+1
		holds = p.narrow(conflict)
	}
	for _, k := range p.queue[next:] {
		p.rows[k].isQueued = false
	}
	p.queue = p.queue[:0]
	return conflict, holds
}

// narrow gives each term of an inequality the upper bound that the slack leaves it.
func (p *Propagator) narrow(k int32) (holds bool) {
	row := &p.rows[k]
	row.isQueued = false
	slack := row.slack + tolerance + 1e-9*math.Abs(row.side)
	if row.open > 1 || row.open == 0 && slack < 0 {
		return row.open > 1
	}
	for _, t := range row.terms {
		least, most := p.least[t.at], -p.least[t.at^1]
		if p.Visits++; row.open == 1 && !math.IsInf(least, -1) || least == most {
			continue
		}
		limit := slack / t.coefficient
		if row.open == 0 {
			limit += least
		}
		if limit >= most {
			continue
		}
		isInteger, isLong := p.isInteger[t.at/2], len(p.trail) > longestTrail*len(p.isInteger)
		if isInteger {
			limit = math.Floor(limit)
		}
		isWorthIt := isInteger || math.IsInf(most-least, 1) && most-limit > leastShare*(1+math.Abs(limit)) ||
			most-limit > leastShare*(most-least)+tolerance
		if isWorthIt && (!isLong || limit == least) && math.Abs(limit) < 1e9 {
			p.raise(literal{t.at ^ 1, -limit}, k)
		}
	}
	return true
}
