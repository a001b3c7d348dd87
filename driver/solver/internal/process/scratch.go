package process

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/relaxfix/relaxfix/internal/base/pid"
)

const scratchPrefix = "relaxfix-"

var swept sync.Map // the folders that have been cleared

// newScratch makes a private folder. The first in a place also clears what killed processes left there.
func newScratch(place string) (string, error) {
	if _, done := swept.LoadOrStore(place, true); !done {
		entries, _ := os.ReadDir(cmp.Or(place, os.TempDir())) // what cannot be listed or removed stays
		for _, entry := range entries {
			rest, ours := strings.CutPrefix(entry.Name(), scratchPrefix)
			if owner, _, named := strings.Cut(rest, "-"); ours && named && entry.IsDir() && pid.Gone(owner) {
				_ = os.RemoveAll(filepath.Join(cmp.Or(place, os.TempDir()), entry.Name()))
			}
		}
	}
	return os.MkdirTemp(place, scratchPrefix+pid.Self()+"-")
}
