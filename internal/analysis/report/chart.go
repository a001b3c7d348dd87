package report

import (
	"fmt"
	"math"
	"strings"

	"github.com/relaxfix/relaxfix/internal/base/number"
)

// The drawing area of a chart, in the units of its SVG view box.
const (
	plotLeft, plotRight = 70.0, 545.0
	plotTop, plotBottom = 12.0, 215.0
)

// A chart is the geometry that the template draws.
type chart struct {
	Title, XLabel  string
	XTicks, YTicks []tick
	Bars           []bar
	Lines          []line
	Legend         []string // series k has the colour class "ck"

	x, y axis
}

type (
	tick struct {
		At    float64
		Label string
	}
	bar struct {
		X, Y, Width, Height float64
		Series              int
		Tip                 string
	}
	line struct {
		Points string
		Series int
	}
	point struct{ x, y float64 }
)

// An axis maps a range of values onto a range of the drawing.
type axis struct{ low, high, from, to float64 }

func (a axis) at(value float64) float64 {
	return math.Round(10*(a.from+(a.to-a.from)*(min(max(value, a.low), a.high)-a.low)/(a.high-a.low))) / 10
}

// roundAxis widens a range to round numbers, and returns their ticks.
func roundAxis(low, high, from, to float64) (axis, []tick) {
	const wantedTicks, narrowest = 5, 1e-6
	if high-low <= narrowest*math.Abs(high) {
		high = low + max(1, math.Abs(low)/100)
	}
	step := math.Pow(10, math.Floor(math.Log10((high-low)/wantedTicks)))
	for _, factor := range []float64{2, 2.5, 2} {
		if (high-low)/step > wantedTicks {
			step *= factor
		}
	}
	first, last := math.Floor(low/step), math.Ceil(high/step)
	a := axis{first * step, last * step, from, to}
	var ticks []tick
	for k := first; k <= last; k++ {
		ticks = append(ticks, tick{a.at(k * step), number.Rounded(k*step, 6)})
	}
	return a, ticks
}

// newCategoryChart has a slot for each label, and labels as many as fit.
func newCategoryChart(title, xLabel string, labels []string, highest float64) *chart {
	const characterWidth, longestLabel = 7, 12
	c := &chart{Title: title, XLabel: xLabel, x: axis{0, float64(len(labels)), plotLeft, plotRight}}
	c.y, c.YTicks = roundAxis(0, highest, plotBottom, plotTop)
	longest := 1
	for _, label := range labels {
		longest = max(longest, min(longestLabel, len([]rune(label))))
	}
	every := 1 + int(float64(len(labels)*(longest+1)*characterWidth)/(plotRight-plotLeft))
	for k := 0; k < len(labels); k += every {
		runes := []rune(labels[k])
		c.XTicks = append(c.XTicks, tick{c.x.at(float64(k) + 0.5), string(runes[:min(len(runes), longestLabel)])})
	}
	return c
}

// addBar draws from one height to another, over a part of a slot.
func (c *chart) addBar(series int, left, right, bottom, top float64, tip string) {
	c.Bars = append(c.Bars, bar{c.x.at(left), c.y.at(top), c.x.at(right) - c.x.at(left), c.y.at(bottom) - c.y.at(top), series, tip})
}

// addSteps draws a value that holds from each point to the next, and on to the right edge.
func (c *chart) addSteps(series int, points []point) {
	var text strings.Builder
	for k, p := range points {
		until := c.x.high
		if k+1 < len(points) {
			until = points[k+1].x
		}
		fmt.Fprintf(&text, "%v,%v %v,%[2]v ", c.x.at(p.x), c.y.at(p.y), c.x.at(until))
	}
	c.Lines = append(c.Lines, line{text.String(), series})
}
