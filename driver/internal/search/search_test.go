package search

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/blocks"
	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/usermodel"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

func problemOf(model *mip.Model) *usermodel.Problem {
	return usermodel.NewProblem(&usermodel.Model{MIP: model})
}

func solve(ctx context.Context, t *testing.T, p *usermodel.Problem, options engine.Options, method engine.Method) *engine.Result {
	options.Solver, options.Format, options.TimeLimit, options.Threads = testkit.Solver(t, ""), solver.MPS, time.Minute, max(1, options.Threads)
	return testkit.Must(engine.Solve(ctx, p, options, method))
}

func TestJumpingAloneFindsARoster(t *testing.T) {
	p := problemOf(modelkit.Roster(modelkit.Underscores, 20, 14, 1))
	point, breaks := jump(t.Context(), p.Matrix, make([]float64, len(p.MIP.Columns)), 1e8, time.Minute, testkit.Random(1))
	if err := p.MIP.Check(point, 1e-6); breaks > 0 || err != nil {
		t.Errorf("%d rows are broken: %v", breaks, err)
	}
}

func TestPropagationKeepsTheLogicOfUnitsThatRoundingBreaks(t *testing.T) {
	p := problemOf(modelkit.Commitment(modelkit.Underscores, 6, 12, 1))
	ones := slices.Repeat([]float64{1}, len(p.MIP.Columns))
	propagator := newPropagator(p.Matrix)
	point := propagator.fixAll(t.Context(), p.Columns(), ones, 0.5)
	brokenLogic := func(point []float64) int {
		return len(slices.DeleteFunc(p.Violations(point), func(v usermodel.Violation) bool {
			row := slices.IndexFunc(p.MIP.Rows, func(row mip.Row) bool { return row.Name == v.Name })
			return row < 0 || slices.ContainsFunc(p.MIP.Rows[row].Terms, func(term mip.Term) bool { return !p.MIP.Columns[term.Column].Integer })
		}))
	}
	if propagator.conflicts > 0 || brokenLogic(point) > 0 || brokenLogic(ones) == 0 {
		t.Errorf("%d conflicts, %d rows broken", propagator.conflicts, brokenLogic(point))
	}
}

func TestRepairMakesASolutionOfNothing(t *testing.T) {
	p := problemOf(modelkit.LotSizing(modelkit.Underscores, 8, 8, 1))
	r := solve(t.Context(), t, p, engine.Options{}, func(ctx context.Context, r *engine.Run) error {
		w := (&team{Run: r, graph: newGraph(p)}).newWorker(testkit.Random(1))
		_, err := w.repair(ctx, w.origin(nil), time.Now().Add(time.Minute), time.Hour)
		return err
	})
	if r.Status != engine.Feasible || r.Steps[0].Kind != "repair" || r.Steps[0].Objective != nil || r.Bound != nil {
		t.Errorf("got %+v", r)
	}
}

func TestRepairGivesWayWhenItsTurnIsOver(t *testing.T) {
	p := problemOf(modelkit.Project(modelkit.Underscores, 8, 40, 1))
	for turn, want := range map[time.Duration]bool{0: false, time.Hour: true} {
		r := solve(t.Context(), t, p, engine.Options{}, func(ctx context.Context, r *engine.Run) error {
			w := (&team{Run: r, graph: newGraph(p)}).newWorker(testkit.Random(1))
			_, err := w.repair(ctx, w.origin(nil), time.Now().Add(time.Minute), turn)
			return err
		})
		if found := r.Objective != nil; found != want {
			t.Errorf("a turn of %v gives %+v", turn, r)
		}
	}
}

func TestEveryNeighbourhoodFreesAboutItsSizeAndAtLastAll(t *testing.T) {
	model := modelkit.Roster(modelkit.Underscores, 12, 14, 1)
	p := problemOf(model)
	all, around := len(p.Columns()), p.SolutionAt(make([]float64, len(model.Columns)))
	for k, neighbourhood := range testkit.Must(Neighbourhoods(p, blocks.Find(model).Axes, "mixed")) {
		some, every := neighbourhood(around, 170, testkit.Random(k)), neighbourhood(around, float64(all), testkit.Random(k))
		if len(some.Free) < 120 || len(some.Free) > 220 || !slices.Equal(slices.Sorted(slices.Values(every.Free)), engine.Indices(all)) {
			t.Errorf("%s frees %d, and %s %d", some.Label, len(some.Free), every.Label, len(every.Free))
		}
	}
}

func TestAutoImprovesOnEveryThreadUntilItIsStopped(t *testing.T) {
	model := modelkit.Trucks(modelkit.Nameless(), 12, 8, 1)
	p := problemOf(model)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	gains := 0
	r := solve(ctx, t, p, engine.Options{Threads: 2, Observer: func(event *engine.Event) error {
		if event.Source == "branching" && event.Bound != nil && *event.Bound > 0 {
			if gains++; gains == 3 {
				cancel()
			}
		}
		return nil
	}}, Auto(p, testkit.Must(Neighbourhoods(p, nil, "mixed"))))
	if r.Ending != engine.Interrupted || *r.Bound >= *r.Objective || model.Check(usermodel.PointOf(r.Best), 1e-6) != nil {
		t.Errorf("got %+v", r)
	}
}
