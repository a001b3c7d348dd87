package tables

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/format/calendar"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/mapping"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/internal/format/units"
	"github.com/relaxfix/relaxfix/internal/format/vocabulary"
)

// Here a table is taken from its sheet in the shape that a mapping states. Nothing turns, splits or drops it later.

// The keys in a mapping of what a layout implies.
const (
	periodsKey = "(periods)" // all columns whose headings are periods, which next week's export has others of
	acrossKey  = "(across)"  // the headings of a matrix
	cellsKey   = "(cells)"
)

// matrixOf says, for the kinds of table that can be a matrix, what its rows, its columns and its cells are.
var matrixOf = map[string][3]string{
	componentsKind:  {item, component, quantity},
	routesKind:      {item, machine, unitTime},
	changeoversKind: {changeFrom, changeTo, changeTime},
}

// rules are the lines under [columns] for one table.
type rules map[string]mapping.Column

// keyFor returns the key that stands for a heading, in whatever letter case the export has it.
func (own rules) keyFor(heading string) (key string, isThere bool) {
	if _, isThere = own[heading]; isThere {
		return heading, true
	}
	for _, key := range slices.Sorted(maps.Keys(own)) {
		if isSameHeading(key, heading) {
			return key, true
		}
	}
	return heading, false
}

// isSameHeading overlooks letter case and the kind of spaces.
func isSameHeading(a, b string) bool {
	return slices.EqualFunc(strings.Fields(a), strings.Fields(b), strings.EqualFold)
}

// openAsStated returns the table that a part of a sheet holds, or nil if that is empty.
func (r *reader) openAsStated(part *sheet.Table, shape mapping.Table, own rules) *block {
	if part = r.withSettingsApart(part); shape.Range == "" {
		part = belowTitles(part, own)
	}
	b := r.open(part, shape)
	if b == nil {
		return nil
	}
	if shape.Layout == mapping.PeriodsDown {
		b.Body = slices.DeleteFunc(slices.Clone(b.Body), func(row sheet.Row) bool {
			key, isThere := own.keyFor(row.At(b.columns[0].index).Text)
			return isThere && own[key].As == mapping.Ignore
		})
	}
	if shape.Layout == "" {
		b.shape.Layout = map[bool]string{true: mapping.PeriodsAcross, false: mapping.List}[b.hasGrid()]
	}
	switch b.markPeriods(own); b.shape.Layout {
	case mapping.Matrix:
		b.listCells(func(c *column) bool {
			_, hasRule := own.keyFor(c.text)
			return hasRule
		})
	case mapping.List, mapping.ListAcross:
		for _, c := range b.columns {
			c.isPeriod = false
		}
	}
	return b
}

func belowTitles(t *sheet.Table, own rules) *sheet.Table {
	return t.Part(t.Rows[firstHeadings(t.Rows, own):])
}

// firstHeadings returns the number of rows above a table that fills its sheet: titles, which have few cells and none
// of the table's headings.
func firstHeadings(rows []sheet.Row, own rules) int {
	rows = rows[:min(len(rows), searchedRows)]
	widest, first, most := 0, 0, 0
	for n, row := range rows {
		headings := 0
		for _, cell := range row.Cells[:min(len(row.Cells), mostTurnedRows)] {
			_, isThere := own.keyFor(cell.Text)
			headings += rankOf(isThere)
		}
		if widest = max(widest, row.Filled()); headings > max(1, most) {
			first, most = n, headings
		}
	}
	if most > 0 {
		return first
	}
	area := sheet.RangeOf(rows)
	return max(0, slices.IndexFunc(rows, func(row sheet.Row) bool {
		lacksOnlyCorner := row.At(area.Left-1).Text == "" && row.Filled() == widest-1
		return 2*row.Filled() > widest || lacksOnlyCorner
	}))
}

