package cli

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/testkit"
)

// FuzzStored replaces one file of a stored sample, and opens its folder. No command here runs a solver that the folder names.
func FuzzStored(f *testing.F) {
	samples := []struct{ folder, file, command string }{
		{"1/run", "run.json", "report ."}, {"1/run", "result.json", "report ."}, {"1/run", "steps/0001.json", "inspect . --step 1"},
		{"plants/run", "result.json", "report ."}, {"models/run", "axes.json", "report ."}, {"models/run", "result.json", "verify model.lp ."},
		{"schedules/interrupted", "frozen.json", "inspect ."}, {"1/comparison", "comparison.json", "report ."},
		{"models/batch", "batch.json", "batch report ."}, {"models/batch", "results/14/1446e26baa61586c1cf0a900.json", "batch report . --json"},
		{"models/batch", "best.csv", "batch report . --best-known best.csv"},
	}
	formats := filepath.Join(testkit.Root(), "testdata", "formats")
	for k, s := range samples {
		content := []byte("instance,best_known,window,capacity_factor\nlines.lp,2082,,1\n")
		if s.file != "best.csv" {
			content = testkit.Must(os.ReadFile(filepath.Join(formats, s.folder, s.file)))
		}
		f.Add(uint8(k), content)
	}
	f.Fuzz(func(t *testing.T, k uint8, content []byte) {
		s := samples[int(k)%len(samples)]
		t.Chdir(t.TempDir())
		testkit.Check(os.CopyFS(".", os.DirFS(filepath.Join(formats, s.folder))))
		testkit.Check(os.WriteFile(s.file, content, 0o600))
		var complaint strings.Builder
		if code := exitCode(Main(strings.Fields("relaxfix "+s.command), io.Discard, &complaint)); code == exitFailure {
			t.Errorf("%s: bad input counts as a failure of the tool: %s", s.file, &complaint)
		}
	})
}
