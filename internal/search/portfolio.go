// Package search is the default strategy: a portfolio of methods under one scheduler. A problem offers its methods as
// a list. Neither this package nor those below it know any kind of problem but a MIP.
package search

import (
	"cmp"
	"context"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/engine/clock"
	"github.com/relaxfix/relaxfix/internal/search/lns"
	"github.com/relaxfix/relaxfix/internal/search/scheduler"
)

// A Method is a heuristic, or a way to a bound. It is written as plain code that goes on until it is done, and is
// paused whenever it asks a timer or Over and its slice has ended.
type Method struct {
	Name string // in a result's methods, and for --without; empty if its parts name themselves
	// Share returns the least weight that the method should have now: 0 while it lacks what it needs, or has no work.
	// scheduler.Retire ends the method, which frees its memory.
	Share func(*Worker) float64
	Run   func(context.Context, *Worker) error

	Reward    float64 // the further weight of the method that has lately gained most per second
	IsExact   bool    // presolve, the LP and the like: others wait for it while its share is high
	PerThread bool    // it runs once for each thread
	Rescues   bool    // it also serves relax-and-fix that has no solution
	Stays     bool    // it goes on with the user's model after the search has moved to the presolved one

	CompletesAll bool // it has the LP complete its points even if that takes as long as the relaxation
}

// A Portfolio is what a problem offers.
type Portfolio struct {
	Space   lns.Space
	Methods []Method
	Twin    *Twin                           // optional
	prepare func(*engine.Run, *Board) error // optional
}

// A Twin is the problem seen as one of another kind, with the methods of that kind. They work beside the others.
type Twin struct {
	View    *engine.View
	Methods []Method
}

// A team is one search under way.
type team struct {
	*scheduler.Scheduler
	run      *engine.Run
	streams  int       // of random numbers, so far
	hint     []float64 // in a rescue: the variables at the last point of relax-and-fix, if it had one
	isRescue bool
	original *Board   // of the user's problem
	boards   []*Board // that one, and each view since
}

// Search is the engine.Phase.
func (p *Portfolio) Search(ctx context.Context, r *engine.Run) error {
	return p.search(ctx, &team{run: r}, r.Threads)
}

// Rescue is the relaxfix.Rescue: the quick methods work until there is a solution.
func (p *Portfolio) Rescue(ctx context.Context, r *engine.Run, values []float64) error {
	return p.search(ctx, &team{run: r, hint: values, isRescue: true}, 1)
}

func (p *Portfolio) search(ctx context.Context, t *team, threads int) error {
	r := t.run
	if r.Resume != nil { // a resumed run does not repeat its draws
		t.streams = (len(r.Resume.History) + len(r.Resume.Steps)) * len(p.Methods)
	}
	watcher := r.ForMethod(r.Guest(nil)) // a parked clock lets it read for the scheduler
	t.Scheduler = scheduler.New(r.Clock, func(core *clock.Clock) bool {
		return r.IsOverAt(core) || t.isRescue && watcher.HasIncumbent()
	})
	board := &Board{Space: p.Space}
	t.original = board
	t.Open = (&Worker{Run: watcher, Board: board}).logGap
	if p.prepare != nil {
		if err := p.prepare(r, board); err != nil {
			return err
		}
	}
	if t.add(board, p.Methods); p.Twin != nil && !t.isRescue {
		t.add(&Board{view: p.Twin.View}, p.Twin.Methods)
	}
	err := t.Run(ctx, threads)
	for _, b := range t.boards {
		b.close()
	}
	r.HasVerdict() // so that the run's own clock sees any end
	return err
}

// add makes tasks of the methods for one view of the problem.
func (t *team) add(b *Board, methods []Method) {
	b.workers, t.boards = map[string]*Worker{}, append(t.boards, b)
	for _, m := range methods {
		copies := 1
		if t.run.IsLeftOut(m.Name) || t.isRescue && !m.Rescues {
			copies = 0
		} else if m.PerThread && !t.isRescue {
			copies = t.run.Threads
		}
		for range copies {
			t.streams++
			w := &Worker{Board: b, Random: engine.NewRandom(t.run.Seed, t.streams), team: t, method: m}
			w.task = scheduler.Task{
				Run: func(ctx context.Context) error {
					return w.As(m.Name, func() error { return m.Run(ctx, w) })
				},
				Floor:     w.floor,
				Gained:    func() float64 { return w.Gained() },
				IsAwaited: func() bool { return m.IsExact && w.lastShare >= Tuning.Awaited/4 },
				Reward:    m.Reward,
			}
			w.Run = t.run.ForMethod(t.Add(&w.task)).On(b.view)
			b.workers[m.Name] = cmp.Or(b.workers[m.Name], w)
		}
	}
}
