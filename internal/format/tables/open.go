package tables

import (
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/format/calendar"
	"github.com/relaxfix/relaxfix/internal/format/mapping"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/internal/format/vocabulary"
)

// Here rows become a table in a given shape. There is no other way to one, whether its shape is stated or guessed.

// open takes rows that start with the headings. It returns nil if there are none, or too many to turn.
func (r *reader) open(part *sheet.Table, shape mapping.Table) *block {
	if len(part.Rows) < max(1, shape.HeadingRows) {
		return nil
	}
	b := r.blockOf(r.withoutRepeatedHeadings(part, max(1, shape.HeadingRows)))
	if shape.HeadingRows == 2 {
		b = r.blockUnderTwo(b.Table)
	}
	if shape.IsTurned() {
		rows, _ := r.withRemarksInBrackets(append([]sheet.Row{b.Header}, b.Body...))
		turned := part.Part(rows).Turned()
		if turned == nil {
			return nil
		}
		b = r.blockOf(turned)
	}
	b.part, b.shape, b.sheet = part, shape, part.Name
	return b
}

// withoutRepeatedHeadings leaves out those at the top of each further page of a printed list.
func (r *reader) withoutRepeatedHeadings(part *sheet.Table, headingRows int) *sheet.Table {
	var kept []sheet.Row
	from := 0
	for n := headingRows; n < len(part.Rows); n++ {
		row := part.Rows[n]
		isSame := slices.ContainsFunc(part.Rows[:headingRows], func(own sheet.Row) bool { return sameTexts(row, own) })
		if isSame && (mayBeHeader(row) || row.Line > part.Rows[n-1].Line+1 && r.score(row) >= 2) {
			kept, from = append(kept, part.Rows[from:n]...), n+1
		}
	}
	if from == 0 {
		return part // which spares a long list its copy
	}
	return part.Part(append(kept, part.Rows[from:]...))
}

// labels returns the column that says what each row is about.
func (b *block) labels() *column {
	return b.columns[max(0, slices.IndexFunc(b.columns, func(c *column) bool { return c.says(item) }))]
}

// hasLoneValue reports whether a row of a grid has one value, which is of no period.
func (b *block) hasLoneValue(row sheet.Row) bool {
	isOfPeriod := func(c *column) bool { return c.isPeriod && row.At(c.index).Text != "" }
	return row.Filled() == 2 && !slices.ContainsFunc(b.columns, isOfPeriod)
}

// takeOut makes a table of the rows with some labels, such as a capacity, which stand in a grid or above any table.
// The labels are its headings. It returns nil if no row has one.
func (r *reader) takeOut(host *block, above []sheet.Row, only mapping.Texts) *block {
	label, from := host.labels(), host.Table
	var settings, series []sheet.Row
	for _, row := range above {
		if text := firstText(row); only.Has(text) && row.Filled() == 2 {
			settings, from = append(settings, row), host.part
		} else if only.Has(text) && row.Filled() > 2 && !host.IsTurned() {
			series = append(series, host.onlyPeriods(row, text))
		}
	}
	host.Body = slices.DeleteFunc(slices.Clone(host.Body), func(row sheet.Row) bool {
		switch text := row.At(label.index).Text; {
		case !host.hasGrid() || !only.Has(text):
			return false
		case host.hasLoneValue(row):
			settings = append(settings, row)
		default:
			series = append(series, host.onlyPeriods(row, text))
		}
		return true
	})
	rows := settings
	if series != nil {
		rows, from = slices.Concat([]sheet.Row{host.onlyPeriods(host.Header, label.text)}, series, settings), host.Table
	}
	turned := from.Part(rows).Turned()
	if rows == nil || turned == nil {
		return nil
	}
	// The labels are the new header, wherever their column stood.
	hasLabels := func(row sheet.Row) bool { return only.Has(row.At(len(rows) - 1).Text) }
	if k := slices.IndexFunc(turned.Rows, hasLabels); k > 0 {
		turned.Rows = slices.Concat(turned.Rows[k:k+1], turned.Rows[:k], turned.Rows[k+1:])
	}
	b := r.blockOf(turned)
	b.host, b.sheet, b.shape = host, host.sheet, mapping.Table{Layout: mapping.ListAcross, Only: only}
	if corner := b.columns[0]; series != nil {
		if !corner.says(period) {
			lastAbove := host.columns[len(host.columns)-1].above
			corner.Heading, corner.text = vocabulary.Heading{Units: r.heading(lastAbove).Units}, ""
		}
		corner.Names, corner.isPeriod = []vocabulary.Name{{Meaning: period}}, false
	}
	return b
}

