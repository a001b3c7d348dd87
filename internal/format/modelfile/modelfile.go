// Package modelfile reads LP and MPS files, from relaxfix or from elsewhere.
package modelfile

import (
	"fmt"
	"math"
	"strings"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/format/fileio"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

const (
	// infinite is the size from which a bound means "none".
	infinite = 1e20
	// longestLine is the most that all builds of CBC read correctly.
	longestLine = 1000
)

// A File is a model as read. Columns are numbered by first appearance, as solvers number them.
type File struct {
	Model    *mip.Model // minimises; an objective constant is a last column fixed to 1
	Format   solver.Format
	Maximize bool // the costs were negated

	// Unportable names the first thing in the text that HiGHS, CBC and GLPK do not read alike,
	// with its line. It is empty if the text can be given to them as it is.
	Unportable string
}

// FormatOf returns the format that a file's name stands for, or "".
func FormatOf(path string) solver.Format {
	return map[string]solver.Format{".lp": solver.LP, ".mps": solver.MPS}[fileio.Extension(path)]
}

// Read parses a file in the format of its name. What it does not support is an error with a line.
func Read(file input.File) (*File, error) {
	text, err := file.Text(input.Options{})
	if err != nil {
		return nil, err
	}
	b := &builder{name: file.Name, File: File{Model: &mip.Model{}, Format: FormatOf(file.Name)}, columns: map[string]int{}, line: 1}
	if strings.ReplaceAll(string(file.Content), "\r\n", "\n") != text || !strings.HasSuffix(text, "\n") {
		b.unportable("an unusual encoding or line end")
	}
	switch b.Format {
	case solver.LP:
		err = readLP(b, text)
	case solver.MPS:
		err = readMPS(b, text)
	default:
		err = input.Errorf(file.Name, "the name of a model must end in .lp or .mps")
	}
	if err != nil {
		return nil, err
	}
	return &b.File, b.finish()
}

// A builder is the model so far, and the line that the reader is at.
type builder struct {
	File
	name     string
	line     int
	columns  map[string]int
	constant float64
}

func (b *builder) errorf(format string, arguments ...any) error {
	return input.Errorf(input.Line(b.name, b.line), format, arguments...)
}

func (b *builder) unportable(what string) {
	if b.Unportable == "" {
		b.Unportable = fmt.Sprintf("line %d has %s", b.line, what)
	}
}

// column returns the index of a column, and whether it is new.
func (b *builder) column(name string) (index int, added bool) {
	index, known := b.columns[name]
	if !known {
		index = len(b.Model.Columns)
		b.columns[name] = index
		b.Model.Columns = append(b.Model.Columns, mip.Column{Name: name, Upper: math.Inf(1)})
	}
	return index, !known
}

// isHuge reports a finite number that solvers take for infinity.
func isHuge(value float64) bool { return math.Abs(value) >= infinite && !math.IsInf(value, 0) }

func (b *builder) bound(value float64) float64 {
	if isHuge(value) {
		b.unportable("a huge number for infinity")
		return math.Inf(int(math.Copysign(1, value)))
	}
	return value
}

func (b *builder) finish() error {
	if b.constant != 0 {
		b.Model.Columns = append(b.Model.Columns, mip.Column{Name: "constant", Cost: b.constant, Lower: 1, Upper: 1})
	}
	if len(b.Model.Columns) == 0 {
		return input.Errorf(b.name, "the model has no columns")
	}
	for j := range b.Model.Columns {
		column := &b.Model.Columns[j]
		if b.Maximize {
			column.Cost = -column.Cost
		}
		if column.Integer && (column.Lower != math.Trunc(column.Lower) || column.Upper != math.Trunc(column.Upper)) && b.Unportable == "" {
			b.Unportable = "the integer column " + column.Name + " has a fractional bound"
		}
	}
	for r := range b.Model.Rows {
		row := &b.Model.Rows[r]
		for _, side := range []float64{row.Lower, row.Upper} {
			if isHuge(side) {
				return input.Errorf(b.name, "with its constant or range, row %s has the bound %g, which solvers take for infinity", row.Name, side)
			}
		}
	}
	return input.At(b.name, b.Model.Validate())
}
