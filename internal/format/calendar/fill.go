package calendar

import (
	"errors"
	"slices"
	"strconv"
)

// Spanning returns a horizon for labels that only orders have: all periods from the first to the last, where they are plain numbers.
func Spanning(labels []Label, length string, most int, warn func(string)) (*Horizon, error) {
	if len(labels) == 0 {
		return nil, errors.New("nothing names the periods; list them in a table \"periods\"")
	}
	h := AsListed(labels)
	if h.form != numbered || slices.ContainsFunc(h.readings, func(r reading) bool { return r.length != "" || r.prefix != "" || r.year != 0 }) {
		return Arrange(labels, length, warn)
	}
	byNumber := func(a, b reading) int { return a.number - b.number }
	first, last := slices.MinFunc(h.readings, byNumber).number, slices.MaxFunc(h.readings, byNumber).number
	has := func(least, most int) bool {
		return slices.ContainsFunc(h.readings, func(r reading) bool { return r.number >= least && r.number <= most })
	}
	if mayTurn := first <= 10 && last >= 45 && last <= lastWeek && !has(16, 39); mayTurn || last-first >= most {
		return Arrange(labels, length, warn)
	}
	labels = nil
	for number := first; number <= last; number++ {
		labels = append(labels, Label{Text: strconv.Itoa(number)})
	}
	return Arrange(labels, length, warn)
}
