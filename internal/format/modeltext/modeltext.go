// Package modeltext holds what the LP and MPS writers share: which names are safe, and a
// buffer that prints numbers and comments the same way for both.
package modeltext

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// ObjectiveName is the name of the objective row in both formats.
const ObjectiveName = "cost"

// UpperSuffix ends the name of the second row that a ranged one is written as.
const UpperSuffix = "_upper"

// IsRanged reports whether a row has two different finite bounds.
func IsRanged(row *mip.Row) bool {
	return row.Lower != row.Upper && !math.IsInf(row.Lower, 0) && !math.IsInf(row.Upper, 0)
}

const (
	maxNameLength = 90 // CBC renames every column if one name is over 100 characters
	commentWidth  = 200
	flushSize     = 64 << 10
)

// Words that HiGHS, CBC or GLPK take for syntax where a name should be.
var keywords = []string{
	"bin", "binaries", "binary", "bnd", "bound", "bounds", "end", "free", "gen", "general", "generals", "int",
	"integer", "integers", "marker", "max", "maximise", "maximize", "maximum", "min", "minimise", "minimize", "minimum",
	"name", "ranges", "rhs", "rng", "s.t.", "semi", "semis", "sos", "st", "st.", "subject", "such",
}

// SafeName reports whether HiGHS, CBC and GLPK all read the text as a name, in LP and in MPS.
func SafeName(name string) bool {
	if name == "" || len(name) > maxNameLength {
		return false
	}
	plain := true
	for k := range len(name) {
		switch c := name[k]; {
		case c|0x20 >= 'a' && c|0x20 <= 'z', c == '.' && k > 0:
		case c == '_', k > 0 && (c >= '0' && c <= '9' || strings.IndexByte("(),#", c) >= 0):
			plain = false
		default:
			return false
		}
	}
	// HiGHS reads the column "inflow" as infinity times the column "low".
	if len(name) >= 3 && (strings.EqualFold(name[:3], "inf") || strings.EqualFold(name[:3], "nan")) {
		return false
	}
	return !plain || !slices.Contains(keywords, strings.ToLower(name))
}

// Check refuses a model that could not be written so that every solver reads it alike.
func Check(m *mip.Model) error {
	if len(m.Columns) == 0 {
		return errors.New("the model has no columns")
	}
	unsafe := func(name string) error {
		return fmt.Errorf("the name %q is not read alike by all solvers; use letters, digits and _, and no keyword", name)
	}
	for j := range m.Columns {
		if !SafeName(m.Columns[j].Name) {
			return unsafe(m.Columns[j].Name)
		}
	}
	for r := range m.Rows {
		if !SafeName(m.Rows[r].Name) || m.Rows[r].Name == ObjectiveName {
			return unsafe(m.Rows[r].Name)
		}
	}
	return m.Validate()
}

// Renamed returns the model with names made from indices, which are always safe.
func Renamed(m *mip.Model) *mip.Model {
	out := &mip.Model{Columns: slices.Clone(m.Columns), Rows: slices.Clone(m.Rows)}
	for j := range out.Columns {
		out.Columns[j].Name = "c_" + strconv.Itoa(j+1)
	}
	for r := range out.Rows {
		out.Rows[r].Name = "r_" + strconv.Itoa(r+1)
	}
	return out
}

// Bounds returns a column's bounds, rounded inward for an integer: GLPK accepts no others.
func Bounds(column *mip.Column) (lower, upper float64) {
	if column.Integer {
		return math.Ceil(column.Lower), math.Floor(column.Upper)
	}
	return column.Lower, column.Upper
}

// A Buffer collects lines and passes them on in large pieces. The first error sticks.
type Buffer struct {
	out       io.Writer
	text      []byte
	lineStart int
	err       error
}

// NewBuffer returns a buffer that writes to out.
func NewBuffer(out io.Writer) *Buffer { return &Buffer{out: out} }

// Text appends words as they are.
func (b *Buffer) Text(words ...string) {
	for _, word := range words {
		b.text = append(b.text, word...)
	}
}

// Number appends the shortest text that reads back as exactly this value.
func (b *Buffer) Number(value float64) {
	if whole := int64(value); float64(whole) == value && math.Abs(value) < 1e15 {
		b.text = strconv.AppendInt(b.text, whole, 10)
		return
	}
	b.text = strconv.AppendFloat(b.text, value, 'g', -1, 64)
}

// LineLength returns the length of the line being written.
func (b *Buffer) LineLength() int { return len(b.text) - b.lineStart }

// Line appends words and ends the line.
func (b *Buffer) Line(words ...string) {
	b.Text(words...)
	b.text = append(b.text, '\n')
	if len(b.text) >= flushSize {
		_ = b.Flush() // the error sticks until the last Flush
	}
	b.lineStart = len(b.text)
}

// Comments writes each comment behind the marker. Control characters are escaped and long lines
// folded, so that no user's text can leave the comment or overflow a solver's line buffer.
func (b *Buffer) Comments(marker string, comments []string) {
	for _, comment := range comments {
		b.Text(marker, " ")
		for _, r := range comment {
			if b.LineLength() >= commentWidth {
				b.Line()
				b.Text(marker, "   ")
			}
			if unicode.IsPrint(r) {
				b.Text(string(r))
			} else {
				b.Text(strings.Trim(strconv.QuoteRune(r), "'"))
			}
		}
		b.Line()
	}
}

// Flush writes what is left and returns the first error of any write.
func (b *Buffer) Flush() error {
	if b.err == nil {
		_, b.err = b.out.Write(b.text)
	}
	b.text, b.lineStart = b.text[:0], 0
	return b.err
}
