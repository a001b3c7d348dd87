package lotsizing

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/lotsizing/anneal"
	"github.com/relaxfix/relaxfix/internal/lotsizing/lagrangian"
	"github.com/relaxfix/relaxfix/internal/lotsizing/plant"
	"github.com/relaxfix/relaxfix/internal/search"
	"github.com/relaxfix/relaxfix/internal/search/scheduler"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

const (
	// tiny is a cost, or a relative difference of costs, that is only rounding error.
	tiny = 1e-9
	// tie is the regret, in mean costs of a setup, below which two choices count as equally good.
	tie = 0.002
)

// A guide is what the Lagrangian relaxation tells annealing and the solver about an instance.
type guide struct {
	in         *instance.Instance
	items      []anneal.Item
	searchSize int // items that fit in one search
	claim      claimer

	multipliers []float64
	typical     float64 // what moving a unit of time by one period tends to cost
	bound       float64
	plan        *instance.Plan     // the cheapest at the multipliers; it ignores capacity
	probes      []lagrangian.Probe // nil if time ran out
	setupCost   float64            // the mean, with its time at the multipliers: the unit of temperature
	penalty     float64            // the first one for time beyond capacity
	isRough     bool               // time ran out before the multipliers were the best

	// These are on the board.
	rounds  int // the most that one annealer has had
	repeats int // fresh rounds that found the incumbent's cost again, where that shows there is little left to find
}

func newGuide(in *instance.Instance, claim claimer) *guide {
	g := &guide{in: in, items: anneal.Items(in), claim: claim}
	if g.isLong() {
		anneal.Narrow(g.items, in.Capacity)
	}
	g.searchSize = anneal.Room(g.items, in.Periods())
	return g
}

const backwardName = "backward scheduling"

// backward offers the best plan that some passes backward give, if annealing would be too long to wait for.
func (g *guide) backward(isWanted bool) search.Method {
	return search.Method{
		Name: backwardName, Rescues: true,
		Share: func(*search.Worker) float64 { return map[bool]float64{true: 1, false: scheduler.Retire}[isWanted] },
		Run: func(ctx context.Context, w *search.Worker) (err error) {
			for _, patience := range []float64{1, 0.7, 1.4, 2, 4, 0} {
				if err == nil {
					_, err = w.Try(ctx, Solution{scheduleBackward(g.items, g.in.Capacity, patience)}, "backward")
				}
			}
			return err
		},
	}
}

func (g *guide) prepare(ctx context.Context, w *search.Worker) error {
	relaxation, isBest := relax(w, firstAscentOf(ctx, w, g.in.Periods()), plant.New(g.in), 0.5)
	g.isRough = !isBest
	if err := g.claim(w, relaxation.Bound); err != nil || math.IsInf(relaxation.Bound, 1) {
		return err
	}
	multipliers, typical := relaxation.Multipliers()
	g.bound, g.plan, g.probes = relaxation.Bound, relaxation.Plan(), relaxation.Probes(w.Timer(ctx, w.TimeLeft()/3))
	for i := range g.items {
		for t, cost := range g.items[i].SetupCost {
			g.setupCost += (cost + g.items[i].SetupTime*multipliers[t]) / float64(w.Variables)
		}
	}
	g.setupCost, g.penalty = max(g.setupCost, tiny), 2*slices.Max(multipliers)+typical
	g.multipliers, g.typical = multipliers, typical
	if overrunOf(g.in, g.plan) > 0 {
		return nil
	}
	return w.Offer(ctx, Solution{g.plan}, "pricing")
}

func (g *guide) regret(i, t int) float64 {
	if g.probes == nil {
		return 0
	}
	return g.probes[i*g.in.Periods()+t].Regret()
}

// contestedItems draws at most count items, and favours those that the multipliers leave undecided.
func (g *guide) contestedItems(count int, random *rand.Rand) []int {
	if count >= len(g.items) || g.plan == nil {
		return random.Perm(len(g.items))[:min(count, len(g.items))]
	}
	const noise = 0.3
	contest := make([]float64, len(g.items))
	for i := range contest {
		for t := range g.in.Periods() {
			contest[i] += 1 / (g.regret(i, t)/g.setupCost + tie)
		}
		contest[i] *= math.Exp(noise * random.NormFloat64())
	}
	order := engine.Indices(len(g.items))
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(contest[j], contest[i]) })
	engine.Shuffle(random, order[:count])
	return order[:count]
}
