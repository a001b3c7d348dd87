package lotsize

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/driver/internal/lotsize/anneal"
	"github.com/relaxfix/relaxfix/driver/internal/lotsize/lots"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

const (
	// hotPerSetup is the temperature of a fresh round, in mean prices of a setup.
	hotPerSetup = 0.09
	// The temperature of a round from the best plan, and that of a round's end, as shares of it.
	warmShare = 0.65
	coldShare = 0.3
	// fewItems is the most for which those hold. With more, the priced plan is nearer to a good
	// one, and the search is cooler in proportion.
	fewItems = 30
	// focus is the regret, in temperatures, at which a setup gets half as many trials as a tie.
	focus = 4
	// tie is the regret, in mean prices of a setup, below which two choices count as equally good.
	tie = 0.002
)

// An annealer runs rounds on the items that fit in one search: all, or the most contested. The
// others keep their production.
type annealer struct {
	*autoRun
	random *rand.Rand
	core   []int
	search *anneal.Search
	origin *instance.Plan // what a fresh round starts from; default the priced plan
}

func (n *annealer) round(ctx context.Context, afresh bool, trials int, limit time.Duration) *instance.Plan {
	plan, _ := n.current()
	if n.search == nil || len(n.core) < len(n.items) {
		n.core = n.contestedItems(n.searchSize, n.random)
		items := make([]lots.Item, len(n.core))
		for k, i := range n.core {
			items[k] = n.items[i]
		}
		n.search = anneal.New(items, spareCapacity(n.in, plan, n.core), n.penalty, n.random)
	}
	hot := hotPerSetup * n.setupPrice * n.sparseness()
	from, cooling := cmp.Or(n.origin, n.priced.Plan), anneal.Cooling{Hot: hot, Cold: coldShare * hot * math.Sqrt(n.sparseness()), Trials: trials, Limit: limit}
	if !afresh {
		from, cooling.Hot = plan, warmShare*hot
	}
	n.search.Focus(func(k, t int) float64 {
		const least = 0.01 // so that no setup is out of reach
		regret := n.regret(n.core[k], t) / (focus * hot)
		return least + 1/(1+regret*regret)
	})
	setups := make([][]bool, len(n.core))
	for k, i := range n.core {
		setups[k] = from.Setup[i]
	}
	annealed := FromProduction(n.search.Run(ctx, setups, cooling))
	plan = &instance.Plan{Production: slices.Clone(plan.Production), Setup: slices.Clone(plan.Setup)}
	for k, i := range n.core {
		plan.Production[i], plan.Setup[i] = annealed.Production[k], annealed.Setup[k]
	}
	return plan
}

// sparseness is 1 for few items and falls towards 0 for many.
func (a *autoRun) sparseness() float64 { return min(1, fewItems/float64(len(a.items))) }

func (a *autoRun) regret(i, t int) float64 {
	if a.probes == nil {
		return 0
	}
	return a.probes[i*a.in.Periods()+t].Regret()
}

// contestedItems draws at most count items, and favours those that the prices leave in doubt.
func (a *autoRun) contestedItems(count int, random *rand.Rand) []int {
	if count >= len(a.items) {
		return random.Perm(len(a.items))
	}
	const noise = 0.3
	doubt := make([]float64, len(a.items))
	for i := range doubt {
		for t := range a.in.Periods() {
			doubt[i] += 1 / (a.regret(i, t)/a.setupPrice + tie)
		}
		doubt[i] *= math.Exp(noise * random.NormFloat64())
	}
	order := engine.Indices(len(a.items))
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(doubt[j], doubt[i]) })
	engine.Shuffle(random, order[:count])
	return order[:count]
}
