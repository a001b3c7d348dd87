package driver_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/modelgen"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

func TestChangeoversAgreeWithEverySequence(t *testing.T) {
	seeds := 30
	if testkit.Thorough() {
		seeds = 400
	}
	others := []driver.Options{
		{Formulation: modelgen.Aggregate, Strategy: driver.Exact}, {Strategy: driver.Auto}, {Strategy: driver.RF1},
		{Strategy: driver.RF5, Formulation: modelgen.Aggregate},
		{Strategy: driver.RF4, Solver: testkit.Solver(t, "glpk")},
		{Strategy: driver.Auto, Solver: testkit.Solver(t, "cbc")},
	}
	holdAgainstPlainModels(t, seeds, testkit.TinySequencedPlant, others)
}

// onlyOrders keeps of a tiny plant what the methods on sequences price exactly. With oneLot, a lot fills a period.
func onlyOrders(seed int, oneLot bool) *instance.Instance {
	in, random := testkit.TinySequencedPlant(seed), rand.New(rand.NewPCG(uint64(seed), 1))
	machine := in.Machines[0]
	machine.OvertimeCost, machine.OvertimeLimit = nil, nil
	in.Machines, in.Storage = []instance.Machine{machine}, nil
	for i, it := range in.Items {
		in.Items[i] = instance.Item{
			Name: it.Name, Family: it.Family, UnitTime: it.UnitTime, SetupTime: it.SetupTime, SetupCost: it.SetupCost,
			HoldingCost: it.HoldingCost, ProductionCost: it.ProductionCost, Orders: it.Orders,
			InitialStock: it.InitialStock,
		}
		if own := &in.Items[i]; oneLot {
			own.UnitTime, own.LotMultiple, own.SetupTime, own.Orders = 1, 4, 0, nil
			own.SetupCost = slices.Repeat(it.SetupCost[:1], in.Periods())
			for range random.IntN(3) {
				due := in.Periods() - random.IntN(2)*random.IntN(in.Periods())
				own.Orders = append(own.Orders, instance.Order{Release: 1, Due: due, Quantity: 3})
			}
		}
	}
	for _, list := range [][]instance.Changeover{in.Changeovers, machine.Changeovers} {
		for k := 0; k < len(list) && oneLot; k++ {
			list[k].Time = nil
		}
	}
	if oneLot {
		in.Machines[0].Capacity = slices.Repeat([]float64{5}, in.Periods())
	}
	return in
}

func TestMethodsOnSequencesFindTheOptimumAlone(t *testing.T) {
	seeds, without := 16, []string{"solver on the full model", "LP relaxation"}
	if testkit.Thorough() {
		seeds = 300
	}
	for _, method := range []string{"annealing of sequences", "beam search"} {
		foundBy := 0
		for seed := range seeds {
			in := onlyOrders(seed, method == "beam search")
			optimum := testkit.PlainOptimum(t, in)
			result := testkit.Must(driver.Solve(t.Context(), in, driver.Options{
				Solver: testkit.Solver(t, "highs"), WorkLimit: 0.1, Without: without,
			}))
			holdAgainst(t, method, in, result, optimum, true)
			if slices.ContainsFunc(result.Methods,
				func(m driver.MethodUse) bool { return m.Name == method && m.Improvements > 0 }) {
				foundBy++
			}
		}
		if foundBy < seeds/2 {
			t.Errorf("%s found a plan for only %d of %d", method, foundBy, seeds)
		}
	}
}
