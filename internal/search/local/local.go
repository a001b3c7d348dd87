// Package local is a local search that needs no LP. It moves one column at a time to where a row just holds, and
// raises the weights of the rows that stay violated, as Feasibility Jump (Luteberget and Sartor, 2023) and Local-MIP
// (Lin, Zou and Cai, 2024) do. Once there is a solution, the objective is one more weighted row.
package local

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/relaxfix/relaxfix/internal/base/precision"
	"github.com/relaxfix/relaxfix/internal/model"
)

// tolerance is the least excess of a row that the search tries to remove.
const tolerance = 1e-7

// A row has its sides widened by the tolerance, and a weight for each.
type row struct {
	activity, lower, upper   float64
	lowerWeight, upperWeight float32
}

type column struct {
	value, lower, upper, cost float64
	tabu                      [2]int // the step from which it may fall, and rise
	lastMove, lastSeen        int
	isInteger, isChained      bool
}

// A set of numbers has its members in a list, so that one can be drawn.
type set struct {
	members []int32
	place   []int32 // by number: where it is in the list, from 1
}

func (s *set) put(n int32, isMember bool) {
	if at := s.place[n]; isMember && at == 0 {
		s.members = append(s.members, n)
		s.place[n] = int32(len(s.members))
	} else if !isMember && at > 0 {
		last := s.members[len(s.members)-1]
		s.members[at-1], s.place[last] = last, at
		s.members, s.place[n] = s.members[:len(s.members)-1], 0
	}
}

// A Search is a point of a model on its way.
type Search struct {
	Visits int // of entries of the matrix, so far
	Moves  int
	// HasFlows suits the search to a model in which many columns are continuous.
	HasFlows bool

	matrix     *model.Matrix
	random     *rand.Rand
	rows       []row
	columns    []column
	violated   set // rows
	costly     set // columns that could be cheaper
	step, kept int // rounds of scoring, and those that ended in a move
	links      []link
	broken     []int32 // rows, by the present move or chain
	best       candidate
	isCoarse   bool // the score of mending a row

	cost, costWeight float64
	target           float64 // the cost that would be a gain; infinite without a solution
	meanCost         float64 // of the columns that have one
	costStep         float64 // 1 if every cost is a whole number, and otherwise 0

	record    Record
	recordAt  int // in kept rounds
	sinceBest set // the columns that have moved since the record
}

// A Record is the best point so far: that with the fewest violated rows, and of those without any the cheapest.
type Record struct {
	Point    []float64
	Violated int
	Cost     float64
}

// New starts from a point within the bounds.
func New(m *model.Matrix, from []float64, random *rand.Rand) *Search {
	s := &Search{matrix: m, random: random, rows: make([]row, len(m.Rows)), columns: make([]column, len(m.Columns))}
	s.violated.place, s.costly.place = make([]int32, len(m.Rows)), make([]int32, len(m.Columns))
	s.sinceBest.place, s.target, s.costStep = make([]int32, len(m.Columns)), math.Inf(1), 1
	lower, upper := m.Bounds()
	for j, own := range m.Columns {
		s.columns[j] = column{lower: lower[j], upper: upper[j], cost: own.Cost, isInteger: own.Integer}
		if own.Cost != 0 && (!own.Integer || own.Cost != math.Round(own.Cost)) {
			s.costStep = 0
		}
	}
	count := 0.0
	for _, c := range s.columns {
		if c.cost != 0 {
			s.meanCost, count = s.meanCost+math.Log(math.Abs(c.cost)), count+1
		}
	}
	s.meanCost = math.Exp(s.meanCost / max(1, count))
	s.MoveTo(from)
	return s
}

// MoveTo starts afresh from a point, which is then the record.
func (s *Search) MoveTo(point []float64) {
	s.cost, s.costWeight = s.matrix.Objective(point), 1
	for j := range s.columns {
		s.columns[j].value = point[j]
		s.costly.put(int32(j), s.columns[j].isCostly())
	}
	for k, own := range s.matrix.Rows {
		r := row{lower: own.Lower - tolerance, upper: own.Upper + tolerance, lowerWeight: 1, upperWeight: 1}
		r.activity = model.Activity(own, point)
		s.rows[k] = r
		s.violated.put(int32(k), r.isViolated())
	}
	s.Visits += s.matrix.Nonzeros()
	s.record = Record{Point: slices.Clone(point), Violated: math.MaxInt}
	s.note()
}

// Best returns the record, whose point changes as the search goes on.
func (s *Search) Best() Record { return s.record }

// Run takes steps for about this many visits.
func (s *Search) Run(visits int) {
	const turnSteps = 2000 // either score gets stuck on some flows, so they take turns while there is no new record
	for end := s.Visits + visits; s.Visits < end; s.Visits += 10 {
		s.step, s.kept = s.step+1, s.kept+1
		s.isCoarse = s.HasFlows && (s.kept-s.recordAt)/turnSteps%2 == 0
		s.takeStep()
		s.note()
	}
}

func (r *row) isViolated() bool { return r.activity > r.upper || r.activity < r.lower }

func (c *column) isCostly() bool {
	return c.cost > 0 && c.value > c.lower || c.cost < 0 && c.value < c.upper
}

// note keeps the present point if it is the best so far.
func (s *Search) note() {
	const leastGain = 1e-5
	violated := len(s.violated.members)
	isCheaper := violated == 0 && s.cost < s.record.Cost-precision.Noise(s.cost)
	if violated >= s.record.Violated && !isCheaper {
		return
	}
	for _, j := range s.sinceBest.members {
		s.record.Point[j], s.sinceBest.place[j] = s.columns[j].value, 0
	}
	s.sinceBest.members, s.record.Violated, s.record.Cost = s.sinceBest.members[:0], violated, s.cost
	s.recordAt = s.kept
	if violated == 0 {
		s.target = s.cost - max(s.costStep, leastGain*(1+math.Abs(s.cost)))
	}
}

func (s *Search) move(j int32, change float64) {
	s.broken = s.broken[:0]
	s.shift(j, change)
	s.settle(j, change)
}

// shift changes a column, and returns the weight of the rows that this mends less that of those that it breaks.
func (s *Search) shift(j int32, change float64) (gain float64) {
	c := &s.columns[j]
	rows, coefficients := s.matrix.Entries(int(j))
	for k, at := range rows {
		r := &s.rows[at]
		before := r.penalty()
		r.activity += coefficients[k] * change
		if after := r.penalty(); after != before {
			if gain += float64(before - after); before == 0 {
				s.broken = append(s.broken, at)
			}
			s.violated.put(at, after > 0)
		}
	}
	c.value, s.cost = min(max(c.value+change, c.lower), c.upper), s.cost+c.cost*change
	s.Visits, s.Moves = s.Visits+len(rows), s.Moves+1
	return gain + s.costScore(c.cost*change)
}

// settle keeps a change.
func (s *Search) settle(j int32, change float64) {
	const tabuSteps, tabuSpread = 3, 10 // for how long a column may not move back
	c := &s.columns[j]
	c.lastMove, c.tabu[way(-change)] = s.kept, s.kept+tabuSteps+s.random.IntN(tabuSpread)
	s.costly.put(j, c.isCostly())
	s.sinceBest.put(j, true)
}

func (r *row) penalty() float32 {
	if r.activity > r.upper {
		return r.upperWeight
	} else if r.activity < r.lower {
		return r.lowerWeight
	}
	return 0
}

// way is 0 for a fall and 1 for a rise.
func way(change float64) int {
	if change > 0 {
		return 1
	}
	return 0
}
