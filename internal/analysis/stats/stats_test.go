package stats

import (
	"math"
	"testing"
)

func TestShiftedGeometricMean(t *testing.T) {
	if mean := ShiftedGeometricMean([]float64{1, 7}); math.Abs(*mean-3) > 1e-12 || ShiftedGeometricMean(nil) != nil {
		t.Errorf("got %v", *mean)
	}
}

func TestProfilesCountUnsolvedProblems(t *testing.T) {
	never := math.Inf(1)
	p := Profiles([]string{"a", "b"}, [][]float64{{1, 2}, {8, 2}, {never, 5}, {never, never}})
	if p[0].Total != 4 || p[0].Within(1) != 1 || p[0].Within(4) != 2 || p[0].Within(never) != 2 || p[1].Within(1) != 2 || p[1].Within(2) != 3 {
		t.Errorf("got %+v", p)
	}
}
