package tables

import (
	"cmp"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/format/calendar"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/vocabulary"
)

var (
	workingTimes = []string{"second", "minute", "hour", "shift", "day"}
	spans        = []string{"hour", "shift", calendar.Day, calendar.Week, calendar.Month, calendar.Quarter, "year"}
	measures     = []string{"piece", "kg", "tonne", "litre", "box", "pallet"}
)

func among(units, wanted []string) string {
	return cmp.Or(append(slices.DeleteFunc(slices.Clone(units), func(unit string) bool { return !slices.Contains(wanted, unit) }), "")...)
}

// scaleOf returns what a heading multiplies its numbers by, such as "thousands".
func scaleOf(units []string) string {
	scales := slices.DeleteFunc(slices.Clone(units), func(unit string) bool {
		return unit[0] != '1' && !slices.Contains([]string{"cents", "thousands", "millions"}, unit)
	})
	return cmp.Or(strings.Join(scales, " "), "1")
}

// An agreement is one respect in which the headings that state something must state the same.
type agreement struct {
	what          string
	unit, heading string
}

// checkUnits refuses headings whose units do not fit each other or the periods. Nothing is converted.
func (r *reader) checkUnits() error {
	agreements := map[string]*agreement{}
	if r.periods.Length != "" {
		agreements["span"] = &agreement{unit: r.periods.Length}
	}
	for _, b := range r.blocks {
		for _, c := range b.values {
			if c.forced || b.kind == componentsKind {
				continue
			}
			heading := cmp.Or(c.stated, c.text)
			fail := func(cause string) error {
				return b.errorAt(c, "%s %s. To take its numbers as they are, give %s", input.Excerpt(heading), cause, columnFlag(c.meaning, heading))
			}
			if slices.Contains(c.Units, "percent") {
				return fail("is a percentage; give the amount itself")
			}
			if c.meaning == unitTime && among(c.Per, workingTimes) != "" {
				return fail("is a speed; give the time for one unit")
			}
			for _, own := range c.statements() {
				switch first := agreements[own.what]; {
				case own.unit == "":
				case first == nil && own.what == "span" && own.unit == "year":
					return fail("is for a year; give it for one period")
				case first == nil:
					own.heading = heading
					agreements[own.what] = &own
				case first.unit != own.unit && first.heading == "":
					return fail("counts in " + own.unit + "s, and a period is a " + first.unit + "; give it for periods")
				case first.unit != own.unit:
					return fail("has another unit than " + input.Excerpt(first.heading) + "; units are not converted, so give them in one")
				}
			}
		}
	}
	if span := agreements["span"]; span != nil && span.heading != "" {
		r.Warnf("%s: nothing says how long a period is, so it counts as the %s of %s", r.place, span.unit, input.Excerpt(span.heading))
	}
	return nil
}

// statements returns what a heading says in each respect. A heading without a scale says that it has none.
func (c *column) statements() (said []agreement) {
	say := func(what, unit string) { said = append(said, agreement{what: what, unit: unit}) }
	// In "unit time per piece" and "cost per unit", a piece is any unit.
	measure := func(units []string) string { return among(units, measures[1:]) }
	switch meaning := c.meaning; {
	case is(meaning, money):
		say("currency", dollars(among(c.Units, vocabulary.Currencies())))
		say("money", scaleOf(c.Units))
	case meaning == leadTime:
		say("span", among(c.Units, append(workingTimes, spans...)))
	case is(meaning, timed):
		say("time", among(c.Units, workingTimes))
		if say("time scale", scaleOf(c.Units)); meaning == capacity && among(c.Units, measures) != "" {
			say("time", "pieces")
		}
	case is(meaning, counted):
		say("measure", among(c.Units, measures))
		say("quantity", scaleOf(c.Units))
		if meaning != quantity && among(c.Units, spans) != "" { // a stock in days of cover
			say("quantity", "time")
		}
	}
	if is(c.meaning, perUnit) {
		say("measure", measure(c.Per))
		say("quantity", scaleOf(c.Per))
	}
	if c.meaning == overtimeCost {
		say("time", among(c.Per, workingTimes))
	}
	if is(c.meaning, perPeriod) {
		rate := among(c.Per, spans)
		if !is(c.meaning, timed) || among(c.Units, workingTimes[:3]) != "" { // "annual holding cost", "weekly hours"
			rate = cmp.Or(rate, among(c.Units, spans[2:]))
		}
		say("span", cmp.Or(rate, among(c.Units, spans[3:])))
	}
	return said
}

// dollars takes a sign that many currencies share for the same as each of those.
func dollars(currency string) string {
	if currency == "USD" || currency == "BRL" {
		return "$"
	}
	return currency
}
