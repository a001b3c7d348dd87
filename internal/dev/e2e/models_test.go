//go:build unix

package e2e_test

import (
	"math"
	"strconv"
	"testing"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/run/job"
)

func TestTheQuickModels(t *testing.T) {
	needSolvers(t, "highs", "cbc")
	for _, c := range testkit.CSV(t, testkit.Data(t, "cases/models.csv")) {
		if c[1] != "quick" {
			continue
		}
		t.Run(c[0], func(t *testing.T) {
			t.Parallel()
			path, point := testkit.Data(t, "data/"+c[0]), t.TempDir()+"/point.sol"
			for _, name := range []string{"highs", "cbc"} {
				relaxfix(t, 0, words("solve --work-limit 0.3 --gap 0.05 --solver "+name, path, "--plan", point)...)
				relaxfix(t, 0, "verify", path, point)
			}
			if want, err := strconv.ParseFloat(c[2], 64); err == nil && testkit.Thorough() {
				result := decode[job.Result](relaxfix(t, 0, words("solve --strategy exact --gap 0 --time-limit 5m --json", path)...))
				if result.Status != driver.Optimal || math.Abs(*result.Objective-want) > listedDigits {
					t.Errorf("%s at %v, want %v", result.Status, *result.Objective, want)
				}
			}
		})
	}
}

// The first release wrote the sample. Only CI compares, since another solver may break ties another way.
func TestRelaxAndFixDumpsTheBytesOfTheFirstRelease(t *testing.T) {
	workspace(t, "cbc")
	sample := root + "/testdata/formats/1/run"
	want := decode[job.Result](read(sample + "/result.json")).Steps
	got := decode[job.Result](relaxfix(t, 0, words("solve --strategy rf3 --solver cbc --dump mps --out run --json", sample+"/instance.json")...)).Steps
	for k := range want {
		if (k == 0 || testkit.InCI()) && got[k].SHA256 != want[k].SHA256 {
			t.Errorf("step %d is another model", k+1)
		}
	}
}
