package lotsize

import (
	"math/rand/v2"

	"github.com/relaxfix/relaxfix/internal/blocks"
	"github.com/relaxfix/relaxfix/internal/engine"
)

// maxItemsInStep bounds a submodel of a large instance; the other items keep their production.
const maxItemsInStep = 64

// Neighbourhoods returns those of a way to improve: "items", "periods" or "mixed".
func (p *Problem) Neighbourhoods(way string) []engine.Neighbourhood {
	return p.among(way, func(random *rand.Rand) []int {
		return random.Perm(len(p.in.Items))[:min(len(p.in.Items), maxItemsInStep)]
	})
}

// among frees setups of the items that pick draws, and holds all other items.
func (p *Problem) among(way string, pick func(*rand.Rand) []int) []engine.Neighbourhood {
	var neighbourhoods []engine.Neighbourhood
	for _, shape := range engine.Shapes(way) {
		box := engine.Box{Items: p.axes.Named(blocks.Item), Periods: p.axes.Named(blocks.Period), Shape: shape}
		neighbourhoods = append(neighbourhoods, func(_ engine.Solution, size float64, random *rand.Rand) engine.Choice {
			items, active := len(p.in.Items), pick(random)
			if size >= float64(items*p.in.Periods()) {
				active = engine.Indices(items) // the solver has kept up so well that it may prove the optimum
			}
			choice, isActive := box.Choose(size, active, random), make([]bool, items)
			for _, i := range active {
				isActive[i] = true
			}
			for i := range items {
				if !isActive[i] {
					choice.Held = append(choice.Held, i)
				}
			}
			return choice
		})
	}
	return neighbourhoods
}
