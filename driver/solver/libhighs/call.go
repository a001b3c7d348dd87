package libhighs

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"time"
	"unsafe"

	"github.com/ebitengine/purego"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/driver/solver/internal/options"
	"github.com/relaxfix/relaxfix/driver/solver/internal/process"
	"github.com/relaxfix/relaxfix/internal/format/modeltext"
)

var stops = map[int32]solver.Stop{
	7: solver.Optimal, 8: solver.Infeasible, 9: solver.Unbounded, 10: solver.Unbounded,
	12: solver.Unknown, 13: solver.TimeLimit, 14: solver.Unknown, 15: solver.Unknown,
	16: solver.NodeLimit, 17: solver.Interrupted, 18: solver.Unknown, 19: solver.Unknown,
}

// A call is one run of HiGHS.
type call struct {
	ctx     context.Context
	lib     *library
	problem *solver.Problem

	mu        sync.Mutex
	log       strings.Builder
	ticker    *process.Ticker
	incumbent []float64
}

// calls finds a call from its HiGHS instance, which is all that a callback is told.
var calls sync.Map

// callback is made once, since a process can make only a limited number.
var callback = sync.OnceValue(func() uintptr {
	return purego.NewCallback(func(kind uintptr, message *byte, output unsafe.Pointer, interrupt *int32, highs uintptr) uintptr {
		if c, ok := calls.Load(highs); ok {
			c.(*call).notify(int32(kind), message, output, interrupt)
		}
		return 0
	})
})

func newCall(ctx context.Context, lib *library, problem *solver.Problem) *call {
	return &call{ctx: ctx, lib: lib, problem: problem, ticker: process.NewTicker(process.HiGHSProgress, problem.Watch)}
}

func (c *call) notify(kind int32, message *byte, output unsafe.Pointer, interrupt *int32) {
	c.mu.Lock()
	defer c.mu.Unlock()
	switch kind {
	case logging:
		before := c.log.Len()
		for at := message; at != nil && *at != 0; at = (*byte)(unsafe.Add(unsafe.Pointer(at), 1)) {
			c.log.WriteByte(*at)
		}
		if c.ctx.Err() == nil { // nobody waits for a run that was abandoned
			_, _ = c.ticker.Write([]byte(c.log.String()[before:])) // it cannot fail
		}
	case improvingSolution:
		// Fields are fetched by name because their offsets move between versions.
		if values := c.lib.getCallbackDataOutItem(output, "mip_solution"); values != nil {
			c.incumbent = append([]float64(nil), unsafe.Slice(values, len(c.problem.Model.Columns))...)
		}
	default:
		// The flag outlives the callback, so it is written either way.
		if *interrupt = 0; c.ctx.Err() != nil {
			*interrupt = 1
		}
	}
}

// abandon returns what is known of a run that has not ended.
func (c *call) abandon() *solver.Result {
	c.mu.Lock()
	defer c.mu.Unlock()
	return &solver.Result{Stop: process.StopFor(c.ctx), Point: c.incumbent, Bound: c.ticker.Bound(), Trace: solver.Trace{Log: c.log.String()}}
}

func (c *call) solve(settings []options.Option) (*solver.Result, error) {
	started := time.Now()
	highs := c.lib.acquire()
	defer c.lib.release(highs)
	calls.Store(highs, c)
	defer calls.Delete(highs)

	result := &solver.Result{}
	err := c.prepare(highs, settings)
	if err == nil {
		c.lib.run(highs) // the model status tells more than the return code
		err = c.collect(highs, result)
	}
	result.Elapsed, result.Trace = time.Since(started), c.abandon().Trace
	return result, err
}