// markPeriods takes all headings of a grid for periods, but for its corner, totals, and those with a meaning. Where
// most are alike, as weeks are, one that is not is no period either.
func (b *block) markPeriods(own rules) {
	free := slices.DeleteFunc(slices.Clone(b.columns), func(c *column) bool {
		key, hasRule := own.keyFor(c.text)
		isCorner := c == b.columns[0] && (!c.isPeriod || c == b.labels() && b.hasWords(c))
		isOther := isCorner || c.text == "" || c.isValue() || vocabulary.MayBeTotal(c.text)
		return isOther || hasRule && own[key].As != mapping.Open
	})
	families := map[string]int{}
	familyOf := func(c *column) string { return calendar.Family(b.Header.At(c.index).Label()) }
	for _, c := range free {
		families[familyOf(c)]++
	}
	for _, c := range b.columns {
		c.isPeriod = false
	}
	for _, c := range free {
		c.isPeriod = true
		for family, count := range families {
			if family != "" && family != familyOf(c) && 2*count > len(free) {
				c.isPeriod = false
			}
		}
		if c.isPeriod {
			c.Names = nil
		}
	}
}

// impliedRule returns what a column is by the table's layout, or by having a meaning's own name.
func (r *reader) impliedRule(b *block, c *column, own rules) (rule mapping.Column) {
	has := func(meaning string) bool {
		return slices.ContainsFunc(b.columns, func(other *column) bool {
			key, isThere := own.keyFor(other.id)
			return isThere && own[key].As == meaning
		})
	}
	isCorner := c == b.columns[0] && !b.isList()
	switch name := strings.ToLower(c.text); {
	case c.isAmongPeriods:
		meaning, heading, _ := r.gridMeaning(b, c)
		rule = mapping.Column{As: cmp.Or(meaning, usualInGrid[b.kind]), Unit: heading.Unit()}
		if b.kind == receiptsKind || b.kind == firmKind {
			rule.As = quantity
		}
	case b.matrix != nil && c.id == cellsKey:
		rule = mapping.Column{As: b.meaningsAsMatrix(b.kind)[2], Unit: b.unitsOfCells().Unit()}
	case b.matrix != nil && c.id == acrossKey:
		rule.As = b.meaningsAsMatrix(b.kind)[1]
	case isCorner && b.matrix != nil && !has(b.meaningsAsMatrix(b.kind)[0]):
		rule.As = b.meaningsAsMatrix(b.kind)[0]
	case isCorner && (b.kind == capacityKind || b.kind == machinesKind):
		rule.As = map[bool]string{true: machine, false: mapping.Ignore}[len(b.Body) > 1 || c.says(machine)]
	case isCorner && !has(item), c == b.columns[0] && c.text == "" && b.kind == itemsKind && !has(item):
		rule.As = item
	case vocabulary.IsTotal(c.text) && !b.isList():
		rule.As = mapping.Ignore
	case slices.Contains(vocabulary.Meanings(), name):
		rule.As = name
	}
	return rule
}

// captions are the texts that may say what the cells of a matrix are: its title, its name and its corner.
func (b *block) captions() []string {
	return slices.Concat(b.names, b.titles(), []string{b.columns[0].text})
}

// meaningsAsMatrix returns what the rows, the columns and the cells of a matrix of some kind are.
func (b *block) meaningsAsMatrix(kind string) [3]string {
	meanings := matrixOf[kind]
	if kind != changeoversKind {
		return meanings
	}
	// A corner such as "to \ from" names the rows first.
	rows := strings.FieldsFunc(b.columns[0].text, func(r rune) bool { return r == '\\' || r == '/' })
	if len(rows) > 0 && vocabulary.Local(rows[0], changeoversKind) == changeTo {
		meanings[0], meanings[1] = changeTo, changeFrom
	}
	saysCost := func(caption string) bool {
		isMoney := units.Among(vocabulary.UnitsIn(caption), vocabulary.Currencies()) != ""
		return isMoney || vocabulary.LooksLike(caption, productionCost)
	}
	if slices.ContainsFunc(b.captions(), saysCost) {
		meanings[2] = changeCost
	}
	return meanings
}

// unitsOfCells returns those that a caption of a matrix states.
func (b *block) unitsOfCells() vocabulary.Heading {
	for _, caption := range b.captions() {
		if heading := vocabulary.Parse(caption); heading.Unit() != "" {
			return heading
		}
	}
	return vocabulary.Heading{}
}

func (b *block) isList() bool {
	return b.shape.Layout == mapping.List || b.shape.Layout == mapping.ListAcross
}

