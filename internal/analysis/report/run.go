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
	"github.com/relaxfix/relaxfix/internal/run/problem"
	"github.com/relaxfix/relaxfix/internal/run/rundir"
)

// maxGridCells keeps a report of many steps on many items to some tens of megabytes.
const maxGridCells = 20_000_000

// grids is the data that the page's script shows, a page of rows at a time.
type grids struct {
	Variables string         `json:"-"` // what the cells of a step are
	Axis      string         `json:"axis"`
	Periods   []string       `json:"periods"`
	Names     []string       `json:"names"`
	Items     []job.ItemPlan `json:"items"`
	Steps     []stepGrid     `json:"steps"`
}

type stepGrid struct {
	Label string `json:"label"`
	Grid  string `json:"grid"`
}

// Run writes the report of a run.
func Run(w io.Writer, run *rundir.Run) error {
	result, environment, terms, layout := run.Result, run.Environment, run.Problem.Terms(), run.Layout
	p := &page{
		Title:    run.Problem.Name(),
		Subtitle: fmt.Sprintf("%s; %s, %s %s", run.Problem.Size(), run.Method(), environment.Solver, environment.SolverVersion),
		Figures: []figure{
			{"Status", string(result.Status)}, {terms.Objective, number.Cost(result.Objective)}, {"Bound", number.Cost(result.Bound)},
			{"Gap", number.Percent(result.Gap)}, {"Seconds", number.Seconds(result.Seconds)},
		},
		Warnings: slices.Concat(run.Warnings, result.Messages),
		Grids:    &grids{Variables: strings.ToUpper(terms.Variable[:1]) + terms.Variable[1:] + "s", Axis: layout.RowAxis, Periods: layout.Columns, Names: layout.Rows},
	}
	if len(result.Steps) > 0 {
		p.Tables = []*table.Table{inspect.StepTable(result.Steps)}
		p.Tables[0].Title = "Steps"
	}
	if err := p.addPlan(run); err != nil {
		return err
	}
	if len(result.History) > 0 {
		p.Charts = append(p.Charts, historyChart(result, terms))
	}
	every := 1 + len(result.Steps)*len(layout.Rows)*len(layout.Columns)/maxGridCells
	for n, step := range result.Steps {
		if n%every != 0 && n != len(result.Steps)-1 {
			continue
		}
		record, err := run.Step(step.Number)
		if err != nil {
			return err
		}
		label := fmt.Sprintf("Step %d, %s: %s, objective %s", step.Number, step.Window, inspect.Outcome(&step), number.Cost(step.Objective))
		p.Grids.Steps = append(p.Grids.Steps, stepGrid{label, strings.Join(record.Picture(layout), "")})
	}
	return p.write(w)
}

// addPlan shows what only this kind of problem has.
func (p *page) addPlan(run *rundir.Run) error {
	const shownValues = 2000
	result := run.Result
	switch own := run.Problem.(type) {
	case *problem.Model:
		p.Subtitle += ". Axes: " + own.DescribeAxes()
		if values := own.ValueTable(result.Point, shownValues); result.Point != nil {
			values.Title = "Values"
			p.Tables = append(p.Tables, values)
		}
	case *problem.Instance:
		if result.Remedies != nil {
			p.Warnings = append(slices.Clip(p.Warnings), strings.Join(result.Remedies.Text, "\n"))
		}
		if result.Plan == nil {
			return nil
		}
		evaluation, err := own.Evaluate(result.Plan)
		if err != nil {
			return err
		}
		p.Grids.Items = result.Items
		p.Charts = planCharts(own.Instance, result.Periods, evaluation)
	}
	return nil
}

func historyChart(result *job.Result, terms problem.Terms) *chart {
	c := &chart{Title: terms.Objective + " and bound over time", XLabel: "seconds", Legend: []string{"best " + terms.Plan, "bound"}}
	var series [2][]point
	low, high := math.Inf(1), math.Inf(-1)
	for _, progress := range result.History {
		for k, value := range []*float64{progress.Objective, progress.Bound} {
			if value != nil {
				series[k] = append(series[k], point{progress.Seconds, *value})
				low, high = min(low, *value), max(high, *value)
			}
		}
	}
	if low > high {
		low, high = 0, 0
	}
	c.x, c.XTicks = roundAxis(0, result.Seconds*1.02, plotLeft, plotRight)
	c.y, c.YTicks = roundAxis(low, high, plotBottom, plotTop)
	c.addSteps(0, series[0])
	c.addSteps(1, series[1])
	return c
}
