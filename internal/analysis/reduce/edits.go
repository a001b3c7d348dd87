package reduce

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// A pass is one kind of simplification. It numbers the places where that can be made, and makes it at the chosen ones.
type pass struct {
	places func(*Case) int
	apply  func(c *Case, isChosen []bool)
}

func rows(c *Case) int    { return len(c.Model.Rows) }
func columns(c *Case) int { return len(c.Model.Columns) }

// shrinking makes a model smaller, and tidying makes what is left plainer.
var (
	shrinking = []pass{{rows, dropRows}, {columns, fixColumns}, {(*Case).Nonzeros, dropTerms}}
	tidying   = []pass{
		onColumns(func(_ int, c *mip.Column) { c.Cost = 0 }),
		onColumns(func(_ int, c *mip.Column) { c.Integer = false }),
		onColumns(func(_ int, c *mip.Column) { c.Upper = math.Inf(1) }),
		onColumns(func(_ int, c *mip.Column) { c.Lower = min(c.Lower, 0) }),
		rounding(0), rounding(1), rounding(2), rounding(4),
	}
	renaming = []pass{
		onColumns(func(j int, c *mip.Column) { c.Name = columnName(j) }),
		{rows, func(c *Case, isChosen []bool) {
			for k := range c.Model.Rows {
				if isChosen[k] {
					c.Model.Rows[k].Name = rowName(k)
				}
			}
		}},
	}
	uncommenting = pass{func(c *Case) int { return len(c.Model.Comments) }, func(c *Case, isChosen []bool) {
		c.Model.Comments = without(c.Model.Comments, isChosen)
	}}
)

func columnName(j int) string { return fmt.Sprint("x", j+1) }
func rowName(k int) string    { return fmt.Sprint("r", k+1) }

// clone returns a copy to edit.
func (c *Case) clone() *Case {
	m := &mip.Model{
		Comments: c.Model.Comments, Columns: slices.Clone(c.Model.Columns), Rows: slices.Clone(c.Model.Rows),
	}
	for k := range m.Rows {
		m.Rows[k].Terms = slices.Clone(m.Rows[k].Terms)
	}
	return &Case{Model: m, Format: c.Format, Point: slices.Clone(c.Point), IsFeasible: c.IsFeasible}
}

func without[T any](all []T, isChosen []bool) (rest []T) {
	for k, own := range all {
		if !isChosen[k] {
			rest = append(rest, own)
		}
	}
	return rest
}

func dropRows(c *Case, isChosen []bool) { c.Model.Rows = without(c.Model.Rows, isChosen) }

// fixColumns takes columns out at the point's values.
func fixColumns(c *Case, isChosen []bool) {
	c.takeOut(func(_ int, term mip.Term) bool { return isChosen[term.Column] })
	places, next := make([]int, len(isChosen)), 0
	for j := range places {
		if places[j] = next; !isChosen[j] {
			next++
		}
	}
	for _, row := range c.Model.Rows {
		for at := range row.Terms {
			row.Terms[at].Column = places[row.Terms[at].Column]
		}
	}
	c.Model.Columns, c.Point = without(c.Model.Columns, isChosen), without(c.Point, isChosen)
}

func dropTerms(c *Case, isChosen []bool) {
	c.takeOut(func(n int, _ mip.Term) bool { return isChosen[n] })
}

// takeOut moves terms into the bounds of their rows, at the point's values. A row without any goes.
func (c *Case) takeOut(isChosen func(n int, term mip.Term) bool) {
	n := -1
	for k := range c.Model.Rows {
		row, count := &c.Model.Rows[k], len(c.Model.Rows[k].Terms)
		row.Terms = slices.DeleteFunc(row.Terms, func(term mip.Term) bool {
			if n++; !isChosen(n, term) {
				return false
			}
			value := term.Coefficient * c.Point[term.Column]
			row.Lower, row.Upper = row.Lower-value, row.Upper-value
			return true
		})
		if len(row.Terms) < count {
			c.keepFeasible(row)
		}
	}
	c.Model.Rows = slices.DeleteFunc(c.Model.Rows, func(row mip.Row) bool { return len(row.Terms) == 0 })
}

// keepFeasible moves the bounds of a changed row as far as the point needs.
func (c *Case) keepFeasible(row *mip.Row) {
	activity := model.Activity(*row, c.Point)
	switch {
	case !c.IsFeasible:
	case row.Lower == row.Upper:
		row.Lower, row.Upper = activity, activity
	default:
		row.Lower, row.Upper = min(row.Lower, activity), max(row.Upper, activity)
	}
}

func onColumns(change func(j int, column *mip.Column)) pass {
	return pass{columns, func(c *Case, isChosen []bool) {
		for j := range c.Model.Columns {
			if isChosen[j] {
				change(j, &c.Model.Columns[j])
			}
		}
	}}
}

// rounding leaves so many digits of the numbers of a column, a term or a row. With none, only the sign is left.
func rounding(digits int) pass {
	round := func(values ...*float64) {
		for _, value := range values {
			if digits > 0 {
				// A number that was just formatted always parses.
				*value, _ = strconv.ParseFloat(strconv.FormatFloat(*value, 'g', digits, 64), 64)
			} else if *value != 0 && !math.IsInf(*value, 0) {
				*value = math.Copysign(1, *value)
			}
		}
	}
	places := func(c *Case) int { return 2*columns(c) + rows(c) + c.Nonzeros() }
	return pass{places, func(c *Case, isChosen []bool) {
		next := func(values ...*float64) (isRounded bool) {
			if isRounded, isChosen = isChosen[0], isChosen[1:]; isRounded {
				round(values...)
			}
			return isRounded
		}
		for j := range c.Model.Columns {
			next(&c.Model.Columns[j].Cost)
			next(&c.Model.Columns[j].Lower, &c.Model.Columns[j].Upper)
		}
		for k := range c.Model.Rows {
			row, hasChanged := &c.Model.Rows[k], false
			for at := range row.Terms {
				before := row.Terms[at].Coefficient
				hasChanged = next(&row.Terms[at].Coefficient) && row.Terms[at].Coefficient != before || hasChanged
			}
			if hasChanged {
				c.keepFeasible(row)
			}
			next(&row.Lower, &row.Upper)
		}
	}}
}
