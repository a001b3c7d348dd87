package driver_test

import (
	"encoding/json"
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/format/generate"
	"github.com/relaxfix/relaxfix/modelgen"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// holdAgainst fails if a result claims what the optimum contradicts, or with exact if it is not the optimum.
func holdAgainst(t *testing.T, what string, in *instance.Instance, result *driver.Result, optimum float64, exact bool) {
	t.Helper()
	const tolerance = 1e-4
	cost := math.Inf(1)
	if result.Plan != nil {
		e := testkit.Must(in.Evaluate(result.Plan))
		if cost = *result.Objective; len(e.Violations) > 0 || math.Abs(e.Costs.Total()-cost) > tolerance {
			t.Errorf("%s, %s: the plan costs %v, not %v, and breaks %v", in.Name, what, e.Costs.Total(), cost, e.Violations)
		}
	}
	claimed := result.Status == driver.Optimal || result.Status == driver.Infeasible
	if cost < optimum-tolerance || (claimed || exact) && cost > optimum+tolerance || result.Bound != nil && *result.Bound > optimum+tolerance {
		t.Errorf("%s, %s: %s at %v with the bound %v, but the optimum is %v; %v", in.Name, what, result.Status, cost, number.Cost(result.Bound), optimum, result.Messages)
	}
}

func TestTinyPlantsAgreeWithAPlainModel(t *testing.T) {
	seeds := 60
	if testkit.Thorough() {
		seeds = 3000
	}
	others := []driver.Options{
		{Formulation: modelgen.Aggregate, Strategy: driver.Exact, Solver: testkit.Solver(t, "highs,presolve=off")}, // with it, HiGHS 1.10 loses the optimum of seed 372
		{Strategy: driver.Auto}, {Strategy: driver.RF1}, {Strategy: driver.RF5, Formulation: modelgen.Aggregate},
		{Strategy: driver.Exact, Solver: testkit.Solver(t, "cbc")}, {Strategy: driver.RF4, Solver: testkit.Solver(t, "glpk")},
	}
	plantOf := func(seed int) *instance.Instance { return testkit.TinyPlant(seed, false) }
	holdAgainstPlainModels(t, seeds, plantOf, others)
}

// holdAgainstPlainModels solves each seed's plant exactly, and with one of the other options in turn.
func holdAgainstPlainModels(t *testing.T, seeds int, plantOf func(int) *instance.Instance, others []driver.Options) {
	highs, feasible := testkit.Solver(t, "highs"), 0
	for seed := range seeds {
		in := plantOf(seed)
		optimum := testkit.PlainOptimum(t, in)
		for _, options := range []driver.Options{{Strategy: driver.Exact}, others[seed%len(others)]} {
			if options.TimeLimit = 20 * time.Second; options.Solver == nil {
				options.Solver = highs
			}
			result, err := driver.Solve(t.Context(), in, options)
			if err != nil {
				t.Errorf("%s: %v", in.Name, err)
				continue
			}
			holdAgainst(t, fmt.Sprint(options.Strategy, " ", options.Formulation), in, result, optimum, options.Strategy == driver.Exact || options.Strategy == driver.Auto)
			if !math.IsInf(optimum, 1) && result.Plan == nil {
				t.Errorf("%s: %s found no plan", in.Name, options.Strategy)
			}
		}
		if !math.IsInf(optimum, 1) {
			feasible++
		}
	}
	if feasible < seeds/2 || feasible == seeds {
		t.Errorf("%d of %d have a plan, so one outcome is hardly tested", feasible, seeds)
	}
}

func generatedPlant(items, periods, machines, levels int, rules ...string) *instance.Instance {
	return testkit.Must(generate.Instance(generate.Settings{
		Items: items, Periods: periods, Spread: 0.5, TimeBetweenOrders: 2, SetupTime: 11, Load: 0.8, Windows: "none", Seed: 1, Machines: machines, Levels: levels, Rules: rules,
	}))
}

func TestRelaxAndFixMovesAlongMachinesAndLevels(t *testing.T) {
	in := generatedPlant(6, 4, 3, 2, "backlog", "overtime")
	for axis, want := range map[driver.Neighbourhood]string{"machines": "[machine 1 machine 2 machine 3]", "level": "[level 1 level 2]"} {
		schedule := driver.Rolling{By: axis, Order: driver.Forward, Size: 1, Step: 1}
		result := testkit.Must(driver.Solve(t.Context(), in, driver.Options{Solver: testkit.Solver(t, "highs"), Schedule: schedule}))
		var windows []string
		for _, step := range result.Steps {
			windows = append(windows, step.Window)
		}
		if fmt.Sprint(windows) != want || result.Plan == nil {
			t.Errorf("along %s: %s after the steps %v", axis, result.Status, windows)
		}
	}
}

func TestAPlantsCheckpointKeepsTheWholePlan(t *testing.T) {
	in, options := generatedPlant(4, 4, 2, 2, "backlog", "lost-sales", "carry-over", "lots"), driver.Options{Solver: testkit.Solver(t, "highs"), Strategy: driver.Exact}
	var text []byte
	options.Observer = func(event *driver.Event) (err error) {
		text, err = json.Marshal(event.Checkpoint())
		return err
	}
	first := testkit.Must(driver.Solve(t.Context(), in, options))
	options.Resume, options.TimeLimit = new(driver.Checkpoint), time.Nanosecond
	testkit.Check(json.Unmarshal(text, options.Resume))
	if again := testkit.Must(driver.Solve(t.Context(), in, options)); again.Plan == nil || *again.Objective != *first.Objective {
		t.Errorf("the run had %v, and the resumed one is %s", *first.Objective, again.Status)
	}
}

func TestAStartThatTheModelHasNoPointForIsKept(t *testing.T) {
	zeros := []float64{0, 0}
	in := &instance.Instance{Items: []instance.Item{{
		Name: "A", SetupCost: []float64{1, 1}, HoldingCost: zeros, ProductionCost: zeros, MinLot: 5, Orders: []instance.Order{{Release: 1, Due: 1, Quantity: 2}},
	}}}
	start := &instance.Plan{Production: [][]float64{{50, 50}}, Setup: [][]bool{{true, true}}} // far more than can pay
	for limit, want := range map[time.Duration]float64{time.Nanosecond: 2, time.Minute: 1} {
		result := testkit.Must(driver.Solve(t.Context(), in, driver.Options{Solver: testkit.Solver(t, "highs"), Start: start, TimeLimit: limit}))
		holdAgainst(t, "from a start", in, result, 1, false)
		if *result.Objective != want {
			t.Errorf("within %v: %v, not %v", limit, *result.Objective, want)
		}
	}
}

// Making 77 of A, which is free to hold, is the one way to be left with no component.
func TestComponentsInMultiplesCanCallForAHugeLot(t *testing.T) {
	item := func(name string, holding, multiple float64) instance.Item {
		return instance.Item{Name: name, UnitTime: 1, SetupCost: []float64{1}, HoldingCost: []float64{holding}, ProductionCost: []float64{0}, LotMultiple: multiple}
	}
	in := &instance.Instance{Items: []instance.Item{item("A", 0, 0), item("B", 9, 7), item("C", 9, 11)}}
	in.Items[0].Orders, in.Items[0].Components = []instance.Order{{Release: 1, Due: 1, Quantity: 1}}, []instance.Component{{Item: "B", Quantity: 1}, {Item: "C", Quantity: 1}}
	for _, in.Capacity = range [][]float64{nil, {1000}} {
		result := testkit.Must(driver.Solve(t.Context(), in, driver.Options{Solver: testkit.Solver(t, "highs"), Strategy: driver.Exact}))
		holdAgainst(t, "exact", in, result, 3, in.Capacity != nil)
	}
}
