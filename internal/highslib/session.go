package highslib

import (
	"errors"
	"math"
	"time"

	"github.com/relaxfix/relaxfix/internal/base/child"
	"github.com/relaxfix/relaxfix/internal/engine/clock"
)

// ErrCrash is for a request whose worker has ended.
var ErrCrash = errors.New("the process of the HiGHS library ended unasked")

// Beyond manyEntries, a solve takes far longer than starting a worker.
const manyEntries = 200_000

// A Session is the use of one worker. The worker computes only while the method that waits for it has a core.
type Session struct {
	pool     *Pool
	worker   *worker // nil once it is lost or closed
	clock    *clock.Clock
	isBusy   bool // with a request
	isHalted bool // after news, where work is counted
	isLarge  bool // its model, whose memory the worker would keep
}

// IsOpen reports whether there is a worker.
func (s *Session) IsOpen() bool { return s != nil && s.worker != nil }

// Close gives the worker back, or ends it in the middle of a request: HiGHS cannot be stopped at every moment.
func (s *Session) Close() {
	if !s.IsOpen() {
		return
	}
	if s.isBusy || s.isLarge {
		s.clock.Release(s.worker)
		s.worker.kill()
	} else {
		s.pool.takeBack(s.worker)
	}
	s.worker = nil
}

// Send makes a request, whose data must not change until it is answered.
func (s *Session) Send(c *clock.Clock, request Request) {
	if s.IsOpen() {
		s.clock, s.isBusy, s.isHalted, request.Counts = c, true, false, c.Counts()
		s.isLarge = s.isLarge || request.Model != nil && len(request.Model.Index) > manyEntries
		s.post(request)
	}
}

func (s *Session) post(request Request) {
	s.clock.SetHelper(s.worker)
	child.Resume(s.worker.process)
	s.worker.requests <- request
}

// next returns the next reply, or empty news once the timer or the slice is over.
func (s *Session) next(timer *clock.Timer) (Reply, error) {
	if !s.IsOpen() {
		return Reply{}, ErrCrash
	}
	limit := min(timer.Left(), timer.SliceLeft())
	if timer.Counts() {
		limit = clock.Forever
	}
	if s.isHalted {
		s.post(Request{Action: goOn})
	}
	timer.SetHelper(s.worker)
	child.Resume(s.worker.process)
	select {
	case reply, isAlive := <-s.worker.replies:
		if !isAlive {
			s.Close()
			s.pool.note(ErrCrash)
			return reply, ErrCrash
		}
		timer.Spend(reply.Work)
		if s.isBusy, s.isHalted = !reply.IsLast, !reply.IsLast && timer.Counts(); reply.IsLast {
			timer.Release(s.worker)
			s.pool.note(nil)
		}
		if reply.Failure != "" {
			return reply, errors.New(reply.Failure)
		}
		return reply, nil
	case <-timer.Context.Done():
	case <-time.After(limit):
	}
	s.isHalted = false
	return Reply{Bound: math.Inf(-1)}, nil
}

// Await returns the last reply to the request. If the timer is up first, it closes the session and returns nil.
func (s *Session) Await(timer *clock.Timer) (*Reply, error) {
	for !timer.IsUp() {
		if reply, err := s.next(timer); err != nil {
			s.Close()
			return nil, err
		} else if reply.IsLast {
			return &reply, nil
		}
	}
	s.Close()
	return nil, nil
}
