package horizon

import (
	"context"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
	"github.com/relaxfix/relaxfix/internal/search/lp"
)

// The ways to stand for the periods beyond the view.
const (
	Drop  = "drop"  // nothing
	Price = "price" // the relaxation's duals on the rows that are cut
	Fix   = "fix"   // its values
	Auto  = "auto"  // both, as far as they are known
)

// A guide is what is known of the relaxation: all of it, or from a sample only its rows over much of the horizon.
type guide struct {
	values, duals []float64
	budgets       map[int]*budget // by row
	hasTried      bool            // to solve all of it
}

// A budget is a row over much of the horizon, such as a yearly cap.
type budget struct {
	dual float64
	from []float64 // by place: what the columns from there on add
}

// standIn gives the rows of a section what stands for the places from end on.
func (h *Horizon) standIn(s *section, tail string, end int) {
	g := &h.guide
	for _, c := range s.cuts {
		row := s.rows[c.row]
		switch b := g.budgets[row]; {
		case g.values != nil && (tail == Fix || tail == Auto && c.isTimeless):
			s.fix(c)
		case g.values != nil && tail == Price:
			s.price(c.row, g.duals[row])
			s.drop(c)
		case g.values != nil && tail == Auto && (g.duals[row] != 0 || b != nil):
			s.steer(c, g.duals[row], h.premium(row, g.duals[row]), max(math.Abs(c.guided), h.scaleOf(row)))
		case b != nil && b.from != nil && tail == Auto:
			c.guided = min(max(b.from[end], c.least), c.most)
			s.steer(c, b.dual, h.premium(row, b.dual), math.Abs(c.guided))
		default:
			s.drop(c)
		}
	}
	s.boundTimeless(h.line)
	s.prune()
}

// premium is the size of a row's dual, or if that is 0 a little of what its columns cost.
func (h *Horizon) premium(row int, dual float64) float64 {
	const little = 0.05
	if dual != 0 {
		return math.Abs(dual)
	}
	var costs, coefficients float64
	for _, term := range h.graph.Matrix.Rows[row].Terms {
		costs, coefficients = costs+math.Abs(h.graph.Matrix.Columns[term.Column].Cost), coefficients+math.Abs(term.Coefficient)
	}
	return little * costs / coefficients
}

// scaleOf returns a row's largest term in the guide.
func (h *Horizon) scaleOf(row int) (scale float64) {
	for _, term := range h.graph.Matrix.Rows[row].Terms {
		scale = max(scale, math.Abs(term.Coefficient*h.guide.values[term.Column]))
	}
	return scale
}

// findBudgets lists the rows that have columns in most stretches of the horizon.
func (h *Horizon) findBudgets() {
	h.guide.budgets = map[int]*budget{}
	for k := range h.graph.Matrix.Rows {
		if row := &h.graph.Matrix.Rows[k]; 2*len(row.Terms) > h.line.Len() {
			if first, last := h.line.Extent(row); 2*int(last-first) > h.line.Len() {
				h.guide.budgets[k] = &budget{}
			}
		}
	}
}

// relax takes the whole relaxation for the guide, and reports whether it now is. It solves that once, within a limit,
// unless the run has it already.
func (h *Horizon) relax(ctx context.Context, limit time.Duration) (isSolved bool, err error) {
	r, timer := h.run, h.run.Timer(ctx, limit)
	if h.guide.hasTried || r.Relaxation() == nil && limit == 0 {
		return false, nil
	}
	h.guide.hasTried = true
	err = r.As(lp.RelaxationName, func() (err error) {
		if r.Relaxation() == nil {
			var warm *lp.Warm
			warm, _, err = lp.Relax(ctx, r, h.graph.Prepared, limit)
			warm.Close()
		}
		root := r.Relaxation()
		if err != nil || root == nil || r.Over(ctx) {
			return err
		}
		if h.guide.duals = root.Duals; root.Duals == nil {
			timer = r.Timer(ctx, max(timer.Left(), 2*root.Took))
			_, h.guide.duals, err = lp.SolveForDuals(r, timer, h.graph.Matrix.Model, false)
		}
		if h.guide.duals != nil {
			h.guide.values = model.PointOf(root.Solution)
		}
		return err
	})
	return h.guide.duals != nil, err
}

// A sample has some stretches, evenly spread, each of some length.
type sample struct{ stretches, length int }

// sampleOf returns one that is about as large as so many views.
func (h *Horizon) sampleOf(views int) sample {
	const fewestStretches, mostStretches, shortest = 2, 16, 4
	places := min(h.view()*views, h.line.Len())
	stretches := min(max(fewestStretches, places/shortest), mostStretches)
	return sample{stretches, min(max(shortest, places/stretches), h.line.Len()/stretches)}
}

// sample prices the budgets by a small sample, and then by a larger one if that is likely to be quick. A budget
// without any price would be used up early.
func (h *Horizon) sample(ctx context.Context, limit time.Duration) error {
	const larger, slower = 4, 12
	if len(h.guide.budgets) == 0 {
		return nil
	}
	timer, small, large := h.run.Timer(ctx, limit), h.sampleOf(1), h.sampleOf(larger)
	err := h.priceBudgets(ctx, small, limit)
	isScarce := func(b *budget) bool { return b.dual != 0 }
	isWorthMore := small != large && slices.ContainsFunc(slices.Collect(maps.Values(h.guide.budgets)), isScarce)
	if err != nil || !isWorthMore || slower*timer.Taken() > timer.Left() {
		return err
	}
	return h.priceBudgets(ctx, large, timer.Left())
}

// priceBudgets solves the relaxation of some stretches, evenly spread, which have their share of each budget.
func (h *Horizon) priceBudgets(ctx context.Context, by sample, limit time.Duration) error {
	horizon, stretches, length := h.line.Len(), by.stretches, by.length
	open, share := slices.Clone(h.line.Timeless), float64(stretches*length)/float64(horizon)
	for k := range stretches {
		first := (2*k+1)*horizon/(2*stretches) - length/2
		open = append(open, h.line.Between(first, first+length)...)
	}
	s := h.cut(open, nil, isAny)
	for _, c := range s.cuts {
		if row := &s.Rows[c.row]; h.guide.budgets[s.rows[c.row]] != nil {
			row.Lower, row.Upper = share*row.Lower, share*row.Upper
		} else {
			s.drop(c)
		}
	}
	s.boundTimeless(h.line)
	s.prune()
	point, duals, err := lp.SolveForDuals(h.run, h.run.Timer(ctx, limit), s.Model, true)
	for k := 0; k < len(s.rows) && duals != nil; k++ {
		b := h.guide.budgets[s.rows[k]]
		if b == nil {
			continue
		}
		used := make([]float64, stretches)
		for _, term := range s.Rows[k].Terms {
			if place := int(h.line.Of[open[term.Column]]); place != blocks.None {
				used[min(stretches-1, place*stretches/horizon)] += term.Coefficient * point[term.Column]
			}
		}
		b.dual, b.from = duals[k], make([]float64, horizon+1)
		for place := horizon - 1; place >= 0; place-- {
			b.from[place] = b.from[place+1] + used[place*stretches/horizon]/float64(length)
		}
	}
	return err
}
