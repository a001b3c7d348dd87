package report

import (
	"fmt"
	"slices"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/run/job"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// mostLoadCharts keeps the page of a plant with hundreds of machines usable.
const mostLoadCharts = 40

func planCharts(in *instance.Instance, periods []string, e *instance.Evaluation) (charts []*chart) {
	machines := in.AllMachines()
	for m := range min(len(machines), mostLoadCharts) {
		charts = append(charts, loadChart(&machines[m], periods, e.Loads[m]))
	}
	for _, kind := range []struct {
		title, xLabel string
		grid          [][]float64
	}{
		{"Stock", "end of period", e.Stock}, {"Backlog", "end of period", e.Backlog},
		{"Lost sales", "due period", e.Lost}, {"Shortfall from safety stock", "end of period", e.Shortfall},
	} {
		if total := sumOverItems(kind.grid); total != nil {
			charts = append(charts, barChart(kind.title+" of all items", kind.xLabel, periods, total))
		}
	}
	return append(charts, costChart(e.Costs))
}

// sumOverItems returns nil if no item has the series.
func sumOverItems(grid [][]float64) (total []float64) {
	for _, series := range grid {
		if total == nil && series != nil {
			total = make([]float64, len(series))
		}
		for t, value := range series {
			total[t] += value
		}
	}
	return total
}

func loadChart(machine *instance.Machine, periods []string, load instance.Load) *chart {
	title, highest := "Load", 0.0
	for t := range periods {
		highest = max(highest, load.ProductionTime[t]+load.SetupTime[t])
	}
	if machine.Name != "" {
		title += " of " + machine.Name
	}
	if machine.Capacity != nil {
		title, highest = title+" against capacity", max(highest, slices.Max(machine.Capacity))
	}
	c := newCategoryChart(title, "period", periods, highest)
	c.Legend = []string{"production time", "setup time"}
	var capacities []point
	for t, period := range periods {
		production, used, slot := load.ProductionTime[t], load.ProductionTime[t]+load.SetupTime[t], float64(t)
		tip := fmt.Sprintf("%s: production %s, setups %s", period, number.Rounded(production, 2), number.Rounded(load.SetupTime[t], 2))
		if machine.Capacity != nil {
			tip, capacities = tip+", capacity "+number.Rounded(machine.Capacity[t], 2), append(capacities, point{slot, machine.Capacity[t]})
		}
		c.addBar(0, slot+0.1, slot+0.9, 0, production, tip)
		c.addBar(1, slot+0.1, slot+0.9, production, used, tip)
		if overtime := load.Overtime[t]; overtime > 0 {
			c.addBar(3, slot+0.3, slot+0.7, used-overtime, used, period+": overtime "+number.Rounded(overtime, 2))
		}
	}
	if machine.Capacity != nil {
		c.addSteps(2, capacities)
		if c.Legend = append(c.Legend, "capacity"); machine.OvertimeCost != nil {
			c.Legend = append(c.Legend, "overtime")
		}
	}
	return c
}

func costChart(costs instance.Costs) *chart {
	const roomForValues = 4 // kinds
	var names []string
	var values []float64
	for _, kind := range job.CostKinds(costs) {
		names, values = append(names, kind.Name), append(values, kind.Cost)
	}
	c := barChart("Cost by kind", "", names, values)
	c.XTicks = nil
	for k, name := range names {
		if len(names) <= roomForValues {
			name = c.Bars[k].Tip
		}
		c.XTicks = append(c.XTicks, tick{c.x.at(float64(k) + 0.5), name})
	}
	return c
}

func barChart(title, xLabel string, labels []string, values []float64) *chart {
	c := newCategoryChart(title, xLabel, labels, slices.Max(values))
	for k, value := range values {
		c.addBar(0, float64(k)+0.1, float64(k)+0.9, 0, value, labels[k]+": "+number.Rounded(value, 2))
	}
	return c
}
