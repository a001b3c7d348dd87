// Package jsontext walks a user's JSON value by value, so that each fault gets its line and path
// and a list can be refused before it is all in memory. encoding/json checks the syntax; it would
// also match keys in any case and let a repeated key win, both of which are silent misreads.
package jsontext

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/relaxfix/relaxfix/internal/base/suggest"
	"github.com/relaxfix/relaxfix/internal/format/input"
)

// A Cursor stands before a value of a valid JSON text.
type Cursor struct {
	file string
	text string
	at   int
}

// Open checks the syntax and returns a cursor before the outermost value.
func Open(file, text string) (*Cursor, error) {
	c := &Cursor{file: file, text: text}
	if content := input.FileOf(file, text).Content; !json.Valid(content) {
		err := json.Unmarshal(content, new(json.RawMessage))
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			c.at = max(0, int(syntax.Offset)-1)
		}
		return nil, input.Errorf(c.place(), "this is not valid JSON: %w", err)
	}
	return c, nil
}

// The classes of characters outside strings.
const (
	literal = iota
	between
	structural
)

var classes = [256]byte{
	' ': between, '\t': between, '\n': between, '\r': between, ',': between, ':': between,
	'{': structural, '[': structural, '}': structural, ']': structural, '"': structural,
}

// Peek returns the first character of the value: one of { [ " t f n, a digit or a minus.
func (c *Cursor) Peek() byte {
	for classes[c.text[c.at]] == between {
		c.at++
	}
	return c.text[c.at]
}

// Mark returns a cursor that stays at this value, to read it or to blame it later.
func (c *Cursor) Mark() Cursor {
	c.Peek()
	return *c
}

// Errorf returns an error at the cursor's line.
func (c *Cursor) Errorf(format string, arguments ...any) error {
	return input.Errorf(c.place(), format, arguments...)
}

func (c *Cursor) place() string { return input.Line(c.file, 1+strings.Count(c.text[:c.at], "\n")) }

func (c *Cursor) expected(what, kind string) error {
	start := c.Mark()
	c.Skip()
	found := c.text[start.at:c.at]
	if strings.HasPrefix(found, `"`) {
		return start.Errorf("%s must be %s, not the text %s", what, kind, input.Excerpt(strings.Trim(found, `"`)))
	}
	return start.Errorf("%s must be %s, not %s", what, kind, input.Excerpt(found))
}

// Skip moves past the value.
func (c *Cursor) Skip() {
	for depth := 0; ; {
		at := c.at
		for depth > 0 && classes[c.text[at]] != structural {
			at++
		}
		c.at = at
		switch c.Peek() {
		case '{', '[':
			depth++
			c.at++
		case '}', ']':
			depth--
			c.at++
		case '"':
			for c.at++; c.text[c.at] != '"'; c.at++ {
				if c.text[c.at] == '\\' {
					c.at++
				}
			}
			c.at++
		default:
			for c.at < len(c.text) && classes[c.text[c.at]] == literal {
				c.at++
			}
		}
		if depth == 0 {
			return
		}
	}
}

// Number reads a number; what names it in an error.
func (c *Cursor) Number(what string) (float64, error) {
	if first := c.Peek(); first != '-' && (first < '0' || first > '9') {
		return 0, c.expected(what, "a number")
	}
	start := c.at
	c.Skip()
	value, err := strconv.ParseFloat(c.text[start:c.at], 64)
	if err != nil {
		return 0, c.Errorf("%s %s is not a finite number", what, input.Excerpt(c.text[start:c.at]))
	}
	return value, nil
}

// Bool reads true or false.
func (c *Cursor) Bool(what string) (bool, error) {
	first := c.Peek()
	if first != 't' && first != 'f' {
		return false, c.expected(what, "true or false")
	}
	c.Skip()
	return first == 't', nil
}

// String reads a string.
func (c *Cursor) String(what string) (string, error) {
	if c.Peek() != '"' {
		return "", c.expected(what, "text in quotes")
	}
	start := c.at
	c.Skip()
	if quoted := c.text[start:c.at]; !strings.Contains(quoted, `\`) {
		return quoted[1 : len(quoted)-1], nil
	}
	var text string
	return text, json.Unmarshal([]byte(c.text[start:c.at]), &text)
}

// Count returns the length of a list, or one more than most if it is longer. It does not move.
func (c *Cursor) Count(most int) (count int) {
	ahead := c.Mark()
	if ahead.Peek() != '[' {
		return 0
	}
	for ahead.at++; ahead.Peek() != ']' && count <= most; ahead.Skip() {
		count++
	}
	return count
}

// List calls element before each element, which it must read or skip.
func (c *Cursor) List(what string, element func(index int) error) error {
	if c.Peek() != '[' {
		return c.expected(what, "a list")
	}
	c.at++
	for index := 0; c.Peek() != ']'; index++ {
		if err := element(index); err != nil {
			return err
		}
	}
	c.at++
	return nil
}

// Object returns a cursor at the value of each of the known keys, in their order; a key that is
// absent has none. Other keys are an error if strict, and skipped if not.
func (c *Cursor) Object(what string, known []string, strict bool) (Fields, error) {
	fields := Fields{Start: c.Mark(), known: known}
	if c.Peek() != '{' {
		return fields, c.expected(what, "an object")
	}
	for c.at++; c.Peek() != '}'; c.Skip() {
		key, err := c.String("a key")
		if err != nil {
			return fields, err
		}
		switch k := slices.Index(known, key); {
		case k < 0 && strict:
			hint := suggest.Hint(key, known)
			if hint == "" {
				hint = fmt.Sprintf("; the keys are %s", strings.Join(known, ", "))
			}
			return fields, c.Errorf("%s has the unknown key %s%s", what, input.Excerpt(key), hint)
		case k >= 0 && fields.at[k] > 0:
			return fields, c.Errorf("%s has the key %q twice", what, key)
		case k >= 0:
			fields.at[k] = c.Mark().at
		}
	}
	c.at++
	return fields, nil
}

// Fields are the values of an object.
type Fields struct {
	Start Cursor
	known []string
	at    [32]int // by known key; not a slice, since a file can have millions of objects
}

// Get returns a cursor at a key's value, or nil if the object lacks the key.
func (f *Fields) Get(key string) *Cursor {
	at := f.at[slices.Index(f.known, key)]
	if at == 0 {
		return nil
	}
	return &Cursor{f.Start.file, f.Start.text, at}
}

// Require reports the first of these keys that the object lacks.
func (f *Fields) Require(what string, keys ...string) error {
	for _, key := range keys {
		if f.at[slices.Index(f.known, key)] == 0 {
			return f.Start.Errorf("%s lacks the key %q", what, key)
		}
	}
	return nil
}
