package horizon

import (
	"context"
	"fmt"
	"slices"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
)

// recover is for a step without a point. One that was short of time gets more, or a shorter window. At a dead end the
// window goes back, twice as far each time, and the view takes in the place of the trouble.
func (o *roll) recover(ctx context.Context, found *engine.Answer, s *section, windowEnd, end int) error {
	r, horizon := o.run, o.line.Len()
	isStuck := found.Stop == solver.Infeasible || found.Stop == solver.Unbounded || found.IsFinal
	hasSeenAll := isStuck && o.first == 0 && end == horizon
	distance, nextFirst, nextEnd := o.Step<<min(o.misses, 20), o.first, end
	if isStuck {
		nextFirst, nextEnd = max(0, o.first-distance), end+distance/2
	}
	// Steps of half the horizon each take nearly as long as the whole relaxation, which would be a better guide.
	isTooDear := o.lost > max(leastPatience, o.timer.Taken()/3) || 2*(nextEnd-nextFirst) > horizon
	if r.NoBacktrack || hasSeenAll || o.IsOneOfMany && isTooDear {
		o.isOver = true
		const message = "dead end: step %d (%s) ended without a point; that does not make the problem infeasible"
		r.ReportDeadEnd(fmt.Sprintf(message, found.Step, o.line.Describe(o.first, windowEnd)))
		return nil
	}
	if !isStuck {
		o.retry++
		if o.Adapts && o.Size > 1 {
			o.Size = (o.Size + 1) / 2
			o.Step = min(o.Step, o.Size)
		}
		return nil
	}
	o.stuck, o.reach = max(o.stuck, windowEnd), max(o.reach, min(horizon, nextEnd))
	if o.Adapts && o.wrapsRound(s) {
		o.head = min(horizon, max(o.head, distance))
	}
	o.misses++
	if o.first == 0 || o.misses > 3 { // the relaxed view does not show the trouble
		o.Size = min(horizon, 2*o.Size)
	}
	if o.first == 0 {
		o.reach = min(horizon, 2*o.reach)
	}
	o.moveTo(nextFirst, false)
	if o.Tail == Auto && o.misses == 2 && !o.IsOneOfMany {
		if isSolved, err := o.relax(ctx, r.TimeLeft()/3); err != nil || !isSolved {
			return err
		}
		o.moveTo(0, false) // a store may have to be filled from the start
	}
	return nil
}

// wrapsRound reports whether a step has a row that ties it to the start of the horizon, as a cyclic store does. The
// first step took the end to be whatever suited it, so going back from the end alone may never mend a dead end.
func (o *roll) wrapsRound(s *section) bool {
	return slices.ContainsFunc(s.rows, func(k int) bool {
		begins, _ := o.line.Extent(&o.graph.Matrix.Rows[k])
		return o.guide.budgets[k] == nil && begins != blocks.None && 2*(o.first-int(begins)) > o.line.Len()
	})
}
