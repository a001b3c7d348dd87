package figure

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/internal/analysis/stats"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
)

// texts also demands that the SVG is well formed, and has no place that is not a number.
func texts(t *testing.T, f *Figure) (found []string) {
	var svg bytes.Buffer
	testkit.Check(f.WriteSVG(&svg))
	if strings.Contains(svg.String(), "NaN") || strings.Contains(svg.String(), "Inf") {
		t.Errorf("%s has a place that is no number", f.Name)
	}
	for decoder := xml.NewDecoder(&svg); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return found
		}
		if text, is := testkit.Must(token, err).(xml.CharData); is && len(bytes.TrimSpace(text)) > 0 {
			found = append(found, string(text))
		}
	}
}

func TestAProfileHasAPointForEachRatio(t *testing.T) {
	f := OfProfiles("", "cases", []stats.Profile{{Name: "=a", Ratios: []float64{1, 1, 4}, Total: 4}, {Name: "b", Ratios: []float64{2, 2}, Total: 4}})
	var csv strings.Builder
	testkit.Check(f.WriteCSV(&csv))
	if want := "series,factor of the best time,cases solved (%)\n'=a,1,50\n'=a,4,75\nb,1,0\nb,2,50\n"; csv.String() != want {
		t.Errorf("got\n%s", &csv)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	f := &Figure{Name: "names", XLabel: "période", Labels: []string{"<b>&", "a\x1bb", "Łódź"}, Series: []Series{
		ByCategory(`</svg><script>$x^$\`, Stacked, []float64{1, 2, 3}), ByCategory("Größe (€)", Part, []float64{1, 0, 1}), ByCategory("Ёмкость 容量", Steps, []float64{4, 4, 3}),
	}}
	for _, want := range []string{"<b>&", "a b", "Łódź", `</svg><script>$x^$\`, "Ёмкость 容量"} {
		if got := texts(t, f); !slices.Contains(got, want) {
			t.Errorf("%q is not among %q", want, got)
		}
	}
	folder := cmp.Or(os.Getenv("SCREENSHOTS"), t.TempDir())
	testkit.Check(Save(folder, []*Figure{f}))
	if pdf := testkit.Must(os.ReadFile(filepath.Join(folder, "names.pdf"))); !bytes.HasPrefix(pdf, []byte("%PDF")) || !bytes.Contains(pdf, []byte("/FontFile2")) {
		t.Error("the PDF has no font of its own")
	}
}

func TestAnyPointsCanBeDrawn(t *testing.T) {
	steps := func(x, y float64) []Series { return []Series{{Kind: Steps, X: []float64{x}, Y: []float64{y}}} }
	for n, f := range []*Figure{
		{}, {LogX: true}, {Series: []Series{{Kind: Steps}}}, {Series: steps(0, 0)}, {Series: steps(1, -1e15)}, {Series: steps(1e-3, 0), LogX: true, LogY: true},
		{Labels: []string{""}, Series: []Series{ByCategory("", Beside, []float64{0})}}, OfProfiles("", "", []stats.Profile{{}}),
	} {
		if f.Name = fmt.Sprint(n); len(texts(t, f)) < 3 || f.WritePDF(io.Discard) != nil {
			t.Errorf("figure %d has no axes", n)
		}
	}
}

func TestLinesDifferWithoutColour(t *testing.T) {
	seen := map[string]bool{}
	for place := range 35 {
		seen[fmt.Sprintf("%v %T", stroke(place).Dashes, glyph(place).Shape)] = true
	}
	if len(seen) != 35 {
		t.Errorf("only %d looks", len(seen))
	}
}
