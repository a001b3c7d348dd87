package modelkit

import "github.com/relaxfix/relaxfix/modelgen/mip"

// LotSizing has setups y by item and period, setup times, and overtime that needs a crew z by period.
func LotSizing(name Naming, items, periods, seed int) *mip.Model {
	b := newBuilder(name, seed)
	capacity, load := 125*float64(items), make([]sum, periods)
	for i := range items {
		setupCost, setupTime, holding, stock := b.between(200, 900), b.between(10, 50), b.between(1, 3), 0
		for t := range periods {
			y, x, s := b.binary("y", setupCost, i, t), b.amount("x", 0, i, t), b.amount("s", holding, i, t)
			balance, demand := of(1, x).plus(-1, s), b.between(20, 180)*min(1, 0.5*float64(t+1))
			if t > 0 {
				balance = balance.plus(1, stock)
			}
			b.row(demand, balance, demand)
			b.row(-inf, of(1, x).plus(-min(capacity, 180*float64(periods-t)), y), 0)
			stock, load[t] = s, load[t].plus(1, x).plus(setupTime, y)
		}
	}
	for t := range periods {
		b.row(-inf, load[t].plus(-capacity/10, b.binary("z", 40*float64(items), t)), capacity)
	}
	return &b.Model
}

// Commitment switches power units on and off, with least outputs, ramps, least times on and a reserve.
func Commitment(name Naming, units, hours, seed int) *mip.Model {
	b := newBuilder(name, seed)
	output, reserve, total := make([]sum, hours), make([]sum, hours), 0.0
	for g := range units {
		most, price, leastOn := b.between(50, 400), b.between(15, 45), 1+b.IntN(8)
		idle, starting := most*b.between(3, 9), most*b.between(10, 60)
		var on, start, power []int
		for t := range hours {
			on, start, power = append(on, b.binary("on", idle, g, t)), append(start, b.binary("start", starting, g, t)), append(power, b.amount("power", price, g, t))
			b.row(-inf, of(1, power[t]).plus(-most, on[t]), 0)
			b.row(0, of(1, power[t]).plus(-0.4*most, on[t]), inf)
			recent := of(-1, on[t])
			for _, started := range start[max(0, t+1-leastOn):] {
				recent = recent.plus(1, started)
			}
			if b.row(-inf, recent, 0); t > 0 {
				b.row(0, of(1, start[t]).plus(-1, on[t]).plus(1, on[t-1]), inf)
				b.row(-inf, of(1, power[t]).plus(-1, power[t-1]).plus(-0.2*most, start[t]), 0.25*most)
			}
			output[t], reserve[t] = output[t].plus(1, power[t]), reserve[t].plus(most, on[t])
		}
		total += most
	}
	for t := range hours {
		demand := total * (0.35 + 0.035*float64(min(t%24, 24-t%24)) + b.Float64()/20)
		b.row(demand, output[t], demand)
		b.row(1.1*demand, reserve[t], inf)
	}
	return &b.Model
}

// Depots opens depots over the years, never to close, and ships from them to customers.
func Depots(name Naming, depots, years, seed int) *mip.Model {
	b := newBuilder(name, seed)
	customers := 2 * depots
	open := grid(depots, years, func(d, t int) int { return b.binary("open", b.between(900, 1500), d, t) })
	distance := grid(depots, customers, func(int, int) int { return 1 + b.IntN(30) })
	for t := range years {
		shipped := make([]sum, depots)
		for c := range customers {
			var served sum
			demand := b.between(10, 30) * (1 + float64(t)/5)
			for d := range depots {
				share := b.amount("share", demand*float64(distance[d][c]), d, c, t)
				served, shipped[d] = served.plus(1, share), shipped[d].plus(demand, share)
			}
			b.row(1, served, 1)
		}
		for d := range depots {
			if b.row(-inf, shipped[d].plus(-float64(200+13*(d%7)), open[d][t]), 0); t > 0 {
				b.row(0, of(1, open[d][t]).plus(-1, open[d][t-1]), inf)
			}
		}
	}
	return &b.Model
}

