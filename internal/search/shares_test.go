package search

import (
	"context"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/dev/runkit"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/search/lns"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// beside runs a test as a method, while some others wait.
func beside(t *testing.T, m *mip.Model, test func(context.Context, *Worker), waiting ...Method) {
	methods := []Method{{Share: func(*Worker) float64 { return 1 }, Run: func(ctx context.Context, w *Worker) error {
		test(ctx, w)
		return nil
	}}}
	for _, m := range waiting {
		m.Share = func(*Worker) float64 { return 0 }
		methods = append(methods, m)
	}
	runkit.On(t, m, engine.Options{}, func(ctx context.Context, r *engine.Run, p *model.Prepared) error {
		return (&Portfolio{Space: lns.Space{Graph: lns.NewGraph(p)}, Methods: methods}).Search(ctx, r)
	})
}

// flows has one switch, and so many pairs of continuous columns that share a row.
func flows(pairs int) *mip.Model {
	m := &mip.Model{Columns: []mip.Column{{Integer: true, Upper: 1}}}
	for k := range pairs {
		m.Columns = append(m.Columns, mip.Column{Cost: 1, Upper: 1}, mip.Column{Cost: 2, Upper: 1})
		terms := []mip.Term{{Column: 2*k + 1, Coefficient: 1}, {Column: 2*k + 2, Coefficient: 1}}
		m.Rows = append(m.Rows, mip.Row{Terms: terms, Lower: 1, Upper: 1})
	}
	return m
}

func TestACompletionAsLargeAsTheRelaxationIsLeftToTheDive(t *testing.T) {
	for _, c := range []struct {
		pairs   int
		waiting []Method
		want    bool
	}{{60_000, []Method{diving}, true}, {60_000, nil, false}, {100, []Method{diving}, false}} {
		beside(t, flows(c.pairs), func(_ context.Context, w *Worker) {
			switchedOn := engine.Spec{States: []engine.State{engine.Fixed}, Values: []float64{1}}
			if got := w.isDiveSooner(switchedOn); got != c.want {
				t.Errorf("%d pairs, beside %d methods: got %v", c.pairs, len(c.waiting), got)
			}
		}, c.waiting...)
	}
}

func TestALargeCompletionAlsoWaitsForTheFirstRoll(t *testing.T) {
	beside(t, flows(60_000), func(_ context.Context, w *Worker) {
		switchedOn := engine.Spec{States: []engine.State{engine.Fixed}, Values: []float64{1}}
		w.isLong = true
		duringRoll := w.isDiveSooner(switchedOn)
		w.workers[rolling.Name].atPause.Round++
		if afterRoll := w.isDiveSooner(switchedOn); !duringRoll || afterRoll {
			t.Errorf("got %v during the roll, and %v after it", duringRoll, afterRoll)
		}
	}, rolling)
}

func TestALongHorizonIsPresolvedOnlyOnceItsRollStalls(t *testing.T) {
	for _, advances := range []bool{true, false} {
		var isPresolved bool
		roll := Method{Name: rolling.Name, Share: func(*Worker) float64 { return 1 }}
		roll.Run = func(ctx context.Context, w *Worker) error {
			for w.Own() < 2*Tuning.SlowExact && !w.Over(ctx) {
				if w.Spend(Tuning.QuickExact); advances {
					w.progressAt = w.Own()
				}
			}
			isPresolved = presolve.Share(w) > 0
			return nil
		}
		runkit.On(t, flows(1), engine.Options{}, func(ctx context.Context, r *engine.Run, p *model.Prepared) error {
			portfolio := &Portfolio{Space: lns.Space{Graph: lns.NewGraph(p)}, Methods: []Method{roll}}
			portfolio.prepare = func(_ *engine.Run, b *Board) error {
				b.isLong = true
				return nil
			}
			return portfolio.Search(ctx, r)
		})
		if isPresolved == advances {
			t.Errorf("a roll that advances: %v; presolve has a share: %v", advances, isPresolved)
		}
	}
}

func TestTheLocalSearchGoesAheadOfPresolveOnlyOnALargerModel(t *testing.T) {
	for pairs, isAhead := range map[int]bool{100: false, 10_000: true} {
		beside(t, flows(pairs), func(_ context.Context, w *Worker) {
			if share := localShare(w); share > presolve.Share(w) != isAhead {
				t.Errorf("%d pairs: the local search has a share of %v", pairs, share)
			}
		})
	}
}

func TestTheRepairGoesAheadOnceTheDivesHaveFailed(t *testing.T) {
	for isAhead, waiting := range map[bool][]Method{false: {diving}, true: nil} {
		beside(t, flows(1), func(_ context.Context, w *Worker) {
			w.guess = make([]float64, 3)
			w.SetRelaxation(&engine.Relaxation{Solution: w.Space.Graph.SolutionAt(w.guess)})
			if share := repair.Share(w); share > Tuning.LocalShare != isAhead {
				t.Errorf("beside %d dives, the repair has a share of %v", len(waiting), share)
			}
		}, waiting...)
	}
}

func TestTheTreeGetsTimeOnlyIfItsCutsCloseNearlyAllOfTheGap(t *testing.T) {
	m := modelkit.LotSizing(modelkit.Underscores, 4, 6, 1)
	plain, best := runkit.Optimum(t, runkit.Relaxed(m)), runkit.Optimum(t, m)
	beside(t, m, func(ctx context.Context, w *Worker) {
		testkit.Check(w.Offer(ctx, w.Space.Graph.SolutionAt(best.Point), "start"))
		w.SetRelaxation(&engine.Relaxation{Solution: w.Space.Graph.SolutionAt(plain.Point)})
		bonusAt := func(closed float64) float64 {
			testkit.Check(w.RaiseBound(*plain.Objective+closed*(*best.Objective-*plain.Objective), "test", "test"))
			return w.cutsBonus()
		}
		if half, most := bonusAt(0.5), bonusAt(0.97); half > Tuning.WideShare || most < Tuning.Reward {
			t.Errorf("got %v and %v", half, most)
		}
	})
}
