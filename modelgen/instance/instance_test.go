package instance_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

func order(release, due int, quantity float64) instance.Order {
	return instance.Order{Release: release, Due: due, Quantity: quantity}
}

func oneItem(orders ...instance.Order) *instance.Instance {
	return &instance.Instance{Capacity: []float64{30, 30, 30, 30}, PeriodNames: []string{"Jan", "Feb", "Mar", "Apr"}, Items: []instance.Item{{
		Name: "A", UnitTime: 1, SetupTime: 2, Orders: orders,
		SetupCost: []float64{50, 50, 50, 50}, HoldingCost: []float64{1, 1, 2, 2}, ProductionCost: []float64{0, 0, 3, 0},
	}}}
}

func planOf(production ...float64) *instance.Plan {
	plan := instance.NewPlan(1, len(production))
	for t, made := range production {
		plan.Production[0][t], plan.Setup[0][t] = made, made > 0
	}
	return plan
}

func TestPoolingGivesThePapersPairing(t *testing.T) {
	in := oneItem(order(1, 3, 3), order(1, 4, 4), order(2, 3, 5), order(2, 4, 2), order(3, 3, 2), order(3, 4, 5))
	pooled := in.Pooled().Items[0]
	if diff := cmp.Diff([]instance.Order{order(1, 3, 7), order(2, 3, 3), order(2, 4, 4), order(3, 4, 7)}, pooled.Orders); diff != "" {
		t.Error(diff)
	}
	if !in.Items[0].Nested() || pooled.Nested() {
		t.Error("the windows nest before pooling, and only then")
	}
}

func TestPoolingOnlyEverRelaxes(t *testing.T) {
	stocked := oneItem(order(3, 3, 5), order(1, 4, 5))
	stocked.Items[0].InitialStock = 5
	if net := stocked.Pooled().Items[0].NetOrders(); !slices.Equal(net, []instance.Order{order(1, 4, 5)}) {
		t.Errorf("the stock took the early release: %v", net)
	}
	for seed := range 500 {
		in := testkit.Tiny(seed)
		if pooled := in.Pooled(); testkit.BruteForce(pooled) > testkit.BruteForce(in) || pooled.Items[0].Nested() {
			t.Fatalf("seed %d: pooling gives %+v", seed, pooled.Items)
		}
	}
}

func TestRoundingErrorNeverBecomesAnOrder(t *testing.T) {
	for seed := range 2000 {
		random, in := testkit.Random(seed), oneItem()
		item := &in.Items[0]
		for range 6 {
			a, b := 1+random.IntN(4), 1+random.IntN(4)
			item.Orders = append(item.Orders, order(min(a, b), max(a, b), []float64{0.01, 0.07, 1963.19, 70000.3}[random.IntN(4)]))
		}
		item.InitialStock = []float64{0, 1963.2, 70000.31}[seed%3]
		for _, net := range append(item.NetOrders(), in.Pooled().Items[0].NetOrders()...) {
			if net.Quantity < 0.009 {
				t.Fatalf("seed %d: %v would need a setup", seed, net)
			}
		}
	}
}

func TestWindowAndCapacityFactorLeaveTheOriginalAlone(t *testing.T) {
	in := oneItem(order(1, 2, 5), order(1, 4, 5))
	changed := in.WithWindow(2).WithCapacityFactor(0.75)
	if !slices.Equal(changed.Items[0].Orders, []instance.Order{order(1, 2, 5), order(2, 4, 5)}) || changed.Capacity[0] != 22.5 {
		t.Errorf("got %+v", changed)
	}
	if diff := cmp.Diff(oneItem(order(1, 2, 5), order(1, 4, 5)), in); diff != "" {
		t.Error(diff)
	}
}

func TestEvaluatePricesAPlan(t *testing.T) {
	e := testkit.Must(oneItem(order(1, 3, 7), order(3, 4, 7)).Evaluate(planOf(0, 0, 14, 0)))
	if e.Costs != (instance.Costs{Setup: 50, Production: 42, Holding: 14}) || len(e.Violations) > 0 || !slices.Equal(e.Stock[0], []float64{0, 0, 7, 0}) {
		t.Errorf("got %+v", e)
	}
}

