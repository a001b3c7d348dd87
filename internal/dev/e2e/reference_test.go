//go:build unix

package e2e_test

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/internal/analysis/compare"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/run/job"
)

// listedDigits is how far a listed optimum, which has four decimals, may be from the true one.
const listedDigits = 5.1e-5

func TestKnownOptima(t *testing.T) {
	needSolvers(t, "highs", "cbc")
	cases := append(testkit.CSV(t, testkit.Data(t, "cases/answers.csv")),
		[]string{"trigeiro/G/G53.DAT", "", "1", "specific", "74634"}, []string{"trigeiro/G/G57.DAT", "", "1", "specific", "136509"})
	slow := regexp.MustCompile(`/G/|X..417|F50`)
	for n, c := range cases {
		methods := []string{"--strategy exact --solver highs", "--strategy exact --solver cbc", "--strategy auto"}
		if strings.HasPrefix(c[0], "orders/") {
			methods = append(methods, "--strategy exact --formulation aggregate")
		} else if !testkit.Thorough() {
			methods = methods[n%len(methods):][:1]
		}
		t.Run(strings.Join(c[:4], "_"), func(t *testing.T) {
			if slow.MatchString(c[0]) && !testkit.Thorough() {
				t.Skip("skipped: it is slow, and RELAXFIX_THOROUGH is not set")
			}
			t.Parallel()
			arguments := words("solve --json --gap 0 --time-limit 10m", testkit.Data(t, "data/"+c[0]), "--capacity-factor", c[2], "--orders", c[3])
			if c[1] != "" {
				arguments = append(arguments, "--window", c[1])
			}
			for _, method := range methods {
				if c[4] == "infeasible" {
					relaxfix(t, 3, slices.Concat(arguments, words(method))...)
					continue
				}
				result := decode[job.Result](relaxfix(t, 0, slices.Concat(arguments, words(method))...))
				if want := testkit.Must(strconv.ParseFloat(c[4], 64)); result.Status != driver.Optimal || math.Abs(*result.Objective-want) > listedDigits {
					t.Errorf("%s: %s at %v, want %v", method, result.Status, *result.Objective, want)
				}
			}
		})
	}
}

func TestKnownOptimaOfPlants(t *testing.T) {
	needSolvers(t, "highs", "cbc")
	methods := []string{"--strategy exact --solver highs", "--strategy exact --solver cbc", "--strategy auto"}
	for n, c := range testkit.CSV(t, testkit.Data(t, "cases/plants.csv")) {
		t.Run(c[0], func(t *testing.T) {
			t.Parallel()
			for k, method := range methods {
				if !testkit.Thorough() && (k != n%len(methods) || strings.Count(c[0], "-") > 0) {
					continue
				}
				result := decode[job.Result](relaxfix(t, 0, words("solve --json --gap 0 --time-limit 10m "+method, testkit.Data(t, "data/"+c[0]))...))
				if want := testkit.Must(strconv.ParseFloat(c[1], 64)); result.Status != driver.Optimal || math.Abs(*result.Objective-want) > listedDigits {
					t.Errorf("%s: %s at %v, want %v", method, result.Status, *result.Objective, want)
				}
			}
		})
	}
}

func TestThePapersHeuristicsPlanATightInstance(t *testing.T) {
	needSolvers(t, "highs", "cbc")
	for _, name := range []string{"highs", "cbc"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path, problem := testkit.Data(t, "data/trigeiro/X/X31118C.DAT"), words("--window 2 --capacity-factor 0.9")
			methods := []string{"rf4 --gap 1e-2"}
			if testkit.Thorough() {
				methods = words("rf1 rf2 rf3 rf4 rf5")
			}
			for _, method := range methods {
				out := t.TempDir()
				relaxfix(t, 0, slices.Concat(words("solve --dump lp --strategy "+method+" --solver "+name, path, "--out", out), problem)...)
				relaxfix(t, 0, slices.Concat(words("verify", path, out), problem)...)
			}
		})
	}
}

func TestAStoredRunReplaysOnEveryBackend(t *testing.T) {
	path := testkit.Data(t, "data/trigeiro/X/X11118A.DAT")
	workspace(t, "highs", "cbc", "glpk", "libhighs")
	flags := "--window 2 --capacity-factor 0.9 --strategy rf5 --out run --dump mps --compress zstd --json"
	if !testkit.Thorough() {
		flags += " --gap 2e-2" // the replays take over each step's gap
	}
	run := decode[job.Result](relaxfix(t, 0, words("solve "+flags, path)...))
	c := decode[compare.Comparison](relaxfix(t, 0, words("compare run --solver highs --solver cbc --solver glpk --solver libhighs --time-limit 1 --json")...))
	for n, step := range run.Steps {
		if c.Steps[n].SHA256 != step.SHA256 || c.Steps[n].File != step.File || c.Steps[n].Note != "" {
			t.Errorf("step %d was replayed as %+v", step.Number, c.Steps[n])
		}
	}
	for _, summary := range c.Summary {
		if summary.Solved == 0 || summary.Solved+summary.Timeouts != len(run.Steps) {
			t.Errorf("%+v", summary)
		}
	}
}

func TestAModelFromElsewhere(t *testing.T) {
	needSolvers(t, "highs", "cbc")
	c := decode[compare.Comparison](relaxfix(t, 0, words("compare --solver highs --solver cbc --time-limit 2m --json", testkit.Data(t, "data/miplib/pp08aCUTS.mps"))...))
	for _, answer := range c.Steps[0].Results {
		if answer.Status != driver.Optimal || !testkit.Near(*answer.Objective, 7350) {
			t.Errorf("%s: %s at %v", answer.Solver, answer.Status, *answer.Objective)
		}
	}
}

func TestThePapersStudyHasThePapersCases(t *testing.T) {
	data := testkit.Data(t, "data/trigeiro")
	workspace(t)
	relaxfix(t, 0, words("batch run --shard 1/9999 --out paper", root+"/studies/paper.toml", "--data", data)...)
	rows := relaxfix(t, 0, words("batch report paper --csv")...)
	cases := testkit.CSV(t, testkit.Data(t, "cases/paper.csv"))
	for _, c := range cases {
		if name := c[0][strings.LastIndex(c[0], "/")+1:]; strings.Count(rows, "\n"+name+",") != 2*13+5 {
			t.Errorf("%s is not in the study at both capacities", name)
		}
	}
	if got := strings.Count(rows, "\n") - 1; got != (2*13+5)*len(cases)/2 {
		t.Errorf("%d runs", got)
	}
}
