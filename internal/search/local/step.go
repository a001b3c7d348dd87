package local

import (
	"math"

	"github.com/relaxfix/relaxfix/internal/base/precision"
)

// How many rows a step looks at, and how many moves it tries from each kind of place.
const (
	violatedRows, keptRows               = 3, 2
	movesPerRow, movesPerKept, costMoves = 300, 5, 30
)

// Beyond manyViolated rows, a sample without a gain does not show a local optimum.
const manyViolated = 20

// A candidate is a move with its score, and the slack that it makes, which breaks ties.
type candidate struct {
	column       int32 // -1 for none
	change       float64
	score, slack float64
}

// takeStep makes the first kind of move that gains. Failing that it raises the weights, and moves all the same.
func (s *Search) takeStep() {
	hasSolution, violated := !math.IsInf(s.target, 1), s.violated.members
	if len(violated) == 0 && s.lift() {
		return
	}
	s.best = candidate{column: -1, score: math.SmallestNonzeroFloat64}
	var sample [violatedRows]int32
	for k, first := 0, s.random.IntN(len(violated)+1); k < min(len(violated), violatedRows); k++ {
		if len(violated) > violatedRows {
			first = s.random.IntN(len(violated))
		}
		sample[k] = violated[(first+k)%len(violated)]
		s.tryRow(sample[k], movesPerRow, false)
	}
	if s.cost > s.target {
		s.tryCosts(costMoves, false)
	}
	for k := 0; s.best.column < 0 && hasSolution && k < min(keptRows, len(s.rows)); k++ {
		s.tryRow(int32(s.random.IntN(len(s.rows))), movesPerKept, false)
	}
	switch {
	case s.best.column >= 0:
		s.move(s.best.column, s.best.change)
	case s.tryChains():
	case len(s.violated.members) > manyViolated: // other rows still have moves that gain
		s.raiseWeights(sample[:])
	default:
		s.escape()
	}
}

// escape leaves a local optimum: it raises all weights that count, and makes the best move of one violated row.
func (s *Search) escape() {
	violated := s.violated.members
	s.raiseWeights(violated)
	s.best, s.step = candidate{column: -1, score: math.Inf(-1)}, s.step+1 // each column is seen afresh
	if len(violated) > 0 {
		s.tryRow(violated[s.random.IntN(len(violated))], movesPerRow, true)
	} else {
		s.costWeight++
	}
	if s.cost > s.target {
		s.tryCosts(costMoves, true)
	}
	if s.best.column >= 0 {
		s.move(s.best.column, s.best.change)
	}
}

func (s *Search) raiseWeights(violated []int32) {
	for _, k := range violated {
		if r := &s.rows[k]; r.activity > r.upper {
			r.upperWeight++
		} else {
			r.lowerWeight++
		}
	}
	s.Visits += len(violated)
}

// tryRow tries moves after which a row just holds: those that mend it, or that use up its slack.
func (s *Search) tryRow(k int32, most int, isForced bool) {
	r, terms := &s.rows[k], s.matrix.Rows[k].Terms
	excess := r.activity - (r.upper - tolerance)
	if r.activity < r.lower || math.IsInf(r.upper, 1) {
		excess = r.activity - (r.lower + tolerance)
	}
	if len(terms) == 0 || math.IsInf(excess, 0) {
		return
	}
	isViolated, at, looked := r.isViolated(), s.random.IntN(len(terms)), 0
	for ; looked < len(terms) && most > 0; looked++ {
		if at++; at == len(terms) {
			at = 0
		}
		if term := terms[at]; s.try(int32(term.Column), -excess/term.Coefficient, isViolated, isForced) {
			most--
		}
	}
	s.Visits += looked
}

// tryCosts tries moves that bring the cost toward the target.
func (s *Search) tryCosts(most int, isForced bool) {
	const leastChange = 1e-3 // a tiny one could hide in a row's tolerance, which beside a large penalty is real money
	costly := s.costly.members
	for k, first := 0, s.random.IntN(len(costly)+1); k < min(len(costly), most); k++ {
		j := costly[(first+k)%len(costly)]
		change := (s.target - s.cost) / s.columns[j].cost
		s.try(j, math.Copysign(max(leastChange, math.Abs(change)), change), true, isForced)
	}
}

