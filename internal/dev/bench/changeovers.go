package main

import (
	"fmt"
	"log"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/format/fileio"
)

// changeoversAside played no part in the tuning.
var changeoversAside = []string{
	"Data15-5-0.8-100-0", "Data15-15-0.8-50-0", "Data25-10-0.6-100-0", "Data25-15-0.8-100-0",
	"pigment15e", "pigment20c", "pigment30b", "PSP_100_3", "PSP_150_3", "PSP_200_2",
}

func (c benchCase) changeoverName() string {
	name := strings.TrimSuffix(filepath.Base(c["file"]), fileio.Extension(c["file"]))
	if slices.Contains(changeoversAside, name) {
		return name + " (set aside)"
	}
	return name
}

func (b *bench) changeovers() []*table.Table {
	tables, byKind := []*table.Table{b.largeChangeovers()}, map[string][]benchCase{}
	for _, c := range b.list("changeovers.csv") {
		byKind[fileio.Extension(c["file"])] = append(byKind[fileio.Extension(c["file"])], c)
	}
	if len(byKind) == 0 {
		log.Print("the public cases with changeovers are not in RELAXFIX_DATA")
		return tables
	}
	return append(tables, oneLotCases(byKind[".psp"]), b.continuousCases(byKind[".json"]))
}

func (b *bench) largeChangeovers() *table.Table {
	t := &table.Table{Title: "Generated: 100 items, 5 machines, 26 periods, a load of 80%, 10 s", Labels: 1}
	t.Header = []string{"seed", "seconds to a plan", "its cost", "final cost", "bound", "MB"}
	for seed := range 2 {
		c := b.generated("changeovers",
			fmt.Sprint("--items 100 --machines 5 --periods 26 --load 0.8 --rules changeovers --seed ", seed+1))
		o := c.solve("--solver highs --time-limit 10")
		first := o.plans(10)[0]
		t.Add(seed+1, fixed(first.Seconds+o.seconds-o.Seconds, 2), fixed(first.Cost, 0), number.Fixed(o.Objective, 0),
			number.Fixed(o.Bound, 0), fixed(o.megabytes, 0))
	}
	return t
}

func oneLotCases(cases []benchCase) *table.Table {
	t := &table.Table{Title: "CSPLib's problem 58, 30 s", Labels: 2}
	t.Header = []string{"case", "status", "cost", "bound", "published", "above it, %", "seconds"}
	for n, row := range solveAll(cases, "--solver highs --time-limit 30") {
		o, published := row[0], must(strconv.ParseFloat(cases[n]["best_known"], 64))
		t.Add(cases[n].changeoverName(), o.Status, number.Fixed(o.Objective, 0), number.Fixed(o.Bound, 0), published,
			fixed(100*(*o.Objective/published-1), 2), fixed(o.seconds, 2))
	}
	return t
}

// continuousCases gives the peers our strongest model of each case, since an earlier build may not know the rule.
func (b *bench) continuousCases(cases []benchCase) *table.Table {
	t := &table.Table{Title: "James and Almada-Lobo's cases", Labels: 1, Header: []string{"case", "auto, 10 s"}}
	var exported []benchCase
	for _, c := range cases {
		exported = append(exported, benchCase{"file": filepath.Join(b.scratch, fileio.Stem(c["file"])+".mps")})
		measure(program, "export", c["file"], "--out", exported[len(exported)-1]["file"])
	}
	peers := newRace(exported, 1, peers(longSeconds)...)
	for _, e := range peers.entrants {
		t.Header = append(t.Header, fmt.Sprintf("%s, %d s", e.name, longSeconds))
	}
	t.Header = append(t.Header, "above the better, %", "best bound")
	for n, row := range solveAll(cases, "--solver highs --time-limit 10") {
		ours, difference, bound := row[0], "-", *row[0].Bound
		cells := []string{cases[n].changeoverName(), number.Fixed(ours.Objective, 0)}
		least := math.Inf(1)
		for _, runs := range peers.outcomes[n] {
			if cells = append(cells, number.Fixed(runs[0].Objective, 0)); runs[0].Objective != nil {
				least = min(least, *runs[0].Objective)
				difference = fixed(100*(*ours.Objective/least-1), 2)
			}
			if runs[0].Bound != nil {
				bound = max(bound, *runs[0].Bound)
			}
		}
		t.Rows = append(t.Rows, append(cells, difference, fixed(bound, 0)))
	}
	return t
}
