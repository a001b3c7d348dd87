package horizon

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/engine/clock"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
	"github.com/relaxfix/relaxfix/internal/search/dive"
	"github.com/relaxfix/relaxfix/internal/search/relaxfix"
)

// What is fixed behind the window.
const (
	Integers = "integers"
	Nonzero  = "nonzero" // the integers that are not 0
	All      = "all"     // the continuous columns too
)

// Name is that of the rolling horizon among a result's methods.
const Name = "rolling horizon"

// In a portfolio, a step takes at most longestStep at first, and pricing the budgets longestSample. A roll may lose
// leastPatience on steps without a point, or else a third of its time.
const longestStep, longestSample, leastPatience = 3 * time.Second, 2500 * time.Millisecond, 1200 * time.Millisecond

// A Setting says how to roll. What it leaves at zero is chosen.
type Setting struct {
	Size, Step int
	LookAhead  *int
	Tail, Fix  string
	StepTime   time.Duration
	StepGap    *float64
	// Base says of each variable whether it is this roll's to settle, stays relaxed, or is fixed already.
	Base engine.Spec
	// Adapts lets the roll dive in place of solving, shorten the window, and open the start of a cyclic horizon again.
	Adapts bool
	// IsOneOfMany is for a method of a portfolio. The roll then gives up if dead ends cost too much, takes the whole
	// relaxation only if another method has solved it, and goes at the same pace however long the run is.
	IsOneOfMany bool
	// Advanced is optional, and is told of each step that gets further than ever.
	Advanced func()
}

// A roll is a rolling horizon under way.
type roll struct {
	*Horizon
	Setting
	ahead    int
	point    []float64
	spec     engine.Spec   // of the last step
	past     []float64     // the point's values before first, place by place
	first    int           // of the window
	cost     float64       // of the point
	head     int           // the first places, which are open again because the horizon wraps round to them
	stuck    int           // the end of the window that last met a dead end
	reach    int           // how far each step must look until the window has passed that
	misses   int           // dead ends since it last got further than ever
	retry    int           // steps in a row that ran out of time
	lost     time.Duration // on steps without a point
	lastTook time.Duration // by the last step with a point
	timer    *clock.Timer
	isOver   bool
}

// Roll settles the variables a window at a time, and offers the solution if that is all of them. It returns their
// values, or nil if it did not get to the end.
func (h *Horizon) Roll(ctx context.Context, setting Setting) (values []float64, err error) {
	r, o := h.run, &roll{Horizon: h, Setting: setting, point: make([]float64, len(h.line.Of))}
	o.timer = r.Timer(ctx, clock.Forever)
	o.choose()
	if err := o.resume(); err != nil {
		return nil, err
	}
	err = o.prepareTail(ctx)
	for err == nil && o.first < h.line.Len() && !o.isOver && !r.Over(ctx) {
		err = o.step(ctx)
	}
	if err != nil || o.first < h.line.Len() {
		return nil, err
	}
	if !slices.Contains(o.Base.States, engine.Relaxed) {
		err = r.TryOrComplete(ctx, h.graph.Tidied(o.point), "roll", "the point of the rolling horizon")
	}
	return engine.Around(h.graph.SolutionAt(o.point), r.Variables, nil, nil).Values, err
}

func (o *roll) choose() {
	view := o.view()
	if o.run.Library() == nil || o.StepGap != nil { // a solver's own search takes longer than a dive
		view = max(min(3, view), min(view, o.line.Len()*nonzerosInView/3/max(1, o.graph.Matrix.Nonzeros())))
	}
	o.Size = cmp.Or(o.Size, max(o.Step, 1, view*2/3))
	o.Step, o.Tail, o.Fix = cmp.Or(o.Step, o.Size), cmp.Or(o.Tail, Auto), cmp.Or(o.Fix, All)
	o.ahead = min(o.line.Len(), *cmp.Or(o.LookAhead, new(max(1, view/3))))
	if o.Base.States == nil {
		o.Base = engine.Full(o.run.Variables)
	}
	o.spec = engine.Spec{States: slices.Clone(o.Base.States), Values: slices.Clone(o.Base.Values)}
	o.cost = o.graph.Offset()
	for n, j := range o.graph.Columns() {
		if o.Base.States[n] == engine.Fixed {
			o.set(j, o.Base.Values[n])
		} else {
			o.spec.States[n] = engine.Relaxed
		}
	}
}

func (o *roll) set(column int, value float64) {
	o.cost += o.graph.Matrix.Columns[column].Cost * (value - o.point[column])
	o.point[column] = value
}

