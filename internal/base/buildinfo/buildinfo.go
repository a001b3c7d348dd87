// Package buildinfo says which relaxfix this is and on which machine it runs.
package buildinfo

import (
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
)

// version is set by the Makefile at link time.
var version string

// Version returns the release, or the commit for a build between releases.
func Version() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}

// CPU returns the processor's model where the system tells it, and its architecture elsewhere.
var CPU = sync.OnceValue(func() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // absent outside Linux
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(value)
		}
	}
	return runtime.GOARCH
})
