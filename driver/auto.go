package driver

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/driver/internal/lotsize/anneal"
	"github.com/relaxfix/relaxfix/driver/internal/lotsize/lots"
	"github.com/relaxfix/relaxfix/driver/internal/lotsize/pricing"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

const (
	// The bound's relative tolerance grows with the cost of pricing: from finestPricing to half
	// the gap at manyItems.
	finestPricing = 1e-7
	manyItems     = 1000
)

// An autoRun is a run of the default strategy, with what pricing found.
type autoRun struct {
	*run
	items  []lots.Item
	priced *pricing.Relaxation
	probes []pricing.Probe // nil if time ran out

	searchSize int     // items that fit in one search
	setupPrice float64 // mean cost of a setup, its time included: the unit of temperature
	penalty    float64 // first price of overrun time

	draft *instance.Plan // until there is a plan, the one with the least overrun; guarded by mu
}

func (r *run) auto(ctx context.Context) error {
	a, err := r.price(ctx)
	if err != nil || ctx.Err() != nil {
		return err
	}
	if a.searchSize = anneal.Room(a.items, r.in.Periods()); a.searchSize == 0 {
		return a.withSolverOnly(ctx)
	}
	return r.inParallel(ctx, a.work)
}

func (r *run) price(ctx context.Context) (*autoRun, error) {
	a := &autoRun{run: r, items: lots.Items(r.in)}
	pricingTime, cancel := context.WithTimeout(ctx, r.timeLeft()*2/5)
	defer cancel()
	tolerance := max(finestPricing, r.Gap/2*min(1, math.Pow(float64(len(a.items))/manyItems, 2)))
	a.priced = pricing.Solve(pricingTime, a.items, r.in.Capacity, tolerance)
	if a.priced.Infeasible {
		r.messages = append(r.messages, "no mix of the items' own plans fits the capacity")
		return a, r.raiseBound(math.Inf(1), "pricing")
	}
	if err := r.raiseBound(a.priced.Bound, "pricing"); err != nil {
		return a, err
	}
	probingTime, cancel := context.WithTimeout(ctx, r.timeLeft()/3)
	defer cancel()
	a.probes = a.priced.Probes(probingTime)
	for i := range a.items {
		for t, cost := range a.items[i].SetupCost {
			a.setupPrice += (cost + a.items[i].SetupTime*a.priced.Prices[t]) / float64(len(a.items)*r.in.Periods())
		}
	}
	a.setupPrice = max(a.setupPrice, relativeProof)
	a.penalty = 2*slices.Max(a.priced.Prices) + pricing.TypicalPrice(a.items)
	return a, a.propose(a.priced.Plan, "pricing")
}

// propose takes a plan that may overrun capacity.
func (a *autoRun) propose(plan *instance.Plan, source string) error {
	overrun := overrunOf(a.in, plan)
	if overrun == 0 {
		return a.offer(plan, source)
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.draft == nil || overrun < overrunOf(a.in, a.draft) {
		a.draft = plan
	}
	return nil
}

// current returns the best plan, or the draft while there is none.
func (a *autoRun) current() (plan *instance.Plan, feasible bool) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.plan != nil {
		return a.plan, true
	}
	return a.draft, false
}

// withSolverOnly serves horizons too long to anneal.
func (a *autoRun) withSolverOnly(ctx context.Context) error {
	if plan, _ := a.best(); plan == nil {
		size := max(1, a.in.Periods()/10)
		a.Schedule = Rolling{By: Periods, Order: Backward, Size: size, Step: size}
		if err := a.relaxAndFix(ctx); err != nil || a.plan == nil {
			return err
		}
	}
	return a.fixAndOptimize(ctx)
}

// share returns a part of the run's time limit.
func (a *autoRun) share(part float64) time.Duration {
	return time.Duration(part * float64(a.TimeLimit))
}
