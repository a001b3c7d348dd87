package input

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// A Notation reads numbers as one file writes them. "1,234" is two different numbers in two
// countries, so all of a file's numbers are shown to it first, and it reads such a one only if
// the user or another number has settled the matter.
type Notation struct {
	decimal     byte // '.' or ','; 0 while unknown
	given       bool
	witness     string // the number that settled it
	pointIfOpen bool
}

// NewNotation starts from the user's choice. With pointIfOpen, "1.234" has a decimal point
// unless the file shows otherwise: that holds for formats that programs write.
func NewNotation(options Options, pointIfOpen bool) *Notation {
	decimal := map[string]byte{"point": '.', "comma": ','}[options.Decimal]
	return &Notation{decimal: decimal, given: decimal != 0, pointIfOpen: pointIfOpen}
}

var (
	// Spaces and apostrophes only ever separate thousands.
	withPoint = regexp.MustCompile(`^[+-]?(\d*|[1-9]\d{0,2}([, '’\x{a0}\x{202f}\x{2009}]\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?([eE][+-]?\d+)?$`)
	withComma = regexp.MustCompile(`^[+-]?(\d*|[1-9]\d{0,2}([. '’\x{a0}\x{202f}\x{2009}]\d{3})+)(,\d*)?([eE][+-]?\d+)?$`)
)

// readings says under which decimal marks the text is a number. Plain numbers, which are nearly
// all of them, are told apart without the patterns.
func readings(text string) (point, comma bool) {
	digits, mark := 0, -1
	for k := range len(text) {
		switch c := text[k]; {
		case c >= '0' && c <= '9':
			digits++
		case c == '.' && mark < 0:
			mark = k
		default:
			hasDigit := strings.ContainsAny(text, "0123456789")
			return hasDigit && withPoint.MatchString(text), hasDigit && withComma.MatchString(text)
		}
	}
	thousands := mark >= 1 && mark <= 3 && len(text)-mark == 4 && text[0] != '0'
	return digits > 0, digits > 0 && (mark < 0 || thousands)
}

// IsNumber reports whether a text is a number under either decimal mark.
func IsNumber(text string) bool {
	point, comma := readings(text)
	return point || comma
}

// Observe learns from a text that will be read as a number.
func (n *Notation) Observe(text string) {
	if n.decimal != 0 {
		return
	}
	switch point, comma := readings(text); {
	case point && !comma:
		n.decimal, n.witness = '.', text
	case comma && !point:
		n.decimal, n.witness = ',', text
	}
}

// Settled reports whether the decimal mark is known.
func (n *Notation) Settled() bool { return n.decimal != 0 }

// Adopt takes the mark of a file that was saved the same way, if this one's numbers left it open.
func (n *Notation) Adopt(other *Notation) {
	if !n.Settled() && n.pointIfOpen == other.pointIfOpen {
		n.decimal, n.witness = other.decimal, other.witness
	}
}

// Parse reads a number.
func (n *Notation) Parse(text string) (float64, error) {
	point, comma := readings(text)
	decimal := n.decimal
	switch {
	case !point && !comma:
		return 0, fmt.Errorf("%s is not a number", Excerpt(text))
	case !strings.ContainsAny(text, ".,"), decimal == 0 && n.pointIfOpen && !strings.Contains(text, ","):
		decimal = '.'
	case decimal == 0 && point && comma:
		return 0, fmt.Errorf("%s is ambiguous: its separator may mark decimals or thousands; give --decimal point or --decimal comma", Excerpt(text))
	case decimal == '.' && !point, decimal == ',' && !comma:
		if n.given {
			return 0, fmt.Errorf("%s does not fit the decimal mark that --decimal gives", Excerpt(text))
		}
		return 0, fmt.Errorf("%s has another decimal mark than %s; write them alike", Excerpt(text), Excerpt(n.witness))
	case decimal == 0 && point:
		decimal = '.'
	case decimal == 0:
		decimal = ','
	}
	value, err := strconv.ParseFloat(strings.Map(func(r rune) rune {
		switch {
		case r == rune(decimal):
			return '.'
		case r >= '0' && r <= '9', r == 'e', r == 'E', r == '+', r == '-':
			return r
		}
		return -1
	}, text), 64)
	if err != nil {
		return 0, fmt.Errorf("%s is not a finite number", Excerpt(text))
	}
	if value == 0 {
		return 0, nil // never -0
	}
	return value, nil
}