// try scores as much of a change as the column allows, which for an integer is rounded outward or inward. It reports
// whether there was a move to score. A forced move is tabu only if it takes back the last one.
func (s *Search) try(j int32, change float64, roundsOutward, isForced bool) bool {
	c := &s.columns[j]
	if c.isInteger && roundsOutward {
		change = math.Copysign(math.Ceil(math.Abs(change)-tolerance), change)
	} else if c.isInteger {
		change = math.Copysign(math.Floor(math.Abs(change)+tolerance), change)
	}
	if to := c.value + change; to < c.lower {
		change = c.lower - c.value
	} else if to > c.upper {
		change = c.upper - c.value
	}
	isTabu := c.isChained || c.tabu[way(change)] > s.kept && (!isForced || c.lastMove >= s.kept-1)
	isSeen := c.lastSeen == s.step && c.isInteger && c.upper-c.lower == 1
	if size := math.Abs(change); !(size > 1e-9 && size < 1e12) || isTabu || isSeen {
		return false
	}
	c.lastSeen = s.step
	if score := s.score(j, change); score >= s.best.score {
		if slack := s.slack(j, change); score > s.best.score || slack > s.best.slack {
			s.best = candidate{j, change, score, slack}
		}
	}
	return true
}

// score counts a side's whole weight if a change mends or breaks it, and else the part by which its excess changes.
func (s *Search) score(j int32, change float64) float64 {
	rows, coefficients := s.matrix.Entries(int(j))
	coefficients, s.Visits = coefficients[:len(rows)], s.Visits+len(rows)
	var score float32
	for k, at := range rows {
		r := &s.rows[at]
		before := r.activity
		after := before + coefficients[k]*change
		if before > r.upper {
			score += r.upperWeight * s.mending(before-r.upper, after-r.upper)
		} else if after > r.upper {
			score -= r.upperWeight
		}
		if before < r.lower {
			score += r.lowerWeight * s.mending(r.lower-before, r.lower-after)
		} else if after < r.lower {
			score -= r.lowerWeight
		}
	}
	return float64(score) + s.costScore(s.columns[j].cost*change)
}

// costScore grows with the root of a cost, so that a penalty counts for more than a wage and does not drown it.
func (s *Search) costScore(cost float64) float64 {
	if cost == 0 || math.IsInf(s.target, 1) {
		return 0
	}
	return -math.Copysign(s.costWeight*math.Sqrt(math.Abs(cost)/s.meanCost), cost)
}

// mending is the part of a row's excess that a move removes. A coarse score counts any change as half, so that a small
// shortage can travel far along the balances of a flow.
func (s *Search) mending(before, after float64) float32 {
	if s.isCoarse && after > 0 {
		return float32(math.Copysign(0.5, before-after))
	}
	return float32(min(max(-1, 1-after/before), 1))
}

// slack weighs the rows that a change leaves with room to spare against those that it makes tight. The cost comes last.
func (s *Search) slack(j int32, change float64) float64 {
	rows, coefficients := s.matrix.Entries(int(j))
	s.Visits += len(rows)
	slack, cost := 0.0, s.columns[j].cost*change
	for k, at := range rows {
		r := &s.rows[at]
		after, upper, lower := r.activity+coefficients[k]*change, r.upper-2*tolerance, r.lower+2*tolerance
		if (after < upper) != (r.activity < upper) {
			slack += math.Copysign(float64(r.upperWeight), r.activity-after)
		}
		if (after > lower) != (r.activity > lower) {
			slack += math.Copysign(float64(r.lowerWeight), after-r.activity)
		}
	}
	if s.cost+cost <= s.target && cost < 0 && !math.IsInf(s.target, 1) {
		slack += s.costWeight
	}
	return slack - cost/(1+math.Abs(cost))/2
}

// lift makes the move that saves most and violates no row, of those that it samples, and reports whether there was one.
func (s *Search) lift() bool {
	costly, best, saving := s.costly.members, candidate{column: -1}, precision.Noise(s.cost)
	for k, first := 0, s.random.IntN(len(costly)+1); k < min(len(costly), costMoves); k++ {
		j := costly[(first+k)%len(costly)]
		if change := s.room(j); -s.columns[j].cost*change > saving && !math.IsInf(change, 0) {
			best, saving = candidate{column: j, change: change}, -s.columns[j].cost*change
		}
	}
	if best.column >= 0 {
		s.move(best.column, best.change)
	}
	return best.column >= 0
}

// room returns the furthest that a column can move toward a lower cost while all rows hold.
func (s *Search) room(j int32) float64 {
	c := &s.columns[j]
	direction, room, least := 1.0, c.upper-c.value, 1e-9
	if c.cost > 0 {
		direction, room = -1, c.value-c.lower
	}
	if c.isInteger {
		least = 1 - tolerance
	}
	rows, coefficients := s.matrix.Entries(int(j))
	for k := 0; k < len(rows) && room >= least; k++ {
		r := &s.rows[rows[k]]
		if s.Visits++; direction*coefficients[k] > 0 {
			room = min(room, (r.upper-tolerance-r.activity)/math.Abs(coefficients[k]))
		} else if coefficients[k] != 0 {
			room = min(room, (r.activity-r.lower-tolerance)/math.Abs(coefficients[k]))
		}
	}
	if c.isInteger {
		room = math.Floor(room + tolerance)
	}
	return direction * max(0, room)
}
