// Package shell quotes words for a POSIX shell.
package shell

import (
	"regexp"
	"strings"
)

var plain = regexp.MustCompile(`^[\w@%+=:,./-]+$`)

// Join returns a command line in which every word stays one word, whatever it holds.
func Join(words ...string) string {
	quoted := make([]string, len(words))
	for n, word := range words {
		if quoted[n] = word; !plain.MatchString(word) {
			quoted[n] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