func TestEvaluateNamesEachBrokenRule(t *testing.T) {
	noSetup := planOf(0, 0, 14, 0)
	noSetup.Setup[0][2] = false
	smallWithout := planOf(5e6, 0, 4, 0)
	smallWithout.Setup[0][2] = false
	uneven := oneItem(order(1, 1, 5e6), order(3, 3, 4))
	two := oneItem(order(1, 3, 7), order(3, 4, 7))
	for want, c := range map[string]struct {
		in   *instance.Instance
		plan *instance.Plan
	}{
		`item "A", period Mar: makes 14 without a setup`:                   {two, noSetup},
		`item "A", period Jan: makes 7 that no open order asks for`:        {two, planOf(14, 0, 0, 0)},
		`item "A", period Apr: is 0.01 short of the orders due`:            {two, planOf(0, 0, 13.99, 0)},
		`item "A", period Feb: production is negative: -1`:                 {two, planOf(0, -1, 14, 0)},
		`item "A", period Feb: production is NaN`:                          {two, planOf(0, math.NaN(), 14, 0)},
		`item "A", period Mar: is 4 short of the orders due`:               {uneven, planOf(5e6, 0, 0, 0)},
		`item "A", period Mar: makes 4 without a setup`:                    {uneven, smallWithout},
		`period Jan: needs 31 of time and has 30`:                          {oneItem(order(1, 1, 29)), planOf(29, 0, 0, 0)},
		`item "A", period Jan: is 0.5 short of the orders due`:             {oneItem(order(1, 1, 0.5), order(2, 2, 1e9)), planOf(0, 1e9, 0, 0)},
		`item "A", period Feb: is 5 short of the orders due` + ` (nested)`: {oneItem(order(1, 4, 5), order(2, 2, 5)), planOf(5, 0, 5, 0)},
	} {
		violations := testkit.Must(c.in.Evaluate(c.plan)).Violations
		if !slices.ContainsFunc(violations, func(v instance.Violation) bool {
			return strings.HasPrefix(v.String(), strings.TrimSuffix(want, " (nested)"))
		}) {
			t.Errorf("want %s, got %v", want, violations)
		}
	}
}

func TestEvaluateAcceptsExactlyTheWaysToProduce(t *testing.T) {
	for seed := range 300 {
		in, random := testkit.Tiny(seed), testkit.Random(seed)
		in.Items = in.Items[:1]
		in = in.WithCapacityFactor(100)
		valid := testkit.Productions(&in.Items[0])
		for range 20 {
			production := valid[random.IntN(len(valid))]
			if from := random.IntN(in.Periods()); production[from] > 0 {
				production[from]--
				production[random.IntN(in.Periods())]++
			}
			violations := testkit.Must(in.Evaluate(planOf(production[:in.Periods()]...))).Violations
			if (len(violations) == 0) != slices.Contains(valid, production) {
				t.Fatalf("seed %d: %v gives %v", seed, production, violations)
			}
		}
	}
}

func TestOverloadsOnlyEverProveWhatIsTrue(t *testing.T) {
	found := 0
	for seed := range 500 {
		if in := testkit.Tiny(seed); len(in.Overloads()) > 0 {
			if found++; !math.IsInf(testkit.BruteForce(in), 1) {
				t.Fatalf("seed %d has a plan, but %v", seed, in.Overloads())
			}
		}
	}
	if found < 20 {
		t.Errorf("only %d instances were overloaded", found)
	}
}

func TestOverloadSpeaksOfPeriodsAndTime(t *testing.T) {
	overloads := oneItem(order(2, 3, 40), order(3, 3, 20), order(1, 4, 5)).Overloads()
	want := "the orders that must be made in periods Feb to Mar need at least 62 of time (60 to produce, 2 for setups), but they have 60"
	if len(overloads) != 1 || overloads[0].Message != want {
		t.Errorf("got %+v", overloads)
	}
}

func TestValidateNamesTheFault(t *testing.T) {
	for want, spoil := range map[string]func(*instance.Instance){
		`item "A": order 1: release 3 and due 2 must satisfy 1 <= release <= due <= 4`: func(in *instance.Instance) { in.Items[0].Orders[0].Release = 3 },
		`item "A": holding cost in period 2: NaN is not a finite number`:               func(in *instance.Instance) { in.Items[0].HoldingCost[1] = math.NaN() },
		`item "A": setup cost has 0 values for 4 periods`:                              func(in *instance.Instance) { in.Items[0].SetupCost = nil },
		`capacity in period 1: -1 is negative`:                                         func(in *instance.Instance) { in.Capacity[0] = -1 },
		`item "A" is listed twice`:                                                     func(in *instance.Instance) { in.Items = append(in.Items, in.Items[0]) },
	} {
		in := oneItem(order(1, 2, 5))
		spoil(in)
		if err := in.Validate(); err == nil || err.Error() != want {
			t.Errorf("want %s, got %v", want, err)
		}
	}
}
