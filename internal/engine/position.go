package engine

import (
	"math"
	"slices"
	"time"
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

// A Position is how far relax-and-fix has come.
type Position struct {
	Window   int       `json:"window"`           // the next one to solve
	Freed    int       `json:"freed"`            // earlier windows that are freed for it
	Timeouts int       `json:"timeouts"`         // how often it has ended without a point
	On       []int     `json:"on"`               // the variables that the windows before it fixed to anything but 0
	Values   []float64 `json:"values,omitempty"` // of those; left out if all are 1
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
			if value := math.Round(values[n]); value != 0 {
				at.On, at.Values = append(at.On, n), append(at.Values, value)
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
