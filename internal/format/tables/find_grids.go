package tables

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/format/calendar"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/mapping"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/internal/format/vocabulary"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// partsOf returns the tables on a sheet, each with its header, and notes the items that they list.
func (r *reader) partsOf(t *sheet.Table) (blocks []*block) {
	asList := mapping.Table{Layout: mapping.List}
	if r.namesTheInstance(t) {
		b := r.open(t, asList)
		b.names = []string{t.Name}
		return []*block{b}
	}
	parts := r.split(r.withSettingsApart(t))
	for _, part := range parts {
		if len(parts) > 1 {
			part.Place = fmt.Sprintf("%s, from %s", t.Place, part.Address(part.Rows[0]))
		}
		b := r.layOut(part)
		if b == nil {
			first := slices.IndexFunc(part.Rows, func(row sheet.Row) bool { return row.Filled() > 1 })
			b = r.open(part.Part(part.Rows[max(0, first):]), asList)
		}
		if len(parts) == 1 {
			b.names = append([]string{t.Name}, b.names...)
		}
		r.noteItems(b)
		blocks = append(blocks, b)
	}
	return blocks
}

// blocksOf settles the shapes of such parts, once the items of all sheets are known.
func (r *reader) blocksOf(parts []*block) (blocks []*block) {
	for _, b := range parts {
		if r.namesTheInstance(b.part) || r.takeAsMatrix(b) {
			blocks = append(blocks, b)
			continue
		}
		b = cmp.Or(r.withPeriodsAcross(b), b)
		blocks = append(blocks, r.withLabelledRowsApart(b)...)
		if b.hasGrid() {
			b.shape.Layout = gridLayout(b.IsTurned())
		}
	}
	return blocks
}

func gridLayout(isTurned bool) string {
	return map[bool]string{false: mapping.PeriodsAcross, true: mapping.PeriodsDown}[isTurned]
}

func (b *block) listsPeriods(c *column) bool {
	return len(b.Body) > 0 && !slices.ContainsFunc(b.Body, func(row sheet.Row) bool {
		return calendar.Family(row.At(c.index).Label()) == "" && !vocabulary.MayBeTotal(row.At(c.index).Text)
	})
}

func isNumber(cell sheet.Cell) bool {
	amount, _ := vocabulary.CutCurrency(cell.Text)
	return cell.Exact != nil || input.IsNumber(amount)
}

// hasNumbers reports whether a column has numbers other than 0, and more of them than of texts.
func (b *block) hasNumbers(c *column) bool {
	const sample = 2000
	numbers, texts, nonzero := 0, 0, false
	for _, row := range b.Body {
		if cell := row.At(c.index); isNumber(cell) || strings.HasSuffix(cell.Text, "%") {
			numbers, nonzero = numbers+1, nonzero || strings.ContainsAny(cell.Text, "123456789")
		} else if cell.Text != "" && cell.Text != "-" {
			texts++
		}
		if numbers+texts > sample && (nonzero || texts > numbers) {
			break
		}
	}
	return nonzero && numbers >= texts
}

// withPeriodsAcross turns a table that has periods down and items or machines across. It returns nil for any other.
func (r *reader) withPeriodsAcross(b *block) *block {
	top, side := b.margins()
	if len(b.Body) > instance.MaxPeriods+1 || len(b.columns) < 2 || r.areItems(side) {
		return nil
	}
	first := b.columns[0]
	hasItemsOnTop := r.areItems(top) && !first.says(item) && !first.says(machine) &&
		(b.listsPeriods(first) || first.says(period) && !b.hasGrid())
	if !hasItemsOnTop && !r.seemsToHavePeriodsDown(b) {
		return nil
	}
	own := r.open(b.part, mapping.Table{Layout: gridLayout(!b.IsTurned()), HeadingRows: b.shape.HeadingRows})
	if own == nil {
		return nil
	}
	own.names, own.above = b.names, b.above
	r.dropIgnoredRows(own, func(sheet.Row) bool { return true })
	for _, c := range own.columns[1:] {
		c.isPeriod = !vocabulary.MayBeTotal(c.text)
	}
	return own
}

