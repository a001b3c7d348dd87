package lns

import (
	"slices"
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

func TestEveryNeighbourhoodFreesAboutItsSizeAndAtLastAll(t *testing.T) {
	roster := modelkit.Roster(modelkit.Underscores, 12, 14, 1)
	p := model.Prepare(&model.Model{MIP: roster})
	all, zeros, some := len(p.Columns()), p.SolutionAt(make([]float64, len(roster.Columns))), make([]float64, len(roster.Columns))
	for j := 0; j < len(some); j += 7 {
		some[j] = 1
	}
	space := &Space{Axes: blocks.Find(roster).Axes, Graph: NewGraph(p), InProcess: true, Violations: func(engine.Solution) []int { return []int{0} }}
	variants := space.variants()
	space.Timeline, space.Only = blocks.NewTimeline(roster, space.Axes.Named(blocks.Period), nil), Sweep
	variants = append(variants, space.variants()...)
	for _, n := range neighbourhoods {
		if !slices.ContainsFunc(variants, func(v variant) bool { return strings.HasPrefix(v.name, n.name) }) {
			t.Errorf("%s is not tested", n.name)
		}
	}
	for k, v := range variants {
		free := func(size int) []int {
			s := &input{
				Space: space, incumbent: zeros, pool: []engine.Solution{p.SolutionAt(some)},
				relaxation: p.SolutionAt(some), variables: all, size: float64(size),
				time: space.Axes.Named(blocks.Period), axis: v.axis, random: testkit.Random(k), cursor: new(k),
				prices: space.Graph.pricesAt(nil),
			}
			return slices.Sorted(slices.Values(v.choose(s).free))
		}
		if few := free(170); len(few) < 120 || len(few) > 220 || len(slices.Compact(few)) != len(few) || !slices.Equal(free(all), engine.Indices(all)) {
			t.Errorf("%s frees %d of 170, and %d of all %d", v.name, len(few), len(free(all)), all)
		}
	}
}

func TestSizesGrowAfterEasyStepsAndShrinkAfterUnfinishedOnes(t *testing.T) {
	a := &arm{subSolver: subSolver{size: 50}}
	for range 20 {
		a.resize(0.01, false, 300)
	}
	grown := a.size
	for range 20 {
		a.resize(1, false, 300)
	}
	if grown != 300 || a.size != leastSize {
		t.Errorf("it grew to %v and shrank to %v", grown, a.size)
	}
}

func TestTheDearestColumnIsFreedFirst(t *testing.T) {
	roster := modelkit.Roster(modelkit.Underscores, 12, 14, 1)
	g, point := NewGraph(model.Prepare(&model.Model{MIP: roster})), make([]float64, len(roster.Columns))
	dear := slices.IndexFunc(g.Columns(), func(j int) bool { return roster.Columns[j].Cost > 0 })
	point[g.Columns()[dear]] = 1
	s := &input{Space: &Space{Graph: g}, incumbent: g.SolutionAt(point), size: 1, prices: g.pricesAt(nil)}
	s.random = testkit.Random(1)
	if free := dearest(s).free; !slices.Equal(free, []int{dear}) {
		t.Errorf("it frees %v, and only %d costs anything", free, dear)
	}
}

func TestContinuousColumnsWithCostsCallForTheLP(t *testing.T) {
	for cost, want := range []bool{false, true} {
		m := &mip.Model{Columns: slices.Repeat([]mip.Column{{Integer: true, Upper: 1}}, 4)}
		m.Columns = append(m.Columns, mip.Column{Cost: float64(cost)})
		if g := NewGraph(model.Prepare(&model.Model{MIP: m})); g.NeedsLP() != want || !g.IsMostlyInteger() {
			t.Errorf("at a cost of %d, NeedsLP is %v", cost, g.NeedsLP())
		}
	}
}
