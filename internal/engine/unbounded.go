package engine

import (
	"context"
	"math"
	"slices"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

const (
	// runaway is a value that a solver may give in place of saying "unbounded".
	runaway = 1e9
	// rayTolerance is what a direction may break a row by, and the least relative gain that counts.
	rayTolerance = 1e-9
)

// suspectsRay reports an answer that an unbounded problem can cause. Solvers say "unbounded" of
// infeasible models too, and CBC says "infeasible" of some unbounded ones.
func (r *Run) suspectsRay(t *Task, result *solver.Result) bool {
	return math.IsInf(r.Floor, -1) && (result.Stop == solver.Unbounded || result.Stop == solver.Infeasible && t.Excluded != nil ||
		slices.ContainsFunc(result.Point, func(value float64) bool { return math.Abs(value) >= runaway }))
}

// settleUnbounded decides by two checked answers: a model is unbounded if it has a point, and its
// relaxation has a direction in which the cost falls for ever. It returns what is left of a
// task's Excluded, since beside such a direction the step proves nothing.
func (r *Run) settleUnbounded(ctx context.Context, excluded *float64) (*float64, error) {
	var err error
	r.rayOnce.Do(func() {
		var whole Submodel
		if whole, err = r.problem.Build(Whole(r.Variables)); err == nil {
			err = r.findRayAndPoint(ctx, whole)
		}
	})
	if r.hasRay {
		return nil, err
	}
	return excluded, err
}

func (r *Run) findRayAndPoint(ctx context.Context, whole Submodel) error {
	ask := func(model *mip.Model) (*solver.Result, error) {
		return solver.Solve(ctx, r.Solver, solver.Problem{Model: model, Scratch: r.Scratch, Seed: r.Seed, TimeLimit: max(shortestStep, r.TimeLeft())})
	}
	cone := directions(whole.Model())
	ray, err := ask(cone)
	if err != nil {
		return err
	}
	if !isRay(cone, ray.Point) {
		r.hasRay = ray.Stop != solver.Optimal // without an answer there may be one
		return nil
	}
	r.hasRay = true
	point, err := ask(WithoutCosts(whole.Model()))
	r.mu.Lock()
	defer r.mu.Unlock()
	if err == nil && point.Point != nil {
		_, err = r.take(whole.Solution(point.Point))
	}
	switch {
	case r.state.Best != nil:
		r.verdict, r.state.Best = Unbounded, nil
		r.remark("the model has a point, and its objective improves without end along a direction that moves " + cone.Columns[steepest(cone, ray.Point)].Name)
	case point.Stop == solver.Infeasible && r.Doubt == "":
		r.verdict = Infeasible
	}
	return err
}

// directions returns the model whose points are the ways to go on for ever from any point, cut off at 1.
func directions(model *mip.Model) *mip.Model {
	side := func(bound, open float64) float64 {
		if math.IsInf(bound, 0) {
			return open
		}
		return 0
	}
	cone := &mip.Model{Columns: slices.Clone(model.Columns), Rows: slices.Clone(model.Rows)}
	for j := range cone.Columns {
		column := &cone.Columns[j]
		column.Lower, column.Upper, column.Integer = side(column.Lower, -1), side(column.Upper, 1), false
	}
	for k := range cone.Rows {
		row := &cone.Rows[k]
		row.Lower, row.Upper = side(row.Lower, math.Inf(-1)), side(row.Upper, math.Inf(1))
	}
	return cone
}

// isRay measures each row against its own terms, since a direction has no scale.
func isRay(cone *mip.Model, direction []float64) bool {
	if direction == nil {
		return false
	}
	for j, column := range cone.Columns {
		direction[j] = min(max(direction[j], column.Lower), column.Upper)
	}
	for _, row := range cone.Rows {
		sum, size := 0.0, 0.0
		for _, term := range row.Terms {
			product := term.Coefficient * direction[term.Column]
			sum, size = sum+product, size+math.Abs(product)
		}
		if sum < row.Lower-rayTolerance*size || sum > row.Upper+rayTolerance*size {
			return false
		}
	}
	size := 0.0
	for j, column := range cone.Columns {
		size += math.Abs(column.Cost * direction[j])
	}
	return cone.Objective(direction) < -rayTolerance*size
}

func steepest(cone *mip.Model, direction []float64) int {
	best := 0
	for j, column := range cone.Columns {
		if column.Cost*direction[j] < cone.Columns[best].Cost*direction[best] {
			best = j
		}
	}
	return best
}

// WithoutCosts returns the model in which every point is best.
func WithoutCosts(model *mip.Model) *mip.Model {
	free := &mip.Model{Columns: slices.Clone(model.Columns), Rows: model.Rows}
	for j := range free.Columns {
		free.Columns[j].Cost = 0
	}
	return free
}
