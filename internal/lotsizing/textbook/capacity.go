package textbook

import (
	"math"
	"slices"

	"github.com/relaxfix/relaxfix/modelgen/instance"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// findCapacities gives the instance its capacities and times. It fails unless each item's times are the same in all
// periods.
func (f *finder) findCapacities(cells [][]cell, in *instance.Instance) bool {
	in.Capacity = make([]float64, len(cells[0]))
	for t := range in.Capacity {
		first := slices.IndexFunc(cells, func(chain []cell) bool { return chain[t].lot != absent })
		if first < 0 {
			continue
		}
		times := map[int]float64{} // of the period's lots and setups
		for _, chain := range cells {
			times[chain[t].lot], times[chain[t].setup] = 0, 0
		}
		k, sign := f.capacityRow(cells[first][t].lot, times)
		if k == absent {
			return false
		}
		f.isRead[k], in.Capacity[t] = true, sideOf(&f.Rows[k], sign)
		for _, term := range f.Rows[k].Terms {
			j, time := term.Column, sign*term.Coefficient
			times[j], in.Capacity[t] = time, in.Capacity[t]-time*f.lower[j]
			if isRelief := time < 0 && !f.isFixed(j); isRelief && f.isBinary(j) {
				return false
			} else if isRelief {
				f.holdsAnOption = true
			}
		}
		for i, chain := range cells {
			it, c := &in.Items[i], chain[t]
			if t == 0 {
				it.UnitTime, it.SetupTime = times[c.lot], times[c.setup]
			} else if c.lot != absent && (times[c.lot] != it.UnitTime || times[c.setup] != it.SetupTime) {
				return false
			}
		}
	}
	return true
}

// capacityRow returns the longest inequality that limits a lot together with others of its period, or absent.
func (f *finder) capacityRow(lot int, ofPeriod map[int]float64) (longest int, itsSign float64) {
	longest = absent
	rows, coefficients := f.Entries(lot)
	for at, k := range rows {
		row, sign := &f.Rows[k], math.Copysign(1, coefficients[at])
		isForeign := func(term mip.Term) bool {
			_, isOwn := ofPeriod[term.Column]
			return f.hasRole[term.Column] && (!isOwn || sign*term.Coefficient < 0)
		}
		isLimit := !f.isRead[k] && !math.IsInf(sideOf(row, sign), 1) && !slices.ContainsFunc(row.Terms, isForeign)
		if isLimit && (longest == absent || len(row.Terms) > len(f.Rows[longest].Terms)) {
			longest, itsSign = int(k), sign
		}
	}
	return longest, itsSign
}
