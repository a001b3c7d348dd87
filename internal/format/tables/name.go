package tables

import (
	"cmp"
	"slices"

	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/internal/format/vocabulary"
)

// keysOf lists, for each kind of table, the columns that say what a row is about.
var keysOf = map[string][]string{
	itemsKind: {item, machine, unit}, ordersKind: {item, due, period, release, status, unit, machine}, costsKind: {item, period, due, machine},
	capacityKind: {period, due, machine}, machinesKind: {machine, period}, routesKind: {item, machine, period}, componentsKind: {item, component, unit},
	periodsKind: {period}, aboutKind: {},
}

// name decides what each column means.
func (r *reader) name() error {
	var headings []string
	r.markListedPeriods()
	for _, b := range r.blocks {
		if err := r.nameColumns(b); err != nil {
			return err
		}
		for _, c := range b.columns {
			headings = append(headings, c.text)
		}
	}
	if err := refuseUnused(r.place, "--column", "column", r.flags.columns, headings); err != nil {
		return err
	}
	r.dropRepeats()
	r.matchItemColumns()
	r.matchMachineColumn()
	for _, b := range r.blocks {
		if err := cmp.Or(r.refuseDoubts(b), r.requireKeys(b)); err != nil {
			return err
		}
	}
	return r.requireValues()
}

// mayBePeriod reports whether a heading, in a grid whose periods have names of their own, means nothing else.
func (c *column) mayBePeriod() bool {
	return len(c.Names) == 0 && !c.ignored && !vocabulary.MayBeTotal(c.text) && likest(c.text, []string{initialStock, backlogCost, safetyStock}) == ""
}

// candidates returns the free columns that may have a meaning, the likeliest first.
func (b *block) candidates(meaning string) (found []*column) {
	rank := map[*column]int{}
	for _, c := range b.columns {
		for _, name := range c.Names {
			isMoney := is(meaning, counted) && slices.ContainsFunc(c.Units, func(unit string) bool { return slices.Contains(vocabulary.Currencies(), unit) })
			if _, seen := rank[c]; name.Meaning == meaning && !seen && (c.meaning == "" || c.meaning == meaning) && !isMoney && (!name.Weak || vocabulary.IsAtHome(meaning, b.kind)) {
				found, rank[c] = append(found, c), name.Rank
			}
		}
	}
	slices.SortStableFunc(found, func(a, b *column) int { return rank[a] - rank[b] })
	return found
}

func (r *reader) nameColumns(b *block) error {
	b.keys = map[string]*column{}
	grid := r.nameGrid(b)
	for _, meaning := range keysOf[b.kind] {
		found := b.candidates(meaning)
		if len(found) == 0 || grid && slices.Contains([]string{period, due, release}, meaning) {
			continue
		}
		if len(found) > 1 && vocabulary.Plain(found[0].text) == vocabulary.Plain(found[1].text) {
			return b.errorAt(found[1], "the header has the column %q twice", found[1].text)
		}
		b.keys[meaning], found[0].meaning = found[0], meaning
	}
	b.settleKeys(grid)
	for _, meaning := range vocabulary.Meanings() {
		if found := b.candidates(meaning); isValue(meaning) && b.takes(meaning, grid) && len(found) > 0 {
			if err := b.refuseRivals(meaning, found); err != nil {
				return err
			}
			b.values, found[0].meaning = append(b.values, found[0]), meaning
		}
	}
	return nil
}

func (b *block) takes(meaning string, grid bool) bool {
	switch {
	case b.kind == componentsKind:
		return meaning == quantity
	case meaning == quantity:
		return b.kind == ordersKind && !grid
	case meaning == overdue:
		return b.value(quantity) != nil && grid
	}
	return b.value(meaning) == nil
}

