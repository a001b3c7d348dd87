package instance

import (
	"fmt"
	"strings"
	"testing"
)

type series = []float64

// small is two items over three periods, with a plan that keeps every rule and costs 30 in setups and 10 in holding.
func small() (*Instance, *Plan) {
	item := func(name string, orders ...Order) Item {
		return Item{Name: name, UnitTime: 1, SetupTime: 2, SetupCost: series{10, 10, 10}, HoldingCost: series{1, 1, 1}, ProductionCost: series{0, 0, 0}, Orders: orders}
	}
	in := &Instance{Machines: []Machine{{Capacity: series{20, 20, 20}}}, Items: []Item{item("A", Order{1, 1, 5}, Order{1, 3, 5}), item("B", Order{1, 2, 4}, Order{1, 3, 4})}}
	return in, &Plan{Production: [][]float64{{10, 0, 0}, {0, 4, 4}}, Setup: [][]bool{{true, false, false}, {false, true, true}}}
}

func TestEachRuleIsPricedOrNamedWhenBroken(t *testing.T) {
	late := func(p *Plan) { p.Production[1], p.Setup[1] = series{0, 0, 8}, []bool{false, false, true} }
	for _, c := range []struct {
		want   string // the cost, or the broken rules with their periods
		change func(in *Instance, a, b *Item, p *Plan)
	}{
		{"40", func(*Instance, *Item, *Item, *Plan) {}},
		{"42", func(_ *Instance, _, b *Item, p *Plan) { b.BacklogCost = series{9, 3, 9}; late(p) }},
		{"due 2", func(_ *Instance, _, b *Item, p *Plan) {
			b.BacklogCost, p.Backlog = series{9, 3, 9}, [][]float64{nil, {0, 1, 0}}
			late(p)
			p.Production[1][2] = 5
		}},
		{"backlog_cost 2", func(_ *Instance, _, _ *Item, p *Plan) { p.Backlog = [][]float64{nil, {0, 4, 0}}; late(p) }},
		{"backlog_cost 3", func(_ *Instance, _, b *Item, p *Plan) { b.BacklogCost, p.Production[1][2] = series{1, 1, 1}, 3 }},
		{"backlog_cost 1", func(_ *Instance, _, b *Item, p *Plan) {
			b.BacklogCost, p.Backlog = series{1, 1, 1}, [][]float64{nil, {4, 0, 0}}
		}},
		{"47", func(_ *Instance, _, b *Item, p *Plan) { b.LostSaleCost, p.Production[1][1] = series{9, 7, 9}, 3 }},
		{"47", func(_ *Instance, _, b *Item, p *Plan) {
			b.LostSaleCost, b.BacklogCost, p.Production[1][1] = series{9, 7, 9}, series{5, 5, 5}, 3 // lost at once, not after waiting
		}},
		{"lost_sale_cost 1", func(_ *Instance, _, b *Item, p *Plan) {
			b.LostSaleCost, p.LostSales = series{1, 1, 1}, [][]float64{nil, {2, 0, 0}}
		}},
		{"46", func(in *Instance, _, _ *Item, _ *Plan) {
			in.Machines[0].Capacity[0], in.Machines[0].OvertimeCost = 10, series{3, 3, 3}
		}},
		{"overtime_limit 1", func(in *Instance, _, _ *Item, _ *Plan) {
			in.Machines[0] = Machine{Capacity: series{10, 9, 9}, OvertimeCost: series{3, 3, 3}, OvertimeLimit: series{1, 1, 1}}
		}},
		{"safety_stock 3", func(_ *Instance, a, _ *Item, _ *Plan) { a.SafetyStock = series{5, 5, 1} }},
		{"44", func(_ *Instance, a, _ *Item, _ *Plan) {
			a.SafetyStock, a.ShortfallCost = series{5, 5, 1}, series{4, 4, 4}
		}},
		{"storage 2", func(in *Instance, a, _ *Item, _ *Plan) { in.Storage, a.Space = series{10, 9, 0}, new(2.0) }},
		{"min_lot 2, min_lot 3", func(_ *Instance, _, b *Item, _ *Plan) { b.MinLot = 5 }},
		{"max_lot 1", func(_ *Instance, a, _ *Item, _ *Plan) { a.MaxLot = 9 }},
		{"lot_multiple 1", func(_ *Instance, a, b *Item, _ *Plan) { a.LotMultiple, b.LotMultiple = 4, 4 }},
		{"46", func(_ *Instance, a, _ *Item, p *Plan) { a.LotMultiple, p.Production[0][0] = 4, 12 }},
		{"release 1", func(_ *Instance, a, _ *Item, p *Plan) { a.MaxLot, p.Production[0][0] = 12, 12 }},
		{"due 2, lead_time 3", func(_ *Instance, _, b *Item, _ *Plan) { b.LeadTime = 1 }},
		{"components 2", func(_ *Instance, a, b *Item, _ *Plan) {
			b.Components, a.Orders = []Component{{"A", 1.5}}, a.Orders[:1]
			b.Orders = b.Orders[:1]
		}},
		{"30", func(in *Instance, _, _ *Item, p *Plan) { in.CarryOver, p.Setup[1][2] = true, false }},
		{"30", func(in *Instance, _, _ *Item, p *Plan) {
			in.CarryOver, in.Machines[0].InitialSetup, p.Setup[0][0] = true, "A", false
		}},
		{"setup 1", func(in *Instance, _, _ *Item, p *Plan) { in.Machines[0].InitialSetup, p.Setup[0][0] = "A", false }},
		{"30", func(in *Instance, _, _ *Item, p *Plan) { in.CarryOver, p.Setup[1] = true, []bool{true, false, false} }},
		{"carry_over 3", func(in *Instance, _, _ *Item, p *Plan) {
			in.CarryOver, p.Setup[1], p.Setup[0][1] = true, []bool{true, false, false}, true
		}},
		{"carry_over 2, carry_over 3", func(in *Instance, _, _ *Item, p *Plan) {
			in.CarryOver, p.Setup[1], p.Production[0] = true, []bool{true, false, false}, series{5, 5, 0}
		}},
	} {
		in, plan := small()
		c.change(in, &in.Items[0], &in.Items[1], plan)
		e, err := in.Evaluate(plan)
		if err != nil {
			t.Fatal(err)
		}
		var broken []string
		for _, v := range e.Violations {
			broken = append(broken, v.Rule+" "+v.Period)
		}
		got := strings.Join(broken, ", ")
		if got == "" {
			got = fmt.Sprint(e.Costs.Total())
		}
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("want %s, got %s: %v", c.want, got, e.Violations)
		}
	}
}

func TestOverloadsCountOnlyWhatNoRuleCanExcuse(t *testing.T) {
	for _, c := range []struct {
		want   string
		change func(in *Instance, a *Item)
	}{
		{"need at least 7 of time", func(*Instance, *Item) {}},
		{"", func(_ *Instance, a *Item) { a.BacklogCost = series{1, 1, 1} }},
		{"", func(in *Instance, _ *Item) { in.CarryOver = true }},
		{"", func(in *Instance, _ *Item) { in.Machines[0].OvertimeCost = series{1, 1, 1} }},
		{"lead time of 1", func(_ *Instance, a *Item) { a.LeadTime = 1 }},
	} {
		in, _ := small()
		in.Machines[0].Capacity[0] = 6
		c.change(in, &in.Items[0])
		if found := in.Overloads(); (c.want == "") != (found == nil) || found != nil && !strings.Contains(found[0].Message, c.want) {
			t.Errorf("want %q, got %v", c.want, found)
		}
	}
}
