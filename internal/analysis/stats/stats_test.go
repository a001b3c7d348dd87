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

func TestThePrimalIntegralRunsToTheLimit(t *testing.T) {
	h := History{{1, 200}, {3, 125}, {12, 100}}
	for want, got := range map[float64]float64{
		1 + 2*0.5 + 7*0.2: h.PrimalIntegral(100, 10), 1 + 2*0.375: h.PrimalIntegral(125, 20), 10: History{}.PrimalIntegral(100, 10),
		4 + 6*0.5: History{{1, 5}, {4, -50}}.PrimalIntegral(-100, 10),
	} {
		if math.Abs(got-want) > 1e-12 {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	if *h.SecondsTo(124.99) != 3 || *h.SecondsTo(124.98) != 12 || h.SecondsTo(99) != nil {
		t.Error("the target is not 0.01% above the reference")
	}
}
