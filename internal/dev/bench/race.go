package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/relaxfix/relaxfix/internal/analysis/figure"
	"github.com/relaxfix/relaxfix/internal/analysis/stats"
	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/format/fileio"
)

// plans returns a run's solutions on the clock of the whole command, whose own seconds are all taken to come first.
// A run that ends at about the limit is counted whole.
func (o *outcome) plans(limit float64) (plans stats.History) {
	for _, progress := range o.History {
		at := max(0, o.seconds-o.Seconds) + progress.Seconds
		if progress.Objective != nil && (at <= limit || o.seconds <= limit+1) {
			plans = append(plans, stats.Plan{Seconds: min(at, limit), Cost: *progress.Objective})
		}
	}
	return plans
}

func firstOf(plans stats.History) string {
	if len(plans) == 0 {
		return "-"
	}
	return fixed(plans[0].Seconds, 2)
}

// An entrant is a contender, and the seconds after which it is judged.
type entrant struct {
	name, flags string
	seconds     []float64
}

func auto(seconds float64, flags string) entrant {
	return entrant{"auto", fmt.Sprint("--solver highs --time-limit ", seconds, flags), []float64{seconds}}
}

// highs has its figures for all of these seconds from the history of one run.
func highs(flags string, seconds ...float64) entrant {
	return entrant{"HiGHS", fmt.Sprint(highsAlone, " --time-limit ", slices.Max(seconds), flags), seconds}
}

// raceRuns has the outcomes by case and entrant.
type raceRuns struct {
	cases    []benchCase
	entrants []entrant
	outcomes [][]*outcome
}

// race takes models that all minimise.
func race(cases []benchCase, entrants ...entrant) raceRuns {
	var contenders []string
	for _, e := range entrants {
		contenders = append(contenders, e.flags)
	}
	return raceRuns{cases, entrants, solveAll(cases, contenders...)}
}

// overTime draws the mean primal gap of some of the entrants.
func (r raceRuns) overTime(entrants ...int) *figure.Figure {
	const samples = 400
	f := &figure.Figure{XLabel: "seconds", YLabel: "mean gap to best known cost (%)", FromZero: true, Top: 100}
	for _, k := range entrants {
		series := figure.Series{Name: r.entrants[k].name, Kind: figure.Steps}
		limit, means := slices.Max(r.entrants[k].seconds), make([]float64, samples+1)
		for n, row := range r.outcomes {
			plans, best := row[k].plans(limit), bestOf(r.cases[n], row)
			for sample := range means {
				means[sample] += 100 * plans.GapAt(limit*float64(sample)/samples, best) / float64(len(r.cases))
			}
		}
		for sample, mean := range means {
			series.Add(limit*float64(sample)/samples, mean)
		}
		f.Series = append(f.Series, series)
	}
	return f
}

// table gives the integral and the first solution for the short time only.
func (r raceRuns) table(title string) *table.Table {
	cases, entrants := r.cases, r.entrants
	t := &table.Table{Title: title + ": primal gap in %, and primal integral and first solution in seconds", Labels: 1, Header: []string{"model"}}
	for _, e := range entrants {
		for _, seconds := range e.seconds {
			t.Header = append(t.Header, fmt.Sprintf("%s, %v s: gap", e.name, seconds))
			if seconds == modelSeconds {
				t.Header = append(t.Header, "integral", "first")
			}
		}
	}
	sums, overrun := map[int]float64{}, 0.0
	for n, row := range r.outcomes {
		cells, best := []string{fileio.Stem(cases[n]["file"])}, bestOf(cases[n], row)
		add := func(figure float64) {
			sums[len(cells)] += figure / float64(len(cases))
			cells = append(cells, fixed(figure, 2))
		}
		overrun = max(overrun, row[0].seconds-entrants[0].seconds[0])
		for k, e := range entrants {
			for _, seconds := range e.seconds {
				plans := row[k].plans(seconds)
				add(100 * plans.GapAt(seconds, best))
				if seconds == modelSeconds {
					add(plans.PrimalIntegral(best, seconds))
					cells = append(cells, firstOf(plans))
				}
			}
		}
		t.Rows = append(t.Rows, cells)
	}
	means := make([]string, len(t.Header))
	means[0] = "mean"
	for column, mean := range sums {
		means[column] = fixed(mean, 2)
	}
	t.Rows, t.Notes = append(t.Rows, means), []string{fmt.Sprintf("auto went past its limit by %.1f s at most.", overrun)}
	return t
}

func bestOf(c benchCase, outcomes []*outcome) float64 {
	best, err := strconv.ParseFloat(c["best_known"], 64)
	if err != nil {
		best = math.Inf(1)
	}
	for _, o := range outcomes {
		if o.Objective != nil {
			best = min(best, *o.Objective)
		}
	}
	return best
}
