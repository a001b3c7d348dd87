package tables

import (
	"cmp"
	"slices"

	"github.com/relaxfix/relaxfix/internal/format/sheet"
)

// Here a column is known by what another table holds.

// markListedPeriods takes headings for periods, whatever they look like, if they are all those that another table lists.
func (r *reader) markListedPeriods() {
	for _, list := range r.ofKind(periodsKind, capacityKind) {
		k := slices.IndexFunc(list.columns, func(c *column) bool { return c.says(period) })
		if k < 0 || list.hasGrid() {
			continue
		}
		labels := map[string]bool{}
		for _, row := range list.Body {
			labels[row.At(list.columns[k].index).Text] = true
		}
		for _, b := range r.ofKind(ordersKind, itemsKind, costsKind) {
			listed := slices.DeleteFunc(slices.Clone(b.columns[1:]), func(c *column) bool { return !labels[c.text] || c.ignored || c.forced })
			for _, c := range listed {
				if len(listed) == len(labels) && len(listed) > 1 {
					c.isPeriod, c.Names = true, nil
				}
			}
		}
	}
}

// master returns the table that lists the items, or nil if there is only one item and no table names it.
func (r *reader) master() *block {
	keyed := slices.DeleteFunc(r.ofKind(itemsKind, ordersKind, costsKind, routesKind), func(b *block) bool { return b.keys[item] == nil })
	if k := slices.IndexFunc(keyed, func(b *block) bool { return b.value(holdingCost) != nil }); k >= 0 && (keyed[k].kind == itemsKind || keyed[0].kind != itemsKind || keyed[0].rank > byName) {
		return keyed[k]
	}
	return cmp.Or(append(keyed, nil)...)
}

// matchItemColumns takes, where a table has both a code and a name, the one that the other tables use.
func (r *reader) matchItemColumns() {
	master := r.master()
	if master == nil {
		return
	}
	use := func(b *block, c *column) { b.keys[item].meaning, b.keys[item], c.meaning = "", c, item }
	match := func(b *block, names *sheet.Names) *column {
		for _, c := range append(b.candidates(item), b.keys[item]) {
			if len(b.Body) > 0 && (c == b.keys[item] || !b.keys[item].forced) && names.Has(b.Body[0].At(c.index).Text) && names.Has(b.Body[len(b.Body)/2].At(c.index).Text) {
				return c
			}
		}
		return nil
	}
	others := slices.DeleteFunc(slices.Clone(r.blocks), func(b *block) bool { return b == master || b.keys[item] == nil })
	for _, own := range master.candidates(item) {
		var names sheet.Names
		for _, row := range master.Body {
			names.Add(row.At(own.index).Text)
		}
		if slices.ContainsFunc(others, func(b *block) bool { return match(b, &names) != nil }) || master.keys[item].forced {
			use(master, own)
			for _, b := range others {
				use(b, cmp.Or(match(b, &names), b.keys[item]))
			}
			return
		}
	}
}

// matchMachineColumn takes a column of the items for their machine, whatever its heading, if nothing else says
// where they are made and it has only the names of machines.
func (r *reader) matchMachineColumn() {
	master, names := r.master(), sheet.Names{}
	for _, b := range r.blocks {
		if b.keys[machine] != nil && b.keys[item] != nil {
			return
		}
		for _, row := range b.Body {
			if name := row.At(b.key(machine)).Text; name != "" && !names.Has(name) {
				names.Add(name)
			}
		}
	}
	if master == nil || len(names.All) < 2 {
		return
	}
	for _, c := range master.unused() {
		isOther := func(row sheet.Row) bool { return row.At(c.index).Text != "" && !names.Has(row.At(c.index).Text) }
		if (c.may(machine) || master.hasWords(c)) && !master.isEmpty(c) && !slices.ContainsFunc(master.Body, isOther) {
			master.keys[machine], c.meaning = c, machine
			return
		}
	}
}
