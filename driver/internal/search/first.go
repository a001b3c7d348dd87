package search

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/usermodel"
)

// Shares of the time limit.
const (
	jumpShare = 0.01
	// The relaxation gets more time while there is no point.
	relaxationShare       = 0.1
	neededRelaxationShare = 0.25
	// ownShare is where the search's own means end, so that the solver alone still has half the time for a first point.
	ownShare = 0.45
)

// likely is the fraction from which a relaxed value is rounded up at first.
const likely = 0.1

// jumpsPerEntry is how often the first search without a solver visits each entry, at most.
const jumpsPerEntry = 400

// construct finds a first point by the quickest means first, and a good one from the relaxation.
func (m *improver) construct(ctx context.Context) (err error) {
	point, resumed := m.origin(nil), m.hasPoint()
	ownTime := func() time.Duration { return m.Share(ownShare) - m.elapsed() }
	stages := []func() error{
		func() (err error) {
			if !resumed {
				point, err = m.jumpFrom(ctx, point, 1)
			}
			return err
		},
		func() error {
			if resumed {
				return nil
			}
			_, _, err := m.round(ctx, m.origin(slices.Repeat([]float64{1}, m.Variables)), 0.5, "every column raised")
			return err
		},
		func() error { // as long again, in case the relaxation is slow
			until := time.Now().Add(min(m.elapsed(), m.Share(jumpShare)*3))
			return m.workUntil(ctx, func() bool { return time.Now().After(until) })
		},
		func() error {
			if m.hasPoint() && !m.Interior { // whose time is easier to foresee
				return m.relax(ctx, m.Share(relaxationShare))
			}
			return m.relax(ctx, m.Share(neededRelaxationShare))
		},
		func() (err error) {
			if relaxed := m.relaxed.Load(); relaxed != nil {
				point, err = m.followRelaxation(ctx, relaxed, ownTime())
			}
			return err
		},
		func() error { return m.askForPoint(ctx, m.Variables <= smallModel, m.Share(neededRelaxationShare)) }, // or for the proof that there is none
		func() error { return m.persist(ctx, point, ownTime()) },
		func() error { return m.askForPoint(ctx, true, m.TimeLeft()) },
		func() error { return m.persist(ctx, point, m.TimeLeft()) },
	}
	for k := 0; k < len(stages) && err == nil && !m.over(ctx); k++ {
		err = stages[k]()
	}
	return err
}

func (w *worker) askForPoint(ctx context.Context, wanted bool, limit time.Duration) error {
	if !wanted || w.hasPoint() {
		return nil
	}
	return w.whole(ctx, limit, func(c *course) bool { return c.hasPoint() || w.hasPoint() })
}

// followRelaxation rounds it, and dives if there is still no point. It returns the nearest that it came to one.
func (w *worker) followRelaxation(ctx context.Context, relaxed *relaxation, limit time.Duration) ([]float64, error) {
	point, found, err := w.round(ctx, relaxed.point, likely, "the relaxation rounded")
	values := relaxed.point
	if err == nil && !found && !w.hasPoint() {
		values, err = w.dive(ctx, relaxed, limit*2/3)
	}
	// Rounded up, no column loses its setup, and what breaks is a capacity that a repair can ease step by step.
	if err == nil && !found {
		point, found, err = w.round(ctx, values, 2*fractional, "the relaxation rounded up")
	}
	if found || err != nil || len(w.continuous) > w.Variables {
		return point, err
	}
	return w.jumpFrom(ctx, point, 1)
}

// origin puts each variable at its whole value nearest to the given one, and all else as near to 0 as it may be.
func (w *worker) origin(values []float64) []float64 {
	point, upper := w.Matrix.Bounds()
	for j, n := range w.variable {
		wanted := 0.0
		if n != continuous && values != nil {
			wanted = math.Round(values[n])
		}
		point[j] = min(max(wanted, point[j]), upper[j])
	}
	return point
}

