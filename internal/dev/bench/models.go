package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/analysis/stats"
	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/format/fileio"
)

// modelSeconds is auto's time on a model, and the span of the primal integral.
const modelSeconds = 20

func primalGap(objective *float64, best float64) float64 {
	if objective == nil {
		return 1
	}
	return stats.PrimalGap(*objective, best)
}

// until returns the objective after some seconds of the whole command, the primal integral up to
// then, and the time of the first point.
func (o *outcome) until(seconds, best float64) (objective *float64, integral float64, first string) {
	reading, since := max(0, o.seconds-o.Seconds), 0.0
	first = "-"
	for _, progress := range o.History {
		// A run that ends at its limit is counted whole.
		at := reading + progress.Seconds
		if progress.Objective == nil || at > seconds && o.seconds > seconds+1 {
			continue
		}
		if at = min(at, seconds); objective == nil {
			first = fixed(at, 2)
		}
		integral, since, objective = integral+primalGap(objective, best)*(at-since), at, progress.Objective
	}
	return objective, integral + primalGap(objective, best)*(seconds-since), first
}

func (b *bench) models() []*table.Table {
	return []*table.Table{
		race("Planning models", b.modelGroup("planning", 15), 100), race("Other models", b.modelGroup("other", 6), modelSeconds),
		race("Generated models", b.generatedModels("", 10), modelSeconds), b.quickModels(),
	}
}

// race takes the peer's figures at equal time from the history of its one run. All these models minimise.
func race(title string, cases []benchCase, peerSeconds float64) *table.Table {
	t := &table.Table{Title: fmt.Sprintf("%s: primal gap in %%, and primal integral and first point in seconds", title), Labels: 1, Header: []string{
		"model", "auto: objective", "gap", "integral", "first", "HiGHS at 20 s: gap", "integral", "first", fmt.Sprintf("HiGHS at %v s: gap", peerSeconds)}}
	sums, noHigher, longest := make([]float64, 5), 0, 0.0
	for n, row := range solveAll(cases, fmt.Sprint("--solver highs --time-limit ", modelSeconds), fmt.Sprint(highsAlone, " --time-limit ", peerSeconds)) {
		ours, peer, best := row[0], row[1], math.Inf(1)
		if known, err := strconv.ParseFloat(cases[n]["best_known"], 64); err == nil {
			best = known
		}
		for _, o := range row {
			if o.Objective != nil {
				best = min(best, *o.Objective)
			}
		}
		_, integral, first := ours.until(modelSeconds, best)
		early, peerIntegral, peerFirst := peer.until(modelSeconds, best)
		figures := []float64{100 * primalGap(ours.Objective, best), integral, 100 * primalGap(early, best), peerIntegral, 100 * primalGap(peer.Objective, best)}
		for k, figure := range figures {
			sums[k] += figure / float64(len(cases))
		}
		if longest = max(longest, ours.seconds); ours.Objective != nil && (peer.Objective == nil || *ours.Objective <= *peer.Objective+1e-6) {
			noHigher++
		}
		t.Add(fileio.Stem(cases[n]["file"]), number.Fixed(ours.Objective, 1), fixed(figures[0], 2), fixed(figures[1], 2), first, fixed(figures[2], 2), fixed(figures[3], 2), peerFirst, fixed(figures[4], 2))
	}
	t.Add("mean", "", fixed(sums[0], 2), fixed(sums[1], 2), "", fixed(sums[2], 2), fixed(sums[3], 2), "", fixed(sums[4], 2))
	t.Notes = []string{fmt.Sprintf("auto's objective is no higher than HiGHS's after %v s on %d of %d. Its longest run took %.1f s.", peerSeconds, noHigher, len(cases), longest)}
	if peerSeconds == modelSeconds {
		t.Header = t.Header[:len(t.Header)-1]
		for k, row := range t.Rows {
			t.Rows[k] = row[:len(t.Header)]
		}
	}
	return t
}

func (b *bench) quickModels() *table.Table {
	cases := b.modelGroup("quick", 2)
	t := &table.Table{Title: "Quick models: seconds to a proven optimum", Header: []string{"model", "auto", "HiGHS alone"}, Labels: 1}
	limit := fmt.Sprint(" --time-limit ", modelSeconds)
	for n, row := range solveAll(cases, "--solver highs"+limit, highsAlone+limit) {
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
	t := &table.Table{Title: "Reading a model and finding its axes; one run at a time, median of three", Labels: 2,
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
			ours := typical(program, "check", path)
			peer := medianOfThree(func() measurement {
				return untilLine("MIP ", highsProgram(), "--model_file", path, "--options_file", options)
			})
			t.Add(c.format, c.names, nonzeros, fixed(ours.seconds, 2), fixed(ours.megabytes, 0), fixed(peer.seconds, 2), fixed(peer.megabytes, 0))
		}
	}
	return t
}
