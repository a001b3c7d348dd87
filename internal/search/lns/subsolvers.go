package lns

import (
	"context"
	"math"
	"math/rand/v2"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/base/precision"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/search/dive"
	"github.com/relaxfix/relaxfix/internal/search/propagate"
)

const (
	// stepTime is the solver's limit for a sub-MIP, and diveTime that of a dive, which is for larger ones.
	stepTime, diveTime = 400 * time.Millisecond, 1600 * time.Millisecond
	// unitOfEffort is the work of package branch that an arm's effort counts.
	unitOfEffort = 7e5
	// The longer nothing is gained, the larger the steps that are worth trying: each second adds this much.
	effortPerStall, mostFromStall, timePerStall, reachPerStall = 2, 30, 0.2, 0.5
	// What counts as the time of a unit of branch's work, of an entry of its sub-MIP, and of a column of the full model.
	workPerUnit, workPerEntry, workPerColumn = 1.5, 500, 5 // nanoseconds
)

// Both sub-solvers make a better solution the current one, and return the share of their limit that they used: 1 if
// they did not finish.

func (l *Loop) bySolver(ctx context.Context, a *arm, c choice) (used float64, err error) {
	r, limit := l.run, max(stepTime, engine.Scale(l.sinceGain, timePerStall))
	g, isAll := l.space.Graph, len(c.free) == r.Variables
	if g != nil && c.moving == nil {
		c.moving = g.around(c.free, c.near, a.reach*(1+reachPerStall*l.sinceGain.Seconds()), l.random)
	}
	var part *model.SubMIP
	if l.space.Timeline != nil && !isAll {
		part = l.subMIP(c.moving)
	} else if g != nil {
		c.held = g.held(c.moving)
	}
	key := l.keyOf(c)
	if l.proven[key] && l.provenAt == l.cost {
		r.Spend(time.Millisecond)
		return 0, nil
	}
	t := engine.Task{Kind: "improve", Window: c.label, Start: l.current, Limit: limit, Gap: r.Gap / 10, IsLean: true}
	t.Spec = engine.Around(l.current, r.Variables, c.free, c.held)
	if isAll && len(c.held) == 0 {
		t.Excluded, t.Gap = engine.NothingExcluded(), r.Gap
	}
	if part != nil {
		t.Kind, t.Submodel, t.IsPartial = "sweep", part.AsSubmodel(g.Prepared, l.cost), true
		t.Gap *= float64(len(c.free)) / float64(r.Variables)
	}
	if l.space.Violations != nil {
		t.Kind, t.Gap = "repair", 0.01
	}
	if l.relaxation != nil && len(c.held) == 0 && part == nil && !r.Interior {
		// Such a step begins with an LP that is nearly as large, unless fixing removes a plant's shares.
		t.Limit += l.relaxation.Took / 2
	}
	if a.dives {
		diver := dive.Solver{Run: r, Random: l.random}
		if a.isCareful {
			diver.Random = nil
		}
		t.InPlace, t.Limit, t.Excluded = diver, max(t.Limit, diveTime), nil
	}
	found, err := r.Solve(ctx, t)
	if err != nil {
		return 1, err
	}
	if found.Solution != nil && *found.Objective < l.cost {
		l.current, l.cost = found.Solution, *found.Objective
	}
	if part != nil && found.Point != nil {
		l.adopt(a, part.Solution(found.Point))
	}
	if found.Stop == solver.Optimal && !a.dives && t.Excluded == nil {
		if l.proven == nil || l.provenAt != l.cost {
			l.proven, l.provenAt = map[uint64]bool{}, l.cost
		}
		l.proven[key] = true
	}
	if found.Stop != solver.Optimal && (!a.dives || found.Stop != solver.NodeLimit) {
		return 1, nil
	}
	return min(0.99, float64(found.Took)/float64(t.Limit)), nil
}