// openStated returns the tables that the mapping states on a sheet, and what their ranges leave of it.
func (r *reader) openStated(source *sheet.Table, keys []string) (blocks []*block, rest *sheet.Table, err error) {
	ranges, rest := map[string]sheet.Range{}, source
	for _, key := range keys {
		ranges[key], _ = sheet.ParseRange(cmp.Or(r.mapping.Tables[key].Range, "A1")) // the mapping has been checked
	}
	all := slices.Collect(maps.Values(ranges))
	for _, key := range keys {
		if ranges[key] = endedBy(ranges[key], all); r.mapping.Tables[key].Range == "" {
			rest = source.Part(nil)
		}
		rest = rest.Without(ranges[key])
	}
	// Tables that take rows from another come after it.
	takesRows := func(key string) int { return rankOf(r.mapping.Tables[key].Only != nil) }
	slices.SortStableFunc(keys, func(a, b string) int { return takesRows(a) - takesRows(b) })
	hosts := map[sheet.Range]*block{}
	for _, key := range keys {
		shape, area := r.mapping.Tables[key], ranges[key]
		b, takesFromHost := hosts[area], hosts[area] != nil && shape.Only != nil
		if shape.As == mapping.Ignore && !takesFromHost {
			r.reading.LeftOut = append(r.reading.LeftOut, placeOf(source, shape))
			continue
		} else if !takesFromHost {
			b = r.openAt(source, key, area)
		}
		if hosts[area] = b; b == nil {
			return nil, nil, input.Errorf(r.mapping.Name, "[tables] %s: %s is empty, or too large to turn",
				mapping.Key(key), placeOf(source, shape))
		}
		if shape.Only != nil {
			if b, rest = r.takeOutAsStated(b, shape, area, source, rest); b == nil {
				return nil, nil, input.Errorf(r.mapping.Name, "[tables] %s: %s has no %s %s", mapping.Key(key),
					placeOf(source, shape), hosts[area].RowWord(), shape.Only.Entry())
			}
		}
		b.names = []string{key, source.Name}
		b.giveKeys(key, true)
		blocks = append(blocks, b)
	}
	return blocks, rest, nil
}

// takeOutAsStated also looks above the host, in what no range covers. It returns what is then left of that.
func (r *reader) takeOutAsStated(
	host *block, shape mapping.Table, area sheet.Range, source, rest *sheet.Table,
) (*block, *sheet.Table) {
	outside := rest
	if shape.Range == "" {
		outside = source
	}
	above := sheet.Range{Left: area.Left, Top: 1, Right: area.Right, Bottom: host.part.Rows[0].Line - 1}
	isTaken := func(row sheet.Row) bool { return row.Line < area.Top && shape.Only.Has(firstText(row)) }
	return r.takeOut(host, r.withSettingsApart(outside.Within(above)).Rows, shape.Only),
		rest.Part(slices.DeleteFunc(slices.Clone(rest.Rows), isTaken))
}

// openAt opens the range of a stated table, with all its rows.
func (r *reader) openAt(source *sheet.Table, key string, area sheet.Range) *block {
	shape, own, part := r.mapping.Tables[key], rules(r.mapping.Columns[key]), source.Part(source.Rows)
	if shape.Range != "" {
		part = source.Within(area)
	}
	if part.Place = placeOf(source, shape); shape.Only != nil {
		shape.Only, own = nil, nil
	}
	b := r.openAsStated(part, shape, own)
	if b == nil {
		return nil
	}
	if above := b.part.Rows[0].Line - 1; !b.IsTurned() {
		b.statedTitle = source.Within(sheet.Range{Left: area.Left, Top: above, Right: area.Right, Bottom: above}).Rows
	}
	for _, c := range b.columns {
		if key, isThere := own.keyFor(c.text); isThere && own[key].As == item {
			c.Names = []vocabulary.Name{{Meaning: item}}
		}
	}
	return b
}

// endedBy closes the open ends of a range where another begins below or beside it.
func endedBy(area sheet.Range, others []sheet.Range) sheet.Range {
	ended := area
	for _, other := range others {
		if area.Bottom == sheet.OpenEnd && other.Top > area.Top && other.Left <= area.Left && other.Right >= area.Left {
			ended.Bottom = min(ended.Bottom, other.Top-1)
		}
		if area.Right == sheet.OpenEnd && other.Left > area.Left && other.Top <= area.Top && other.Bottom >= area.Top {
			ended.Right = min(ended.Right, other.Left-1)
		}
	}
	return ended
}

func placeOf(source *sheet.Table, shape mapping.Table) string {
	if shape.Range == "" {
		return source.Place
	}
	return source.Place + ", range " + shape.Range
}
