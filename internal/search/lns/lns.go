// Package lns improves an incumbent by large-neighbourhood search (Shaw, 1998): it frees some variables, solves the
// sub-MIP, and learns which neighbourhoods pay and how large each can be.
package lns

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/internal/base/precision"
	"github.com/relaxfix/relaxfix/internal/search/branch"
	"github.com/relaxfix/relaxfix/internal/search/scheduler"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
)

// Gains in process come by the hundred. They are passed on after syncEvery or at the end of a slice, but never so
// often that checking them takes more than a part of the time.
const syncEvery, searchPerSync = 50 * time.Millisecond, 4

// workPerCheckedEntry is what checking a solution counts as, for each entry of the matrix.
const workPerCheckedEntry = 20 * time.Nanosecond

// A Loop is one goroutine's search.
type Loop struct {
	run    *engine.Run
	space  *Space
	random *rand.Rand
	*learning
	cutter   *model.Cutter
	searcher branch.Searcher

	base, current engine.Solution // the incumbent when last seen, and what this loop has made of it
	cost          float64         // of current
	gains         []engine.Contribution
	proven        map[uint64]bool // the sub-MIPs that have nothing better than a solution of cost provenAt
	provenAt      float64
	relaxation    *engine.Relaxation
	prices        prices
	pool          []engine.Solution
	noise         noise // of an Annealer

	synced, syncTook time.Duration // in own time
	sinceGain        time.Duration // the time of all steps since the last gain
}

// learning is what a loop has found out about its arms.
type learning struct {
	arms          []*arm
	ledger        scheduler.Ledger
	idleInProcess float64 // about the seconds that the arms in process have had since one of them gained
}

// New prepares a search.
func New(r *engine.Run, space *Space, random *rand.Rand) *Loop {
	return newWith(r, space, random, func(*arm) bool { return true })
}

// newWith prepares a search with only some arms.
func newWith(r *engine.Run, space *Space, random *rand.Rand, isWanted func(*arm) bool) *Loop {
	l := &Loop{run: r, space: space, random: random, learning: &learning{}, cost: math.Inf(1)}
	l.searcher.Random = random
	l.addArms(isWanted)
	return l
}

// After returns the loop with all that another has learnt, which may be nil, on the same rows at other costs.
func (l *Loop) After(other *Loop) *Loop {
	if other != nil {
		l.learning = other.learning
	}
	return l
}

// SinceGain returns the time that the loop has spent since the cost last fell.
func (l *Loop) SinceGain() time.Duration { return l.sinceGain }

// Current returns this loop's best solution.
func (l *Loop) Current() engine.Solution { return l.current }

// Improve works on the incumbent, if there is one, until it is done or has no arm to use.
func (l *Loop) Improve(ctx context.Context, isDone func() bool) error {
	err := l.sync(ctx)
	for err == nil && l.current != nil && !l.run.Over(ctx) && !isDone() {
		a := l.nextArm()
		if a == nil {
			break
		}
		// A long step, or the first after a pause, should start from what others have found.
		if len(l.gains) == 0 && !l.run.Counts() || !a.isInProcess() && l.space.Timeline == nil {
			err = l.sync(ctx)
		}
		if err == nil {
			err = l.run.As(a.name, func() error { return l.step(ctx, a) })
		}
		since := l.run.Own() - l.synced
		isDue := since > syncEvery || l.run.SliceLeft() <= 0
		if err == nil && isDue && since > searchPerSync*l.syncTook {
			err = l.sync(ctx)
		}
	}
	return cmp.Or(err, l.sync(ctx))
}

func (l *Loop) step(ctx context.Context, a *arm) error {
	began, before, variables := l.run.Own(), l.cost, l.run.Variables
	in := &input{
		Space: l.space, incumbent: l.current, pool: l.pool, variables: variables, size: min(a.size, float64(variables)),
		time: l.space.Axes.Named(blocks.Period), axis: a.axis, random: l.random, cursor: &a.cursor,
		prices: l.prices,
	}
	if l.relaxation != nil {
		in.relaxation = l.relaxation.Solution
	}
	search := l.bySolver
	if a.learns {
		search = l.byLearning
	} else if a.isInProcess() {
		search = l.byBranching
	}
	used, err := search(ctx, a, a.choose(in))
	gain, took := before-l.cost, l.run.Own()-began
	if l.sinceGain += took; gain > precision.Noise(before) {
		l.sinceGain = 0
	} else {
		gain = 0
	}
	if math.Abs(l.cost-before) > precision.Noise(before) && l.noise.deviation > 0 { // any move is of use then
		gain = l.noise.deviation
	}
	l.charge(a, gain, took)
	a.resize(used, gain > 0, variables)
	return err
}

// sync offers what this loop has gained in process, and goes on from the incumbent. If another method has gained
// meanwhile, it first tries both changes together.
func (l *Loop) sync(ctx context.Context) (err error) {
	if began := l.run.Own(); len(l.gains) > 0 {
		source := "branching"
		if l.space.Timeline != nil {
			source = "sweep"
		}
		l.run.Spend(time.Duration(l.space.Graph.Matrix.Nonzeros()) * workPerCheckedEntry)
		incumbent, _ := l.run.Incumbent()
		both, own := slices.Clone(model.PointOf(incumbent)), model.PointOf(l.current)
		for j, was := range model.PointOf(l.base) {
			if own[j] != was {
				both[j] = own[j]
			}
		}
		_, err = l.run.Try(ctx, l.space.Graph.Tidied(both), source, l.gains...)
		if _, cost := l.run.Incumbent(); err == nil && incumbent != l.base && l.cost < cost {
			_, err = l.run.Try(ctx, l.space.Graph.Tidied(own), source, l.gains...)
		}
		l.syncTook = l.run.Own() - began
	}
	before, seen := l.cost, l.base
	if l.base, l.cost = l.run.Incumbent(); l.base != seen || l.run.Own()-l.synced > syncEvery {
		guide := l.run.Guide()
		if g := l.space.Graph; g != nil && (guide != l.relaxation || l.prices.cheapest == nil) {
			l.prices = g.pricesAt(guide)
		}
		l.relaxation, l.pool = guide, l.run.Pool()
		l.synced = l.run.Own()
	}
	if l.base != seen || len(l.gains) > 0 {
		l.current = l.base
	}
	if l.gains = nil; l.cost < before-precision.Noise(l.cost) {
		l.sinceGain = 0
	}
	return err
}

// offer hands in the current solution of a loop that works apart from the incumbent.
func (l *Loop) offer(ctx context.Context) error {
	l.run.Spend(time.Duration(l.space.Graph.Matrix.Nonzeros()) * workPerCheckedEntry)
	_, err := l.run.Try(ctx, l.space.Graph.Tidied(model.PointOf(l.current)), "branching")
	return err
}
