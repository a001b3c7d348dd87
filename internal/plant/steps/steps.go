// Package steps shows a plant to the engine. Its submodels come from the whole model as those of a
// user's model do, but a solution counts only once the plan checker has passed it.
package steps

import (
	"cmp"
	"fmt"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/plant"
	"github.com/relaxfix/relaxfix/internal/usermodel"
	"github.com/relaxfix/relaxfix/modelgen"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// mostSharesInAuto is the largest facility model that a search gets anywhere on in ordinary time.
const mostSharesInAuto = 150_000

// A Problem has a plant's decisions as its variables.
type Problem struct {
	*usermodel.Problem
	whole *plant.Model
	given map[engine.Solution]*instance.Plan // plans that the model may have no point for
}

// New builds the whole model. For auto, one that would be too large is the aggregate one.
func New(p *plant.Plant, formulation modelgen.Formulation, auto bool) (*Problem, error) {
	whole, err := p.Build(formulation != modelgen.Aggregate && (!auto || p.Shares(true) <= mostSharesInAuto))
	if err != nil {
		return nil, err
	}
	own := &Problem{usermodel.NewProblem(&usermodel.Model{Name: p.Name, MIP: whole.MIP}), whole, map[engine.Solution]*instance.Plan{}}
	own.Legend, own.Polish = whole.MIP.Comments, whole.Polish
	return own, nil
}

// Traits implements engine.Problem.
func (p *Problem) Traits() engine.Traits {
	traits := p.Problem.Traits()
	traits.Doubt = cmp.Or(p.whole.Doubt, traits.Doubt)
	return traits
}

// Price implements engine.Problem with the plan checker.
func (p *Problem) Price(solution engine.Solution) (float64, error) {
	return Price(p.whole.Instance, p.PlanOf(solution))
}

// Price returns the cost of a plan that keeps every rule.
func Price(in *instance.Instance, plan *instance.Plan) (float64, error) {
	evaluation, err := in.Evaluate(plan)
	if err != nil {
		return 0, err
	}
	if len(evaluation.Violations) > 0 {
		return 0, fmt.Errorf("the plan fails the check: %v", evaluation.Violations[0])
	}
	return evaluation.Costs.Total(), nil
}

// PlanOf returns nil for no solution.
func (p *Problem) PlanOf(solution engine.Solution) *instance.Plan {
	if plan := p.given[solution]; plan != nil || solution == nil {
		return plan
	}
	return p.whole.Plan(usermodel.PointOf(solution))
}

// SolutionOf returns nil for no plan. It must not be called during a run.
func (p *Problem) SolutionOf(plan *instance.Plan) (engine.Solution, error) {
	if plan == nil {
		return nil, nil
	}
	point, err := p.whole.Point(plan)
	if err != nil {
		return nil, err
	}
	solution := p.Tidied(point)
	if p.MIP.Check(usermodel.PointOf(solution), usermodel.Tolerance) != nil {
		p.given[solution] = plan
	} else if _, err := Price(p.whole.Instance, plan); err != nil {
		return nil, err
	}
	return solution, nil
}
