package sheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/format/input"
)

// ReadWorkbook returns the sheets of an .xlsx or .ods file that have anything in them.
func ReadWorkbook(file input.File, options input.Options) ([]*Table, error) {
	opened, err := zip.NewReader(bytes.NewReader(file.Content), int64(len(file.Content)))
	if err != nil {
		return nil, input.Errorf(file.Name, "this workbook is damaged or cut short: %w", err)
	}
	book := &archive{name: file.Name, options: options, parts: map[string]*zip.File{}, room: input.MaxBytes}
	for _, part := range opened.File {
		book.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
	}
	read := book.readXLSX
	if book.has("content.xml") {
		read = book.readODS
	}
	tables, err := read()
	return slices.DeleteFunc(tables, func(t *Table) bool { return len(t.Rows) == 0 }), input.At(file.Name, err)
}

// An archive is a workbook's parts, and what its sheets may still take.
type archive struct {
	name    string
	options input.Options
	parts   map[string]*zip.File
	room    uint64 // bytes
	cells   int
}

func (a *archive) has(name string) bool { return a.parts[strings.ToLower(name)] != nil }

// part relies on package zip to refuse one that is longer than it says, or fails its checksum.
func (a *archive) part(name string) (string, error) {
	part := a.parts[strings.ToLower(name)]
	switch {
	case part == nil:
		return "", fmt.Errorf("this is not an .xlsx or .ods workbook: it lacks %s", name)
	case part.UncompressedSize64 > a.room:
		return "", fmt.Errorf("the workbook unpacks to more than the limit of %d MiB", input.MaxBytes>>20)
	}
	a.room -= part.UncompressedSize64
	reader, err := part.Open()
	if err != nil {
		return "", fmt.Errorf("its part %s is damaged: %w", name, err)
	}
	defer reader.Close()
	var text strings.Builder
	text.Grow(int(part.UncompressedSize64))
	if _, err := io.Copy(&text, reader); err != nil {
		return "", fmt.Errorf("its part %s is damaged: %w", name, err)
	}
	if start := text.String()[:min(2, text.Len())]; start == "\xff\xfe" || start == "\xfe\xff" {
		return input.File{Name: a.name, Content: []byte(text.String())}.Text(input.Options{})
	}
	return text.String(), nil
}

func (a *archive) newTable(name string, hidden bool) *Table {
	return &Table{Name: name, Place: fmt.Sprintf("%s, sheet %q", a.name, name), Hidden: hidden, Notation: input.NewNotation(a.options, false), isSheet: true}
}

// spend counts cells, empty ones too, against the limit of the whole workbook.
func (a *archive) spend(cells int) error {
	if a.cells += cells; cells < 0 || a.cells > maxCells {
		return fmt.Errorf("the workbook is over the limit of %d cells", maxCells)
	}
	return nil
}

// A block is cells that are merged into one. Both ends are included, and columns count from 0.
type block struct{ firstLine, lastLine, firstColumn, lastColumn int }

// merge repeats a value down its rows, and marks every cell that it covers.
func (a *archive) merge(t *Table, b block) error {
	first, found := slices.BinarySearchFunc(t.Rows, b.firstLine, func(row Row, line int) int { return row.Line - line })
	if !found || t.Rows[first].At(b.firstColumn).Text == "" || b.lastColumn < b.firstColumn {
		return nil
	}
	source := t.Rows[first].Cells[b.firstColumn]
	for n := first; n < len(t.Rows) && t.Rows[n].Line <= b.lastLine; n++ {
		row := &t.Rows[n]
		if err := a.spend(1 + max(b.lastColumn-b.firstColumn, b.lastColumn-len(row.Cells))); err != nil {
			return err
		}
		row.Cells = append(row.Cells, make([]Cell, max(0, b.lastColumn+1-len(row.Cells)))...)
		if n > first {
			row.Cells[b.firstColumn] = source
			row.Cells[b.firstColumn].Marks |= MergedDown
		}
		for column := b.firstColumn + 1; column <= b.lastColumn; column++ {
			row.Cells[column] = Cell{Marks: MergedAcross}
		}
	}
	return nil
}

// A slab hands out numbers in bulk, since a sheet can have millions.
type slab []float64

func (s *slab) keep(value float64) *float64 {
	const size = 1024
	if len(*s) == cap(*s) {
		*s = make(slab, 0, size)
	}
	*s = append(*s, value)
	return &(*s)[len(*s)-1]
}
