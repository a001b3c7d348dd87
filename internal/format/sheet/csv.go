package sheet

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/format/fileio"
	"github.com/relaxfix/relaxfix/internal/format/input"
)

const longestLine, cellsAtOnce = 16 * maxText, 1 << 14

// ReadCSV reads a table whose cells are separated by commas, semicolons, tabs or bars.
func ReadCSV(file input.File, options input.Options) (*Table, error) {
	text, err := file.Text(options)
	if err != nil {
		return nil, err
	}
	separator := guessSeparator(text)
	if first, rest, _ := strings.Cut(text, "\n"); len(first) == len("sep=;") && strings.HasPrefix(first, "sep=") && strings.Contains(separators, first[4:]) {
		separator, text = rune(first[4]), "\n"+rest // Excel's own hint
	}
	table := &Table{Name: fileio.Stem(file.Name), Place: file.Name, Notation: input.NewNotation(options, separator == ',')}
	if strings.Count(text, string(separator))+strings.Count(text, "\n") > maxCells {
		return nil, input.Errorf(file.Name, "the table is over the limit of %d cells", maxCells)
	}
	count, rows := 0, 0
	for line := range strings.Lines(text) { // the reader would copy it several times first
		if count++; len(line) > longestLine {
			return nil, input.Errorf(input.Line(file.Name, count), "the line is over the limit of %d MiB", longestLine>>20)
		} else if line != "\n" {
			rows++
		}
	}
	table.Rows = make([]Row, 0, rows)
	var spare []Cell // allocated for many rows at once
	err = eachRecord(text, separator, func(line int, record []string) error {
		if len(spare) < len(record) {
			spare = make([]Cell, max(len(record), min(cellsAtOnce, len(text))))
		}
		row := Row{Line: line, Cells: slices.Clip(spare[:len(record)])}
		spare = spare[len(record):]
		for column, field := range record {
			row.Cells[column].Text = unguard(Clean(field))
		}
		return table.add(row)
	})
	if syntax, ok := errors.AsType[*csv.ParseError](err); ok {
		return nil, input.At(input.Line(file.Name, syntax.StartLine), syntax.Err)
	} else if err != nil {
		return nil, err
	}
	return table, nil
}

// eachRecord cuts a text without quotes in place, since the library's reader would copy every line.
func eachRecord(text string, separator rune, take func(line int, record []string) error) error {
	if !strings.Contains(text, `"`) {
		var record []string
		count, between := 0, string(separator)
		for line := range strings.Lines(text) {
			count, record = count+1, slices.AppendSeq(record[:0], strings.SplitSeq(line, between))
			if err := take(count, record); err != nil {
				return err
			}
		}
		return nil
	}
	for reader := newReader(text, separator); ; {
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err == nil {
			line, _ := reader.FieldPos(0)
			err = take(line, record)
		}
		if err != nil {
			return err
		}
	}
}

// newReader is strict about quotes: an unclosed one would otherwise swallow the rows after it.
func newReader(text string, separator rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = separator, -1, true
	reader.TrimLeadingSpace = separator != '\t'
	// Where no cell can start with a quote, one inside a name, as in 3" pipe, is only text.
	reader.LazyQuotes = !strings.HasPrefix(text, `"`) && !strings.Contains(text, "\n\"") &&
		!strings.Contains(text, string(separator)+`"`) && !strings.Contains(text, string(separator)+` "`)
	return reader
}

// separators lists the comma last, so that decimal commas do not win a tie.
const separators = "\t;|,"

// guessSeparator picks the one that cuts most of the first rows into the same number of cells.
func guessSeparator(text string) rune {
	const sampleBytes, sampleRows = 1 << 20, 50
	best, most := '\t', 0
	for _, separator := range separators {
		reader, widths := newReader(text[:min(len(text), sampleBytes)], separator), map[int]int{}
		reader.LazyQuotes = true
		for range sampleRows {
			if record, err := reader.Read(); err == nil && len(record) > 1 {
				if widths[len(record)]++; widths[len(record)] > most {
					best, most = separator, widths[len(record)]
				}
			}
		}
	}
	return best
}

// startsFormula reports whether a spreadsheet would run a text, apart from leading apostrophes.
func startsFormula(text string) bool {
	text = strings.TrimLeft(text, "'")
	return text != "" && strings.ContainsAny(text[:1], "=+-@\t\r")
}

func unguard(text string) string {
	if rest, quoted := strings.CutPrefix(text, "'"); quoted && startsFormula(rest) {
		return rest
	}
	return text
}

// A Sheet is a table to be written. A cell is a string, an int, a float64, a *float64 or nil.
type Sheet struct {
	Name string
	Rows [][]any
}

// WriteCSV writes a table. A text that a spreadsheet would take for a formula gets an
// apostrophe in front, which ReadCSV takes off again.
func (s Sheet) WriteCSV(w io.Writer) error {
	writer := csv.NewWriter(w)
	var record []string
	for _, row := range s.Rows {
		record = record[:0]
		for _, cell := range row {
			record = append(record, csvField(cell))
		}
		if err := writer.Write(record); err != nil {
			return err
		}
	}
	writer.Flush()
	return writer.Error()
}

func csvField(cell any) string {
	switch value := cell.(type) {
	case nil:
		return ""
	case string:
		if startsFormula(value) {
			return "'" + value
		}
		return value
	case float64:
		return number.Exact(value)
	case *float64:
		if value == nil {
			return ""
		}
		return number.Exact(*value)
	}
	return fmt.Sprint(cell)
}

// WithoutEmptyColumns leaves out the columns that have nothing below their heading.
func (s Sheet) WithoutEmptyColumns() Sheet {
	for column := len(s.Rows[0]) - 1; column >= 0; column-- {
		if slices.ContainsFunc(s.Rows[1:], func(row []any) bool { return row[column] != nil && row[column] != "" }) {
			continue
		}
		for n, row := range s.Rows {
			s.Rows[n] = slices.Delete(row, column, column+1)
		}
	}
	return s
}
