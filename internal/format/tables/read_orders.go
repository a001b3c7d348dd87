package tables

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/format/calendar"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/internal/format/vocabulary"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// The rules that are applied to some orders, as a warning says them.
const (
	closedRule  = "left out for its status"
	overdueRule = "overdue, and counted as due in the first period"
	beyondRule  = "due after the last period, and left out"
	insideRule  = "dated inside a period, and put in that period"
)

// An orderReader reads the demand of one table, if it has any.
type orderReader struct {
	*reader
	b         *block
	quantity  *column // of a list
	due       int     // its column, or Absent
	release   int
	grid      []*column
	listed    []bool // by item, in a grid
	bySource  bool   // it has a row for each customer of an item, or the like
	wasClosed bool   // the order before

	rules map[string]*tally
}

type tally struct {
	first sheet.Row
	count int
}

func (r *reader) newOrderReader(b *block) (*orderReader, error) {
	o := &orderReader{reader: r, b: b, due: b.key(due), release: b.key(release), grid: b.grid(quantity), listed: make([]bool, len(r.items.All)), rules: map[string]*tally{}}
	if b.keys[due] == nil {
		o.bySource = len(o.grid) == len(b.values) && b.may(source)
		return o, nil
	}
	o.quantity = b.value(quantity)
	for _, row := range b.Body {
		r.periods.Observe(row.At(o.due).Label())
		r.periods.Observe(row.At(o.release).Label())
	}
	if len(b.Body) == 0 {
		r.Warnf("%s has no orders", b.Place)
	}
	return o, cmp.Or(o.refuseOtherPeriods(), o.refuseOtherYears())
}

// refuseOtherPeriods stops at a column that is left out, but would make windows if it were the release.
func (o *orderReader) refuseOtherPeriods() error {
	b := o.b
	for _, c := range b.unused() {
		if b.keys[release] != nil || c.isNote() || !c.may(period) && !c.may(due) && !vocabulary.LooksLike(c.text, release) {
			continue
		}
		for _, row := range b.Body {
			own, err := o.periods.Find(row.At(c.index).Label())
			last, dueErr := o.periods.Find(row.At(o.due).Label())
			if err == nil && dueErr == nil && own.Period > 0 && (own.Period != last.Period || !c.may(period) && !c.may(due)) {
				return b.errorAt(c, "%s may be when the orders can first be made, which no other column gives; if it is, give %s, and otherwise %s",
					input.Excerpt(c.text), columnFlag(release, c.text), ignoreFlag(c.text))
			}
		}
	}
	return nil
}

// refuseOtherYears stops at a column of years that tells apart two orders of the same week or month.
func (o *orderReader) refuseOtherYears() error {
	b := o.b
	for _, c := range b.unused() {
		years := map[string]string{}
		for _, row := range b.Body {
			if !vocabulary.IsYear(c.text) {
				break
			}
			label, year := row.At(o.due).Text, row.At(c.index).Text
			if years[label] = cmp.Or(years[label], year); years[label] != year {
				return b.Errorf(row, c.index, "period %s comes with two years; write the periods as 2026-W14 or 2026-04, or give %s", label, ignoreFlag(c.text))
			}
		}
	}
	return nil
}

func (o *orderReader) apply(rule string, row sheet.Row) {
	if o.rules[rule] == nil {
		o.rules[rule] = &tally{first: row}
	}
	o.rules[rule].count++
}

// read takes a row's orders, and gives the subject their period if there is just one.
func (o *orderReader) read(row sheet.Row, at *subject) error {
	if o.quantity == nil && len(o.grid) == 0 {
		return nil
	}
	i := max(0, at.item)
	if o.b.keys[status] != nil {
		if open, err := o.isOpen(row); err != nil || !open {
			o.listed[i] = true
			return err
		}
	}
	if o.quantity != nil {
		return o.readOrder(row, &o.in.Items[i], at)
	}
	if o.listed[i] && o.b.hasRoutes && !slices.ContainsFunc(o.grid, func(c *column) bool { return row.At(c.index).Text != "" }) {
		return nil
	} else if o.listed[i] && !o.bySource {
		return o.b.Errorf(row, o.b.key(item), "item %q is listed twice with a demand", o.items.All[i])
	}
	o.listed[i] = true
	return o.readGrid(row, &o.in.Items[i])
}

