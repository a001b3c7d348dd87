package modelgen

import (
	"math"
	"slices"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// Setups returns the value of every setup at a point of the model, by setup number.
func (s *Submodel) Setups(point []float64) []float64 {
	if s.plant != nil {
		return slices.Clone(point[:len(s.plant.Routes)*s.instance.Periods()])
	}
	values := make([]float64, len(s.setupColumn))
	for n, column := range s.setupColumn {
		if column != noColumn {
			values[n] = point[column]
		} else if s.spec.Setups[n] == FixedOn {
			values[n] = 1
		}
	}
	return values
}

// Plan returns the plan at a point whose setups are all 0 or 1. A setup under which nothing is
// made is dropped, so the plan can cost less than the point.
func (s *Submodel) Plan(point []float64) *instance.Plan {
	if s.plant != nil {
		return s.plant.Plan(point)
	}
	periods := s.instance.Periods()
	plan := instance.NewPlan(len(s.instance.Items), periods)
	for i, production := range s.spec.Held {
		copy(plan.Production[i], production)
	}
	for _, lot := range s.lots {
		quantity := lot.quantity
		if lot.column != noColumn {
			quantity *= point[lot.column]
		}
		plan.Production[int(lot.setup)/periods][int(lot.setup)%periods] += quantity
	}
	for n, value := range s.Setups(point) {
		made := &plan.Production[n/periods][n%periods]
		if *made = number.Tidy(*made); *made <= 0 || math.Round(value) == 0 {
			*made = 0
		}
		plan.Setup[n/periods][n%periods] = *made > 0
	}
	return plan
}

// Point returns the point that stands for a plan, for a solver to start from. It is feasible if
// the plan is, and agrees with the fixed setups.
func (s *Submodel) Point(plan *instance.Plan) []float64 {
	if s.plant != nil {
		return s.plantPoint(plan)
	}
	periods := s.instance.Periods()
	point := make([]float64, len(s.Model.Columns))
	for j := range point {
		point[j] = s.Model.Columns[j].Lower
	}
	for n, column := range s.setupColumn {
		if column != noColumn && plan.Setup[n/periods][n%periods] {
			point[column] = 1
		}
	}
	// Orders come by due date, so each may take the earliest production that is left.
	left := slices.Concat(plan.Production...)
	order, unfilled := int32(0), 0.0
	for _, lot := range s.lots {
		if lot.order == 0 {
			point[lot.column] = left[lot.setup]
			continue
		}
		if lot.order != order {
			order, unfilled = lot.order, lot.quantity
		}
		taken := min(unfilled, left[lot.setup])
		unfilled -= taken
		left[lot.setup] -= taken
		if lot.column != noColumn {
			point[lot.column] = taken / lot.quantity
		}
	}
	for _, surplus := range s.surpluses {
		row := &s.Model.Rows[surplus.row]
		excess := -row.Upper
		for _, term := range row.Terms {
			excess += term.Coefficient * point[term.Column]
		}
		point[surplus.column] = max(0, excess)
	}
	return point
}
