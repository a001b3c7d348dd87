package main

import (
	"strconv"

	"github.com/relaxfix/relaxfix/internal/analysis/stats"
	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/base/number"
)

// rescue gives the paper's heuristics too little time. Gaps are to the plan that auto makes in the same time.
func (b *bench) rescue() *table.Table {
	t := &table.Table{Title: "Relax-and-fix with little time", Labels: 2,
		Header: []string{"cases", "strategy", "no plan", "plain runs", "their mean gap", "rescued runs", "their mean gap", "longest run, seconds"}}
	for _, set := range []struct {
		name    string
		cases   []benchCase
		seconds int
	}{{"hard, 2 s", b.hardCases(), 2}, {"L100, L300, L1000, 10 s", []benchCase{b.largeCase(100), b.largeCase(300), b.largeCase(1000)}, 10}} {
		strategies := []string{"auto", "rf1", "rf2", "rf3", "rf4", "rf5"}
		var contenders []string
		for _, strategy := range strategies {
			contenders = append(contenders, "--solver highs --strategy "+strategy+" --time-limit "+strconv.Itoa(set.seconds))
		}
		outcomes := solveAll(set.cases, contenders...)
		for k := 1; k < len(strategies); k++ {
			gapsByRescue, noPlan, longest := map[bool][]float64{}, 0, 0.0
			for _, row := range outcomes {
				o := row[k]
				longest = max(longest, o.seconds)
				if reference := row[0].Objective; o.Objective == nil {
					noPlan++
				} else if reference != nil {
					gapsByRescue[*o.Rescued] = append(gapsByRescue[*o.Rescued], 100*(*o.Objective / *reference - 1))
				}
			}
			plain, rescued := gapsByRescue[false], gapsByRescue[true]
			t.Add(set.name, strategies[k], noPlan, len(plain), number.Fixed(stats.Mean(plain), 2), len(rescued), number.Fixed(stats.Mean(rescued), 2), fixed(longest, 1))
		}
	}
	return t
}
