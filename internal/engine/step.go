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
	"sync"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/highslib"
	"github.com/relaxfix/relaxfix/internal/matrix/scaling"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// An attempt is a task's submodel as the solver gets it.
type attempt struct {
	*Task
	call
	step           Step
	submodel       Submodel
	withHugeBounds *mip.Model // the scaled model before any were dropped
	incumbents     incumbents
	witness        *Task         // what a second opinion on its bound must solve
	mistrust       func() string // why its bound is not to be believed
}

// Solve runs one step: it builds the submodel, calls the solver, takes any solution and bound, and tells the observer.
func (r *Run) Solve(ctx context.Context, t Task) (*Answer, error) {
	r.lock()
	r.lastStep++
	step := Step{Number: r.lastStep, Kind: t.Kind, Window: t.Window, Stage: cmp.Or(t.Stage, r.stage), Gap: t.Gap}
	step.Backtracks, step.Rescued, step.Presolved = t.Backtracks, t.Rescued || r.rescuing != "", r.view.presolved != nil
	keepsHugeBounds := r.keepsHugeBounds
	r.unlock()

	if r.view.isUnrelated {
		t.Excluded = nil
	}
	if t.Rescued {
		step.Window += ", from the rescue's plan"
	}
	t.Spec.Title = step.Title()
	began := r.Own()
	a, err := unlessEnded(ctx, func() (*attempt, error) { return r.prepare(&t, step, keepsHugeBounds) })
	if err != nil || a == nil {
		return &Answer{Result: &solver.Result{Stop: solver.Interrupted}}, err
	}
	found, failure := r.attempt(ctx, a)
	if a.scaled.Model != a.withHugeBounds && r.needsHugeBounds(ctx, a, found) {
		r.lock()
		r.keepsHugeBounds = true
		r.unlock()
		if a, err = r.prepare(&t, step, true); err != nil {
			return nil, err
		}
		found, failure = r.attempt(ctx, a)
	}
	wasInTime := ctx.Err() == nil && (r.Counts() || t.Solved != nil || found.Took < a.problem.TimeLimit)
	found.IsFinal = hasEnded(found.Result) && wasInTime && (failure == nil || errors.Is(failure, solver.ErrBadPoint))
	found.Step, found.FirstPoint = step.Number, r.Own()-began
	if found.Point != nil {
		if claims := a.incumbents.upTo(*found.Objective); len(claims) > 0 && !r.Counts() {
			found.FirstPoint = min(found.FirstPoint, max(0, found.FirstPoint-found.Took)+claims[0].Elapsed)
		}
		found.Values = a.submodel.Values(found.Point)
		isFractional := func(value float64) bool { return !IsInteger(value) }
		if t.givesSolutions() || !t.IsPartial && t.TakeInteger && !slices.ContainsFunc(found.Values, isFractional) {
			found.Solution = a.submodel.Solution(found.Point)
		}
	}
	if failure == nil && !r.view.isUnrelated && !t.IsPartial && r.suspectsRay(&t, found.Result) {
		failure = r.On(nil).settleUnbounded(ctx)
	}
	return found, r.record(ctx, a, found, failure)
}

// unlessEnded returns nothing once the context ends: a huge model takes seconds to build, which a run does not wait for.
func unlessEnded[T any](ctx context.Context, build func() (T, error)) (none T, err error) {
	var built T
	done := make(chan error, 1)
	go func() {
		var err error
		built, err = build()
		done <- err
	}()
	select {
	case err = <-done:
	case <-ctx.Done():
	}
	if ctx.Err() != nil {
		return none, err
	}
	return built, err
}

