package local

import (
	"math"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

func from(m *mip.Model) *Search {
	matrix := model.NewMatrix(m)
	lower, upper := matrix.Bounds()
	for j := range lower {
		lower[j] = min(max(0, lower[j]), upper[j])
	}
	return New(matrix, lower, testkit.Random(1))
}

func TestItFindsARosterAndThenCheaperOnes(t *testing.T) {
	m := modelkit.Roster(modelkit.Underscores, 20, 14, 1)
	s := from(m)
	for s.Best().Violated > 0 && s.Visits < 1e8 {
		s.Run(1000)
	}
	first := s.Best().Cost
	s.Run(2e7)
	best := s.Best()
	if m.Check(best.Point, 1e-6) != nil || best.Cost >= first || !testkit.Near(m.Objective(best.Point), best.Cost) {
		t.Errorf("from %v to %v, with %d violated rows", first, best.Cost, best.Violated)
	}
}

func TestItsRecordIsTrueAndMostlyOptimalOnTinyModels(t *testing.T) {
	feasible, optimal := 0, 0
	for seed := range 300 {
		m := modelkit.Tiny(seed)
		least, _ := modelkit.Enumerate(m)
		s := from(m)
		s.Run(100_000)
		if best := s.Best(); best.Violated == 0 && (m.Check(best.Point, 1e-6) != nil || best.Cost < least-1e-4) {
			t.Fatalf("seed %d: %+v, but the least cost is %v", seed, best, least)
		} else if best.Violated == 0 && best.Cost < least+1e-4 {
			optimal++
		}
		if !math.IsInf(least, 1) {
			feasible++
		}
	}
	if optimal < feasible*8/10 {
		t.Errorf("%d of %d are optimal", optimal, feasible)
	}
}

func TestItFindsASolutionOfALongChainOfBalances(t *testing.T) {
	m := modelkit.Campaign(modelkit.Underscores, 5, 700, 1)
	s := from(m)
	s.HasFlows = true
	for s.Best().Violated > 0 && s.Visits < 50_000_000 {
		s.Run(100_000)
	}
	if err := m.Check(s.Best().Point, 1e-6); err != nil {
		t.Error(err)
	}
}

func TestAStepAllocatesNothing(t *testing.T) {
	s := from(modelkit.Roster(modelkit.Underscores, 20, 14, 1))
	s.Run(1e7)
	if allocations := testing.AllocsPerRun(20, func() { s.Run(10_000) }); allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func BenchmarkMoves(b *testing.B) {
	s := from(modelkit.Roster(modelkit.Underscores, 50, 28, 1))
	for b.Loop() {
		s.Run(100_000)
	}
	b.ReportMetric(float64(s.Moves)/b.Elapsed().Seconds(), "moves/s")
	b.ReportMetric(float64(s.Visits)/b.Elapsed().Seconds(), "entries/s")
}
