package calendar

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/relaxfix/relaxfix/internal/base/suggest"
	"github.com/relaxfix/relaxfix/internal/format/input"
)

// A Place is where a label lies.
type Place struct {
	Period int
	// Before and After are set for one outside the horizon; both, if a week's number leaves it open which.
	Before, After bool
	Inside        bool // it is a date that is not the period's own
}

// lookup is what a horizon has learnt from the labels that it was asked about.
type lookup struct {
	ways     [2]bool // ruled out: day first, month first
	anchor   int     // the year of the first period, where the horizon itself has none
	found    map[string]Place
	observed map[string]bool
}

func fold(label string) string { return strings.ToLower(strings.Join(strings.Fields(label), "")) }

func (h *Horizon) index() {
	h.exact, h.found, h.observed = map[string]int{}, map[string]Place{}, map[string]bool{}
	for _, spell := range []func(string) string{fold, strings.Clone} {
		for t, label := range h.Labels {
			h.exact[spell(label)] = t
		}
	}
}

// Observe takes every label before any is looked for, since one date such as 17/04/2026 shows how to read the others.
func (h *Horizon) Observe(label Label) {
	if _, own := h.exact[label.Text]; own || len(label.Text) < len("1/1/26") || label.IsDate {
		return
	}
	if _, seen := h.observed[label.Text]; !seen {
		r := read(label)
		for way, day := range r.dates {
			h.ways[way] = h.ways[way] || r.form == dated && day.IsZero()
		}
		h.observed[label.Text] = true
	}
}

// Index returns the period that a label is another spelling of.
func (h *Horizon) Index(label Label) (int, error) {
	place, err := h.Find(label)
	if err == nil && (place.Before || place.After) {
		err = h.Unknown(label.Text)
	}
	return place.Period, err
}

// Unknown is the error for a label that names no period.
func (h *Horizon) Unknown(label string) error {
	if label == "" {
		return errors.New("the row names no period")
	}
	hint := ""
	if readText(label).form == text && !wholeNumber.MatchString(label) {
		hint = suggest.Hint(label, h.Labels)
	}
	return fmt.Errorf("%s is not one of the periods, which are %s to %s%s", input.Excerpt(label), h.Labels[0], h.Labels[len(h.Labels)-1], hint)
}

// Find returns where a label lies.
func (h *Horizon) Find(label Label) (place Place, err error) {
	key := label.Text
	if label.IsDate && label.Number != nil { // its text may show only a part of it
		key = fmt.Sprint("\x00", *label.Number)
	} else if t, own := h.exact[key]; own {
		return Place{Period: t}, nil
	}
	place, known := h.found[key]
	if !known {
		if place, err = h.find(label); err == nil {
			h.found[key] = place
		}
	}
	return place, err
}

func (h *Horizon) find(label Label) (Place, error) {
	r := read(label)
	if t, own := h.exact[fold(label.Text)]; own && (h.form == text || !label.IsDate) {
		return Place{Period: t}, nil
	}
	if t := slices.Index(h.readings, r); t >= 0 && r.form != text {
		return Place{Period: t}, nil
	}
	var place Place
	var found bool
	switch {
	case h.form == text, h.form == yearless:
	case r.form == numbered:
		place, found = h.findNumber(r)
	case r.form == dated:
		return h.findEitherDate(label.Text, r)
	}
	if !found {
		return place, h.Unknown(label.Text)
	}
	return place, nil
}

func (h *Horizon) findEitherDate(label string, r reading) (Place, error) {
	var places []Place
	for way, day := range r.dates {
		if day.IsZero() || h.ways[way] && !r.dates[1-way].Equal(day) {
			continue
		}
		place, err := h.findDate(label, day)
		if err != nil {
			return place, err
		}
		places = append(places, place)
	}
	if len(places) == 0 || len(places) == 2 && places[0] != places[1] {
		return Place{}, fmt.Errorf("%s may have the day or the month first; write dates as 2026-04-30", input.Excerpt(label))
	}
	return places[0], nil
}

// numberOf returns a day's year and number among weeks, months or quarters.
func numberOf(day time.Time, length string) reading {
	r := reading{form: numbered, length: length, year: day.Year(), number: int(day.Month())}
	switch length {
	case Week:
		r.year, r.number = day.ISOWeek()
	case Quarter:
		r.number = (r.number + 2) / 3
	}
	return r
}

