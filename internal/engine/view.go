package engine

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/internal/base/precision"
)

// A View is a problem that methods work on, with what is known of it: the run's own, one that is presolved or has
// cuts, with the same least cost, or one whose costs mean nothing for the run, such as that of a repair.
type View struct {
	Traits
	problem     Problem
	presolved   *Presolved // nil if the variables are the run's own
	isUnrelated bool

	best       Solution
	cost       float64           // of best; infinite without one
	pool       map[string]pooled // the latest solution of each method
	relaxation *Relaxation
}

type pooled struct {
	Solution
	cost float64
}

// A Presolved is the way back from a smaller problem to the run's.
type Presolved struct {
	Origin    []int                   // by its variable: the run's, or -1
	Postsolve func(Solution) Solution // returns nil if it fails
}

// A Relaxation is the solved LP of a view.
type Relaxation struct {
	Solution           // not a feasible one
	Duals    []float64 // of the rows; nil unless the library solved it
	Took     time.Duration
	IsRough  bool // it only comes near the rows and the optimum
}

func newView(p Problem) *View { return &View{Traits: p.Traits(), problem: p, cost: math.Inf(1)} }

// PresolvedView returns a view whose bounds hold for the run, and whose incumbents are postsolved and offered to it.
func PresolvedView(p Problem, back *Presolved) *View {
	view := newView(p)
	view.presolved = back
	return view
}

// UnrelatedView returns the view of a problem with the same variables as the present view's, and with other costs.
func (r *Run) UnrelatedView(p Problem, start Solution, cost float64) *View {
	view := newView(p)
	view.presolved, view.isUnrelated, view.best, view.cost = r.view.presolved, true, start, cost
	view.relaxation = r.Guide()
	return view
}

// On returns the run as it bears on a view, or for nil on its own problem. Incumbent, Offer and Solve then refer to
// that.
func (r *Run) On(view *View) *Run {
	own := *r
	own.view = cmp.Or(view, r.root)
	own.Traits = own.view.Traits
	return &own
}

// Problem returns that of the view.
func (r *Run) Problem() Problem { return r.view.problem }

// take reports whether a solution is the view's best so far, by more than the least gain.
func (v *View) take(method string, solution Solution, cost, leastGain float64) bool {
	if v.pool == nil {
		v.pool = map[string]pooled{}
	}
	v.pool[method] = pooled{solution, cost}
	if cost >= v.cost-leastGain-precision.Rounding(cost) {
		return false
	}
	v.best, v.cost = solution, cost
	return true
}

// Pool returns the latest solution of each method that has found one, the cheapest first.
func (r *Run) Pool() (solutions []Solution) {
	r.lock()
	defer r.unlock()
	pool := r.view.pool
	byCost := func(a, b string) int { return cmp.Or(cmp.Compare(pool[a].cost, pool[b].cost), cmp.Compare(a, b)) }
	for _, method := range slices.SortedFunc(maps.Keys(pool), byCost) {
		solutions = append(solutions, pool[method].Solution)
	}
	return solutions
}

// Latest returns the solution that the method at work has in the pool, or nil.
func (r *Run) Latest() Solution {
	r.lock()
	defer r.unlock()
	return r.view.pool[r.method].Solution
}

// Relaxation returns nil until the view's LP is solved.
func (r *Run) Relaxation() *Relaxation {
	if guide := r.Guide(); guide != nil && !guide.IsRough {
		return guide
	}
	return nil
}

// Guide is Relaxation, or until then the latest rough one.
func (r *Run) Guide() *Relaxation {
	r.lock()
	defer r.unlock()
	return r.view.relaxation
}

// SetRelaxation shares the solved LP with all methods.
func (r *Run) SetRelaxation(relaxation *Relaxation) {
	r.lock()
	defer r.unlock()
	if r.view.relaxation == nil || r.view.relaxation.IsRough {
		r.view.relaxation = relaxation
	}
}

// restate puts an event in the variables of the root. Those that presolve removed show as fixed at the incumbent.
func (p *Presolved) restate(event *Event, root *View) {
	spec := Spec{States: slices.Repeat([]State{Fixed}, root.Variables), Values: make([]float64, root.Variables)}
	if root.best != nil {
		spec = Around(root.best, root.Variables, nil, nil)
	}
	values := slices.Clone(spec.Values)
	for own, n := range p.Origin {
		if n >= 0 {
			spec.States[n], spec.Values[n] = event.Spec.States[own], event.Spec.Values[own]
		}
		if n >= 0 && event.Values != nil {
			values[n] = event.Values[own]
		}
	}
	if event.Spec = &spec; event.Values != nil {
		event.Values = values
	}
}
