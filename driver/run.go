package driver

import (
	"context"

	"github.com/relaxfix/relaxfix/driver/internal/lotsize"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/usermodel"
)

// forEngine leaves it to the caller to put the best solution into a checkpoint.
func (o *Options) forEngine(start engine.Solution) engine.Options {
	settings := engine.Options{
		Solver: o.Solver, Start: start, TimeLimit: o.TimeLimit, Gap: o.Gap, NodeLimit: o.NodeLimit, Threads: o.Threads, Seed: o.Seed,
		NoBacktrack: o.NoBacktrack, SkipIdle: o.SkipIdle || o.Schedule == nil, Format: o.Format, Scratch: o.Scratch, KeepModels: o.KeepModels,
	}
	if o.Resume != nil {
		state := o.Resume.stored.Checkpoint
		state.Best, settings.Resume = nil, &state
	}
	if observer := o.Observer; observer != nil {
		settings.Observer = func(event *engine.Event) error { return observer(eventOf(event)) }
	}
	return settings
}

// methods returns the strategy, and then fix-and-optimize if that is asked for.
func (o *Options) methods(windows func() ([]engine.Window, error), rescue engine.Rescue, auto engine.Method, neighbourhoods []engine.Neighbourhood) []engine.Method {
	var methods []engine.Method
	switch {
	case o.Schedule != nil:
		methods = append(methods, func(ctx context.Context, r *engine.Run) error {
			laidOut, err := windows()
			if err != nil {
				return err
			}
			return r.RelaxAndFix(ctx, laidOut, rescue)
		})
	case o.Strategy == Auto:
		return []engine.Method{auto}
	case o.Strategy == Exact && o.Improve == "":
		methods = append(methods, engine.Exact(1))
	case o.Strategy == Exact:
		methods = append(methods, engine.Exact(0.5))
	}
	if o.Improve != "" {
		methods = append(methods, engine.FixAndOptimize(neighbourhoods))
	}
	return methods
}

func eventOf(e *engine.Event) *Event {
	event := &Event{Progress: e.Progress, Step: e.Step, Values: e.Values, Model: e.Model, Trace: e.Trace}
	if e.Spec != nil {
		event.States, event.Fixed = lotsize.States(e.Spec), e.Spec.Values
	}
	event.Checkpoint = func() *Checkpoint { return checkpointOf(e.Checkpoint()) }
	return event
}

func resultOf(r *engine.Result, err error) (*Result, error) {
	if r == nil {
		return nil, err
	}
	return &Result{
		Status: r.Status, Objective: r.Objective, Bound: r.Bound, Gap: r.Gap, Seconds: r.Seconds, Ending: r.Ending, Messages: r.Messages, Rescued: r.Rescued,
		Plan: lotsize.PlanOf(r.Best), Point: usermodel.PointOf(r.Best), Steps: r.Steps, History: r.History,
	}, err
}