func (h *Horizon) findDate(label string, day time.Time) (Place, error) {
	first, last := h.readings[0], h.readings[len(h.readings)-1]
	if h.form == numbered {
		length := h.Length
		if length == "" && first.prefix == "" && max(first.number, last.number) > 12 {
			length = Week
		}
		place, found := h.findNumber(numberOf(day, length))
		if place.Inside = true; !found || length == "" || length == Day {
			return place, fmt.Errorf(`%w; to match dates, head the periods "week" or "month"`, h.Unknown(label))
		}
		return place, nil
	}
	t, own := slices.BinarySearchFunc(h.readings, day, func(r reading, day time.Time) int { return r.dates[0].Compare(day) })
	start := first.dates[0]
	switch {
	case own:
		return Place{Period: t}, nil
	case h.Length == Week && start.Weekday() == time.Friday, (h.Length == Month || h.Length == Quarter) && start.AddDate(0, 0, 1).Day() == 1: // the labels are the ends
		place, _ := h.findNumber(numberOf(day, h.Length))
		place.Inside = true
		return place, nil
	case h.Length == Week && (start.Weekday() == time.Saturday || start.Weekday() == time.Sunday):
		return Place{}, fmt.Errorf("%w; a %s may start or end its week, so label the weeks by their Mondays", h.Unknown(label), start.Weekday())
	case h.Length == Month && start.Day() > 1:
		return Place{}, fmt.Errorf("%w; a day within a month may start a period or stand for its month, so label the months by their names or first days", h.Unknown(label))
	case t == 0:
		return Place{Before: true}, nil
	case t == len(h.readings) && !day.Before(h.end()):
		return Place{After: true}, nil
	}
	return Place{Period: t - 1, Inside: true}, nil
}

// end returns the day after a horizon of dates.
func (h *Horizon) end() time.Time {
	count := len(h.readings)
	last := h.readings[count-1].dates[0]
	switch {
	case h.Length == Month || h.Length == Quarter:
		return last.AddDate(0, monthsOf(last)-monthsOf(h.readings[count-2].dates[0]), 0)
	case h.Length == Day || count == 1:
		return last.AddDate(0, 0, 1)
	}
	return last.AddDate(0, 0, daysBetween(h.readings[count-2].dates[0], last))
}

// numbers returns the periods by number, or nil if they have none of that length.
func (h *Horizon) numbers(r reading) []reading {
	if r.length != "" && h.Length != "" && r.length != h.Length || r.length == Month && h.Length == "" && h.readings[len(h.readings)-1].number > 12 {
		return nil
	}
	if h.form == numbered {
		return h.readings
	}
	if h.Length == "" || h.Length == Day || r.length == "" && (h.Length != Week || r.prefix != "") {
		return nil
	}
	var numbers []reading
	for _, own := range h.readings {
		numbers = append(numbers, numberOf(own.dates[0], h.Length))
	}
	return numbers
}

func (h *Horizon) findNumber(r reading) (Place, bool) {
	numbers := h.numbers(r)
	if numbers == nil || r.prefix != "" && numbers[0].prefix != "" && r.prefix != numbers[0].prefix {
		return Place{}, false
	}
	if r.year == 0 && isYear(r.number/100) && numbers[0].year != 0 {
		r.year, r.number = r.number/100, r.number%100
	}
	var matches []int
	for t, own := range numbers {
		if own.number == r.number && (own.year == r.year || own.year == 0 || r.year == 0) {
			matches = append(matches, t)
		}
	}
	first, last := numbers[0], numbers[len(numbers)-1]
	switch {
	case len(matches) == 1 && first.year == 0 && r.year != 0: // the same week of two years is not one period
		year := r.year
		if r.number < first.number {
			year--
		}
		h.anchor = cmp.Or(h.anchor, year)
		return Place{Period: matches[0]}, year == h.anchor
	case len(matches) > 0:
		return Place{Period: matches[0]}, len(matches) == 1
	case r.year != 0 && first.year != 0:
		place := Place{Before: r.year*100+r.number < first.year*100+first.number, After: r.year*100+r.number > last.year*100+last.number}
		return place, place.Before || place.After
	}
	return outside(r.number, first.number, last.number, cmp.Or(h.Length, r.length))
}

// outside places a number that no period has. Where numbers start again each year, it must be nearer to the end that it lies beyond.
func outside(number, first, last int, length string) (Place, bool) {
	cycle := map[string]int{Week: lastWeek - 1, Month: 12, Quarter: 4}[length]
	if first > last {
		cycle = max(cycle, first)
	}
	place := Place{Before: number < first, After: number > last}
	if cycle == 0 || last > lastWeek {
		return place, place.Before || place.After
	}
	if number < 1 || number > cycle+1 || !place.Before && !place.After {
		return place, false
	}
	ahead, behind := (number-last+cycle)%cycle, (first-number+cycle)%cycle
	switch {
	case first > last:
		return Place{Before: behind <= 2*ahead, After: ahead <= 2*behind}, true
	case place.Before:
		place.After = ahead < behind
	default:
		place.Before = behind < ahead
	}
	return place, true
}
