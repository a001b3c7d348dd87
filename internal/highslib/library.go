// Package highslib loads the HiGHS library at run time, without cgo: into this process for the back end libhighs, or
// into a worker of its own, which can be paused, and whose crash costs nothing but its work.
package highslib

import (
	"fmt"
	"path/filepath"
	"runtime"
	"sync"
	"unsafe"

	"github.com/ebitengine/purego"

	"github.com/relaxfix/relaxfix/driver/solver"
)

// Constants of the HiGHS C API.
const (
	statusError      = -1
	byColumn         = 1
	minimize         = 1
	feasibleSolution = 2
)

// stops has the model statuses that are no failure.
var stops = map[int32]solver.Stop{
	7: solver.Optimal, 8: solver.Infeasible, 9: solver.Unbounded, 10: solver.Unbounded,
	11: solver.Infeasible, // beyond objective_bound
	12: solver.Unknown, 13: solver.TimeLimit, 14: solver.Unknown, 15: solver.Unknown,
	16: solver.NodeLimit, 17: solver.Interrupted, 18: solver.Unknown, 19: solver.Unknown,
}

// A Library is one loaded copy of HiGHS. Its functions are named as in the C API, less "Highs_".
type Library struct {
	Path string

	Version func() string

	setStringOptionValue   func(highs uintptr, name, value string) int32
	setSolution            func(highs uintptr, columns, rows, columnDuals, rowDuals []float64) int32
	setCallback            func(highs, callback, data uintptr) int32
	startCallback          func(highs uintptr, kind int32) int32
	getCallbackDataOutItem func(output unsafe.Pointer, name string) *float64
	run                    func(highs uintptr) int32
	getModelStatus         func(highs uintptr) int32
	getSizeofHighsInt      func(highs uintptr) int32
	create                 func() uintptr
	destroy                func(highs uintptr)
	clear                  func(highs uintptr) int32
	passLp                 func(highs uintptr, columns, rows, entries, format, sense int32, offset float64,
		cost, columnLower, columnUpper, rowLower, rowUpper []float64, start, index []int32, value []float64) int32
	changeColsIntegralityByRange func(highs uintptr, first, last int32, integrality []int32) int32
	changeColsBoundsBySet        func(highs uintptr, count int32, columns []int32, lower, upper []float64) int32
	addRows                      func(highs uintptr, count int32, lower, upper []float64,
		entries int32, start, index []int32, value []float64) int32
	deleteRowsBySet    func(highs uintptr, count int32, rows []int32) int32
	getBasis, setBasis func(highs uintptr, columns, rows []int32) int32
	getSolution        func(highs uintptr, columns, columnDuals, rows, rowDuals []float64) int32
	getIntInfoValue    func(highs uintptr, name string, value *int32) int32
	getInt64InfoValue  func(highs uintptr, name string, value *int64) int32
	getDoubleInfoValue func(highs uintptr, name string, value *float64) int32

	// These are nil in a version that lacks them.
	presolve, getPresolvedNumCol, getPresolvedNumRow, getPresolvedNumNz func(highs uintptr) int32
	getPresolvedLp                                                      func(highs uintptr, format int32, columns, rows, entries, sense *int32, offset *float64,
		cost, columnLower, columnUpper, rowLower, rowUpper []float64, start, index []int32, value []float64, integrality []int32) int32
	passColName, passRowName                 func(highs uintptr, index int32, name string) int32
	getPresolvedColName, getPresolvedRowName func(highs uintptr, index int32, name []byte) int32
	postsolve                                func(highs uintptr, columns, columnDuals, rowDuals []float64) int32
	setCallbackSolution                      func(input unsafe.Pointer, count int32, values []float64) int32

	mu      sync.Mutex
	running int
	retired []uintptr
}

var (
	loadedMu sync.Mutex
	loaded   = map[uintptr]*Library{} // by handle, so that two paths to one file share a count of runs
)

