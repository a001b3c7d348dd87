package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/relaxfix/relaxfix/driver/solver"
)

// A Status says what is known of a problem or a submodel. Package driver explains the values.
type Status string

// The statuses.
const (
	Optimal    Status = "optimal"
	Feasible   Status = "feasible"
	Infeasible Status = "infeasible"
	Unbounded  Status = "unbounded"
	Unknown    Status = "unknown"
)

// An Ending says why a run ended.
type Ending string

// The endings.
const (
	Finished    Ending = "finished"
	OutOfTime   Ending = "time_limit"
	DeadEnd     Ending = "dead_end"
	Interrupted Ending = "interrupted"
	Failed      Ending = "failed"
	AtTarget    Ending = "target"
	Stopped     Ending = "stopped"
)

// A Step is one submodel and what the solver made of it. Package driver has its twin, with the same keys.
type Step struct {
	Number        int         `json:"number"`
	Kind          string      `json:"kind"` // such as "fix", "improve", "core" or "whole"
	Window        string      `json:"window"`
	Stage         int         `json:"stage,omitempty"`
	Backtracks    int         `json:"backtracks"` // earlier steps whose fixings were freed for this one
	Status        Status      `json:"status"`
	Stop          solver.Stop `json:"stop"`
	Objective     *float64    `json:"objective"`
	Bound         *float64    `json:"bound"` // of the submodel only
	Nodes         *int64      `json:"nodes"`
	SolverSeconds float64     `json:"solver_seconds"`
	TimeLimit     float64     `json:"time_limit"`           // in seconds
	NodeLimit     int         `json:"node_limit,omitempty"` // what stood for the time limit, under a work limit
	Gap           float64     `json:"gap_limit"`
	Columns       int         `json:"columns"`
	Rows          int         `json:"rows"`
	Integers      int         `json:"integers"`
	HeldItems     int         `json:"held_items,omitempty"`   // see modelgen.Spec
	HeldColumns   int         `json:"held_columns,omitempty"` // continuous columns of a model that kept their values
	AddedRows     int         `json:"added_rows,omitempty"`   // by a user's neighbourhood
	Rescued       bool        `json:"rescued,omitempty"`      // it is part of a rescue, or starts from one's plan
	Presolved     bool        `json:"presolved,omitempty"`    // of the model after presolve, or with cuts
	CostScale     float64     `json:"cost_scale,omitempty"`   // what the costs in the solver's copy are multiplied by, if not 1
	SHA256        string      `json:"sha256,omitempty"`       // of the model's text, with KeepModels
	File          string      `json:"file,omitempty"`         // for an observer that stores the text to set
}

// Title returns the first line of the header of the step's submodel.
func (s *Step) Title() string {
	return fmt.Sprintf("relaxfix step %d (%s): %s", s.Number, s.Kind, s.Window)
}

// Progress is the best objective and bound at one moment.
type Progress struct {
	Seconds   float64  `json:"seconds"`
	Objective *float64 `json:"objective"`
	Bound     *float64 `json:"bound"`
	Source    string   `json:"source"`           // of the change: "start", a search that needs no solver, or a kind of step
	Method    string   `json:"method,omitempty"` // the heuristic or neighbourhood that made it
}

// An Event is what the observer is told.
type Event struct {
	Progress
	Step *Step // nil if only the solution or the bound changed; so are the next four

	Spec   *Spec
	Values []float64 // of the variables at the solver's point; nil if there is none
	Model  []byte    // with KeepModels
	Trace  *solver.Trace

	Incumbent  Solution           // nil if there is none
	Checkpoint func() *Checkpoint // valid during the call only
}

// A Result is the outcome of a run. A number that is not known is nil.
type Result struct {
	Status                Status
	Objective, Bound, Gap *float64
	Ending                Ending
	Proof                 *Proof
	Checkpoint
}

// StatusOf says what a solver's checked result shows about its model.
func StatusOf(result *solver.Result) Status {
	switch {
	case result.Stop == solver.Optimal:
		return Optimal
	case result.Point != nil:
		return Feasible
	case result.Stop == solver.Infeasible:
		return Infeasible
	}
	return Unknown
}

func (r *Run) result(ctx context.Context, failure error) *Result {
	proof := r.concludeProof()
	r.readClocks()
	result := &Result{Status: Unknown, Ending: Finished, Proof: proof, Checkpoint: *r.state.clone()}
	slices.SortStableFunc(result.Methods, func(a, b MethodUse) int { return cmp.Or(cmp.Compare(b.Gain, a.Gain), b.Improvements-a.Improvements) })
	slices.SortFunc(result.Steps, func(a, b Step) int { return cmp.Compare(a.Number, b.Number) })
	result.Objective, result.Bound, result.Gap = r.objectiveBoundAndGap()
	switch {
	case r.unbounded:
		result.Status, result.Best = Unbounded, nil
	case r.hasVerdict():
		result.Status = Infeasible
	case r.isSettled():
		result.Status = Optimal
	case r.root.best != nil:
		result.Status = Feasible
	}
	switch {
	case failure != nil:
		result.Ending, result.Messages = Failed, append(result.Messages, failure.Error())
	case r.hasReachedTarget():
		result.Ending = AtTarget
	case r.isSettled():
	case r.isStopped():
		result.Ending = Stopped
	case ctx.Err() != nil:
		result.Ending = Interrupted
	case r.deadEnd:
		result.Ending = DeadEnd
	case r.TimeLeft() < ShortestStep:
		result.Ending = OutOfTime
	}
	return result
}
