// Package xmltext walks the XML of a spreadsheet, and refuses any that is damaged. It stands in for
// encoding/xml, which is several times too slow for a large sheet. It ignores namespaces.
package xmltext

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// maxDepth is far beyond any spreadsheet's.
const maxDepth = 200

// A Kind is what a Scanner stands at.
type Kind int

// The kinds of token. An empty element gives a Start and an End.
const (
	Start Kind = iota
	End
	Text
)

// A Scanner reads one token at a time.
type Scanner struct {
	Kind Kind
	Name string // of an element, without its prefix
	Text string

	rest, attributes string
	open             []string
	empty, begun     bool
	err              error
}

// New returns a scanner before the first token.
func New(text string) *Scanner { return &Scanner{rest: strings.TrimPrefix(text, "\ufeff")} }

// Err returns the damage that ended the scan, if any.
func (s *Scanner) Err() error { return s.err }

// Depth counts the open elements.
func (s *Scanner) Depth() int { return len(s.open) }

func (s *Scanner) fail(format string, arguments ...any) bool {
	s.err, s.rest, s.empty = fmt.Errorf("its XML is damaged: "+format, arguments...), "", false
	return false
}

// Next moves to the next token, and reports whether there is one.
func (s *Scanner) Next() bool {
	if s.empty {
		s.Kind, s.empty, s.open = End, false, s.open[:len(s.open)-1]
		return true
	}
	for s.err == nil {
		switch {
		case s.rest == "":
			return (len(s.open) > 0 || !s.begun) && s.fail("it ends early")
		case s.rest[0] != '<':
			return s.text()
		case strings.HasPrefix(s.rest, "<![CDATA["):
			s.Kind = Text
			s.Text = s.until("]]>")[len("<![CDATA["):]
			return s.err == nil
		case strings.HasPrefix(s.rest, "<!--"):
			s.until("-->")
		case strings.HasPrefix(s.rest, "<?"), strings.HasPrefix(s.rest, "<!"):
			s.until(">")
		case strings.HasPrefix(s.rest, "</"):
			return s.end()
		default:
			return s.start()
		}
	}
	return false
}

func (s *Scanner) until(mark string) string {
	before, after, found := strings.Cut(s.rest, mark)
	if s.rest = after; !found {
		s.fail("it ends early")
	}
	return before
}

func (s *Scanner) text() bool {
	end := strings.IndexByte(s.rest, '<')
	if end < 0 {
		end = len(s.rest)
	}
	var err error
	s.Kind = Text
	if s.Text, err = unescape(s.rest[:end]); err != nil {
		return s.fail("%w", err)
	}
	s.rest = s.rest[end:]
	return true
}

func (s *Scanner) start() bool {
	end, quote, nameEnd := 1, byte(0), 0
	for ; end < len(s.rest) && (quote != 0 || s.rest[end] != '>'); end++ {
		switch c := s.rest[end]; {
		case c == '<':
			return s.fail("a tag is not closed")
		case quote == 0 && (c == '"' || c == '\''):
			quote = c
		case c == quote:
			quote = 0
		case nameEnd == 0 && (c <= ' ' || c == '/'):
			nameEnd = end
		}
	}
	if nameEnd == 0 {
		nameEnd = end
	}
	switch {
	case end == len(s.rest):
		return s.fail("it ends early")
	case nameEnd == 1 || len(s.open) == maxDepth:
		return s.fail("a tag is malformed")
	}
	name := s.rest[1:nameEnd]
	s.Kind, s.Name, s.attributes, s.empty, s.begun = Start, local(name), s.rest[nameEnd:end], s.rest[end-1] == '/', true
	s.open, s.rest = append(s.open, name), s.rest[end+1:]
	return true
}

func (s *Scanner) end() bool {
	name := strings.TrimSpace(s.until(">")[len("</"):])
	if s.err != nil {
		return false
	}
	if len(s.open) == 0 || s.open[len(s.open)-1] != name {
		return s.fail("the end tag %.20q has no start", name)
	}
	s.Kind, s.Name, s.open = End, local(name), s.open[:len(s.open)-1]
	return true
}

func local(name string) string { return name[strings.IndexByte(name, ':')+1:] }

// Attribute returns a value of the start tag, by its name without a prefix; empty if it has none.
func (s *Scanner) Attribute(name string) string {
	for rest := s.attributes; ; {
		key, after, found := strings.Cut(rest, "=")
		if after = strings.TrimSpace(after); !found || after == "" {
			return ""
		}
		value, after, _ := strings.Cut(after[1:], after[:1])
		if rest = after; local(strings.TrimSpace(key)) == name {
			text, err := unescape(value)
			if err != nil {
				s.fail("%w", err)
			}
			return text
		}
	}
}

// Within moves to the next token inside the element that started at this depth, and reports whether there is one.
func (s *Scanner) Within(depth int) bool { return s.Next() && len(s.open) >= depth }

// Content returns all text inside the element that has just started, and moves to its end.
func (s *Scanner) Content() string {
	var first string
	var more strings.Builder
	for depth := s.Depth(); s.Within(depth); {
		if s.Kind == Text && first == "" {
			first = s.Text
		} else if s.Kind == Text {
			more.WriteString(s.Text)
		}
	}
	return first + more.String()
}

var entities = map[string]string{"amp": "&", "lt": "<", "gt": ">", "quot": `"`, "apos": "'"}

func unescape(text string) (string, error) {
	if strings.IndexByte(text, '&') < 0 {
		return text, nil
	}
	var plain strings.Builder
	for {
		before, after, found := strings.Cut(text, "&")
		if plain.WriteString(before); !found {
			return plain.String(), nil
		}
		name, after, closed := strings.Cut(after, ";")
		value, known := entities[name]
		if digits, numeric := strings.CutPrefix(name, "#"); numeric {
			base := 10
			if hex, is := strings.CutPrefix(digits, "x"); is {
				digits, base = hex, 16
			}
			code, err := strconv.ParseInt(digits, base, 32)
			value, known = string(rune(code)), err == nil && utf8.ValidRune(rune(code))
		}
		if !closed || !known {
			return "", errors.New("a text has a bare &")
		}
		plain.WriteString(value)
		text = after
	}
}
