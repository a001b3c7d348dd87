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

func primalGap(objective *float64, best float64) float64 {
	if objective == nil {
		return 1
	}
	return stats.PrimalGap(*objective, best)
}

// objectiveAt returns the best objective after some seconds of the whole command, or nil.
func (o *outcome) objectiveAt(seconds float64) (objective *float64) {
	for _, progress := range o.History {
		if o.reading()+progress.Seconds <= seconds && progress.Objective != nil {
			objective = progress.Objective
		}
	}
	return objective
}

// reading returns the seconds of the command that the result does not count. All are taken to come before the run.
func (o *outcome) reading() float64 { return max(0, o.seconds-o.Seconds) }

// until returns the objective after some seconds of the whole command, the primal integral up to
// then, and the time of the first point.
func (o *outcome) until(seconds, best float64) (objective *float64, integral float64, first string) {
	since := 0.0
	first = "-"
	for _, progress := range o.History {
		// A run that ends at its limit is counted whole.
		at := o.reading() + progress.Seconds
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
		for sample := range samples + 1 {
			seconds, mean := slices.Max(r.entrants[k].seconds)*float64(sample)/samples, 0.0
			for n, row := range r.outcomes {
				best := bestOf(r.cases[n], row)
				mean += 100 * primalGap(row[k].objectiveAt(seconds), best) / float64(len(r.cases))
			}
			series.Add(seconds, mean)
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
				objective, integral, first := row[k].until(seconds, best)
				add(100 * primalGap(objective, best))
				if seconds == modelSeconds {
					add(integral)
					cells = append(cells, first)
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
