package figure

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func rgb(hex uint32) color.Color {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xff}
}

var (
	// Lines are dark enough for any printer. The counts of dashes and marks share no factor, so 35 series differ without colour.
	inks   = []color.Color{rgb(0), rgb(0x0072b2), rgb(0xd55e00), rgb(0x007a5a), rgb(0xa3407f), rgb(0x666666)}
	dashes = [][]vg.Length{nil, {4, 2}, {1, 1.5}, {5, 1.5, 1, 1.5}, {8, 2.5}}
	glyphs = []draw.GlyphDrawer{draw.RingGlyph{}, draw.BoxGlyph{}, draw.TriangleGlyph{}, draw.CrossGlyph{}, draw.CircleGlyph{}, draw.SquareGlyph{}, draw.PyramidGlyph{}}
	// Bars differ in lightness.
	fills    = []color.Color{rgb(0x5b9bd0), rgb(0xffe2a8), rgb(0x1c2430), rgb(0xffffff), rgb(0x00694d), rgb(0xe0a8c6)}
	hairline = draw.LineStyle{Color: color.Black, Width: 0.3}
)

// marks draws a figure's series.
type marks struct{ *Figure }

// style returns a series' place among those of its sort, lines or bars, and how many there are.
func (m marks) style(series int) (place, count int) {
	for k, s := range m.Series {
		if (s.Kind == Steps) == (m.Series[series].Kind == Steps) {
			if count++; k < series {
				place++
			}
		}
	}
	return place, count
}

func stroke(place int) draw.LineStyle {
	return draw.LineStyle{Color: inks[place%len(inks)], Width: 1, Dashes: dashes[place%len(dashes)]}
}

func glyph(place int) draw.GlyphStyle {
	return draw.GlyphStyle{Color: inks[place%len(inks)], Radius: 2.2, Shape: glyphs[place%len(glyphs)]}
}

// Plot makes marks a plot.Plotter.
func (m marks) Plot(c draw.Canvas, p *plot.Plot) {
	across, up := p.Transforms(&c)
	x, y := func(x float64) vg.Length { return across(m.placeX(x)) }, func(y float64) vg.Length { return up(m.placeY(y)) }
	for _, tick := range p.Y.Tick.Marker.Ticks(p.Y.Min, p.Y.Max) {
		c.StrokeLine2(draw.LineStyle{Color: rgb(0xdddddd), Width: 0.4}, c.Min.X, up(tick.Value), c.Max.X, up(tick.Value))
	}
	stack := make([]float64, len(m.Labels))
	for n, s := range m.Series {
		place, count := m.style(n)
		for k := 0; k < len(s.X) && s.Kind != Steps; k++ {
			left, right, bottom := s.X[k]-0.4, s.X[k]+0.4, stack[int(s.X[k])]
			switch s.Kind {
			case Part:
				left, right, bottom = left+0.2, right-0.2, bottom-s.Y[k]
			case Beside:
				left, right = left+0.8*float64(place)/float64(count), left+0.8*float64(place+1)/float64(count)
			default:
				stack[int(s.X[k])] += s.Y[k]
			}
			if s.Y[k] != 0 {
				drawBar(c, place, vg.Point{X: x(left), Y: y(bottom)}, vg.Point{X: x(right), Y: y(bottom + s.Y[k])})
			}
		}
	}
	for n, s := range m.Series {
		if s.Kind == Steps && len(s.X) > 0 {
			m.drawSteps(c, n, x, y)
		}
	}
}

func drawBar(c draw.Canvas, place int, from, to vg.Point) {
	const narrowest = 1.5 // that an outline would not hide
	corners := []vg.Point{from, {X: to.X, Y: from.Y}, to, {X: from.X, Y: to.Y}}
	if c.FillPolygon(fills[place%len(fills)], corners); to.X-from.X > narrowest {
		c.StrokeLines(hairline, append(corners, from))
	}
}

func (m marks) drawSteps(c draw.Canvas, series int, x, y func(float64) vg.Length) {
	const finest, glyphsOnALine = 0.1, 4
	s, shift := m.Series[series], 0.0
	if m.Labels != nil {
		shift = 0.5
	}
	var corners []vg.Point
	for k := range s.X {
		at := vg.Point{X: x(s.X[k] - shift), Y: y(s.Y[k])}
		switch last := len(corners) - 1; {
		case last < 0:
			corners = append(corners, at)
		case at.Y == corners[last].Y:
		case last > 0 && at.X-corners[last].X < finest:
			corners[last].Y = at.Y
		default:
			corners = append(corners, vg.Point{X: at.X, Y: corners[last].Y}, at)
		}
	}
	place, count := m.style(series)
	c.StrokeLines(stroke(place), append(corners, vg.Point{X: c.Max.X, Y: corners[len(corners)-1].Y}))
	// Each series has its marks at places of its own, so that lines that coincide can still be made out.
	for k := 0; k < glyphsOnALine && m.Labels == nil; k++ {
		at := c.Min.X + (c.Max.X-c.Min.X)*vg.Length((float64(k)+(float64(place)+0.5)/float64(count))/glyphsOnALine)
		at = max(at, corners[0].X)
		after := slices.IndexFunc(corners, func(p vg.Point) bool { return p.X > at })
		if after < 0 {
			after = len(corners)
		}
		c.DrawGlyphNoClip(glyph(place), vg.Point{X: at, Y: corners[max(0, after-1)].Y})
	}
}

// drawKey draws a sample of a series, to the right of a point.
func (m marks) drawKey(c draw.Canvas, series int, at vg.Point) {
	place, _ := m.style(series)
	if m.Series[series].Kind != Steps {
		drawBar(c, place, at.Add(vg.Point{X: keyWidth / 2, Y: -3}), at.Add(vg.Point{X: keyWidth, Y: 3}))
		return
	}
	if c.StrokeLine2(stroke(place), at.X, at.Y, at.X+keyWidth, at.Y); m.Labels == nil {
		c.DrawGlyphNoClip(glyph(place), at.Add(vg.Point{X: keyWidth / 2}))
	}
}
