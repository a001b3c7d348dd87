// Package vocabulary knows the words that people head their tables with. The words are in vocabulary.toml.
package vocabulary

import (
	_ "embed"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/BurntSushi/toml"
)

//go:embed vocabulary.toml
var source string

type entry struct {
	Meaning, Names, Weak, Home, Hints string
	Bare                              bool
}

type data struct {
	Fillers, Totals, Results, Yes, No, Open, Closed, Week, Month, Quarter string
	Months                                                                []string
	Tables, Units                                                         map[string]string
	Columns                                                               []entry
}

// A Name is one way to say a meaning.
type Name struct {
	Meaning string
	Rank    int  // among the meaning's names
	Weak    bool // it counts only in the meaning's home tables, and only if no other column has the meaning
}

type index struct {
	data
	fillers       map[string]bool
	names         map[string][]Name
	tables, units map[string]string
	sets          map[string]map[string]int // by list, then word: its place
}

func split(list string) []string {
	var all []string
	for name := range strings.SplitSeq(list, ",") {
		if name = strings.TrimSpace(name); name != "" {
			all = append(all, name)
		}
	}
	return all
}

var known = sync.OnceValue(func() *index {
	x := &index{fillers: map[string]bool{}, names: map[string][]Name{}, tables: map[string]string{}, units: map[string]string{}, sets: map[string]map[string]int{}}
	if _, err := toml.Decode(source, &x.data); err != nil {
		panic(err)
	}
	for _, filler := range split(x.Fillers) {
		x.fillers[filler] = true
	}
	for _, column := range x.Columns {
		strong := split(column.Names)
		for rank, name := range append(strong, split(column.Weak)...) {
			for _, key := range x.keys(Words(name)) {
				x.names[key] = append(x.names[key], Name{column.Meaning, rank, rank >= len(strong)})
			}
		}
	}
	for table, names := range x.Tables {
		for _, name := range split(names) {
			for _, key := range x.keys(Words(name)) {
				x.tables[key] = table
			}
		}
	}
	for unit, names := range x.Units {
		for _, name := range split(names) {
			x.units[stem(Words(name)[0])] = unit
		}
	}
	for list, names := range map[string][]string{
		"totals": {x.Totals}, "results": {x.Results}, "truth": {x.No, x.Yes}, "status": {x.Closed, x.Open}, "periods": {x.Week, x.Month, x.Quarter}, "months": x.Months,
	} {
		x.sets[list] = map[string]int{}
		for place := range names {
			for _, name := range split(names[place]) {
				x.sets[list][Plain(name)] = place
			}
		}
	}
	return x
})

// keys returns the forms under which a name is found: as it is spelt, and without fillers and endings.
func (x *index) keys(words []string) []string {
	var bare strings.Builder
	for _, word := range words {
		if !x.fillers[word] {
			bare.WriteString(stem(word))
		}
	}
	return slices.Compact([]string{stem(strings.Join(words, "")), bare.String()})
}

func lookUp[V any](in map[string]V, words []string) (value V, found bool) {
	for _, key := range known().keys(words) {
		if value, found = in[key]; found && key != "" {
			return value, true
		}
	}
	return value, false
}

func place(list, text string) (int, bool) {
	const longest = 40
	if len(text) > longest {
		return 0, false
	}
	place, found := known().sets[list][Plain(text)]
	return place, found
}

// Table returns the kind of table that a name stands for, or nothing.
func Table(name string) string {
	kind, _ := lookUp(known().tables, Words(withoutBrackets(name)))
	return kind
}

// Tables lists the kinds of table.
func Tables() []string { return slices.Sorted(maps.Keys(known().Tables)) }

// Meanings lists what a column can be.
func Meanings() (all []string) {
	for _, column := range known().Columns {
		all = append(all, column.Meaning)
	}
	return all
}

func columnOf(meaning string) entry {
	return known().Columns[slices.IndexFunc(known().Columns, func(e entry) bool { return e.Meaning == meaning })]
}

// IsAtHome reports whether a meaning's weak names count in a kind of table.
func IsAtHome(meaning, table string) bool {
	home := columnOf(meaning).Home
	return home == "" || slices.Contains(split(home), table)
}

// LooksLike reports whether a heading has one of a meaning's hints. A short hint must start a word.
func LooksLike(heading, meaning string) bool {
	const short = 4
	words := Words(heading)
	return slices.ContainsFunc(split(columnOf(meaning).Hints), func(hint string) bool {
		return len(hint) > short && strings.Contains(strings.Join(words, ""), hint) ||
			slices.ContainsFunc(words, func(word string) bool {
				return strings.HasPrefix(word, hint) || len(hint) == short && strings.HasSuffix(word, hint)
			})
	})
}

// IsTotal reports whether a label is that of a row or column of sums.
func IsTotal(label string) bool {
	_, is := place("totals", label)
	return is
}

// IsResult reports whether a name is that of a table with a plan in it.
func IsResult(name string) bool {
	_, is := place("results", name)
	return is
}

// Truth reads a yes or a no.
func Truth(text string) (yes, understood bool) {
	k, understood := place("truth", text)
	return k == 1, understood
}

// IsOpen reads the status of an order.
func IsOpen(status string) (open, understood bool) {
	k, understood := place("status", status)
	return k == 1, understood
}

// PeriodLength returns "week", "month" or "quarter" for a word such as KW, or nothing.
func PeriodLength(word string) string {
	if k, found := place("periods", word); found {
		return []string{"week", "month", "quarter"}[k]
	}
	return ""
}

// Month returns the number of a month's name, or 0.
func Month(word string) int {
	if k, found := place("months", word); found {
		return k + 1
	}
	return 0
}
