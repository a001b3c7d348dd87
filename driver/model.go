package driver

import (
	"context"
	"errors"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/lotsizing"
	"github.com/relaxfix/relaxfix/internal/matrix/scaling"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
	"github.com/relaxfix/relaxfix/internal/model/logic"
	"github.com/relaxfix/relaxfix/internal/search"
	"github.com/relaxfix/relaxfix/internal/search/lns"
	"github.com/relaxfix/relaxfix/internal/search/relaxfix"
	"github.com/relaxfix/relaxfix/internal/search/restart"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// A Model is any mixed-integer model. Its names may be any text: solvers get safe ones.
type Model struct {
	Name     string
	MIP      *mip.Model // alone it has neither the sense nor the constant, so write a model with relaxfix.WriteModel
	Maximize bool       // MIP's costs are to be maximised
	Constant float64    // added to the objective
	Axes     []Axis     // nil: found from the columns' names, or else from the matrix

	// ContinuousPeriods is Axis.Of of the axis "period" for the continuous columns. One that has none there, or every
	// one if this is nil, gets its period from its rows.
	ContinuousPeriods []int32

	// Original is set by relaxfix.LoadModel for a file with indicators, special ordered sets or the like. MIP is then
	// the linear form, whose first columns and rows are the file's, and which must not be changed.
	Original *Original
}

// An Original has the constraints of a file that are not linear rows. Solutions are checked against those.
type Original = logic.Original

// An Axis gives integer columns a label. RF1 to RF3 move along the axis "item", and RF4 and RF5 along "period".
type Axis struct {
	Name   string
	Labels []string // in the axis's own order
	Of     []int32  // for each integer column, in their order: the index of its label, or -1 for none
}

// NameAxes sets the axes from patterns over whole column names, such as "Y_{item}_{period}".
// {name} takes a label and * matches anything. The first pattern that matches a name counts.
func (m *Model) NameAxes(patterns ...string) error {
	if err := m.own().Validate(); err != nil {
		return err
	}
	labelled := m.own().ForLabels()
	axes, err := blocks.FromPatterns(labelled, patterns)
	if err != nil {
		return err
	}
	m.Axes = []Axis{}
	for _, axis := range axes.PassedOn(labelled, m.MIP, m.own().Serves()) {
		m.Axes = append(m.Axes, Axis{axis.Name, axis.Labels, axis.Of})
		if axis.Name == blocks.Period {
			m.ContinuousPeriods = axis.Continuous
		}
	}
	return nil
}

func (m *Model) own() *model.Model {
	return &model.Model{Name: m.Name, MIP: m.MIP, Maximize: m.Maximize, Constant: m.Constant, Original: m.Original}
}

func (m *Model) axes() (blocks.Axes, error) {
	if m.Axes == nil {
		labelled := m.own().ForLabels()
		return blocks.Find(labelled).Axes.PassedOn(labelled, m.MIP, m.own().Serves()), nil
	}
	var axes blocks.Axes
	for _, axis := range m.Axes {
		axes = append(axes, blocks.Axis{Name: axis.Name, Labels: axis.Labels, Of: axis.Of})
	}
	if time := axes.Named(blocks.Period); time != nil {
		time.Continuous = m.ContinuousPeriods
	}
	return axes, axes.Validate(m.MIP)
}

// SolveModel is [Solve] for a model: the Result has a Point in place of a Plan, and every objective
// and bound is in the model's own sense. The model must not change during the call.
func SolveModel(ctx context.Context, m *Model, options Options) (*Result, error) {
	if m == nil {
		return nil, errors.New("no model was given")
	}
	if err := errors.Join(m.own().Validate(), options.complete(options.StartPoint != nil, true)); err != nil {
		return nil, err
	}
	if options.Start != nil || options.Formulation != "" {
		return nil, errors.New("a model has no Formulation, and starts from StartPoint, not Start")
	}
	axes, err := m.axes()
	if err != nil {
		return nil, err
	}
	problem, err := m.prepared(options.Frozen)
	if err != nil {
		return nil, err
	}
	problem.Full, problem.Documented = options.FullSubmodels, options.KeepModels
	r := pointRun(problem)
	r.start = problem.Given(options.StartPoint)
	if options.Resume != nil {
		r.resumed = problem.Given(options.Resume.stored.Point)
	}
	if len(problem.Columns()) == 0 {
		options.rules.Begin(lns.NewGraph(problem), options.Seed)
		return r.solve(ctx, &options, solveLinear)
	}
	methods, err := options.modelMethods(problem, axes, lotsizing.ForModel)
	if err != nil {
		return nil, err
	}
	return r.solve(ctx, &options, methods...)
}

// RepairPoint returns a feasible point near one that is not, for Options.StartPoint, or nil if it finds none within the
// options' limit. The point's integers are kept if an LP can complete them, and otherwise few are changed. Those that
// are NaN are solved for. Of the options, only the solver, the limits, Frozen, Seed and Scratch count.
func RepairPoint(ctx context.Context, m *Model, point []float64, options Options) ([]float64, error) {
	o := Options{
		Solver: options.Solver, TimeLimit: options.TimeLimit, WorkLimit: options.WorkLimit, Seed: options.Seed,
		Scratch: options.Scratch, Confirm: ConfirmNever,
	}
	if m == nil || m.MIP == nil || len(point) != len(m.MIP.Columns) {
		return nil, errors.New("a repair needs a model, and a value for each of its columns")
	}
	if err := errors.Join(m.own().Validate(), o.complete(false, true)); err != nil {
		return nil, err
	}
	problem, err := m.prepared(options.Frozen)
	if err != nil {
		return nil, err
	}
	o.rules.Begin(nil, o.Seed)
	result, err := pointRun(problem).solve(ctx, &o, restart.Repair(problem, point))
	if result == nil {
		return nil, err
	}
	return result.Point, err
}

func (m *Model) prepared(frozen map[int]float64) (*model.Prepared, error) {
	own := m.own()
	if err := own.CheckFixed(frozen); err != nil {
		return nil, err
	}
	own = own.WithFixed(frozen)
	own.MIP = scaling.WithInfinities(own.MIP)
	return model.Prepare(own), nil
}

// pointRun is for a problem whose solutions are points.
func pointRun(problem *model.Prepared) run {
	return run{problem: problem, answer: func(s engine.Solution) answer { return answer{point: model.PointOf(s)} }}
}

func solveLinear(ctx context.Context, r *engine.Run) error {
	r.Remark("the model has no integer columns, so it was solved whole")
	return search.Exact(1)(ctx, r)
}

// modelMethods is methods for a problem that is one model.
func (o *Options) modelMethods(
	problem *model.Prepared, axes blocks.Axes, offer func(lns.Space) *search.Portfolio,
) ([]engine.Phase, error) {
	windows := func() ([]relaxfix.Window, error) { return modelWindows(o.Schedule, axes, o.Seed) }
	name := func(n int) string { return problem.MIP.Columns[problem.Columns()[n]].Name }
	return o.methods(lns.Space{Axes: axes, Name: name, Graph: lns.NewGraph(problem)}, offer, windows)
}
