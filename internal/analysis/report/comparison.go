package report

import (
	"strconv"

	"github.com/relaxfix/relaxfix/internal/analysis/compare"
	"github.com/relaxfix/relaxfix/internal/analysis/figure"
	"github.com/relaxfix/relaxfix/internal/base/number"
)

// Comparison returns the report of a comparison.
func Comparison(c *compare.Comparison) *Page {
	p := &Page{Title: "Solvers on identical models", Subtitle: c.Extent() + ", " + number.Count(c.Threads, "thread")}
	profile, times := figure.OfProfiles("Performance profile", "models", c.Profiles), timesFigure(c)
	if !c.Complete {
		p.Title, p.Warnings = p.Title+" (unfinished)", []string{compare.Unfinished}
		profile.XLabel, times.XLabel = profile.XLabel+" (unfinished comparison)", times.XLabel+" (unfinished comparison)"
	}
	for _, contradiction := range c.Contradictions {
		p.Warnings = append(p.Warnings, contradiction.String())
	}
	for _, summary := range c.Summary {
		p.Headlines = append(p.Headlines, headline{summary.Solver + ", mean seconds", number.Fixed(summary.Mean, 3)})
	}
	if len(c.Steps) > 0 {
		p.Figures = []*figure.Figure{profile, times}
	}
	steps := c.StepTable()
	steps.Title = "Every answer"
	p.Tables = append(c.SummaryTables(), steps)
	return p
}

// timesFigure shows the mean over the seeds.
func timesFigure(c *compare.Comparison) *figure.Figure {
	f, names := &figure.Figure{Name: "seconds", Title: "Seconds for each model", XLabel: "model", YLabel: "seconds"}, c.Names()
	for n := range c.Steps {
		f.Labels = append(f.Labels, strconv.Itoa(n+1))
	}
	for k, name := range names {
		means := make([]float64, len(c.Steps))
		for n, step := range c.Steps {
			for seed := k; seed < len(step.Results); seed += len(names) {
				means[n] += step.Results[seed].Seconds * float64(len(names)) / float64(len(step.Results))
			}
		}
		f.Series = append(f.Series, figure.ByCategory(name, figure.Beside, means))
	}
	return f
}
