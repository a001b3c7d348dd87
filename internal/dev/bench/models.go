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

const (
	modelSeconds = 20  // the span of the score
	longSeconds  = 100 // what a peer gets where it is given more time
)

// readmeFigure is drawn anew by the table aside.
const readmeFigure = "docs/cost-over-time.svg"

var auto = entrant{name: "auto", program: program, limit: modelSeconds}

// peers has HiGHS alone, and any earlier build. That build then also runs HiGHS, so that kept runs stay of use.
func peers(limit float64) []entrant {
	highs := entrant{name: "HiGHS", program: program, limit: limit, flags: "--strategy exact --confirm never"}
	if !hasRelease() {
		return []entrant{highs}
	}
	highs.program = os.Getenv("RELAXFIX_RELEASED")
	return []entrant{highs, {name: "earlier build", program: highs.program, limit: limit}}
}

func withPeers() []entrant { return append([]entrant{auto}, peers(modelSeconds)...) }

// publicModels sets every third model of two groups aside. Those play no part in the tuning.
func (b *bench) publicModels() (aside, tuned []benchCase) {
	tuned = slices.Concat(b.modelGroup("planning", 15), b.modelGroup("wide", 30))
	for _, group := range [][]benchCase{b.modelGroup("sequencing", 12), b.modelGroup("broad", 20)} {
		for k, c := range group {
			if k%3 == 2 {
				aside = append(aside, c)
			} else {
				tuned = append(tuned, c)
			}
		}
	}
	return aside, tuned
}

func (b *bench) aside() *table.Table {
	aside, _ := b.publicModels()
	r := newRace(aside, seeds(), withPeers()...)
	if !b.stoodIn {
		check(fileio.Write(readmeFigure, r.overTime(0, 1).WriteSVG))
	}
	return r.table("Models that were set aside")
}

func (b *bench) tuned() *table.Table {
	_, tuned := b.publicModels()
	return newRace(tuned, seeds(), withPeers()...).table("Models that were tuned on")
}

func (b *bench) other() *table.Table {
	return newRace(b.modelGroup("other", 6), seeds(), withPeers()...).table("Models of other kinds")
}

func (b *bench) anytime() *table.Table {
	aside, _ := b.publicModels()
	long := entrant{name: "limit of 600 s", program: program, limit: 600, stopAt: modelSeconds}
	both := entrant{name: "two threads", program: program, limit: modelSeconds, flags: "--threads 2"}
	return newRace(aside, seeds(), auto, long, both).table("A longer limit, and two threads")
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
