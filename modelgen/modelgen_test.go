package modelgen_test

import (
	"bytes"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/relaxfix/relaxfix"
	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/modelgen"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

var formulations = []modelgen.Formulation{modelgen.Facility, modelgen.Aggregate}

func optimum(t *testing.T, s solver.Solver, submodel *modelgen.Submodel) (float64, []float64) {
	t.Helper()
	result, err := solver.Solve(t.Context(), s, solver.Problem{Model: submodel.Model})
	switch {
	case err != nil:
		t.Fatal(err)
	case result.Stop == solver.Infeasible:
		return math.Inf(1), nil
	}
	return *result.Objective, result.Point
}

func TestBothFormulationsAgreeWithBruteForce(t *testing.T) {
	s, feasible := testkit.Solver(t, ""), 0
	for seed := range 150 {
		whole := testkit.Tiny(seed)
		if seed%4 == 0 {
			whole = whole.Pooled()
		}
		want, in := testkit.BruteForce(whole), testkit.InOtherUnits(whole)
		for _, formulation := range formulations {
			submodel := testkit.Must(modelgen.Build(in, modelgen.Spec{Formulation: formulation}))
			got, point := optimum(t, s, submodel)
			if !testkit.Near(got, want) {
				t.Fatalf("seed %d, %s: got %v, want %v", seed, formulation, got, want)
			}
			if point == nil {
				continue
			}
			feasible++
			plan := submodel.Plan(point)
			if e := testkit.Must(in.Evaluate(plan)); len(e.Violations) > 0 || !testkit.Near(e.Costs.Total(), want) {
				t.Fatalf("seed %d, %s: the plan gives %+v, want cost %v", seed, formulation, e, want)
			}
			if back := submodel.Point(plan); submodel.Model.Check(back, 1e-8) != nil || !testkit.Near(submodel.Model.Objective(back), want) {
				t.Fatalf("seed %d, %s: the plan's point fails: %v", seed, formulation, submodel.Model.Check(back, 1e-8))
			}
		}
	}
	if feasible < 150 {
		t.Errorf("only %d models had a point", feasible)
	}
}

func TestLeavingOutWhatIsFixedChangesNoOptimum(t *testing.T) {
	s := testkit.Solver(t, "")
	for seed := range 60 {
		in, random := testkit.InOtherUnits(testkit.Tiny(seed)), testkit.Random(seed)
		spec := modelgen.Spec{Formulation: formulations[seed%2], OverrunPrice: float64(seed % 3 * 5)}
		for range len(in.Items) * in.Periods() {
			spec.Setups = append(spec.Setups, []modelgen.State{modelgen.Integer, modelgen.Relaxed, modelgen.FixedOn, modelgen.FixedOn, modelgen.FixedOff}[random.IntN(5)])
		}
		small := testkit.Must(modelgen.Build(in, spec))
		spec.Full = true
		got, _ := optimum(t, s, small)
		if want, _ := optimum(t, s, testkit.Must(modelgen.Build(in, spec))); !testkit.Near(got, want) {
			t.Fatalf("seed %d: %v without the fixed setups, %v with them", seed, got, want)
		}
	}
}

func TestHeldItemsKeepTheirCostAndCapacity(t *testing.T) {
	s := testkit.Solver(t, "")
	for seed := range 40 {
		in := testkit.Tiny(seed)
		whole := testkit.Must(modelgen.Build(in, modelgen.Spec{}))
		want, point := optimum(t, s, whole)
		if point == nil {
			continue
		}
		plan := whole.Plan(point)
		spec := modelgen.Spec{Setups: make([]modelgen.State, len(in.Items)*in.Periods()), Held: map[int][]float64{0: plan.Production[0]}}
		for period, on := range plan.Setup[0] {
			spec.Setups[period] = map[bool]modelgen.State{true: modelgen.FixedOn, false: modelgen.FixedOff}[on]
		}
		if got, _ := optimum(t, s, testkit.Must(modelgen.Build(in, spec))); !testkit.Near(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

// The golden files pin the paper's model term by term, and both writers byte by byte.
func TestModelsMatchTheirGoldenFiles(t *testing.T) {
	folder := filepath.Join(testkit.Root(), "testdata", "golden")
	in := testkit.Must(relaxfix.Load(filepath.Join(folder, "tiny.json"), relaxfix.LoadOptions{}))
	step := []modelgen.State{modelgen.Relaxed, modelgen.Integer, modelgen.FixedOn, modelgen.FixedOff}
	for name, spec := range map[string]modelgen.Spec{
		"aggregate.lp": {Formulation: modelgen.Aggregate}, "facility-step.lp": {Setups: step}, "facility-step-full.mps": {Setups: step, Full: true},
	} {
		var text bytes.Buffer
		testkit.Check(solver.Format(filepath.Ext(name)[1:]).Write(&text, testkit.Must(modelgen.Build(in, spec)).Model))
		if os.Getenv("UPDATE_GOLDEN") != "" {
			testkit.Check(os.WriteFile(filepath.Join(folder, name), text.Bytes(), 0o666))
		}
		if diff := cmp.Diff(string(testkit.Must(os.ReadFile(filepath.Join(folder, name)))), text.String()); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestAHugeModelIsRefused(t *testing.T) {
	zeros := make([]float64, instance.MaxPeriods)
	item := instance.Item{SetupCost: zeros, HoldingCost: zeros, ProductionCost: zeros}
	for due := 1; due <= len(zeros); due++ {
		item.Orders = append(item.Orders, instance.Order{Release: 1, Due: due, Quantity: 1})
	}
	in := &instance.Instance{Capacity: zeros, Items: slices.Repeat([]instance.Item{item}, 100)}
	for _, formulation := range formulations {
		if _, err := modelgen.Build(in, modelgen.Spec{Formulation: formulation}); !errors.Is(err, modelgen.ErrTooLarge) {
			t.Errorf("%s: got %v", formulation, err)
		}
	}
}
