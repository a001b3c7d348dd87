package highslib

import (
	"encoding/gob"
	"errors"
	"os"
	"os/exec"
	"runtime"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/base/child"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// An Action is what a request asks for.
type Action int

// The actions.
const (
	Solve     Action = iota // from the Point, if there is one. An LP goes on from its last basis
	Presolve                // replies with a Model, or none
	Postsolve               // of the Point
	offer                   // hands the Point to a MIP that is being solved; it has no reply
	goOn                    // after news, where work is counted
)

// A Request first sets the options, then the model if it has one, and then changes some rows and the bounds of some
// columns. A model starts HiGHS afresh.
type Request struct {
	Action       Action
	Hints        []Option // options that a version may lack
	Options      []Option
	Model        *Arrays
	Dropped      []int32   // rows, in order
	Rows         []mip.Row // to add
	Columns      []int32
	Lower, Upper []float64
	Point        []float64
	Rewind       bool // to the basis of the first solve since the rows changed
	WantsDuals   bool
	WantsRows    bool // of presolve: where they come from
	Counts       bool // set by the session
}

// A Reply is news of a solve, or the last word on a request.
type Reply struct {
	IsLast  bool
	Stop    solver.Stop
	Point   []float64
	Duals   []float64 // of an LP's rows, if they were wanted
	Bound   float64   // minus infinity if there is none
	Nodes   int64
	Work    time.Duration // since the last reply
	Model   *Arrays
	Failure string
}

// A worker is a process with one instance of HiGHS. Its first reply says whether the library has loaded.
type worker struct {
	process  *os.Process
	requests chan Request
	replies  chan Reply // closed if the process ends
	closed   chan struct{}
	ended    chan struct{}
}

func startWorker(library, version string) (*worker, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	requestsIn, requestsOut, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer requestsIn.Close()
	repliesIn, repliesOut, err := os.Pipe()
	if err != nil {
		return nil, errors.Join(err, requestsOut.Close())
	}
	defer repliesOut.Close()
	cmd := exec.Command(program)
	cmd.Env = append(os.Environ(), workerVariable+"="+library, versionVariable+"="+version)
	cmd.ExtraFiles, cmd.SysProcAttr = []*os.File{requestsIn, repliesOut}, child.Attributes()
	w := &worker{requests: make(chan Request, 4), replies: make(chan Reply, 64)}
	w.closed, w.ended = make(chan struct{}), make(chan struct{})
	started := make(chan error)
	go func() {
		// The kernel ties the child's life to the thread that started it, so that thread must stay.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		err := cmd.Start()
		started <- err
		if err == nil {
			_ = cmd.Wait() // the end of the replies tells
		}
		close(w.ended)
	}()
	if err := <-started; err != nil {
		return nil, errors.Join(err, requestsOut.Close(), repliesIn.Close())
	}
	w.process = cmd.Process
	go w.write(requestsOut)
	go w.read(repliesIn)
	return w, nil
}

func (w *worker) write(out *os.File) {
	defer out.Close()
	for encoder := gob.NewEncoder(out); ; {
		select {
		case request := <-w.requests:
			_ = encoder.Encode(request) // the end of the replies tells
		case <-w.closed:
			return
		}
	}
}

func (w *worker) read(in *os.File) {
	defer in.Close()
	defer close(w.replies)
	for decoder := gob.NewDecoder(in); ; {
		var reply Reply
		if decoder.Decode(&reply) != nil {
			return
		}
		select {
		case w.replies <- reply:
		case <-w.closed:
			return
		}
	}
}

// Pause implements clock.Helper.
func (w *worker) Pause() { child.Pause(w.process) }

func (w *worker) kill() {
	close(w.closed)
	_ = w.process.Kill() // it may have ended
	<-w.ended
}
