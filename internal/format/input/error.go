// Package input is where users' files come in: it decodes their text and names the place of a
// fault. Every error of type *Error is the user's to mend, and ends the command with exit code 2.
package input

import (
	"errors"
	"fmt"
)

// An Error is bad input or bad usage.
type Error struct {
	Place string // file, sheet, line or cell; empty for a flag
	Cause error
}

func (e *Error) Error() string {
	if e.Place == "" {
		return e.Cause.Error()
	}
	return e.Place + ": " + e.Cause.Error()
}

func (e *Error) Unwrap() error { return e.Cause }

// Errorf returns an *Error at a place.
func Errorf(place, format string, arguments ...any) error {
	return &Error{place, fmt.Errorf(format, arguments...)}
}

// At gives an error a place, unless it is nil or has one already.
func At(place string, err error) error {
	if placed, ok := errors.AsType[*Error](err); err == nil || ok && placed.Place != "" {
		return err
	}
	return &Error{place, err}
}

// Line names a line of a file.
func Line(file string, line int) string { return fmt.Sprintf("%s:%d", file, line) }

// Excerpt quotes the start of a user's text for a message.
func Excerpt(text string) string {
	const longest = 40
	if runes := []rune(text[:min(len(text), 4*longest+4)]); len(runes) > longest {
		return fmt.Sprintf("%q...", string(runes[:longest]))
	}
	return fmt.Sprintf("%q", text)
}

// Subject reports whether an error of an instance is about one "item" or "machine", and which.
func Subject(err error) (kind string, index int, about bool) {
	fault, about := errors.AsType[interface {
		error
		Subject() (kind string, index int)
	}](err)
	if about {
		kind, index = fault.Subject()
	}
	return kind, index, about
}
