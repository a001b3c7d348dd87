package highslib

import (
	"cmp"
	"encoding/gob"
	"fmt"
	"io"
	"math"
	"os"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
)

// In a process that is to be a worker, these have the library's path and the version that it must have.
const workerVariable, versionVariable = "RELAXFIX_HIGHS_WORKER", "RELAXFIX_HIGHS_WORKER_VERSION"

// A worker is this same program, started again, so that a program that only imports the driver has one too.
func init() {
	if path := os.Getenv(workerVariable); path != "" {
		serve(path, os.NewFile(3, "requests"), os.NewFile(4, "replies"))
		os.Exit(0)
	}
}

// A server is the inside of a worker.
type server struct {
	*Instance            // of the present model
	basis     [2][]int32 // of the model's first solve: of the columns, and of the rows
	offered   atomic.Pointer[[]float64]
	requests  chan Request
	replies   *gob.Encoder
	meter
	lastNews time.Time
}

func serve(path string, in io.Reader, out io.Writer) {
	runtime.LockOSThread()
	s := &server{replies: gob.NewEncoder(out), requests: make(chan Request)}
	lib, err := Load(path)
	if wanted := os.Getenv(versionVariable); err == nil && lib.Version() != wanted {
		err = fmt.Errorf("%s is version %s, and the program %s", path, lib.Version(), wanted)
	}
	if s.conclude(Reply{}, err); err != nil {
		return
	}
	s.Instance = lib.Open()
	go s.receive(in)
	for request := range s.requests {
		s.conclude(s.answer(&request))
	}
}

func (s *server) receive(in io.Reader) {
	for decoder := gob.NewDecoder(in); ; {
		var request Request
		if decoder.Decode(&request) != nil {
			os.Exit(0) // the run is over, or gone
		}
		if request.Action == offer {
			s.offered.Store(&request.Point)
		} else {
			s.requests <- request
		}
	}
}

func (s *server) conclude(reply Reply, err error) {
	if err != nil {
		reply.Failure = err.Error()
	}
	reply.IsLast, reply.Work = true, s.take()
	_ = s.replies.Encode(reply) // if nobody listens, the requests end too
}

// tell sends news. Where work is counted, the solve then stands still until it is told to go on.
func (s *server) tell(news Reply) {
	news.Work, s.lastNews = s.take(), time.Now()
	_ = s.replies.Encode(news) // as above
	if s.counts {
		<-s.requests
	}
}

func (s *server) answer(request *Request) (reply Reply, err error) {
	if request.Model != nil {
		s.Close()
		s.Instance, s.basis, s.meter = s.lib.Open(), [2][]int32{}, newMeter(request.Model, request.Counts)
		s.offered.Store(nil)
		for _, hint := range append(request.Hints, Option{"output_flag", "false"}) {
			_ = s.Set(hint) // an older version does without
		}
	}
	if err = s.Set(request.Options...); err == nil && request.Model != nil {
		err = s.Pass(request.Model)
		s.listen()
	}
	if err == nil && len(request.Dropped)+len(request.Rows) > 0 {
		err, s.basis = s.ChangeRows(request.Dropped, request.Rows), [2][]int32{}
	}
	if err != nil {
		return reply, err
	}
	if len(request.Columns) > 0 {
		s.lib.changeColsBoundsBySet(s.highs, int32(len(request.Columns)), request.Columns, request.Lower, request.Upper)
	}
	if request.Rewind && s.basis[0] != nil {
		s.lib.setBasis(s.highs, s.basis[0], s.basis[1])
	}
	switch request.Action {
	case Presolve:
		reply.Model = s.presolved(request.WantsRows)
		s.countPresolve()
	case Postsolve: // its statuses say nothing of a MIP's point, which the caller checks
		reply.Point = make([]float64, len(s.model.Cost))
		s.lib.postsolve(s.highs, request.Point, nil, nil)
		s.lib.getSolution(s.highs, reply.Point, nil, nil, nil)
	default:
		reply = s.solve(request)
	}
	return reply, nil
}

func (s *server) listen() {
	const newsEvery = 40 * time.Millisecond
	none := math.Inf(-1)
	l := Listener{
		Found: func(point []float64) { s.tell(Reply{Point: point, Bound: none}) },
		Poll: func(p Progress) bool {
			if s.countPoll(p); s.isDue() || !s.counts && time.Since(s.lastNews) > newsEvery {
				s.tell(Reply{Bound: p.Bound, Nodes: p.Nodes})
			}
			return false
		},
		Offered: func() []float64 { return *cmp.Or(s.offered.Swap(nil), new([]float64)) },
	}
	if s.counts {
		l.Iterate = func(isInterior bool) bool {
			if s.countIteration(isInterior); s.isDue() {
				s.tell(Reply{Bound: none})
			}
			return false
		}
	}
	s.Listen(l)
}

func (s *server) solve(request *Request) Reply {
	s.countSolve(request.Model != nil)
	result, err := s.Solve(request.Point, request.WantsDuals)
	if err != nil { // of this model's numbers, and no reason to give up the library
		return Reply{Stop: solver.Unknown, Bound: math.Inf(-1)}
	}
	if s.basis[0] == nil && result.Stop == solver.Optimal && !s.model.hasIntegers() {
		s.basis = [2][]int32{make([]int32, len(s.model.Cost)), make([]int32, s.rows)}
		s.lib.getBasis(s.highs, s.basis[0], s.basis[1])
	}
	return Reply{
		Stop: result.Stop, Point: result.Point, Duals: result.Duals,
		Bound: *cmp.Or(result.Bound, new(math.Inf(-1))), Nodes: *cmp.Or(result.Nodes, new(int64)),
	}
}
