package driver_test

import (
	"context"
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/modelgen"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

func TestTheUnitOfTimeChangesNoAnswer(t *testing.T) {
	for seed := range 45 {
		unit, optimum := []float64{1.1, 1e-8, 3e8}[seed%3], testkit.BruteForce(testkit.Tiny(seed))
		in := testkit.Tiny(seed).WithCapacityFactor(unit)
		for i := range in.Items {
			in.Items[i].UnitTime *= unit
			in.Items[i].SetupTime *= unit
		}
		for _, strategy := range []driver.Strategy{driver.Auto, driver.Exact} {
			r := run(t, in, driver.Options{Strategy: strategy, Solver: testkit.Solver(t, []string{"highs", "cbc"}[seed%2])})
			if math.IsInf(optimum, 1) != (r.Status == driver.Infeasible) || r.Plan != nil && (r.Status != driver.Optimal || !testkit.Near(*r.Objective, optimum)) {
				t.Errorf("seed %d, %s: got %+v, but the optimum is %v", seed, strategy, r, optimum)
			}
		}
	}
}

func TestASolverProvesNothingOutsideItsRange(t *testing.T) {
	large, small := example("bakery.json"), example("bakery.json")
	large.Items[0].SetupCost[0] = 1e8
	for _, item := range small.Items {
		for _, costs := range [][]float64{item.SetupCost, item.HoldingCost, item.ProductionCost} {
			for period := range costs {
				costs[period] *= 1e-9
			}
		}
	}
	denial := solverFunc(func(context.Context, *solver.Problem) (*solver.Result, error) {
		return &solver.Result{Stop: solver.Infeasible}, nil
	})
	for formulation, in := range map[modelgen.Formulation]*instance.Instance{modelgen.Aggregate: large, modelgen.Facility: small} {
		for _, strategy := range []driver.Strategy{driver.Exact, driver.RF4} {
			options := driver.Options{Strategy: strategy, Formulation: formulation}
			if r := run(t, in, options); r.Status != driver.Feasible || r.Bound != nil || !strings.Contains(r.Messages[0], "are not used") {
				t.Errorf("%s, %s: got %+v", formulation, strategy, r)
			}
			if options.Solver = denial; run(t, in, options).Status != driver.Unknown {
				t.Errorf("%s, %s: infeasibility was believed", formulation, strategy)
			}
		}
	}
}

func TestABoundAboveACheckedPlanIsWithdrawn(t *testing.T) {
	in, genuine := example("bakery.json"), testkit.Solver(t, "")
	boastful := solverFunc(func(ctx context.Context, problem *solver.Problem) (*solver.Result, error) {
		if problem.Name == "0001" {
			// Paying for every setup of an item gives a dear point, which is then called optimal.
			dear := *problem.Model
			dear.Columns = slices.Clone(dear.Columns)
			for j := range dear.Columns {
				if strings.HasPrefix(dear.Columns[j].Name, "y_1_") {
					dear.Columns[j].Lower = 1
				}
			}
			return genuine.Solve(ctx, &solver.Problem{Model: &dear, Format: problem.Format, Name: problem.Name, Threads: 1})
		}
		return genuine.Solve(ctx, problem)
	})
	r := run(t, in, driver.Options{Strategy: driver.RF4, Solver: boastful})
	if r.Status != driver.Feasible || r.Bound != nil || !strings.Contains(r.Messages[0], "withdrawn") {
		t.Errorf("got %+v", r)
	}
}

func TestAutoGoesOnOnceItsBoundIsWithdrawn(t *testing.T) {
	options := driver.Options{Resume: &driver.Checkpoint{}, Gap: 0.05}
	testkit.Check(json.Unmarshal([]byte(`{"bound": 1e9}`), options.Resume))
	if r := run(t, example("tight.dat").WithWindow(2), options); r.Plan == nil || !strings.Contains(r.Messages[0], "withdrawn") {
		t.Errorf("got %+v", r)
	}
}
