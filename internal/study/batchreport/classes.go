package batchreport

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/relaxfix/relaxfix/internal/analysis/stats"
	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/base/suggest"
	"github.com/relaxfix/relaxfix/internal/format/input"
)

// A measure is a column of the rows that methods can be compared by.
type measure struct {
	name, title string
	decimals    int
	value       func(*row) *float64
}

var measures = []measure{
	{"gap_to_reference_percent", "Gap to the reference in %", 3, func(r *row) *float64 { return r.excess }},
	{"primal_integral", "Primal integral in seconds", 3, func(r *row) *float64 { return r.integral }},
	{"seconds_to_first", "Seconds to the first plan", 3, func(r *row) *float64 { return r.toFirst }},
	{"seconds_to_target", "Seconds to within 0.01% of the reference", 3, func(r *row) *float64 { return r.toTarget }},
	{"seconds", "Seconds in all", 2, runSeconds},
	{"objective", "Objective", 1, planCost},
}

// usualMeasures is how many of those get a table unless others are asked for.
const usualMeasures = 2

func measuresNamed(names []string) (chosen []measure, err error) {
	var known []string
	for _, m := range measures {
		known = append(known, m.name)
	}
	for _, name := range names {
		k := slices.Index(known, name)
		if k < 0 {
			return nil, input.Errorf("", "there is no measure %q%s", name, cmp.Or(suggest.Hint(name, known), fmt.Sprintf("; the measures are %q", known)))
		}
		chosen = append(chosen, measures[k])
	}
	if chosen == nil {
		return measures[:usualMeasures], nil
	}
	return chosen, nil
}

// A Class is the cases whose problems share the values of some keys. A case is a problem with a seed.
type Class struct {
	Keys     map[string]string `json:"keys"` // empty for all cases together
	Cases    int               `json:"cases"`
	Plans    []int             `json:"plans"` // by method
	Measures map[string]Means  `json:"measures"`
}

// Means are over the Common cases: those in which every method has a plan, and a value of the measure.
type Means struct {
	Common int        `json:"common"`
	Means  []*float64 `json:"means"`   // by method
	Spread []*float64 `json:"spreads"` // by method: the standard deviation over the seeds, averaged over the problems
}

// classKeys are those of the keys that say what the problem is. Without any, they are the sizes and changes that differ.
func (report *Report) classKeys(by []key) []key {
	if chosen := keysOfKind(by, ofInstance, ofProblem); len(chosen) > 0 {
		return chosen
	}
	return slices.DeleteFunc([]key{keyNamed("items"), keyNamed("periods"), keyNamed("window"), keyNamed("capacity_factor"), keyNamed("orders")},
		func(k key) bool { return len(split(report.all(), []key{k})) < 2 })
}

// classes ends with all cases together, unless there is only one class.
func (c contest) classes(by []key) (classes []Class) {
	var samples []*row
	cases := map[*row]lineUp{}
	for _, l := range c.cases {
		samples, cases[l.sample] = append(samples, l.sample), l
	}
	groups := split(samples, by)
	slices.SortStableFunc(groups, func(a, b *group) int { return slices.CompareFunc(a.labels, b.labels, compareLabels) })
	for _, g := range groups {
		var own []lineUp
		for _, sample := range g.rows {
			own = append(own, cases[sample])
		}
		class := c.class(own)
		for k, key := range by {
			class.Keys[key.name] = g.labels[k]
		}
		classes = append(classes, class)
	}
	if len(classes) > 1 {
		classes = append(classes, c.class(c.cases))
	}
	return classes
}

// compareLabels puts numbers in their order, before any text.
func compareLabels(a, b string) int {
	value := func(label string) float64 {
		if number, err := strconv.ParseFloat(label, 64); err == nil {
			return number
		}
		return math.Inf(1)
	}
	return cmp.Or(cmp.Compare(value(a), value(b)), cmp.Compare(a, b))
}

func (c contest) class(cases []lineUp) Class {
	class := Class{Keys: map[string]string{}, Cases: len(cases), Plans: make([]int, len(c.methods)), Measures: map[string]Means{}}
	for _, l := range cases {
		for k, r := range l.runs {
			if r != nil && r.hasPlan() {
				class.Plans[k]++
			}
		}
	}
	for _, m := range measures {
		common := where(cases, func(r *row) bool { return r.hasPlan() && m.value(r) != nil })
		means, problems := Means{Common: len(common)}, byProblem(common)
		for k := range c.methods {
			var all, deviations []float64
			for _, seeds := range problems {
				first := len(all)
				for _, l := range seeds {
					all = append(all, *m.value(l.runs[k]))
				}
				if seeds[0].runs[k].seed() != seeds[len(seeds)-1].runs[k].seed() { // one run that stands for every seed has no spread
					deviations = append(deviations, *stats.Deviation(all[first:]))
				}
			}
			means.Means, means.Spread = append(means.Means, stats.Mean(all)), append(means.Spread, stats.Mean(deviations))
		}
		class.Measures[m.name] = means
	}
	return class
}

func (c contest) classTable(classes []Class, by []key, m measure) *table.Table {
	t := &table.Table{Title: m.title + ", and the number of plans", Labels: len(by)}
	for _, key := range by {
		t.Header = append(t.Header, key.name)
	}
	t.Header = slices.Concat(t.Header, []string{"cases", "common"}, c.methods)
	note := "Means are over the common cases, in which every method has a plan and this measure."
	hasSpread := false
	for _, class := range classes {
		var cells []string
		for _, key := range by {
			if label, own := class.Keys[key.name]; own {
				cells = append(cells, cmp.Or(label, "-"))
			} else {
				cells = append(cells, "all")
			}
		}
		means := class.Measures[m.name]
		cells = append(cells, fmt.Sprint(class.Cases), fmt.Sprint(means.Common))
		for k, mean := range means.Means {
			text := number.Fixed(mean, m.decimals)
			if means.Spread[k] != nil {
				text, hasSpread = text+" ± "+number.Fixed(means.Spread[k], m.decimals), true
			}
			cells = append(cells, fmt.Sprintf("%s (%d)", text, class.Plans[k]))
		}
		t.Rows = append(t.Rows, cells)
	}
	t.Notes = []string{note}
	if m.name == "primal_integral" && slices.ContainsFunc(c.cases, lineUp.hasSeveralLimits) {
		t.Notes = append(t.Notes, "The methods have different time limits, and each is integrated over its own, so these do not compare.")
	}
	if hasSpread {
		t.Notes = append(t.Notes, "A case is a problem with a seed; ± is the mean standard deviation over the seeds.")
	}
	return t
}
