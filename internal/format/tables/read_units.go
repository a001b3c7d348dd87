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
	clockTimes   = []string{"millisecond", "second", "minute", "hour"}
	workingTimes = append(clockTimes[:4:4], "shift", "day")
	spans        = []string{"hour", "shift", calendar.Day, calendar.Week, calendar.Month, calendar.Quarter, "year"}
	packs        = []string{"box", "pallet", "batch", "dozen"}
	measures     = append([]string{"piece", "kg", "tonne", "gram", "pound", "litre", "millilitre", "hectolitre", "metre", "kilometre"}, packs...)
)

func among(units, wanted []string) string {
	if k := slices.IndexFunc(units, func(unit string) bool { return slices.Contains(wanted, unit) }); k >= 0 {
		return units[k]
	}
	return ""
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
	fail          func(cause string) error
}

// checkUnits refuses headings whose units do not fit each other or the periods. Nothing is converted.
func (r *reader) checkUnits() error {
	agreements := map[string]*agreement{}
	if r.periods.Length != "" {
		agreements["span"] = &agreement{unit: r.periods.Length}
	}
	demandIsMeasured := false
	for _, b := range r.blocks {
		for _, c := range b.values {
			heading := cmp.Or(c.stated, c.text)
			fail := func(cause string) error {
				return b.errorAt(c, "%s %s. To take its numbers as they are, give %s", input.Excerpt(heading), cause, columnFlag(c.meaning, heading))
			}
			if c.forced {
				continue
			}
			if err := b.adoptUnitsOfCells(c); err != nil {
				return err
			}
			if cause := r.misfit(b, c); cause != "" {
				return fail(cause)
			}
			if c.Unknown != nil && !is(c.meaning, worded) {
				r.warnOnce(place{b, b.Header, c.index}, heading, "what "+input.Excerpt(heading)+" has in brackets is not understood, so its numbers are taken as they are")
			}
			if b.kind == componentsKind {
				continue
			}
			demandIsMeasured = demandIsMeasured || b.keys[unit] != nil || c.meaning == quantity && among(c.Units, measures) != ""
			for _, own := range c.statements() {
				own.heading, own.fail = heading, fail
				if err := own.join(agreements); err != nil {
					return err
				}
			}
		}
	}
	if measure := agreements["measure"]; measure != nil && slices.Contains(packs, measure.unit) && !demandIsMeasured {
		return measure.fail("counts by the " + measure.unit + ", and the demand does not say that it does")
	}
	if span := agreements["span"]; span != nil && span.heading != "" {
		r.Warnf("%s: nothing says how long a period is, so it counts as the %s of %s", r.place, span.unit, input.Excerpt(span.heading))
	}
	return nil
}

func (own agreement) join(agreements map[string]*agreement) error {
	switch first := agreements[own.what]; {
	case own.unit == "":
	case first == nil && own.what == "span" && own.unit == "year":
		return own.fail("is for a year; give it for one period")
	case first == nil:
		agreements[own.what] = &own
	case first.unit == own.unit:
	case first.heading == "":
		return own.fail("counts in " + own.unit + "s, and a period is a " + first.unit + "; give it for periods")
	case own.unit == "1": // the one with a scale is to blame
		return first.fail("has another unit than " + input.Excerpt(own.heading) + "; units are not converted, so give them in one")
	default:
		return own.fail("has another unit than " + input.Excerpt(first.heading) + "; units are not converted, so give them in one")
	}
	return nil
}

// misfit returns why a heading's units cannot be those of its meaning, whatever the other headings say.
func (r *reader) misfit(b *block, c *column) string {
	switch {
	case slices.Contains(c.Units, "percent"):
		return "is a percentage; give the amount itself"
	case slices.Contains(c.Units, "cumulative"):
		return "is cumulative; give each period's own"
	case c.Multiple:
		return "is for several periods or units; give it for one"
	case c.meaning == unitTime && among(c.Per, workingTimes) != "":
		return "is a speed; give the time for one unit"
	case is(c.meaning, money) && !is(c.meaning, perPeriod) && c.meaning != overtimeCost && among(c.Per, workingTimes) != "":
		return "is a rate for time; multiply it by the time taken"
	case c.meaning == overtimeCost && among(c.Per, measures) != "" && r.has(unitTime):
		return "is for a unit made; give it for a unit of time"
	case b.kind == componentsKind && (scaleOf(c.Units) != "1" || scaleOf(c.Per) != "1"):
		return "has a scale; give what one unit of the item takes"
	}
	return ""
}

// statements returns what a heading says in each respect. A heading without a scale says that it has none.
func (c *column) statements() (said []agreement) {
	say := func(what, unit string) { said = append(said, agreement{what: what, unit: unit}) }
	// In "unit time per piece" and "cost per unit", a piece is any unit.
	measure := func(units []string) string { return among(units, measures[1:]) }
	switch meaning := c.meaning; {
	case is(meaning, money):
		say("currency", dollars(among(c.Units, append(vocabulary.Currencies(), "second")))) // SEK is read as that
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
		if !is(c.meaning, timed) || among(c.Units, clockTimes) != "" { // "annual holding cost", "weekly hours"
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
