package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/relaxfix/relaxfix/internal/format/input"
)

const lastWeek = 53

// Arrange puts numbers and dates in their own order, and leaves other labels as listed. So it does
// with week or month numbers that start again at 1. It refuses numbers of which one is missing.
func (p *Periods) Arrange(place string, options input.Options) error {
	numbers := make([]int, len(p.keys))
	dates, whole := true, true
	for t, key := range p.keys {
		var err error
		numbers[t], err = strconv.Atoi(key)
		whole = whole && err == nil
		_, err = time.Parse(time.DateOnly, key)
		dates = dates && err == nil
	}
	switch {
	case whole && turnsTheYear(numbers):
		return nil
	case whole:
		if err := refuseGaps(place, numbers); err != nil {
			return err
		}
	case !dates:
		if seemShuffled(p.Labels) {
			options.Warnf("%s: the periods are taken as listed, but seem out of order: %s", place, input.Excerpt(strings.Join(p.Labels, ", ")))
		}
		return nil
	}
	listed := slices.Clone(p.Labels)
	slices.SortFunc(p.keys, func(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) })
	for t, key := range p.keys {
		p.Labels[t], p.index[key] = listed[p.index[key]], t
	}
	if whole && !slices.Equal(listed, p.Labels) {
		options.Warnf("%s: the periods are not listed in order; they were sorted, from %s to %s", place, p.Labels[0], p.Labels[len(listed)-1])
	}
	return nil
}

// refuseGaps lets even steps pass, as in days 7, 14, 21, and the leap from 202652 to 202701.
func refuseGaps(place string, listed []int) error {
	const leap, yearAndWeek = 40, 100
	const advice = "with capacity 0 if nothing can be made then"
	sorted := slices.Sorted(slices.Values(listed))
	stepsOfOne := slices.ContainsFunc(sorted, func(n int) bool { _, found := slices.BinarySearch(sorted, n+1); return found })
	mayTurn := !slices.IsSorted(listed) && slices.Max(listed) <= lastWeek
	for t := 1; t < len(sorted); t++ {
		before, step := sorted[t-1], sorted[t]-sorted[t-1]
		switch {
		case mayTurn && step != sorted[1]-sorted[0]:
			return input.Errorf(place, "the periods are neither in order nor complete; if the year turns, list every week or month across it, %s", advice)
		case stepsOfOne && step > 1 && (step < leap || before < yearAndWeek):
			return input.Errorf(place, "period %d is missing between %d and %d; list it, %s", before+1, before, sorted[t], advice)
		}
	}
	return nil
}

func turnsTheYear(numbers []int) bool {
	turns := 0
	for t := 1; t < len(numbers); t++ {
		if numbers[t] == 1 && slices.Contains([]int{12, 13, lastWeek - 1, lastWeek}, numbers[t-1]) {
			turns++
		} else if numbers[t] != numbers[t-1]+1 {
			return false
		}
	}
	return turns > 0
}

var (
	// Labels in these layouts are too ambiguous to sort, but show when no reading has them in order.
	looseLayouts = []string{"2/1/2006", "1/2/2006", "2/1/06", "1/2/06", "1/2006", "Jan 2006", "January 2006", "Jan-06", "Jan 06", "Jan", "January"}
	digits       = regexp.MustCompile(`\d+`)
)

// seemShuffled reports months or dates that go backwards, and labels such as W1, W10, W2.
func seemShuffled(labels []string) bool {
	understood := false
	for _, layout := range looseLayouts {
		if fits, ascending := readAs(layout, labels); fits && ascending {
			return false
		} else if fits {
			understood = true
		}
	}
	padded := make([]string, len(labels))
	for t, label := range labels {
		padded[t] = digits.ReplaceAllStringFunc(label, func(run string) string { return strings.Repeat("0", max(0, 9-len(run))) + run })
	}
	return understood || slices.IsSorted(labels) && !slices.IsSorted(padded)
}

func readAs(layout string, labels []string) (fits, ascending bool) {
	const months, longestStep = 12, 6
	var last time.Time
	ascending = true
	for t, label := range labels {
		date, err := time.Parse(layout, label)
		if err != nil {
			return false, false
		}
		if t > 0 && date.Year() == 0 {
			ascending = ascending && (date.Month()-last.Month()+months)%months <= longestStep
		} else if t > 0 {
			ascending = ascending && date.After(last)
		}
		last = date
	}
	return true, ascending
}
