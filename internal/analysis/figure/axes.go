package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/relaxfix/relaxfix/internal/base/number"
)

func (f *Figure) setAxes(p *plot.Plot) {
	for axis, label := range map[*plot.Axis]string{&p.X: f.XLabel, &p.Y: f.YLabel} {
		axis.Label.Text, axis.Label.TextStyle.Font, axis.Tick.Label.Font = label, lettering.Font, lettering.Font
		axis.Padding, axis.Tick.Length, axis.Label.Padding = 2, 3, 2
	}
	left, right, low, high := f.extent()
	switch {
	case f.Labels != nil:
		setRange(&p.X, -0.5, float64(len(f.Labels))-0.5, f.placeX, labelCategories(&p.X, f.Labels))
	case f.LogX:
		setRange(&p.X, left, right, f.placeX, logTicks(left, right))
	default:
		setRange(&p.X, 0, right, f.placeX, slices.DeleteFunc(roundTicks(0, right), func(tick plot.Tick) bool { return tick.Value > right }))
	}
	ticks := roundTicks(low, high)
	if f.LogY {
		ticks = []plot.Tick{tickAt(0), tickAt(0.01), tickAt(0.1), tickAt(1), tickAt(10), tickAt(100)}
		for len(ticks) > 2 && ticks[1].Value <= low {
			ticks = ticks[1:]
		}
	}
	setRange(&p.Y, ticks[0].Value, ticks[len(ticks)-1].Value, f.placeY, ticks)
}

// setRange leaves the axis itself linear: on any other, the library makes room for its label off centre.
func setRange(axis *plot.Axis, low, high float64, place func(float64) float64, ticks []plot.Tick) {
	for k := range ticks {
		ticks[k].Value = place(ticks[k].Value)
	}
	axis.Min, axis.Max, axis.Tick.Marker = place(low), place(high), plot.ConstantTicks(ticks)
}

func (f *Figure) placeX(x float64) float64 {
	if f.LogX {
		return math.Log10(x)
	}
	return x
}

func (f *Figure) placeY(y float64) float64 {
	const linear = 0.01 // up to here, in half the height of a decade
	switch {
	case !f.LogY:
		return y
	case y <= linear:
		return y / linear / 2
	}
	return 0.5 + math.Log10(y/linear)
}

// extent is never empty, whatever the points are.
func (f *Figure) extent() (left, right, low, high float64) {
	left, right, low, high = math.Inf(1), f.Until, math.Inf(1), math.Inf(-1)
	stack := make([]float64, len(f.Labels))
	for _, s := range f.Series {
		for k, x := range s.X {
			y := s.Y[k]
			if s.Kind == Stacked {
				stack[int(x)] += y
				y = stack[int(x)]
			}
			left, right, low, high = min(left, x), max(right, x), min(low, y), max(high, y)
		}
	}
	if f.FromZero || f.Labels != nil || low > high {
		low, high = min(low, 0), max(high, f.Top)
	}
	if math.IsInf(left, 1) {
		left = 1
	}
	if right <= left && f.LogX || right <= 0 {
		right = max(1, 2*left)
	}
	return left, right, low, high
}

func tickAt(value float64) plot.Tick {
	const digits = 9
	return plot.Tick{Value: value, Label: number.Rounded(value, digits)}
}

// roundTicks widens a range to round numbers.
func roundTicks(low, high float64) (ticks []plot.Tick) {
	const wanted, narrowest = 5, 1e-6
	if high-low <= narrowest*math.Abs(high) {
		high = low + max(1, math.Abs(low)/100)
	}
	step := math.Pow(10, math.Floor(math.Log10((high-low)/wanted)))
	for _, factor := range []float64{2, 2.5, 2} {
		if (high-low)/step > wanted {
			step *= factor
		}
	}
	for k := math.Floor(low / step); k <= math.Ceil(high/step); k++ {
		ticks = append(ticks, tickAt(k*step+0)) // adding turns -0 into 0
	}
	return ticks
}

// logTicks labels more within each decade the fewer decades there are.
func logTicks(low, high float64) (ticks []plot.Tick) {
	labelled := []float64{1}
	if decades := math.Log10(high / low); decades < 1 {
		labelled = []float64{1, 2, 3, 4, 5, 6, 8}
	} else if decades < 2.7 {
		labelled = []float64{1, 2, 5}
	}
	for power := math.Floor(math.Log10(low)); power <= math.Log10(high); power++ {
		for factor := 1.0; factor < 10; factor++ {
			tick := tickAt(factor * math.Pow(10, power))
			if !slices.Contains(labelled, factor) {
				tick.Label = ""
			}
			if tick.Value >= low && tick.Value <= high {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}

// labelCategories slants a few labels that do not fit side by side, and of many leaves some out.
func labelCategories(axis *plot.Axis, labels []string) (ticks []plot.Tick) {
	const room, longest, gap, few = width - 45, vg.Length(55), vg.Length(3), 8
	widest := vg.Length(0)
	for _, label := range labels {
		widest = max(widest, lettering.Width(oneLine(label, longest)))
	}
	every := 1 + int(vg.Length(len(labels))*(widest+gap)/room)
	if style := &axis.Tick.Label; every > 1 && len(labels) <= few {
		every, style.Rotation, style.XAlign, style.YAlign = 1, math.Pi/6, draw.XRight, draw.YTop
	}
	for k := 0; k < len(labels); k += every {
		ticks = append(ticks, plot.Tick{Value: float64(k), Label: oneLine(labels[k], longest)})
	}
	return ticks
}
