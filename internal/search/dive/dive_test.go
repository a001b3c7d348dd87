package dive

import (
	"context"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/dev/runkit"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/engine/clock"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/search/lp"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

func TestEveryRuleDivesToNearTheOptimumWarmAndCold(t *testing.T) {
	m := modelkit.Commitment(modelkit.Underscores, 8, 8, 1)
	least := *runkit.Optimum(t, m).Objective
	for _, name := range []string{"highs", "cbc"} {
		o := engine.Options{Solver: testkit.Solver(t, name)}
		runkit.On(t, m, o, func(ctx context.Context, r *engine.Run, p *model.Prepared) error {
			warm, _, err := lp.Relax(ctx, r, p, time.Minute)
			testkit.Check(err)
			defer warm.Close()
			setting := Setting{LP: lp.Cold{Run: r, Problem: p}, Cutoff: func() float64 { return math.Inf(1) }}
			if warm.IsOpen() {
				setting.LP = warm
			}
			for k, rule := range []Rule{UpThenDown, Up, Nearest} {
				setting.Rule, setting.Timer = rule, r.Timer(ctx, time.Minute)
				d := New(p.Matrix, model.PointOf(r.Relaxation().Solution), setting)
				testkit.Check(d.Run())
				if point, _, _ := d.Last(); m.Check(point, 1e-5) != nil || m.Objective(point) > 1.2*least {
					t.Errorf("%s, rule %d: %v for %v", name, k, m.Objective(point), least)
				}
			}
			return err
		})
	}
}

// A movingLoad is an LP that puts a small load on the first variable that is not shut, unless one is open.
type movingLoad struct {
	lp.Cold
	solves int
}

func (m *movingLoad) Solve(_ *clock.Timer, lower, upper []float64, _ float64) ([]float64, lp.Outcome, error) {
	point := slices.Clone(lower)
	if m.solves++; !slices.Contains(lower, 1) {
		point[slices.Index(upper, 1)] = 0.1
	}
	return point, lp.Solved, nil
}

func TestADiveDoesNotChaseALoadThroughAllVariables(t *testing.T) {
	m := &mip.Model{Columns: slices.Repeat([]mip.Column{{Upper: 1, Integer: true}}, 100)}
	runkit.On(t, m, engine.Options{}, func(ctx context.Context, r *engine.Run, p *model.Prepared) error {
		fake, root := &movingLoad{}, append([]float64{0.1}, make([]float64, 99)...)
		never := func() float64 { return math.Inf(1) }
		d := New(p.Matrix, root, Setting{LP: fake, Timer: r.Timer(ctx, time.Minute), Rule: UpThenDown, Cutoff: never})
		err := d.Run()
		if _, isInteger, _ := d.Last(); !isInteger || fake.solves != longestChase+1 {
			t.Errorf("integer: %v, after %d solves", isInteger, fake.solves)
		}
		return err
	})
}

func TestOnlyAColumnThatContinuousOnesLeanOnHasALoad(t *testing.T) {
	const output, runs, stops = 0, 1, 2
	m := &mip.Model{Columns: []mip.Column{{Upper: 10}, {Upper: 1, Integer: true}, {Upper: 1, Integer: true}}}
	m.Rows = []mip.Row{
		{Lower: math.Inf(-1), Terms: []mip.Term{{Column: output, Coefficient: 1}, {Column: runs, Coefficient: -10}}},
		{Lower: 1, Upper: 1, Terms: []mip.Term{{Column: runs, Coefficient: 1}, {Column: stops, Coefficient: 1}}},
	}
	if loads := Loads(m, []float64{2.5, 0.25, 0.75}); !slices.Equal(loads, []float64{0, 0.25, 0}) {
		t.Error(loads)
	}
}
