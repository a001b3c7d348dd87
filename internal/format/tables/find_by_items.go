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
)

// Here the items that one table lists tell which way another runs.

// noteItems keeps the names that a list of items has.
func (r *reader) noteItems(b *block) {
	k := slices.IndexFunc(b.columns, func(c *column) bool { return c.says(item) })
	if k < 0 || cmp.Or(b.kind, r.kindByNames(b), b.kindByHeadings()) != itemsKind {
		return
	}
	note := func(names *sheet.Names, c *column) {
		for _, row := range b.Body {
			if name := row.At(c.index).Text; name != "" && !names.Has(name) && !r.isValueName(name) {
				names.Add(name)
			}
		}
	}
	note(&r.listedItems, b.columns[k])
	for _, c := range b.columns {
		if vocabulary.Local(c.text, itemsKind) == family {
			note(&r.listedFamilies, c)
		}
	}
}

// areItems reports whether most of some labels are those of items. A number could be a period as well.
func (r *reader) areItems(labels []sheet.Cell) bool {
	return areMostly(labels, func(label sheet.Cell) bool { return r.listedItems.Has(label.Text) && !isNumber(label) })
}

func areMostly(labels []sheet.Cell, isKnown func(sheet.Cell) bool) bool {
	known, others := 0, 0
	for _, label := range labels {
		if isKnown(label) {
			known++
		} else if label.Text != "" && !vocabulary.MayBeTotal(label.Text) {
			others++
		}
	}
	return known > 0 && known >= others
}

// margins returns the labels along the top of a table and the first ones down its side.
func (b *block) margins() (top, side []sheet.Cell) {
	const sample = 1000
	frame, corner := cmp.Or(b.matrix, b.Frame), b.columns[0].index
	if b.matrix != nil {
		corner = sheet.RangeOf(frame.Rows).Left - 1
	}
	for _, row := range frame.Body[:min(len(frame.Body), sample)] {
		side = append(side, row.At(corner))
	}
	return frame.Header.Cells[min(corner+1, len(frame.Header.Cells)):], side
}

// takeAsMatrix makes a list of a table that has items along both margins, and reports whether it has.
func (r *reader) takeAsMatrix(b *block) bool {
	top, side := b.margins()
	kind := r.kindByNames(b)
	isListed := func(label sheet.Cell) bool {
		if kind != changeoversKind {
			return r.listedItems.Has(label.Text)
		}
		_, isItem := r.listedItems.FindInAnyCase(label.Text)
		_, isOfItems := r.listedFamilies.FindInAnyCase(label.Text)
		return isItem || isOfItems
	}
	isFamily := func(label sheet.Cell) bool { return r.listedFamilies.Has(label.Text) && !isNumber(label) }
	isSquare := areMostly(top, isListed) && areMostly(side, isListed)
	switch {
	case kind == componentsKind && areMostly(top, isListed), kind == routesKind && r.areItems(top):
	case kind == changeoversKind && isSquare && (!isNumber(top[0]) || !isAmount(b.Body[0].At(b.columns[1].index))):
	case r.areItems(top) && r.areItems(side), areMostly(top, isFamily) && areMostly(side, isFamily):
	default:
		return false
	}
	b.listCells(func(c *column) bool { return c.says(machine) && !isListed(sheet.Cell{Text: c.text}) })
	if _, isNamed := matrixOf[kind]; isNamed {
		last, meanings := len(b.columns)-1, b.meaningsAsMatrix(kind)
		b.columns[last].Heading = b.unitsOfCells()
		for k, c := range []*column{b.columns[0], b.columns[last-1], b.columns[last]} {
			c.Names = []vocabulary.Name{{Meaning: meanings[k]}}
		}
	}
	return true
}

// likelyLayout returns the one that the items in a table's margins speak for, if it is not the table's.
func (r *reader) likelyLayout(b *block) (shape mapping.Table, isOther bool) {
	top, side := b.margins()
	shape = b.statedShape(cmp.Or(b.kind, mapping.Open))
	_, mayBeMatrix := matrixOf[b.kind]
	onTop, onSide := r.areItems(top), r.areItems(side)
	isSoundMatrix := b.matrix != nil && (onSide || b.kind != routesKind)
	switch {
	case !onTop || b.host != nil || isSoundMatrix:
		return shape, false
	case onSide && !mayBeMatrix:
		return shape, false
	case onSide || mayBeMatrix:
		shape.Layout, shape.IsTransposed = mapping.Matrix, !onSide && !b.IsTurned()
	case b.kind == itemsKind && !b.listsPeriods(b.columns[0]):
		shape.Layout = map[bool]string{true: mapping.List, false: mapping.ListAcross}[b.IsTurned()]
	default:
		shape.Layout = gridLayout(!b.IsTurned())
	}
	return shape, true
}

// blameShape replaces an error by its cause, where a table has the items in the place of its headings.
func (r *reader) blameShape(failure error) error {
	for _, b := range r.blocks {
		if shape, isOther := r.likelyLayout(b); isOther && strings.HasPrefix(failure.Error(), b.Place) {
			top, _ := b.margins()
			known := top[slices.IndexFunc(top, func(label sheet.Cell) bool { return r.listedItems.Has(label.Text) })]
			return input.Errorf(b.Place,
				"this table seems to have another shape: it was read as %q, where the item %s "+
					"is a heading. %s", b.shape.Layout, input.Excerpt(known.Text), b.adviceOnShape(shape))
		}
	}
	return failure
}

func (b *block) adviceOnShape(shape mapping.Table) string {
	return b.adviceOn("tables", mapping.Key(b.id)+" = "+shape.Entry())
}

// doubtOfShape is the end of an error that a wrong shape may be the cause of.
func (b *block) doubtOfShape() string {
	return fmt.Sprintf(". The table's shape may be another than it was read in. %s, with the right range, "+
		"and a layout of %s", b.adviceOnShape(b.statedShape(cmp.Or(b.kind, mapping.Open))),
		strings.Join(mapping.Layouts, ", "))
}

// itemAt returns the item that a cell names. A number or a period among no items at all speaks of a wrong shape.
func (r *reader) itemAt(b *block, row sheet.Row, column int) (int, error) {
	i, err := b.Item(row, column, &r.items)
	if err == nil || calendar.Family(row.At(column).Label()) == "" && !isNumber(row.At(column)) {
		return i, err
	}
	namesOne := func(row sheet.Row) bool { return r.items.Has(row.At(column).Text) }
	isAlike := func(name string) bool {
		return calendar.Family(calendar.Label{Text: name}) == calendar.Family(row.At(column).Label())
	}
	if !slices.ContainsFunc(b.Body, namesOne) && !slices.ContainsFunc(r.items.All, isAlike) {
		return i, b.Errorf(row, column, "there are numbers or periods where the items should be%s", b.doubtOfShape())
	}
	return i, err
}
