// Package report writes runs, comparisons and studies as single HTML files that need no network.
package report

import (
	"embed"
	"html/template"
	"io"
	"math"
	"slices"

	"github.com/relaxfix/relaxfix/internal/analysis/compare"
	"github.com/relaxfix/relaxfix/internal/analysis/stats"
	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/base/buildinfo"
	"github.com/relaxfix/relaxfix/internal/base/number"
)

//go:embed page.html page.css grids.js
var files embed.FS

// A page is what the one template shows; each part is optional.
type page struct {
	Title, Subtitle string
	Figures         []figure
	Warnings        []string
	Grids           *grids
	Charts          []*chart
	Tables          []*table.Table
	Version         string
}

type figure struct{ Label, Value string }

func (p *page) write(w io.Writer) error {
	p.Version = buildinfo.Version()
	pageTemplate, err := template.ParseFS(files, "*")
	if err != nil {
		return err
	}
	return pageTemplate.ExecuteTemplate(w, "page.html", p)
}

// Comparison writes the report of a comparison.
func Comparison(w io.Writer, c *compare.Comparison) error {
	p := &page{Title: "Solvers on identical models", Subtitle: number.Count(len(c.Steps), "model") + ", " + number.Count(c.Threads, "thread")}
	for _, contradiction := range c.Contradictions {
		p.Warnings = append(p.Warnings, contradiction.String())
	}
	for _, summary := range c.Summary {
		p.Figures = append(p.Figures, figure{summary.Solver + ", mean seconds", number.Fixed(summary.Mean, 3)})
	}
	p.Charts = []*chart{profileChart("Performance profile", c.Profiles), timesChart(c)}
	steps := c.StepTable()
	steps.Title = "Every answer"
	p.Tables = append(c.SummaryTables(), steps)
	return p.write(w)
}

// Study writes the tables of a batch, with its performance profile.
func Study(w io.Writer, title string, tables []*table.Table, warnings []string, profiles []stats.Profile) error {
	p := &page{Title: title, Warnings: warnings, Tables: tables}
	if len(profiles) > 0 {
		p.Charts = []*chart{profileChart("Performance profile: time to the best known cost", profiles)}
	}
	return p.write(w)
}

func profileChart(title string, profiles []stats.Profile) *chart {
	const maxTicks, maxPoints = 8, 500
	c := &chart{Title: title, XLabel: "within this factor of the best time (% of problems solved)"}
	doublings := 1.0
	for _, profile := range profiles {
		if len(profile.Ratios) > 0 {
			doublings = max(doublings, math.Floor(math.Log2(slices.Max(profile.Ratios)))+1)
		}
	}
	c.x = axis{0, doublings, plotLeft, plotRight}
	c.y, c.YTicks = roundAxis(0, 100, plotBottom, plotTop)
	for k := 0.0; k <= doublings; k += math.Ceil(doublings / maxTicks) {
		c.XTicks = append(c.XTicks, tick{c.x.at(k), number.Rounded(math.Exp2(k), 0)})
	}
	for series, profile := range profiles {
		points := []point{{0, 0}}
		for k, ratio := range profile.Ratios {
			if k%(1+len(profile.Ratios)/maxPoints) == 0 || k == len(profile.Ratios)-1 {
				points = append(points, point{math.Log2(ratio), 100 * float64(k+1) / float64(profile.Total)})
			}
		}
		c.Legend = append(c.Legend, profile.Name)
		c.addSteps(series, points)
	}
	return c
}

// timesChart shows the mean over the seeds.
func timesChart(c *compare.Comparison) *chart {
	names, highest := c.Names(), 0.0
	labels, means := make([]string, len(c.Steps)), make([][]float64, len(c.Steps))
	for n, step := range c.Steps {
		labels[n], means[n] = number.Rounded(float64(n+1), 0), make([]float64, len(names))
		for k, answer := range step.Results {
			means[n][k%len(names)] += answer.Seconds * float64(len(names)) / float64(len(step.Results))
		}
		highest = max(highest, slices.Max(means[n]))
	}
	times := newCategoryChart("Seconds for each model", "model", labels, highest)
	times.Legend = names
	width := 0.8 / float64(len(names))
	for n, step := range c.Steps {
		for k, seconds := range means[n] {
			left := float64(n) + 0.1 + width*float64(k)
			times.addBar(k, left, left+width, 0, seconds, step.File+", "+names[k]+": "+number.Rounded(seconds, 3)+" s")
		}
	}
	return times
}
