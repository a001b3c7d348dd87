package search

import (
	"context"
	"math"

	"github.com/relaxfix/relaxfix/internal/engine/clock"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/search/dive"
	"github.com/relaxfix/relaxfix/internal/search/lp"
	"github.com/relaxfix/relaxfix/internal/search/scheduler"
)

const divingName = "diving"

// diving goes down from the relaxation by one rule after another. Its Round counts the dives that got to their end.
var diving = Method{
	Name: divingName, IsExact: true, Stays: true, CompletesAll: true,
	Share: func(w *Worker) float64 {
		root, awaitsRounding := w.Relaxation(), !w.hasSolution() && !w.HasEnded(roundingName)
		switch {
		case w.isOutdone():
			return scheduler.Retire
		case root == nil || !w.HasEnded(lp.RelaxationName) || awaitsRounding:
			return 0
		case w.isLong || w.Round > 1:
			return Tuning.LeastShare
		case w.hasSolution() && (w.isLPCold() || w.hasCuts): // each batch is slow, and beats only a poor solution
			hope := math.Pow(w.OpenGap(), 4) * w.Fading(Tuning.QuickExact+2*root.Took)
			return max(Tuning.LeastShare, Tuning.Awaited*hope)
		case w.Round == 1:
			hope := min(1, w.OpenGap()/Tuning.WideGap) * w.Fading(2*root.Took)
			return max(Tuning.LeastShare, 2*Tuning.LocalShare*hope)
		case !w.needsLP() && !w.hasSolution(): // the search without an LP has had its quick try
			return Tuning.Awaited
		case !w.needsLP():
			return Tuning.Awaited / 2 * w.Fading(Tuning.QuickExact+3*root.Took)
		case !w.hasSolution():
			return Tuning.FirstHope * w.Patience(Tuning.QuickExact+6*root.Took)
		}
		return (Tuning.Awaited + Tuning.FirstHope*w.OpenGap()) * w.Fading(Tuning.QuickExact/3+2*root.Took)
	},
	Run: func(ctx context.Context, w *Worker) error {
		var warm *lp.Warm
		w.Post(func() { warm, w.warm = w.warm, nil })
		var solver lp.Solver = lp.Cold{Run: w.Run, Problem: w.Space.Graph.Prepared}
		if warm != nil && warm.IsOpen() {
			defer warm.Close()
			solver = warm
		}
		rules := []dive.Rule{dive.Up, dive.UpThenDown, dive.Nearest}
		if !w.hasSolution() { // rounding up has failed then, as it does where setups take capacity
			rules[0], rules[1] = rules[1], rules[0]
		}
		for _, rule := range rules {
			if err := w.dive(ctx, solver, rule); err != nil || w.Over(ctx) {
				return err
			}
		}
		return nil
	},
}

// awaitsFirstDive reports whether a dive is still likely to replace the incumbent.
func (b *Board) awaitsFirstDive() bool {
	return !b.isLong && !b.HasEnded(divingName) && b.workers[divingName].atPause.Round == 0
}

// isAfterADive reports whether the dives have had their chance of a first solution.
func (w *Worker) isAfterADive() bool {
	return w.Relaxation() != nil && (w.HasEnded(divingName) || w.Took(divingName) > 3*Tuning.SlowExact)
}

func (w *Worker) dive(ctx context.Context, solver lp.Solver, rule dive.Rule) error {
	g, root := w.Space.Graph, w.Relaxation()
	timer := w.Timer(ctx, max(Tuning.DiveTime, 3*root.Took)).Until(w.Limit() - w.TimeLeft()/8)
	setting := dive.Setting{LP: solver, Timer: timer, LPTimer: w.Timer(ctx, clock.Forever), Rule: rule}
	setting.Cutoff = func() float64 {
		_, cost := w.Incumbent()
		return cost - g.Offset()
	}
	const progress = 0.8 // a dive gains nothing until its end, so its share must not fade while it gets on
	fewest := math.Inf(1)
	setting.Reached = func(fractional int) {
		if float64(fractional) < progress*fewest {
			fewest, w.progressAt = float64(fractional), w.Own()
		}
	}
	d := dive.New(g.Matrix, model.PointOf(root.Solution), setting)
	err := d.Run()
	point, isInteger, isCutOff := d.Last()
	isFound := false
	if err == nil && isInteger && !isCutOff {
		isFound, err = w.Try(ctx, g.Tidied(point), "dive")
	}
	if err == nil && !isFound && !isCutOff && !w.Over(ctx) {
		// Rounded up, no column loses its setup, and what is violated is a capacity that a repair can ease step by
		// step.
		_, err = w.round(ctx, point, 2*dive.Fractional, "the dive rounded up")
	}
	if isFound || isCutOff {
		w.Round++
	}
	return err
}
