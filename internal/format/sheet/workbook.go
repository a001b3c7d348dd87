package sheet

import (
	"bytes"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/relaxfix/relaxfix/internal/format/input"
)

// A Workbook is an open .xlsx file.
type Workbook struct {
	name        string
	file        *excelize.File
	options     input.Options
	hasFormulas bool
	// lacksValues is set if some formula has no value at all, not even an empty one.
	lacksValues bool
}

var (
	formulaTag  = regexp.MustCompile(`<(\w+:)?f[ >]`)
	bareFormula = regexp.MustCompile(`(</(\w+:)?f>|<(\w+:)?f [^>]*/>)\s*</(\w+:)?c>`)
	// Typed as text, this could be thousands; as a number it is what it says.
	likeThousands = regexp.MustCompile(`^-?[1-9]\d{0,2}\.\d{3}$`)
)

var dateOrTime = regexp.MustCompile(`\d:\d\d|\d[-/]\w+[-/]\d|\d\.\d\d?\.\d\d|\d-\pL{3}|\pL{3}-\d\d$`)

func showsDateOrTime(text string) bool {
	return (strings.ContainsAny(text, ":-/") || strings.Count(text, ".") > 1) && dateOrTime.MatchString(text)
}

// OpenWorkbook opens a workbook in memory, refusing one that unpacks to more than the limit.
func OpenWorkbook(file input.File, options input.Options) (*Workbook, error) {
	opened, err := excelize.OpenReader(bytes.NewReader(file.Content), excelize.Options{
		UnzipSizeLimit: input.MaxBytes, UnzipXMLSizeLimit: input.MaxBytes, ShortDatePattern: "yyyy-mm-dd",
	})
	if err != nil {
		return nil, input.Errorf(file.Name, "this is not a workbook that can be read within %d MiB: %w", input.MaxBytes>>20, err)
	}
	book := &Workbook{name: file.Name, file: opened, options: options}
	opened.Pkg.Range(func(_, part any) bool {
		content, _ := part.([]byte)
		if (bytes.Contains(content, []byte("f>")) || bytes.Contains(content, []byte("f "))) && formulaTag.Match(content) {
			book.hasFormulas, book.lacksValues = true, bareFormula.Match(content)
		}
		return !book.lacksValues
	})
	return book, nil
}

// Sheets returns the names of the sheets.
func (b *Workbook) Sheets() []string { return b.file.GetSheetList() }

// Table reads one sheet.
func (b *Workbook) Table(name string) (*Table, error) {
	table := &Table{Place: fmt.Sprintf("%s, sheet %q", b.name, name), Notation: input.NewNotation(b.options, false), isSheet: true}
	// One pass gives the cells as they are shown, and one as they are stored.
	shownRows, err := b.file.Rows(name)
	if err != nil {
		return nil, input.At(table.Place, err)
	}
	defer shownRows.Close()
	storedRows, err := b.file.Rows(name)
	if err != nil {
		return nil, input.At(table.Place, err)
	}
	defer storedRows.Close()
	for line := 1; shownRows.Next() && storedRows.Next(); line++ {
		shown, err := shownRows.Columns()
		if err != nil {
			return nil, input.At(table.Place, err)
		}
		stored, err := storedRows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, input.At(table.Place, err)
		}
		row := Row{Line: line, Cells: make([]Cell, len(stored))}
		shown = append(shown, make([]string, max(0, len(stored)-len(shown)))...)
		for column := range stored {
			row.Cells[column] = b.cell(name, column, line, shown[column], stored[column])
		}
		if err := table.add(row); err != nil {
			return nil, err
		}
	}
	if len(table.Rows) == 0 {
		return nil, input.Errorf(table.Place, "the sheet is empty")
	}
	return table, input.At(table.Place, storedRows.Error())
}

func (b *Workbook) cell(sheet string, column, line int, shown, stored string) Cell {
	address := func() string {
		name, _ := excelize.CoordinatesToCellName(column+1, line) // both are 1 or more
		return name
	}
	if stored == "" && b.hasFormulas {
		// A formula that was never calculated must not pass for an empty cell.
		formula, _ := b.file.GetCellFormula(sheet, address())
		if kind, _ := b.file.GetCellType(sheet, address()); formula != "" && (b.lacksValues || kind != excelize.CellTypeFormula) {
			return Cell{Text: "=" + formula}
		}
	}
	cell := Cell{Text: clean(shown)}
	value, err := strconv.ParseFloat(stored, 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) || strings.ContainsAny(stored, "xX_") {
		return cell
	}
	if likeThousands.MatchString(stored) {
		if kind, _ := b.file.GetCellType(sheet, address()); kind == excelize.CellTypeSharedString || kind == excelize.CellTypeInlineString {
			return cell
		}
	}
	if cell.Exact = &value; cell.Text == "" || strings.Contains(cell.Text, "E+") {
		cell.Text = stored // a long article number is shown rounded
	}
	return cell
}
