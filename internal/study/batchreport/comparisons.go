package batchreport

import (
	"strings"

	"github.com/relaxfix/relaxfix/internal/analysis/compare"
	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/study/batch"
)

// comparisons returns the totals of the runs that were replayed on several solvers.
func (report *Report) comparisons() (tables []*table.Table, err error) {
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
