package batchreport

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/internal/analysis/compare"
	"github.com/relaxfix/relaxfix/internal/analysis/stats"
	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/base/suggest"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/study/batch"
)

// unequal marks a mean over fewer problems than the others beside it.
const unequal = "†"

// A group is the runs that share the values of some keys.
type group struct {
	labels []string
	rows   []*row
}

// split keeps the groups in the order in which the study first has them.
func split(rows []*row, by []key) []*group {
	var groups []*group
	index := map[string]*group{}
	for _, r := range rows {
		name := joined(r, by)
		if index[name] == nil {
			index[name] = &group{labels: valuesOf(r, by)}
			groups = append(groups, index[name])
		}
		index[name].rows = append(index[name].rows, r)
	}
	return groups
}

func (report *Report) all() []*row {
	rows := make([]*row, len(report.rows))
	for n := range rows {
		rows[n] = &report.rows[n]
	}
	return rows
}

// varying returns the fewest keys of these kinds that tell the study's settings apart.
func (report *Report) varying(kinds ...keyKind) []key {
	var samples []*row
	seen := map[int]bool{}
	for _, r := range report.all() {
		if !seen[r.Config] {
			seen[r.Config], samples = true, append(samples, r)
		}
	}
	var chosen []key
	groups := 1
	for _, key := range keysOfKind(keys, kinds...) {
		if count := len(split(samples, append(slices.Clone(chosen), key))); count > groups {
			chosen, groups = append(chosen, key), count
		}
	}
	return chosen
}

func (report *Report) keysNamed(names []string) ([]key, error) {
	if len(names) == 0 {
		if by := slices.Concat(report.varying(ofProblem), report.varying(ofMethod)); len(by) > 0 {
			return by, nil
		}
		names = []string{"strategy"}
	}
	var known []string
	for _, key := range keys {
		known = append(known, key.name)
	}
	var by []key
	for _, name := range names {
		k := slices.Index(known, name)
		if k < 0 {
			return nil, input.Errorf("", "cannot group by %q%s", name, suggest.Hint(name, known)+"\nThe keys are "+strings.Join(known, ", "))
		}
		by = append(by, keys[k])
	}
	return by, nil
}

// Means has a row for each group of runs; by default, for each setting that the study varies.
func (report *Report) Means(groupBy []string) (*table.Table, error) {
	by, err := report.keysNamed(groupBy)
	if err != nil {
		return nil, err
	}
	t := &table.Table{Title: "Means; gap in % to " + report.against, Labels: len(by)}
	for _, key := range by {
		t.Header = append(t.Header, key.name)
	}
	t.Header = append(t.Header, "runs", "no plan", "dead ends", "optimal", "cost", "gap", "seconds")
	anyRescued := slices.ContainsFunc(report.all(), (*row).wasRescued)
	if anyRescued {
		t.Header = append(t.Header, "rescued")
	}
	flagged := false
	// Within a block the groups face the same problems, so their means invite comparison.
	for _, block := range split(report.all(), keysOfKind(by, ofInstance, ofProblem)) {
		costs, gaps, times := newColumn(block, planCost), newColumn(block, func(r *row) *float64 { return r.excess }), newColumn(block, runSeconds)
		for _, g := range split(block.rows, by) {
			var cells []string
			for _, label := range g.labels {
				cells = append(cells, cmp.Or(label, "-")) // a blank would read as "the same as above"
			}
			cells = append(cells, g.counts()...)
			cells = append(cells, costs.mean(g, 1), gaps.mean(g, 3), times.mean(g, 2))
			flagged = flagged || strings.Contains(strings.Join(cells[len(by):], ""), unequal)
			if anyRescued {
				cells = append(cells, fmt.Sprint(len(slices.DeleteFunc(slices.Clone(g.rows), func(r *row) bool { return !r.wasRescued() }))))
			}
			t.Rows = append(t.Rows, cells)
		}
	}
	if flagged {
		t.Notes = append(t.Notes, unequal+" This mean is over another set of runs than those beside it, because some have no plan, no reference or no result.")
	}
	return t, nil
}

func planCost(r *row) *float64 {
	if r.hasPlan() {
		return r.Objective
	}
	return nil
}

func runSeconds(r *row) *float64 {
	if r.state == batch.Done {
		return r.Seconds
	}
	return nil
}

func (g *group) counts() []string {
	var done, noPlan, deadEnds, optimal int
	for _, r := range g.rows {
		if r.state != batch.Done {
			continue
		}
		if done++; !r.hasPlan() {
			noPlan++
		}
		if r.Ending == driver.DeadEnd {
			deadEnds++
		}
		if r.Status == driver.Optimal {
			optimal++
		}
	}
	runs := fmt.Sprint(done)
	if done < len(g.rows) {
		runs = fmt.Sprintf("%d of %d", done, len(g.rows))
	}
	return []string{runs, fmt.Sprint(noPlan), fmt.Sprint(deadEnds), fmt.Sprint(optimal)}
}

// A column is one measure, and the problems on which any run of a block has it.
type column struct {
	value    func(*row) *float64
	problems map[int]bool
}

func newColumn(block *group, value func(*row) *float64) column {
	c := column{value, map[int]bool{}}
	for _, r := range block.rows {
		if value(r) != nil {
			c.problems[r.problem] = true
		}
	}
	return c
}

func (c column) mean(g *group, decimals int) string {
	var values []float64
	covered, gaps := map[int]bool{}, false
	for _, r := range g.rows {
		if value := c.value(r); value != nil {
			values, covered[r.problem] = append(values, *value), true
		} else if c.problems[r.problem] {
			gaps = true
		}
	}
	text := number.Fixed(stats.Mean(values), decimals)
	if len(values) > 0 && (gaps || !maps.Equal(covered, c.problems)) {
		text += unequal
	}
	return text
}

// Tables returns the means, the profile, and the totals of the study's comparisons.
func (report *Report) Tables(groupBy []string) ([]*table.Table, error) {
	means, err := report.Means(groupBy)
	if err != nil {
		return nil, err
	}
	tables := []*table.Table{means}
	if profiles, leftOut := report.Profiles(); profiles != nil {
		t := table.OfProfiles("Share of problems solved to 0.01% of the batch's best plan, within a factor of the best time", "method", profiles)
		if leftOut > 0 {
			t.Notes = append(t.Notes, fmt.Sprintf("Over %s; %d more lack an ended run of some method.", number.Count(profiles[0].Total, "case"), leftOut))
		}
		tables = append(tables, t)
	}
	bySolvers := key{value: func(r *row) string { return strings.Join(r.config.Compare, "\x00") }}
	var compared []*row
	counted := map[string]bool{} // variants can share a run
	for _, r := range report.all() {
		if r.state == batch.Done && len(r.config.Compare) > 0 && !counted[r.ID] {
			compared, counted[r.ID] = append(compared, r), true
		}
	}
	for _, g := range split(compared, []key{bySolvers}) {
		var all []*compare.Comparison
		for _, r := range g.rows {
			comparison, err := report.batch.Comparison(r.Run)
			if err != nil {
				return nil, err
			}
			all = append(all, comparison)
		}
		all[0].Merge(all[1:]...)
		totals := all[0].SummaryTables()
		for _, contradiction := range all[0].Contradictions {
			totals[0].Notes = append(totals[0].Notes, contradiction.String())
		}
		tables = append(tables, totals...)
	}
	return tables, nil
}
