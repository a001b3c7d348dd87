package engine_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/dev/runkit"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model"
)

var lots = modelkit.LotSizing(modelkit.Underscores, 4, 6, 1)

func TestOnlyACheckedAndBetterSolutionBecomesTheIncumbent(t *testing.T) {
	best, poor := runkit.Optimum(t, lots), runkit.Poor(t, lots)
	r := runkit.On(t, lots, engine.Options{}, func(ctx context.Context, r *engine.Run, p *model.Prepared) error {
		for k, point := range [][]float64{make([]float64, len(poor)), poor, best.Point, poor} {
			if isFeasible := testkit.Must(r.Try(ctx, p.SolutionAt(point), "test")); isFeasible != (k > 0) {
				t.Errorf("point %d: %v", k, isFeasible)
			}
		}
		return nil
	})
	if r.Status != engine.Feasible || len(r.History) != 2 || !testkit.Near(*r.Objective, *best.Objective) {
		t.Errorf("got %+v", r)
	}
}

func TestABoundIsAClaimThatASolutionCanRefute(t *testing.T) {
	best := runkit.Optimum(t, lots)
	r := runkit.On(t, lots, engine.Options{}, func(ctx context.Context, r *engine.Run, p *model.Prepared) error {
		testkit.Check(r.RaiseBound(*best.Objective/2, "test", "a true one"))
		testkit.Check(r.RaiseBound(*best.Objective*2, "test", "a false one"))
		return r.Offer(ctx, p.SolutionAt(best.Point), "test")
	})
	isFalse := func(p engine.Progress) bool { return *p.Bound > *best.Objective }
	if !testkit.Near(*r.Bound, *best.Objective/2) || slices.ContainsFunc(r.History, isFalse) {
		t.Errorf("got %+v", r)
	}
	if !strings.Contains(r.Messages[0], "withdrawn") {
		t.Errorf("got %q", r.Messages)
	}
}

func TestAnUnrelatedViewKeepsItsIncumbentAndBoundToItself(t *testing.T) {
	r := runkit.On(t, lots, engine.Options{}, func(ctx context.Context, r *engine.Run, _ *model.Prepared) error {
		free := r.On(r.UnrelatedView(model.Prepare(&model.Model{MIP: engine.WithoutCosts(lots)}), nil, math.Inf(1)))
		_, err := free.Solve(ctx, free.FullTask(time.Minute))
		if !free.HasIncumbent() {
			t.Error("the view has no incumbent")
		}
		return err
	})
	if r.Status != engine.Unknown || r.Bound != nil || r.Steps[0].Objective != nil {
		t.Errorf("got %+v", r)
	}
}

func TestACutoffThatNothingBeatsProvesNothing(t *testing.T) {
	best := runkit.Optimum(t, lots)
	r := runkit.On(t, lots, engine.Options{}, func(ctx context.Context, r *engine.Run, p *model.Prepared) error {
		testkit.Check(r.Offer(ctx, p.SolutionAt(best.Point), "test"))
		_, err := r.Solve(ctx, engine.Task{Spec: engine.Full(r.Variables), Limit: time.Minute, MustImprove: true})
		return err
	})
	if r.Status != engine.Feasible || r.Bound != nil || r.Steps[0].Stop == solver.Infeasible {
		t.Errorf("got %+v", r)
	}
}

func TestATargetEndsTheRunBeforeTheNextPhase(t *testing.T) {
	poor := runkit.Poor(t, lots)
	for target, want := range map[float64]engine.Ending{0: engine.AtTarget, -1: engine.Finished} {
		o := engine.Options{Target: new(lots.Objective(poor) + target)}
		r := runkit.On(t, lots, o, func(ctx context.Context, r *engine.Run, p *model.Prepared) error {
			err := r.Offer(ctx, p.SolutionAt(poor), "test")
			if r.Over(ctx) != (want == engine.AtTarget) {
				t.Errorf("at %v, the run is over: %v", target, r.Over(ctx))
			}
			return err
		})
		if r.Ending != want {
			t.Errorf("at %v: %s", target, r.Ending)
		}
	}
}

func TestANameCoversTheVariantsOfItsMethod(t *testing.T) {
	for method, want := range map[string]bool{
		"slice": true, "Slice by item": true, "slice, in process": true, "slices": false, "patch": false,
	} {
		if engine.Covers("slice", method) != want {
			t.Errorf("%q: %v", method, !want)
		}
	}
}

// An offTarget claims that the origin is optimal.
type offTarget struct{}

func (offTarget) Name() string { return "off target" }

func (offTarget) Solve(_ context.Context, p *solver.Problem) (*solver.Result, error) {
	return &solver.Result{Stop: solver.Optimal, Point: make([]float64, len(p.Model.Columns))}, nil
}

func TestABadPointOfOurOwnIsNoFailureOfTheSolver(t *testing.T) {
	r := runkit.On(t, lots, engine.Options{}, func(ctx context.Context, r *engine.Run, _ *model.Prepared) error {
		task := engine.Task{Kind: "improve", Spec: engine.Full(r.Variables), Limit: time.Second, InPlace: offTarget{}}
		_, err := r.Solve(ctx, task)
		return err
	})
	if r.Status != engine.Unknown || r.Objective != nil || len(r.Steps) != 1 {
		t.Errorf("got %+v", r)
	}
}