func (o *orderReader) isOpen(row sheet.Row) (bool, error) {
	column := o.b.key(status)
	text := row.At(column).Text
	if text == "" && o.wasClosed && row.At(o.b.columns[0].index).Text == "" {
		return false, o.b.Errorf(row, column, "this may be a line of the order above, which is not to be made; give it a status")
	}
	open, understood := vocabulary.IsOpen(cmp.Or(text, "open"))
	if !understood {
		return false, o.b.Errorf(row, column, "the status %s does not say whether the order is to be made; write \"open\" or \"cancelled\", or give %s to make them all",
			input.Excerpt(text), ignoreFlag(o.b.keys[status].text))
	}
	if o.wasClosed = !open; !open {
		o.apply(closedRule, row)
	}
	return open, nil
}

func (o *orderReader) readGrid(row sheet.Row, it *instance.Item) error {
	columns := o.grid
	if late := o.b.value(overdue); late != nil {
		columns = append([]*column{late}, columns...)
	}
	for _, c := range columns {
		amount, _, err := o.number(o.b, row, c)
		if err != nil {
			return err
		}
		if amount == 0 {
			continue
		}
		if it.Orders = append(it.Orders, instance.Order{Release: 1, Due: c.period + 1, Quantity: amount}); !c.isPeriod {
			o.apply(overdueRule, row)
		}
	}
	slices.SortStableFunc(it.Orders, func(a, b instance.Order) int { return cmp.Compare(a.Due, b.Due) })
	return nil
}

func (o *orderReader) place(row sheet.Row, column int) (calendar.Place, error) {
	place, err := o.periods.Find(row.At(column).Label())
	if err != nil {
		return place, o.b.Errorf(row, column, "%w", err)
	}
	return place, nil
}

func (o *orderReader) readOrder(row sheet.Row, it *instance.Item, at *subject) error {
	b := o.b
	last, err := o.place(row, o.due)
	var first calendar.Place
	if err == nil && row.At(o.release).Text != "" {
		first, err = o.place(row, o.release)
	}
	amount, given, amountErr := o.number(b, row, o.quantity)
	switch {
	case err != nil || amountErr != nil:
		return cmp.Or(err, amountErr)
	case !given && (!b.isDense || len(b.values) == 1):
		return b.isEmptyAt(row, o.quantity)
	case last.Before && last.After:
		return b.Errorf(row, o.due, "%v, and may be before or after them; write the periods with their year, as 2026-W14", o.periods.Unknown(row.At(o.due).Text))
	case last.After:
		o.apply(beyondRule, row)
		return nil
	case first.After && !first.Before || first.Period > last.Period:
		return b.Errorf(row, o.release, "the release %s is after the due period %s", row.At(o.release).Text, row.At(o.due).Text)
	case last.Before:
		o.apply(overdueRule, row)
	case last.Inside || first.Inside:
		o.apply(insideRule, row)
	}
	if !last.Before {
		at.period = last.Period
	}
	if given && it.Orders == nil {
		it.Orders = make([]instance.Order, 0, len(b.Body)/len(o.in.Items)+1)
	}
	if given {
		it.Orders = append(it.Orders, instance.Order{Release: first.Period + 1, Due: last.Period + 1, Quantity: amount})
	}
	return nil
}

func (o *orderReader) finish() error {
	b := o.b
	if outside := cmp.Or(o.rules[beyondRule], o.rules[overdueRule]); o.quantity != nil && outside != nil && outside.count == len(b.Body) {
		return b.Errorf(outside.first, o.due, "%w; nor is any other order in them", o.periods.Unknown(outside.first.At(o.due).Text))
	}
	for _, rule := range []string{closedRule, overdueRule, beyondRule, insideRule} {
		if found := o.rules[rule]; found != nil {
			more := ""
			if found.count > 1 {
				more = fmt.Sprintf("; so with %s", number.Count(found.count-1, "more order"))
			}
			o.Warnf("%v", b.Errorf(found.first, sheet.Absent, "this order is %s%s", rule, more))
		}
	}
	if len(o.grid) > 0 {
		o.facts.gridOfDemand, o.facts.inGrid = b, o.listed
	}
	return nil
}
