package schedule

import (
	"cmp"
	"context"
	"slices"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
	"github.com/relaxfix/relaxfix/internal/search"
	"github.com/relaxfix/relaxfix/internal/search/horizon"
	"github.com/relaxfix/relaxfix/internal/search/lns"
	"github.com/relaxfix/relaxfix/internal/search/relaxfix"
)

// rescueShare of a rolling stage's time is kept for a rescue, unless backtracking is off.
const rescueShare = 0.15

func (p *progress) timeline(stage int) (*blocks.Timeline, error) {
	s := &p.Stages[stage]
	axis, err := p.Space.Axes.Need(s.Axes()[0])
	if err != nil {
		return nil, err
	}
	return blocks.NewTimeline(p.Space.Graph.MIP, axis, s.roll(0).Blocks(axis, p.run.Seed)), nil
}

// roll runs a stage whose submodels leave out a part of the model.
func (p *progress) roll(ctx context.Context, stage int, base engine.Spec) ([]float64, error) {
	s, r := &p.Stages[stage], p.inStages(stage, stage+1)
	line, err := p.timeline(stage)
	if err != nil {
		return nil, err
	}
	for n, isSelected := range p.selected[stage] {
		if isSelected && base.States[n] == engine.Relaxed {
			base.States[n] = engine.Integer
		}
	}
	setting := horizon.Setting{Size: ofAxis(s.WindowSize, 0), Step: ofAxis(s.Step, 0), LookAhead: s.LookAhead, Tail: s.Tail, Fix: s.Fix, StepTime: s.StepTime, StepGap: s.StepGap, Base: base, Adapts: true}
	if s.Method != Rolling {
		setting.Size, setting.Step, setting.Adapts = s.roll(0).Size, s.roll(0).Step, false
		setting.LookAhead, setting.Fix = cmp.Or(s.LookAhead, new(line.Len())), cmp.Or(s.Fix, horizon.Integers)
	}
	own := r
	if !r.NoBacktrack && !r.HasIncumbent() {
		own = r.InStage(stage+1, engine.Scale(r.TimeLeft(), 1-rescueShare))
	}
	h := horizon.New(own, p.Space.Graph, line)
	var values []float64
	err = r.As(horizon.Name, func() (err error) {
		values, err = h.Roll(ctx, setting)
		return err
	})
	isComplete := values != nil && !slices.Contains(base.States, engine.Relaxed)
	switch {
	case err != nil || r.Over(ctx):
	case values != nil && !isComplete && p.endsConstruction(stage):
		err = settleRest(ctx, r, base, values)
	case isComplete && s.Method == Rolling:
		h.Continue(r)
		err = r.As(horizon.BoundName, func() error { return h.RaiseBound(ctx, r.TimeLeft()/2) })
	}
	if err != nil || r.HasIncumbent() || r.NoBacktrack || r.Over(ctx) || values != nil && !p.endsConstruction(stage) {
		return values, err
	}
	message := "rescued: the rolling horizon did not get to a plan, so one was made by other means; this is not the plain method"
	return nil, r.Rescuing(message, func() error { return p.Rescue(ctx, r, nil) })
}

// settleRest is the last step, for the variables that have stayed relaxed.
func settleRest(ctx context.Context, r *engine.Run, base engine.Spec, values []float64) error {
	spec := engine.Full(r.Variables)
	for n, state := range base.States {
		if state != engine.Relaxed {
			spec.States[n], spec.Values[n] = engine.Fixed, values[n]
		}
	}
	return r.As(relaxfix.Name, func() error {
		_, err := r.Solve(ctx, engine.Task{Kind: "fix", Window: "the other integer columns", Spec: spec, Limit: r.TimeLeft() * 2 / 3, Gap: r.Gap, Threads: r.Threads})
		return err
	})
}

// sweep spends the time that is left after a rolling horizon on windows of fix-and-optimize, on all threads.
func (p *progress) sweep(ctx context.Context, stage int) (err error) {
	space := lns.Space{Axes: p.Space.Axes, Graph: p.Space.Graph, Only: lns.Sweep, InProcess: true}
	if p.run.Over(ctx) || !p.run.HasIncumbent() {
		return nil
	}
	if space.Timeline, err = p.timeline(stage); err != nil {
		return err
	}
	return search.Improving(space).Search(ctx, p.run.InStage(stage+1, p.run.TimeLeft()))
}
