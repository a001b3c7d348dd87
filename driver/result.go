package driver

import (
	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/modelgen"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// These types repeat the engine's. As aliases they would be other types than those that were released, and have no documentation.

// A Status says what is known of a problem or a submodel.
type Status string

// The statuses.
const (
	Optimal    Status = "optimal"    // a plan within the gap of a valid bound
	Feasible   Status = "feasible"   // a plan
	Infeasible Status = "infeasible" // proven to have no plan
	Unbounded  Status = "unbounded"  // a model has a point, and is proven to have no best one
	Unknown    Status = "unknown"    // no plan found, nor proof that there is none
)

// StatusOf says what a solver's checked result shows about its model. It is never Unbounded.
func StatusOf(result *solver.Result) Status { return Status(engine.StatusOf(result)) }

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
	Stopped     Ending = "stopped" // by one of the Rules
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
	Rescued bool   `json:"rescued"`
	Proof   *Proof `json:"proof"` // nil unless the status is Optimal or Infeasible

	Plan    *instance.Plan `json:"-"` // checked against the instance; nil if there is none
	Point   []float64      `json:"-"` // of a model: a value for each column, checked; nil if there is none
	Steps   []Step         `json:"steps"`
	History []Progress     `json:"history"`
	Methods []MethodUse    `json:"methods"`        // those that ran, by falling gain
	Work    float64        `json:"work,omitempty"` // the units that were used of a WorkLimit
}

// A MethodUse is what a heuristic or neighbourhood cost, and what it paid.
type MethodUse struct {
	Name         string  `json:"name"`
	Calls        int     `json:"calls"`
	Improvements int     `json:"improvements"` // better solutions, the first of the run too
	Gain         float64 `json:"gain"`         // by how much they were better; the first counts as 0
	Seconds      float64 `json:"seconds"`      // over all threads
}

// A Proof is what stands behind the status Optimal or Infeasible.
type Proof struct {
	By        []string `json:"by"`        // each of these came to the same end, such as "highs 1.15.1" or "exact arithmetic"
	Confirmed bool     `json:"confirmed"` // two agree, or one rests on no solver
	Seconds   float64  `json:"seconds"`   // spent on confirming
}

// A Step is one submodel and what the solver made of it.
type Step struct {
	Number        int         `json:"number"`
	Kind          string      `json:"kind"` // such as "fix", "improve", "core" or "whole"
	Window        string      `json:"window"`
	Stage         int         `json:"stage,omitempty"` // of Options.Stages, from 1
	Backtracks    int         `json:"backtracks"`      // earlier steps whose fixings were freed for this one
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
	AddedRows     int         `json:"added_rows,omitempty"`   // by one of the Rules
	Rescued       bool        `json:"rescued,omitempty"`      // it is part of a rescue, or starts from one's plan
	Presolved     bool        `json:"presolved,omitempty"`    // of the model after presolve, or with cuts
	CostScale     float64     `json:"cost_scale,omitempty"`   // what the costs in the solver's copy are multiplied by, if not 1
	SHA256        string      `json:"sha256,omitempty"`       // of the model's text, with KeepModels
	File          string      `json:"file,omitempty"`         // for an observer that stores the text to set
}

// Title returns the first line of the header of the step's submodel.
func (s *Step) Title() string {
	return (&engine.Step{Number: s.Number, Kind: s.Kind, Window: s.Window}).Title()
}

// Progress is the best objective and bound at one moment.
type Progress struct {
	Seconds   float64  `json:"seconds"`
	Objective *float64 `json:"objective"`
	Bound     *float64 `json:"bound"`
	Source    string   `json:"source"`           // of the change: "start", a search that needs no solver, or a kind of step
	Method    string   `json:"method,omitempty"` // the name among the Result's Methods
}

func stepOf(s *engine.Step) Step {
	return Step{
		s.Number, s.Kind, s.Window, s.Stage, s.Backtracks, Status(s.Status), s.Stop, s.Objective, s.Bound, s.Nodes, s.SolverSeconds, s.TimeLimit, s.NodeLimit, s.Gap,
		s.Columns, s.Rows, s.Integers, s.HeldItems, s.HeldColumns, s.AddedRows,
		s.Rescued, s.Presolved, s.CostScale, s.SHA256, s.File,
	}
}

// An Event is what the observer is told. It must change nothing in it but Step.File.
type Event struct {
	Progress
	Step *Step // nil if only the plan or the bound changed; so are the next five

	States []modelgen.State // of the setups, or of a model's integer columns; FixedOn is any value but 0
	Fixed  []float64        // the values of those that are fixed
	Values []float64        // of the same at the solver's point; nil if there is none
	Model  []byte           // with KeepModels
	Trace  *solver.Trace
	Held   map[int]float64 // by column: the continuous values that a FixRule has fixed

	// Checkpoint returns the state of the run after this event. It is valid during the call only.
	Checkpoint func() *Checkpoint
}