func (r *Run) prepare(t *Task, step Step, keepsHugeBounds bool) (_ *attempt, err error) {
	a := &attempt{Task: t, step: step, submodel: t.Submodel, witness: t}
	if a.submodel == nil {
		a.submodel, err = r.view.problem.Build(t.Spec)
	} else if r.KeepModels {
		a.submodel.Model().Comments = append([]string{step.Title()}, a.submodel.Model().Comments...)
	}
	if err != nil {
		return nil, err
	}
	if r.view.presolved != nil { // a second opinion must not rest on presolve or cuts
		a.witness = fullWitness(r.root.Variables)
	}
	a.call = call{solver: r.primary, scaled: scaling.Mild.Apply(a.submodel.Model()), inPlace: t.InPlace}
	a.needsFiles, a.search.IsLean, a.search.OnlyProves = r.KeepModels && !t.IsOpenEnded, t.IsLean, t.OnlyProves
	if a.withHugeBounds = a.scaled.Model; !keepsHugeBounds {
		a.scaled.Model = scaling.WithoutHugeBounds(a.scaled.Model)
	}
	model := a.scaled.Model
	a.mistrust = sync.OnceValue(func() string { return cmp.Or(r.Doubt, r.primary.doubt(model)) })
	a.problem = solver.Problem{
		Format: r.Format, Name: fmt.Sprintf("%04d", step.Number), Gap: t.Gap, NodeLimit: r.NodeLimit,
		Threads: t.Threads, Seed: r.Seed, Interior: r.Interior && t.Kind == "relax",
	}
	if t.Start != nil {
		a.problem.Start = a.submodel.Point(t.Start)
	}
	if r.KeepModels {
		var text bytes.Buffer
		if err := r.Format.Write(&text, model); err != nil {
			return nil, err
		}
		a.problem.Text, a.step.SHA256 = text.Bytes(), fmt.Sprintf("%x", sha256.Sum256(text.Bytes()))
	}
	if a.scaled.CostScale != 1 {
		a.step.CostScale = a.scaled.CostScale
	}
	a.step.Columns, a.step.Rows, a.step.Integers = len(model.Columns), len(model.Rows), model.Integers()
	a.step.HeldItems, a.step.HeldColumns = a.submodel.Held()
	a.step.AddedRows = len(t.Spec.Rows)
	return a, nil
}

// hasEnded reports whether a solver stopped by itself, and not at a limit.
func hasEnded(result *solver.Result) bool {
	return slices.Contains([]solver.Stop{solver.Optimal, solver.Infeasible, solver.Unbounded, solver.Unknown}, result.Stop)
}

// needsHugeBounds reports whether dropping them has changed the answer. CBC calls some unbounded models infeasible,
// which the same model without costs shows.
func (r *Run) needsHugeBounds(ctx context.Context, a *attempt, found *Answer) bool {
	if found.Stop == solver.Infeasible && a.Excluded != nil {
		anything, err := r.Ask(ctx, WithoutCosts(a.scaled.Model), a.Limit)
		return err != nil || anything.Stop != solver.Infeasible
	}
	bounds := &mip.Model{Columns: a.submodel.Model().Columns}
	return found.Stop == solver.Unbounded || found.Point != nil && bounds.Check(found.Point, pointTolerance) != nil
}

