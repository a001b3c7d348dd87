package problem

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/blocks"
	"github.com/relaxfix/relaxfix/internal/format/fileio"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/instancefile"
	"github.com/relaxfix/relaxfix/internal/format/modelfile"
	"github.com/relaxfix/relaxfix/internal/format/planfile"
	"github.com/relaxfix/relaxfix/internal/run/job"
	"github.com/relaxfix/relaxfix/internal/run/stored"
	"github.com/relaxfix/relaxfix/modelgen"
	"github.com/relaxfix/relaxfix/modelgen/instance"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// An Instance is a lot-sizing Problem.
type Instance struct {
	*instance.Instance
	Formulation modelgen.Formulation
	full        bool
}

func newInstance(in *instance.Instance, settings *job.Settings) *Instance {
	return &Instance{in, modelgen.Formulation(settings.Formulation), settings.FullSubmodels}
}

// Name implements Problem.
func (in *Instance) Name() string { return in.Instance.Name }

// Terms implements Problem.
func (*Instance) Terms() Terms { return Terms{"Instance", "Cost", "plan", "setup", ".csv"} }

// Size implements Problem.
func (in *Instance) Size() string {
	return number.Count(len(in.Items), "item") + ", " + number.Count(in.Periods(), "period")
}

// Layout implements Problem.
func (in *Instance) Layout() *Layout {
	periods := in.Periods()
	l := &Layout{
		RowAxis: blocks.Item, ColumnAxis: blocks.Period, Variables: len(in.Items) * periods,
		Cell:   func(n int) (int, int) { return n / periods, n % periods },
		Column: func(n int) string { return fmt.Sprintf("y_%d_%d", n/periods+1, n%periods+1) },
	}
	for i := range in.Items {
		l.Rows = append(l.Rows, in.Items[i].Name)
	}
	for t := range periods {
		l.Columns = append(l.Columns, in.PeriodName(t+1))
	}
	return l
}

// Files implements Problem.
func (in *Instance) Files() map[string]func(io.Writer) error {
	return map[string]func(io.Writer) error{instanceFile: func(w io.Writer) error { return instancefile.WriteJSON(w, in.Instance) }}
}

func (in *Instance) identity() ([]byte, error) {
	content, _, err := (&Source{Instance: in.Instance}).Canonical(input.Options{})
	return content, err
}

// Solve implements Problem.
func (in *Instance) Solve(ctx context.Context, options driver.Options) (*driver.Result, error) {
	options.Formulation = in.Formulation
	return driver.Solve(ctx, in.Instance, options)
}

// Result implements Problem. It adds the stock and the cost by kind too.
func (in *Instance) Result(solved *driver.Result) (*job.Result, error) {
	lots := &job.Lots{Periods: in.Layout().Columns, Items: []job.ItemPlan{}}
	result := &job.Result{Format: stored.Result, Instance: in.Name(), Result: *solved, Rescued: &solved.Rescued, Lots: lots}
	if solved.Plan == nil {
		return result, nil
	}
	evaluation, err := in.Evaluate(solved.Plan)
	if err != nil {
		return nil, err
	}
	lots.Costs = tidyCosts(evaluation.Costs)
	for i, item := range in.Items {
		plan := job.ItemPlan{Name: item.Name, Production: solved.Plan.Production[i], Setup: make([]int, in.Periods()), Stock: evaluation.Stock[i]}
		for t, on := range solved.Plan.Setup[i] {
			if plan.Stock[t] = number.Tidy(plan.Stock[t]); on {
				plan.Setup[t] = 1
			}
		}
		lots.Items = append(lots.Items, plan)
	}
	return result, nil
}

func tidyCosts(costs instance.Costs) *instance.Costs {
	return &instance.Costs{Setup: number.Tidy(costs.Setup), Production: number.Tidy(costs.Production), Holding: number.Tidy(costs.Holding)}
}

// Restore implements Problem.
func (in *Instance) Restore(r *job.Result) error {
	if r.Lots = cmp.Or(r.Lots, &job.Lots{}); len(r.Items) == 0 {
		return nil
	}
	r.Plan = &instance.Plan{}
	for _, item := range r.Items {
		setups := make([]bool, len(item.Setup))
		for t, on := range item.Setup {
			setups[t] = on == 1
		}
		r.Plan.Production, r.Plan.Setup = append(r.Plan.Production, item.Production), append(r.Plan.Setup, setups)
	}
	_, err := in.Evaluate(r.Plan)
	return err
}

// Submodel implements Problem.
func (in *Instance) Submodel(fixings Fixings, title string) (*mip.Model, error) {
	submodel, err := modelgen.Build(in.Instance, modelgen.Spec{Formulation: in.Formulation, Setups: fixings.States, Full: in.full, Title: title})
	if err != nil {
		return nil, err
	}
	return submodel.Model, nil
}

// Export implements Problem.
func (in *Instance) Export(path string, relax bool, _ func(string)) error {
	var fixings Fixings
	if relax {
		fixings.States = slices.Repeat([]modelgen.State{modelgen.Relaxed}, len(in.Items)*in.Periods())
	}
	model, err := in.Submodel(fixings, "")
	if err != nil {
		return err
	}
	return fileio.WriteUnsynced(path, func(w io.Writer) error { return modelfile.FormatOf(path).Write(w, model) })
}

// CheckPlanName implements Problem.
func (*Instance) CheckPlanName(path string) error { return planfile.CheckName(path) }

// ReadPlan implements Problem.
func (in *Instance) ReadPlan(path string, options input.Options) (Plan, *float64, error) {
	stated, err := planfile.Read(path, in.Instance, options)
	return Plan{Lots: stated.Plan}, stated.Objective, err
}

// WritePlan implements Problem.
func (in *Instance) WritePlan(path string, plan Plan) error {
	return planfile.Write(path, in.Instance, plan.Lots)
}

// Verify implements Problem.
func (in *Instance) Verify(plan Plan) (*Verdict, error) {
	evaluation, err := in.Evaluate(plan.Lots)
	if err != nil {
		return nil, err
	}
	return &Verdict{number.Tidy(evaluation.Costs.Total()), tidyCosts(evaluation.Costs), violations(evaluation.Violations)}, nil
}
