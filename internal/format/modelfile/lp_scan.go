package modelfile

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

type tokenKind int

const (
	endOfText tokenKind = iota
	sectionToken
	nameToken
	labelToken // a name and its colon
	numberToken
	signToken
	senseToken // "<", ">" or "="
	otherToken
)

type token struct {
	kind  tokenKind
	text  string
	value float64 // of a number or a sign
	line  int
}

var (
	sectionWord = regexp.MustCompile(`^(?i)(minimi[sz]e|minimum|min|maximi[sz]e|maximum|max|subject\s+to|such\s+that|s\.t\.|st\.?|bounds?|` +
		`general\s+constraints|generals?|gen|integers?|binary|binaries|bin|semi-continuous|semis?|sos|lazy\s+constraints|user\s+cuts|end)(\s|$)`)
	// After a keyword, these show that it is only the name of a row or a column.
	usedAsName = regexp.MustCompile(`^(?i)\s*([:<>=]|free\s*$)`)
)

const delimiters = " \t\f\v+-<>=:[]*^"

// An lpScanner cuts LP text into tokens, one line at a time.
type lpScanner struct {
	*builder
	rest   string
	lineAt int
	queue  []token
}

// peek returns a token ahead without taking it.
func (s *lpScanner) peek(ahead int) token {
	for len(s.queue) <= ahead {
		if s.rest == "" {
			return token{kind: endOfText, text: "the end of the file", line: s.lineAt}
		}
		s.scanLine()
	}
	return s.queue[ahead]
}

func (s *lpScanner) take() token {
	next := s.peek(0)
	if next.kind != endOfText {
		s.queue = s.queue[1:]
	}
	s.line = next.line
	return next
}

func (s *lpScanner) scanLine() {
	var line string
	line, s.rest, _ = strings.Cut(s.rest, "\n")
	s.lineAt++
	defer func(at int) { s.line = at }(s.line)
	if s.line = s.lineAt; len(line) > longestLine {
		s.unportable("over 1000 characters")
	}
	line, _, _ = strings.Cut(line, `\`)
	line = strings.TrimSpace(line)
	if line != "" && line[0] > '9' && !strings.Contains(line[:min(len(line), 8)], "_") {
		if word := sectionWord.FindString(line); word != "" && !usedAsName.MatchString(line[len(word):]) {
			s.queue = append(s.queue, token{kind: sectionToken, text: strings.ToLower(strings.Join(strings.Fields(word), " ")), line: s.lineAt})
			line = line[len(word):]
		}
	}
	for line = strings.TrimSpace(line); line != ""; line = strings.TrimLeft(line, delimiters[:4]) {
		next, length := scanToken(line)
		if line = line[length:]; line != "" && line[0] != ' ' && (next.kind != signToken || line[0] > '9' && !strings.HasPrefix(line, "inf")) {
			s.unportable("terms without spaces between them")
		}
		next.line = s.lineAt
		s.queue = append(s.queue, next)
	}
}

func scanToken(text string) (next token, length int) {
	switch c := text[0]; {
	case c == '+':
		return token{kind: signToken, text: "+", value: 1}, 1
	case c == '-':
		return token{kind: signToken, text: "-", value: -1}, 1
	case c == '<' || c == '>' || c == '=':
		length = len(text) - len(strings.TrimLeft(text, "<>="))
		if sense, known := senses[text[:length]]; known {
			return token{kind: senseToken, text: sense}, length
		}
		return token{kind: otherToken, text: text[:length]}, length
	case strings.IndexByte(delimiters, c) >= 0:
		return token{kind: otherToken, text: text[:1]}, 1
	case c >= '0' && c <= '9' || c == '.':
		length = numberLength(text)
		value, err := strconv.ParseFloat(text[:length], 64)
		if err != nil {
			return token{kind: otherToken, text: text[:length]}, length
		}
		return token{kind: numberToken, text: text[:length], value: value}, length
	}
	if length = strings.IndexAny(text, delimiters); length < 0 {
		length = len(text)
	}
	word := text[:length]
	switch after := strings.TrimLeft(text[length:], " \t"); {
	case strings.HasPrefix(after, ":"):
		return token{kind: labelToken, text: word}, len(text) - len(after) + 1
	case strings.EqualFold(word, "inf") || strings.EqualFold(word, "infinity"):
		return token{kind: numberToken, text: word, value: math.Inf(1)}, length
	case strings.EqualFold(word, "nan"):
		return token{kind: otherToken, text: word}, length
	}
	return token{kind: nameToken, text: word}, length
}

var senses = map[string]string{"<": "<", "<=": "<", "=<": "<", ">": ">", ">=": ">", "=>": ">", "=": "="}

func numberLength(text string) int {
	rest := strings.TrimLeft(text, "0123456789.")
	if len(rest) > 1 && rest[0]|0x20 == 'e' {
		exponent := strings.TrimPrefix(strings.TrimPrefix(rest[1:], "+"), "-")
		if after := strings.TrimLeft(exponent, "0123456789"); len(after) < len(exponent) {
			rest = after
		}
	}
	return len(text) - len(rest)
}
