package driver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/modelgen"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

const (
	// overtime is how long past the run's limit a solver may take to hand in its answer.
	overtime = 350 * time.Millisecond
	// shortestStep is the least time that is worth starting a solver for.
	shortestStep = 10 * time.Millisecond
	// A cost and a bound this close are the same number: solvers stop at an absolute gap of
	// 1e-6 and print bounds to about ten digits.
	absoluteProof = 2e-6
	relativeProof = 1e-9
	// refutation is how far a bound may lie above a plan that uses the checker's tolerance.
	refutation = 1e-5
)

// errSettled ends the work that is still under way once the gap is reached or no plan can exist.
var errSettled = errors.New("the problem is settled")

// A run is the state that the strategies share. Its methods may be called from several goroutines.
type run struct {
	Options
	in       *instance.Instance
	started  time.Time
	deadline time.Time
	settle   func()
	doubt    string // why the solver proves nothing here, if so

	mu sync.Mutex
	state
	cost       float64 // of the plan; infinite without one
	lastStep   int
	infeasible bool
	deadEnd    bool
}

// Solve makes a plan. When the context ends it returns the best one so far, with no error.
// If the solver or the observer fails, the error comes with a Result that has what was done.
func Solve(ctx context.Context, in *instance.Instance, options Options) (*Result, error) {
	if in == nil {
		return nil, errors.New("no instance was given")
	}
	if err := errors.Join(in.Validate(), options.Validate()); err != nil {
		return nil, err
	}
	if options.Solver == nil {
		return nil, errors.New("no solver was given")
	}
	if options.Strategy == ImproveOnly && options.Start == nil {
		return nil, errors.New("the strategy improve needs a plan to start from")
	}
	options.applyDefaults()
	r := &run{Options: options, in: in, started: time.Now(), doubt: doubtOfScale(in, options.Formulation), cost: math.Inf(1)}
	start := r.resume()
	r.deadline = r.started.Add(r.TimeLimit)

	timed, stopTimer := context.WithDeadline(ctx, r.deadline.Add(overtime))
	defer stopTimer()
	working, stop := context.WithCancelCause(timed)
	defer stop(nil)
	r.settle = func() { stop(errSettled) }

	if start != nil {
		if err := r.offer(start, "start"); err != nil {
			return nil, fmt.Errorf("the plan to start from: %w", err)
		}
	}
	err := r.follow(working)
	return r.result(ctx, err), err
}

// resume takes over a checkpoint, if there is one, and returns the plan to start from.
func (r *run) resume() *instance.Plan {
	if r.Resume == nil {
		return r.Start
	}
	r.state = r.Resume.state
	r.started = r.started.Add(-time.Duration(r.seconds * float64(time.Second)))
	for _, step := range r.steps {
		r.lastStep = max(r.lastStep, step.Number)
	}
	start := cmp.Or(r.plan, r.Start)
	r.plan = nil
	return start
}

func (r *run) follow(ctx context.Context) error {
	if overloads := r.in.Overloads(); len(overloads) > 0 {
		r.infeasible = true
		for _, overload := range overloads {
			r.messages = append(r.messages, overload.Message)
		}
		return nil
	}
	var err error
	switch {
	case r.Schedule != nil:
		err = r.relaxAndFix(ctx)
	case r.Strategy == Exact:
		err = r.solveWhole(ctx)
	case r.Strategy == Auto:
		return r.auto(ctx)
	}
	if plan, _ := r.best(); err != nil || r.Improve == "" || plan == nil {
		return err
	}
	return r.fixAndOptimize(ctx)
}

func (r *run) solveWhole(ctx context.Context) error {
	start, _ := r.best()
	limit := r.timeLeft()
	if r.Improve != "" {
		limit /= 2
	}
	if r.over(ctx) {
		return nil
	}
	_, err := r.solve(ctx, task{kind: "whole", window: "whole model", limit: limit, threads: r.Threads, gap: r.Gap, start: start, excluded: new(math.Inf(1))})
	return err
}

func (r *run) timeLeft() time.Duration { return time.Until(r.deadline) }

// over reports whether no more work should start.
func (r *run) over(ctx context.Context) bool { return ctx.Err() != nil || r.timeLeft() < shortestStep }

// best returns the best plan, which must not be changed, and its cost.
func (r *run) best() (*instance.Plan, float64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.plan, r.cost
}

// offer checks a plan and keeps it if it is the best so far.
func (r *run) offer(plan *instance.Plan, source string) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if better, err := r.takePlan(plan); err != nil || !better {
		return err
	}
	return r.announce(&Event{}, source, true)
}

