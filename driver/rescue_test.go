package driver_test

import (
	"context"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
)

// tiring solves the first two steps, and after that only what has a start or no integers.
func tiring(t *testing.T) solver.Solver {
	genuine := testkit.Solver(t, "")
	return solverFunc(func(ctx context.Context, problem *solver.Problem) (*solver.Result, error) {
		if problem.Name > "0002" && problem.Start == nil && problem.Model.Integers() > 0 {
			return &solver.Result{Stop: solver.TimeLimit, Elapsed: time.Minute}, nil
		}
		return genuine.Solve(ctx, problem)
	})
}

func TestARunThatFindsNoPointIsRescuedAndSaysSo(t *testing.T) {
	model := &driver.Model{MIP: modelkit.LotSizing(modelkit.Underscores, 5, 6, 1)}
	for name, solve := range map[string]func(driver.Options) *driver.Result{
		"instance": func(options driver.Options) *driver.Result {
			return run(t, example("tight.dat").WithWindow(2), options)
		},
		"model": func(options driver.Options) *driver.Result { return runModel(t, model, options) },
	} {
		r := solve(driver.Options{Strategy: driver.RF4, Solver: tiring(t)})
		started := slices.ContainsFunc(r.Steps, func(s driver.Step) bool { return s.Rescued && strings.Contains(s.Window, "from the rescue's plan") })
		if r.Objective == nil || !r.Rescued || !started || r.Steps[0].Rescued || !strings.HasPrefix(r.Messages[0], "rescued: relax-and-fix had no plan after 2 of") {
			t.Errorf("%s: got %+v", name, r)
		}
		if r := solve(driver.Options{Strategy: driver.RF4, Solver: tiring(t), NoBacktrack: true}); r.Rescued || r.Ending != driver.DeadEnd || len(r.Steps) != 3 {
			t.Errorf("%s, without backtracking: got %+v", name, r)
		}
		if r := solve(driver.Options{Strategy: driver.RF4}); r.Rescued || r.Objective == nil {
			t.Errorf("%s, with time enough: got %+v", name, r)
		}
	}
}

func TestTheUsersStartIsNoRescue(t *testing.T) {
	in := example("tight.dat").WithWindow(2)
	start := run(t, in, driver.Options{Gap: 0.1}).Plan
	if r := run(t, in, driver.Options{Strategy: driver.RF4, Solver: tiring(t), Start: start}); r.Rescued || r.Ending != driver.Finished {
		t.Errorf("got %+v", r)
	}
}

func TestASolverThatHangsLeavesTheRescueItsTime(t *testing.T) {
	hanging := solverFunc(func(ctx context.Context, _ *solver.Problem) (*solver.Result, error) {
		<-ctx.Done()
		return &solver.Result{Stop: solver.Killed}, nil
	})
	synctest.Test(t, func(t *testing.T) { // time then passes only while the solver hangs
		if r := run(t, example("bakery.json"), driver.Options{Strategy: driver.RF1, Solver: hanging, TimeLimit: time.Minute}); r.Plan == nil || !r.Rescued {
			t.Errorf("got %+v", r)
		}
	})
}

func TestIdleStepsAreSkippedOnlyOnRequest(t *testing.T) {
	in := example("bakery.json").WithCapacityFactor(100) // the relaxation is then whole
	all, few := run(t, in, driver.Options{Strategy: driver.RF1}), run(t, in, driver.Options{Strategy: driver.RF1, SkipIdle: true})
	if len(all.Steps) != len(in.Items) || len(few.Steps) != 1 || *few.Objective != *all.Objective || few.Status != driver.Optimal {
		t.Errorf("%d steps for %v, and %d for %v", len(all.Steps), *all.Objective, len(few.Steps), *few.Objective)
	}
}

func TestExactHasTheSolversIncumbentsInItsHistory(t *testing.T) {
	m := &driver.Model{MIP: modelkit.Trucks(modelkit.Underscores, 4, 2, 1), Maximize: true}
	for j := range m.MIP.Columns {
		m.MIP.Columns[j].Cost *= -1
	}
	for _, name := range []string{"highs", "cbc", "glpk"} {
		r := runModel(t, m, driver.Options{Strategy: driver.Exact, Solver: testkit.Solver(t, name), Gap: 0.1})
		history := r.History
		inOrder := slices.IsSortedFunc(history, func(a, b driver.Progress) int {
			if a.Seconds < b.Seconds || *a.Objective < *b.Objective {
				return -1
			}
			return 0
		})
		if len(history) < 3 || !inOrder || *history[0].Objective >= *r.Objective || *history[len(history)-2].Objective != *r.Objective {
			t.Errorf("%s: %d entries from %v to %v", name, len(history), *history[0].Objective, *r.Objective)
		}
	}
}
