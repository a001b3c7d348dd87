// Package dive fixes the variables of a model in batches, with propagation, and solves the relaxation after each.
package dive

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/internal/engine/clock"

	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/search/lp"
	"github.com/relaxfix/relaxfix/internal/search/propagate"
)

// Fractional is how far from integer a relaxed value must be to count as undecided.
const Fractional = 1e-5

// IsFractional reports whether a value is further than Fractional from an integer.
func IsFractional(value float64) bool { return math.Abs(value-math.Round(value)) > Fractional }

const (
	// mostBatch is the share of the fractional variables that a dive fixes at once if it is far behind its time.
	mostBatch = 0.4
	// A batch is taken back if it raises the cost by more than smallRise of it, and by more than steepRise times what is usual.
	smallRise, steepRise = 0.005, 8
	// Rounding down can chase a load from one variable to the next without end. After longestChase batches that leave
	// no fewer fractional variables, the greatest fraction goes up to take the load.
	longestChase = 2
)

// A node is a solved LP on the way down.
type node struct {
	point []float64
	cost  float64
	open  []int // the fractional columns, in the order to fix them in
	mark  int   // the propagator's level
}

// A Rule is how a dive rounds.
type Rule struct {
	upFrom     float64                        // the least fraction that goes up
	rank       func(fraction float64) float64 // the least goes first
	backtracks int
	batch      float64 // the share of the fractional variables to fix at once
	fewest     int     // in a batch
}

// The rules. In planning, a variable that goes up mostly allows something at a cost, so that rounding up is safe and dear.
var (
	// UpThenDown rounds up what is above a half, and then down what is left.
	UpThenDown = Rule{0.5, func(fraction float64) float64 {
		if fraction >= 0.5 {
			return -fraction
		}
		return fraction
	}, 2, 0.15, 1}
	// Up rounds all up, the greatest fractions first. It seldom fails, and so is the quickest.
	Up = Rule{0, func(fraction float64) float64 { return -fraction }, 12, 0.35, 4}
	// Nearest takes first what is nearest to an integer, with a leaning to go up.
	Nearest = Rule{0.4, func(fraction float64) float64 { return min(fraction/0.4, (1-fraction)/0.6) }, 4, 0.15, 1}
)

// A Dive rounds a batch of fractional variables, and solves the relaxation again (Berthold, 2006).
// It halves a batch that is infeasible or dear, tries a single variable both ways, and backtracks further each time
// that neither holds.
type Dive struct {
	*model.Matrix
	domain *propagate.Propagator
	Setting
	path       []node
	rise       float64 // of the cost for each fixing, lately; NaN before the first
	most       int     // in the next batch
	culprit    []int   // the variable that held neither way, which is fixed first after backtracking
	backtracks int
	fewest     int // fractional variables, at any node so far
	stalled    int // batches since that fell
}

// A Setting is what a dive works with.
type Setting struct {
	LP      lp.Solver
	Timer   *clock.Timer // its limit sets the pace
	LPTimer *clock.Timer // optional: a later limit for a solve, since one that is cut short loses its basis
	Rule    Rule
	Cutoff  func() float64       // the cost from which a solution is of no use
	Reached func(fractional int) // optional; it is told of each node
}

// New starts from the solution of a model's relaxation. Costs are those of the matrix.
func New(m *model.Matrix, root []float64, setting Setting) *Dive {
	d := &Dive{Matrix: m, domain: propagate.New(m.Model), Setting: setting, rise: math.NaN(), most: math.MaxInt}
	d.fewest = math.MaxInt
	d.push(root, m.Objective(root))
	return d
}

// push leaves general integers, and columns without a load, to the last, since they tend to follow from the others.
func (d *Dive) push(point []float64, cost float64) {
	var open []int
	for j, value := range point {
		if d.Columns[j].Integer && IsFractional(value) && !d.domain.IsFixed(j) {
			open = append(open, j)
		}
	}
	isGeneral := func(j int) bool { return d.Columns[j].Upper-d.Columns[j].Lower > 1 }
	loads := Loads(d.Model, point)
	for _, canWait := range []func(int) bool{isGeneral, func(j int) bool { return loads[j] == 0 }} {
		if others := slices.DeleteFunc(slices.Clone(open), canWait); len(others) > 0 {
			open = others
		}
	}
	slices.SortStableFunc(open, func(a, b int) int {
		return cmp.Compare(d.Rule.rank(fractionOf(point[a])), d.Rule.rank(fractionOf(point[b])))
	})
	d.path = append(d.path, node{point, cost, open, d.domain.Level()})
	if d.Reached != nil {
		d.Reached(len(open))
	}
}

func fractionOf(value float64) float64 { return value - math.Floor(value+Fractional) }

// Last returns the point that it has come to, whether that is integer, and whether it costs too much to be of use.
func (d *Dive) Last() (point []float64, isInteger, isCutOff bool) {
	last := d.path[len(d.path)-1]
	return last.point, len(last.open) == 0, last.cost >= d.Cutoff()
}

// Run goes down until the point is integer or of no use, or the dive is stuck, or its time is up.
func (d *Dive) Run() (err error) {
	const workPerColumn = 20 * time.Nanosecond
	d.LP.Rewind()
	for hasEnded := false; !hasEnded && err == nil; {
		d.Timer.Spend(time.Duration(len(d.Columns)) * workPerColumn)
		hasEnded, err = d.descend()
	}
	return err
}

