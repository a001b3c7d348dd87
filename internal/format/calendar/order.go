package calendar

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/relaxfix/relaxfix/internal/format/input"
)

const (
	lastWeek = 53
	advice   = "with capacity 0 if nothing can be made then"
)

// A Horizon is the periods of an instance, in order.
type Horizon struct {
	Labels []string
	Length string // of a period; empty if nothing says

	readings []reading // in one form, if the labels have one
	form     form
	exact    map[string]int
	lookup
}

// AsListed takes labels that are in order already.
func AsListed(labels []Label) *Horizon {
	h := &Horizon{}
	for _, label := range labels {
		h.Labels, h.readings = append(h.Labels, label.Text), append(h.readings, read(label))
	}
	h.settleForm()
	h.index()
	return h
}

// A Twice is the error for a period that is listed twice, at this place in the list.
type Twice struct {
	error
	At int
}

// Arrange puts periods in their own order, where they have one, and refuses a gap among them. Length is what their heading says, if anything.
func Arrange(labels []Label, length string, warn func(string)) (*Horizon, error) {
	h := AsListed(labels)
	seen := map[any]bool{}
	for t, r := range h.readings {
		var key any = r
		if r.form == text {
			key = fold(h.Labels[t])
		}
		if seen[key] {
			return nil, Twice{fmt.Errorf("period %s is listed twice", input.Excerpt(h.Labels[t])), t}
		}
		seen[key] = true
	}
	listed := slices.Clone(h.Labels)
	var err error
	switch h.form {
	case numbered:
		h.Length = cmp.Or(h.Length, length)
		err = h.arrangeNumbers()
	case dated:
		err = h.arrangeDates(warn)
	case yearless:
		h.Length, err = length, h.arrangeYearless()
	default:
		if h.Length = length; h.seemShuffled() {
			warn("the periods are taken as listed, but seem out of order: " + input.Excerpt(strings.Join(h.Labels, ", ")))
		}
	}
	if h.form != dated && err == nil && !slices.Equal(listed, h.Labels) {
		warn(fmt.Sprintf("the periods are not listed in order; they were sorted, from %s to %s", h.Labels[0], h.Labels[len(listed)-1]))
	}
	h.index()
	return h, err
}

func (h *Horizon) settleForm() {
	if len(h.readings) == 0 {
		return
	}
	first := h.readings[0]
	if slices.ContainsFunc(h.readings, func(r reading) bool {
		return r.form != first.form || r.prefix != first.prefix || (r.year == 0) != (first.year == 0) || r.length != "" && first.length != "" && r.length != first.length
	}) {
		return
	}
	for _, r := range h.readings {
		h.Length = cmp.Or(h.Length, r.length)
	}
	if h.form = first.form; h.form == dated {
		h.settleDates()
	}
}

// settleDates takes the one reading of day and month under which all are dates, or else the one under which they are evenly spaced.
func (h *Horizon) settleDates() {
	var possible, even []int
	for way := range 2 {
		days := make([]time.Time, len(h.readings))
		for t, r := range h.readings {
			days[t] = r.dates[way]
		}
		if slices.SortFunc(days, time.Time.Compare); !days[0].IsZero() {
			if possible = append(possible, way); lengthOf(days) != "" {
				even = append(even, way)
			}
		}
	}
	if !slices.ContainsFunc(h.readings, func(r reading) bool { return !r.dates[0].Equal(r.dates[1]) }) {
		return
	}
	if len(possible) > 1 {
		possible = even
	}
	if len(possible) != 1 {
		h.form = text
		return
	}
	for t := range h.readings {
		h.readings[t] = onDay(h.readings[t].dates[possible[0]])
	}
	h.ways[1-possible[0]] = true
}

func daysBetween(from, to time.Time) int { return int(to.Sub(from).Hours() / 24) }

func monthsOf(day time.Time) int { return 12*day.Year() + int(day.Month()) }

// lengthOf returns the shortest step of sorted days, if every step is a whole number of those.
func lengthOf(days []time.Time) string {
	const week, longestWeekend = 7, 4
	daily, weekly, monthly, least, leastMonths := true, true, true, 1<<30, 1<<30
	isLast := func(day time.Time) bool { return day.AddDate(0, 0, 1).Day() == 1 }
	for t := 1; t < len(days); t++ {
		step := daysBetween(days[t-1], days[t])
		least, leastMonths = min(least, step), min(leastMonths, monthsOf(days[t])-monthsOf(days[t-1]))
		daily, weekly = daily && step <= longestWeekend, weekly && step%week == 0
		monthly = monthly && (days[t].Day() == days[t-1].Day() || isLast(days[t]) && isLast(days[t-1]))
	}
	switch {
	case weekly && least == week:
		return Week
	case monthly && leastMonths == 1:
		return Month
	case monthly && leastMonths == 3:
		return Quarter
	case daily && least == 1:
		return Day
	}
	return ""
}

