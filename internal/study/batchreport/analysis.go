package batchreport

import (
	"cmp"
	"fmt"

	"github.com/relaxfix/relaxfix/internal/analysis/figure"
	"github.com/relaxfix/relaxfix/internal/analysis/stats"
	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/run/stored"
)

// An Analysis is all that a study's report shows, and what batch report --json prints.
type Analysis struct {
	Format    string           `json:"format"`
	Reference string           `json:"reference"`
	Warnings  []string         `json:"warnings"`
	Methods   []string         `json:"methods"`
	Classes   []Class          `json:"classes"`
	Pairs     []Pair           `json:"pairs"`
	Profiles  []stats.Profile  `json:"profiles"`
	Tables    []*table.Table   `json:"tables"` // as they are printed
	Figures   []*figure.Figure `json:"figures"`
	Runs      []map[string]any `json:"runs"`
}

// Analyse takes the names of the keys to group by and of the measures to make tables of. Both have defaults.
func (report *Report) Analyse(groupBy, measureNames []string) (*Analysis, error) {
	by, keysErr := report.keysNamed(groupBy)
	chosen, err := measuresNamed(measureNames)
	if err := cmp.Or(keysErr, err); err != nil {
		return nil, err
	}
	c, classBy := report.contest(), report.classKeys(nil)
	if groupBy != nil {
		classBy = report.classKeys(by)
	}
	timed := c.timed()
	a := &Analysis{
		Format: stored.Analysis, Reference: report.against, Warnings: append([]string{}, report.Warnings()...), Methods: c.methods,
		Classes: c.classes(classBy), Pairs: c.pairs(), Profiles: c.profiles(timed), Tables: []*table.Table{report.means(by)}, Figures: []*figure.Figure{},
	}
	if len(c.methods) > 1 || measureNames != nil {
		for _, m := range chosen {
			a.Tables = append(a.Tables, c.classTable(a.Classes, classBy, m))
		}
	}
	if len(a.Pairs) > 0 {
		a.Tables = append(a.Tables, pairTable(a.Pairs))
	}
	if len(a.Profiles) > 0 {
		t := table.OfProfiles("Share of cases brought to within 0.01% of the reference, within a factor of the best time", "method", a.Profiles)
		if leftOut := len(c.cases) - len(timed); leftOut > 0 {
			t.Notes = append(t.Notes, fmt.Sprintf("Over %s; %d more lack a reference, or an ended run with a history for some method.", number.Count(len(timed), "case"), leftOut))
		}
		a.Tables = append(a.Tables, t)
		a.Figures = append(a.Figures, figure.OfProfiles("Performance profile: time to within 0.01% of "+report.against, "cases", a.Profiles))
	}
	if len(timed) > 0 {
		a.Figures = append(a.Figures, c.gapOverTime(timed))
	}
	totals, err := report.comparisons()
	a.Tables = append(a.Tables, totals...)
	return a, err
}

// AddRuns adds the rows of the CSV.
func (a *Analysis) AddRuns(report *Report) {
	rows := report.Sheet().Rows
	a.Runs = make([]map[string]any, len(rows)-1)
	for n, cells := range rows[1:] {
		a.Runs[n] = map[string]any{}
		for k, cell := range cells {
			a.Runs[n][fmt.Sprint(rows[0][k])] = cell
		}
	}
}
