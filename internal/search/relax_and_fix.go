package search

import (
	"context"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
	"github.com/relaxfix/relaxfix/internal/search/relaxfix"
)

// relaxAndFix goes forward in time in a few windows, if a dive has led to no solution. A step that finds no point gets
// more time, and at a dead end it frees earlier windows.
var relaxAndFix = Method{
	Name: relaxfix.Name,
	Share: func(w *Worker) float64 {
		time := w.Space.Axes.Named(blocks.Period)
		hasWindows := time != nil && len(time.Labels) > 1 && !w.isLong
		return ShareIf(hasWindows && w.isAfterADive() && !w.hasSolution(), 1)
	},
	Run: func(ctx context.Context, w *Worker) error {
		const steps, looseGap = 8, 0.01
		time := w.Space.Axes.Named(blocks.Period)
		step := (len(time.Labels) + steps - 1) / steps
		windows, err := relaxfix.Roll{Order: "forward", Size: step, Step: step}.Along(time, w.Seed)
		if err != nil {
			return err
		}
		rule := relaxfix.Rule{Time: Tuning.FirstCall + 2*w.Relaxation().Took, Gap: new(max(w.Gap, looseGap))}
		for k := range windows {
			windows[k].Rule = rule
		}
		_, err = relaxfix.Solve(ctx, w.Run, engine.Full(w.Variables), windows, nil)
		return err
	},
}
