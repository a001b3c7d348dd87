package driver

import (
	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/modelgen"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// A Status says what is known of a problem or a submodel.
type Status = engine.Status

// The statuses.
const (
	Optimal    Status = engine.Optimal    // "optimal": a plan within the gap of a valid bound
	Feasible   Status = engine.Feasible   // "feasible": a plan
	Infeasible Status = engine.Infeasible // "infeasible": proven to have no plan
	Unbounded  Status = engine.Unbounded  // "unbounded": a model has a point, and is proven to have no best one
	Unknown    Status = engine.Unknown    // "unknown": no plan found, nor proof that there is none
)

// StatusOf says what a solver's checked result shows about its model. It is never Unbounded.
func StatusOf(result *solver.Result) Status { return engine.StatusOf(result) }

// An Ending says why a run ended.
type Ending = engine.Ending

// The endings.
const (
	Finished    Ending = engine.Finished    // "finished"
	OutOfTime   Ending = engine.OutOfTime   // "time_limit"
	DeadEnd     Ending = engine.DeadEnd     // "dead_end"
	Interrupted Ending = engine.Interrupted // "interrupted"
	Failed      Ending = engine.Failed      // "failed"
)

// A Result is the outcome of a run. A number that is not known is nil.
type Result struct {
	Status    Status   `json:"status"`
	Objective *float64 `json:"objective"` // the plan's cost, from the plan checker
	Bound     *float64 `json:"bound"`     // valid for the whole problem
	Gap       *float64 `json:"gap"`       // |objective - bound| / |objective|
	Seconds   float64  `json:"seconds"`
	Ending    Ending   `json:"ending"`
	Messages  []string `json:"messages"` // why there is no plan, and solvers that had to be ended
	// Rescued says that relax-and-fix ran short of time and took a plan from outside its solver.
	Rescued bool `json:"rescued"`

	Plan    *instance.Plan `json:"-"` // checked against the instance; nil if there is none
	Point   []float64      `json:"-"` // of a model: a value for each column, checked; nil if there is none
	Steps   []Step         `json:"steps"`
	History []Progress     `json:"history"`
}

// A Step is one submodel and what the solver made of it. Its fields are the keys of a result's
// steps, which docs/solving.md lists. Its method Title gives the first line of the submodel's header.
type Step = engine.Step

// Progress is the best Objective and Bound after some Seconds, and the Source of the change.
type Progress = engine.Progress

// An Event is what the observer is told. It must change nothing in it but Step.File.
type Event struct {
	Progress
	Step *Step // nil if only the plan or the bound changed; so are the next five

	States []modelgen.State // of the setups, or of a model's integer columns; FixedOn is any value but 0
	Fixed  []float64        // the values of those that are fixed
	Values []float64        // of the same at the solver's point; nil if there is none
	Model  []byte           // with KeepModels
	Trace  *solver.Trace

	// Checkpoint returns the state of the run after this event. It is valid during the call only.
	Checkpoint func() *Checkpoint
}