func (h *Horizon) sortBy(key func(reading) int) {
	order := make([]int, len(h.Labels))
	for t := range order {
		order[t] = t
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(key(h.readings[a]), key(h.readings[b])) })
	labels, readings := slices.Clone(h.Labels), slices.Clone(h.readings)
	for t, from := range order {
		h.Labels[t], h.readings[t] = labels[from], readings[from]
	}
}

func (h *Horizon) missing(t int) error {
	return fmt.Errorf("a period is missing between %s and %s; list it, %s", h.Labels[t-1], h.Labels[t], advice)
}

func (h *Horizon) arrangeDates(warn func(string)) error {
	h.sortBy(func(r reading) int { return int(r.dates[0].Unix()) })
	var days []time.Time
	for _, r := range h.readings {
		days = append(days, r.dates[0])
	}
	h.Length = lengthOf(days)
	for t := 1; t < len(days); t++ {
		switch step, months := daysBetween(days[t-1], days[t]), monthsOf(days[t])-monthsOf(days[t-1]); {
		case h.Length == Week && step > 7, h.Length == Month && months > 1, h.Length == Quarter && months > 3:
			return h.missing(t)
		case h.Length == "" && t > 1 && step > 2*daysBetween(days[t-2], days[t-1])-2 && step > 3:
			warn(fmt.Sprintf("the step from %s to %s is longer than the one before; it counts as one period all the same", h.Labels[t-1], h.Labels[t]))
			return nil
		}
	}
	return nil
}

// endsYear reports whether a number can be the last of its year.
func (h *Horizon) endsYear(r reading) bool {
	if h.Length == Week && r.year != 0 {
		_, weeks := date(r.year, 12, 28).ISOWeek()
		return r.number >= weeks
	}
	lasts := map[string][]int{Week: {lastWeek - 1, lastWeek}, Month: {12}, Quarter: {4}, "": {12, 13, lastWeek - 1, lastWeek}}
	return slices.Contains(lasts[h.Length], r.number)
}

func (h *Horizon) isNext(before, r reading) bool {
	return r.year == before.year && r.number == before.number+1 || r.number == 1 && h.endsYear(before) && (r.year == 0 || r.year == before.year+1)
}

func (h *Horizon) firstBreak() int {
	for t := 1; t < len(h.readings); t++ {
		if !h.isNext(h.readings[t-1], h.readings[t]) {
			return t
		}
	}
	return 0
}

func (h *Horizon) arrangeNumbers() error {
	const yearAndNumber = 100 // as in 202614
	if !slices.ContainsFunc(h.readings, func(r reading) bool {
		return r.year != 0 || !isYear(r.number/yearAndNumber) || r.number%yearAndNumber < 1 || r.number%yearAndNumber > lastWeek
	}) {
		for t := range h.readings {
			r := &h.readings[t]
			r.year, r.number = r.number/yearAndNumber, r.number%yearAndNumber
		}
	}
	if h.firstBreak() == 0 {
		return nil
	}
	ordinal := func(r reading) int { return r.year*yearAndNumber + r.number }
	wasSorted := slices.IsSortedFunc(h.readings, func(a, b reading) int { return ordinal(a) - ordinal(b) })
	h.sortBy(ordinal)
	gap, last := h.firstBreak(), h.readings[len(h.readings)-1]
	if gap == 0 || h.hasEvenSteps() {
		return nil
	}
	if last.year == 0 && h.Length != "" && h.isNext(last, h.readings[0]) { // the year turns among them
		start := h.readings[gap].number
		if h.sortBy(func(r reading) int { return (r.number - start + yearAndNumber) % yearAndNumber }); h.firstBreak() == 0 {
			return nil
		}
		return h.missing(h.firstBreak())
	}
	if before := h.readings[gap-1]; !wasSorted && last.year == 0 && last.number <= lastWeek {
		return errors.New("the periods are neither in order nor complete; if the year turns, list every week or month across it, " + advice)
	} else if h.Labels[gap-1] == fmt.Sprint(before.number) {
		return fmt.Errorf("period %d is missing between %s and %s; list it, %s", before.number+1, h.Labels[gap-1], h.Labels[gap], advice)
	}
	return h.missing(gap)
}

// hasEvenSteps lets days 7, 14, 21 pass, and plain numbers of which no two are neighbours.
func (h *Horizon) hasEvenSteps() bool {
	step, even, apart := h.readings[1].number-h.readings[0].number, len(h.readings) > 2, h.Length == ""
	for t := 1; t < len(h.readings); t++ {
		own := h.readings[t].number - h.readings[t-1].number
		even, apart = even && own == step && h.readings[t].year == h.readings[0].year, apart && own > 1
	}
	return even || apart
}

// seemShuffled reports dates that go backwards however they are read.
func (h *Horizon) seemShuffled() bool {
	if slices.ContainsFunc(h.readings, func(r reading) bool { return r.form != dated }) {
		return false
	}
	ascends := func(way int) bool {
		return slices.IsSortedFunc(h.readings, func(a, b reading) int { return a.dates[way].Compare(b.dates[way]) })
	}
	return !ascends(0) && !ascends(1)
}
