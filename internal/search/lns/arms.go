package lns

import (
	"math"
	"strings"
	"time"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/search/scheduler"
)

const (
	leastSize  = 8
	mostEffort = 100
	// largeModel is the number of nonzeros from which a solver is slow on any sizeable part of a model.
	largeModel = 40_000
	// An arm that gains nothing still gets this much of the best one's time.
	leastShare, leastSolverShare = 0.04, 0.012
	// That halves for the arms in process once they have gone this many seconds without a gain, as they do on networks.
	halvingTime = 0.5
	// Arms begin with some virtual time, by their effort or as the solver's, so that long steps come in one by one.
	headwayPerEffort, solverHeadway = 0.02, 3
)

// An arm's name ends in one of these, unless the solver searches.
const inProcess, byLearning, byDiving = ", in process", ", by learning", ", by diving"

// WithoutSubSolver returns the neighbourhood's part of an arm's name, in lower case.
func WithoutSubSolver(name string) string {
	name = strings.ToLower(name)
	for _, ending := range []string{inProcess, byLearning, byDiving} {
		name = strings.TrimSuffix(name, ending)
	}
	return name
}

// A subSolver is how a neighbourhood is searched.
type subSolver struct {
	reach     float64 // how many continuous columns may move, in multiples of the free variables' share
	effort    float64 // of package branch; 0 if the solver searches
	cuts      bool
	learns    bool    // package propagate takes the place of package branch
	dives     bool    // package dive takes the place of the solver
	isCareful bool    // its dives go by the best rule, not by one that is drawn
	size      float64 // variables to free; it is learnt
}

func (s *subSolver) isInProcess() bool { return s.effort > 0 }

// subSolvers leave the solver all continuous columns, which networks need. If there are many, another holds those far
// away.
func (s *Space) subSolvers(r *engine.Run) (all []subSolver) {
	const few = 3000
	hasSolver := r.Solver != nil
	if s.InProcess {
		all = []subSolver{
			{reach: 2, effort: 1, size: 16}, {reach: 3, effort: 2, cuts: true, size: 16},
			{reach: 6, effort: 5, size: 16}, {reach: 6, effort: 15, cuts: true, size: 16},
		}
	}
	if s.InProcess && s.Graph.IsMostlyInteger() {
		all = append(all, subSolver{reach: 6, effort: 5, learns: true, size: 200})
	}
	if hasSolver && s.InProcess && (len(s.Graph.Continuous) > few || s.Timeline != nil) {
		all = append(all, subSolver{reach: 3, size: 100})
	}
	if s.InProcess && r.Library() != nil && s.Graph.Matrix.Nonzeros() > largeModel && s.Graph.NeedsLP() {
		all = append(all, subSolver{reach: 1.5, dives: true, size: s.divingSize(r)})
	}
	if hasSolver && s.Timeline == nil {
		all = append(all, subSolver{reach: math.Inf(1), size: 50})
	}
	return all
}

// divingSize is how many variables a dive starts with.
func (s *Space) divingSize(r *engine.Run) float64 {
	return max(50, float64(r.Variables)*largeModel/2/float64(s.Graph.Matrix.Nonzeros()))
}

// An arm is a neighbourhood with a sub-solver. Arms share a loop's time as methods share a run's.
type arm struct {
	variant
	subSolver
	scheduler.Account
	leastShare    float64
	steps, cursor int
}

// addArms gives the loop each wanted arm that its space allows, and that the user has not left out.
func (l *Loop) addArms(isWanted func(*arm) bool) {
	const repairShare = 0.3 // a repair has nothing to show until its last row holds, which often takes the solver
	for _, v := range l.space.variants() {
		for _, s := range l.space.subSolvers(l.run) {
			a := &arm{variant: v, subSolver: s, leastShare: leastSolverShare}
			headway := solverHeadway * (0.2 + l.random.Float64())
			if v.needs&needsTimeline != 0 {
				a.cursor, headway = l.random.IntN(l.space.Timeline.Len()), 0
			}
			if s.isInProcess() {
				a.name += map[bool]string{false: inProcess, true: byLearning}[s.learns]
				a.leastShare, headway = leastShare, headwayPerEffort*s.effort*l.random.Float64()
			} else if s.dives {
				a.name, headway = a.name+byDiving, headway/2
			}
			if !s.isInProcess() && l.space.Violations != nil {
				a.leastShare, headway = repairShare, headway/3
			}
			isTooLarge := v.needs&needsTimeline != 0 && s.isInProcess()
			if a.Reward = 1; isWanted(a) && !isTooLarge && !l.run.IsLeftOut(a.name) {
				l.arms = append(l.arms, a)
				l.ledger.Open(&a.Account, headway)
			}
		}
	}
}

// nextArm returns nil if none has what it needs.
func (l *Loop) nextArm() *arm {
	for _, a := range l.arms {
		a.Floor = a.leastShare
		switch {
		case a.needs&needsRelaxation != 0 && l.relaxation == nil, a.needs&needsPool != 0 && len(l.pool) < 2:
			a.Floor = 0
		case a.isInProcess():
			a.Floor /= 1 + l.idleInProcess/halvingTime
		}
	}
	if k := l.ledger.Next(); k >= 0 {
		return l.arms[k]
	}
	return nil
}

func (l *Loop) charge(a *arm, gain float64, took time.Duration) {
	l.ledger.Charge(&a.Account, gain, took, l.run.Own())
	if a.isInProcess() {
		if l.idleInProcess += took.Seconds(); gain > 0 {
			l.idleInProcess /= 2
		}
	}
}

// Growth returns the factor for the size of the next step, which aims at steps that are proven with a third of their
// effort. Used is 1 for one that was not.
func Growth(used float64, gained bool) float64 {
	switch {
	case used >= 1 && gained:
		return 0.85
	case used >= 1:
		return 0.65
	case used < 0.05:
		return 2.2
	case used < 0.25:
		return 1.6
	case used < 0.5 && !gained:
		return 1.25
	case !gained:
		return 1.1
	}
	return 1
}

func (a *arm) resize(used float64, gained bool, variables int) {
	factor := Growth(used, gained)
	a.steps++
	if a.isInProcess() { // there are many more of these
		factor = math.Pow(factor, max(0.25, 4/float64(3+a.steps)))
	}
	if a.size*factor < leastSize {
		a.effort = min(a.effort/factor, mostEffort) // even the smallest step needs more
	}
	a.size = min(max(leastSize, a.size*factor), float64(variables))
}
