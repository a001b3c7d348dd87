package horizon

import (
	"context"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/dev/runkit"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
	"github.com/relaxfix/relaxfix/internal/search/lns"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

func along(t *testing.T, m *mip.Model, work func(context.Context, *Horizon) error) *engine.Result {
	return alongWith(t, m, engine.Options{}, work)
}

func alongWith(t *testing.T, m *mip.Model, o engine.Options, w func(context.Context, *Horizon) error) *engine.Result {
	line := blocks.NewTimeline(m, blocks.Find(m).Axes.Named(blocks.Period), nil)
	o.Gap = 0.01
	return runkit.On(t, m, o, func(ctx context.Context, r *engine.Run, p *model.Prepared) error {
		return w(ctx, New(r, lns.NewGraph(p), line))
	})
}

func rolling(setting Setting) func(context.Context, *Horizon) error {
	return func(ctx context.Context, h *Horizon) error {
		_, err := h.Roll(ctx, setting)
		return err
	}
}

func rolled(t *testing.T, m *mip.Model, setting Setting) *engine.Result {
	return along(t, m, rolling(setting))
}

func relaxation(t *testing.T, m *mip.Model) float64 {
	return *runkit.Optimum(t, runkit.Relaxed(m)).Objective
}

func TestACapOnTheWholeHorizonIsValuedAndNotEmptied(t *testing.T) {
	m := modelkit.Engines(modelkit.Underscores, 3, 240, 1)
	least := relaxation(t, m)
	for tail, within := range map[string][2]float64{Drop: {1.15, 2}, Price: {1, 1.07}, Fix: {1, 1.07}, Auto: {1, 1.05}} {
		r := rolled(t, m, Setting{Size: 16, LookAhead: new(8), Tail: tail, Adapts: true})
		if r.Objective == nil || *r.Objective < within[0]*least || *r.Objective > within[1]*least {
			t.Errorf("%s: %s above %v", tail, number.Cost(r.Objective), least)
		}
	}
}

func TestStepsStaySmallHoweverLongTheHorizonIs(t *testing.T) {
	largest := func(hours int) (columns int) {
		for _, step := range rolled(t, modelkit.Engines(modelkit.Underscores, 2, hours, 1), Setting{Size: 8, LookAhead: new(4), Tail: Drop, Adapts: true}).Steps {
			columns = max(columns, step.Columns)
		}
		return columns
	}
	if short, long := largest(48), largest(480); short != long || short != 12*8+1 {
		t.Errorf("%d columns, and %d at ten times the horizon", short, long)
	}
}

func TestACapacityToBuildAddsNoRowsForThePeriodsOutOfView(t *testing.T) {
	mostRows := func(hours int) (rows int) {
		m := modelkit.Engines(modelkit.Underscores, 2, hours, 1)
		size := mip.Term{Column: len(m.Columns), Coefficient: -1}
		for j, column := range m.Columns {
			if !column.Integer {
				terms := []mip.Term{{Column: j, Coefficient: 1}, size}
				m.Rows = append(m.Rows, mip.Row{Name: "size_" + column.Name, Lower: math.Inf(-1), Terms: terms})
			}
		}
		m.Columns = append(m.Columns, mip.Column{Name: "size", Cost: 1, Upper: math.Inf(1)})
		for _, step := range rolled(t, m, Setting{Size: 8, LookAhead: new(4), Tail: Drop, Adapts: true}).Steps {
			rows = max(rows, step.Rows)
		}
		return rows
	}
	if short, long := mostRows(48), mostRows(240); short != long {
		t.Errorf("%d rows, and %d at five times the horizon", short, long)
	}
}

func TestADeadEndBacksUpAsFarAsTheStockMustBeBuilt(t *testing.T) {
	r := rolled(t, modelkit.Campaign(modelkit.Underscores, 3, 40, 1), Setting{Size: 4, LookAhead: new(1), Tail: Drop, Adapts: true})
	if r.Objective == nil || !slices.ContainsFunc(r.Steps, func(s engine.Step) bool { return s.Backtracks > 1 }) {
		t.Errorf("got %+v", r)
	}
}

func TestADeadEndOfACyclicHorizonOpensItsStartAgain(t *testing.T) {
	const hours = 96
	m := modelkit.CyclicStore(modelkit.Underscores, hours, 1)
	r := rolled(t, m, Setting{Size: 4, LookAhead: new(2), Adapts: true, IsOneOfMany: true})
	hasBackedUp := slices.ContainsFunc(r.Steps, func(s engine.Step) bool { return s.Backtracks > 0 })
	isLarge := func(s engine.Step) bool { return s.Columns > len(m.Columns)/2 }
	if r.Objective == nil || !hasBackedUp || slices.ContainsFunc(r.Steps, isLarge) {
		t.Errorf("got %+v", r)
	}
}

func TestACyclicRollResumesWhileItsStartIsOpenAgain(t *testing.T) {
	m := modelkit.CyclicStore(modelkit.Underscores, 96, 1)
	roll := rolling(Setting{Size: 4, LookAhead: new(2), Adapts: true, IsOneOfMany: true})
	var afterDeadEnds []*engine.Checkpoint
	whole := alongWith(t, m, engine.Options{Observer: func(event *engine.Event) error {
		if event.Step != nil && event.Step.Backtracks > 0 {
			afterDeadEnds = append(afterDeadEnds, event.Checkpoint())
		}
		return nil
	}}, roll)
	if len(afterDeadEnds) < 2 {
		t.Fatalf("%d steps followed a dead end", len(afterDeadEnds))
	}
	isCompletion := func(s engine.Step) bool { return s.Kind != "roll" }
	for _, checkpoint := range afterDeadEnds {
		r := alongWith(t, m, engine.Options{Resume: checkpoint}, roll)
		if r.Objective == nil || *r.Objective > 1.01**whole.Objective || isCompletion(r.Steps[len(r.Steps)-1]) {
			t.Errorf("from period %d, got %+v", checkpoint.Position.Window, r)
		}
	}
}

func TestARollAmongOthersGivesUpBeforeAStepOfHalfTheHorizon(t *testing.T) {
	m := modelkit.Campaign(modelkit.Underscores, 3, 100, 1)
	for k := range m.Rows[len(m.Rows)-100:] { // no stock makes up for this, but only the whole horizon shows it
		if k >= 55 {
			m.Rows[len(m.Rows)-100+k].Upper /= 2
		}
	}
	r := rolled(t, m, Setting{Size: 4, LookAhead: new(1), Tail: Drop, Adapts: true, IsOneOfMany: true})
	isLarge := func(s engine.Step) bool { return s.Columns > len(m.Columns)/2+1 }
	if r.Objective != nil || r.Steps[len(r.Steps)-1].Backtracks < 2 || slices.ContainsFunc(r.Steps, isLarge) {
		t.Errorf("got %+v", r)
	}
}

func TestASampleIsAboutAsLargeAsAView(t *testing.T) {
	for _, hours := range []int{24, 48, 400} {
		along(t, modelkit.Commitment(modelkit.Underscores, 150, hours, 1), func(_ context.Context, h *Horizon) error {
			if s := h.sampleOf(1); s.stretches < 2 || s.stretches*s.length > max(8, h.view()) {
				t.Errorf("%d hours: %+v for a view of %d", hours, s, h.view())
			}
			return nil
		})
	}
}

func TestARollAmongOthersGoesAtOnePaceWhateverTheLimit(t *testing.T) {
	m := modelkit.Engines(modelkit.Underscores, 3, 400, 1)
	line := blocks.NewTimeline(m, blocks.Find(m).Axes.Named(blocks.Period), nil)
	limits := func(work time.Duration) (all []float64) {
		r := runkit.On(t, m, engine.Options{WorkLimit: work},
			func(ctx context.Context, r *engine.Run, p *model.Prepared) error {
				_, err := New(r, lns.NewGraph(p), line).Roll(ctx, Setting{Size: 8, Adapts: true, IsOneOfMany: true})
				return err
			})
		for _, step := range r.Steps {
			all = append(all, step.TimeLimit)
		}
		return all
	}
	if short, long := limits(20*time.Second), limits(600*time.Second); len(short) < 20 || !slices.Equal(short, long) {
		t.Errorf("the steps had %v, and with a longer limit %v", short, long)
	}
}

func TestTheDualsOfTheStretchesGiveNearlyTheBoundOfTheRelaxation(t *testing.T) {
	for _, m := range []*mip.Model{modelkit.Commitment(modelkit.Underscores, 6, 200, 1), modelkit.Engines(modelkit.Underscores, 3, 400, 1)} {
		least := relaxation(t, m)
		r := along(t, m, func(ctx context.Context, h *Horizon) error {
			h.findBudgets()
			testkit.Check(h.sample(ctx, time.Minute))
			err := h.RaiseBound(ctx, time.Minute)
			guide := h.run.Guide()
			if cost := h.graph.Cost(guide.Solution); !guide.IsRough || math.Abs(cost/least-1) > 0.05 {
				t.Errorf("the guide costs %v, and the relaxation %v", cost, least)
			}
			return err
		})
		if r.Bound == nil || *r.Bound > least*(1+1e-9) || *r.Bound < 0.98*least {
			t.Errorf("the bound is %s, and the relaxation %v", number.Cost(r.Bound), least)
		}
	}
}
