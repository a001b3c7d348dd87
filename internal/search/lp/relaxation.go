package lp

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/engine/clock"
	"github.com/relaxfix/relaxfix/internal/highslib"
	"github.com/relaxfix/relaxfix/internal/model"
)

// RelaxationName is that of the LP among a result's methods.
const RelaxationName = "LP relaxation"

func relaxingTask(r *engine.Run, limit time.Duration) engine.Task {
	t := engine.Task{Kind: "relax", Window: RelaxationName, Limit: limit, TakeInteger: true, IsOpenEnded: true}
	t.Spec, t.Excluded = engine.Full(r.Variables), engine.NothingExcluded()
	t.Spec.States = slices.Repeat([]engine.State{engine.Relaxed}, r.Variables)
	return t
}

// CanBeWarm reports whether a run's relaxation can stay open for the dives. A plant's is that of a stronger model.
func CanBeWarm(r *engine.Run, p *model.Prepared) bool {
	return r.Library() != nil && r.Problem() == engine.Problem(p)
}

// Relax solves the LP of a run's model, and gives the run its bound and its relaxation. It returns the worker that has
// the LP, which is not open without a library and must be closed, and whether more time would change nothing.
func Relax(
	ctx context.Context, r *engine.Run, p *model.Prepared, limit time.Duration,
) (_ *Warm, isFinal bool, _ error) {
	timer, task, warm := r.Timer(ctx, limit), relaxingTask(r, min(limit, r.TimeLeft())), &Warm{}
	var duals []float64
	if CanBeWarm(r, p) {
		var root *highslib.Reply
		began := r.OwnByWall()
		if warm, root = Open(r, timer, p.Matrix.Model, true); root != nil {
			task.Solved, duals = resultOf(p, root, r.OwnByWall()-began), root.Duals
		}
	}
	if task.Solved == nil && timer.IsUp() {
		return warm, false, nil
	}
	isFinal, err := share(ctx, r, task, duals, timer.Taken())
	return warm, isFinal, err
}

// share makes a step of a relaxation, and gives the run its solution. Duals and time are of one that is solved already.
func share(
	ctx context.Context, r *engine.Run, task engine.Task, duals []float64, took time.Duration,
) (isFinal bool, _ error) {
	found, err := r.Solve(ctx, task)
	if err == nil && found.Stop == solver.Optimal {
		if task.Solved == nil {
			took = found.Took
		}
		r.SetRelaxation(&engine.Relaxation{Solution: found.Submodel.Solution(found.Point), Duals: duals, Took: took})
	}
	return err != nil || found.IsFinal, err
}

// resultOf states a reply as a solver's answer for the model with its constant.
func resultOf(p *model.Prepared, reply *highslib.Reply, took time.Duration) *solver.Result {
	result := &solver.Result{
		Stop: reply.Stop, Point: reply.Point, Elapsed: took, Trace: solver.Trace{Log: highslib.Log},
	}
	if reply.Point != nil {
		result.Objective = new(number.Tidy(p.Matrix.Objective(reply.Point) + p.Offset()))
	}
	if !math.IsInf(reply.Bound, 0) && !math.IsNaN(reply.Bound) {
		result.Bound = new(number.Tidy(reply.Bound + p.Offset()))
	}
	return result
}

// Cold is the Solver whose every solve is a step.
type Cold struct {
	Run     *engine.Run
	Problem *model.Prepared
}

// IsWarm implements Solver.
func (Cold) IsWarm() bool { return false }

// Rewind implements Solver.
func (Cold) Rewind() {}

// Solve implements Solver.
func (c Cold) Solve(timer *clock.Timer, lower, upper []float64, cutoff float64) ([]float64, Outcome, error) {
	task, fixed := relaxingTask(c.Run, timer.Left()), 0
	for n, j := range c.Problem.Columns() {
		if lower[j] == upper[j] {
			task.Spec.States[n], task.Spec.Values[n] = engine.Fixed, lower[j]
			fixed++
		}
	}
	task.Kind, task.Window, task.Excluded, task.IsOpenEnded = "dive", number.Count(fixed, "fixed column"), nil, false
	found, err := c.Run.Solve(timer.Context, task)
	switch {
	case err == nil && found.Stop == solver.Infeasible:
		return nil, CutOff, nil
	case err != nil || found.Stop != solver.Optimal || c.Run.Over(timer.Context):
		return nil, Abandoned, err
	}
	point := model.PointOf(found.Submodel.Solution(found.Point))
	if c.Problem.Matrix.Objective(point) > cutoff {
		return nil, CutOff, nil
	}
	return point, Solved, nil
}
