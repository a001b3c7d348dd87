// Package refdata finds the files that tests read. It is apart from testkit, which imports every back end.
package refdata

import (
	"cmp"
	"os"
	"path/filepath"
	"testing"
)

// startFolder is inside the module, wherever a test goes later.
var startFolder, _ = os.Getwd()

// Root returns the folder of the module.
func Root() string {
	folder := startFolder
	for ; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			break
		}
	}
	return folder
}

// Path returns a path in the reference data, or skips the test where that is absent.
func Path(t testing.TB, path string) string {
	t.Helper()
	folder := cmp.Or(os.Getenv("RELAXFIX_DATA"), "../shared")
	if !filepath.IsAbs(folder) {
		folder = filepath.Join(Root(), folder)
	}
	if _, err := os.Stat(filepath.Join(folder, "data")); err != nil {
		t.Skip("skipped: RELAXFIX_DATA does not name the folder of reference data")
	}
	return filepath.Join(folder, path)
}
