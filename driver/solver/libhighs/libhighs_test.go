package libhighs_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/driver/solver/libhighs"
)

// The conformance cases hold its solves, with those of all back ends.
func TestAWrongSetUpIsRefusedAndNamed(t *testing.T) {
	for want, config := range map[string]solver.Config{
		"absent.so":       {Path: filepath.Join(t.TempDir(), "absent.so")},
		"objective_bound": {Options: map[string]string{"objective_bound": "1"}},
	} {
		if _, err := libhighs.New(config); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error about %s", err, want)
		}
	}
}
