package batchreport

import (
	"math"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/analysis/stats"
	"github.com/relaxfix/relaxfix/internal/study/batch"
)

// reached is how close to the best plan of the batch, relatively, counts as solved in a profile.
const reached = 1e-4

// Profiles compares the methods by their time on each problem and seed. A run counts as solved if it
// reached the best plan of the batch. Cases that some method has not run are left out and counted.
// With one method there is nothing to compare.
func (report *Report) Profiles() (profiles []stats.Profile, leftOut int) {
	methods, best := split(report.all(), report.varying(ofMethod)), report.bestCosts()
	if len(methods) < 2 {
		return nil, 0
	}
	var names []string
	runs, seeds := map[[2]int]map[int]*row{}, make([][]int, report.problems) // runs by problem and method, then seed
	for k, method := range methods {
		names = append(names, strings.Join(strings.Fields(strings.Join(method.labels, " ")), " "))
		for _, r := range method.rows {
			pair, seed := [2]int{r.problem, k}, r.config.Settings.Seed
			if runs[pair] == nil {
				runs[pair] = map[int]*row{}
			}
			runs[pair][seed], seeds[r.problem] = r, append(seeds[r.problem], seed)
		}
	}
	var seconds [][]float64
	for problem, cost := range best {
		if math.IsInf(cost, 1) {
			continue
		}
		slices.Sort(seeds[problem])
		for _, seed := range slices.Compact(seeds[problem]) {
			times := make([]float64, len(methods))
			for k := range times {
				times[k] = secondsToReach(cost, withSeed(runs[[2]int{problem, k}], seed))
			}
			if slices.ContainsFunc(times, math.IsNaN) {
				leftOut++
			} else {
				seconds = append(seconds, times)
			}
		}
	}
	if len(seconds) == 0 {
		return nil, leftOut
	}
	return stats.Profiles(names, seconds), leftOut
}

// withSeed lets a method's only run stand for every seed of the others.
func withSeed(runs map[int]*row, seed int) *row {
	if len(runs) == 1 {
		for _, only := range runs {
			return only
		}
	}
	return runs[seed]
}

// secondsToReach is infinite for a run that ended short of the cost, and NaN for one that has not ended.
func secondsToReach(cost float64, r *row) float64 {
	switch {
	case r == nil || r.state != batch.Done && r.state != batch.Failed:
		return math.NaN()
	case r.hasPlan() && r.cost() <= cost+reached*math.Abs(cost):
		return *r.Seconds
	}
	return math.Inf(1)
}
