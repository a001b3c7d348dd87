package driver

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/modelgen"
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

// relaxAndFix works through the schedule's windows. It knows the setups only by their numbers.
func (r *run) relaxAndFix(ctx context.Context) error {
	setups := len(r.in.Items) * r.in.Periods()
	windows, err := r.Schedule.Windows(len(r.in.Items), r.in.Periods(), r.Seed)
	if err == nil {
		err = checkWindows(windows, setups)
	}
	if err != nil {
		return err
	}
	at := &r.position
	if at.Window > len(windows) || slices.ContainsFunc(at.On, func(n int) bool { return n >= setups }) {
		return errors.New("the checkpoint is not from this instance and schedule")
	}
	for at.Window < len(windows) && !r.deadEnd && !r.over(ctx) {
		t := task{
			kind: "fix", window: windows[at.Window].Label, backtracks: at.Freed,
			spec:  modelgen.Spec{Setups: at.states(windows, setups)},
			limit: at.share(r.timeLeft(), r.TimeLimit, len(windows)), gap: r.Gap, threads: r.Threads,
			advance: func(found *answer) { r.advance(ctx, windows, found) },
		}
		if at.Freed > 0 {
			t.window += ", and " + number.Count(at.Freed, "earlier step") + " freed"
		}
		if at.Freed == at.Window {
			t.excluded = new(math.Inf(1))
		}
		if _, err := r.solve(ctx, t); err != nil {
			return err
		}
	}
	return nil
}

func (p *position) states(windows []Window, setups int) []modelgen.State {
	states := slices.Repeat([]modelgen.State{modelgen.Relaxed}, setups)
	set := func(numbers []int, state modelgen.State) {
		for _, n := range numbers {
			states[n] = state
		}
	}
	for _, window := range windows[:p.Window] {
		set(window.Fix, modelgen.FixedOff)
	}
	set(p.On, modelgen.FixedOn)
	for _, window := range windows[p.Window-p.Freed : p.Window] {
		set(window.Fix, modelgen.Integer)
	}
	set(windows[p.Window].Integer, modelgen.Integer)
	return states
}

func (p *position) share(left, total time.Duration, windows int) time.Duration {
	later := float64(windows - p.Window - 1)
	weight := float64(headStart+p.Freed) * math.Pow(retryGrowth, float64(min(p.Timeouts, windows, 20)))
	share := float64(left) * weight / (weight + later)
	if p.Timeouts == 0 {
		unreserved := float64(left) - later*reserve*float64(total)/float64(windows)
		share = max(float64(left)/(later+1), min(share, unreserved))
	}
	return time.Duration(share)
}

// advance fixes a window's setups, or at a dead end frees twice as many earlier windows as before.
func (r *run) advance(ctx context.Context, windows []Window, found *answer) {
	at := &r.position
	if found.values != nil {
		if found.Stop == solver.Interrupted && at.Window < len(windows)-1 {
			return // a resumed run should not build on a step that was cut short
		}
		*at = position{Window: at.Window + 1}
		for _, window := range windows[:at.Window] {
			for _, n := range window.Fix {
				if found.values[n] == 1 {
					at.On = append(at.On, n)
				}
			}
		}
		return
	}
	infeasible := found.Stop == solver.Infeasible
	if r.infeasible || !infeasible && r.over(ctx) {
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
		r.messages = append(r.messages, fmt.Sprintf("dead end: step %d (%s) %s", r.lastStep, windows[at.Window].Label, cause))
		return
	}
	at.Freed = min(at.Window, max(1, 2*at.Freed))
	if !infeasible {
		at.Timeouts++
	}
}
