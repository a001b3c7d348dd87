package stats

import (
	"math"
	"testing"
)

func TestWilcoxonAgreesWithSciPy(t *testing.T) {
	var tied, distinct []float64
	for k := range 70 {
		tied = append(tied, float64(k*37%23-9))
	}
	for k := range 30 {
		distinct = append(distinct, float64(k*37%101)-40.25)
	}
	// From scipy.stats.wilcoxon 1.10.1. The last are Darwin's maize plants.
	for _, c := range []struct {
		differences []float64
		want        SignedRank
	}{
		{tied, SignedRank{67, 796, 0.031997552782176905, false}},
		{distinct, SignedRank{30, 169, 0.19807579927146435, true}},
		{[]float64{6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75}, SignedRank{15, 24, 0.041259765625, true}},
	} {
		got := *Wilcoxon(c.differences)
		if math.Abs(got.P-c.want.P) < 1e-12 {
			got.P = c.want.P
		}
		if got != c.want {
			t.Errorf("got %+v, want %+v", got, c.want)
		}
	}
}

func TestWilcoxonWithTiesIsExact(t *testing.T) {
	// The ranks are 1.5, 1.5, 3 and 4: of 16 sets of them, {}, {1.5} and {1.5} sum to no more than 1.5.
	if got := Wilcoxon([]float64{0, -1, 1, 2, 3}); *got != (SignedRank{4, 1.5, 6.0 / 16, true}) || Wilcoxon([]float64{0}) != nil {
		t.Errorf("got %+v", got)
	}
}
