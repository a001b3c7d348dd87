package inspect

import (
	"context"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/run/problem"
	"github.com/relaxfix/relaxfix/modelgen"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// visibleOverflow is the least overrun, relative to the capacity, that is not a solver's noise.
const visibleOverflow = 1e-7

// measureOverflow finds the least extra time under which the fixings hold.
func (e Explainer) measureOverflow(ctx context.Context, in *problem.Instance, fixings problem.Fixings, conflict *Conflict) error {
	submodel, err := modelgen.Build(in.Instance, modelgen.Spec{Formulation: in.Formulation, Setups: fixings.States, OverrunPrice: 1})
	if err != nil {
		return err
	}
	var overruns []int
	for j := range submodel.Model.Columns {
		if column := &submodel.Model.Columns[j]; strings.HasPrefix(column.Name, "over_") {
			overruns = append(overruns, j)
		} else {
			column.Cost = 0
		}
	}
	result, err := e.solve(ctx, submodel.Model)
	conflict.Unreachable = result.Stop == solver.Infeasible
	for t, j := range overruns {
		if capacity := in.Capacity[t]; result.Point != nil && result.Point[j] > visibleOverflow*max(1, capacity) {
			conflict.Overflow = append(conflict.Overflow, Overflow{in.PeriodName(t + 1), capacity, result.Point[j]})
		}
	}
	return err
}

// findRows shrinks the model's rows to a set that cannot hold under the fixings.
func (e Explainer) findRows(ctx context.Context, m *problem.Model, fixings problem.Fixings, conflict *Conflict) error {
	whole := m.Portable()
	for n, j := range m.IntegerColumns() {
		column := &whole.Columns[j]
		if column.Integer = fixings.States[n] == modelgen.Integer; !column.Integer && fixings.States[n] != modelgen.Relaxed {
			column.Lower, column.Upper = fixings.Value(n), fixings.Value(n)
		}
	}
	rows, minimal, err := e.shrink(ctx, engine.Indices(len(whole.Rows)), func(rest []int) (*mip.Model, error) {
		model := &mip.Model{Columns: slices.Clone(whole.Columns)}
		for _, k := range rest {
			model.Rows = append(model.Rows, whole.Rows[k])
		}
		return model, nil
	})
	for _, k := range rows {
		conflict.Rows = append(conflict.Rows, m.MIP.Rows[k].Name)
	}
	conflict.Minimal = conflict.Minimal && minimal
	return err
}
