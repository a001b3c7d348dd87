// Package stats has the measures by which solvers and methods are compared.
package stats

import (
	"math"
	"slices"
)

// Shift is added to each time, in seconds, so that very short ones do not rule a geometric mean.
const Shift = 1.0

// shortestTime keeps a ratio finite where a model was settled in no time.
const shortestTime = 1e-3

// ShiftedGeometricMean returns nil for no times.
func ShiftedGeometricMean(seconds []float64) *float64 {
	logs := make([]float64, len(seconds))
	for n, time := range seconds {
		logs[n] = math.Log(time + Shift)
	}
	if mean := Mean(logs); mean != nil {
		return new(math.Exp(*mean) - Shift)
	}
	return nil
}

// Mean returns nil for no values.
func Mean(values []float64) *float64 {
	if len(values) == 0 {
		return nil
	}
	sum := 0.0
	for _, value := range values {
		sum += value
	}
	return new(sum / float64(len(values)))
}

// Deviation returns the standard deviation of a sample, or nil for fewer than two values.
func Deviation(values []float64) *float64 {
	if len(values) < 2 {
		return nil
	}
	mean, squares := *Mean(values), 0.0
	for _, value := range values {
		squares += (value - mean) * (value - mean)
	}
	return new(math.Sqrt(squares / float64(len(values)-1)))
}

// A Profile is a performance profile after Dolan and Moré, for one contender.
type Profile struct {
	Name   string    `json:"name"`
	Ratios []float64 `json:"ratios"` // its time over the best time, ascending, for each problem that it solved
	Total  int       `json:"problems"`
}

// Profiles takes the seconds by problem and contender, with infinity for a problem not solved.
func Profiles(names []string, seconds [][]float64) []Profile {
	profiles := make([]Profile, len(names))
	for k, name := range names {
		profiles[k] = Profile{Name: name, Ratios: []float64{}, Total: len(seconds)}
	}
	for _, times := range seconds {
		best := max(shortestTime, slices.Min(times))
		for k, time := range times {
			if !math.IsInf(time, 1) {
				profiles[k].Ratios = append(profiles[k].Ratios, max(shortestTime, time)/best)
			}
		}
	}
	for k := range profiles {
		slices.Sort(profiles[k].Ratios)
	}
	return profiles
}

// Within returns on how many problems the contender took at most this factor of the best time.
func (p Profile) Within(factor float64) int {
	count, _ := slices.BinarySearch(p.Ratios, math.Nextafter(factor, math.Inf(1)))
	return count
}
