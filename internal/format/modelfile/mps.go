package modelfile

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// Row indices that stand for no row of the model.
const (
	objectiveRow = -1
	freeRow      = -2
)

// longestMPSName is the most that all solvers read.
const longestMPSName = 160

// fixedStarts are the positions, from 0, at which the names of fixed MPS begin.
var fixedStarts = []int{4, 14, 39}

type mpsRow struct {
	sense        byte
	side, spread float64
	ranged       bool
}

// An mpsReader reads free MPS, and fixed MPS whose names have no spaces.
type mpsReader struct {
	*builder
	rows      map[string]int
	specs     []mpsRow
	objective bool
	costed    int // the last column that got a cost, from 1
	integer   bool
	free      bool
	sets      map[string]string // by section: the name of its one set
	bounded   map[int][]string  // by column: the kinds of its bounds
}

func readMPS(b *builder, text string) error {
	r := &mpsReader{builder: b, rows: map[string]int{}, sets: map[string]string{}, bounded: map[int][]string{}}
	entries := map[string]func([]string) error{
		"OBJSENSE": r.sense, "ROWS": r.row, "COLUMNS": r.entry, "BOUNDS": r.bounds,
		"RHS": func(fields []string) error { return r.sides("RHS", fields) }, "RANGES": func(fields []string) error { return r.sides("RANGES", fields) },
	}
	var entry func([]string) error
	var fields []string
	hasSides := false
	r.line = 0
	for line := range strings.Lines(text) {
		r.line++
		if fields = slices.AppendSeq(fields[:0], strings.FieldsSeq(line)); len(fields) == 0 || line[0] == '*' {
			continue
		}
		var err error
		switch section := strings.ToUpper(fields[0]); {
		case line[0] == ' ' || line[0] == '\t':
			if entry == nil {
				return r.errorf("expected a section such as ROWS, found %s", input.Excerpt(fields[0]))
			}
			r.checkLayout(line, fields)
			err = entry(fields)
		case section == "NAME":
			r.free = len(fields) > 2 && fields[len(fields)-1] == "FREE"
		case section == "ENDATA":
			if !hasSides {
				r.unportable("no RHS section before it")
			}
			r.end()
			return nil
		case entries[section] == nil:
			return r.errorf("the section %s is not supported", input.Excerpt(fields[0]))
		default:
			if entry, hasSides = entries[section], hasSides || section == "RHS"; len(fields) > 1 {
				err = entry(fields[1:])
			}
		}
		if err != nil {
			return err
		}
	}
	return r.errorf("the file ends without ENDATA")
}

// checkLayout notes free MPS that does not say so, which CBC may misread.
func (r *mpsReader) checkLayout(line string, fields []string) {
	if r.free || r.Unportable != "" {
		return
	}
	at := 0
	for _, field := range fields {
		at += strings.Index(line[at:], field)
		_, notNumber := strconv.ParseFloat(field, 64)
		fits := slices.Contains(fixedStarts, at) && len(field) <= 8 || at+len(field) <= 3 || notNumber == nil && at >= 24 || field[0] == '\''
		if at += len(field); !fits {
			r.unportable("free layout without FREE after the model's name")
		}
	}
}

func (r *mpsReader) number(text string) (float64, error) {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(value) || strings.ContainsAny(text, "xX_") {
		return 0, r.errorf("%s is not a number", input.Excerpt(text))
	}
	return value, nil
}

func (r *mpsReader) sense(fields []string) error {
	r.unportable("OBJSENSE")
	word := strings.ToUpper(fields[0])
	if r.Maximize = strings.HasPrefix(word, "MAX"); !r.Maximize && !strings.HasPrefix(word, "MIN") {
		return r.errorf("expected MIN or MAX, found %s", input.Excerpt(fields[0]))
	}
	return nil
}

func (r *mpsReader) row(fields []string) error {
	if len(fields) != 2 || len(fields[0]) != 1 || !strings.ContainsAny(fields[0], "NLGEnlge") {
		return r.errorf("expected N, L, G or E and a name without spaces")
	}
	sense, name := strings.ToUpper(fields[0])[0], fields[1]
	if _, twice := r.rows[name]; twice {
		return r.errorf("the row %s is declared twice", input.Excerpt(name))
	}
	switch {
	case sense != 'N':
		r.rows[name] = len(r.specs)
		r.specs, r.Model.Rows = append(r.specs, mpsRow{sense: sense}), append(r.Model.Rows, mip.Row{Name: name})
	case r.objective:
		r.rows[name] = freeRow
	default:
		r.rows[name], r.objective = objectiveRow, true
	}
	return nil
}