// raiseBound takes a bound that is valid for the whole problem; an infinite one proves infeasibility.
func (r *run) raiseBound(bound float64, source string) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !r.takeBound(bound) {
		return nil
	}
	return r.announce(&Event{}, source, true)
}

func (r *run) takePlan(plan *instance.Plan) (better bool, err error) {
	evaluation, err := r.in.Evaluate(plan)
	if err != nil {
		return false, err
	}
	if len(evaluation.Violations) > 0 {
		return false, fmt.Errorf("the plan fails the check: %v", evaluation.Violations[0])
	}
	cost := number.Tidy(evaluation.Costs.Total())
	if better = cost < r.cost-relativeProof*cost; better {
		r.plan, r.cost = plan, cost
	}
	return better, nil
}

func (r *run) takeBound(bound float64) bool {
	switch {
	case math.IsInf(bound, 1):
		r.infeasible = r.plan == nil
		return r.infeasible
	case r.bound != nil && bound <= *r.bound:
		return false
	}
	r.bound = new(max(0, number.Tidy(bound))) // no cost is negative
	return true
}

// announce completes an event and passes it on. The caller holds the lock.
func (r *run) announce(event *Event, source string, changed bool) error {
	r.seconds = time.Since(r.started).Seconds()
	r.withdrawRefutedBound()
	event.Progress = Progress{Seconds: r.seconds, Source: source}
	event.Objective, event.Bound, _ = r.standing()
	if changed {
		r.history = append(r.history, event.Progress)
	}
	if r.infeasible || r.proven() {
		r.settle()
	}
	if r.Observer == nil {
		return nil
	}
	event.Checkpoint = func() *Checkpoint {
		checkpoint := &Checkpoint{r.state}
		checkpoint.steps, checkpoint.history = slices.Clone(r.steps), slices.Clone(r.history)
		return checkpoint
	}
	return r.Observer(event)
}

// withdrawRefutedBound keeps a bound above a checked plan's cost from passing for a proof.
func (r *run) withdrawRefutedBound() {
	if r.plan != nil && r.bound != nil && *r.bound > r.cost*(1+refutation)+absoluteProof {
		r.bound = nil
		r.remark("a bound was withdrawn because a checked plan costs less; the numbers may span too wide a range for the solver")
	}
}

// remark adds a message, once. The caller holds the lock.
func (r *run) remark(message string) {
	if !slices.Contains(r.messages, message) {
		r.messages = append(r.messages, message)
	}
}

// standing returns the cost, the bound and the gap between them, each nil if it is not known.
func (r *run) standing() (objective, bound, gap *float64) {
	if r.infeasible {
		return nil, nil, nil
	}
	if r.plan == nil {
		return nil, r.bound, nil
	}
	objective = new(r.cost)
	switch {
	case r.bound == nil:
		return objective, nil, nil
	case r.cost-*r.bound <= min(1, r.cost)*absoluteProof+relativeProof*r.cost:
		return objective, objective, new(0.0)
	}
	return objective, r.bound, new((r.cost - *r.bound) / r.cost)
}

func (r *run) proven() bool {
	_, _, gap := r.standing()
	return gap != nil && *gap <= r.Gap+relativeProof
}

func (r *run) result(ctx context.Context, failure error) *Result {
	result := &Result{
		Status: Unknown, Ending: Finished, Seconds: time.Since(r.started).Seconds(), Plan: r.plan,
		Messages: append([]string{}, r.messages...), Steps: append([]Step{}, r.steps...), History: append([]Progress{}, r.history...),
	}
	slices.SortFunc(result.Steps, func(a, b Step) int { return cmp.Compare(a.Number, b.Number) })
	result.Objective, result.Bound, result.Gap = r.standing()
	switch {
	case r.infeasible:
		result.Status = Infeasible
	case r.proven():
		result.Status = Optimal
	case r.plan != nil:
		result.Status = Feasible
	}
	switch {
	case failure != nil:
		result.Ending, result.Messages = Failed, append(result.Messages, failure.Error())
	case r.infeasible || r.proven():
	case ctx.Err() != nil:
		result.Ending = Interrupted
	case r.deadEnd:
		result.Ending = DeadEnd
	case r.timeLeft() < shortestStep:
		result.Ending = OutOfTime
	}
	return result
}

// fixedAt returns the states that fix every setup as a plan has it.
func fixedAt(plan *instance.Plan) []modelgen.State {
	states := make([]modelgen.State, 0, len(plan.Setup)*len(plan.Setup[0]))
	for _, setups := range plan.Setup {
		for _, on := range setups {
			states = append(states, fixedState(on))
		}
	}
	return states
}

func fixedState(on bool) modelgen.State {
	if on {
		return modelgen.FixedOn
	}
	return modelgen.FixedOff
}
