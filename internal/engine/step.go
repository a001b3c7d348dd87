package engine

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/base/number"
)

// A Task is a submodel to solve, and what its answer means for the run.
type Task struct {
	Kind, Window string
	Spec         Spec
	Start        Solution
	Limit        time.Duration
	Gap          float64
	Threads      int

	// Excluded is a lower bound on every solution that the submodel leaves out, or nil if none is
	// known. The submodel's own bound counts only together with it.
	Excluded *float64

	// Aid, if set, is the problem that the submodel is of: one with the same variables, whose
	// solutions and costs mean nothing for the run.
	Aid Problem
	// Watch is told of the solver's progress; optional.
	Watch func(solver.Progress)

	rescued, takeWhole bool // takeWhole: a relaxed point counts as a solution if it happens to be one
	backtracks         int
	advance            func(*Answer) // updates the run's position before the checkpoint of this step is taken
}

// NothingExcluded is the Excluded of a submodel in which nothing is fixed.
func NothingExcluded() *float64 { return new(math.Inf(1)) }

// An Answer is what a step found. Its objective and bound are costs.
type Answer struct {
	*solver.Result
	Values     []float64 // of the variables; nil without a point
	Solution   Solution  // nil unless all variables are whole
	Submodel   Submodel
	FirstPoint time.Duration // how long the step took until it had one

	incumbents *incumbents
}

// Solve runs one step: it builds the submodel, calls the solver, takes any solution and bound, and
// tells the observer.
func (r *Run) Solve(ctx context.Context, t Task) (*Answer, error) {
	r.mu.Lock()
	r.lastStep++
	step := Step{Number: r.lastStep, Kind: t.Kind, Window: t.Window, Backtracks: t.backtracks, Gap: t.Gap, Rescued: t.rescued || r.rescuing != ""}
	r.mu.Unlock()

	if t.rescued {
		step.Window += ", from the rescue's plan"
	}
	began := time.Now()
	t.Spec.Title = step.Title()
	// A huge model takes seconds to build, which a run that has ended does not wait for.
	var submodel Submodel
	var problem solver.Problem
	built := make(chan error, 1)
	go func() {
		var err error
		if submodel, err = cmp.Or(t.Aid, r.problem).Build(t.Spec); err == nil && ctx.Err() == nil {
			problem, err = r.solverProblem(&t, submodel, &step)
		}
		built <- err
	}()
	select {
	case err := <-built:
		if err != nil {
			return nil, err
		}
	case <-ctx.Done():
	}
	if ctx.Err() != nil {
		return &Answer{Result: &solver.Result{Stop: solver.Interrupted}}, nil //nolint:nilerr // the end of the context is a result
	}
	found, failure := r.call(ctx, &t, problem)
	result := found.Result
	found.Submodel = submodel
	if r.fill(&step, result); t.Aid != nil {
		step.Objective, step.Bound = nil, nil
	}
	if found.FirstPoint = time.Since(began); result.Point != nil {
		if claims := found.incumbents.upTo(*result.Objective); len(claims) > 0 {
			found.FirstPoint = found.incumbents.started.Sub(began) + claims[0].Elapsed
		}
		found.Values = submodel.Values(result.Point)
		if !slices.Contains(t.Spec.States, Relaxed) || t.takeWhole && !slices.ContainsFunc(found.Values, func(value float64) bool { return !isWhole(value) }) {
			found.Solution = submodel.Solution(result.Point)
		}
	}
	if failure == nil && r.suspectsRay(&t, result) {
		t.Excluded, failure = r.settleUnbounded(ctx, t.Excluded)
	}
	event := &Event{Spec: &t.Spec, Values: found.Values, Model: problem.Text, Trace: &result.Trace}
	return found, r.record(&t, step, found, event, failure)
}

func (r *Run) call(ctx context.Context, t *Task, problem solver.Problem) (*Answer, error) {
	found := &Answer{incumbents: &incumbents{started: time.Now()}}
	problem.Watch = func(progress solver.Progress) {
		if found.incumbents.watch(progress); t.Watch != nil {
			t.Watch(progress)
		}
	}
	var err error
	found.Result, err = solver.Solve(ctx, r.Solver, problem)
	return found, err
}

