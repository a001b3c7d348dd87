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
	name      string
	needsData bool
	measure   func(*bench) []*table.Table
}

func one(measure func(*bench) *table.Table) func(*bench) []*table.Table {
	return func(b *bench) []*table.Table { return []*table.Table{measure(b)} }
}

var sections = []section{
	{"models", true, (*bench).models},
	{"read-models", false, one((*bench).readModels)},
	{"plants", true, (*bench).plants},
	{"large-plants", false, one((*bench).largePlants)},
	{"rescue", true, one((*bench).rescue)},
	{"hard", true, one((*bench).hard)},
	{"unseen", true, one((*bench).unseen)},
	{"paper", true, one((*bench).paper)},
	{"scarce", true, one((*bench).scarce)},
	{"overhead", true, one((*bench).overhead)},
	{"large", true, one((*bench).large)},
	{"export", true, one((*bench).export)},
	{"read", false, one((*bench).read)},
	{"batch", false, one((*bench).batch)},
	{"kills", false, one((*bench).kills)},
	{"limits", false, one((*bench).limits)},
}

// A bench knows where the reference data and its own temporary files are.
type bench struct{ data, scratch string }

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
	_, noData := os.Stat(b.data + "/cases")
	fmt.Printf("%s, %d runs at a time where a table does not say otherwise\n\n", buildinfo.CPU(), sideBySide)
	for _, s := range sections {
		switch {
		case len(wanted) > 0 && !slices.Contains(wanted, s.name):
		case s.needsData && noData != nil:
			fmt.Printf("Skipped %s: RELAXFIX_DATA does not name the folder of reference data\n\n", s.name)
		default:
			for _, t := range s.measure(b) {
				t.Markdown(os.Stdout)
				fmt.Println()
			}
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
