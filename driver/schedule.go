package driver

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/relaxfix/relaxfix/internal/base/number"
)

// A Window is one step of relax-and-fix. Setups are numbered as in package modelgen.
type Window struct {
	Label   string // for people: "periods 18-20"
	Integer []int  // the setups that are integer in this step; those not yet fixed are relaxed
	Fix     []int  // the part of Integer that keeps its value afterwards
}

// A Schedule lays out the steps of relax-and-fix. Together they must fix every setup once.
type Schedule interface {
	Windows(items, periods, seed int) ([]Window, error)
}

// Rolling is the schedule that moves a window over the items or the periods.
type Rolling struct {
	By    Neighbourhood // Items or Periods
	Order Order
	Size  int // items or periods that are integer at once
	Step  int // how many of those each step fixes; the last step fixes its whole window
}

// An Order is the sequence in which a Rolling schedule takes the items or periods.
type Order string

// The orders.
const (
	Forward  Order = "forward"
	Backward Order = "backward"
	Random   Order = "random"
)

// Preset returns the schedule of RF1 to RF5, or false for any other strategy.
func Preset(strategy Strategy) (Rolling, bool) {
	preset, ok := map[Strategy]Rolling{
		RF1: {Items, Forward, 1, 1},
		RF2: {Items, Random, 1, 1},
		RF3: {Items, Forward, 2, 1},
		RF4: {Periods, Backward, 1, 1},
		RF5: {Periods, Backward, 3, 1},
	}[strategy]
	return preset, ok
}

// Windows implements Schedule.
func (r Rolling) Windows(items, periods, seed int) ([]Window, error) {
	if r.Step < 1 || r.Size < r.Step {
		return nil, fmt.Errorf("a schedule needs 1 <= step <= window size, not step %d and size %d", r.Step, r.Size)
	}
	var blocks []int
	var setups func(blocks []int) []int
	switch r.By {
	case Items:
		blocks, setups = indices(items), func(blocks []int) []int { return cells(blocks, indices(periods), periods) }
	case Periods:
		blocks, setups = indices(periods), func(blocks []int) []int { return cells(indices(items), blocks, periods) }
	default:
		return nil, fmt.Errorf("a schedule goes by items or periods, not %q", r.By)
	}
	switch r.Order {
	case Forward:
	case Backward:
		slices.Reverse(blocks)
	case Random:
		shuffle(newRandom(seed, 0), blocks)
	default:
		return nil, fmt.Errorf("a schedule's order is forward, backward or random, not %q", r.Order)
	}
	var windows []Window
	for ; len(blocks) > r.Size; blocks = blocks[r.Step:] {
		windows = append(windows, Window{label(r.By, blocks[:r.Size]), setups(blocks[:r.Size]), setups(blocks[:r.Step])})
	}
	return append(windows, Window{label(r.By, blocks), setups(blocks), setups(blocks)}), nil
}

// checkWindows makes sure that a schedule, which may be a user's, ends with every setup fixed.
func checkWindows(windows []Window, setups int) error {
	fixed, integerIn := make([]bool, setups), make([]int, setups)
	for k, window := range windows {
		for _, n := range window.Integer {
			if n < 0 || n >= setups || fixed[n] {
				return fmt.Errorf("window %d of the schedule has setup %d, which is already fixed or does not exist", k+1, n)
			}
			integerIn[n] = k + 1
		}
		for _, n := range window.Fix {
			if n < 0 || n >= setups || integerIn[n] != k+1 {
				return fmt.Errorf("window %d of the schedule fixes setup %d, which is not integer in it", k+1, n)
			}
			fixed[n] = true
		}
	}
	if n := slices.Index(fixed, false); n >= 0 {
		return fmt.Errorf("the schedule never fixes setup %d", n)
	}
	return nil
}

// label names some items or periods: "item 3", "periods 18-20".
func label(kind Neighbourhood, blocks []int) string {
	const longest = 40
	ranges := number.Ranges(slices.Sorted(slices.Values(blocks)))
	switch {
	case len(blocks) == 1:
		return string(kind[:len(kind)-1]) + " " + ranges
	case len(ranges) > longest:
		return fmt.Sprintf("%d %s", len(blocks), kind)
	}
	return string(kind) + " " + ranges
}

// cells returns the numbers of the setups of these items in these periods.
func cells(items, periods []int, horizon int) []int {
	setups := make([]int, 0, len(items)*len(periods))
	for _, i := range items {
		for _, t := range periods {
			setups = append(setups, i*horizon+t)
		}
	}
	return setups
}

func indices(count int) []int {
	all := make([]int, count)
	for k := range all {
		all[k] = k
	}
	return all
}

func newRandom(seed, stream int) *rand.Rand {
	return rand.New(rand.NewPCG(uint64(seed), uint64(stream)))
}

func shuffle(random *rand.Rand, values []int) {
	random.Shuffle(len(values), func(a, b int) { values[a], values[b] = values[b], values[a] })
}