func (r *Run) solverProblem(t *Task, submodel Submodel, step *Step) (solver.Problem, error) {
	model := submodel.Model()
	problem := solver.Problem{
		Model: model, Format: r.Format, Name: fmt.Sprintf("%04d", step.Number), Scratch: r.Scratch,
		Gap: t.Gap, NodeLimit: r.NodeLimit, Integrality: r.Integrality, Threads: t.Threads, Seed: r.Seed,
	}
	problem.Interior = r.Interior && t.Kind == "relax"
	if t.Start != nil {
		problem.Start = submodel.Point(t.Start)
	}
	if r.KeepModels {
		var text bytes.Buffer
		if err := r.Format.Write(&text, model); err != nil {
			return problem, err
		}
		problem.Text, step.SHA256 = text.Bytes(), fmt.Sprintf("%x", sha256.Sum256(text.Bytes()))
	}
	problem.TimeLimit = max(shortestStep, min(t.Limit, r.TimeLeft())).Round(time.Millisecond)
	step.TimeLimit = problem.TimeLimit.Seconds()
	step.Columns, step.Rows, step.Integers = len(model.Columns), len(model.Rows), model.Integers()
	step.HeldItems, step.HeldColumns = submodel.Held()
	return problem, nil
}

func (r *Run) fill(s *Step, result *solver.Result) {
	s.Stop, s.Objective, s.Bound, s.Nodes = result.Stop, r.inOwnSense(result.Objective), r.inOwnSense(result.Bound), result.Nodes
	s.SolverSeconds, s.Status = result.Elapsed.Seconds(), StatusOf(result)
}

func (r *Run) record(t *Task, step Step, found *Answer, event *Event, failure error) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	var changed bool
	if found.Solution != nil && t.Aid == nil {
		var refusal error
		if changed, refusal = r.take(found.Solution); refusal != nil {
			found.Solution, failure = nil, fmt.Errorf("%w: %w", solver.ErrBadPoint, refusal)
		} else if changed && found.Stop != solver.Unknown {
			r.backdate(found.incumbents, *found.Objective, t.Kind)
		}
	}
	if failure != nil {
		failure = r.forgive(fmt.Errorf("step %d: %w", step.Number, failure))
	}
	if r.Doubt != "" {
		r.remark(r.Doubt)
	} else if bound := found.Bound; t.Excluded != nil && (bound != nil || found.Stop == solver.Infeasible) {
		if bound == nil {
			bound = new(math.Inf(1))
		}
		changed = r.takeBound(min(*bound, *t.Excluded)) || changed
	}
	if strings.Contains(found.Message, "was repaired") {
		r.remark("a point of the solver's did not hold with its integers rounded, and its repair is not proven best; smaller big-Ms would help")
	}
	if found.Stop == solver.Killed && (found.Point == nil || t.Kind == "whole") {
		r.remark(fmt.Sprintf("step %d: the solver ignored its time limit of %s s and was ended. Its log ends:\n%s",
			step.Number, number.Seconds(step.TimeLimit), found.Trace.LogTail()))
	}
	if t.advance != nil {
		t.advance(found)
	}
	r.state.Steps = append(r.state.Steps, step)
	event.Step = &r.state.Steps[len(r.state.Steps)-1]
	return errors.Join(failure, r.announce(event, t.Kind, changed))
}

// forgive lets a run go on past a point that fails the check, as one does now and then on big-M
// rows. It is the run's error only if no solution is ever found.
func (r *Run) forgive(failure error) error {
	if !errors.Is(failure, solver.ErrBadPoint) {
		return failure
	}
	if r.badPoint == nil {
		cause, _, _ := strings.Cut(failure.Error(), "\n")
		r.remark(cause + "; it was not used")
	}
	r.badPoint = cmp.Or(r.badPoint, failure)
	return nil
}
