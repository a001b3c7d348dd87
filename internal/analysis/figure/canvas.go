package figure

import (
	"bytes"
	"io"
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/encoding/charmap"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// WriteSVG writes the figure as a file that can also stand inside an HTML page.
func (f *Figure) WriteSVG(w io.Writer) error {
	l := f.layOut()
	canvas := vgsvg.New(width, l.height())
	l.draw(canvas)
	var text bytes.Buffer
	if _, err := canvas.WriteTo(&text); err != nil {
		return err
	}
	_, element, _ := strings.Cut(text.String(), "<svg")
	// Arial and Helvetica have the widths of the font that was measured.
	_, err := io.WriteString(w, "<svg"+strings.ReplaceAll(element, `style="font-family:Liberation Sans;`, `style="font-family:Liberation Sans,Arial,Helvetica,sans-serif;`))
	return err
}

// WritePDF writes the figure with its font embedded.
func (f *Figure) WritePDF(w io.Writer) error {
	l := f.layOut()
	canvas := vgpdf.New(width, l.height())
	l.draw(anyText{canvas})
	_, err := canvas.WriteTo(w)
	return err
}

// anyText mends a PDF canvas, whose fonts are in Windows-1252 while it passes UTF-8 on as it is.
type anyText struct{ *vgpdf.Canvas }

func (c anyText) FillString(face font.Face, at vg.Point, text string) {
	if western, err := charmap.Windows1252.NewEncoder().String(text); err == nil {
		c.Canvas.FillString(face, at, western)
		return
	}
	for _, r := range text {
		c.Fill(outline(face, at, r))
		at.X += face.Width(string(r))
	}
}

// outline is that of an empty box where the font lacks a letter.
func outline(face font.Face, at vg.Point, r rune) (path vg.Path) {
	const size = 1024
	glyph, _ := face.Face.GlyphIndex(nil, r)
	segments, _ := face.Face.LoadGlyph(nil, glyph, fixed.I(size), nil)
	for _, segment := range segments {
		var points [3]vg.Point
		for k, p := range segment.Args {
			points[k] = at.Add(vg.Point{X: vg.Length(p.X), Y: -vg.Length(p.Y)}.Scale(face.Font.Size / vg.Length(fixed.I(size))))
		}
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(points[0])
		case sfnt.SegmentOpLineTo:
			path.Line(points[0])
		case sfnt.SegmentOpQuadTo: // PDF has only cubic curves
			from := path[len(path)-1].Pos
			path.CubeTo(from.Add(points[0].Sub(from).Scale(2.0/3)), points[1].Add(points[0].Sub(points[1]).Scale(2.0/3)), points[1])
		case sfnt.SegmentOpCubeTo:
			path.CubeTo(points[0], points[1], points[2])
		}
	}
	return path
}

// oneLine takes out what XML forbids or would break the line, and cuts a text in its middle to fit.
func oneLine(text string, room vg.Length) string {
	const longest = 200
	runes := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, text))
	text = string(runes)
	for kept := min(len(runes), longest) / 2; kept > 0 && lettering.Width(text) > room; kept-- {
		text = string(runes[:kept]) + "…" + string(runes[len(runes)-kept:])
	}
	return text
}
