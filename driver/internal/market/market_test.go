package market

import (
	"math"
	"testing"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/plant"
	"github.com/relaxfix/relaxfix/internal/plant/steps"
)

// leastByEnumeration tries every set of setups, and gives each order its best one.
func leastByEnumeration(it *item, prices []float64) float64 {
	least := math.Inf(1)
	for set := range 1 << (len(prices) - it.lead) {
		cost := it.constant
		for t, price := range prices {
			cost += float64(set>>t&1) * (it.SetupCost[t] + price*it.SetupTime)
		}
		for _, o := range it.orders {
			unit := o.lost
			for t, price := range prices {
				if set>>t&1 == 1 && t+it.lead >= o.eased {
					unit = min(unit, it.ProductionCost[t]+price*it.UnitTime+it.waiting(t+it.lead, o.due))
				}
			}
			cost += o.quantity * unit
		}
		least = min(least, cost)
	}
	return least
}

func TestThePlannerFindsEachItemsCheapestPlan(t *testing.T) {
	for seed := range 4000 {
		random := engine.NewRandom(seed, 0)
		for _, s := range New(plant.New(testkit.TinyPlant(seed, true)), steps.Options{}).shops() {
			for i := range s.items {
				for k := range s.prices {
					s.prices[k] = float64(random.IntN(4) * random.IntN(4))
				}
				want, load := leastByEnumeration(&s.items[i], s.prices), make([]float64, len(s.prices))
				if math.IsInf(want, 1) {
					continue // a lead time that Overloads refuses
				}
				s.planner.plan(&s.items[i], s.prices, s.arrivals[i])
				got := s.items[i].book(s.arrivals[i], load, 1, s.seen)
				for k := range load {
					got += load[k] * s.prices[k]
				}
				if math.Abs(got-want) > 1e-9 {
					t.Fatalf("seed %d, item %d: %v, not %v", seed, i, got, want)
				}
			}
		}
	}
}

func TestAutoAgreesWithAPlainModel(t *testing.T) {
	highs, seeds, priced := testkit.Solver(t, "highs"), 60, 0
	if testkit.Thorough() {
		seeds = 2000
	}
	for seed := range seeds {
		in := testkit.TinyPlant(seed, true)
		p := plant.New(in)
		if len(in.Overloads()) > 0 || !p.IsSeparable() {
			continue
		}
		problem, optimum := New(p, steps.Options{}), testkit.PlainOptimum(t, in)
		result := testkit.Must(engine.Solve(t.Context(), problem, engine.Options{Solver: highs, TimeLimit: time.Minute, Threads: 1, Format: solver.MPS}, problem.Auto("mixed")))
		if result.Status != engine.Infeasible && (result.Status != engine.Optimal || math.Abs(*result.Objective-optimum) > 1e-4) || result.Status == engine.Infeasible && !math.IsInf(optimum, 1) {
			t.Errorf("seed %d: %s at %v, but the optimum is %v", seed, result.Status, result.Objective, optimum)
		}
		for _, progress := range result.History {
			if progress.Source == "pricing" && progress.Bound != nil {
				if priced++; *progress.Bound > optimum+1e-6 {
					t.Errorf("seed %d: the bound %v is above the optimum %v", seed, *progress.Bound, optimum)
				}
			}
		}
	}
	if priced < seeds/2 {
		t.Errorf("only %d were priced", priced)
	}
}
