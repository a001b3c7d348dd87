package batchreport

import (
	"fmt"
	"math"
	"slices"

	"github.com/relaxfix/relaxfix/internal/analysis/stats"
	"github.com/relaxfix/relaxfix/internal/analysis/table"
)

// tie is the relative difference of two costs below which it is the solvers' noise.
const tie = 1e-6

// A Pair holds one method against another, problem by problem. Seeds are averaged first, since
// those of one problem are no independent evidence.
type Pair struct {
	Method   string            `json:"method"`
	Against  string            `json:"against"`
	Wins     int               `json:"wins"`
	Ties     int               `json:"ties"`
	Losses   int               `json:"losses"`
	Wilcoxon *stats.SignedRank `json:"wilcoxon"` // nil if they never differ where both have a plan
}

func (c contest) pairs() []Pair {
	pairs, problems := []Pair{}, byProblem(c.cases)
	for a := range c.methods {
		for b := a + 1; b < len(c.methods); b++ {
			pairs = append(pairs, c.pair(a, b, problems))
		}
	}
	return pairs
}

func (c contest) pair(a, b int, problems [][]lineUp) Pair {
	p := Pair{Method: c.methods[a], Against: c.methods[b]}
	var differences []float64
	for _, seeds := range problems {
		var own, other []float64
		morePlans, anyPlan := 0, false
		for _, l := range seeds {
			first, second := l.runs[a], l.runs[b]
			if !first.hasEnded() || !second.hasEnded() {
				continue
			}
			switch anyPlan = anyPlan || first.hasPlan() || second.hasPlan(); {
			case first.hasPlan() && second.hasPlan():
				own, other = append(own, first.cost()), append(other, second.cost())
			case first.hasPlan():
				morePlans++
			case second.hasPlan():
				morePlans--
			}
		}
		difference := 0.0
		if own != nil {
			difference = relativeDifference(*stats.Mean(own), *stats.Mean(other), seeds[0].sample.best)
			differences = append(differences, difference)
		}
		switch {
		case !anyPlan:
		case morePlans > 0, morePlans == 0 && difference < 0:
			p.Wins++
		case morePlans < 0, difference > 0:
			p.Losses++
		default:
			p.Ties++
		}
	}
	p.Wilcoxon = stats.Wilcoxon(differences)
	return p
}

// relativeDifference is that of the two gaps to the best cost, or 0 for a tie.
func relativeDifference(a, b, best float64) float64 {
	size := max(math.Abs(a), math.Abs(b))
	if math.Abs(a-b) <= tie*size {
		return 0
	}
	if best != 0 {
		size = math.Abs(best)
	}
	return (a - b) / size
}

// pairTable has, of many methods, only the pairs with the one that wins most.
func pairTable(pairs []Pair) *table.Table {
	const mostPairs = 28
	t := &table.Table{
		Title: "Problems won, tied and lost on the final objective", Header: []string{"method", "against", "wins", "ties", "losses", "tested", "Wilcoxon p"}, Labels: 2,
		Notes: []string{"Seeds are averaged, and more plans win; a problem without any is left out. The test is two-sided, on the problems where both have plans and differ, and not corrected for the number of pairs."},
	}
	if len(pairs) > mostPairs {
		wins, best := map[string]int{}, pairs[0].Method
		for _, p := range pairs {
			wins[p.Method], wins[p.Against] = wins[p.Method]+p.Wins, wins[p.Against]+p.Losses
		}
		for _, p := range pairs {
			if wins[p.Against] > wins[best] {
				best = p.Against
			}
		}
		t.Notes = append(t.Notes, fmt.Sprintf("These are the pairs with the method that wins most; --json has all %d.", len(pairs)))
		pairs = slices.DeleteFunc(slices.Clone(pairs), func(p Pair) bool { return p.Method != best && p.Against != best })
	}
	for _, p := range pairs {
		tested, chance := 0, "-"
		if p.Wilcoxon != nil {
			tested, chance = p.Wilcoxon.Pairs, fmt.Sprintf("%.3g", p.Wilcoxon.P)
		}
		t.Add(p.Method, p.Against, p.Wins, p.Ties, p.Losses, tested, chance)
	}
	return t
}
