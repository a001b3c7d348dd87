// Package number prints numbers for people and removes the noise of floating point.
package number

import (
	"math"
	"strconv"
	"strings"
)

const (
	tidyGrid      = 1e6   // Tidy looks for a value with at most six decimals
	relativeNoise = 1e-11 // what summing and solving can add to a value, relative to it
	absoluteNoise = 1e-10 // the same for a value that should be 0
)

// Tidy returns the nearest value with at most six decimals if only noise separates the two,
// so that 13.999999999999998 becomes 14. Any other value is returned as it is.
func Tidy(value float64) float64 {
	rounded := math.Round(value*tidyGrid) / tidyGrid
	if math.Abs(rounded-value) > max(absoluteNoise, relativeNoise*math.Abs(value)) {
		return value
	}
	if rounded == 0 {
		return 0 // never -0
	}
	return rounded
}

// Exact returns the shortest text that reads back as the same value, without an exponent.
func Exact(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// Rounded prints at most the given number of decimals, and no trailing zeros.
func Rounded(value float64, decimals int) string {
	text := strconv.FormatFloat(value, 'f', decimals, 64)
	if decimals > 0 {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	if text == "-0" {
		return "0"
	}
	return text
}

// Cost prints a cost or a bound, or "-" for one that is unknown.
func Cost(value *float64) string {
	if value == nil {
		return "-"
	}
	return Rounded(*value, 4)
}

// Percent prints a ratio as a percentage, or "-" for one that is unknown.
func Percent(ratio *float64) string {
	if ratio == nil {
		return "-"
	}
	return Rounded(100**ratio, 4) + "%"
}

// Seconds prints a duration in seconds.
func Seconds(seconds float64) string { return strconv.FormatFloat(seconds, 'f', 2, 64) }

// Count prints a count with its noun, which takes an s unless the count is 1.
func Count(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return strconv.Itoa(count) + " " + noun
}

// Whole prints a count, or "-" for one that is unknown.
func Whole(count *int64) string {
	if count == nil {
		return "-"
	}
	return strconv.FormatInt(*count, 10)
}

// Fixed prints exactly this many decimals, or "-" for a value that is unknown.
func Fixed(value *float64, decimals int) string {
	if value == nil {
		return "-"
	}
	text := strconv.FormatFloat(*value, 'f', decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

// Signed returns a cost as the objective that it stands for: negated if that is maximised, and never -0.
func Signed(cost float64, maximize bool) float64 {
	if maximize {
		return 0 - cost
	}
	return cost
}
