package process

import (
	"regexp"
	"strconv"
	"strings"
)

// logPart is how much is kept of the start of a log, and at least how much of its end.
const logPart = 1 << 20

// A boundedLog keeps the start and the end of what a solver prints, however much that is.
type boundedLog struct {
	head, tail []byte
	dropped    bool
}

func (l *boundedLog) Write(text []byte) (int, error) {
	room := min(len(text), logPart-len(l.head))
	l.head = append(l.head, text[:room]...)
	l.tail = append(l.tail, text[room:]...)
	if len(l.tail) > 2*logPart {
		l.tail, l.dropped = append(l.tail[:0], l.tail[len(l.tail)-logPart:]...), true
	}
	return len(text), nil
}

func (l *boundedLog) String() string {
	if l.dropped {
		return string(l.head) + "\n[part of the log left out]\n" + string(l.tail)
	}
	return string(l.head) + string(l.tail)
}

// LastNumber returns the number in the first group of the pattern's last match, or nil.
func LastNumber(pattern *regexp.Regexp, log string) *float64 {
	matches := pattern.FindAllStringSubmatch(log, -1)
	if matches == nil {
		return nil
	}
	value, err := strconv.ParseFloat(matches[len(matches)-1][1], 64)
	if err != nil {
		return nil
	}
	return &value
}

// LastCount is LastNumber for a whole number.
func LastCount(pattern *regexp.Regexp, log string) *int64 {
	if value := LastNumber(pattern, log); value != nil {
		return new(int64(*value))
	}
	return nil
}

func withoutLines(log string, private *regexp.Regexp) string {
	if private == nil {
		return log
	}
	var kept strings.Builder
	for line := range strings.Lines(log) {
		if private.MatchString(line) {
			line = "[a line about the licence is left out]\n"
		}
		kept.WriteString(line)
	}
	return kept.String()
}
