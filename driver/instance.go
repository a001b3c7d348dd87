package driver

import (
	"context"
	"errors"

	"github.com/relaxfix/relaxfix/driver/internal/lotsize"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// Solve makes a plan. When the context ends it returns the best one so far, with no error.
// If the solver or the observer fails, the error comes with a Result that has what was done.
func Solve(ctx context.Context, in *instance.Instance, options Options) (*Result, error) {
	if in == nil {
		return nil, errors.New("no instance was given")
	}
	if err := errors.Join(in.Validate(), options.complete(options.Start != nil)); err != nil {
		return nil, err
	}
	if options.StartPoint != nil {
		return nil, errors.New("an instance starts from a plan in Start, not from StartPoint")
	}
	problem := lotsize.New(in, options.Formulation, options.FullSubmodels)
	settings := options.forEngine(lotsize.SolutionOf(options.Start))
	if options.Resume != nil && options.Resume.stored.Production != nil {
		settings.Resume.Best = lotsize.SolutionOf(lotsize.FromProduction(options.Resume.stored.Production))
	}
	windows := func() ([]engine.Window, error) {
		return gridWindows(options.Schedule, len(in.Items), in.Periods(), options.Seed)
	}
	way := string(options.Improve)
	methods := append([]engine.Method{problem.RefuseOverloads}, options.methods(windows, problem.Rescue, problem.Auto(way), problem.Neighbourhoods(way))...)
	return resultOf(engine.Solve(ctx, problem, settings, methods...))
}
