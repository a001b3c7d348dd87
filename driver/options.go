// Package driver makes a checked production plan, or a checked point of any model, by giving
// submodels to a solver.
//
// [Solve], like [SolveModel], runs relax-and-fix along a [Schedule], gives the whole model to the solver, or uses its
// own default method, and can follow any of these with fix-and-optimize. It prints nothing:
// progress goes to the Observer in [Options].
package driver

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/lotsizing"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
	"github.com/relaxfix/relaxfix/internal/search"
	"github.com/relaxfix/relaxfix/internal/search/lns"
	"github.com/relaxfix/relaxfix/internal/search/rules"
	"github.com/relaxfix/relaxfix/internal/search/schedule"
	"github.com/relaxfix/relaxfix/modelgen"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

const defaultTimeLimit = 30 * time.Second

// A Strategy is a way to get to a plan.
type Strategy string

// The strategies. RF1 to RF5 are those of Moraes and Santos.
const (
	Auto           Strategy = "auto"    // whatever finds a good plan soonest; docs/search.md says how
	Exact          Strategy = "exact"   // the whole model in one call
	RF1            Strategy = "rf1"     // one item at a time, in order
	RF2            Strategy = "rf2"     // one item at a time, in random order
	RF3            Strategy = "rf3"     // two items at a time, fixing one
	RF4            Strategy = "rf4"     // one period at a time, from the last
	RF5            Strategy = "rf5"     // three periods at a time, from the last, fixing one
	RollingHorizon Strategy = "rolling" // forward in time, with a window that it chooses, and then sweeps of fix-and-optimize
	ImproveOnly    Strategy = "improve" // fix-and-optimize from the Start plan
)

// A Neighbourhood says which setups fix-and-optimize frees together. The name of any axis is one too.
type Neighbourhood string

// The neighbourhoods.
const (
	Items   Neighbourhood = "items"   // some items, in all periods
	Periods Neighbourhood = "periods" // all items, in some consecutive periods
	Mixed   Neighbourhood = "mixed"   // by turns those two, and some items in some periods
)

// Confirm says when a solver's claim of optimal or infeasible gets a second opinion.
type Confirm string

// The ways to confirm.
const (
	ConfirmAuto   Confirm = "auto"   // for as long as that is cheap beside the run, and longer with a reason for doubt
	ConfirmAlways Confirm = "always" // within the time limit; a claim that is not confirmed is not made
	ConfirmNever  Confirm = "never"  // take the solver's word
)

// Options says how to solve. Only Solver must be set, and Auto on an instance can often do without
// that too: it then gives the plan and the bound that it finds by itself.
type Options struct {
	Solver      solver.Solver
	Strategy    Strategy             // default Auto
	Schedule    Schedule             // if set, relax-and-fix along it takes the place of Strategy
	Stages      []Stage              // if set, they take the place of both
	Improve     Neighbourhood        // if set, fix-and-optimize uses the time that the strategy leaves
	Start       *instance.Plan       // a feasible plan; the result is never worse
	StartPoint  []float64            // the same for a model: a value for each column
	Formulation modelgen.Formulation // of an instance; default Facility

	Rules Rules

	// Frozen values are kept by every solution, and status and bound hold only with them. A model has them by column.
	// For an instance they are the quantities that are made, by the number of the setup.
	Frozen map[int]float64

	TimeLimit time.Duration // for the whole run, by wall clock; default 30 s
	// WorkLimit ends the run after this many units of counted work, each roughly a second's worth, and makes it
	// repeatable. TimeLimit then has no default, and one that is set holds too.
	WorkLimit float64
	Gap       float64 // relative gap at which a plan counts as optimal; 0 asks for proof
	// Target, if set, ends the run at the first solution whose objective is at least that good.
	Target *float64
	// Without leaves methods out of Auto and of fix-and-optimize, by their names in a Result's Methods.
	Without   []string
	NodeLimit int // for each call of the solver; 0 means none
	Threads   int // submodels solved at once, or the solver's threads in Exact and relax-and-fix; default 1
	Seed      int

	Confirm      Confirm       // default ConfirmAuto
	SecondSolver solver.Solver // another solver, for second opinions; optional

	NoBacktrack   bool          // stop at a dead end instead of freeing earlier fixings, and never rescue
	SkipIdle      bool          // pass over steps of relax-and-fix whose best point is that of the step before
	FullSubmodels bool          // keep fixed setups in each submodel
	Format        solver.Format // what the solver is given; default MPS
	Scratch       string        // folder for temporary files; default the system's

	// Observer is called, never twice at once, after each step and each better plan or bound.
	// An error from it ends the run.
	Observer func(*Event) error
	// KeepModels puts the text of each submodel in its Event.
	KeepModels bool
	// Resume continues the run that gave this checkpoint, with the time that it had left.
	Resume *Checkpoint

	rules *rules.Set
}