// nameGrid reports whether the table is one. Where no heading looks like a period, those that mean nothing else are the periods.
func (r *reader) nameGrid(b *block) bool {
	listed := b.may(period) && !b.columns[0].may(period) || b.may(due) || b.may(quantity) || b.may(release)
	if b.kind == ordersKind && !listed && !b.hasGrid() {
		for _, c := range b.columns[1:] {
			c.isPeriod = c.mayBePeriod() && c.text != "" && (b.hasNumbers(c) || !b.hasWords(c))
		}
	}
	grid := b.hasGrid() && slices.Contains([]string{ordersKind, itemsKind, costsKind, capacityKind, machinesKind}, b.kind)
	usual := map[string]string{ordersKind: quantity, itemsKind: quantity, capacityKind: capacity, machinesKind: capacity}[b.kind]
	for _, c := range b.columns {
		meaning, heading, text := r.gridMeaning(b, c)
		if meaning = cmp.Or(meaning, usual); !grid || !c.isPeriod || meaning != quantity && !is(meaning, byPeriod) {
			c.isPeriod = false
			continue
		}
		c.forced, c.stated = len(heading.Names) > 0 && heading.Names[0].Rank == forcedRank, text
		if c.Heading, c.Names = heading, nil; vocabulary.IsOnlyUnits(c.above) { // from a row of units under the periods
			c.Units = append(slices.Clip(c.Units), vocabulary.UnitsIn(c.above)...)
		}
		c.meaning, b.values = meaning, append(b.values, c)
	}
	return len(b.values) > 0
}

func (b *block) hasWords(c *column) bool {
	return slices.ContainsFunc(b.Body, func(row sheet.Row) bool { return isWord(row.At(c.index).Text) })
}

// settleKeys lets one word serve for when, and takes a first column without a known heading for what it must be.
func (b *block) settleKeys(grid bool) {
	wanted, other := period, due
	if b.kind == ordersKind {
		wanted, other = due, period
	}
	if c := b.keys[other]; c != nil {
		if delete(b.keys, other); b.keys[wanted] == nil {
			b.keys[wanted], c.meaning, b.isDense = c, wanted, true
		} else {
			c.meaning = ""
		}
	}
	first := b.columns[0]
	switch free := first.meaning == "" && !first.ignored && !slices.ContainsFunc(first.Names, func(name vocabulary.Name) bool { return isValue(name.Meaning) && !grid }); {
	case !free:
	case grid && (b.kind == capacityKind || b.kind == machinesKind) && b.keys[machine] == nil && len(b.Body) > 1:
		b.keys[machine], first.meaning = first, machine
	case grid && b.kind != capacityKind && b.keys[item] == nil, b.kind == itemsKind && b.keys[item] == nil && (first.text == "" || b.IsTurned()):
		b.keys[item], first.meaning = first, item
	case !grid && (b.kind == capacityKind || b.kind == periodsKind) && b.keys[period] == nil && b.listsPeriods(first):
		b.keys[period], first.meaning = first, period
	}
}

// refuseRivals stops at two columns that both say a value, and differ.
func (b *block) refuseRivals(meaning string, found []*column) error {
	first := found[0]
	for _, c := range found[1:] {
		differs := slices.ContainsFunc(b.Body, func(row sheet.Row) bool { return row.At(c.index).Text != row.At(first.index).Text })
		if !first.forced && c.says(meaning) == first.says(meaning) && differs && !b.isEmpty(c) {
			if vocabulary.Plain(c.text) == vocabulary.Plain(first.text) {
				return b.errorAt(c, "the header has the column %q twice", c.text)
			}
			return b.errorAt(c, "%s and %s could both be the %s; say which, as in %s", input.Excerpt(first.text), input.Excerpt(c.text), meaning, columnFlag(meaning, c.text))
		}
	}
	return nil
}

// dropRepeats leaves out what a table says in passing, if the table whose business it is says it too.
func (r *reader) dropRepeats() {
	inPassing := func(b *block, meaning string) bool {
		return b.kind == ordersKind && meaning != quantity && meaning != overdue || b.kind == itemsKind && (meaning == quantity || meaning == overdue || !is(meaning, ofItem))
	}
	for _, b := range r.blocks {
		b.values = slices.DeleteFunc(b.values, func(c *column) bool {
			repeated := inPassing(b, c.meaning) && slices.ContainsFunc(r.blocks, func(other *block) bool {
				return other != b && other.kind != componentsKind && other.value(c.meaning) != nil && !inPassing(other, c.meaning)
			})
			if repeated || c.meaning == overtimeLimit && c.text != overtimeLimit && !b.hasNumbers(c) && !r.has(overtimeCost) {
				c.meaning, c.isPeriod, c.repeats = "", false, true
			}
			return c.repeats
		})
		if c := b.keys[machine]; c != nil && b.kind == ordersKind && slices.ContainsFunc(r.ofKind(itemsKind, routesKind), func(b *block) bool { return b.keys[machine] != nil }) {
			c.meaning, c.repeats = "", true
			delete(b.keys, machine)
		}
	}
}
