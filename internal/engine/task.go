package engine

import (
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
)

// A Task is a submodel to solve, and what its answer means for the run.
type Task struct {
	Kind, Window string
	Spec         Spec
	Start        Solution
	Limit        time.Duration
	Gap          float64
	Threads      int

	// Excluded is a lower bound on every solution that the submodel leaves out, or nil if none is known.
	// The submodel's own bound counts only together with it.
	Excluded *float64
	// InPlace, if set, replaces the solver. What it claims must not count, so nothing is Excluded.
	InPlace solver.Solver
	// Solved, if set, is the answer of a solver that was kept open. The step then only puts it on record.
	Solved *solver.Result
	// Then is told the answer before the step's checkpoint is taken; optional.
	Then func(*Answer)

	// Submodel, if set, is built already, and Spec only describes it. It IsPartial if its points are no solutions.
	Submodel  Submodel
	IsPartial bool

	// These are for the library. A task that IsOpenEnded goes there even in a run that dumps, is handed each new
	// incumbent, and ends early if Until says so. One that IsLean is a small one among many. One that MustImprove has
	// the incumbent's cost for a cutoff. One that OnlyProves leaves the search for solutions to other methods.
	IsOpenEnded, IsLean, MustImprove, OnlyProves bool
	Until                                        func() bool

	Stage       int // from 1; 0 for the run's own
	Backtracks  int
	Rescued     bool // it starts from a rescue's solution
	TakeInteger bool // a relaxed point counts as a solution if it happens to be integer
}

// FullTask is the full model, with the incumbent as its start.
func (r *Run) FullTask(limit time.Duration) Task {
	t := *fullWitness(r.Variables)
	t.Kind, t.Window, t.Limit, t.Gap = "whole", "whole model", limit, r.Gap
	t.Start, _ = r.Incumbent()
	return t
}

// fullWitness is the submodel of a claim that a second opinion must check on the full model.
func fullWitness(variables int) *Task {
	return &Task{Spec: Full(variables), Excluded: NothingExcluded()}
}

// NothingExcluded is the Excluded of a submodel in which nothing is fixed.
func NothingExcluded() *float64 { return new(math.Inf(1)) }

// isFull reports whether the submodel is the full model.
func (t *Task) isFull() bool {
	return t.Excluded != nil && math.IsInf(*t.Excluded, 1) && !slices.Contains(t.Spec.States, Relaxed)
}

// givesSolutions reports whether every point of the submodel is a solution.
func (t *Task) givesSolutions() bool { return !t.IsPartial && !slices.Contains(t.Spec.States, Relaxed) }

// An Answer is what a step found. Its objective and bound are costs.
type Answer struct {
	*solver.Result
	Values     []float64 // of the variables; nil without a point
	Solution   Solution  // nil unless all variables are integer
	Submodel   Submodel
	Step       int           // its number
	Took       time.Duration // on the run's clock
	FirstPoint time.Duration // how long the step took until it had one
	IsFinal    bool          // the solver came to its end, so that the same call would give no more
}
