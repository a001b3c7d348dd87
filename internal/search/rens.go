package search

import (
	"context"
	"math"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/search/dive"
	"github.com/relaxfix/relaxfix/internal/search/scheduler"
)

// rens fixes the variables that are integer in the relaxation, and has the solver search the rest (Berthold, 2014).
// Its Round is 1 if that is a small part of the model.
var rens = Method{
	Name: "RENS", Stays: true,
	Share: func(w *Worker) float64 {
		root := w.Relaxation()
		if w.isOutdone() {
			return scheduler.Retire
		} else if root == nil || w.isLong {
			return 0
		}
		atFirst := Tuning.Awaited
		if w.Round > 0 && w.needsLP() { // it is likely to end long before the dive
			atFirst = 2 * Tuning.FirstHope
		}
		return w.OpenGap()*(atFirst*w.Fading(root.Took/10)+w.Fading(Tuning.LocalGrace)) + Tuning.LeastShare
	},
	Run: func(ctx context.Context, w *Worker) error {
		const looseGap, small = 0.002, 0.25
		root, spec, open := w.Relaxation(), engine.Full(w.Variables), 0
		for n := range w.Variables {
			if dive.IsFractional(root.Value(n)) {
				open++
			} else {
				spec.States[n], spec.Values[n] = engine.Fixed, math.Round(root.Value(n))
			}
		}
		if w.partLeft(spec) < small {
			w.Round++
		}
		_, err := w.Solve(ctx, engine.Task{
			Kind: "improve", Window: "RENS: " + number.Count(open, "fractional column"), Spec: spec,
			Limit: Tuning.FirstCall + 2*root.Took, Gap: max(w.Gap, looseGap), MustImprove: true,
		})
		return err
	},
}
