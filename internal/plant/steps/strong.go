package steps

import (
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/plant"
	"github.com/relaxfix/relaxfix/internal/usermodel"
)

// A strongForm is the facility model beside the aggregate one. A search without a solver is several times
// quicker on the small model, while the solver does better on the strong one. It has every column of the small one.
type strongForm struct {
	*usermodel.Problem
	whole *plant.Model
	place []int // by column of the small model
}

func newStrongForm(problem *usermodel.Problem, strong, small *plant.Model) *strongForm {
	form, index := &strongForm{Problem: problem, whole: strong}, map[string]int{}
	for j, column := range strong.MIP.Columns {
		index[column.Name] = j
	}
	for _, column := range small.MIP.Columns {
		form.place = append(form.place, index[column.Name])
	}
	return form
}

// Build implements engine.Problem. Columns can be held only in the model that they are of.
func (p *Problem) Build(spec engine.Spec) (engine.Submodel, error) {
	if p.strong == nil || len(spec.Held) > 0 {
		return p.Problem.Build(spec)
	}
	spec.Around = nil
	submodel, err := p.strong.Build(spec)
	return strongSubmodel{submodel, p}, err
}

type strongSubmodel struct {
	engine.Submodel
	of *Problem
}

func (s strongSubmodel) Solution(point []float64) engine.Solution {
	strong, small := usermodel.PointOf(s.Submodel.Solution(point)), make([]float64, len(s.of.strong.place))
	for j, place := range s.of.strong.place {
		small[j] = strong[place]
	}
	return s.of.SolutionAt(small)
}

func (s strongSubmodel) Point(from engine.Solution) []float64 {
	point, err := s.of.strong.whole.Point(s.of.PlanOf(from))
	if err != nil {
		return nil
	}
	return s.Submodel.Point(s.of.strong.SolutionAt(point))
}