// Load opens the library at a path, or by a name that the system knows.
func Load(path string) (*Library, error) {
	handle, err := openLibrary(path)
	if err != nil {
		return nil, err
	}
	loadedMu.Lock()
	defer loadedMu.Unlock()
	if lib := loaded[handle]; lib != nil {
		return lib, nil
	}
	lib := &Library{Path: path}
	if err := bind(handle, map[string]any{
		"version": &lib.Version, "getSizeofHighsInt": &lib.getSizeofHighsInt, "run": &lib.run,
		"create": &lib.create, "destroy": &lib.destroy, "clear": &lib.clear, "passLp": &lib.passLp,
		"setStringOptionValue": &lib.setStringOptionValue, "getCallbackDataOutItem": &lib.getCallbackDataOutItem,
		"changeColsIntegralityByRange": &lib.changeColsIntegralityByRange, "getModelStatus": &lib.getModelStatus,
		"changeColsBoundsBySet": &lib.changeColsBoundsBySet, "getBasis": &lib.getBasis, "setBasis": &lib.setBasis,
		"addRows": &lib.addRows, "deleteRowsBySet": &lib.deleteRowsBySet,
		"setSolution": &lib.setSolution, "setCallback": &lib.setCallback, "startCallback": &lib.startCallback,
		"getSolution": &lib.getSolution, "getIntInfoValue": &lib.getIntInfoValue,
		"getInt64InfoValue": &lib.getInt64InfoValue, "getDoubleInfoValue": &lib.getDoubleInfoValue,
	}); err != nil {
		return nil, fmt.Errorf("%s is not HiGHS 1.7.1 or later: %w", path, err)
	}
	_ = bind(handle, map[string]any{
		"presolve": &lib.presolve, "postsolve": &lib.postsolve, "getPresolvedLp": &lib.getPresolvedLp,
		"getPresolvedNumCol": &lib.getPresolvedNumCol, "getPresolvedNumRow": &lib.getPresolvedNumRow, "getPresolvedNumNz": &lib.getPresolvedNumNz,
		"passColName": &lib.passColName, "passRowName": &lib.passRowName, "setCallbackSolution": &lib.setCallbackSolution,
		"getPresolvedColName": &lib.getPresolvedColName, "getPresolvedRowName": &lib.getPresolvedRowName,
	})
	if size := lib.getSizeofHighsInt(0); size != 4 {
		return nil, fmt.Errorf("%s was built with %d-byte integers; only the usual 4 are supported", path, size)
	}
	loaded[handle] = lib
	return lib, nil
}

// bind sets all functions that the library has, and names one that it lacks.
func bind(handle uintptr, functions map[string]any) (missing error) {
	for name, function := range functions {
		if address, err := findSymbol(handle, "Highs_"+name); err != nil {
			missing = err
		} else {
			purego.RegisterFunc(function, address)
		}
	}
	return missing
}

// acquire returns a new instance.
func (lib *Library) acquire() uintptr {
	lib.mu.Lock()
	defer lib.mu.Unlock()
	lib.running++
	return lib.create()
}

// release frees an instance's model at once but destroys it only when none is running: from
// HiGHS 1.12, Highs_destroy also resets the scheduler, which is unsafe beside a run.
func (lib *Library) release(highs uintptr) {
	lib.clear(highs)
	lib.mu.Lock()
	defer lib.mu.Unlock()
	lib.retired = append(lib.retired, highs)
	lib.running--
	if lib.running == 0 {
		for _, retired := range lib.retired {
			lib.destroy(retired)
		}
		lib.retired = nil
	}
}

// Beside returns the library that belongs to a HiGHS program, or nothing.
func Beside(program string) string {
	root := filepath.Dir(filepath.Dir(Resolved(program)))
	for _, folder := range []string{"lib", "lib64", "lib/*-linux-gnu"} {
		if found, _ := filepath.Glob(filepath.Join(root, folder, FileNames()[0])); len(found) > 0 {
			return Resolved(found[0])
		}
	}
	return ""
}

// FileNames returns those that the library has on this system.
func FileNames() []string {
	switch runtime.GOOS {
	case "windows":
		return []string{"highs.dll", "libhighs.dll"}
	case "darwin":
		return []string{"libhighs.dylib"}
	}
	return []string{"libhighs.so.1", "libhighs.so"}
}

// Resolved follows links, since a library looks for those that it needs beside the path that it was opened by.
func Resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}
