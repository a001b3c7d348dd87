package modelkit

import (
	"math"

	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// Engines runs gas engines for a site's power, with a battery, purchases from the grid, and one permit for the
// emissions of the whole horizon. It allows about half of what the engines would emit without it.
func Engines(name Naming, engines, hours, seed int) *mip.Model {
	b := newBuilder(name, seed)
	supply, size := make([]sum, hours), 0.0
	var emitted sum
	for e := range engines {
		most, price, before := b.between(10, 30), b.between(20, 40), 0
		for t := range hours {
			on, start, power := b.binary("on", 3*most, e, t), b.binary("start", 25*most, e, t), b.amount("power", price, e, t)
			b.row(-inf, of(1, power).plus(-most, on), 0)
			b.row(0, of(1, power).plus(-0.6*most, on), inf)
			switched := of(1, start).plus(-1, on)
			if t > 0 {
				switched = switched.plus(1, before)
			}
			b.row(0, switched, inf)
			before, supply[t], emitted = on, supply[t].plus(1, power), emitted.plus(1, power)
		}
		size += most
	}
	before := 0
	for t := range hours {
		season := 1 + 0.4*math.Sin(2*math.Pi*float64(t)/float64(hours)-math.Pi) // power is dearest late
		tariff := math.Round(season * (70 + 25*math.Sin(math.Pi*float64(t)/12) + b.between(-8, 8)))
		charge := b.column("charge", 0, math.Round(size), false, t)
		balance, load := supply[t].plus(1, b.amount("bought", tariff, t)).plus(-1, charge), math.Round(size*b.between(50, 90)/100)
		if t > 0 {
			balance = balance.plus(0.98, before)
		}
		b.row(load, balance, load)
		before = charge
	}
	b.row(-inf, emitted, math.Round(0.35*size*float64(hours)))
	return &b.Model
}

// Campaign is lot sizing without overtime. Near its end demand is above capacity, so stock must be built long ahead.
func Campaign(name Naming, items, periods, seed int) *mip.Model {
	b := newBuilder(name, seed)
	capacity, load := 70*float64(items), make([]sum, periods)
	for i := range items {
		setupCost, setupTime, stock := b.between(100, 500), b.between(5, 20), 0
		for t := range periods {
			y, x, s := b.binary("y", setupCost, i, t), b.amount("x", 0, i, t), b.amount("s", 1, i, t)
			balance, demand := of(1, x).plus(-1, s), b.between(20, 80)*min(1, 0.5*float64(t))
			if 10*t >= 8*periods && 10*t < 9*periods {
				demand *= 2
			}
			if t > 0 {
				balance = balance.plus(1, stock)
			}
			b.row(demand, balance, demand)
			b.row(-inf, of(1, x).plus(setupTime-capacity, y), 0)
			stock, load[t] = s, load[t].plus(1, x).plus(setupTime, y)
		}
	}
	for t := range periods {
		b.row(-inf, load[t], capacity)
	}
	return &b.Model
}

// CyclicStore has a leaky store that must end as full as it begins. Its size is far more than its pump can keep in it.
func CyclicStore(name Naming, hours, seed int) *mip.Model {
	b := newBuilder(name, seed)
	levels := make([]int, hours)
	for t := range levels {
		levels[t] = b.column("level", 0, 1000, false, t)
	}
	for t, level := range levels {
		on, pumped, use := b.binary("on", 5, t), b.amount("pumped", b.between(1, 9), t), b.between(1, 5)
		b.row(-inf, of(1, pumped).plus(-10, on), 0)
		b.row(use, of(0.5, levels[(t+hours-1)%hours]).plus(1, pumped).plus(-1, level), use)
	}
	return &b.Model
}
