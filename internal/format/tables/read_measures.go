package tables

import (
	"cmp"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/internal/format/vocabulary"
)

// Units are stated in more places than headings. Here those of titles, cells and a column of units join in.

// adoptUnitsOfTitles gives the units of a title such as "All times in minutes" to the columns that state none.
func (b *block) adoptUnitsOfTitles() {
	for _, title := range b.names {
		stated := vocabulary.StatedIn(title)
		ofMoney := among(stated, vocabulary.Currencies()) != "" || slices.Contains(stated, "cents")
		for _, c := range b.values {
			switch {
			case c.Units != nil:
			case is(c.meaning, timed):
				c.Units = slices.DeleteFunc(slices.Clone(stated), func(unit string) bool { return !slices.Contains(clockTimes, unit) })
			case is(c.meaning, money) && ofMoney, is(c.meaning, counted) && !ofMoney:
				c.Units = slices.DeleteFunc(slices.Clone(stated), func(unit string) bool { return slices.Contains(spans, unit) })
			}
		}
	}
}

// shownUnit returns what a workbook's format shows beside a number.
func shownUnit(cell sheet.Cell) string {
	if cell.Exact == nil || cell.Marks&(sheet.Date|sheet.Percent) != 0 {
		return ""
	}
	return strings.Trim(cell.Text, "0123456789.,-+() \u00a0")
}

// adoptUnitsOfCells takes a unit that the cells' formats show as if the heading had it. Each item may have its own measure.
func (b *block) adoptUnitsOfCells(c *column) error {
	seen := map[string]bool{"": true}
	for _, row := range b.Body {
		shown := shownUnit(row.At(c.index))
		if seen[shown] {
			continue
		}
		seen[shown] = true
		kind := workingTimes
		if is(c.meaning, money) {
			kind = vocabulary.Currencies()
		} else if !is(c.meaning, timed) {
			continue
		}
		own, stated := among(vocabulary.UnitsIn(shown), kind), among(c.Units, kind)
		if own != "" && stated != "" && dollars(own) != dollars(stated) {
			return b.Errorf(row, c.index, "%s has another unit than its heading or the cells above; units are not converted, so give them in one", input.Excerpt(row.At(c.index).Text))
		}
		if own != "" && stated == "" {
			c.Units = append(slices.Clip(c.Units), own)
		}
	}
	return nil
}

// agreeOnUnit refuses an item that is counted in two units of measure.
func (r *reader) agreeOnUnit(b *block, row sheet.Row, i int) error {
	agree := func(c *column, text string) error {
		first := cmp.Or(r.facts.units[i], text)
		if r.facts.units[i] = first; first == text || vocabulary.IsSameUnit(first, text) {
			return nil
		}
		settle := ignoreFlag(c.text)
		if c.meaning != unit {
			settle = columnFlag(c.meaning, cmp.Or(c.stated, c.text))
		}
		return b.Errorf(row, c.index, "the item is counted in %s here and in %s before; units are not converted, so give them in one, or give %s", input.Excerpt(text), input.Excerpt(first), settle)
	}
	if text := row.At(b.key(unit)).Text; text != "" {
		if err := agree(b.keys[unit], text); err != nil {
			return err
		}
	}
	for _, c := range b.values {
		if c.forced || !is(c.meaning, counted) {
			continue
		}
		units := c.Units
		if shown := shownUnit(row.At(c.index)); shown != "" {
			units = vocabulary.UnitsIn(shown)
		}
		// "Units" and "pieces" may stand for any measure.
		if measure := among(units, measures[1:]); measure != "" {
			if err := agree(c, measure); err != nil {
				return err
			}
		}
	}
	return nil
}