// resume takes over the position of a checkpoint.
func (o *roll) resume() error {
	at := o.run.Position()
	if at.Window > o.line.Len() || len(at.Past) != len(o.line.Between(0, at.Window)) {
		return relaxfix.ErrForeignCheckpoint
	}
	for k, j := range o.line.Between(0, at.Window) {
		o.set(j, at.Past[k])
	}
	o.moveTo(min(at.Window, o.line.Len()-1), true) // the last step also has the timeless columns
	return nil
}

// moveTo puts the window at a place. What lies before its old one is taken to be as it was, unless it hasChanged.
func (o *roll) moveTo(first int, hasChanged bool) {
	from := o.first
	if hasChanged || first < from {
		o.past, from = nil, 0 // a checkpoint may still have the old list
	}
	for _, j := range o.line.Between(from, max(first, o.first)) {
		isPast := int(o.line.Of[j]) < first
		if isPast {
			o.past = append(o.past, o.point[j])
		}
		if n, isInteger := o.graph.Variable(j); isInteger && o.Base.States[n] == engine.Integer {
			o.spec.States[n], o.spec.Values[n] = engine.Relaxed, 0
			if isPast {
				o.spec.States[n], o.spec.Values[n] = engine.Fixed, o.point[j]
			}
		}
	}
	if o.first = first; o.head == 0 { // a position cannot say that the head is open
		o.run.SetPosition(engine.Position{Window: first, Past: slices.Clip(o.past)})
	}
}

// prepareTail gets the guide. Unless one is asked for, that is the whole relaxation only if it is likely to be quick.
func (o *roll) prepareTail(ctx context.Context) error {
	const workPerNonzero, growth = 5 * time.Microsecond, 0.4
	r := o.run
	if o.Tail == Drop || o.Size+o.ahead >= o.line.Len() {
		return nil
	}
	if o.guide.budgets == nil {
		o.findBudgets()
	}
	if o.Tail != Auto {
		isSolved, err := o.relax(ctx, r.TimeLeft()*2/3)
		if err == nil && !isSolved && !r.Over(ctx) {
			r.Remark("the relaxation was not solved in time, so the tail " + o.Tail + " gave way to auto")
			o.Tail = Auto
			return o.sample(ctx, r.TimeLeft()/8)
		}
		return err
	}
	nonzeros := float64(o.graph.Matrix.Nonzeros())
	expected := engine.Scale(workPerNonzero, nonzeros*math.Pow(max(1, nonzeros/nonzerosInView), growth))
	isQuick := expected < r.TimeLeft()/8 && nonzeros < 4*nonzerosInView
	isNeeded := len(o.line.Timeless) > len(o.guide.budgets) && expected < r.TimeLeft()/2
	forLP, forSample := time.Duration(0), r.TimeLeft()/8
	if o.IsOneOfMany {
		forSample = longestSample
	} else if isQuick || isNeeded {
		forLP = min(4*expected+time.Second, r.TimeLeft()/2)
	}
	if _, err := o.relax(ctx, forLP); err != nil || o.guide.values != nil {
		return err
	}
	return o.sample(ctx, forSample)
}

// stateOf says how a column of the past or in view enters a step whose window ends there.
func (o *roll) stateOf(column, windowEnd int) engine.State {
	n, isInteger := o.graph.Variable(column)
	place := int(o.line.Of[column])
	isPast := place != blocks.None && place < o.first && place >= o.head
	switch {
	case isInteger && o.Base.States[n] == engine.Fixed || isPast && o.Fix == All:
		return engine.Fixed
	case !isInteger || o.Base.States[n] == engine.Relaxed || place >= windowEnd:
		return engine.Relaxed
	case isPast && (o.Fix != Nonzero || o.point[column] != 0):
		return engine.Fixed
	}
	return engine.Integer
}

