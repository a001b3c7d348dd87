package modelfile

import (
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/modeltext"
)

// The sections of a portable LP file, in their order.
const (
	beforeObjective = iota
	inObjective
	inRows
	inBounds
	inIntegers
	afterEnd
)

var portableSections = map[string]int{
	"minimize": inObjective, "subject to": inRows, "bounds": inBounds,
	"general": inIntegers, "generals": inIntegers, "binary": inIntegers, "binaries": inIntegers, "end": afterEnd,
}

const glpkKeywords = " minimize minimum maximize maximum subject such st. s.t. bounds generals integers binary binaries end"

// Shapes have a letter for each word: L a label, x a column, 1 a number, n one with a sign,
// i and I the infinities, and <, > and = themselves.
var portableBounds = []string{"1<x<1", "n<x<1", "n<x<n", "i<x<1", "i<x<n", "1<x<I", "n<x<I", "i<x<I", "x<1", "x>1", "x>n", "1<x", "n<x", "x=1", "x=n", "xf"}

type lpGrammar struct {
	section int
	binary  bool
	last    byte // the letter of the latest word of the objective or the row

	sums    int
	lastSum map[string]int // by column
	labels  map[string]bool
	bounded map[string]bool
	typed   map[string]bool
}

func newLPGrammar() *lpGrammar {
	return &lpGrammar{last: '^', lastSum: map[string]int{}, labels: map[string]bool{}, bounded: map[string]bool{}, typed: map[string]bool{}}
}

func letterOf(word string) byte {
	switch {
	case word == "<=" || word == ">=" || word == "=":
		return word[0]
	case word == "+" || word == "-":
		return '+'
	case word == "free":
		return 'f'
	case word == "-inf":
		return 'i'
	case word == "+inf":
		return 'I'
	case modeltext.SafeName(word):
		return 'x'
	case strings.HasSuffix(word, ":") && modeltext.SafeName(word[:len(word)-1]):
		return 'L'
	case (word[0] == '-' || word[0] == '+') && isPlain(word):
		return 'n'
	case isPlain(word):
		return '1'
	}
	return '?'
}

func (g *lpGrammar) line(text string, words []string) string {
	if len(words) == 0 {
		return ""
	}
	if next, isSection := portableSections[strings.ToLower(text)]; isSection {
		return g.enter(next, text)
	}
	if g.section == beforeObjective {
		return input.Excerpt(text)
	}
	// GLPK takes any start of a keyword for that keyword, at the start of a line.
	if first := strings.ToLower(strings.TrimSuffix(words[0], ":")); text[0] != ' ' && strings.Contains(glpkKeywords, " "+first) {
		return input.Excerpt(words[0]) + " without an indent"
	}
	shape := make([]byte, len(words))
	for k, word := range words {
		if shape[k] = letterOf(word); shape[k] == '?' {
			return input.Excerpt(word)
		}
	}
	switch g.section {
	case inObjective, inRows:
		return g.sum(words, shape)
	case inBounds:
		name := words[max(0, slices.Index(shape, 'x'))]
		if !slices.Contains(portableBounds, string(shape)) || g.lastSum[name] == 0 || g.bounded[name] {
			return "an unusual or second bound, or one on a column that is in no row"
		}
		g.bounded[name] = true
		return ""
	case inIntegers:
		for _, name := range words {
			if g.lastSum[name] == 0 || g.typed[name] || g.binary && g.bounded[name] {
				return "an integer column that is in no row, is listed twice, or is binary and has bounds"
			}
			g.typed[name] = true
		}
		return ""
	}
	return input.Excerpt(text)
}

func (g *lpGrammar) enter(next int, text string) string {
	complete := g.section != inObjective && g.last == '^' || g.section == inObjective && g.last == 'x'
	inOrder := next == g.section+1 || next > inRows && g.section >= inRows && next >= max(g.section, inIntegers)
	if !complete || !inOrder || g.section == inRows && g.sums < 2 {
		return input.Excerpt(text) + " out of order, or after a constant or an empty section"
	}
	g.section, g.binary, g.last = next, text[0]|0x20 == 'b', '^'
	return ""
}

// follows has the letters that may come after each in a sum; ^ is its start.
var follows = map[byte]string{'^': "L", 'L': "+1nx", '+': "1x", '1': "x", 'n': "x", 'x': "+n<>=", '<': "1n", '>': "1n", '=': "1n"}

func (g *lpGrammar) sum(words []string, shape []byte) string {
	for k, letter := range shape {
		endsRow := g.last == '<' || g.last == '>' || g.last == '='
		switch word := words[k]; {
		case !strings.Contains(follows[g.last], string(letter)), endsRow && (k < len(shape)-1 || k == 0 || g.section != inRows), letter == 'L' && k > 0:
			return input.Excerpt(word) + " in an unusual place"
		case letter == 'L' && g.labels[word], letter == 'x' && g.lastSum[word] == g.sums:
			return input.Excerpt(word) + " a second time"
		case letter == 'L':
			g.labels[word], g.sums = true, g.sums+1
		case letter == 'x':
			g.lastSum[word] = g.sums
		}
		if g.last = letter; endsRow {
			g.last = '^'
		}
	}
	return ""
}
