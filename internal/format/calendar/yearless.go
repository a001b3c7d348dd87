package calendar

import (
	"slices"
	"time"
)

// leapYear stands in for a year that a label does not give.
const leapYear = 2028

// arrangeYearless looks for a year, and a way to read day and month, under which the days are evenly
// spaced. Without one they stay as listed, unless their months have names.
func (h *Horizon) arrangeYearless() (err error) {
	defer func() { h.form = text }() // nothing says where a full date would lie
	var sure *Horizon
	for way := range 2 {
		for year := leapYear - 2; year <= leapYear; year++ {
			tried := h.inYear(year, way)
			if tried == nil {
				continue
			}
			missing := tried.arrangeDates(func(string) {})
			if tried.Length != "" && missing == nil {
				h.sortAs(tried)
				return nil
			}
			if tried.Length != "" {
				err = missing
			}
			sure = tried
		}
	}
	if sure != nil && !slices.ContainsFunc(h.readings, func(r reading) bool { return !r.dates[0].Equal(r.dates[1]) }) {
		h.sortAs(sure)
	}
	return err
}

// inYear returns the periods as dates that start after the longest break among them, or nil if one is no date.
func (h *Horizon) inYear(year, way int) *Horizon {
	days := make([]time.Time, len(h.readings))
	for t, r := range h.readings {
		days[t] = r.dates[way]
	}
	slices.SortFunc(days, time.Time.Compare)
	start, longest := h.readings[0].dates[way], 0
	for t, day := range days {
		const shortest = 45 // more than a month, so that a whole year starts as it is listed
		if step := (day.YearDay() - days[(t+len(days)-1)%len(days)].YearDay() + 366) % 366; step > max(longest, shortest) {
			start, longest = day, step
		}
	}
	tried := &Horizon{Labels: slices.Clone(h.Labels)}
	for _, r := range h.readings {
		day, own := r.dates[way], year
		if day.Before(start) {
			own++
		}
		if tried.readings = append(tried.readings, onDay(date(own, int(day.Month()), day.Day()))); day.IsZero() || tried.readings[len(tried.readings)-1].form == text {
			return nil
		}
	}
	return tried
}

func (h *Horizon) sortAs(other *Horizon) {
	readings := map[string]reading{}
	for t, label := range h.Labels {
		readings[label] = h.readings[t]
	}
	for t, label := range other.Labels {
		h.Labels[t], h.readings[t] = label, readings[label]
	}
}
