package batchreport

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/internal/analysis/stats"
	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/study/batch"
)

// gapHeading keeps this gap apart from a result's, which is to its bound.
const gapHeading = "gap to reference %"

// unequal marks a mean over fewer problems than the others beside it.
const unequal = "†"

// means has a row for each group of runs.
func (report *Report) means(by []key) *table.Table {
	t := &table.Table{Title: "Means; the reference is " + report.against, Labels: len(by)}
	for _, key := range by {
		t.Header = append(t.Header, key.name)
	}
	t.Header = append(t.Header, "runs", "no plan", "dead ends", "optimal", "cost", gapHeading, "seconds")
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
	return t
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