// task builds the step with a window up to windowEnd, and a view up to end.
func (o *roll) task(windowEnd, end int) (engine.Task, *section) {
	from := 0
	if o.Fix == All {
		from = o.first
	}
	open := slices.Concat(o.line.Between(0, min(o.head, from)), o.line.Between(from, end), o.line.Timeless)
	open = slices.DeleteFunc(open, func(j int) bool { return o.stateOf(j, windowEnd) == engine.Fixed })
	s := o.cut(open, o.point, func(j int) bool { return int(o.line.Of[j]) >= end && o.stateOf(j, 0) != engine.Fixed })
	spec := engine.Spec{States: slices.Clone(o.spec.States), Values: slices.Clone(o.spec.Values)}
	for k, j := range open {
		o.set(j, 0)
		s.Columns[k].Integer = o.stateOf(j, windowEnd) == engine.Integer
		if n, isInteger := o.graph.Variable(j); isInteger {
			spec.States[n] = o.stateOf(j, windowEnd)
		}
	}
	s.Columns[len(open)] = o.graph.ConstantColumn(o.cost)
	o.standIn(s, o.Tail, end)
	s.Comments = []string{
		fmt.Sprintf("In view: %s. What is fixed before that is in the rows' sides, and %s carries its cost.", o.line.Describe(o.first, end), s.Columns[len(open)].Name),
		fmt.Sprintf("The tail is %s. Columns whose names have _tail are what later periods add to a row, beyond what is expected of them.", o.Tail),
	}
	if o.head > 0 {
		s.Comments = append(s.Comments, "Open again, after a dead end: "+o.line.Describe(0, o.head)+".")
	}
	t := engine.Task{Kind: "roll", Spec: spec, Submodel: submodel{s, o.graph, spec.Values}, IsPartial: true, Backtracks: o.misses, Threads: o.run.Threads}
	t.Window, t.Gap = fmt.Sprintf("%s of %d", o.line.Describe(o.first, windowEnd), o.line.Len()), *cmp.Or(o.StepGap, &o.run.Gap)
	if len(open) == len(o.point) { // nothing is fixed or left out
		t.Submodel, t.Excluded, t.IsPartial, s.columns = nil, engine.NothingExcluded(), false, nil
	}
	return t, s
}

func (o *roll) step(ctx context.Context) error {
	const headStart, retryGrowth, looseGap = 2.5, 3, 0.003
	r, horizon, began := o.run, o.line.Len(), o.run.Own()
	windowEnd := min(horizon, o.first+o.Size)
	if o.Adapts && horizon-windowEnd <= min(o.ahead, o.Size/2) {
		windowEnd = horizon
	}
	end := min(horizon, max(windowEnd+o.ahead, o.reach))
	t, s := o.task(windowEnd, end)
	share := longestStep
	if !o.IsOneOfMany {
		laterSteps := (horizon - windowEnd + o.Step - 1) / o.Step
		share = engine.Scale(r.TimeLeft(), 0.9*headStart/(headStart+float64(laterSteps)))
	}
	if o.Adapts { // with less, the step would be lost whole, and a shorter window would leave still less for each
		share = max(share, engine.Scale(o.lastTook, headStart))
	}
	t.Limit = min(r.TimeLeft(),
		engine.Scale(cmp.Or(o.StepTime, share), math.Pow(retryGrowth, float64(min(o.retry, 10)))))
	if o.Adapts && o.StepGap == nil {
		t.Gap = max(t.Gap, looseGap*float64(o.Size)/float64(windowEnd)) // it counts from the cost of the past too
		if t.Excluded == nil && r.Library() != nil {
			t.InPlace = dive.Solver{Run: r, IsHasty: o.IsOneOfMany && o.guide.values == nil}
		}
	}
	t.Then = func(found *engine.Answer) { o.advance(found, s, windowEnd) }
	found, err := r.Solve(ctx, t)
	// The dives failed, which proves nothing.
	if err == nil && t.InPlace != nil && found.Point == nil && found.Stop == solver.NodeLimit {
		if t.InPlace = nil; o.IsOneOfMany {
			t.Limit = min(t.Limit, 5*found.Took+time.Second/2)
		}
		found, err = r.Solve(ctx, t)
	}
	if err != nil || found.Point != nil || r.Over(ctx) {
		return err
	}
	o.lost += r.Own() - began
	return o.recover(ctx, found, s, windowEnd, end)
}

// advance takes over a step's point, and moves the window on.
func (o *roll) advance(found *engine.Answer, s *section, windowEnd int) {
	if found.Point == nil || found.Stop == solver.Interrupted {
		return
	}
	for k, j := range s.columns {
		value := found.Point[k]
		if s.Columns[k].Integer {
			value = math.Round(value)
		}
		o.set(j, min(max(value, o.lower[j]), o.upper[j])+0)
	}
	if s.columns == nil {
		for j, value := range model.PointOf(found.Submodel.Solution(found.Point)) {
			o.set(j, value)
		}
	}
	next := o.first + o.Step
	if windowEnd == o.line.Len() {
		next = windowEnd
	}
	o.retry, o.lastTook = 0, found.Took
	if next >= o.stuck {
		o.misses = 0
		if o.Advanced != nil {
			o.Advanced()
		}
	}
	o.moveTo(next, o.Fix != All)
}
