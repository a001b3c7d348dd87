package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// longModel returns a model of the generator in the reference data, or a stand-in of our own.
func (b *bench) longModel(kind string, periods int, standIn func() *mip.Model) benchCase {
	name, generator := fmt.Sprint(kind, "-", periods), filepath.Join(b.data, "tools", "horizons.py")
	if _, err := os.Stat(generator); err != nil {
		b.stoodIn = true
		return benchCase{"file": b.writeModel(name, solver.LP, standIn())}
	}
	path := filepath.Join(b.scratch, name+".lp")
	check(os.WriteFile(path, measure("python3", "-B", generator, kind, "1", fmt.Sprint(periods)).output, 0o600))
	return benchCase{"file": path}
}

func (b *bench) horizons() []*table.Table {
	const seed = 7
	named := modelkit.Underscores
	commitment := func(hours int) benchCase {
		return b.longModel("commitment", hours, func() *mip.Model { return modelkit.Commitment(named, 30, hours, 1) })
	}
	own := func(name string, m *mip.Model) benchCase { return benchCase{"file": b.writeModel(name, solver.MPS, m)} }
	t := &table.Table{Title: "Long horizons: objective, and how far it is above the best bound of any, in %", Labels: 2,
		Header: []string{"model", "tuned on", "seconds", "auto", "above", "its bound", "first", "peak MB", "HiGHS alone", "above"}}
	contenders := []string{"--solver highs", highsAlone}
	if hasRelease() {
		t.Header, contenders = append(t.Header, "earlier build", "peak MB"), append(contenders, released+contenders[0])
	}
	var cases []benchCase
	for _, c := range []struct {
		benchCase
		isTuned string
		seconds int
	}{
		{own("units-1008", modelkit.Commitment(named, 40, 1008, seed)), "no", 60},
		{own("campaign-250", modelkit.Campaign(named, 15, 250, seed)), "yes", 60},
		{own("engines-8760", modelkit.Engines(named, 5, 8760, seed)), "yes", 60},
		{commitment(672), "yes", 60}, {commitment(2184), "yes", 120}, {commitment(8760), "yes", 240},
		{b.longModel("heating", 8760, func() *mip.Model { return modelkit.Engines(named, 4, 8760, 1) }), "yes", 60},
		{b.longModel("seasons", 365, func() *mip.Model { return modelkit.Campaign(named, 20, 365, 1) }), "yes", 60},
		{b.either(b.files("", "large/seasons-365.json"), func() []benchCase { return []benchCase{b.generated("year", "--items 20 --periods 365 --load 0.95")} })[0], "yes", 30},
	} {
		c.benchCase["time_limit"], c.benchCase["tuned"] = fmt.Sprint(c.seconds), c.isTuned
		cases = append(cases, c.benchCase)
	}
	for n, runs := range solveAll(cases, contenders...) {
		c, ours, peer, bound := cases[n], runs[0], runs[1], math.Inf(-1)
		for _, o := range runs {
			bound = max(bound, *cmp.Or(o.Bound, &bound))
		}
		above := func(o *outcome) string {
			if o.Objective == nil || bound <= 0 {
				return "-"
			}
			return fixed(100*(*o.Objective/bound-1), 2)
		}
		cells := []string{
			filepath.Base(c["file"]), c["tuned"], c["time_limit"], number.Fixed(ours.Objective, 0), above(ours),
			number.Fixed(ours.Bound, 0), firstOf(ours.plans(math.Inf(1))), fixed(ours.megabytes, 0),
			number.Fixed(peer.Objective, 0), above(peer),
		}
		for _, earlier := range runs[2:] {
			cells = append(cells, number.Fixed(earlier.Objective, 0), fixed(earlier.megabytes, 0))
		}
		t.Rows = append(t.Rows, cells)
	}
	return []*table.Table{t, b.rollingScale()}
}

// rollingScale ends each run with its roll, at a gap that any plan reaches.
func (b *bench) rollingScale() *table.Table {
	t := &table.Table{Title: "A rolling horizon with a fixed window, at ten times the horizon; one run at a time", Header: []string{"hours", "steps", "seconds", "peak MB"}}
	for _, hours := range []int{876, 8760} {
		c := benchCase{"file": b.writeModel("rolled", solver.MPS, modelkit.Engines(modelkit.Underscores, 5, hours, 1))}
		o := c.solve("--solver highs --strategy rolling --window-size 24 --look-ahead 12 --step-time 1 --gap 0.999 --confirm never --time-limit 600")
		t.Add(hours, len(o.Steps), fixed(o.seconds, 2), fixed(o.megabytes, 0))
	}
	return t
}
