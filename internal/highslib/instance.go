package highslib

import (
	"cmp"
	"errors"
	"fmt"
	"sync"
	"unsafe"

	"github.com/ebitengine/purego"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// The kinds of callback.
const (
	logging           = 0
	interruptSimplex  = 1
	interruptInterior = 2
	improvingSolution = 4
	interruptMIP      = 6
	userSolution      = 9
)

// An Option is one of HiGHS's own.
type Option = struct{ Name, Value string }

// An Instance is one HiGHS with a model. All calls must come from one thread of the system, since HiGHS ties its
// scheduler to that.
type Instance struct {
	lib      *Library
	highs    uintptr
	model    *Arrays
	rows     int // the model's, and those that were added
	listener Listener
}

// A Listener follows a solve. Each function may be nil.
type Listener struct {
	Log   func(text string)
	Found func(point []float64) // the point is valid during the call only
	// Poll is called between a MIP's nodes and rounds of cuts, and Iterate at each iteration of an LP.
	// Both return whether to stop.
	Poll    func(Progress) bool
	Iterate func(isInterior bool) bool
	Offered func() []float64 // returns a solution for a MIP to take, or nil
}

// Progress is how far a MIP's search has come.
type Progress struct {
	Bound             float64
	Nodes, Iterations int64
}

// instances finds an Instance from its handle, which is all that a callback is told.
var instances sync.Map

// callback is made once, since a process can make only 2,000.
var callback = sync.OnceValue(func() uintptr {
	return purego.NewCallback(func(kind uintptr, message *byte, output, input unsafe.Pointer, highs uintptr) uintptr {
		if in, isOpen := instances.Load(highs); isOpen {
			in.(*Instance).notify(int32(kind), message, output, input)
		}
		return 0
	})
})

// Open returns an instance, which must be closed.
func (lib *Library) Open() *Instance {
	in := &Instance{lib: lib, highs: lib.acquire()}
	instances.Store(in.highs, in)
	lib.setCallback(in.highs, callback(), in.highs)
	return in
}

// Close frees the instance.
func (in *Instance) Close() {
	instances.Delete(in.highs)
	in.lib.release(in.highs)
}

// Set refuses an option that this version lacks.
func (in *Instance) Set(options ...Option) error {
	for _, o := range options {
		if in.lib.setStringOptionValue(in.highs, o.Name, o.Value) == statusError {
			return fmt.Errorf("HiGHS %s does not accept the option %s=%s", in.lib.Version(), o.Name, o.Value)
		}
	}
	return nil
}

// Pass gives the instance its model.
func (in *Instance) Pass(a *Arrays) error {
	in.model, in.rows = a, len(a.RowLower)
	lib, columns := in.lib, int32(len(a.Cost))
	if lib.passLp(in.highs, columns, int32(len(a.RowLower)), int32(len(a.Index)), byColumn, minimize, a.Offset,
		a.Cost, a.Lower, a.Upper, a.RowLower, a.RowUpper, a.Start, a.Index, a.Value) == statusError {
		return errors.New("HiGHS does not accept the model")
	}
	if a.hasIntegers() && lib.changeColsIntegralityByRange(in.highs, 0, columns-1, a.Integrality) == statusError {
		return errors.New("HiGHS does not accept the integer columns")
	}
	return nil
}

// ChangeRows drops some rows and appends others. An LP keeps its basis, if those that it loses were slack.
func (in *Instance) ChangeRows(dropped []int32, added []mip.Row) error {
	var lower, upper, value []float64
	var start, index []int32
	for _, row := range added {
		lower, upper, start = append(lower, row.Lower), append(upper, row.Upper), append(start, int32(len(index)))
		for _, term := range row.Terms {
			index, value = append(index, int32(term.Column)), append(value, term.Coefficient)
		}
	}
	in.rows += len(added) - len(dropped)
	lib, count, entries := in.lib, int32(len(added)), int32(len(index))
	if lib.deleteRowsBySet(in.highs, int32(len(dropped)), dropped) == statusError ||
		lib.addRows(in.highs, count, lower, upper, entries, start, index, value) == statusError {
		return errors.New("HiGHS does not accept the cuts")
	}
	return nil
}

// Listen starts the callbacks that a listener has functions for.
func (in *Instance) Listen(l Listener) {
	in.listener = l
	for kind, isWanted := range map[int32]bool{
		logging: l.Log != nil, improvingSolution: l.Found != nil, interruptMIP: l.Poll != nil,
		interruptSimplex: l.Iterate != nil, interruptInterior: l.Iterate != nil,
		userSolution: l.Offered != nil && in.lib.setCallbackSolution != nil,
	} {
		if isWanted {
			in.lib.startCallback(in.highs, kind)
		}
	}
}

// notify fetches fields by name, because their offsets move between versions.
func (in *Instance) notify(kind int32, message *byte, output, input unsafe.Pointer) {
	const hasSolutionOffset = 24
	l, stops := &in.listener, false
	field := func(name string) *float64 { return in.lib.getCallbackDataOutItem(output, name) }
	count := func(name string) int64 { return *(*int64)(unsafe.Pointer(cmp.Or(field(name), new(0.0)))) }
	switch kind {
	case logging:
		var text []byte
		for at := message; at != nil && *at != 0; at = (*byte)(unsafe.Add(unsafe.Pointer(at), 1)) {
			text = append(text, *at)
		}
		l.Log(string(text))
		return
	case improvingSolution:
		if values := field("mip_solution"); values != nil {
			l.Found(unsafe.Slice(values, len(in.model.Cost)))
		}
		return
	case userSolution:
		if point := l.Offered(); point != nil {
			in.lib.setCallbackSolution(input, int32(len(point)), point)
			*(*int32)(unsafe.Add(input, hasSolutionOffset)) = 1 // the function leaves this out
		}
		return
	case interruptMIP:
		stops = l.Poll(Progress{*field("mip_dual_bound"), count("mip_node_count"), count("mip_total_lp_iterations")})
	default:
		stops = l.Iterate(kind == interruptInterior)
	}
	if *(*int32)(input) = 0; stops { // the flag outlives the callback, so it is written either way
		*(*int32)(input) = 1
	}
}

// Solve goes on from a start, which may be nil. An LP goes on from its last basis.
func (in *Instance) Solve(start []float64, wantsDuals bool) (*solver.Result, error) {
	lib, a := in.lib, in.model
	if start != nil { // last, because any change to the model discards it
		lib.setSolution(in.highs, start, nil, nil, nil)
	}
	lib.run(in.highs) // the model status tells more than the return code
	status := lib.getModelStatus(in.highs)
	stop, isKnown := stops[status]
	result := &solver.Result{Stop: stop, Message: fmt.Sprintf("model status %d", status)}
	if !isKnown {
		return result, fmt.Errorf("HiGHS failed with %s", result.Message)
	}
	var solution int32 // Highs_getSolution succeeds even when there is none
	lib.getIntInfoValue(in.highs, "primal_solution_status", &solution)
	if solution == feasibleSolution && stop != solver.Unbounded {
		result.Point = make([]float64, len(a.Cost))
		lib.getSolution(in.highs, result.Point, nil, nil, nil)
	}
	if a.hasIntegers() {
		if bound := new(float64); lib.getDoubleInfoValue(in.highs, "mip_dual_bound", bound) == 0 {
			result.Bound = bound
		}
		if nodes := new(int64); lib.getInt64InfoValue(in.highs, "mip_node_count", nodes) == 0 {
			result.Nodes = nodes
		}
	} else if stop == solver.Optimal && result.Point != nil {
		result.Bound = new(a.Offset)
		for j, value := range result.Point {
			*result.Bound += a.Cost[j] * value
		}
		if wantsDuals {
			result.Duals = make([]float64, in.rows, in.rows+1) // never empty in memory
			lib.getSolution(in.highs, nil, nil, nil, result.Duals[:cap(result.Duals)])
		}
	}
	return result, nil
}
