package lagrangian

import (
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/internal/engine/clock"
)

// Settings of the r-algorithm, in the ranges that its authors recommend.
const (
	dilation      = 3.0 // how much space shrinks along the change of slope
	stepGrowth    = 1.2 // after every third step in one direction
	stepShrinkage = 0.9 // when the first step already overshoots
	maxLineSteps  = 200
)

// ascendCoarseToFine is ascend for one variable in each period. That takes many rounds on a long horizon, so
// there it first moves only some knots, with straight lines between them, and then ever more.
func ascendCoarseToFine(timer *clock.Timer, f func(at, slope []float64) float64, periods int, step, tolerance, ceiling float64) []float64 {
	const mostKnots, refinement, coarseTolerance = 64, 4, 1e-4
	spacing := 1
	for periods > mostKnots*spacing {
		spacing *= refinement
	}
	base, at, slope := make([]float64, periods), make([]float64, periods), make([]float64, periods)
	for ; spacing >= 1; spacing /= refinement {
		between := func(t int) (knot int, part float64) { return t / spacing, float64(t%spacing) / float64(spacing) }
		interpolate := func(knots []float64) {
			for t := range at {
				knot, part := between(t)
				at[t] = base[t] + (1-part)*knots[knot] + part*knots[min(knot+1, len(knots)-1)]
			}
		}
		ownTolerance := tolerance
		if spacing > 1 {
			ownTolerance = max(tolerance, coarseTolerance)
		}
		interpolate(ascend(timer, func(knots, knotSlope []float64) float64 {
			interpolate(knots)
			value := f(at, slope)
			clear(knotSlope)
			for t := range slope {
				knot, part := between(t)
				knotSlope[knot] += (1 - part) * slope[t]
				knotSlope[min(knot+1, len(knots)-1)] += part * slope[t]
			}
			return value
		}, (periods+spacing-2)/spacing+1, step, ownTolerance, ceiling))
		copy(base, at)
		step /= refinement
	}
	return base
}

// ascend runs Shor's r-algorithm on a concave function with kinks, starting at zero. It steps
// along the slope in a space that it shrinks across each kink met. The function fills in its
// slope. The search ends as soon as the last round of iterations, about one per dimension, has gained less than
// the relative tolerance, or when the value passes the ceiling.
func ascend(timer *clock.Timer, f func(at, slope []float64) float64, n int, step, tolerance, ceiling float64) []float64 {
	at, slope, nextSlope := make([]float64, n), make([]float64, n), make([]float64, n)
	best, bestAt := f(at, slope), slices.Clone(at)
	if slices.Max(slope) <= 0 {
		return bestAt // capacity binds nowhere
	}
	space := identity(n)
	inner, direction := make([]float64, n), make([]float64, n)
	// What each of the last round's iterations began with, and what its steps promised.
	round := n + 20
	began, promised := make([]float64, round), make([]float64, round)
	for iteration := 1; ; iteration++ {
		if !space.unitImage(slope, inner) {
			return bestAt
		}
		space.apply(inner, direction)
		timer.Spend(time.Duration(4*n*n) * time.Nanosecond)
		steps, slot := 0, iteration%round
		began[slot], promised[slot] = best, 0
		for rising := true; rising && steps < maxLineSteps; rising = dot(direction, nextSlope) > 0 {
			if timer.IsUp() || best > ceiling {
				return bestAt
			}
			promised[slot] = max(promised[slot], step*dot(direction, slope)*promiseWeight)
			for k := range at {
				at[k] += step * direction[k]
			}
			if value := f(at, nextSlope); value > best {
				best = value
				copy(bestAt, at)
			}
			steps++
			if steps%3 == 0 {
				step *= stepGrowth
			}
		}
		if steps == 1 {
			step *= stepShrinkage
		}
		for k := range slope {
			slope[k], direction[k] = nextSlope[k], nextSlope[k]-slope[k]
		}
		if space.unitImage(direction, inner) {
			space.shrink(inner, direction)
		}
		if gain := best - began[(slot+1)%round] + slices.Max(promised); iteration >= round && gain <= tolerance*math.Abs(best) {
			return bestAt
		}
	}
}

// promiseWeight counts a part of what a step promises as gain, so that the search does not end
// while its steps are still too long to gain anything.
const promiseWeight = 0.1

type matrix [][]float64

func identity(n int) matrix {
	m := make(matrix, n)
	for k := range m {
		m[k] = make([]float64, n)
		m[k][k] = 1
	}
	return m
}

// unitImage sets out to the transpose times v, scaled to length 1, unless that vector is zero.
func (m matrix) unitImage(v, out []float64) bool {
	clear(out)
	for k, row := range m {
		for j, entry := range row {
			out[j] += entry * v[k]
		}
	}
	length := math.Sqrt(dot(out, out))
	for j := range out {
		out[j] /= length
	}
	return length > 0 && !math.IsInf(length, 0)
}

func (m matrix) apply(v, out []float64) {
	for k, row := range m {
		out[k] = dot(row, v)
	}
}

func (m matrix) shrink(along, scratch []float64) {
	m.apply(along, scratch)
	for k, row := range m {
		factor := (1/dilation - 1) * scratch[k]
		for j := range row {
			row[j] += factor * along[j]
		}
	}
}

func dot(a, b []float64) float64 {
	sum := 0.0
	for k := range a {
		sum += a[k] * b[k]
	}
	return sum
}
