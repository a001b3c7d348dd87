package lns

import (
	"context"
	"math"
	"math/rand/v2"
	"time"

	"github.com/relaxfix/relaxfix/internal/base/precision"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model"
)

const (
	// At first the noise is steered so that the part hottest of the steps end dearer. That falls to none once the part
	// cooled of a walk is over.
	hottest, cooled, steering = 0.35, 0.8, 0.2
	// The noise is a deviation, relative to each cost.
	firstNoise, mostNoise = 0.2, 1.5
)

// An Annealer walks away from the incumbent, to leave a local optimum. Each step is searched in process with noise on
// its costs (Charon and Hudry, 1993), so it may end dearer.
type Annealer struct {
	loop *Loop
	heat float64 // the noise that a walk starts with

	steps, dearer int
}

// A noise changes the costs of a step.
type noise struct {
	deviation      float64
	onlyOnIntegers bool
}

// NewAnnealer needs a Space that is InProcess. It uses only the arms whose steps are quickest.
func NewAnnealer(r *engine.Run, space *Space, random *rand.Rand) *Annealer {
	return &Annealer{loop: newWith(r, space, random, func(a *arm) bool { return a.effort == 1 }), heat: firstNoise}
}

// Walk offers each solution that beats the incumbent, and its last one for the crossover. Every other walk has noise
// on the continuous columns too.
func (w *Annealer) Walk(ctx context.Context, length time.Duration) error {
	l, timer := w.loop, w.loop.run.Timer(ctx, length)
	err := l.sync(ctx)
	l.current, l.noise = l.base, noise{w.heat, !l.noise.onlyOnIntegers}
	for err == nil && !timer.IsUp() && !l.run.Over(ctx) {
		a, before, wanted := l.nextArm(), l.cost, hottest*(1-timer.Used()/cooled)
		if w.steps++; a == nil { // the user has left them all out
			return nil
		} else if wanted <= 0 {
			l.noise.deviation = 0
		}
		err = l.step(ctx, a)
		if l.gains, l.sinceGain = nil, 0; l.cost > before+precision.Noise(before) {
			wanted, w.dearer = wanted-1, w.dearer+1
		}
		if l.noise.deviation = min(mostNoise, l.noise.deviation*math.Exp(steering*wanted)); timer.Used() < cooled/4 {
			w.heat = l.noise.deviation
		}
		if _, best := l.run.Incumbent(); err == nil && l.cost < best-precision.Noise(best) {
			err = l.offer(ctx)
		}
	}
	if err != nil {
		return err
	}
	return l.offer(ctx)
}

// IsFrozen reports whether even the most noise seldom moves the walks, as where only a few columns have costs.
func (w *Annealer) IsFrozen() bool {
	const stepsPerDearer = 30
	return w.steps > stepsPerDearer*w.dearer
}

func (n noise) addTo(sub *model.SubMIP, random *rand.Rand) {
	const leastFactor = 0.05 // a cost that changed its sign would only drive the walk away
	for j := range sub.Model.Columns {
		if column := &sub.Model.Columns[j]; column.Integer || !n.onlyOnIntegers {
			column.Cost *= max(leastFactor, 1+n.deviation*random.NormFloat64())
		}
	}
}