// Validate reports options that contradict each other or have no meaning.
func (o *Options) Validate() error {
	_, isPreset := Preset(o.Strategy)
	switch {
	case !isPreset && !slices.Contains([]Strategy{"", Auto, Exact, RollingHorizon, ImproveOnly}, o.Strategy):
		return fmt.Errorf("unknown strategy %q; use auto, rf1 to rf5, rolling, exact or improve", o.Strategy)
	case o.Improve != "" && blocks.CheckAxisName(string(o.Improve)) != nil:
		return fmt.Errorf("unknown way to improve %q; use mixed, or the name of an axis", o.Improve)
	case !slices.Contains([]modelgen.Formulation{"", modelgen.Facility, modelgen.Aggregate}, o.Formulation):
		return fmt.Errorf("unknown formulation %q; use facility or aggregate", o.Formulation)
	case !slices.Contains([]Confirm{"", ConfirmAuto, ConfirmAlways, ConfirmNever}, o.Confirm):
		return fmt.Errorf("unknown way to confirm %q; use auto, always or never", o.Confirm)
	case !(o.Gap >= 0 && o.Gap < 1):
		return fmt.Errorf("the gap is a ratio from 0 to below 1, not %v", o.Gap)
	case !(o.WorkLimit >= 0) || o.WorkLimit > 0 && o.WorkLimit < 0.1:
		return fmt.Errorf("the work limit is at least 0.1, not %v", o.WorkLimit)
	case o.Target != nil && (math.IsNaN(*o.Target) || math.IsInf(*o.Target, 0)):
		return errors.New("the target must be a finite number")
	case o.TimeLimit < 0 || o.NodeLimit < 0 || o.Threads < 0:
		return errors.New("limits and threads cannot be negative")
	}
	return cmp.Or(checkMethods(o.Without), o.validateRules(), schedule.Validate(o.stages()))
}

func checkMethods(names []string) error {
	known := slices.Concat(search.Names(), lotsizing.Names())
	for _, name := range names {
		if strings.Contains(lns.WithoutSubSolver(name), ",") {
			return fmt.Errorf("there is no method %q to leave out; name each method on its own, not in a list", name)
		} else if !slices.ContainsFunc(known, func(method string) bool { return engine.Covers(method, name) }) {
			slices.Sort(known)
			return fmt.Errorf("there is no method %q to leave out; they are: %s", name,
				strings.Join(slices.Compact(known), "; "))
		}
	}
	return nil
}

// isScheduled reports whether the method is one that the caller has laid out.
func (o *Options) isScheduled() bool {
	return o.Schedule != nil || len(o.Stages) > 0 || o.Rules.NextWindow.Func != nil
}

// needsOneModel reports whether the method works on the columns of one model, into which an instance must be turned.
func (o *Options) needsOneModel() bool {
	return schedule.AnyRolls(o.stages()) || o.Rules.steers() || len(o.Rules.Neighbourhoods) > 0
}

func (o *Options) isAuto() bool { return cmp.Or(o.Strategy, Auto) == Auto && !o.isScheduled() }

// complete validates the options and fills in the defaults.
func (o *Options) complete(hasStart, needsSolver bool) error {
	switch err := o.Validate(); {
	case err != nil:
		return err
	case o.Solver == nil && needsSolver:
		return errors.New("no solver was given")
	case o.Strategy == ImproveOnly && !hasStart:
		return errors.New("the strategy improve needs a plan to start from")
	}
	o.Strategy = cmp.Or(o.Strategy, Auto)
	if preset, ok := Preset(o.Strategy); ok && o.Schedule == nil {
		o.Schedule = preset
	}
	if o.Strategy == RollingHorizon && !o.isScheduled() {
		o.Stages = []Stage{{Method: schedule.Rolling}}
	}
	if o.Rules.NextWindow.Func != nil && len(o.Stages) == 0 {
		o.Stages = []Stage{{Method: schedule.RelaxAndFix}}
	}
	if o.rules = o.Rules.own(); o.isAuto() || o.Strategy == ImproveOnly && len(o.Rules.Neighbourhoods) == 0 {
		o.Improve = cmp.Or(o.Improve, Mixed)
	}
	if o.WorkLimit == 0 {
		o.TimeLimit = cmp.Or(o.TimeLimit, defaultTimeLimit)
	}
	o.Threads = max(1, o.Threads)
	o.Format = cmp.Or(o.Format, solver.MPS)
	return nil
}
