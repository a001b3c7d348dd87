package instancefile

import (
	"regexp"
	"strings"

	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
)

var bracketedTime = regexp.MustCompile(`(?i)[(\[]\s*(?:in )?(h|hrs?|hours?|mins?|minutes?|s|secs?|seconds?|d|days?)\s*(?:[)\]/.]|per )`)

// timeUnit returns the first letter of the unit of time in a heading's brackets, or nothing.
func timeUnit(heading string) string {
	if match := bracketedTime.FindStringSubmatch(heading); match != nil {
		return strings.ToLower(match[1][:1])
	}
	return ""
}

// agreeOnUnit refuses a heading whose unit of time is not that of an earlier one.
func (r *tableReader) agreeOnUnit(frame *sheet.Frame, row sheet.Row, column int) error {
	switch heading := row.At(column).Text; {
	case timeUnit(heading) == "":
	case r.timed == "":
		r.timed = heading
	case timeUnit(heading) != timeUnit(r.timed):
		return frame.Errorf(row, column, "%s has another unit than %s; units are not converted, so give all times in one", input.Excerpt(heading), input.Excerpt(r.timed))
	}
	return nil
}
