package lotsizing

import (
	"context"
	"math"
	"time"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/engine/clock"
	"github.com/relaxfix/relaxfix/internal/lotsizing/lagrangian"
	"github.com/relaxfix/relaxfix/internal/lotsizing/plant"
	"github.com/relaxfix/relaxfix/internal/search"
)

const (
	// The bound's relative tolerance grows with the cost of the Lagrangian relaxation: from finest to a part of the gap
	// at manyItems.
	finest, manyItems = 1e-7, 1000
	// All else waits for the multipliers, whose last digits take long. So they first get this much time, or so much for
	// each setup.
	firstAscent, ascentPerSetup = 4500 * time.Millisecond, 80 * time.Microsecond
)

// relax also reports whether the ascent came to its end.
func relax(w *search.Worker, timer *clock.Timer, p *plant.Plant, partOfGap float64) (*lagrangian.Relaxation, bool) {
	tolerance := max(finest, partOfGap*w.Gap*min(1, math.Pow(float64(len(p.Items))/manyItems, 2)))
	relaxation := lagrangian.Solve(timer, p, tolerance)
	return relaxation, timer.Left() > 0
}

// A claimer gives the run what follows for it from the Lagrangian bound of an instance.
type claimer func(w *search.Worker, bound float64) error

// claimForPlans is the claimer of a run on the instance itself.
func claimForPlans(w *search.Worker, bound float64) error {
	if math.IsInf(bound, 1) {
		w.Remark("no mix of the items' own plans fits the capacity")
	}
	return w.RaiseBound(bound, "pricing", lagrangian.Name)
}

// firstAscentOf returns its timer, which also leaves most of a short run to the other methods.
func firstAscentOf(ctx context.Context, w *search.Worker, periods int) *clock.Timer {
	share := 0.4
	if periods > longHorizon {
		share = 0.15
	}
	return w.Timer(ctx, min(max(firstAscent, time.Duration(w.Variables)*ascentPerSetup),
		engine.Scale(w.TimeLeft(), share)))
}

func (g *guide) relaxing() search.Method {
	return search.Method{
		Name: lagrangian.Name, Rescues: true, Run: g.prepare,
		Share: func(w *search.Worker) float64 { return search.ShareIf(w.HasEnded(backwardName), 1) },
	}
}

// refining goes for a better bound, beside the other methods, if the first ascent was cut short.
func (g *guide) refining() search.Method {
	const share = 0.1
	return search.Method{
		Name: lagrangian.Name,
		Share: func(w *search.Worker) float64 {
			return search.ShareIf(w.HasEnded(lagrangian.Name) && g.isRough && g.rounds > shortRounds, share)
		},
		Run: func(ctx context.Context, w *search.Worker) error {
			relaxation, _ := relax(w, w.Timer(ctx, clock.Forever).Part(0.95), plant.New(g.in), 0.5)
			return g.claim(w, relaxation.Bound)
		},
	}
}
