package sheet

import (
	"slices"

	"github.com/xuri/excelize/v2"
)

// Part returns a view of some rows.
func (t *Table) Part(rows []Row) *Table {
	part := *t
	part.Rows = rows
	return &part
}

// Strip returns a view in which only the columns from first up to end have anything.
func (t *Table) Strip(first, end int) *Table {
	var rows []Row
	for _, row := range t.Rows {
		if len(row.Cells) <= first {
			continue
		}
		cells := slices.Clone(row.Cells)
		clear(cells[:first])
		clear(cells[min(end, len(cells)):])
		if row.Cells = cells; row.Filled() > 0 {
			rows = append(rows, row)
		}
	}
	return t.Part(rows)
}

// Width returns the length of the longest row.
func (t *Table) Width() (width int) {
	for _, row := range t.Rows {
		width = max(width, len(row.Cells))
	}
	return width
}

// Turned returns a view with the columns as rows, or nil if that is too large. Errors still name the cells as the file has them.
func (t *Table) Turned() *Table {
	width := t.Width()
	if width*len(t.Rows) > maxCells {
		return nil
	}
	turned := t.Part(nil)
	turned.turned, turned.hiddenColumns = t, nil
	for column := range width {
		row := Row{Line: column + 1, Cells: make([]Cell, len(t.Rows)), Hidden: t.IsHidden(column)}
		for n := range t.Rows {
			row.Cells[n] = t.Rows[n].At(column)
		}
		if row.Filled() > 0 {
			turned.Rows = append(turned.Rows, row)
		}
	}
	return turned
}

// IsTurned reports whether this view's rows are the file's columns.
func (t *Table) IsTurned() bool { return t.turned != nil && !t.turned.IsTurned() }

// IsHidden reports whether a spreadsheet does not show a column.
func (t *Table) IsHidden(column int) bool {
	if t.turned != nil {
		return t.turned.Rows[column].Hidden
	}
	return slices.ContainsFunc(t.hiddenColumns, func(span [2]int) bool { return column >= span[0] && column <= span[1] })
}

// RowWord returns what the file calls one of this view's rows.
func (t *Table) RowWord() string {
	return map[bool]string{false: "row", true: "column"}[t.IsTurned()]
}

// ColumnWord is the counterpart of RowWord.
func (t *Table) ColumnWord() string {
	return map[bool]string{false: "column", true: "row"}[t.IsTurned()]
}

// Address returns where a row's first value is, such as "B7".
func (t *Table) Address(row Row) string {
	name, _ := excelize.CoordinatesToCellName(1+max(0, slices.IndexFunc(row.Cells, func(cell Cell) bool { return cell.Text != "" })), row.Line) // empty beyond a sheet's size
	return name
}

// IsSheet tells a workbook's sheet from a CSV file.
func (t *Table) IsSheet() bool { return t.isSheet }
