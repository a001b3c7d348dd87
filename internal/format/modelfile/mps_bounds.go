package modelfile

import (
	"math"
	"strings"

	"github.com/relaxfix/relaxfix/internal/format/input"
)

// boundsSeen is what the BOUNDS section has said of a column.
type boundsSeen struct {
	line  int32 // the last one; 0 if there is none
	lower bool
}

func (r *mpsReader) bounds(fields []string) error {
	kind, needed := strings.ToUpper(fields[0]), 1 // fields after the set: the column, and for some kinds a value
	switch kind {
	case "UP", "LO", "FX", "LI", "UI":
		needed++
	case "FR", "MI", "PL", "BV":
	default:
		return r.errorf("the bound %s is not supported", input.Excerpt(fields[0]))
	}
	if len(fields) <= needed || len(fields) > 4 {
		return r.errorf("expected a bound's kind, set, column and value")
	}
	fields, err := r.set("BOUNDS", fields[1:], len(fields) > needed+1)
	if err != nil {
		return err
	}
	j, known := r.columns[fields[0]]
	if !known {
		return r.errorf("the column %s is not in COLUMNS", input.Excerpt(fields[0]))
	}
	var value float64
	if needed == 2 {
		if value, err = r.number(fields[1]); err != nil {
			return err
		}
	}
	return r.applyBound(j, kind, asBound(value))
}

func (r *mpsReader) applyBound(j int, kind string, value float64) error {
	r.bounded = append(r.bounded, make([]boundsSeen, len(r.MIP.Columns)-len(r.bounded))...)
	column := &r.MIP.Columns[j]
	r.bounded[j] = boundsSeen{int32(r.line), r.bounded[j].lower || kind != "UP" && kind != "UI" && kind != "PL"}
	switch kind {
	case "UP", "UI":
		column.Upper = value
	case "LO", "LI":
		column.Lower = value
	case "FX":
		column.Lower, column.Upper = value, value
	case "FR":
		column.Lower, column.Upper = math.Inf(-1), math.Inf(1)
	case "MI":
		column.Lower = math.Inf(-1)
	case "PL":
		column.Upper = math.Inf(1)
	case "BV":
		column.Lower, column.Upper = 0, 1
	}
	column.Integer = column.Integer || kind == "BV" || kind == "UI" || kind == "LI"
	return r.checkSides(column.Name, column.Lower, column.Upper)
}

func (r *mpsReader) defaultBounds() error {
	r.bounded = append(r.bounded, make([]boundsSeen, len(r.MIP.Columns)-len(r.bounded))...)
	for j, seen := range r.bounded {
		switch column := &r.MIP.Columns[j]; {
		case column.Integer && seen.line == 0:
			column.Upper = 1 // as HiGHS, CBC and GLPK read it
		case column.Upper < 0 && !seen.lower:
			r.line = int(seen.line)
			return r.errorf("a negative upper bound needs a lower bound too; solvers disagree on the default")
		}
	}
	return nil
}
