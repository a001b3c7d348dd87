// Package calendar reads the labels of periods: it puts them in order, notices one that is missing,
// and finds the period that another spelling, or a date, belongs to.
package calendar

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/relaxfix/relaxfix/internal/format/vocabulary"
)

// A Label is a cell that names a period.
type Label struct {
	Text   string
	Number *float64 // what a workbook stores, if it is a number
	IsDate bool     // that number counts days
}

// The lengths of a period. Plain numbers have none.
const (
	Day     = "day"
	Week    = "week"
	Month   = "month"
	Quarter = "quarter"
)

type form int

const (
	text     form = iota
	numbered      // 14, W14, 2026-W14, Apr, Apr 2026
	dated
	yearless // 5-Jan, 05/01
)

// A reading is what a label says.
type reading struct {
	form         form
	length       string // of a numbered one; empty if it does not say
	prefix       string // the word before a number, if that is not a length
	number, year int    // the year is 0 if it does not say
	// dates has one date, or the day-first and the month-first reading of one such as 03/04/2026. One that is no date is zero.
	dates [2]time.Time
}

var (
	wholeNumber = regexp.MustCompile(`^\+?0*(\d{1,9}?)([.,]0{1,2})?$`)
	midnight    = regexp.MustCompile(`[ T]\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AP]M|Z)?$`)
	twoParts    = regexp.MustCompile(`^(?:\pL[\pL/.]* ?)?(?:(\d\d?)/(\d\d?)|(\d\d)\.(\d\d)\.?)$`)
	shortYear   = regexp.MustCompile(`^(?:(\pL+) ?(\d\d?)[/.' ]+([2-9]\d)|(\d)(\pL)([2-9]\d))$`)
	threeParts  = regexp.MustCompile(`^(\d{1,4})([-/.]) ?(\d{1,2})[-/.] ?(\d{2,4}|\d)\.?$`)
)

const firstYear, lastYear = 1954, 2117

func isYear(number int) bool { return number >= firstYear && number <= lastYear }

func date(year, month, day int) time.Time {
	if year < 100 {
		year += 2000
	}
	if found := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC); isYear(year) && int(found.Month()) == month && found.Day() == day {
		return found
	}
	return time.Time{}
}

func dates(dayFirst, monthFirst time.Time) reading {
	if dayFirst.IsZero() && monthFirst.IsZero() {
		return reading{}
	}
	return reading{form: dated, dates: [2]time.Time{dayFirst, monthFirst}}
}

func onDay(day time.Time) reading { return dates(day, day) }

func read(label Label) reading {
	if value := label.Number; value != nil && label.IsDate && math.Abs(*value) < 1e6 {
		if day := time.Date(1899, 12, 30+int(*value), 0, 0, 0, 0, time.UTC); isYear(day.Year()) {
			return onDay(day)
		}
	}
	if match := wholeNumber.FindStringSubmatch(label.Text); match != nil {
		number, _ := strconv.Atoi(match[1]) // the pattern has only digits
		return reading{form: numbered, number: number}
	}
	if r := readText(label.Text); r.form != text {
		return r
	}
	value := label.Number
	if parsed, err := strconv.ParseFloat(label.Text, 64); value == nil && err == nil && strings.ContainsAny(label.Text, "eE") {
		value = &parsed
	}
	if value != nil && *value == math.Trunc(*value) && *value >= 0 && *value < 1e9 {
		return reading{form: numbered, number: int(*value)}
	}
	return reading{}
}

func readText(label string) reading {
	const longest = 40
	if len(label) > longest {
		return reading{}
	}
	label = midnight.ReplaceAllString(label, "")
	if match := threeParts.FindStringSubmatch(label); match != nil {
		a, _ := strconv.Atoi(match[1]) // the pattern has only digits
		b, _ := strconv.Atoi(match[3])
		c, _ := strconv.Atoi(match[4])
		switch {
		case isYear(a):
			return onDay(date(a, b, c))
		case len(match[4]) == 1:
			return reading{}
		case match[2] == ".":
			return onDay(date(c, b, a))
		}
		return dates(date(c, b, a), date(c, a, b))
	}
	if r := readShort(label); r.form != text {
		return r
	}
	var numbers []int
	var words []string
	for _, word := range vocabulary.Words(label) {
		if number, err := strconv.Atoi(word); err == nil {
			numbers = append(numbers, number)
		} else if word != "/" && word != "de" {
			words = append(words, word)
		}
	}
	if strings.ContainsAny(label, "=+%") || strings.HasPrefix(label, "-") || len(words) == 0 && strings.ContainsAny(label, ",") {
		return reading{}
	}
	if k := slices.IndexFunc(words, func(word string) bool { return vocabulary.Month(word) > 0 }); k >= 0 && (len(words) == 1 || len(words) == 2 && len(numbers) == 2) {
		return readMonth(vocabulary.Month(words[k]), numbers, label)
	}
	return readNumbered(strings.Join(words, " "), numbers)
}

