// Package conformance has the cases that every back end must pass. The project's tests run them, and so does solvers --test.
package conformance

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"maps"
	"math"
	"os"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// A Feature is something that not every back end has.
type Feature uint8

// The features.
const (
	NodeLimits Feature = 1 << iota
	Starts
	Incumbents // it tells of them on the way
	LastPoint  // it hands in its best point when it is interrupted
)

// The statuses of an Outcome.
const (
	Passed  = "passed"
	Failed  = "failed"
	Skipped = "skipped"
)

// An Outcome is how one case went.
type Outcome struct {
	Name    string `json:"name"`
	Status  string `json:"status"`
	Message string `json:"message,omitempty"`
}

// longest ends a case in which a solver does not stop where it should.
const longest = time.Minute

// A trial is one case under way.
type trial struct {
	ctx    context.Context
	solver solver.Solver
	lacks  Feature
}

type testCase struct {
	name  string
	needs Feature
	run   func(*trial) error
}

func cases() (all []testCase) {
	answers := knownAnswers()
	for _, name := range slices.Sorted(maps.Keys(answers)) {
		all = append(all, testCase{name, 0, answers[name].check})
	}
	return append(all, []testCase{
		{"a time limit, with a point and without", 0, timeLimit}, {"very short time limits", 0, shortLimits}, {"a gap, with an honest bound", 0, gap},
		{"a node limit, twice alike", NodeLimits, nodeLimit}, {"seeds from the whole range", 0, seeds}, {"a start is used", Starts, start},
		{"a start does not spoil the optimum", 0, poorStarts}, {"incumbents on the way", Incumbents, incumbents}, {"Ctrl-C", 0, interrupt},
		{"calls at once, with different threads", 0, atOnce}, {"a big-M", 0, bigM},
	}...)
}

// Run yields the outcome of each case whose name starts with the prefix, until the context ends.
func Run(ctx context.Context, s solver.Solver, lacks Feature, prefix string) iter.Seq[Outcome] {
	return func(yield func(Outcome) bool) {
		for _, c := range cases() {
			if !strings.HasPrefix(c.name, prefix) {
				continue
			}
			outcome := Outcome{c.name, Passed, ""}
			timed, cancel := context.WithTimeout(ctx, longest)
			if c.needs&lacks != 0 {
				outcome.Status, outcome.Message = Skipped, "this back end has no such thing"
			} else if err := c.run(&trial{timed, s, lacks}); err != nil {
				outcome.Status, outcome.Message = Failed, err.Error()
			}
			if cancel(); ctx.Err() != nil || !yield(outcome) {
				return
			}
		}
	}
}

