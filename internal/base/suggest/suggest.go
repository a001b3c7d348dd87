// Package suggest finds the word that a mistyped one was meant to be.
package suggest

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the known word that is closest to the given one, or false if none is close.
func Nearest(word string, known []string) (string, bool) {
	const longest = 100
	word = strings.ToLower(word[:min(len(word), longest)])
	letters := utf8.RuneCountInString(word)
	nearest, least := "", max(2, letters/3)+1
	for _, candidate := range known {
		lower := strings.ToLower(candidate)
		distance := levenshtein.ComputeDistance(word, lower)
		if letters >= 3 && strings.Contains(lower, word) {
			distance = min(distance, 2)
		}
		if distance < least && distance < max(letters, utf8.RuneCountInString(lower)) {
			nearest, least = candidate, distance
		}
	}
	return nearest, nearest != ""
}

// Hint returns `; did you mean "x"?` to end a message with, or nothing.
func Hint(word string, known []string) string {
	if nearest, ok := Nearest(word, known); ok {
		return fmt.Sprintf("; did you mean %q?", nearest)
	}
	return ""
}

// IsTypo reports whether a word is so close to a known one that it cannot mean anything else.
func IsTypo(word, known string) bool {
	return len(word) <= len(known)+2 && levenshtein.ComputeDistance(word, known) <= min(2, len(known)/3)
}
