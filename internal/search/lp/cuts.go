package lp

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/engine/clock"
	"github.com/relaxfix/relaxfix/internal/highslib"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// A Tightened is a relaxation that gets cuts, round after round. It needs the library, and must be closed.
type Tightened struct {
	model *mip.Model // with the cuts
	own   int        // rows before the cuts
	run   *engine.Run
	warm  *Warm
	last  *highslib.Reply

	took, tookByWall time.Duration // by the first solve, which alone is cold
}

// NewTightened has no cuts yet.
func NewTightened(r *engine.Run, m *mip.Model) *Tightened {
	return &Tightened{model: m, run: r, own: len(m.Rows), warm: &Warm{}}
}

// Close ends its worker.
func (t *Tightened) Close() { t.warm.Close() }

// Add returns the solution with more cuts, which have only a lower side. After nil no round may follow.
func (t *Tightened) Add(timer *clock.Timer, cuts []mip.Row) []float64 {
	const nearlyBinding = 0.05 // such a cut would often be found again
	if t.last != nil {
		return t.solveAgain(timer, cuts, nearlyBinding)
	}
	began := t.run.OwnByWall()
	t.model = &mip.Model{Columns: t.model.Columns, Rows: slices.Concat(t.model.Rows, cuts)}
	t.warm, t.last = Open(t.run, timer, t.model, true)
	t.took, t.tookByWall = timer.Taken(), t.run.OwnByWall()-began
	return t.point()
}

// Binding drops the cuts that the solution does not rest on, and returns the others, or nil if that fails.
func (t *Tightened) Binding(timer *clock.Timer) []mip.Row {
	const binding = 1e-4
	if t.last == nil || t.solveAgain(timer, nil, binding) == nil {
		return nil
	}
	return t.model.Rows[t.own:]
}

// Share gives a run on the model with the binding cuts its bound and its relaxation, and hands over the worker.
func (t *Tightened) Share(ctx context.Context, r *engine.Run, p *model.Prepared) (warm *Warm, err error) {
	task := relaxingTask(r, r.TimeLeft())
	task.Solved = resultOf(p, t.last, t.tookByWall)
	_, err = share(ctx, r, task, t.last.Duals, t.took)
	warm, t.warm = t.warm, &Warm{}
	return warm, err
}

func (t *Tightened) point() []float64 {
	if t.last == nil || t.last.Stop != solver.Optimal {
		return nil
	}
	return t.last.Point
}

// solveAgain drops each cut whose slack is more than a part of its side.
func (t *Tightened) solveAgain(timer *clock.Timer, cuts []mip.Row, mostSlack float64) []float64 {
	scaled := t.warm.scaled
	request := highslib.Request{WantsDuals: true, Options: []highslib.Option{{Name: "solver", Value: "simplex"}}}
	var rows, scaledRows []mip.Row
	for k, row := range t.model.Rows {
		if k >= t.own && model.Activity(row, t.last.Point) > row.Lower+mostSlack*math.Abs(row.Lower) {
			request.Dropped = append(request.Dropped, int32(k))
		} else {
			rows, scaledRows = append(rows, row), append(scaledRows, scaled.Rows[k])
		}
	}
	for _, cut := range cuts {
		request.Rows = append(request.Rows, scaled.Row(cut))
	}
	t.model = &mip.Model{Columns: t.model.Columns, Rows: append(rows, cuts...)}
	scaled.Rows = slices.Concat(scaledRows, request.Rows)
	t.warm.Send(timer.Clock, request)
	if t.last = t.warm.await(timer); t.last != nil && t.last.Duals != nil {
		t.last.Duals = scaled.UnscaleDuals(t.model, t.last.Duals)
	}
	return t.point()
}