// expect solves a problem, which must leave no file behind, and holds the result against what is wanted of it.
func (t *trial) expect(problem solver.Problem, wanted string, holds func(*solver.Result) bool) error {
	scratch, err := os.MkdirTemp("", "relaxfix-test-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	problem.Scratch = scratch
	result, err := solver.Solve(t.ctx, t.solver, problem)
	if left, _ := os.ReadDir(scratch); err == nil && len(left) > 0 {
		return fmt.Errorf("it left %s behind", left[0].Name())
	}
	if err == nil && !holds(result) {
		err = fmt.Errorf("wanted %s, got %s with the objective %s and the bound %s. The solver's log ends:\n%s",
			wanted, result.Stop, number.Cost(result.Objective), number.Cost(result.Bound), result.Trace.LogTail())
	}
	return err
}

func (t *trial) expectOptimum(problem solver.Problem, optimum float64) error {
	return t.expect(problem, "the optimum "+number.Exact(optimum), func(r *solver.Result) bool {
		return r.Stop == solver.Optimal && *r.Objective == optimum && r.Bound != nil && math.Abs(*r.Bound-optimum) <= 1e-6*max(1, math.Abs(optimum))
	})
}

func (k known) check(t *trial) error {
	for _, format := range []solver.Format{solver.LP, solver.MPS} {
		var err error
		if problem := (solver.Problem{Model: k.model, Format: format}); k.stop == solver.Optimal {
			err = t.expectOptimum(problem, k.objective)
		} else {
			err = t.expect(problem, string(k.stop), func(r *solver.Result) bool { return r.Stop == k.stop && r.Point == nil })
		}
		if err != nil {
			return fmt.Errorf("as %s: %w", format, err)
		}
	}
	return nil
}

func timeLimit(t *trial) (err error) {
	for _, slack := range []bool{true, false} {
		err = errors.Join(err, t.expect(solver.Problem{Model: marketSplit(slack), TimeLimit: 500 * time.Millisecond}, "the time limit", func(r *solver.Result) bool {
			return r.Stop == solver.TimeLimit && (r.Point != nil) == slack
		}))
	}
	return err
}

// shortLimits end in reading or preprocessing, where HiGHS exits as if the file were bad and CBC can say "infeasible".
func shortLimits(t *trial) (err error) {
	if t.lacks&NodeLimits != 0 { // these count in whole seconds, or in ways of their own
		return t.expect(solver.Problem{Model: marketSplit(false), TimeLimit: 100 * time.Millisecond}, "no proof", isNoProof)
	}
	for limit := time.Millisecond; limit < 40*time.Millisecond && err == nil; limit += 1 + limit/3 {
		err = t.expect(solver.Problem{Model: covering(), TimeLimit: limit}, "no proof", isNoProof)
	}
	return err
}

func isNoProof(r *solver.Result) bool { return r.Stop != solver.Infeasible && r.Stop != solver.Optimal }

// gap has both signs, since solvers differ in what they divide by.
func gap(t *trial) (err error) {
	const limit = 0.1
	for _, constant := range []float64{1e4, -1e4} {
		hard := marketSplit(true)
		hard.Columns = append(hard.Columns, mip.Column{Name: "constant", Cost: constant, Lower: 1, Upper: 1})
		err = errors.Join(err, t.expect(solver.Problem{Model: hard, Gap: limit, TimeLimit: longest / 3}, "an optimum within the gap", func(r *solver.Result) bool {
			return r.Stop == solver.Optimal && r.Bound != nil && *r.Bound <= constant+1 && *r.Objective-*r.Bound <= limit*math.Abs(*r.Objective)+1e-3
		}))
	}
	return err
}

func nodeLimit(t *trial) (err error) {
	var first *float64
	for range 2 {
		err = errors.Join(err, t.expect(solver.Problem{Model: marketSplit(true), NodeLimit: 20}, "the node limit, at the same cost each time", func(r *solver.Result) bool {
			first = cmp.Or(first, r.Objective)
			return r.Stop == solver.NodeLimit && r.Nodes != nil && r.Objective != nil && *first == *r.Objective
		}))
	}
	return err
}

func seeds(t *trial) (err error) {
	for _, seed := range []int{0, -1, math.MaxInt32} {
		err = errors.Join(err, t.expectOptimum(solver.Problem{Model: Small(), Seed: seed}, 8))
	}
	return err
}

// start has rows that leave hardly any other point, so only a solver that took it can stop at once.
func start(t *trial) error {
	planted := marketSplit(false)
	point := make([]float64, len(planted.Columns))
	for j := range point {
		point[j] = float64(j * j % 7 % 2)
	}
	for r := range planted.Rows {
		row, sum := &planted.Rows[r], 0.0
		for _, term := range row.Terms {
			sum += term.Coefficient * point[term.Column]
		}
		row.Lower, row.Upper = sum, sum
	}
	return t.expectOptimum(solver.Problem{Model: planted, Start: point, TimeLimit: longest / 10}, 0)
}

func poorStarts(t *trial) (err error) {
	for _, start := range [][]float64{{5, 5}, {0, 0}, {1, 2}} {
		err = errors.Join(err, t.expectOptimum(solver.Problem{Model: Small(), Start: start}, 8))
	}
	return err
}

func incumbents(t *trial) error {
	least := math.Inf(1)
	watch := func(p solver.Progress) {
		if p.Objective != nil {
			least = min(least, *p.Objective)
		}
	}
	return t.expect(solver.Problem{Model: marketSplit(true), TimeLimit: 500 * time.Millisecond, Watch: watch}, "word of a point before the end, and of none better than the last",
		func(r *solver.Result) bool {
			return r.Objective != nil && !math.IsInf(least, 1) && least >= *r.Objective-1e-4
		})
}

func interrupt(t *trial) error {
	ctx, cancel := context.WithCancel(t.ctx)
	began := time.Now()
	if err := t.expectOptimum(solver.Problem{Model: Small()}, 8); err != nil {
		cancel()
		return err
	}
	timer := time.AfterFunc(time.Second+2*time.Since(began), cancel) // some take seconds to start
	defer timer.Stop()
	err := (&trial{ctx, t.solver, t.lacks}).expect(solver.Problem{Model: marketSplit(true)}, "an interruption, with the best point", func(r *solver.Result) bool {
		return r.Stop == solver.Interrupted && (r.Point != nil || t.lacks&LastPoint != 0)
	})
	return errors.Join(err, t.expectOptimum(solver.Problem{Model: Small()}, 8))
}

func atOnce(t *trial) error {
	var group errgroup.Group
	for n := range 6 {
		group.Go(func() error {
			m := Small()
			m.Rows[0].Lower = float64(3 * n)
			return t.expectOptimum(solver.Problem{Model: m, Threads: 1 + n%2}, float64(2*n))
		})
	}
	return group.Wait()
}

// bigM may be refused, but not answered wrongly.
func bigM(t *trial) error {
	m := model([]mip.Column{column(0, 3, inf, false), column(10, 0, 1, true)}, row(-inf, 0, 1, -1e6))
	err := t.expect(solver.Problem{Model: m}, "the cost 10", func(r *solver.Result) bool { return r.Objective != nil && *r.Objective == 10 })
	if errors.Is(err, solver.ErrBadPoint) {
		return nil
	}
	return err
}
