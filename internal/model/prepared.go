package model

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/base/precision"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/format/modeltext"
	"github.com/relaxfix/relaxfix/internal/matrix/scaling"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// A Prepared shows a valid model to the engine.
type Prepared struct {
	*Model
	Matrix *Matrix // minimises, and has safe names

	Full       bool // submodels keep their fixed columns
	Documented bool // submodels have a header for people

	// These two are for a model that stands for another problem.
	Legend []string                        // in the header, in place of the model's size
	Polish func(point []float64) []float64 // returns a point that is no worse

	scaled   func() *scaling.Scaled // the user's model
	columns  []int                  // by variable
	constant mip.Column
}

// Prepare prepares a model, which must not change afterwards.
func Prepare(m *Model) *Prepared {
	safe, constant := m.minimised(modeltext.WithSafeNames)
	scaled := sync.OnceValue(func() *scaling.Scaled { return scaling.Mild.Apply(m.MIP) })
	p := &Prepared{scaled: scaled, Model: m, Matrix: NewMatrix(safe), columns: m.IntegerColumns(), constant: constant}
	if m.Original != nil && len(m.Original.Costs) > 0 {
		p.Polish = p.inCheapestPieces
	}
	return p
}

// inCheapestPieces mends a solution that pays more for a piecewise-linear cost than the function says.
func (p *Prepared) inCheapestPieces(point []float64) []float64 {
	if slices.ContainsFunc(p.columns, func(j int) bool { return point[j] != math.Round(point[j]) }) {
		return point
	}
	mended := p.Extended(point)
	cost := p.Matrix.Objective(point)
	if p.Matrix.Objective(mended) < cost-precision.Rounding(cost) && p.MIP.Check(mended, Tolerance) == nil {
		return mended
	}
	return point
}

// Columns returns the column of each variable. The list must not be changed.
func (p *Prepared) Columns() []int { return p.columns }

// A Solution has a value for every column.
type Solution struct {
	Point   []float64
	columns []int
	given   bool // by the user, so that the tolerance of verify is all that it must meet
}

// Value implements engine.Solution.
func (s *Solution) Value(variable int) float64 { return s.Point[s.columns[variable]] }

// SolutionAt takes a copy of a point, with integers that are nearly whole made so. It returns nil for no point.
func (p *Prepared) SolutionAt(point []float64) engine.Solution {
	if point == nil {
		return nil
	}
	return &Solution{Point: p.Rounded(point), columns: p.columns}
}

// Given is SolutionAt for a point from the user.
func (p *Prepared) Given(point []float64) engine.Solution {
	if point == nil {
		return nil
	}
	return &Solution{Point: p.Extended(point), columns: p.columns, given: true}
}

// Tidied is SolutionAt without the noise of solving, as in 13.999999999999998, unless the point holds only with it.
func (p *Prepared) Tidied(whole []float64) engine.Solution {
	const clean, noise = 1e-9, 1e-6
	snapped, tidy := make([]float64, len(whole)), make([]float64, len(whole))
	for j, value := range whole {
		tidy[j] = number.Tidy(value)
		snapped[j] = math.Round(value*1e3)/1e3 + 0 // never -0
		if math.Abs(snapped[j]-value) > noise {
			snapped[j] = tidy[j]
		}
	}
	cost := p.MIP.Objective(whole)
	isSameCost := func(tidied float64) bool { return math.Abs(tidied-cost) <= clean*math.Abs(cost)+clean }
	for _, candidate := range [][]float64{snapped, tidy} {
		if isSameCost(p.MIP.Objective(candidate)) && p.MIP.Check(candidate, clean) == nil {
			whole = candidate
			break
		}
	}
	if p.Polish != nil {
		whole = p.Polish(p.Rounded(whole))
	}
	return p.SolutionAt(whole)
}

// PointOf returns nil for anything but a model's solution.
func PointOf(solution engine.Solution) []float64 {
	if own, ok := solution.(*Solution); ok {
		return own.Point
	}
	return nil
}

// Traits implements engine.Problem.
func (p *Prepared) Traits() engine.Traits {
	traits := engine.Traits{
		Variables: len(p.columns), Maximize: p.Maximize, Floor: p.Matrix.leastCost() + p.constant.Cost,
	}
	if traits.Doubt = p.Original.Doubt(); traits.Doubt != "" { // the bounds of added columns rest on the assumption too
		traits.Floor = math.Inf(-1)
	}
	return traits
}

// Evaluate implements engine.Problem. It checks against the user's model, not the solver's copy.
func (p *Prepared) Evaluate(solution engine.Solution) (float64, error) {
	point := PointOf(solution)
	if p.Original != nil && len(point) == len(p.MIP.Columns) {
		if broken := p.Violations(point); len(broken) > 0 {
			return 0, fmt.Errorf("the point fails the check: %v", broken[0])
		} else if solution.(*Solution).given { // it may lie beyond a bound that was only assumed
			return p.Cost(solution), nil
		}
	}
	if err := p.MIP.Check(point, Tolerance); err != nil {
		return 0, fmt.Errorf("the point fails the check: %w", err)
	}
	// In a tiny unit, the tolerance would let a point pass that is plainly wrong.
	if scaled := p.scaled(); scaled.Changed && !solution.(*Solution).given {
		if err := scaled.Check(scaled.Scale(point), 10*Tolerance); err != nil {
			return 0, fmt.Errorf("the point fails the check once the model is scaled: %w", err)
		}
	}
	return p.Cost(solution), nil
}