// readShort reads a year of two digits, as in KW01/26 or 1Q26, and a day without a year.
func readShort(label string) reading {
	whole := func(digits string) int {
		number, _ := strconv.Atoi(digits) // the patterns have only digits
		return number
	}
	if match := shortYear.FindStringSubmatch(label); match != nil {
		length := vocabulary.PeriodLength(match[1] + match[5])
		if strings.EqualFold(match[5], "t") { // trimestre; before a number, T is any period
			length = Quarter
		}
		if length != "" {
			return reading{form: numbered, length: length, number: whole(match[2] + match[4]), year: 2000 + whole(match[3]+match[6])}
		}
	}
	if match := twoParts.FindStringSubmatch(label); match != nil {
		a, b := whole(match[1]+match[3]), whole(match[2]+match[4])
		return inAnyYear(date(leapYear, b, a), date(leapYear, a, b))
	}
	return reading{}
}

func inAnyYear(dayFirst, monthFirst time.Time) reading {
	r := dates(dayFirst, monthFirst)
	if r.form == dated {
		r.form = yearless
	}
	return r
}

// readMonth takes "Jan 27" for a year if a dash or an apostrophe joins them; otherwise it could be a day.
func readMonth(month int, numbers []int, label string) reading {
	r := reading{form: numbered, length: Month, number: month}
	switch {
	case len(numbers) == 0:
		return r
	case len(numbers) == 1 && isYear(numbers[0]):
		r.year = numbers[0]
		return r
	case len(numbers) == 1 && numbers[0] < 100 && label[0] > '9' && strings.ContainsAny(label, "-'/"):
		r.year = 2000 + numbers[0]
		return r
	case len(numbers) == 1:
		return inAnyYear(date(leapYear, month, numbers[0]), date(leapYear, month, numbers[0]))
	case len(numbers) == 2 && isYear(numbers[0]):
		return onDay(date(numbers[0], month, numbers[1]))
	case len(numbers) == 2:
		return onDay(date(numbers[1], month, numbers[0]))
	}
	return reading{}
}

func readNumbered(word string, numbers []int) reading {
	const lastWeek = 53
	r := reading{form: numbered, length: vocabulary.PeriodLength(word)}
	if r.length == "" {
		r.prefix = word
	}
	switch {
	case len(numbers) == 1 && word != "":
		r.number = numbers[0]
		return r
	case len(numbers) != 2:
		return reading{}
	case isYear(numbers[0]):
		r.year, r.number = numbers[0], numbers[1]
	case isYear(numbers[1]):
		r.number, r.year = numbers[0], numbers[1]
	}
	if r.number < 1 || r.number > lastWeek {
		return reading{}
	}
	return r
}

// Prefixed starts the family of numbers behind a word that is no length, as in P1.
const Prefixed = "number after "

// Family returns a text that is the same for labels of one kind, such as all weeks, and empty for what does not look like a period.
func Family(label Label) string {
	switch r := read(label); {
	case r.form == dated:
		return "date"
	case r.form == yearless:
		return "day and month"
	case r.form == text && vocabulary.IsWeekday(label.Text):
		return "weekday"
	case r.form == text:
		return ""
	case r.length != "":
		return r.length
	case r.prefix != "":
		return Prefixed + r.prefix
	case r.year != 0:
		return "number and year"
	}
	return "number"
}

// Follows reports whether a label could be the period after another, as numbers in a row of data seldom do.
func Follows(before, label Label) bool {
	family := Family(label)
	if family == "" || family != Family(before) {
		return false
	}
	return family != "number" && read(label) != read(before) || read(label).number == read(before).number+1
}