// pairs reads the one or two rows with values that end a line.
func (r *mpsReader) pairs(fields []string, use func(row int, value float64) error) error {
	if len(fields) != 2 && len(fields) != 4 {
		return r.errorf("expected one or two rows with a value each; names with spaces are not supported")
	}
	for pair := range slices.Chunk(fields, 2) {
		row, known := r.rows[pair[0]]
		if !known {
			return r.errorf("the row %s is not declared in ROWS", input.Excerpt(pair[0]))
		}
		value, err := r.number(pair[1])
		if err == nil && math.IsInf(value, 0) {
			err = r.errorf("%s is not a finite number", input.Excerpt(pair[1]))
		}
		if err == nil && row != freeRow {
			err = use(row, value)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *mpsReader) entry(fields []string) error {
	if len(fields) == 3 && fields[1] == "'MARKER'" {
		if r.integer = fields[2] == "'INTORG'"; !r.integer && fields[2] != "'INTEND'" {
			return r.errorf("the marker %s is not supported", input.Excerpt(fields[2]))
		}
		return nil
	}
	name := fields[0]
	j, added := r.column(name)
	if j != len(r.Model.Columns)-1 {
		return r.errorf("the entries of column %s are not together", input.Excerpt(name))
	}
	if r.Model.Columns[j].Integer = r.integer; added && (name[0] == '$' || strings.EqualFold(name, "name") || len(name) > longestMPSName) {
		r.unportable("the name " + input.Excerpt(name))
	}
	return r.pairs(fields[1:], func(row int, value float64) error {
		var twice bool
		if row == objectiveRow {
			twice, r.costed, r.Model.Columns[j].Cost = r.costed == j+1, j+1, value
		} else {
			terms := &r.Model.Rows[row].Terms
			twice = len(*terms) > 0 && (*terms)[len(*terms)-1].Column == j
			*terms = append(*terms, mip.Term{Column: j, Coefficient: value})
		}
		if twice {
			return r.errorf("column %s has two entries in one row", input.Excerpt(name))
		}
		return nil
	})
}

// set takes the name of a section's set off the fields, if it is there.
func (r *mpsReader) set(section string, fields []string, named bool) ([]string, error) {
	if !named {
		r.unportable("no name for its set")
		return fields, nil
	}
	if first, seen := r.sets[section]; seen && first != fields[0] {
		return nil, r.errorf("a second set in %s is not supported", section)
	}
	if _, isColumn := r.columns[fields[0]]; isColumn && section == "BOUNDS" {
		r.unportable("a set with the name of a column")
	}
	r.sets[section] = fields[0]
	return fields[1:], nil
}

func (r *mpsReader) sides(section string, fields []string) error {
	fields, err := r.set(section, fields, len(fields)%2 == 1)
	if err != nil {
		return err
	}
	return r.pairs(fields, func(row int, value float64) error {
		switch {
		case row == objectiveRow && section == "RANGES":
			return r.errorf("the objective cannot have a range")
		case row == objectiveRow:
			r.unportable("an objective constant")
			r.constant = -value // as HiGHS, CBC and SCIP read it; GLPK does not negate
		case section == "RANGES":
			r.specs[row].spread, r.specs[row].ranged = value, true
		default:
			r.specs[row].side = value
		}
		return nil
	})
}

func (r *mpsReader) bounds(fields []string) error {
	kind := strings.ToUpper(fields[0])
	needed := 1 // fields after the set: the column, and for some kinds a value
	if slices.Contains([]string{"UP", "LO", "FX", "LI", "UI"}, kind) {
		needed++
	} else if !slices.Contains([]string{"FR", "MI", "PL", "BV"}, kind) {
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
	return r.applyBound(j, kind, r.bound(value))
}

func (r *mpsReader) applyBound(j int, kind string, value float64) error {
	column, earlier := &r.Model.Columns[j], r.bounded[j]
	r.bounded[j] = append(earlier, kind)
	if len(earlier) > 0 && (kind == "BV" || kind == "FX" || kind == "FR" || earlier[0] == "BV" || earlier[0] == "FX" || slices.Contains(earlier, kind)) {
		r.unportable("a bound that replaces another")
	}
	switch kind {
	case "UP", "UI":
		if value < 0 && len(earlier) == 0 {
			return r.errorf("a negative upper bound needs a lower bound before it; solvers disagree on the default")
		}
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
	return nil
}

func (r *mpsReader) end() {
	for j := range r.Model.Columns {
		switch column, kinds := &r.Model.Columns[j], r.bounded[j]; {
		case column.Integer && len(kinds) == 0:
			column.Upper = 1 // as all three solvers read it
		case column.Integer && len(kinds) == 1 && (kinds[0] == "LO" || kinds[0] == "MI"):
			r.unportable("an integer with only a lower bound before it")
		}
	}
	for n, spec := range r.specs {
		row, width := &r.Model.Rows[n], math.Inf(1)
		if spec.ranged || spec.sense == 'E' {
			width = math.Abs(spec.spread)
		}
		if row.Lower, row.Upper = spec.side, spec.side+width; spec.sense == 'L' || spec.sense == 'E' && spec.spread < 0 {
			row.Lower, row.Upper = spec.side-width, spec.side
		}
	}
}
