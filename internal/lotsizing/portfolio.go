package lotsizing

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/lotsizing/lagrangian"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
	"github.com/relaxfix/relaxfix/internal/search"
	"github.com/relaxfix/relaxfix/internal/search/lns"
	"github.com/relaxfix/relaxfix/internal/search/relaxfix"
)

const (
	// maxItemsInStep bounds a sub-MIP of a large instance; the other items keep their production.
	maxItemsInStep = 64
	// longHorizon is the most periods that are annealed all at once, and with the orders' full windows.
	longHorizon = 64
	// Beside annealing, which gains more per second on hard instances, neighbourhoods get this share and this reward.
	improvingShare, improvingReward = 0.1, 0.3
)

// Names lists the methods that only instances have.
func Names() []string {
	return []string{
		backwardName, lagrangian.Name, annealingName, coreName, balancingName,
		sequencingName, beamName, cheapestName,
	}
}

// Space returns what large-neighbourhood search has without the Lagrangian relaxation.
func (p *SingleMachine) Space() lns.Space {
	name := func(n int) string { return fmt.Sprintf("y_%d_%d", n/p.in.Periods()+1, n%p.in.Periods()+1) }
	return lns.Space{Axes: p.axes, Name: name, Items: func(random *rand.Rand) []int {
		return random.Perm(len(p.in.Items))[:min(len(p.in.Items), maxItemsInStep)]
	}}
}

// Portfolio offers the Lagrangian bound, annealing, and the core.
func (p *SingleMachine) Portfolio(space lns.Space) *search.Portfolio {
	g := newGuide(p.in, claimForPlans)
	space.Items = func(random *rand.Rand) []int { return g.contestedItems(maxItemsInStep, random) }
	return &search.Portfolio{Space: space, Methods: []search.Method{
		g.backward(g.isLong()), g.relaxing(), g.annealing(), g.core(), g.improving(), p.relaxAndFix(g), g.refining(),
	}}
}

func (g *guide) improving() search.Method {
	m := search.Neighbourhoods
	m.Reward, m.Share = improvingReward, func(w *search.Worker) float64 {
		if !w.HasEnded(lagrangian.Name) || !w.HasIncumbent() {
			return 0
		} else if !g.canAnneal(w) {
			return 1
		}
		return search.ShareIf(g.rounds >= shortRounds, improvingShare)
	}
	return m
}

// relaxAndFix gives a first plan where the horizon is too long to anneal.
func (p *SingleMachine) relaxAndFix(g *guide) search.Method {
	const steps = 10
	return search.Method{
		Name: relaxfix.Name,
		Share: func(w *search.Worker) float64 {
			return search.ShareIf(w.HasEnded(lagrangian.Name) && !g.canAnneal(w) && w.Solver != nil &&
				!w.HasIncumbent(), 1)
		},
		Run: func(ctx context.Context, w *search.Worker) error {
			size := max(1, p.in.Periods()/steps)
			windows, err := relaxfix.Roll{Order: "backward", Size: size, Step: size}.Along(p.axes.Named(blocks.Period),
				w.Seed)
			if err == nil {
				_, err = relaxfix.Solve(ctx, w.Run, engine.Full(w.Variables), windows, nil)
			}
			return err
		},
	}
}
