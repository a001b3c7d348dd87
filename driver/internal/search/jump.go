package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/internal/usermodel"
)

const (
	// Each move is the best of a few columns from each of a few broken rows.
	sampledRows    = 3
	sampledColumns = 12
	// A column may not move back for this many moves, and up to tabuSpread more.
	tabuMoves  = 3
	tabuSpread = 10
	// broken is the least excess of a row that the search tries to remove.
	broken = 1e-7
)

// A jumper looks for a point without any LP. It moves one column at a time to where it just mends a
// broken row, and raises the weight of the rows that stay broken, as Feasibility Jump (Luteberget and
// Sartor, 2023) and Local-MIP (Lin, Zou and Cai, 2024) do.
type jumper struct {
	*usermodel.Matrix
	random           *rand.Rand
	lower, upper     []float64
	point            []float64
	activity, weight []float64 // by row
	breaking         []int32
	place            []int32 // by row: where it is in breaking, from 1
	tabu             [2][]int
	work             int
}

func newJumper(m *usermodel.Matrix, from []float64, random *rand.Rand) *jumper {
	s := &jumper{Matrix: m, random: random, point: slices.Clone(from), activity: make([]float64, len(m.Rows)), place: make([]int32, len(m.Rows))}
	s.weight, s.tabu = slices.Repeat([]float64{1}, len(m.Rows)), [2][]int{make([]int, len(from)), make([]int, len(from))}
	s.lower, s.upper = m.Bounds()
	for k := range m.Rows {
		for _, term := range m.Rows[k].Terms {
			s.activity[k] += term.Coefficient * from[term.Column]
		}
		s.file(int32(k))
	}
	return s
}

// jump returns the point with the fewest broken rows that it met, within so many visits of an entry and within the time.
func jump(ctx context.Context, m *usermodel.Matrix, from []float64, work int, limit time.Duration, random *rand.Rand) (best []float64, breaks int) {
	s := newJumper(m, from, random)
	best, breaks = slices.Clone(from), len(s.breaking)
	var since []int // the columns that have moved since the best point
	for moves, until := 1, time.Now().Add(limit); breaks > 0 && s.work < work; moves++ {
		if moves%256 == 0 && (ctx.Err() != nil || time.Now().After(until)) {
			break
		}
		if j, moved := s.step(moves); moved {
			since = append(since, j)
		}
		if len(s.breaking) < breaks {
			for _, j := range since {
				best[j] = s.point[j]
			}
			breaks, since = len(s.breaking), since[:0]
		} else if len(since) > 2*len(best) {
			slices.Sort(since)
			since = slices.Compact(since)
		}
	}
	return best, breaks
}

// excess is how far an activity lies outside a row: positive above it, negative below.
func (s *jumper) excess(row int32, activity float64) float64 {
	switch r := &s.Rows[row]; {
	case activity > r.Upper+broken:
		return activity - r.Upper
	case activity < r.Lower-broken:
		return activity - r.Lower
	}
	return 0
}

// file keeps the list of broken rows right for one row.
func (s *jumper) file(row int32) {
	switch at := s.place[row]; {
	case s.excess(row, s.activity[row]) != 0 && at == 0:
		s.breaking = append(s.breaking, row)
		s.place[row] = int32(len(s.breaking))
	case s.excess(row, s.activity[row]) == 0 && at > 0:
		last := s.breaking[len(s.breaking)-1]
		s.breaking[at-1], s.place[last] = last, at
		s.breaking, s.place[row] = s.breaking[:len(s.breaking)-1], 0
	}
}

func direction(change float64) int {
	if change > 0 {
		return 1
	}
	return 0
}

func (s *jumper) step(moves int) (column int, moved bool) {
	var change, score float64
	var rows [sampledRows]int32
	for k := range rows {
		rows[k] = s.breaking[s.random.IntN(len(s.breaking))]
		terms, excess := s.Rows[rows[k]].Terms, s.excess(rows[k], s.activity[rows[k]])
		for tried, looked, at := 0, 0, s.random.IntN(len(terms)+1); looked < len(terms) && tried < sampledColumns; looked++ {
			term := terms[(at+looked)%len(terms)]
			own := s.towards(term.Column, -excess/term.Coefficient)
			if s.work++; own == 0 || s.tabu[direction(own)][term.Column] > moves {
				continue
			}
			tried++
			if gain := s.gain(term.Column, own); !moved || gain > score || gain == score && s.Columns[term.Column].Cost*own < s.Columns[column].Cost*change {
				column, change, score, moved = term.Column, own, gain, true
			}
		}
	}
	if s.work++; !moved || score <= 0 {
		for _, row := range rows {
			s.weight[row]++
		}
	}
	if moved = moved && (score > 0 || s.random.IntN(len(s.breaking)+2) < sampledRows); moved {
		s.move(column, change)
		s.tabu[1-direction(change)][column] = moves + tabuMoves + s.random.IntN(tabuSpread)
	}
	return column, moved
}

// towards returns as much of a change as the column allows, made whole outward for an integer.
func (s *jumper) towards(column int, change float64) float64 {
	if math.IsInf(change, 0) {
		return 0
	}
	if s.Columns[column].Integer {
		change = math.Copysign(math.Ceil(math.Abs(change)-broken), change)
	}
	return min(max(s.point[column]+change, s.lower[column]), s.upper[column]) - s.point[column]
}

// gain counts a row's whole weight if a change mends or breaks it, and half if it only comes nearer or goes further.
func (s *jumper) gain(column int, change float64) float64 {
	rows, coefficients := s.Entries(column)
	s.work += len(rows)
	gain := 0.0
	for k, row := range rows {
		before, after := math.Abs(s.excess(row, s.activity[row])), math.Abs(s.excess(row, s.activity[row]+coefficients[k]*change))
		switch {
		case before == after:
		case after == 0:
			gain += s.weight[row]
		case before == 0:
			gain -= s.weight[row]
		default:
			gain += math.Copysign(s.weight[row]/2, before-after)
		}
	}
	return gain
}

func (s *jumper) move(column int, change float64) {
	rows, coefficients := s.Entries(column)
	s.point[column] += change
	for k, row := range rows {
		s.activity[row] += coefficients[k] * change
		s.file(row)
	}
}
