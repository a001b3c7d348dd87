package search

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/internal/engine"
)

const (
	leastSize  = 8
	mostEffort = 100
	// memory is the part of the run so far over which a move's past fades, since gains shrink as it goes on.
	memory = 0.15
	// A move that gains nothing still gets this much of the best one's time.
	leastShare, leastSolverShare = 0.04, 0.012
)

// A manner is how a neighbourhood is searched.
type manner struct {
	reach  float64 // how many continuous columns may move, in multiples of the free variables' share
	effort float64 // of package branch; 0 if the solver searches
	cuts   bool
	size   float64 // variables to free; it is learnt
	steps  int
}

func (m *manner) own() bool { return m.effort > 0 }

// mannersFor leaves the solver all continuous columns only if there are few.
func mannersFor(continuous int) []manner {
	const few = 3000
	bySolver := manner{reach: math.Inf(1), size: 50}
	if continuous > few {
		bySolver = manner{reach: 5, size: 100}
	}
	return []manner{{reach: 2, effort: 1, size: 16}, {reach: 3, effort: 2, cuts: true, size: 16}, {reach: 6, effort: 5, size: 16}, {reach: 6, effort: 15, cuts: true, size: 16}, bySolver}
}

// A move is a neighbourhood in one manner, with what it has lately gained and cost.
type move struct {
	neighbourhood engine.Neighbourhood
	manner
	gain, seconds float64
	debt          float64 // its time so far, each second divided by the share that it deserved then
}

// moves share out the time, not the turns, by what each has lately gained per second.
type moves []*move

func (all moves) next() *move {
	return slices.MinFunc(all, func(a, b *move) int { return cmp.Compare(a.debt, b.debt) })
}

func (mv *move) rate() float64 {
	const doubt = 0.02 // seconds without a gain that each is taken to have had
	return mv.gain / (mv.seconds + doubt)
}

// charge books a step.
func (all moves) charge(used *move, gain float64, took, elapsed time.Duration) {
	fade, best := math.Exp(-took.Seconds()/max(0.2, memory*elapsed.Seconds())), 0.0
	used.gain, used.seconds = used.gain+gain, used.seconds+took.Seconds()
	for _, mv := range all {
		mv.gain, mv.seconds = fade*mv.gain, fade*mv.seconds
		best = max(best, mv.rate())
	}
	share := leastShare
	if !used.own() {
		share = leastSolverShare
	}
	if used.gain > 0 {
		share += used.rate() / best
	}
	used.debt += took.Seconds() / share
}

// resize aims at steps that are proven with a third of their effort. Used is 1 for one that was not.
func (m *manner) resize(used float64, gained bool, variables int) {
	factor := 1.0
	switch {
	case used >= 1 && gained:
		factor = 0.85
	case used >= 1:
		factor = 0.65
	case used < 0.05:
		factor = 2.2
	case used < 0.25:
		factor = 1.6
	case used < 0.5 && !gained:
		factor = 1.25
	case !gained:
		factor = 1.1
	}
	if m.steps++; m.own() { // there are many more of these
		factor = math.Pow(factor, max(0.25, 4/float64(3+m.steps)))
	}
	if m.size *= factor; m.size < leastSize {
		m.effort = min(m.effort/factor, mostEffort) // even the smallest step needs more
	}
	m.size = min(max(leastSize, m.size), float64(variables))
}