// Offset returns the part of every cost that is not in the Matrix.
func (p *Prepared) Offset() float64 { return p.constant.Cost }

// ConstantColumn returns the one that carries a cost in a submodel.
func (p *Prepared) ConstantColumn(cost float64) mip.Column {
	return mip.Column{Name: p.constant.Name, Cost: number.Tidy(cost), Lower: 1, Upper: 1}
}

// Cost is Evaluate without the check.
func (p *Prepared) Cost(solution engine.Solution) float64 {
	return number.Signed(p.Objective(PointOf(solution)), p.Maximize)
}

// Build implements engine.Problem. The parts that can be held are continuous columns.
func (p *Prepared) Build(spec engine.Spec) (engine.Submodel, error) {
	r := &presolve{Matrix: p.Matrix, integer: make([]bool, len(p.Matrix.Columns))}
	r.lower, r.upper = p.Matrix.Bounds()
	for n, state := range spec.States {
		j := p.columns[n]
		r.integer[j] = state != engine.Relaxed
		if state == engine.Fixed {
			r.lower[j], r.upper[j] = spec.Values[n], spec.Values[n]
		}
	}
	around := PointOf(spec.Around)
	for _, j := range spec.Held {
		r.lower[j], r.upper[j] = around[j], around[j]
	}
	s, constant := &submodel{problem: p, settled: r.lower, held: len(spec.Held)}, p.constant
	if p.Full || len(spec.Held) == 0 && !slices.Contains(spec.States, engine.Fixed) {
		s.model, s.columns = &mip.Model{Columns: slices.Clone(p.Matrix.Columns), Rows: p.Matrix.Rows}, engine.Indices(len(r.lower))
		for j := range s.model.Columns {
			column := &s.model.Columns[j]
			column.Lower, column.Upper, column.Integer = r.lower[j], r.upper[j], r.integer[j]
		}
	} else {
		r.run(false)
		var settledCost float64
		s.model, s.columns, s.rows, settledCost = r.remainder()
		constant.Cost = number.Tidy(constant.Cost + settledCost)
	}
	if p.Documented {
		s.model.Comments = p.header(&spec, s)
	}
	s.addRows(spec.Rows)
	if constant.Cost != 0 || len(s.columns) == 0 {
		s.model.Columns = append(s.model.Columns, constant)
	}
	return s, nil
}

type submodel struct {
	problem       *Prepared
	model         *mip.Model
	columns, rows []int     // the place of each in the whole model; rows is nil if it has them all
	settled       []float64 // by column of the whole model: the value of one that is left out
	held          int
}

func (s *submodel) Model() *mip.Model          { return s.model }
func (s *submodel) Held() (items, columns int) { return 0, s.held }

// addRows takes rows on the columns of the whole model.
func (s *submodel) addRows(rows []mip.Row) {
	for k, row := range rows {
		own, settled := mip.Row{Name: fmt.Sprintf("rule#%d", k+1)}, 0.0
		for _, term := range row.Terms {
			if place, isOpen := slices.BinarySearch(s.columns, term.Column); isOpen {
				own.Terms = append(own.Terms, mip.Term{Column: place, Coefficient: term.Coefficient})
			} else {
				settled += term.Coefficient * s.settled[term.Column]
			}
		}
		own.Lower, own.Upper = number.Tidy(row.Lower-settled), number.Tidy(row.Upper-settled)
		s.model.Rows = append(slices.Clip(s.model.Rows), own)
	}
}

func (s *submodel) whole(point []float64) []float64 {
	whole := slices.Clone(s.settled)
	for k, j := range s.columns {
		whole[j] = point[k]
	}
	return whole
}

func (s *submodel) Values(point []float64) []float64 {
	whole, values := s.whole(point), make([]float64, len(s.problem.columns))
	for n, j := range s.problem.columns {
		values[n] = whole[j]
	}
	return values
}

func (s *submodel) Solution(point []float64) engine.Solution { return s.problem.Tidied(s.whole(point)) }

func (s *submodel) Point(from engine.Solution) []float64 {
	whole, point := PointOf(from), slices.Repeat([]float64{1}, len(s.model.Columns)) // the last may be the constant
	for k, j := range s.columns {
		point[k] = whole[j]
	}
	return point
}

// WithCuts returns the problem with more rows, which every solution meets.
func (p *Prepared) WithCuts(cuts []mip.Row) *Prepared {
	m := &mip.Model{Columns: p.MIP.Columns, Rows: slices.Concat(p.MIP.Rows, cuts)}
	for k := range cuts {
		m.Rows[len(p.MIP.Rows)+k].Name = fmt.Sprint("relaxfix_cut_", k+1)
	}
	own := Prepare(&Model{Name: p.Name + ", with cuts", MIP: m, Maximize: p.Maximize, Constant: p.Constant})
	own.Full, own.Documented = p.Full, p.Documented
	return own
}
