package number

import "math"

// A Sum adds up the terms of a row or a bound, and knows how much error they can carry.
type Sum struct {
	Value          float64
	total, largest float64
}

// Add takes a coefficient times a value. A whole value of an integer column has no error, so its
// term earns no tolerance, however big its coefficient.
func (s *Sum) Add(coefficient, value float64, integer bool) {
	term := coefficient * value
	size := math.Abs(term)
	s.Value, s.total = s.Value+term, s.total+size
	if size > s.largest && (!integer || value != math.Round(value)) {
		s.largest = size
	}
}

// Within takes the tolerance as relative to the largest term with an error, from a size of 1 up to
// 10,000. Beyond that it allows only for the last digits.
func (s *Sum) Within(lower, upper, tolerance float64) bool {
	const largestScale, solverNoise, lastDigit = 1e4, 1e-12, 4e-16
	slack := tolerance*min(max(1, s.largest), largestScale) + solverNoise*s.largest + lastDigit*s.total
	return s.Value >= lower-slack && s.Value <= upper+slack && !math.IsInf(s.total, 0)
}
