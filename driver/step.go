package driver

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/modelgen"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// A task is a submodel to solve, and what its answer means for the run.
type task struct {
	kind, window string
	backtracks   int
	spec         modelgen.Spec
	start        *instance.Plan
	limit        time.Duration
	gap          float64
	threads      int

	// excluded is a lower bound on every plan that the submodel leaves out: infinite if nothing
	// is fixed, and nil if none is known. The submodel's own bound counts only together with it.
	excluded *float64
	// advance updates the run's position before the checkpoint of this step is taken.
	advance func(*answer)
}

// An answer is what a step found.
type answer struct {
	*solver.Result
	values []float64      // of the setups; nil without a point
	plan   *instance.Plan // nil unless all setups are whole
}

// solve runs one step: it builds the submodel, calls the solver, takes any plan and bound, and
// tells the observer.
func (r *run) solve(ctx context.Context, t task) (*answer, error) {
	r.mu.Lock()
	r.lastStep++
	step := Step{Number: r.lastStep, Kind: t.kind, Window: t.window, Backtracks: t.backtracks, Gap: t.gap, HeldItems: len(t.spec.Held)}
	r.mu.Unlock()

	t.spec.Formulation, t.spec.Full = r.Formulation, r.FullSubmodels
	t.spec.Title = step.Title()
	if t.spec.Setups == nil {
		t.spec.Setups = make([]modelgen.State, len(r.in.Items)*r.in.Periods())
	}
	// A huge model takes seconds to build, which a run that has ended does not wait for.
	var submodel *modelgen.Submodel
	var problem solver.Problem
	built := make(chan error, 1)
	go func() {
		var err error
		if submodel, err = modelgen.Build(r.in, t.spec); err == nil && ctx.Err() == nil {
			problem, err = r.problem(&t, submodel, &step)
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
		return &answer{Result: &solver.Result{Stop: solver.Interrupted}}, nil //nolint:nilerr // the end of the context is a result
	}
	result, failure := solver.Solve(ctx, r.Solver, problem)
	if failure != nil {
		failure = fmt.Errorf("step %d: %w", step.Number, failure)
	}
	step.fill(result)
	found := &answer{Result: result}
	if result.Point != nil {
		found.values = submodel.Setups(result.Point)
		if !slices.Contains(t.spec.Setups, modelgen.Relaxed) {
			found.plan = submodel.Plan(result.Point)
		}
	}
	event := &Event{States: t.spec.Setups, Values: found.values, Model: problem.Text, Trace: &result.Trace}
	return found, errors.Join(failure, r.record(&t, step, found, event))
}

func (r *run) problem(t *task, submodel *modelgen.Submodel, step *Step) (solver.Problem, error) {
	model := submodel.Model
	problem := solver.Problem{
		Model: model, Format: r.Format, Name: fmt.Sprintf("%04d", step.Number), Scratch: r.Scratch,
		Gap: t.gap, NodeLimit: r.NodeLimit, Threads: t.threads, Seed: r.Seed,
	}
	if t.start != nil {
		problem.Start = submodel.Point(t.start)
	}
	if r.KeepModels {
		var text bytes.Buffer
		if err := r.Format.Write(&text, model); err != nil {
			return problem, err
		}
		problem.Text, step.SHA256 = text.Bytes(), fmt.Sprintf("%x", sha256.Sum256(text.Bytes()))
	}
	problem.TimeLimit = max(shortestStep, min(t.limit, r.timeLeft())).Round(time.Millisecond)
	step.TimeLimit = problem.TimeLimit.Seconds()
	step.Columns, step.Rows, step.Integers = len(model.Columns), len(model.Rows), model.Integers()
	return problem, nil
}

func (s *Step) fill(result *solver.Result) {
	s.Stop, s.Objective, s.Bound, s.Nodes = result.Stop, result.Objective, result.Bound, result.Nodes
	s.SolverSeconds, s.Status = result.Elapsed.Seconds(), StatusOf(result)
}

// StatusOf says what a solver's checked result shows about its model.
func StatusOf(result *solver.Result) Status {
	switch {
	case result.Stop == solver.Optimal:
		return Optimal
	case result.Point != nil:
		return Feasible
	case result.Stop == solver.Infeasible:
		return Infeasible
	}
	return Unknown
}

func (r *run) record(t *task, step Step, found *answer, event *Event) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	var changed bool
	var failure error
	if found.plan != nil {
		if changed, failure = r.takePlan(found.plan); failure != nil {
			failure = fmt.Errorf("step %d: %w", step.Number, failure)
		}
	}
	if r.doubt != "" {
		r.remark(r.doubt)
	} else if bound := found.Bound; t.excluded != nil && (bound != nil || found.Stop == solver.Infeasible) {
		if bound == nil {
			bound = new(math.Inf(1))
		}
		changed = r.takeBound(min(*bound, *t.excluded)) || changed
	}
	if found.Stop == solver.Killed && (found.Point == nil || t.kind == "whole") {
		r.messages = append(r.messages, fmt.Sprintf("step %d: the solver ignored its time limit of %s s and was ended. Its log ends:\n%s",
			step.Number, number.Seconds(step.TimeLimit), found.Trace.LogTail()))
	}
	if t.advance != nil {
		t.advance(found)
	}
	r.steps = append(r.steps, step)
	event.Step = &r.steps[len(r.steps)-1]
	return errors.Join(failure, r.announce(event, t.kind, changed))
}
