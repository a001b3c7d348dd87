package engine

import (
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/internal/base/number"
)

const (
	// A cost and a bound this close are the same number: solvers stop at an absolute gap of
	// 1e-6 and print bounds to about ten digits.
	absoluteProof = 2e-6
	relativeProof = 1e-9
	// refutation is how far a bound may lie above a solution that uses the checker's tolerance.
	refutation = 1e-5
)

// Noise returns the difference below which two costs of this size are the same.
func Noise(cost float64) float64 { return absoluteProof + relativeProof*math.Abs(cost) }

// Best returns the best solution and its cost, or nil and infinity.
func (r *Run) Best() (Solution, float64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.state.Best, r.cost
}

// Bound returns the best valid bound on the cost, or minus infinity.
func (r *Run) Bound() float64 {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.state.LeastCost == nil {
		return math.Inf(-1)
	}
	return *r.state.LeastCost
}

// A Refusal is the error for a solution that fails the problem's check.
type Refusal struct{ error }

// Offer checks a solution and keeps it if it is the best so far.
func (r *Run) Offer(solution Solution, source string) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if better, err := r.take(solution); err != nil || !better {
		return err
	}
	return r.announce(&Event{}, source, true)
}

// RaiseBound takes a bound that is valid for the whole problem; an infinite one proves infeasibility.
func (r *Run) RaiseBound(bound float64, source string) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !r.takeBound(bound) {
		return nil
	}
	return r.announce(&Event{}, source, true)
}

// Refuse ends the run as infeasible, for reasons that needed no search.
func (r *Run) Refuse(reasons ...string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.verdict, r.state.Messages = Infeasible, append(r.state.Messages, reasons...)
}

// Remark adds a message to the result, once.
func (r *Run) Remark(message string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.remark(message)
}

// The caller of each method below holds the lock.

func (r *Run) remark(message string) {
	if !slices.Contains(r.state.Messages, message) {
		r.state.Messages = append(r.state.Messages, message)
	}
}

func (r *Run) take(solution Solution) (better bool, err error) {
	cost, err := r.problem.Price(solution)
	if err != nil {
		return false, Refusal{err}
	}
	cost = number.Tidy(cost)
	if better = cost < r.cost-relativeProof*math.Abs(cost); better {
		r.state.Best, r.cost = solution, cost
	}
	if better && r.rescuing != "" {
		r.state.Rescued = true
		r.remark(r.rescuing)
	}
	return better, nil
}

func (r *Run) takeBound(bound float64) bool {
	switch {
	case math.IsInf(bound, 1):
		if r.state.Best == nil {
			r.verdict = Infeasible
		}
		return r.state.Best == nil
	case r.state.LeastCost != nil && bound <= *r.state.LeastCost:
		return false
	}
	r.state.LeastCost = new(max(r.Floor, number.Tidy(bound)))
	return true
}

// announce completes an event and passes it on.
func (r *Run) announce(event *Event, source string, changed bool) error {
	r.state.Seconds = time.Since(r.started).Seconds()
	r.withdrawRefutedBound()
	event.Progress = Progress{Seconds: r.state.Seconds, Source: source}
	event.Objective, event.Bound, _ = r.standing()
	if changed {
		r.state.History = append(r.state.History, event.Progress)
	}
	if r.verdict != "" || r.proven() {
		r.settle()
	}
	if r.Observer == nil {
		return nil
	}
	event.Checkpoint = r.state.clone
	return r.Observer(event)
}

// withdrawRefutedBound keeps a bound above a checked solution's cost from passing for a proof.
func (r *Run) withdrawRefutedBound() {
	if bound := r.state.LeastCost; r.state.Best != nil && bound != nil && *bound > r.cost+refutation*math.Abs(r.cost)+absoluteProof {
		r.state.LeastCost = nil
		r.remark("a bound was withdrawn because a checked plan costs less; the numbers may span too wide a range for the solver")
	}
}

// standing returns the objective, the bound and the gap between them, each nil if it is not known.
func (r *Run) standing() (objective, bound, gap *float64) {
	least, size := r.state.LeastCost, math.Abs(r.cost)
	switch {
	case r.verdict != "":
		return nil, nil, nil
	case r.state.Best == nil:
		return nil, r.inOwnSense(least), nil
	}
	objective = r.inOwnSense(&r.cost)
	switch {
	case least == nil:
		return objective, nil, nil
	case r.cost-*least <= min(1, size)*absoluteProof+relativeProof*size:
		return objective, objective, new(0.0)
	case size == 0:
		return objective, r.inOwnSense(least), nil
	}
	return objective, r.inOwnSense(least), new((r.cost - *least) / size)
}

func (r *Run) proven() bool {
	_, _, gap := r.standing()
	return gap != nil && *gap <= r.Gap+relativeProof
}

func (r *Run) inOwnSense(cost *float64) *float64 {
	if cost == nil {
		return nil
	}
	return new(number.Signed(*cost, r.Maximize))
}
