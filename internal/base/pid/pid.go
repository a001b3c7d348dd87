// Package pid names this process so that another can tell whether it is still there.
package pid

import (
	"errors"
	"fmt"
	"hash/fnv"
	"os"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"syscall"
)

var host = sync.OnceValue(func() string {
	name, _ := os.Hostname() // unknown is empty
	sum := fnv.New32a()
	_, _ = sum.Write([]byte(name))
	return fmt.Sprintf("%08x", sum.Sum32())
})

// Self returns a short name of this process, fit for a file name.
func Self() string { return host() + "." + strconv.Itoa(os.Getpid()) }

// IsHere reports whether a name is that of a process on this machine.
func IsHere(name string) bool { return strings.HasPrefix(name, host()+".") }

// Gone reports whether a name is that of a process on this machine that has ended. Of a process
// on another machine nothing is known.
func Gone(name string) bool {
	machine, text, _ := strings.Cut(name, ".")
	id, err := strconv.Atoi(text)
	if err != nil || id <= 0 || machine != host() {
		return false
	}
	process, err := os.FindProcess(id)
	if err != nil {
		return true
	}
	defer func() { _ = process.Release() }()
	if status, err := os.ReadFile("/proc/" + text + "/stat"); err == nil && strings.Contains(string(status), ") Z ") {
		return true // ended, but its parent has not asked yet
	}
	return runtime.GOOS != "windows" && errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}
