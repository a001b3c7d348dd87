package cli

import (
	"fmt"
	"math"
	"path/filepath"
	"reflect"

	"github.com/urfave/cli/v2"

	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/format/planfile"
	"github.com/relaxfix/relaxfix/internal/run/job"
	"github.com/relaxfix/relaxfix/internal/run/rundir"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// costTolerance is by how much, relatively, the cost that a file states may differ from the plan's.
const costTolerance = 1e-6

// A verdict is what verify --json prints.
type verdict struct {
	Feasible        bool                 `json:"feasible"`
	Objective       float64              `json:"objective"`
	Costs           *instance.Costs      `json:"costs"`
	StatedObjective *float64             `json:"stated_objective"`
	StatedIsRight   bool                 `json:"stated_objective_holds"`
	Violations      []instance.Violation `json:"violations"`
}

func (a *app) verifyCommand() *cli.Command {
	settings := job.Defaults()
	return &cli.Command{
		Name: "verify", ArgsUsage: "INSTANCE PLAN", Usage: "Check and price a plan from any source",
		Description: describe(`PLAN is a result, a run folder, or a CSV file or workbook with the columns item, period,
production and perhaps setup, or with a grid of items by periods. Give the same --window,
--capacity-factor and --orders as for solve. Exit code 5 means that a rule is broken.`,
			"relaxfix verify examples/bakery.xlsx plan.xlsx", "relaxfix verify examples/tight.dat run/result.json --window 2"),
		Flags: append(instanceFlags(&settings), a.jsonFlag()),
		Action: withArguments(func(_ *cli.Context, arguments []string) error {
			in, err := a.load(&settings, arguments[0])
			if err != nil {
				return err
			}
			stated, err := planfile.Read(arguments[1], in, settings.Input(a.warn))
			if err != nil {
				return err
			}
			if run, err := rundir.Open(arguments[1]); err == nil && filepath.Dir(arguments[0]) != filepath.Clean(arguments[1]) && !sameProblem(&run.Settings, &settings) {
				a.warn("the run was solved with another --window, --capacity-factor or --orders; its own instance is " + filepath.Join(arguments[1], "instance.json"))
			}
			return a.verify(in, stated)
		}),
	}
}

func sameProblem(a, b *job.Settings) bool {
	return reflect.DeepEqual(a.Window, b.Window) && a.CapacityFactor == b.CapacityFactor && a.Orders == b.Orders
}

func (a *app) verify(in *instance.Instance, stated planfile.Stated) error {
	evaluation, err := in.Evaluate(stated.Plan)
	if err != nil {
		return err
	}
	cost := number.Tidy(evaluation.Costs.Total())
	v := verdict{
		Feasible: len(evaluation.Violations) == 0, Objective: cost, Costs: job.TidyCosts(evaluation.Costs), StatedObjective: stated.Objective,
		StatedIsRight: stated.Objective == nil || math.Abs(*stated.Objective-cost) <= costTolerance*max(1, cost),
		Violations:    append([]instance.Violation{}, evaluation.Violations...),
	}
	if a.json {
		err = a.printJSON(v)
	} else {
		a.printVerdict(in, v)
	}
	if err == nil && (!v.Feasible || !v.StatedIsRight) {
		return exitCheckFailed
	}
	return err
}

func (a *app) printVerdict(in *instance.Instance, v verdict) {
	a.printFacts("Instance", sizeOf(in), "Cost", costByKind(*v.Costs))
	if !v.StatedIsRight {
		a.printFacts("Wrong", "the file states the objective "+number.Cost(v.StatedObjective))
	}
	if v.Feasible {
		a.printFacts("Plan", "feasible: it keeps every rule")
		return
	}
	a.printFacts("Plan", "not feasible: "+number.Count(len(v.Violations), "broken rule"))
	for _, violation := range v.Violations {
		fmt.Fprintln(a.stdout, " ", table.Printable(violation.String()))
	}
}
