package lns

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/relaxfix/relaxfix/internal/base/precision"
	"github.com/relaxfix/relaxfix/internal/engine"
)

// Descend improves a solution apart from the incumbent, until it is the cheaper one or too slow to catch up. It then
// offers the solution, if only for the crossover. It needs a Space that is InProcess.
func Descend(ctx context.Context, r *engine.Run, space *Space, random *rand.Rand, from engine.Solution) error {
	const span, spansToCatchUp = 500 * time.Millisecond, 30
	l := newWith(r, space, random, (*arm).isInProcess)
	err := l.sync(ctx)
	l.current, l.cost = from, space.Graph.Cost(from)
	for isCatchingUp := true; err == nil && isCatchingUp && !r.Over(ctx); {
		before, timer := l.cost, r.Timer(ctx, span)
		for a := l.nextArm(); err == nil && a != nil && !timer.IsUp() && !r.Over(ctx); a = l.nextArm() {
			err = l.step(ctx, a)
		}
		_, best := r.Incumbent()
		behind := l.cost - best
		isCatchingUp = behind > precision.Noise(best) && behind < spansToCatchUp*(before-l.cost)
	}
	if err != nil {
		return err
	}
	return l.offer(ctx)
}
