package modelfile

import (
	"math"
	"strconv"
	"strings"

	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/modeltext"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

type lpReader struct {
	lpScanner
	position []int // by column: where the current sum has it, if it does
	binaries []int
	rows     map[string]bool
}

func readLP(b *builder, text string) error {
	r := &lpReader{lpScanner: lpScanner{builder: b, rest: text}, rows: map[string]bool{}}
	first := r.take()
	if first.kind != sectionToken || !strings.HasPrefix(first.text, "m") {
		return r.unexpected(first, "Minimize or Maximize")
	}
	if r.Maximize = strings.HasPrefix(first.text, "max"); r.Maximize {
		r.unportable("a maximisation")
	}
	for err := r.objective(); ; {
		if err != nil {
			return err
		}
		section := r.take()
		var entry func() error
		switch section.text {
		case "subject to", "such that", "s.t.", "st", "st.":
			entry = r.row
		case "bound", "bounds":
			entry = r.bounds
		case "gen", "bin", "integer", "integers", "general", "generals", "binary", "binaries":
			if len(section.text) == len("gen") {
				r.unportable("a short section name")
			}
			entry = func() error { return r.integer(section.text[0] == 'b') }
		case "end":
			return r.end()
		}
		switch {
		case section.kind != sectionToken:
			return r.unexpected(section, "a section or End")
		case entry == nil && !r.atSection():
			return r.errorf("the section %q is not supported here", section.text)
		case entry == nil:
			r.unportable("an empty section that not all solvers know")
		}
		for err == nil && !r.atSection() {
			err = entry()
		}
	}
}

func (r *lpReader) atSection() bool { return r.peek(0).kind <= sectionToken }

func (r *lpReader) unexpected(found token, wanted string) error {
	r.line = found.line
	switch found.text {
	case "[", "^", "*":
		return r.errorf("quadratic terms are not supported")
	}
	if found.kind != endOfText {
		found.text = input.Excerpt(found.text)
	}
	return r.errorf("expected %s, found %s", wanted, found.text)
}

func (r *lpReader) end() error {
	if next := r.take(); next.kind != endOfText {
		return r.unexpected(next, "nothing after End")
	}
	for _, j := range r.binaries {
		column := &r.Model.Columns[j]
		if column.Lower < 0 || column.Upper > 1 && !math.IsInf(column.Upper, 1) {
			r.unportable("a binary with wider bounds")
		}
		column.Lower, column.Upper = max(0, column.Lower), min(1, column.Upper)
	}
	if len(r.Model.Rows) == 0 {
		r.unportable("no rows before it")
	}
	return nil
}

func (r *lpReader) objective() error {
	if r.peek(0).kind == labelToken {
		r.take()
	}
	terms, constant, err := r.sum()
	for _, term := range terms {
		r.Model.Columns[term.Column].Cost = term.Coefficient
	}
	r.constant = constant
	return err
}

func (r *lpReader) named(name string, declared bool) int {
	j, added := r.column(name)
	if added {
		r.position = append(r.position, 0)
		if !modeltext.SafeName(name) {
			r.unportable("the name " + input.Excerpt(name))
		} else if !declared {
			r.unportable("a column that is in no row")
		}
	}
	return j
}

// sum reads terms as far as they go, and merges those on one column.
func (r *lpReader) sum() (terms []mip.Term, constant float64, err error) {
	for first := true; ; first = false {
		next := r.peek(0)
		if next.kind != signToken && (!first || next.kind != numberToken && next.kind != nameToken) {
			if len(terms) == 0 {
				r.unportable("a sum without columns")
			}
			return terms, constant, nil
		}
		coefficient := r.signs()
		if next = r.take(); next.kind == numberToken && !math.IsInf(next.value, 0) {
			if coefficient *= next.value; r.peek(0).kind != nameToken {
				r.unportable("a constant in a sum")
				constant += coefficient
				continue
			}
			next = r.take()
		}
		if next.kind != nameToken {
			return nil, 0, r.unexpected(next, "a finite number or a column")
		}
		j := r.named(next.text, true)
		if at := r.position[j]; at < len(terms) && terms[at].Column == j {
			r.unportable("a column twice in a sum")
			terms[at].Coefficient += coefficient
			continue
		}
		r.position[j] = len(terms)
		terms = append(terms, mip.Term{Column: j, Coefficient: coefficient})
	}
}

func (r *lpReader) signs() float64 {
	sign := 1.0
	for count := 0; r.peek(0).kind == signToken; count++ {
		if sign *= r.take().value; count > 0 {
			r.unportable("two signs in a row")
		}
	}
	return sign
}

// numberFirst reports whether a number and a comparison come next, as in "0 <= x".
func (r *lpReader) numberFirst() bool {
	ahead := 0
	if r.peek(0).kind == signToken {
		ahead++
	}
	return r.peek(ahead).kind == numberToken && r.peek(ahead+1).kind == senseToken
}

// limit reads a comparison and its number, in either order, and narrows lower and upper by it.
func (r *lpReader) limit(numberFirst bool, lower, upper *float64) error {
	var sense token
	if !numberFirst {
		if sense = r.take(); sense.kind != senseToken {
			return r.unexpected(sense, "<=, >= or =")
		}
	}
	signed := r.peek(0).kind == signToken
	sign, number := r.signs(), r.take()
	if number.kind != numberToken {
		return r.unexpected(number, "a number")
	}
	if math.IsInf(number.value, 0) && !signed {
		r.unportable("an infinity without a sign")
	}
	if numberFirst {
		sense = r.take()
	}
	value := r.bound(sign * number.value)
	if sense.text == "=" || (sense.text == ">") != numberFirst {
		*lower = value
	}
	if sense.text == "=" || (sense.text == "<") != numberFirst {
		*upper = value
	}
	return nil
}

func (r *lpReader) row() error {
	row := mip.Row{Name: "R" + strconv.Itoa(len(r.Model.Rows)+1), Lower: math.Inf(-1), Upper: math.Inf(1)}
	if r.peek(0).kind == labelToken {
		if row.Name = r.take().text; !modeltext.SafeName(row.Name) || r.rows[row.Name] {
			r.unportable("the row name " + input.Excerpt(row.Name))
		}
		r.rows[row.Name] = true
	}
	// In "c: 0 >= 1" or "c: 3 <= 5" the first number is the whole sum.
	ranged := r.numberFirst() && r.hasColumnOnLine()
	if ranged {
		r.unportable("a row that starts with its bound")
		if err := r.limit(true, &row.Lower, &row.Upper); err != nil {
			return err
		}
	}
	terms, constant, err := r.sum()
	if err == nil && (!ranged || r.peek(0).kind == senseToken) {
		err = r.limit(false, &row.Lower, &row.Upper)
	}
	if err != nil {
		return err
	}
	if next := r.peek(0); next.line == r.line && next.kind != labelToken && next.kind > sectionToken {
		return r.errorf("%s follows the row's right-hand side; columns there and indicator constraints are not supported", input.Excerpt(next.text))
	}
	if math.IsInf(row.Lower, -1) && math.IsInf(row.Upper, 1) {
		r.unportable("a row without bounds")
		return nil
	}
	row.Terms, row.Lower, row.Upper = terms, row.Lower-constant, row.Upper-constant
	r.Model.Rows = append(r.Model.Rows, row)
	return nil
}

func (r *lpReader) hasColumnOnLine() bool {
	for ahead, line := 0, r.peek(0).line; r.peek(ahead).line == line && r.peek(ahead).kind != endOfText; ahead++ {
		if r.peek(ahead).kind == nameToken {
			return true
		}
	}
	return false
}

func (r *lpReader) bounds() error {
	lower, upper := math.NaN(), math.NaN()
	numberFirst := r.numberFirst()
	if numberFirst {
		if err := r.limit(true, &lower, &upper); err != nil {
			return err
		}
	}
	name := r.take()
	if name.kind != nameToken {
		return r.unexpected(name, "a column")
	}
	if next := r.peek(0); next.kind == nameToken && strings.EqualFold(next.text, "free") {
		r.take()
		lower, upper = math.Inf(-1), math.Inf(1)
	} else if !numberFirst || next.kind == senseToken {
		if err := r.limit(false, &lower, &upper); err != nil {
			return err
		}
	}
	j := r.named(name.text, false)
	if !math.IsNaN(lower) {
		r.Model.Columns[j].Lower = lower
	}
	if !math.IsNaN(upper) {
		r.Model.Columns[j].Upper = upper
	}
	return nil
}

func (r *lpReader) integer(binary bool) error {
	name := r.take()
	if name.kind != nameToken {
		return r.unexpected(name, "a column")
	}
	j := r.named(name.text, false)
	if r.Model.Columns[j].Integer = true; binary {
		r.binaries = append(r.binaries, j)
	}
	return nil
}