func (b *block) onlyPeriods(row sheet.Row, label string) sheet.Row {
	cells := make([]sheet.Cell, max(len(b.Header.Cells), b.labels().index+1))
	for _, c := range b.columns {
		if c.isPeriod {
			cells[c.index] = row.At(c.index)
		}
	}
	cells[b.labels().index] = sheet.Cell{Text: label}
	row.Cells = cells
	return row
}

// listCells makes a matrix a list, with a row for each cell. Its first column, and those that are labels, stay.
func (b *block) listCells(isLabel func(*column) bool) {
	var kept []*column
	var labels, across []int
	for _, c := range b.columns {
		if c == b.columns[0] || isLabel(c) || vocabulary.IsTotal(c.text) {
			labels, c.index, c.isPeriod = append(labels, c.index), len(kept), false
			kept = append(kept, c)
		} else {
			across = append(across, c.index)
		}
	}
	b.matrix, b.shape.Layout, b.shape.IsTransposed = b.Frame, mapping.Matrix, b.IsTurned()
	b.Frame = b.CellList(labels, across)
	b.columns = slices.Concat(kept, []*column{
		{index: len(kept), text: acrossKey}, {index: len(kept) + 1, text: cellsKey},
	})
}

func (r *reader) blockOf(t *sheet.Table) *block {
	b := &block{Frame: t.FrameAt(0)}
	r.addColumns(b, make([]string, t.Width()))
	return b
}

// blockUnderTwo joins a header of two rows. An upper cell stands over the empty ones to its right too.
func (r *reader) blockUnderTwo(t *sheet.Table) *block {
	b, above := &block{Frame: t.FrameAt(1)}, make([]string, t.Width())
	padding := make([]sheet.Cell, max(0, len(t.Rows[0].Cells)-len(b.Header.Cells)))
	b.Header.Cells = slices.Concat(b.Header.Cells, padding)
	top := sheet.Cell{}
	for k := range b.Header.Cells {
		own, cell := t.Rows[0].At(k), &b.Header.Cells[k]
		if own.Text != "" {
			top = own
		}
		joined := sheet.Cell{Text: strings.TrimSpace(top.Text + " " + cell.Text)}
		switch {
		case cell.Text == "" || cell.Text == "-" || cell.Marks&sheet.MergedDown != 0:
			*cell, top = own, sheet.Cell{}
		case vocabulary.IsOnlyUnits(cell.Text) && own.Text != "" && len(r.heading(own.Text).Names) > 0:
			*cell = sheet.Cell{Text: inBrackets(own.Text, cell.Text)}
		case vocabulary.IsOnlyUnits(cell.Text) && calendar.Family(own.Label()) != "":
			*cell, above[k] = own, "("+strings.Trim(cell.Text, "()[]")+")"
		case isWord(cell.Text) && len(r.heading(joined.Text).Names) > 0,
			vocabulary.Month(cell.Text) > 0 && calendar.Family(top.Label()) == "number":
			*cell = joined
		default:
			above[k] = top.Text
		}
	}
	r.addColumns(b, above)
	return b
}

// addColumns marks as periods the unknown headings of the commonest family.
func (r *reader) addColumns(b *block, above []string) {
	families, commonest := map[string]int{}, ""
	for k := range above {
		c := &column{index: k, text: b.Header.At(k).Text, above: above[k]}
		c.Heading, c.ignored = r.heading(c.text), c.text != "" && Ignores(r.flags.ignored, c.text)
		if c.forced = len(c.Names) > 0 && c.Names[0].Rank == forcedRank; c.ignored {
			c.Names = nil
		}
		if c.text == "" && b.isEmpty(c) {
			continue
		}
		if b.columns = append(b.columns, c); !c.ignored && !c.forced {
			family := b.familyOf(c)
			if families[family]++; family != "" && (commonest == "" || families[family] > families[commonest]) {
				commonest = family
			}
		}
	}
	// One heading with a number in it, such as "cost 2026", is no period.
	if families[commonest] == 1 && strings.HasPrefix(commonest, calendar.Prefixed) && b.meanings() > 1 {
		commonest = ""
	}
	for _, c := range b.columns {
		if c.isPeriod = commonest != "" && !c.ignored && !c.forced && b.familyOf(c) == commonest; c.isPeriod {
			c.Names = nil
		}
	}
}

func (b *block) familyOf(c *column) string {
	if len(c.Names) > 0 {
		return ""
	}
	return calendar.Family(b.Header.At(c.index).Label())
}

func (b *block) isEmpty(c *column) bool {
	return !slices.ContainsFunc(b.Body, func(row sheet.Row) bool { return row.At(c.index).Text != "" })
}
