package main

import (
	"fmt"
	"slices"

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

// behind lists the models on which HiGHS with 100 s is over a point ahead of auto with 20 s, and gives auto 100 s too.
// HiGHS gets that time only where auto is so far from the best known cost.
func (b *bench) behind() *table.Table {
	all := slices.Concat(b.publicModels())
	r := newRace(all, 1, withPeers()...)
	highs, long := len(r.entrants), len(r.entrants)+1
	gap := func(n, k int) float64 {
		limit := r.entrants[k].limit
		return 100 * r.outcomes[n][k][0].plans(limit).GapAt(limit, r.best(n))
	}
	r = r.joinedBy(peers(longSeconds)[0], func(n int) bool { return gap(n, 0) > 1 })
	tried, least := len(r.cases), 0.0
	for n := range r.cases {
		least += gap(n, highs) / float64(len(all))
	}
	patient := entrant{program: program, limit: longSeconds}
	r = r.joinedBy(patient, func(n int) bool { return gap(n, 0) > gap(n, highs)+1 })
	t := &table.Table{Labels: 1, Header: []string{"model", "auto, 20 s", "HiGHS, 100 s", "auto, 100 s"}}
	t.Title = fmt.Sprintf("Primal gap in %%. HiGHS ran on %d of %d, and its mean is at least %.1f",
		tried, len(all), least)
	for n, c := range r.cases {
		t.Add(fileio.Stem(c["file"]), fixed(gap(n, 0), 2), fixed(gap(n, highs), 2), fixed(gap(n, long), 2))
	}
	return t
}

// joinedBy returns the race of one seed on some of its cases, with one more entrant.
func (r race) joinedBy(e entrant, isKept func(n int) bool) race {
	joined := race{entrants: append(slices.Clip(r.entrants), e)}
	for n, c := range r.cases {
		if isKept(n) {
			joined.cases, joined.outcomes = append(joined.cases, c), append(joined.outcomes, r.outcomes[n])
		}
	}
	for n, outcomes := range newRace(joined.cases, 1, e).outcomes {
		joined.outcomes[n] = slices.Concat(joined.outcomes[n], outcomes)
	}
	return joined
}
