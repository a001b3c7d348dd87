package job

import (
	"context"
	"errors"
	"os"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/internal/base/buildinfo"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/run/backends"
	"github.com/relaxfix/relaxfix/internal/run/stored"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// A Result is what solve --json prints and result.json holds.
type Result struct {
	Format   string `json:"format"`
	Instance string `json:"instance"`
	driver.Result
	Costs   *instance.Costs `json:"costs"`
	Periods []string        `json:"periods"`
	Items   []ItemPlan      `json:"items"` // empty without a plan
}

// An ItemPlan has one number for each period in each list.
type ItemPlan struct {
	Name       string    `json:"name"`
	Production []float64 `json:"production"`
	Setup      []int     `json:"setup"`
	Stock      []float64 `json:"stock"`
}

// Solve runs the driver. If a run that has begun fails, the error comes with a result.
func Solve(ctx context.Context, in *instance.Instance, options driver.Options) (*Result, error) {
	solved, failure := driver.Solve(ctx, in, options)
	if solved == nil {
		return nil, input.At("", failure)
	}
	result, err := NewResult(in, solved)
	return result, errors.Join(failure, err)
}

// NewResult adds the user's names, the stock and the cost by kind to the driver's result.
func NewResult(in *instance.Instance, solved *driver.Result) (*Result, error) {
	result := &Result{Format: stored.Result, Instance: in.Name, Result: *solved, Items: []ItemPlan{}}
	for t := range in.Periods() {
		result.Periods = append(result.Periods, in.PeriodName(t+1))
	}
	if solved.Plan == nil {
		return result, nil
	}
	evaluation, err := in.Evaluate(solved.Plan)
	if err != nil {
		return nil, err
	}
	result.Costs = TidyCosts(evaluation.Costs)
	for i, item := range in.Items {
		plan := ItemPlan{item.Name, solved.Plan.Production[i], make([]int, in.Periods()), evaluation.Stock[i]}
		for t, on := range solved.Plan.Setup[i] {
			if plan.Stock[t] = number.Tidy(plan.Stock[t]); on {
				plan.Setup[t] = 1
			}
		}
		result.Items = append(result.Items, plan)
	}
	return result, nil
}

// TidyCosts removes the noise of summing.
func TidyCosts(costs instance.Costs) *instance.Costs {
	return &instance.Costs{Setup: number.Tidy(costs.Setup), Production: number.Tidy(costs.Production), Holding: number.Tidy(costs.Holding)}
}

// RestorePlan rebuilds Plan from Items, for a result that was read from a file.
func (r *Result) RestorePlan() {
	if len(r.Items) == 0 {
		return
	}
	r.Plan = &instance.Plan{}
	for _, item := range r.Items {
		setups := make([]bool, len(item.Setup))
		for t, on := range item.Setup {
			setups[t] = on == 1
		}
		r.Plan.Production, r.Plan.Setup = append(r.Plan.Production, item.Production), append(r.Plan.Setup, setups)
	}
}

// An Environment is what, besides the settings, a run's times and ties depend on.
type Environment struct {
	Relaxfix      string `json:"relaxfix"`
	Solver        string `json:"solver"`
	SolverPath    string `json:"solver_path"`
	SolverVersion string `json:"solver_version"`
	Host          string `json:"host"`
	CPU           string `json:"cpu"`
}

// Here describes this build, this machine and a solver on it.
func Here(backend *backends.Backend) Environment {
	host, _ := os.Hostname() // unknown is empty
	path, version := backend.Describe()
	return Environment{buildinfo.Version(), backend.Name, path, version, host, buildinfo.CPU()}
}