// logSettings keeps a version's log off standard output. Up to 1.13.0 the callback takes the console's place, and needs it on.
// In 1.13.1 it needs the console or a file, and in 1.11.0 it crashes.
func logSettings(version string) (quiet []options.Option, canCallBack bool) {
	var number [3]int
	_, _ = fmt.Sscanf(version, "%d.%d.%d", &number[0], &number[1], &number[2]) // an odd one counts as old
	quiet = []options.Option{{Name: "log_to_console", Value: "false"}}
	switch {
	case number == [3]int{1, 11, 0}:
		return quiet, false
	case slices.Compare(number[:], []int{1, 14, 0}) >= 0:
		return quiet, true
	case slices.Compare(number[:], []int{1, 13, 1}) >= 0:
		return append(quiet, options.Option{Name: "log_file", Value: os.DevNull}), true
	}
	return nil, true
}

func (c *call) prepare(highs uintptr, settings []options.Option) error {
	quiet, canCallBack := logSettings(c.lib.version())
	c.lib.setCallback(highs, callback(), highs)
	for _, kind := range []int32{logging, improvingSolution, interruptSimplex, interruptInterior, interruptMIP} {
		if kind != logging || canCallBack {
			c.lib.startCallback(highs, kind)
		}
	}
	for _, option := range append(quiet, settings...) {
		if c.lib.setStringOptionValue(highs, option.Name, option.Value) == statusError {
			return fmt.Errorf("HiGHS %s does not accept the option %s=%s", c.lib.version(), option.Name, option.Value)
		}
	}
	model := c.problem.Model
	columns, rows := len(model.Columns), len(model.Rows)
	cost, lower, upper := make([]float64, columns), make([]float64, columns), make([]float64, columns)
	integrality := make([]int32, columns)
	for j, column := range model.Columns {
		cost[j], lower[j], upper[j] = column.Cost, column.Lower, column.Upper
		if column.Integer {
			integrality[j] = 1
		}
	}
	rowLower, rowUpper := make([]float64, rows), make([]float64, rows)
	for r, row := range model.Rows {
		rowLower[r], rowUpper[r] = row.Lower, row.Upper
	}
	start, index, value := modeltext.ByColumn(model)
	if c.lib.passLp(highs, int32(columns), int32(rows), int32(len(index)), byColumn, minimize, 0,
		cost, lower, upper, rowLower, rowUpper, start, index, value) == statusError {
		return errors.New("HiGHS does not accept the model")
	}
	if model.Integers() > 0 && c.lib.changeColsIntegralityByRange(highs, 0, int32(columns-1), integrality) == statusError {
		return errors.New("HiGHS does not accept the integer columns")
	}
	if c.problem.Start != nil { // last, because any change to the model discards it
		c.lib.setSolution(highs, c.problem.Start, nil, nil, nil)
	}
	return nil
}

func (c *call) collect(highs uintptr, result *solver.Result) error {
	status := c.lib.getModelStatus(highs)
	stop, known := stops[status]
	if result.Message = fmt.Sprintf("model status %d", status); !known {
		return fmt.Errorf("HiGHS failed with %s", result.Message)
	}
	if result.Stop = stop; stop == solver.Interrupted {
		result.Stop = process.StopFor(c.ctx)
	}
	model := c.problem.Model
	// Highs_getSolution succeeds even when there is no solution.
	var solution int32
	if c.lib.getIntInfoValue(highs, "primal_solution_status", &solution); solution == feasibleSolution && stop != solver.Unbounded {
		result.Point = make([]float64, len(model.Columns))
		c.lib.getSolution(highs, result.Point, nil, nil, nil)
	}
	if model.Integers() == 0 {
		if stop == solver.Optimal && result.Point != nil {
			result.Bound = new(model.Objective(result.Point))
		}
		return nil
	}
	if bound := new(float64); c.lib.getDoubleInfoValue(highs, "mip_dual_bound", bound) == 0 {
		result.Bound = bound
	}
	if nodes := new(int64); c.lib.getInt64InfoValue(highs, "mip_node_count", nodes) == 0 {
		result.Nodes = nodes
	}
	return nil
}
