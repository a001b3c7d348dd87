// Command bench runs bin/relaxfix side by side with its peers and prints the tables of
// docs/performance.md. Its arguments name the tables; without any it makes them all.
package main

import (
	"cmp"
	"fmt"
	"log"
	"os"
	"slices"

	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/base/buildinfo"
)

type section struct {
	name    string
	measure func(*bench) []*table.Table
}

func one(measure func(*bench) *table.Table) func(*bench) []*table.Table {
	return func(b *bench) []*table.Table { return []*table.Table{measure(b)} }
}

var sections = []section{
	{"proofs", (*bench).proofs},
	{"confirming", one((*bench).confirming)},
	{"aside", one((*bench).aside)},
	{"anytime", one((*bench).anytime)},
	{"tuned", one((*bench).tuned)},
	{"longer", one((*bench).longer)},
	{"behind", one((*bench).behind)},
	{"other", one((*bench).other)},
	{"quick", one((*bench).quickModels)},
	{"horizons", (*bench).horizons},
	{"replanning", one((*bench).replanning)},
	{"constraints", (*bench).constraints},
	{"changeovers", (*bench).changeovers},
	{"release", (*bench).release},
	{"read-models", one((*bench).readModels)},
	{"plants", (*bench).plants},
	{"large-plants", one((*bench).largePlants)},
	{"rescue", one((*bench).rescue)},
	{"hard", one((*bench).hard)},
	{"unseen", one((*bench).unseen)},
	{"paper", one((*bench).paper)},
	{"scarce", one((*bench).scarce)},
	{"overhead", one((*bench).overhead)},
	{"large", one((*bench).large)},
	{"export", one((*bench).export)},
	{"read", one((*bench).read)},
	{"batch", one((*bench).batch)},
	{"comparisons", one((*bench).comparisons)},
	{"kills", one((*bench).kills)},
	{"limits", one((*bench).limits)},
}

// A bench knows where the reference data and its own temporary files are.
type bench struct {
	data, scratch string
	stoodIn       bool // generated cases did, in the current section
}

const standInNote = "Generated cases stand in for reference files that are not in RELAXFIX_DATA, so these figures are not those of docs/performance.md, which says where the files are published."

func main() {
	log.SetFlags(0)
	wanted := os.Args[1:]
	for _, name := range wanted {
		if !slices.ContainsFunc(sections, func(s section) bool { return s.name == name }) {
			log.Fatalf("there is no table %q; docs/performance.md names them", name)
		}
	}
	b := &bench{data: cmp.Or(os.Getenv("RELAXFIX_DATA"), "../shared"), scratch: must(os.MkdirTemp("", "relaxfix-bench-"))}
	defer os.RemoveAll(b.scratch)
	fmt.Printf("%s, %d runs at a time where a table does not say otherwise\n\n", buildinfo.CPU(), sideBySide)
	for _, s := range sections {
		if b.stoodIn = false; len(wanted) > 0 && !slices.Contains(wanted, s.name) {
			continue
		}
		for _, t := range s.measure(b) {
			if b.stoodIn {
				t.Notes = append(t.Notes, standInNote)
			}
			t.Markdown(os.Stdout)
			fmt.Println()
		}
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}
