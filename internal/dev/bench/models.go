package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/format/fileio"
)

// modelSeconds is auto's time on a model, and the span of the primal integral.
const modelSeconds, longSeconds = 20, 100

// readmeFigure is drawn anew by the table wide.
const readmeFigure = "docs/cost-over-time.svg"

// setAside are the models of the group wide that played no part in the tuning.
var setAside = []string{"nursesched-sprint02", "physiciansched6-2", "uc-rts-gmlc", "tulipa-eu-168h"}

func (b *bench) wideCases() (aside, tuned []benchCase) {
	for _, c := range b.modelGroup("wide", 30) {
		if b.stoodIn || slices.Contains(setAside, fileio.Stem(c["file"])) {
			aside = append(aside, c)
		} else {
			tuned = append(tuned, c)
		}
	}
	return aside, tuned
}

func (b *bench) wide() []*table.Table {
	aside, tuned := b.wideCases()
	entrants := []entrant{auto(modelSeconds, ""), auto(longSeconds, ""), highs("", modelSeconds, longSeconds)}
	unseen := race(aside, entrants...)
	if !b.stoodIn {
		check(fileio.Write(readmeFigure, unseen.overTime(1, 2).WriteSVG))
	}
	return []*table.Table{unseen.table("Wide models, set aside"), race(tuned, entrants...).table("Wide models, tuned on")}
}

func (b *bench) models() []*table.Table {
	entrants := []entrant{auto(modelSeconds, ""), highs("", modelSeconds)}
	if hasRelease() {
		entrants = append(entrants, entrant{"earlier build", released + entrants[0].flags, entrants[0].seconds})
	}
	return []*table.Table{
		race(b.modelGroup("planning", 15), entrants...).table("Planning models"), race(b.modelGroup("other", 6), entrants...).table("Other models"),
		race(b.generatedModels("", 10), entrants...).table("Generated models"), b.quickModels(),
	}
}

func (b *bench) threads() []*table.Table {
	aside, _ := b.wideCases()
	runs := race(aside, auto(modelSeconds, " --threads 2"), highs(" --threads 2", modelSeconds))
	return []*table.Table{runs.table("Wide models, set aside, on two threads; one run at a time")}
}

func (b *bench) quickModels() *table.Table {
	cases := b.modelGroup("quick", 2)
	t := &table.Table{Title: "Quick models: seconds to a proven optimum", Header: []string{"model", "auto", "auto, --confirm never", "HiGHS alone"}, Labels: 1}
	limit := fmt.Sprint(" --time-limit ", modelSeconds)
	contenders := []string{"--solver highs" + limit, "--solver highs --confirm never" + limit, highsAlone + limit}
	if hasRelease() {
		t.Header, contenders = append(t.Header, "earlier build"), append(contenders, released+contenders[0])
	}
	for n, row := range solveAll(cases, contenders...) {
		cells := []string{fileio.Stem(cases[n]["file"])}
		for _, o := range row {
			if cells = append(cells, "-"); o.Status == driver.Optimal {
				cells[len(cells)-1] = fixed(o.seconds, 2)
			}
		}
		t.Rows = append(t.Rows, cells)
	}
	return t
}

// readModels holds check, which also finds the axes, against HiGHS up to the line that gives the model's size.
func (b *bench) readModels() *table.Table {
	t := &table.Table{Title: "Reading a model and finding its axes; one run at a time", Labels: 2,
		Header: []string{"format", "names", "nonzeros", "check: seconds", "peak MB", "HiGHS: seconds", "peak MB"}}
	options := filepath.Join(b.scratch, "read.options")
	check(os.WriteFile(options, []byte("threads = 1\nlog_file = \n"), 0o600))
	for _, items := range []int{2800, 28_000} {
		for _, c := range []struct {
			format solver.Format
			names  string
		}{{solver.LP, "y_i_t"}, {solver.MPS, "y_i_t"}, {solver.MPS, "x123"}} {
			naming := modelkit.Naming(modelkit.Underscores)
			if c.names == "x123" {
				naming = modelkit.Nameless()
			}
			model, nonzeros := modelkit.LotSizing(naming, items, 52, 1), 0
			for _, row := range model.Rows {
				nonzeros += len(row.Terms)
			}
			path := b.writeModel("read", c.format, model)
			ours, peer := measure(program, "check", path), untilLine("MIP ", highsProgram(), "--model_file", path, "--options_file", options)
			t.Add(c.format, c.names, nonzeros, fixed(ours.seconds, 2), fixed(ours.megabytes, 0), fixed(peer.seconds, 2), fixed(peer.megabytes, 0))
		}
	}
	return t
}
