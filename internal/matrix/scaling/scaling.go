// Package scaling puts a model in mixed units into those that a solver's absolute tolerances suit. Every factor is
// a power of two, so no digit is lost either way. What scaling cannot mend, Doubt names.
package scaling

import (
	"fmt"
	"math"
	"slices"

	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// A span is the least and the greatest of some exponents of two.
type span struct{ least, most int }

var emptySpan = span{math.MaxInt, math.MinInt}

func (s *span) add(value float64) {
	if value != 0 && !math.IsInf(value, 0) {
		s.least, s.most = min(s.least, math.Ilogb(value)), max(s.most, math.Ilogb(value))
	}
}

func (s span) within(limits span) bool { return s.least >= limits.least && s.most <= limits.most }

// A Policy gives the exponent to scale by: of a column from its usual size, and of a row or the costs from their span.
type Policy struct {
	column    func(size int) int
	row, cost func(span) int
	leaves    span // a model whose numbers are all within this is left as it is
}

// Mild changes only what is far from 1, so that most models reach the solver as their authors wrote them.
var Mild = Policy{
	leaves: span{-7, 17},
	column: func(size int) int {
		if size < -7 {
			return size
		} else if size > 20 {
			return size - 10
		}
		return 0
	},
	row: func(s span) int {
		if s.most < -4 || s.least < -20 {
			return raised(s, 10)
		} else if s.least > 17 {
			return 4 - s.least
		}
		return 0
	},
	cost: func(s span) int {
		if s.most < -7 || s.least < -20 {
			return max(raised(s, 20), 6-s.most)
		} else if s.least > 24 {
			return 10 - s.least
		}
		return 0
	},
}

// Full brings every column, every row and the costs near to 1.
var Full = Policy{
	leaves: emptySpan,
	column: func(size int) int { return size - 3 },
	row: func(s span) int {
		if s.least > 0 {
			return -s.least
		}
		return raised(s, 10)
	},
	cost: func(s span) int { return min(3-s.least, 30-s.most) },
}

// raised centres a span on 1 from below, as far as its top stays under a ceiling.
func raised(s span, ceiling int) int { return max(0, min(-(s.least+s.most)/2, ceiling-s.most)) }

// A Scaled is a model in other units, with the way back.
type Scaled struct {
	*mip.Model
	CostScale float64 // its costs are the original's times this
	Changed   bool
	units     []int // by column: its unit is the original's times two to this; nil if nothing changed
}

// Apply scales a model, which it leaves as it is. A changed model that has comments gets more, which list the factors.
func (p Policy) Apply(model *mip.Model) *Scaled {
	if spanOf(model).within(p.leaves) {
		return &Scaled{Model: model, CostScale: 1}
	}
	s := &Scaled{Model: &mip.Model{Columns: slices.Clone(model.Columns), Rows: slices.Clone(model.Rows)}, units: usualSizes(model)}
	var notes []string
	note := func(exponent int, format string, name string) {
		if exponent != 0 {
			s.Changed = true
		}
		if exponent != 0 && model.Comments != nil {
			notes = append(notes, fmt.Sprintf(format, name, exponent))
		}
	}
	for j := range s.Columns {
		column, unit := &s.Columns[j], 0
		if s.units[j] != unknown {
			unit = p.column(s.units[j])
		}
		column.Cost, column.Lower, column.Upper = math.Ldexp(column.Cost, unit), math.Ldexp(column.Lower, -unit), math.Ldexp(column.Upper, -unit)
		s.units[j] = unit
		note(unit, "column %s is in units of 2^%d", column.Name)
	}
	for k := range s.Rows {
		note(s.scaleRow(&s.Rows[k], p), "row %s is multiplied by 2^%d", s.Rows[k].Name)
	}
	note(s.scaleCosts(p), "the %s are multiplied by 2^%d", "costs")
	if !s.Changed {
		return &Scaled{Model: model, CostScale: 1}
	}
	if notes != nil {
		s.Comments = slices.Concat(model.Comments, []string{"", "Scaled, so that the solver's tolerances suit the numbers:"}, notes)
	}
	return s
}

func (s *Scaled) scaleRow(row *mip.Row, p Policy) (exponent int) {
	sizes, inNewUnits := emptySpan, false
	for _, term := range row.Terms {
		sizes.add(math.Ldexp(term.Coefficient, s.units[term.Column]))
		inNewUnits = inNewUnits || s.units[term.Column] != 0
	}
	if sizes != emptySpan {
		exponent = p.row(sizes)
	}
	if exponent != 0 || inNewUnits {
		row.Lower, row.Upper, row.Terms = math.Ldexp(row.Lower, exponent), math.Ldexp(row.Upper, exponent), slices.Clone(row.Terms)
		for n, term := range row.Terms {
			row.Terms[n].Coefficient = math.Ldexp(term.Coefficient, exponent+s.units[term.Column])
		}
	}
	return exponent
}

// scaleCosts heeds a fixed column, such as a constant, only so far as to keep its cost finite for a solver.
func (s *Scaled) scaleCosts(p Policy) (exponent int) {
	const largestConstant = 50
	moving, all := emptySpan, emptySpan
	for _, column := range s.Columns {
		all.add(column.Cost)
		if column.Lower != column.Upper {
			moving.add(column.Cost)
		}
	}
	if moving != emptySpan {
		exponent = min(p.cost(moving), max(0, largestConstant-all.most))
	}
	s.CostScale = math.Ldexp(1, exponent)
	for j := range s.Columns {
		s.Columns[j].Cost *= s.CostScale
	}
	return exponent
}

func spanOf(model *mip.Model) span {
	all := emptySpan
	for j := range model.Columns {
		column := &model.Columns[j]
		if column.Lower != column.Upper {
			all.add(column.Cost)
			all.add(max(math.Abs(column.Lower), math.Abs(column.Upper)))
		}
	}
	for k := range model.Rows {
		row := &model.Rows[k]
		all.add(row.Lower)
		all.add(row.Upper)
		for _, term := range row.Terms {
			all.add(term.Coefficient)
		}
	}
	return all
}

// Unscale returns a point in the original's units, and nil for nil.
func (s *Scaled) Unscale(point []float64) []float64 { return s.convert(point, 1) }

// UnscaleDuals returns those of the original's rows.
func (s *Scaled) UnscaleDuals(original *mip.Model, duals []float64) []float64 {
	own := make([]float64, len(original.Rows))
	for k, row := range original.Rows {
		own[k] = duals[k] / s.CostScale
		if at := slices.IndexFunc(row.Terms, func(term mip.Term) bool { return term.Coefficient != 0 }); at >= 0 && s.units != nil {
			own[k] *= s.Rows[k].Terms[at].Coefficient / math.Ldexp(row.Terms[at].Coefficient, s.units[row.Terms[at].Column])
		}
	}
	return own
}

// Scale is the way there.
func (s *Scaled) Scale(point []float64) []float64 { return s.convert(point, -1) }

func (s *Scaled) convert(point []float64, direction int) []float64 {
	if s.units == nil || point == nil {
		return point
	}
	converted := make([]float64, len(point))
	for j, value := range point {
		converted[j] = math.Ldexp(value, direction*s.units[j])
	}
	return converted
}

// Then returns the scaling that follows this one by another, made of its model or of one with the same columns.
func (s *Scaled) Then(next *Scaled) *Scaled {
	both := &Scaled{Model: next.Model, CostScale: s.CostScale * next.CostScale, Changed: s.Changed || next.Changed, units: make([]int, len(s.Columns))}
	for _, units := range [][]int{s.units, next.units} {
		for j, unit := range units {
			both.units[j] += unit
		}
	}
	return both
}

// Row returns a further row of the original in the new units.
func (s *Scaled) Row(row mip.Row) mip.Row {
	if s.units != nil {
		s.scaleRow(&row, Mild)
	}
	return row
}