// offer passes on a point if it holds.
func (w *worker) offer(point []float64, source string) (holds bool, err error) {
	solution := w.Tidied(point)
	if _, refusal := w.Price(solution); refusal != nil {
		return false, nil //nolint:nilerr // a point that does not hold is no failure
	}
	err = w.Offer(solution, source)
	if _, refused := errors.AsType[engine.Refusal](err); refused { // by the problem that the model stands for
		return false, nil
	}
	return true, err
}

// jumpFrom offers the point that the search without a solver finds, or returns the nearest that it came.
func (w *worker) jumpFrom(ctx context.Context, point []float64, effort int) ([]float64, error) {
	point, breaks := jump(ctx, w.Matrix, point, effort*jumpsPerEntry*w.Matrix.Nonzeros(), time.Duration(effort)*w.Share(jumpShare), w.random)
	if breaks > 0 {
		return point, nil
	}
	if _, err := w.offer(point, "jumping"); err != nil {
		return nil, err
	}
	_, err := w.complete(ctx, point, "the point of the feasibility jump")
	return point, err
}

// round fixes the variables by propagation, and completes the point if that met no conflict.
func (w *worker) round(ctx context.Context, values []float64, fraction float64, what string) (point []float64, found bool, err error) {
	p := newPropagator(w.Matrix)
	if point = p.fixAll(ctx, w.Columns(), values, fraction); p.conflicts > 0 {
		return point, false, nil
	}
	if len(w.continuous) == 0 {
		found, err = w.offer(point, "rounding")
	} else {
		found, err = w.complete(ctx, point, what)
	}
	return point, found, err
}

// complete has the solver find the best continuous values for a point's integers.
func (w *worker) complete(ctx context.Context, point []float64, what string) (found bool, err error) {
	if len(w.continuous) == 0 || w.over(ctx) {
		return false, nil
	}
	spec := engine.Around(w.SolutionAt(point), w.Variables, nil, nil)
	answer, err := w.Solve(ctx, engine.Task{Kind: "complete", Window: what, Spec: spec, Limit: max(w.TimeLeft()/8, min(time.Second, w.TimeLeft()))})
	return err == nil && answer.Solution != nil, err
}

// persist repairs and jumps by turns, each time for longer, until there is a point or the time is up.
func (w *worker) persist(ctx context.Context, point []float64, limit time.Duration) (err error) {
	until := time.Now().Add(limit)
	goOn := func() bool { return err == nil && !w.hasPoint() && !w.over(ctx) && time.Now().Before(until) }
	for effort := 2; goOn(); effort *= 2 {
		turn := time.Duration(math.MaxInt64)
		if len(w.continuous) == 0 { // jumping is then as likely to succeed, so the two get equal turns
			turn = time.Duration(effort) * w.Share(jumpShare)
		}
		if point, err = w.repair(ctx, point, until, turn); goOn() {
			point, err = w.jumpFrom(ctx, point, min(effort, 1+int(time.Until(until)/w.Share(jumpShare))))
		}
	}
	return err
}

// Rescue returns the engine.Rescue of a model: it rounds the last step's point and repairs that, or else starts as auto does.
func Rescue(p *usermodel.Problem) engine.Rescue {
	return func(ctx context.Context, r *engine.Run, values []float64) (err error) {
		w := (&team{Run: r, graph: newGraph(p)}).newWorker(engine.NewRandom(r.Seed, 1))
		point, last := w.origin(nil), w.origin(nil)
		for n, value := range values {
			last[p.Columns()[n]] = value
		}
		goOn := func() bool { return err == nil && !w.hasPoint() && !r.Over(ctx) }
		if values != nil {
			last, _, err = w.round(ctx, last, 2*fractional, "the last point rounded")
		}
		if goOn() {
			point, err = w.jumpFrom(ctx, point, 1)
		}
		if goOn() {
			_, _, err = w.round(ctx, w.origin(slices.Repeat([]float64{1}, r.Variables)), 0.5, "every column raised")
		}
		if values != nil {
			point = last
		}
		if goOn() {
			err = w.persist(ctx, point, r.TimeLeft())
		}
		return err
	}
}
