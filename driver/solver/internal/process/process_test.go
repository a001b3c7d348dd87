package process

import (
	"io"
	"regexp"
	"slices"
	"testing"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

var twoColumns = &mip.Model{Columns: []mip.Column{{Name: "x", Cost: 2}, {Name: "y", Cost: 3}}}

func TestValuesComeBackExactly(t *testing.T) {
	point, values := []float64{1.0 / 3, 0}, NewValues(twoColumns)
	err := values.ReadLines(string(WriteValues(twoColumns, point, true)))
	if err != nil || values.Complete() != nil || !slices.Equal(values.Point, point) {
		t.Errorf("got %v, %v", values.Point, err)
	}
}

func TestADamagedSolutionIsRefused(t *testing.T) {
	for _, text := range []string{"x 1\nz 1\n", "x 1\nx 1\n", "x 1\ny one\n"} {
		if NewValues(twoColumns).ReadLines(text) == nil {
			t.Errorf("%q passes", text)
		}
	}
	cut := NewValues(twoColumns)
	if cut.ReadLines("x 1\n") != nil || cut.Complete() == nil || cut.Costs(twoColumns, 5) == nil {
		t.Error("a file without its last line passes")
	}
}

func TestProgressIsReadFromLinesThatArriveInPieces(t *testing.T) {
	var objectives []float64
	pattern := regexp.MustCompile(`^best (?P<objective>\S+) bound (?P<bound>\S+)`)
	ticker := NewTicker(pattern, func(p solver.Progress) { objectives = append(objectives, *p.Objective) })
	for _, piece := range []string{"best 1", "20 bound 5\nother\nbest 90 b", "ound 7\n"} {
		_, _ = io.WriteString(ticker, piece)
	}
	// A log rounds its bound, so a little less is certain.
	if bound := *ticker.Bound(); !slices.Equal(objectives, []float64{120, 90}) || bound < 6.999 || bound > 7 {
		t.Errorf("got %v, and the bound %v", objectives, bound)
	}
}
