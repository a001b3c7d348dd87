package stats

import (
	"cmp"
	"math"
	"slices"
)

// mostExactPairs is where R and SciPy, too, turn to the normal approximation.
const mostExactPairs = 50

// A SignedRank is the outcome of Wilcoxon's test.
type SignedRank struct {
	Pairs     int     `json:"pairs"`     // that differ
	Statistic float64 `json:"statistic"` // the lesser sum of ranks
	P         float64 `json:"p"`         // two-sided
	Exact     bool    `json:"exact"`
}

// Wilcoxon tests whether paired differences lie evenly around zero. Zeros are left out, and equal sizes share their
// ranks. The normal approximation is corrected for ties, but not for continuity. It returns nil if all are zero.
func Wilcoxon(differences []float64) *SignedRank {
	sorted := slices.DeleteFunc(slices.Clone(differences), func(d float64) bool { return d == 0 })
	if len(sorted) == 0 {
		return nil
	}
	slices.SortFunc(sorted, func(a, b float64) int { return cmp.Compare(math.Abs(a), math.Abs(b)) })
	var ranks []int // doubled, so that shared ones are whole
	positive, total := 0, len(sorted)*(len(sorted)+1)
	for first, end := 0, 0; first < len(sorted); first = end {
		for end < len(sorted) && math.Abs(sorted[end]) == math.Abs(sorted[first]) {
			end++
		}
		for _, d := range sorted[first:end] {
			if ranks = append(ranks, first+1+end); d > 0 {
				positive += first + 1 + end
			}
		}
	}
	lesser := min(positive, total-positive)
	test := &SignedRank{Pairs: len(sorted), Statistic: float64(lesser) / 2, Exact: len(sorted) <= mostExactPairs}
	if test.Exact {
		test.P = min(1, 2*chanceOfAtMost(lesser, ranks))
		return test
	}
	variance := 0.0
	for _, rank := range ranks {
		variance += float64(rank) * float64(rank) / 4
	}
	test.P = math.Erfc((float64(total)/2 - float64(lesser)) / math.Sqrt(2*variance))
	return test
}

// chanceOfAtMost is that of a sum to which each rank belongs or not by the toss of a coin.
func chanceOfAtMost(limit int, ranks []int) (chance float64) {
	chances := make([]float64, limit+1)
	chances[0] = 1
	for _, rank := range ranks {
		for sum := limit; sum >= 0; sum-- {
			if chances[sum] /= 2; sum >= rank {
				chances[sum] += chances[sum-rank] / 2
			}
		}
	}
	for _, own := range chances {
		chance += own
	}
	return chance
}
