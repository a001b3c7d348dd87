package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/base/number"
)

const (
	// headStart lets a step take this many equal shares of the time left, since the early
	// steps are the largest and most steps end well before their limit.
	headStart = 2
	// reserve is the part of an equal share that is kept for each later step, so that none starves.
	reserve = 0.75
	// retryGrowth multiplies the share of a step each time that it ends without a point.
	retryGrowth = 3
)

// RelaxAndFix works through the windows, from the position that the run has.
func (r *Run) RelaxAndFix(ctx context.Context, windows []Window) error {
	at := &r.state.Position
	if at.Window > len(windows) || slices.ContainsFunc(at.On, func(n int) bool { return n >= r.Variables }) {
		return errors.New("the checkpoint is not from this instance and schedule")
	}
	for at.Window < len(windows) && !r.deadEnd && !r.Over(ctx) {
		t := Task{
			Kind: "fix", Window: windows[at.Window].Label, backtracks: at.Freed, Spec: at.spec(windows, r.Variables),
			Limit: at.share(r.TimeLeft(), r.TimeLimit, len(windows)), Gap: r.Gap, Threads: r.Threads,
			advance: func(found *Answer) { r.advance(ctx, windows, found) },
		}
		if at.Freed > 0 {
			t.Window += ", and " + number.Count(at.Freed, "earlier step") + " freed"
		}
		if at.Freed == at.Window {
			t.Excluded = NothingExcluded()
		}
		if _, err := r.Solve(ctx, t); err != nil {
			return err
		}
	}
	return nil
}

func (p *Position) spec(windows []Window, variables int) Spec {
	spec := Whole(variables)
	set := func(windows []Window, state State) {
		for _, window := range windows {
			for _, n := range window.Fix {
				spec.States[n] = state
			}
		}
	}
	set(windows[:p.Window-p.Freed], Fixed)
	set(windows[p.Window:], Relaxed)
	for _, n := range windows[p.Window].Integer {
		spec.States[n] = Integer
	}
	for k, n := range p.On {
		if spec.Values[n] = 1; len(p.Values) > 0 {
			spec.Values[n] = p.Values[k]
		}
	}
	return spec
}

// positionAfter fixes these windows at the values.
func positionAfter(windows []Window, values []float64) Position {
	at := Position{Window: len(windows)}
	for _, window := range windows {
		for _, n := range window.Fix {
			if values[n] != 0 {
				at.On, at.Values = append(at.On, n), append(at.Values, values[n])
			}
		}
	}
	if !slices.ContainsFunc(at.Values, func(value float64) bool { return value != 1 }) {
		at.Values = nil
	}
	return at
}

func (p *Position) share(left, total time.Duration, windows int) time.Duration {
	later := float64(windows - p.Window - 1)
	weight := float64(headStart+p.Freed) * math.Pow(retryGrowth, float64(min(p.Timeouts, windows, 20)))
	share := float64(left) * weight / (weight + later)
	if p.Timeouts == 0 {
		unreserved := float64(left) - later*reserve*float64(total)/float64(windows)
		share = max(float64(left)/(later+1), min(share, unreserved))
	}
	return time.Duration(share)
}

// advance fixes a window's variables, or at a dead end frees twice as many earlier windows as before.
func (r *Run) advance(ctx context.Context, windows []Window, found *Answer) {
	at := &r.state.Position
	if found.Values != nil {
		// A resumed run should not build on a step that was cut short.
		if found.Stop != solver.Interrupted || at.Window == len(windows)-1 {
			*at = positionAfter(windows[:at.Window+1], found.Values)
		}
		return
	}
	infeasible := found.Stop == solver.Infeasible
	if r.verdict != "" || !infeasible && r.Over(ctx) {
		return
	}
	// Another try would only repeat this one if nothing can be freed and time was not the cause.
	stuck := at.Freed == at.Window && found.Stop != solver.TimeLimit && found.Stop != solver.Killed
	if r.NoBacktrack || stuck {
		cause := "ended without a point"
		if infeasible {
			cause = "is infeasible under the earlier fixings; that does not make the problem infeasible"
		}
		r.deadEnd = true
		r.remark(fmt.Sprintf("dead end: step %d (%s) %s", r.lastStep, windows[at.Window].Label, cause))
		return
	}
	at.Freed = min(at.Window, max(1, 2*at.Freed))
	if !infeasible {
		at.Timeouts++
	}
}
