package batchreport

import (
	"math"
	"slices"

	"github.com/relaxfix/relaxfix/internal/analysis/figure"
	"github.com/relaxfix/relaxfix/internal/analysis/stats"
	"github.com/relaxfix/relaxfix/internal/base/number"
)

// timed returns the cases in which every method has a reference and has ended, with a history if it did not fail.
func (c contest) timed() []lineUp {
	return where(c.cases, func(r *row) bool { return r.hasEnded() && r.hasReference() && !r.isTooOld() })
}

// profiles compares the methods by when they reached the reference. With one method there is nothing to compare.
func (c contest) profiles(cases []lineUp) []stats.Profile {
	if len(c.methods) < 2 || len(cases) == 0 {
		return []stats.Profile{}
	}
	seconds := make([][]float64, len(cases))
	for n, l := range cases {
		seconds[n] = slices.Repeat([]float64{math.Inf(1)}, len(l.runs))
		for k, r := range l.runs {
			if r.toTarget != nil {
				seconds[n][k] = *r.toTarget
			}
		}
	}
	return stats.Profiles(c.methods, seconds)
}

// gapOverTime samples the mean primal gap from before the first plan of any run to the longest limit, or the last plan.
func (c contest) gapOverTime(cases []lineUp) *figure.Figure {
	const samples, shortest = 200, 1e-3
	first, last := math.Inf(1), shortest
	for _, l := range cases {
		for _, r := range l.runs {
			if last = max(last, r.limit()); r.toFirst != nil {
				first, last = min(first, *r.toFirst), max(last, r.history[len(r.history)-1].Seconds) // a solver may hand in its last plan late
			}
		}
	}
	first = min(max(shortest, first/2), last/10)
	f := &figure.Figure{Name: "gap-over-time", Title: "Mean primal gap over time, in " + number.Count(len(cases), "case"), XLabel: "seconds", YLabel: "mean primal gap (%)", LogX: true, LogY: true}
	for k, method := range c.methods {
		series := figure.Series{Name: method, Kind: figure.Steps}
		for n := range samples + 1 {
			seconds, sum := first*math.Pow(last/first, float64(n)/samples), 0.0
			if n == samples {
				seconds = last
			}
			for _, l := range cases {
				sum += l.runs[k].history.GapAt(seconds, l.runs[k].reference)
			}
			series.Add(seconds, 100*sum/float64(len(cases)))
		}
		f.Series = append(f.Series, series)
	}
	return f
}