// Project starts each job in one period, after its predecessors and within three resources.
func Project(name Naming, jobs, periods, seed int) *mip.Model {
	const resources = 3
	b := newBuilder(name, seed)
	lengths := make([]int, jobs)
	use, work := make([]sum, resources*periods), make([]float64, resources)
	starts := grid(jobs, periods, func(j, t int) int { return b.binary("starts", float64(t*(1+j%5)), j, t) })
	for j := range jobs {
		lengths[j] = 1 + b.IntN(5)
		var once, order sum
		before := j - 1 - b.IntN(jobs/2+1)
		for t, start := range starts[j] {
			if once = once.plus(1, start); before >= 0 && t > 0 {
				order = order.plus(float64(t), start).plus(-float64(t), starts[before][t])
			}
		}
		if b.row(1, once, 1); before >= 0 {
			b.row(float64(lengths[before]), order, inf)
		}
		for r := range resources {
			need := b.between(1, 9)
			work[r] += need * float64(lengths[j])
			for t, start := range starts[j] {
				for busy := t; busy < min(periods, t+lengths[j]); busy++ {
					use[r*periods+busy] = use[r*periods+busy].plus(need, start)
				}
			}
		}
	}
	for k, terms := range use {
		b.row(-inf, terms, max(9, float64(int(1.3*work[k/periods]/float64(periods)))))
	}
	return &b.Model
}

// Roster gives people one of three shifts a day at most, with rest after nights and days off, to meet a demand.
func Roster(name Naming, people, days, seed int) *mip.Model {
	const shifts, longestRun = 3, 5
	b := newBuilder(name, seed)
	cover := make([]sum, days*shifts)
	for p := range people {
		works := grid(days, shifts, func(d, s int) int { return b.binary("works", b.between(0, 9), p, s, d) })
		var all sum
		for d := range days {
			for s, shift := range works[d] {
				all, cover[d*shifts+s] = all.plus(1, shift), cover[d*shifts+s].plus(1, shift)
			}
			if b.row(-inf, all[d*shifts:][:shifts:shifts], 1); d > 0 {
				b.row(-inf, of(1, works[d-1][2]).plus(1, works[d][0]).plus(1, works[d][1]), 1)
			}
			if d >= longestRun {
				b.row(-inf, append(sum{}, all[(d-longestRun)*shifts:]...), longestRun)
			}
			if d > 1 { // no day of work stands alone
				alone := sum{}
				for k, term := range all[(d-2)*shifts:] {
					alone = alone.plus([]float64{-1, 1, -1}[k/shifts], term.Column)
				}
				b.row(-inf, alone, 0)
			}
		}
		b.row(float64(days*6/10), all, float64(days*7/10))
	}
	for k, terms := range cover {
		need := b.between(people/6, people*3/10)
		b.row(need, terms.plus(1, b.amount("short", 100, k%shifts, k/shifts)), inf)
	}
	return &b.Model
}

// Trucks hires whole trucks on the lanes of a network, for several goods that can wait in stock.
func Trucks(name Naming, towns, periods, seed int) *mip.Model {
	const goods, lanes, truckload = 4, 3, 40
	b := newBuilder(name, seed)
	var stock [][]int
	length := grid(towns, lanes, func(int, int) int { return 20 + b.IntN(80) })
	for t := range periods {
		balance, before := make([]sum, goods*towns), stock
		for town := range towns {
			for lane := range lanes {
				to := (town + []int{1, towns - 1, 3}[lane]) % towns
				load := of(-truckload, b.column("trucks", float64(length[town][lane]), 10, true, town, lane, t))
				for g := range goods {
					flow := b.amount("flow", 0.1, g, town, lane, t)
					load, balance[g*towns+town], balance[g*towns+to] = load.plus(1, flow), balance[g*towns+town].plus(-1, flow), balance[g*towns+to].plus(1, flow)
				}
				b.row(-inf, load, 0)
			}
		}
		stock = grid(goods, towns, func(g, town int) int { return b.amount("stock", 1, g, town, t) })
		for k, terms := range balance {
			g, town, demand := k/towns, k%towns, b.between(0, 8)
			if terms = terms.plus(-1, stock[g][town]); t > 0 {
				terms = terms.plus(1, before[g][town])
			}
			if town != g*towns/goods { // where the good is made
				b.row(demand, terms, demand)
			}
		}
	}
	return &b.Model
}