// seemsToHavePeriodsDown judges by the headings alone.
func (r *reader) seemsToHavePeriodsDown(b *block) bool {
	first := b.columns[0]
	isDated := first.says(period) || first.says(due) || len(first.Names) == 0 && !b.hasGrid()
	isList := b.says(item) || b.says(machine) || b.says(quantity)
	if isList || !isDated || !b.listsPeriods(first) && (len(first.Names) == 0 || b.hasGrid()) {
		return false
	}
	unknown := slices.ContainsFunc(b.columns[1:], func(c *column) bool {
		return len(c.Names) == 0 && !c.ignored && c.text != "" && b.hasNumbers(c)
	})
	named := slices.ContainsFunc(b.columns[1:], func(c *column) bool { return len(c.Names) > 0 && !c.isNote() })
	return unknown && (!named || r.kindByNames(b) == ordersKind)
}

// withLabelledRowsApart returns a table, and as tables of their own the rows in or above it that are no items, such as
// a capacity. A grid that has no other rows is left out.
func (r *reader) withLabelledRowsApart(b *block) []*block {
	label := b.labels()
	noItems := label.says(period) && !b.may(item) && len(b.Body) > 0 && r.isLabelled(b, b.Body[0], label) && !b.IsTurned()
	if noItems && !b.hasGrid() {
		for _, c := range b.columns[1:] { // the periods have names of their own
			c.isPeriod = c.mayBePeriod()
		}
	}
	isGrid := b.hasGrid()
	isLabelled := func(row sheet.Row) bool { return isGrid && !label.isPeriod && r.isLabelled(b, row, label) }
	r.dropIgnoredRows(b, isLabelled)
	var series, settingsAbove mapping.Texts
	var settings []mapping.Texts
	for _, row := range b.Body {
		if text := row.At(label.index).Text; isLabelled(row) && b.hasLoneValue(row) {
			settings = append(settings, mapping.Texts{text})
		} else if isLabelled(row) || noItems && isGrid {
			series = append(series, text)
		}
	}
	above := slices.Clone(b.above)
	slices.Reverse(above)
	for _, row := range above {
		if r.isSetting(row) && row.Filled() == 2 {
			settingsAbove = append(settingsAbove, firstText(row))
		} else if isGrid && row.Filled() > 2 && r.statesValues(row) {
			series = append(series, firstText(row))
		}
	}
	blocks, hadRows := []*block{b}, len(b.Body) > 0
	for _, only := range slices.Concat([]mapping.Texts{series}, settings, []mapping.Texts{settingsAbove}) {
		if only == nil {
			continue
		} else if own := r.takeOut(b, above, only); own != nil {
			blocks = append(blocks, own)
		}
	}
	if !hadRows || len(b.Body) > 0 {
		return blocks
	}
	for _, own := range blocks[1 : len(blocks)-rankOf(settingsAbove != nil)] {
		own.names = b.names
	}
	return blocks[1:]
}

// dropIgnoredRows obeys --ignore for the rows that stand for a meaning or for a column of the file.
func (r *reader) dropIgnoredRows(b *block, mayBeIgnored func(sheet.Row) bool) {
	if r.flags.ignored == nil {
		return
	}
	b.Body = slices.DeleteFunc(slices.Clone(b.Body), func(row sheet.Row) bool {
		label := row.At(b.labels().index).Text
		isIgnored := mayBeIgnored(row) && Ignores(r.flags.ignored, label)
		if isIgnored {
			b.ignoredRows = append(b.ignoredRows, label)
		}
		return isIgnored
	})
}

// isLabelled reports whether a row of a grid starts with a meaning, and has none of an item's own values.
func (r *reader) isLabelled(b *block, row sheet.Row, label *column) bool {
	text := row.At(label.index).Text
	if !isWord(text) {
		return false
	}
	if !slices.ContainsFunc(r.heading(text).Names, func(name vocabulary.Name) bool {
		return isValue(name.Meaning) && (!label.says(item) || !name.Weak && !is(name.Meaning, ofItem) || name.Meaning == capacity)
	}) {
		return false
	}
	return row.Filled() == 2 || !slices.ContainsFunc(b.columns, func(c *column) bool { return c != label && len(c.Names) > 0 && isNumber(row.At(c.index)) })
}
