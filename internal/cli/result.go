package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/run/job"
	"github.com/relaxfix/relaxfix/internal/run/problem"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// The most rows of a plan, and values of a model, that are worth printing.
const (
	shownItems  = 50
	shownValues = 20
)

var (
	statusWords = map[driver.Status]string{
		driver.Optimal: "optimal, plan checked", driver.Feasible: "feasible, plan checked",
		driver.Infeasible: "infeasible: no plan exists", driver.Unknown: "unknown: no plan was found, but one may exist",
		driver.Unbounded: "unbounded: there is no best plan",
	}
	endingWords = map[driver.Ending]string{
		driver.OutOfTime: " (time limit)", driver.DeadEnd: " (dead end)", driver.Interrupted: " (interrupted)", driver.Failed: " (the run failed)",
	}
)

func (r *solveRequest) printResult(result *job.Result) error {
	messages := result.Messages
	if result.Ending == driver.Failed {
		messages = messages[:len(messages)-1] // the last is the error, which Main prints
	}
	for _, message := range messages {
		r.say(message)
	}
	switch {
	case r.settings.Dump != "" && len(result.Steps) == 0:
		r.note("Nothing was dumped, since no submodel was needed; --strategy rf1 to rf5 and exact always use the solver.")
	case r.out != "" && result.Ending == driver.DeadEnd:
		r.note("To see why: relaxfix inspect %s", r.out)
	case r.out != "" && result.Ending == driver.Interrupted:
		r.note("To continue: relaxfix solve %s --resume", r.out)
	}
	if r.json {
		return r.printJSON(result)
	}
	terms, plan := r.problem.Terms(), problem.PlanOf(result)
	r.printProblem(r.problem)
	r.printFacts(
		"Method", fmt.Sprintf("%s, %s, %s", r.settings.Method(), r.backend.Name, number.Count(len(result.Steps), "submodel")),
		"Status", statusLine(result, terms))
	if plan.Exists() {
		r.printFacts(terms.Objective, objectiveLine(result.Objective, cmp.Or(result.Lots, &job.Lots{}).Costs))
	}
	if result.Bound != nil {
		r.printFacts("Bound", number.Cost(result.Bound)+" (gap "+number.Percent(result.Gap)+")")
	}
	r.printFacts("Time", number.Seconds(result.Seconds)+" s")
	if !plan.Exists() {
		return nil
	}
	fmt.Fprintln(r.stdout)
	switch own := r.problem.(type) {
	case *problem.Instance:
		return r.printPlan(own.Instance, result)
	case *problem.Model:
		own.ValueTable(plan.Point, shownValues).Text(r.stdout)
	}
	return nil
}

func statusLine(result *job.Result, terms problem.Terms) string {
	line := strings.ReplaceAll(statusWords[result.Status], "plan", terms.Plan) + endingWords[result.Ending]
	if result.Rescued != nil && *result.Rescued {
		line += ", rescued"
	}
	return line
}

// objectiveLine has the cost by kind, where there is one.
func objectiveLine(objective *float64, costs *instance.Costs) string {
	if costs == nil {
		return number.Cost(objective)
	}
	return costByKind(*costs)
}

func costByKind(costs instance.Costs) string {
	return fmt.Sprintf("%s (setup %s, production %s, holding %s)",
		number.Cost(new(costs.Total())), number.Cost(&costs.Setup), number.Cost(&costs.Production), number.Cost(&costs.Holding))
}

// printPlan prints production by item and period, in as many tables as the width calls for.
func (r *solveRequest) printPlan(in *instance.Instance, result *job.Result) error {
	evaluation, err := in.Evaluate(result.Plan)
	if err != nil {
		return err
	}
	items := result.Items[:min(len(result.Items), shownItems)]
	names := []string{"Production"}
	for _, item := range items {
		names = append(names, item.Name)
	}
	names = append(names, "time used", "capacity")
	width, isTerminal := terminalWidth(r.stdout.Writer)
	if !isTerminal {
		width = 120
	}
	var tables []*table.Table
	used := width
	for t, period := range result.Periods {
		column := []string{period}
		for _, item := range items {
			column = append(column, quantity(item.Production[t]))
		}
		column = append(column, quantity(evaluation.ProductionTime[t]+evaluation.SetupTime[t]), quantity(in.Capacity[t]))
		if used += widest(column) + 2; used > width {
			tables, used = append(tables, &table.Table{Labels: 1, Rows: make([][]string, len(names)-1)}), widest(names)+widest(column)+2
			addColumn(tables[len(tables)-1], names)
		}
		addColumn(tables[len(tables)-1], column)
	}
	r.printTables((*table.Table).Text, tables...)
	if hidden := len(result.Items) - len(items); hidden > 0 {
		fmt.Fprintf(r.stdout, "\n%s not shown; --plan FILE, --out DIR and --json have them all.\n", number.Count(hidden, "more item"))
	}
	return nil
}

func quantity(value float64) string {
	switch {
	case value == 0:
		return "."
	case value < 1:
		return fmt.Sprintf("%.2g", value)
	}
	return number.Rounded(value, 1)
}

func widest(cells []string) int {
	return runewidth.StringWidth(slices.MaxFunc(cells, func(a, b string) int { return runewidth.StringWidth(a) - runewidth.StringWidth(b) }))
}

func addColumn(t *table.Table, cells []string) {
	t.Header = append(t.Header, cells[0])
	for n := range t.Rows {
		t.Rows[n] = append(t.Rows[n], cells[n+1])
	}
}