func (r *Run) attempt(ctx context.Context, a *attempt) (found *Answer, err error) {
	const workPerNonzero = 150 * time.Nanosecond // of building, scaling and checking
	found, a.incumbents.started = &Answer{Submodel: a.submodel, Result: a.Solved}, time.Now()
	if a.Solved != nil {
		found.Took, a.step.TimeLimit = a.Solved.Elapsed, a.Limit.Seconds()
		return found, nil
	}
	r.Spend(time.Duration(nonzeros(a.scaled.Model)+r.Variables) * workPerNonzero)
	a.problem.TimeLimit = max(ShortestStep, min(a.Limit, r.TimeLeft())).Round(time.Millisecond)
	a.step.TimeLimit = a.problem.TimeLimit.Seconds()
	if _, cost := r.Incumbent(); a.MustImprove && !math.IsInf(cost, 1) {
		a.search.Cutoff = new(cost * a.scaled.CostScale)
	}
	x := &exchange{}
	if !a.IsLean && a.InPlace == nil {
		x = r.newExchange(ctx, a)
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	mayReachTarget := r.Target != nil && !r.Counts() && !r.view.isUnrelated && a.givesSolutions()
	a.problem.Watch = func(progress solver.Progress) {
		a.incumbents.watch(progress)
		if mayReachTarget && progress.Objective != nil && *progress.Objective <= r.target {
			stop()
		}
	}
	found.Result, found.Took, err = r.call(ctx, &a.call)
	a.step.NodeLimit = a.countedWith.nodeLimit
	return found, cmp.Or(x.err, err)
}

// claimFor takes an attempt's bound if that holds for the run, and reports whether the run's bound rose.
// The caller holds the lock.
func (r *Run) claimFor(a *attempt, bound float64, isLive bool) bool {
	if a.Excluded == nil {
		return false
	}
	if r.doubt = cmp.Or(r.doubt, a.mistrust()); a.mistrust() != "" || r.mayHaveRay {
		return false
	}
	unit := scaling.LeastCost(a.submodel.Model())
	return r.takeClaim(claim{
		bound: min(bound, *a.Excluded), by: r.primary.title, task: a.witness, unit: unit, isLive: isLive,
	})
}

// record puts a step into the journal, with all that follows from its answer.
func (r *Run) record(ctx context.Context, a *attempt, found *Answer, failure error) (err error) {
	s, cost := &a.step, 0.0
	s.Stop, s.Status, s.Nodes = found.Stop, StatusOf(found.Result), found.Nodes
	s.SolverSeconds = found.Elapsed.Seconds()
	if !r.view.isUnrelated {
		s.Objective, s.Bound = r.inOwnSense(found.Objective), r.inOwnSense(found.Bound)
	}
	if found.Solution != nil {
		if cost, err = r.view.problem.Evaluate(found.Solution); err != nil {
			found.Solution, failure = nil, fmt.Errorf("%w: %w", solver.ErrBadPoint, err)
		}
	}
	r.lock()
	isBetter := found.Solution != nil && r.take(found.Solution, cost)
	hasChanged := isBetter && r.view == r.root
	if hasChanged && found.Stop != solver.Unknown {
		r.backdate(&a.incumbents, *found.Objective, a.Kind, r.method)
	}
	if bound := claimedBound(found.Result); bound != nil && r.claimFor(a, *bound, false) {
		hasChanged = true
	}
	failure = r.noteStep(a, found, failure)
	if a.Then != nil {
		r.unlock()
		a.Then(found)
		r.lock()
	}
	r.state.Steps = append(r.state.Steps, *s)
	event := &Event{Step: &r.state.Steps[len(r.state.Steps)-1], Spec: &a.Spec, Values: found.Values}
	if event.Model, event.Trace = a.problem.Text, &found.Trace; r.view.presolved != nil {
		r.view.presolved.restate(event, r.root)
	}
	err = errors.Join(failure, r.announce(event, a.Kind, hasChanged))
	r.unlock()
	if isBetter && err == nil {
		err = r.promote(ctx, found.Solution, cost, a.Kind)
	}
	return err
}

// noteStep keeps what a step shows of the solver, and returns its failure if that ends the run. A failure on the
// whole model does not while second opinions are to come. The caller holds the lock.
func (r *Run) noteStep(a *attempt, found *Answer, failure error) error {
	r.wasScaled = r.wasScaled || a.scaled.Changed
	if a.isFull() && hasEnded(found.Result) {
		r.solverIsDone = true
		r.exhausted = r.exhausted || found.IsFinal && (r.Persevere || found.Stop == solver.Optimal && found.Solution != nil)
	}
	// A dive's point is no solver's, and a repair's would have been no solution, so neither explains a run without one.
	if isOwnTry := a.InPlace != nil || r.view.isUnrelated; isOwnTry && errors.Is(failure, solver.ErrBadPoint) {
		return nil
	}
	if failure != nil {
		failure = fmt.Errorf("step %d: %w", a.step.Number, failure)
	}
	awaitsOpinions := a.isFull() && r.Confirm != ConfirmNever && !r.Scheduled
	message, failure := r.noteOutcome(failure, r.Persevere || awaitsOpinions)
	for _, text := range []string{message, found.Warning} {
		if text != "" {
			r.remark(text)
		}
	}
	if found.Stop == solver.Killed && found.Trace.Log != highslib.Log && (found.Point == nil || a.Kind == "whole") {
		r.remark(fmt.Sprintf("step %d: the solver ignored its time limit of %s s and was ended. Its log ends:\n%s",
			a.step.Number, number.Seconds(a.step.TimeLimit), found.Trace.LogTail()))
	}
	return failure
}
