package main

import (
	"fmt"
	"math"
	"strconv"

	"github.com/relaxfix/relaxfix/internal/analysis/stats"
	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/base/number"
)

// rescue gives the paper's heuristics too little time. Gaps are to the plan that auto makes in the same time.
func (b *bench) rescue() *table.Table {
	t := &table.Table{Title: "Relax-and-fix with little time", Labels: 2, Header: []string{"cases", "strategy", "plans", "rescued", "mean gap to auto", "worst", "longest run, seconds"}}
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
			var gaps []float64
			plans, rescued, worst, longest := 0, 0, math.Inf(-1), 0.0
			for _, row := range outcomes {
				o := row[k]
				if longest = max(longest, o.seconds); o.Objective == nil {
					continue
				}
				if plans++; *o.Rescued {
					rescued++
				}
				if reference := row[0].Objective; reference != nil {
					gaps = append(gaps, 100*(*o.Objective / *reference - 1))
					worst = max(worst, gaps[len(gaps)-1])
				}
			}
			t.Add(set.name, strategies[k], fmt.Sprintf("%d of %d", plans, len(outcomes)), rescued, number.Fixed(stats.Mean(gaps), 2)+"%", fixed(worst, 2)+"%", fixed(longest, 1))
		}
	}
	return t
}
