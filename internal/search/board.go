package search

import (
	"time"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/search/lns"
	"github.com/relaxfix/relaxfix/internal/search/lp"
)

// A Board is what the methods on one view share, beside the incumbent, the pool, the bound and the relaxation, which
// the engine keeps. A Share may read it freely. A Run may use its changing parts only within Worker.Post.
type Board struct {
	Space   lns.Space
	view    *engine.View       // nil for the user's own problem
	workers map[string]*Worker // the first of each name
	hasCuts bool
	way     wayBack // nil for the user's own problem

	// These change.
	successor        *Board    // the view that the search has moved to: presolved, or with cuts
	isLong           bool      // the horizon is rolled, in place of presolving and solving it whole
	isPricing        bool      // priced neighbourhoods gain, and would undo the work of the plain ones
	warm             *lp.Warm  // has the solved relaxation, until the dives take it
	guess            []float64 // the latest point that rounding or a dive could not make a solution
	nearMiss         []float64 // the local search's point with the fewest violated rows
	isNearlyFeasible bool      // the near miss
}

func (b *Board) close() {
	if b.warm != nil {
		b.warm.Close()
	}
	if b.way != nil {
		b.way.Close()
	}
}

// HasEnded reports whether a method has returned, or is not in the search at all.
func (b *Board) HasEnded(method string) bool {
	return b.workers[method] == nil || b.workers[method].task.HasEnded()
}

// Took returns the time that a method has had.
func (b *Board) Took(method string) time.Duration {
	if b.workers[method] == nil {
		return 0
	}
	return b.workers[method].task.Took()
}

func (b *Board) isLost() bool { return b.way != nil && b.way.IsLost() }

// latest returns the view that the search has moved to, or this one.
func (b *Board) latest() *Board {
	if b.successor == nil || b.successor.isLost() {
		return b
	}
	return b.successor
}

// isOutdone reports whether the search has moved to a far tighter relaxation than this view's.
func (b *Board) isOutdone() bool { return b.successor != nil && b.successor.hasCuts }

func (b *Board) isMostlyInteger() bool { return b.Space.Graph.IsMostlyInteger() && !b.isLong }

func (b *Board) needsLP() bool { return b.Space.Graph.NeedsLP() || b.isLong }

func isSame(a, b []float64) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }
