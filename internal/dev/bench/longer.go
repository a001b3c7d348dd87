package main

import (
	"github.com/relaxfix/relaxfix/internal/analysis/stats"
	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/format/fileio"
)

// longer holds short runs of auto against HiGHS alone with five and ten times their time.
func (b *bench) longer() *table.Table {
	aside, _ := b.publicModels()
	r := newRace(aside, 1, auto, peers(longSeconds)[0])
	t := &table.Table{Title: "Models that were set aside, seed 1: primal gap in %", Labels: 1,
		Header: []string{"model", "auto, 10 s", "auto, 20 s", "HiGHS, 20 s", "HiGHS, 100 s"}}
	moments := []struct {
		entrant int
		at      float64
	}{{0, 10}, {0, modelSeconds}, {1, modelSeconds}, {1, longSeconds}}
	gaps, means := make([][]float64, len(moments)), []string{"mean"}
	for n, c := range aside {
		cells := []string{fileio.Stem(c["file"])}
		for k, m := range moments {
			gaps[k] = append(gaps[k], 100*r.outcomes[n][m.entrant][0].plans(m.at).GapAt(m.at, r.best(n)))
			cells = append(cells, fixed(gaps[k][n], 2))
		}
		t.Rows = append(t.Rows, cells)
	}
	for _, own := range gaps {
		means = append(means, fixed(*stats.Mean(own), 2))
	}
	t.Rows = append(t.Rows, means)
	return t
}
