package tables

import (
	"cmp"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/base/shell"
	"github.com/relaxfix/relaxfix/internal/base/suggest"
	"github.com/relaxfix/relaxfix/internal/format/fileio"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/vocabulary"
)

// flags are what the user has settled.
type flags struct {
	tables, columns []*pairing
	ignored         []string
}

type pairing struct {
	meaning, name string
	used          bool
	isExact       bool // as a mapping spells it
}

// CheckFlags reports a --table or --column that has no meaning.
func CheckFlags(options input.Options) error {
	_, err := parseFlags(options)
	return err
}

func parseFlags(options input.Options) (*flags, error) {
	tables, tablesErr := pairings("--table", "NAME", options.Tables, vocabulary.Tables, vocabulary.Table)
	meaningOf := func(word string) string {
		if names := vocabulary.Parse(word).Names; len(names) > 0 {
			return names[0].Meaning
		}
		return strings.ToLower(word) // such as "to", which says nothing as a heading in most tables
	}
	columns, columnsErr := pairings("--column", "HEADING", options.Columns, vocabulary.Meanings, meaningOf)
	if options.Mapping != "" && len(tables)+len(columns)+len(options.Ignore) > 0 {
		return nil, input.Errorf("", "--mapping says what every table and column is; put --table, --column and --ignore into it")
	}
	return &flags{tables, columns, options.Ignore}, cmp.Or(tablesErr, columnsErr)
}

// pairings asks for the meanings only if a flag is given, since loading the vocabulary delays every run.
func pairings(
	flag, second string, given []string, allMeanings func() []string, understand func(string) string,
) (all []*pairing, err error) {
	for _, text := range given {
		meanings := allMeanings()
		word, name, _ := strings.Cut(text, "=")
		switch meaning := understand(word); {
		case strings.TrimSpace(name) == "":
			return nil, input.Errorf("", "%s takes MEANING=%s, not %q", flag, second, text)
		case !slices.Contains(meanings, meaning):
			return nil, input.Errorf("", "%s: unknown meaning %q%s", flag, word, cmp.Or(suggest.Hint(word, meanings), "; the meanings are "+strings.Join(meanings, ", ")))
		default:
			all = append(all, &pairing{meaning: meaning, name: name})
		}
	}
	return all, nil
}

// names reports whether a flag's text stands for a name, which may go on with brackets or have a file's extension.
func names(given, name string) bool {
	bare, _, _ := strings.Cut(strings.ReplaceAll(name, "[", "("), "(")
	stem := given
	if isTableFile(given) {
		stem = fileio.Stem(given)
	}
	return name != "" && (given == name || vocabulary.Plain(given) != "" && slices.Contains([]string{vocabulary.Plain(name), vocabulary.Plain(bare)}, vocabulary.Plain(stem)))
}

// meaningOf returns what a flag says that one of these names is, or nothing.
func meaningOf(pairings []*pairing, texts ...string) string {
	for _, p := range pairings {
		if slices.ContainsFunc(texts, func(text string) bool { return p.name == text || !p.isExact && names(p.name, text) }) {
			p.used = true
			return p.meaning
		}
	}
	return ""
}

// Ignores reports whether --ignore names one of these texts.
func Ignores(ignored []string, texts ...string) bool {
	return slices.ContainsFunc(ignored, func(given string) bool {
		return slices.ContainsFunc(texts, func(text string) bool { return names(given, text) })
	})
}

func refuseUnused(place, flag, what string, pairings []*pairing, there []string) error {
	for _, p := range pairings {
		if !p.used {
			return input.Errorf(place, "%s %s: there is no %s %q%s", flag, p.meaning, what, p.name, suggest.Hint(p.name, there))
		}
	}
	return nil
}

// The advice of an error, which can be pasted into a shell.

func ignoreFlag(name string) string { return shell.Join("--ignore", name) }

func columnFlag(meaning, heading string) string {
	return "--column " + meaning + "=" + shell.Join(heading)
}

func tableFlag(kind, name string) string { return "--table " + kind + "=" + shell.Join(name) }
