package engine

import (
	"math"
	"math/rand/v2"

	"github.com/relaxfix/relaxfix/internal/blocks"
)

// A Shape is how a Box divides its size between the two axes.
type Shape int

// The shapes.
const (
	Stretch Shape = iota // all items, in some consecutive periods
	Slice                // some items, in all periods
	Patch                // some items, in some consecutive periods
)

// A Box frees the variables of some items in some consecutive periods. Any axes can play those
// two parts, and one of them may be nil. A variable with no label on an axis counts as inside on it.
type Box struct {
	Items, Periods *blocks.Axis
	Shape          Shape
}

func extent(axis *blocks.Axis) int {
	if axis == nil {
		return 1
	}
	return len(axis.Labels)
}

// Choose frees about this many variables. It takes items from the start of the candidates.
func (b Box) Choose(size float64, candidates []int, random *rand.Rand) Choice {
	some := b.Items
	if some == nil {
		some = b.Periods
	}
	horizon := extent(b.Periods)
	cells := size * float64(extent(b.Items)*horizon) / float64(len(some.Of))
	// A share of the items and the same share of the periods, unless one of them is taken whole.
	length := math.Sqrt(cells * float64(horizon) / float64(len(candidates)))
	switch b.Shape {
	case Slice:
		length = float64(horizon)
	case Stretch:
		length = max(2, cells/float64(len(candidates))) // nothing can shift within one period
	}
	span := min(horizon, max(1, int(math.Round(length))))
	items := candidates
	if b.Shape != Stretch {
		items = candidates[:min(len(candidates), max(1, int(math.Round(cells/float64(span)))))]
	}
	// Windows may hang over both ends, so that the first and last periods get their turn as often.
	first := min(max(0, random.IntN(horizon+1)-span/2), horizon-span)
	periods := Indices(horizon)[first : first+span]

	var choice Choice
	inItems, inPeriods := inside(b.Items, items), inside(b.Periods, periods)
	for n := range some.Of {
		if inItems(n) && inPeriods(n) {
			choice.Free = append(choice.Free, n)
		}
	}
	switch {
	case b.Periods == nil || b.Items != nil && b.Shape == Slice:
		choice.Label = b.Items.Describe(items)
	case len(items) == extent(b.Items):
		choice.Label = b.Periods.Describe(periods)
	default:
		choice.Label = b.Items.Describe(items) + " in " + b.Periods.Describe(periods)
	}
	return choice
}

// Neighbourhood is Choose among all items, in a random order.
func (b Box) Neighbourhood(_ Solution, size float64, random *rand.Rand) Choice {
	return b.Choose(size, random.Perm(extent(b.Items)), random)
}

func inside(axis *blocks.Axis, chosen []int) func(variable int) bool {
	if axis == nil {
		return func(int) bool { return true }
	}
	has := make([]bool, len(axis.Labels))
	for _, block := range chosen {
		has[block] = true
	}
	return func(n int) bool { return axis.Of[n] == blocks.None || has[axis.Of[n]] }
}

// Shapes returns those that a way to improve takes by turns: "items", "periods" or "mixed".
func Shapes(way string) []Shape {
	return map[string][]Shape{"items": {Slice}, "periods": {Stretch}, "mixed": {Stretch, Slice, Patch}}[way]
}
