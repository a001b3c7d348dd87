package vocabulary

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// maxBytes is the most of a text that is looked at; no heading is longer.
const maxBytes = 200

var spellings = strings.NewReplacer("ß", "ss", "ae", "a", "oe", "o", "ue", "u", "r$", " brl ", "us$", " usd ")

func isSign(r rune) bool { return r == '%' || r == '/' || unicode.Is(unicode.Sc, r) }

// Words splits a text into words, numbers and signs, in lower case and without accents. An umlaut and its spelling with e are the same.
func Words(text string) (words []string) {
	var word []rune
	end := func() {
		if len(word) > 0 {
			words, word = append(words, string(word)), word[:0]
		}
	}
	bare := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text[:min(len(text), maxBytes)]))
	for _, r := range spellings.Replace(bare) {
		if len(word) > 0 && (unicode.IsDigit(r) != unicode.IsDigit(word[0]) || !unicode.IsLetter(r) && !unicode.IsDigit(r)) {
			end()
		}
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			word = append(word, r)
		} else if isSign(r) {
			words = append(words, string(r))
		}
	}
	end()
	return words
}

// Plain reduces a text to its words, so that two spellings of it are equal.
func Plain(text string) string { return strings.Join(Words(text), "") }

// stem takes off what may be a plural ending in any of the languages.
func stem(word string) string {
	const shortest = 3
	for _, ending := range [][2]string{{"ies", "y"}, {"coes", "cao"}} {
		if rest, has := strings.CutSuffix(word, ending[0]); has && len(rest) >= shortest {
			return rest + ending[1]
		}
	}
	for len(word) > shortest && strings.ContainsAny(word[len(word)-1:], "sen") {
		word = word[:len(word)-1]
	}
	return word
}

func withoutBrackets(text string) string {
	if open := strings.IndexAny(text, "(["); open > 0 {
		return text[:open]
	}
	return text
}
