package report

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/analysis/inspect"
	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/run/job"
	"github.com/relaxfix/relaxfix/internal/run/rundir"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// maxGridCells keeps a report of many steps on many items to some tens of megabytes.
const maxGridCells = 20_000_000

// grids is the data that the page's script shows, a page of items at a time.
type grids struct {
	Periods []string       `json:"periods"`
	Names   []string       `json:"names"`
	Items   []job.ItemPlan `json:"items"`
	Steps   []stepGrid     `json:"steps"`
}

type stepGrid struct {
	Label string `json:"label"`
	Grid  string `json:"grid"`
}

// Run writes the report of a run.
func Run(w io.Writer, run *rundir.Run) error {
	in, result, environment := run.Instance, run.Result, run.Environment
	p := &page{
		Title: in.Name,
		Subtitle: fmt.Sprintf("%s, %s; %s, %s formulation, %s %s", number.Count(len(in.Items), "item"), number.Count(in.Periods(), "period"),
			run.Settings.Method(), run.Settings.Formulation, environment.Solver, environment.SolverVersion),
		Figures: []figure{
			{"Status", string(result.Status)}, {"Cost", number.Cost(result.Objective)}, {"Bound", number.Cost(result.Bound)},
			{"Gap", number.Percent(result.Gap)}, {"Seconds", number.Seconds(result.Seconds)},
		},
		Warnings: result.Messages,
		Grids:    &grids{Periods: result.Periods, Items: result.Items},
	}
	for _, item := range in.Items {
		p.Grids.Names = append(p.Grids.Names, item.Name)
	}
	if result.Plan != nil {
		evaluation, err := in.Evaluate(result.Plan)
		if err != nil {
			return err
		}
		p.Charts = []*chart{loadChart(in, result.Periods, evaluation), stockChart(result.Periods, evaluation), costChart(evaluation.Costs)}
	}
	if len(result.History) > 0 {
		p.Charts = append(p.Charts, historyChart(result))
	}
	if len(result.Steps) > 0 {
		p.Tables = []*table.Table{inspect.StepTable(result.Steps)}
		p.Tables[0].Title = "Steps"
	}
	every := 1 + len(result.Steps)*len(in.Items)*in.Periods()/maxGridCells
	for n, step := range result.Steps {
		if n%every != 0 && n != len(result.Steps)-1 {
			continue
		}
		record, err := run.Step(step.Number)
		if err != nil {
			return err
		}
		label := fmt.Sprintf("Step %d, %s: %s, objective %s", step.Number, step.Window, inspect.Outcome(&step), number.Cost(step.Objective))
		p.Grids.Steps = append(p.Grids.Steps, stepGrid{label, strings.Join(record.Grid, "")})
	}
	return p.write(w)
}

func loadChart(in *instance.Instance, periods []string, e *instance.Evaluation) *chart {
	c := newCategoryChart("Load against capacity", "period", periods, slices.Max(in.Capacity))
	c.Legend = []string{"production time", "setup time", "capacity"}
	var capacities []point
	for t, capacity := range in.Capacity {
		production, load := e.ProductionTime[t], e.ProductionTime[t]+e.SetupTime[t]
		tip := fmt.Sprintf("%s: production %s, setups %s, capacity %s", periods[t], number.Rounded(production, 2), number.Rounded(e.SetupTime[t], 2), number.Rounded(capacity, 2))
		c.addBar(0, float64(t)+0.1, float64(t)+0.9, 0, production, tip)
		c.addBar(1, float64(t)+0.1, float64(t)+0.9, production, load, tip)
		capacities = append(capacities, point{float64(t), capacity})
	}
	c.addSteps(2, capacities)
	return c
}

func stockChart(periods []string, e *instance.Evaluation) *chart {
	total := make([]float64, len(periods))
	for _, stock := range e.Stock {
		for t, level := range stock {
			total[t] += level
		}
	}
	return barChart("Stock of all items", "end of period", periods, total)
}

func costChart(costs instance.Costs) *chart {
	c := barChart("Cost by kind", "", []string{"setup", "production", "holding"}, []float64{costs.Setup, costs.Production, costs.Holding})
	for k := range c.XTicks {
		c.XTicks[k].Label = c.Bars[k].Tip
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

func historyChart(result *job.Result) *chart {
	c := &chart{Title: "Cost and bound over time", XLabel: "seconds", Legend: []string{"best plan", "bound"}}
	var series [2][]point
	low, high := math.Inf(1), 0.0
	for _, progress := range result.History {
		for k, value := range []*float64{progress.Objective, progress.Bound} {
			if value != nil {
				series[k] = append(series[k], point{progress.Seconds, *value})
				low, high = min(low, *value), max(high, *value)
			}
		}
	}
	c.x, c.XTicks = roundAxis(0, result.Seconds*1.02, plotLeft, plotRight)
	c.y, c.YTicks = roundAxis(min(low, high), high, plotBottom, plotTop)
	c.addSteps(0, series[0])
	c.addSteps(1, series[1])
	return c
}
