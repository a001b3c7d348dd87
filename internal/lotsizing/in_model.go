package lotsizing

import (
	"context"
	"math"
	"time"

	"github.com/relaxfix/relaxfix/internal/base/precision"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/lotsizing/lagrangian"
	"github.com/relaxfix/relaxfix/internal/lotsizing/textbook"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
	"github.com/relaxfix/relaxfix/internal/search"
	"github.com/relaxfix/relaxfix/internal/search/lns"
	"github.com/relaxfix/relaxfix/modelgen"
)

// ForModel returns the portfolio of any model. If the model is textbook lot sizing, the methods of an instance that
// need no solver work beside the others.
func ForModel(space lns.Space) *search.Portfolio {
	portfolio, user := search.ForModel(space), space.Graph.Prepared
	if len(user.Columns()) <= search.Tuning.FewVariables {
		return portfolio
	}
	reading := textbook.Read(user, space.Axes.Named(blocks.Period))
	if reading == nil {
		return portfolio
	}
	p := &inModel{NewSingleMachine(reading.Instance, modelgen.Aggregate, false), reading}
	g := newGuide(reading.Instance, p.claim)
	methods := []search.Method{p.projection()}
	for _, m := range []search.Method{g.backward(true), g.relaxing(), g.annealing()} {
		methods = append(methods, p.beside(m))
	}
	postsolve := func(plan engine.Solution) engine.Solution { return user.Tidied(reading.Point(PlanOf(plan))) }
	portfolio.Twin = &search.Twin{
		View: engine.PresolvedView(p, &engine.Presolved{Postsolve: postsolve}), Methods: methods,
	}
	return portfolio
}

// inModel is the instance that was read from a model, at the model's costs.
type inModel struct {
	*SingleMachine
	*textbook.Reading
}

// Evaluate implements engine.Problem.
func (p *inModel) Evaluate(solution engine.Solution) (float64, error) {
	cost, err := p.SingleMachine.Evaluate(solution)
	return cost + p.Offset, err
}

// claim leaves a proof of infeasibility to the solver, since a model's rows have a tolerance that the relaxation lacks.
func (p *inModel) claim(w *search.Worker, bound float64) error {
	if !p.IsRelaxation || math.IsInf(bound, 1) {
		return nil
	}
	return w.RaiseBound(bound+p.Offset, "pricing", lagrangian.Name)
}

// beside gives a method nearly all of the time while it gains, unless the model is small enough for a quick proof.
func (p *inModel) beside(m search.Method) search.Method {
	const fullShare, fullSize, gracePerSetup, doubt = 200, 600, 300 * time.Microsecond, 20
	share := m.Share
	m.Stays, m.Share = true, func(w *search.Worker) float64 {
		if own := share(w); own <= 0 {
			return own
		}
		grace := time.Duration(w.Variables) * gracePerSetup
		if !p.isPromising(w) {
			grace /= doubt
		}
		most := fullShare * min(1, math.Pow(float64(w.Variables)/fullSize, 2))
		if !p.IsRelaxation { // the bound must then come from the other methods
			most *= float64(grace) / float64(grace+w.Own())
		}
		return most * w.Fading(grace)
	}
	return m
}

// isPromising is false if the model has refused the best plan, or may need its further columns to have any solution.
func (p *inModel) isPromising(w *search.Worker) bool {
	plan, own := w.Incumbent()
	if plan == nil {
		return p.IsRelaxation
	}
	_, cost := w.On(nil).Incumbent()
	return cost <= own+precision.Noise(own)
}

// projection hands annealing each incumbent that another method has found, if that is a plan of the instance.
func (p *inModel) projection() search.Method {
	tried := math.Inf(1)
	return search.Method{
		Name: search.ProjectionName, Stays: true,
		Share: func(w *search.Worker) float64 {
			_, own := w.Incumbent()
			_, cost := w.On(nil).Incumbent()
			return search.ShareIf(cost < min(tried, own)-precision.Noise(cost), search.Tuning.MixedLocalShare)
		},
		Run: func(ctx context.Context, w *search.Worker) error {
			const workPerSetup = 300 * time.Nanosecond
			return w.Repeat(ctx, func() error {
				incumbent, cost := w.On(nil).Incumbent()
				tried = cost
				w.Spend(time.Duration(w.Variables) * workPerSetup)
				_, err := w.Try(ctx, Solution{p.Plan(model.PointOf(incumbent))}, "rounding")
				return err
			})
		},
	}
}