func (d *Dive) isLate() bool { return d.Timer.Used() > 2.0/3 }

func (d *Dive) descend() (hasEnded bool, err error) {
	here := d.path[len(d.path)-1]
	if len(here.open) == 0 || here.cost >= d.Cutoff() || d.Timer.IsUp() {
		return true, nil
	}
	if d.isLate() && d.Rule.upFrom > 0 { // so as to end with something
		d.Rule, d.path = Up, d.path[:len(d.path)-1]
		d.push(here.point, here.cost)
		return false, nil
	}
	batch, upFrom := here.open[:min(d.most, d.batchSize(here))], d.Rule.upFrom
	if d.stalled++; len(here.open) < d.fewest {
		d.fewest, d.stalled = len(here.open), 0
	}
	isChasing := d.stalled >= longestChase && fractionOf(here.point[batch[0]]) < upFrom && d.most > 1
	if isChasing {
		byFraction := func(a, b int) int { return cmp.Compare(fractionOf(here.point[a]), fractionOf(here.point[b])) }
		batch, upFrom, d.stalled = []int{slices.MaxFunc(here.open, byFraction)}, 0, 0
	}
	if d.culprit != nil && !d.domain.IsFixed(d.culprit[0]) {
		batch = d.culprit
	}
	outcome, err := d.branch(here, batch, upFrom)
	d.culprit = nil
	switch {
	case err != nil || outcome == lp.Abandoned:
		return true, err
	case outcome == lp.Solved && isChasing: // one variable says nothing of how large a batch may be
	case outcome == lp.Solved:
		d.most = 2 * len(batch)
	case len(batch) > 1:
		d.most = len(batch) / 2
	case len(d.path) == 1 || d.backtracks >= d.Rule.backtracks:
		return true, nil
	default:
		d.backtracks++
		d.path, d.culprit = d.path[:max(1, len(d.path)-d.backtracks)], batch
		d.domain.Undo(d.path[len(d.path)-1].mark)
	}
	return false, nil
}

func (d *Dive) batchSize(here node) int {
	const nearlyOne, aim = 0.9, 0.6
	behind := d.Timer.Used()/aim - (1 - float64(len(here.open))/float64(len(d.path[0].open)))
	share := min(max(d.Rule.batch, behind), mostBatch)
	if !d.LP.IsWarm() {
		share = max(share, mostBatch*3/4)
	}
	size := min(len(here.open), d.Rule.fewest+int(share*float64(len(here.open)-1)))
	for size < len(here.open) && fractionOf(here.point[here.open[size]]) > nearlyOne {
		size++
	}
	return size
}

// branch extends the path by a batch, if that holds.
func (d *Dive) branch(here node, batch []int, upFrom float64) (lp.Outcome, error) {
	// A mild rise is taken at once. A ruinous one, as from a penalty, counts as infeasible until nothing else is left.
	ruinous := here.cost + steepRise*steepRise*math.Abs(here.cost)
	if math.Abs(here.cost) < 1 {
		ruinous = math.Inf(1)
	}
	mild := ruinous
	if !math.IsNaN(d.rise) {
		usual := d.rise * float64(len(batch))
		mild, ruinous = here.cost+max(smallRise*math.Abs(here.cost), steepRise*usual), here.cost+max(math.Abs(here.cost), steepRise*steepRise*usual)
	}
	if d.isLate() {
		mild = ruinous
	}
	type way struct {
		isReversed bool
		cutoff     float64
	}
	ways := []way{{false, mild}}
	if len(batch) == 1 {
		ways = nil
		for _, cutoff := range slices.Compact([]float64{mild, ruinous, math.Inf(1)}) {
			if len(ways) == 0 || !math.IsInf(cutoff, 1) || d.Rule.upFrom == 0 || ruinous-here.cost < 1 {
				ways = append(ways, way{false, cutoff}, way{true, cutoff})
			}
		}
	}
	for _, way := range ways {
		if d.fixBatch(here.point, batch, upFrom, way.isReversed) {
			lower, upper := d.domain.AllBounds()
			point, outcome, err := d.LP.Solve(cmp.Or(d.LPTimer, d.Timer), lower, upper, way.cutoff)
			if outcome == lp.Solved {
				cost := d.Objective(point)
				rise := max(0, cost-here.cost) / float64(len(batch))
				if !math.IsNaN(d.rise) {
					rise = 0.3*rise + 0.7*d.rise
				}
				d.rise = rise
				d.push(point, cost)
			}
			if outcome != lp.CutOff || err != nil {
				return outcome, err
			}
		}
		d.domain.Undo(here.mark)
	}
	return lp.CutOff, nil
}

// fixBatch rounds variables up from a fraction, or the other way, but for those that propagation refuses. It reports
// whether any is left.
func (d *Dive) fixBatch(point []float64, batch []int, upFrom float64, isReversed bool) (isFixed bool) {
	for _, j := range batch {
		lower, upper := d.domain.Bounds(j)
		below := min(max(math.Floor(point[j]+Fractional), lower), upper-1)
		value := below
		if (point[j]-below >= upFrom) != isReversed {
			value++
		}
		if lower < upper && d.domain.Try(j, value, value) {
			isFixed = true
		}
	}
	return isFixed
}