// keyOf is the same for two choices of one sub-MIP, in whichever order they list their columns.
func (l *Loop) keyOf(c choice) (key uint64) {
	for kind, list := range [][]int{c.free, c.held, c.moving} {
		for _, n := range list {
			key += rand.NewPCG(uint64(kind), uint64(n)).Uint64()
		}
	}
	return key
}

func (l *Loop) subMIP(columns []int) *model.SubMIP {
	if l.cutter == nil {
		l.cutter = l.space.Graph.Matrix.NewCutter()
	}
	return l.cutter.SubMIP(l.current, columns)
}

// adopt goes on from a solution that is no dearer, or with noise from any. It is checked when gains are passed on.
func (l *Loop) adopt(a *arm, found engine.Solution) {
	if cost := l.space.Graph.Cost(found); cost < l.cost-precision.Noise(cost) {
		l.gains = append(l.gains, engine.Contribution{Method: a.name, Gain: l.cost - cost})
		l.current, l.cost = found, cost
	} else if cost <= l.cost+precision.Noise(cost) {
		l.current = found
	} else if l.noise.deviation > 0 {
		l.current, l.cost = found, cost
	}
}

func (l *Loop) byBranching(_ context.Context, a *arm, c choice) (used float64, _ error) {
	g := l.space.Graph
	sub := l.subMIP(g.around(c.free, c.near, a.reach, l.random))
	work := l.effortOf(a)
	if l.searcher.TakesEqual = l.takesEqual(); l.noise.deviation > 0 {
		l.noise.addTo(sub, l.random)
	}
	result := l.searcher.Improve(sub.Model, sub.Start, 10*precision.Noise(l.cost),
		int(min(work, l.run.TimeLeft().Seconds()*1e8)), a.cuts)
	l.spend(sub, result.Work)
	if result.Point != nil {
		l.adopt(a, sub.Solution(result.Point))
	}
	if !result.Complete {
		return 1, nil
	}
	return float64(result.Work) / work, nil
}

func (l *Loop) byLearning(_ context.Context, a *arm, c choice) (used float64, _ error) {
	const unitsPerVisit = 7
	g := l.space.Graph
	sub := l.subMIP(g.around(c.free, c.near, a.reach, l.random))
	s, best := propagate.NewSearch(sub.Model, true), sub.Start
	limit := s.Visits + int(l.effortOf(a)/unitsPerVisit)
	if l.takesEqual() {
		s.Aim(nil, func(int) float64 { return l.random.Float64() })
		s.Beat(sub.Model.Objective(best)+precision.Noise(l.cost)/2, nil)
		if s.Run((limit-s.Visits)/2) && sub.Model.Check(s.Point(nil), 1e-9) == nil {
			best = s.Point(nil)
		}
	}
	for point := best; point != nil && sub.Model.Check(point, 1e-9) == nil; {
		cost := sub.Model.Objective(point)
		s.Beat(cost-max(10*precision.Noise(l.cost), 1e-4*math.Abs(cost)), point)
		if best, point = point, nil; s.Run(limit - s.Visits) {
			point = s.Point(nil)
		}
	}
	l.spend(sub, unitsPerVisit*s.Visits)
	l.adopt(a, sub.Solution(best))
	return min(1, float64(s.Visits)/float64(limit)), nil
}

// takesEqual draws whether a step also takes a solution of equal cost, which is how the search crosses a plateau.
func (l *Loop) takesEqual() bool { return l.random.IntN(2) == 0 }

func (l *Loop) effortOf(a *arm) float64 {
	return unitOfEffort * a.effort * min(mostFromStall, 1+effortPerStall*l.sinceGain.Seconds())
}

func (l *Loop) spend(sub *model.SubMIP, units int) {
	columns := len(l.space.Graph.variable)
	l.run.Spend(time.Duration(workPerUnit*float64(units)) +
		time.Duration(workPerEntry*sub.Entries+workPerColumn*columns))
}
