// Package generate makes seeded instances in the style of Trigeiro, Thomas and McClain (1989).
package generate

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/relaxfix/relaxfix/modelgen/instance"
)

const (
	meanDemand = 100
	// As in Trigeiro's instances, a quarter of the demands in the first four periods are zero.
	// That leaves room to build the first stock.
	earlyPeriods   = 4
	earlyZeroShare = 0.25
)

// Settings describe a family of instances; the seed picks one.
type Settings struct {
	Items, Periods    int
	Spread            float64 // demand is uniform within this share of its mean of 100
	TimeBetweenOrders float64 // periods that the economic order quantity covers, on average
	SetupTime         float64 // on average; a unit takes 1
	Load              float64 // share of capacity that economic order quantities take, setups included
	Windows           string  // "none", "fixed", "random" (never nested) or "nested"
	Window            int     // periods from release to due date; the most, where windows are random
	Seed              int

	Rules            []string // of a plant; see RuleNames
	Machines, Levels int      // 0 means 1
}

func (s Settings) validate() error {
	switch {
	case !(s.Spread >= 0 && s.Spread <= 1):
		return errors.New("the spread of demand is a share from 0 to 1")
	case !(s.TimeBetweenOrders > 0 && s.Load > 0 && s.SetupTime >= 0):
		return errors.New("the time between orders and the load must be above 0, and the setup time not below")
	case !slices.Contains([]string{"none", "fixed", "random", "nested"}, s.Windows):
		return fmt.Errorf("windows are none, fixed, random or nested, not %q", s.Windows)
	case s.Window < 0 || s.Window > instance.MaxPeriods:
		return fmt.Errorf("the window must be from 0 to %d", instance.MaxPeriods)
	case s.Windows == "nested" && (s.Window < 2 || s.Periods < 3):
		return errors.New("windows can only nest with a window of 2 or more and at least 3 periods")
	}
	return cmp.Or(instance.CheckSize(s.Items, s.Periods), s.validatePlant())
}

// Instance returns the same instance for the same settings.
func Instance(s Settings) (*instance.Instance, error) {
	if err := s.validate(); err != nil {
		return nil, err
	}
	random, releases := rand.New(rand.NewPCG(uint64(s.Seed), 1)), rand.New(rand.NewPCG(uint64(s.Seed), 2))
	around := func(mean, spread float64) float64 { return mean * (1 + spread*(2*random.Float64()-1)) }
	series := func(value float64) []float64 { return slices.Repeat([]float64{value}, s.Periods) }
	in := &instance.Instance{Name: fmt.Sprintf("generated-%dx%d-seed%d", s.Items, s.Periods, s.Seed)}
	timePerPeriod := 0.0
	for i := range s.Items {
		holding := math.Round(10*around(1, 0.2)) / 10
		setupCost := math.Max(1, math.Round(around(holding*meanDemand*s.TimeBetweenOrders*s.TimeBetweenOrders/2, 0.5)))
		item := instance.Item{
			Name: strconv.Itoa(i + 1), UnitTime: 1, SetupTime: math.Round(around(s.SetupTime, 0.5)),
			SetupCost: series(setupCost), HoldingCost: series(holding), ProductionCost: series(0),
		}
		release := 1
		for due := 1; due <= s.Periods; due++ {
			quantity := math.Round(around(meanDemand, s.Spread))
			if due <= earlyPeriods && random.Float64() < earlyZeroShare || quantity == 0 {
				continue
			}
			release = s.release(due, release, releases)
			item.Orders = append(item.Orders, instance.Order{Release: release, Due: due, Quantity: quantity})
		}
		periodsPerLot := max(1, math.Sqrt(2*setupCost/(holding*meanDemand)))
		if s.Windows != "none" {
			periodsPerLot = min(periodsPerLot, float64(s.Window+1))
		}
		timePerPeriod += meanDemand + item.SetupTime/periodsPerLot
		in.Items = append(in.Items, item)
	}
	in.Capacity = series(math.Round(timePerPeriod / s.Load))
	s.addPlant(in)
	return in, in.Validate()
}

func (s Settings) release(due, previous int, random *rand.Rand) int {
	switch s.Windows {
	case "fixed":
		return max(1, due-s.Window)
	case "random":
		return max(previous, due-random.IntN(s.Window+1))
	case "nested":
		return max(1, due-random.IntN(s.Window+1))
	}
	return 1
}
