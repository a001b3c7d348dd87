package stats

import "math"

// Target is how near to a reference, relatively, counts as reaching it.
const Target = 1e-4

// A Plan is the cost of one that was found after some seconds.
type Plan struct {
	Seconds float64 `json:"seconds"`
	Cost    float64 `json:"objective"`
}

// A History is a run's better and better plans. Lower is better.
type History []Plan

// PrimalGap is from 0, for a cost that is no worse than the reference, to 1 for none or one of the other sign.
func PrimalGap(cost, reference float64) float64 {
	switch {
	case math.IsInf(cost, 1):
		return 1
	case cost <= reference:
		return 0
	case cost*reference < 0:
		return 1
	}
	return (cost - reference) / max(math.Abs(cost), math.Abs(reference))
}

// SecondsTo returns nil if no plan comes within the Target of the reference.
func (h History) SecondsTo(reference float64) *float64 {
	for _, plan := range h {
		if plan.Cost <= reference+Target*math.Abs(reference) {
			return &plan.Seconds
		}
	}
	return nil
}

// GapAt returns the primal gap after some seconds.
func (h History) GapAt(seconds, reference float64) float64 {
	cost := math.Inf(1)
	for _, plan := range h {
		if plan.Seconds <= seconds {
			cost = plan.Cost
		}
	}
	return PrimalGap(cost, reference)
}

// PrimalIntegral integrates the primal gap up to a time limit. The last gap holds after the run has ended.
func (h History) PrimalIntegral(reference, limit float64) (integral float64) {
	gap, since := 1.0, 0.0
	for _, plan := range h {
		if plan.Seconds < limit {
			integral += gap * (plan.Seconds - since)
			gap, since = PrimalGap(plan.Cost, reference), plan.Seconds
		}
	}
	return integral + gap*(limit-since)
}
