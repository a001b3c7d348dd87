//go:build unix

package cli

import (
	"os"
	"syscall"

	"github.com/relaxfix/relaxfix/internal/run/backends"
)

const slurmWarning = syscall.SIGUSR1

// restart runs the same command again against the libraries that the installed
// libhighs needs. It returns only if that fails.
func (a *app) restart() {
	if self, err := os.Executable(); err == nil {
		loader := backends.Loader()
		_ = syscall.Exec(loader, append([]string{loader, self}, a.arguments[1:]...), append(os.Environ(), backends.LoadedVariable+"="+self))
	}
}
