package tables

import (
	"regexp"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/internal/format/vocabulary"
)

var settingInOneCell = regexp.MustCompile(`^([^:=]+)[:=]\s*(\d[\d.,]*)\s*([^\d]*)$`)

// withSettingsApart returns a table in which a line such as "Setup time: 2 h" has two cells, and without
// the lines and page numbers of a printed list.
func (r *reader) withSettingsApart(t *sheet.Table) *sheet.Table {
	mayChange := func(row sheet.Row) bool { return row.Filled() == 1 || isRuledLine(row) }
	if r.namesTheInstance(t) || !slices.ContainsFunc(t.Rows, mayChange) {
		return t // which spares a long list its copy
	}
	rows := make([]sheet.Row, 0, len(t.Rows))
	for _, row := range t.Rows {
		if isRuledLine(row) {
			continue
		}
		if text := firstText(row); row.Filled() == 1 {
			if vocabulary.IsPageNumber(text) {
				continue
			}
			if match := settingInOneCell.FindStringSubmatch(text); match != nil && r.isValueName(match[1]) {
				before := slices.IndexFunc(row.Cells, func(cell sheet.Cell) bool { return cell.Text != "" })
				row.Cells = append(make([]sheet.Cell, before), sheet.Cell{Text: inBrackets(strings.TrimSpace(match[1]), match[3])}, sheet.Cell{Text: match[2]})
			}
		}
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		return t
	}
	return t.Part(rows)
}

func isRuledLine(row sheet.Row) bool {
	const strokes = "-=_`"
	text := firstText(row)
	return len(text) > 2 && strings.Trim(text, strokes) == "" && strings.Trim(lastText(row), strokes) == ""
}

func inBrackets(name, remark string) string {
	if remark == "" {
		return name
	}
	return name + " (" + strings.Trim(remark, "()[]") + ")"
}

// withRemarksInBrackets moves the third column of a list of settings, such as their units, behind their names.
func (r *reader) withRemarksInBrackets(rows []sheet.Row) (_ []sheet.Row, moved bool) {
	hasRemark := func(row sheet.Row) bool { return row.Filled() == 3 && r.isValueName(row.At(0).Text) }
	hasMore := func(row sheet.Row) bool {
		return isNumber(row.At(2)) || row.At(2).Text == "-" || (sheet.Row{Cells: row.Cells[min(3, len(row.Cells)):]}).Filled() > 0
	}
	second := &column{Heading: r.heading(rows[0].At(1).Text)}
	startsAsList := r.isValueName(rows[0].At(0).Text) || r.heading(rows[0].At(2).Text).Names != nil
	if !startsAsList || second.Names != nil && !second.isNote() || !slices.ContainsFunc(rows, hasRemark) || slices.ContainsFunc(rows, hasMore) {
		return rows, false
	}
	rows = slices.Clone(rows)
	for n, row := range rows {
		if remark := row.At(2).Text; remark != "" {
			rows[n].Cells = []sheet.Cell{{Text: inBrackets(row.At(0).Text, remark)}, row.At(1)}
		}
	}
	return rows, true
}

func (r *reader) isValueName(text string) bool { return (&column{Heading: r.heading(text)}).isValue() }

// isSetting reports whether a row is a line such as "capacity, 40".
func (r *reader) isSetting(row sheet.Row) bool {
	return row.Filled() <= 2 && r.isValueName(firstText(row))
}

// statesValues reports whether a row is a setting or a series, and so no part of a header.
func (r *reader) statesValues(row sheet.Row) bool {
	_, isTruth := vocabulary.Truth(lastText(row))
	return row.Filled() > 1 && r.isValueName(firstText(row)) && (isTruth || isNumber(sheet.Cell{Text: lastText(row)})) &&
		!(&column{Heading: r.heading(firstText(row))}).says(quantity) // above a header, its numbers are years
}

// namesTheInstance reports whether a table is one row under the heading for the name. That is free text, which may look like anything.
func (r *reader) namesTheInstance(t *sheet.Table) bool {
	if len(t.Rows) != 2 || !(&column{Heading: r.heading(t.Rows[0].At(0).Text)}).says(instanceName) {
		return false
	}
	return !slices.ContainsFunc(t.Rows[0].Cells, func(cell sheet.Cell) bool { return cell.Text != "" && !r.isValueName(cell.Text) })
}
