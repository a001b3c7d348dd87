//go:build unix

package solver_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/run/backends"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// TestMain starts again under the loader where the installed HiGHS library needs it.
func TestMain(m *testing.M) {
	if _, err := testkit.Must(backends.Parse("libhighs")).Open(); errors.Is(err, backends.ErrNeedsLoader) {
		self := testkit.Must(os.Executable())
		testkit.Check(syscall.Exec(backends.Loader(), append([]string{backends.Loader(), self}, os.Args[1:]...), append(os.Environ(), backends.LoadedVariable+"="+self)))
	}
	os.Exit(m.Run())
}

var inf = math.Inf(1)

func column(cost, lower, upper float64, integer bool) mip.Column {
	return mip.Column{Cost: cost, Lower: lower, Upper: upper, Integer: integer}
}

func row(lower, upper float64, coefficients ...float64) mip.Row {
	r := mip.Row{Lower: lower, Upper: upper}
	for j, coefficient := range coefficients {
		if coefficient != 0 {
			r.Terms = append(r.Terms, mip.Term{Column: j, Coefficient: coefficient})
		}
	}
	return r
}

func model(columns []mip.Column, rows ...mip.Row) *mip.Model {
	m := &mip.Model{Columns: columns, Rows: rows, Comments: []string{"a comment\nEnd\nENDATA, café"}}
	for j := range columns {
		columns[j].Name = fmt.Sprint("x", j)
	}
	for r := range rows {
		rows[r].Name = fmt.Sprint("r", r)
	}
	return m
}

func small() *mip.Model {
	return model([]mip.Column{column(2, 0, inf, true), column(3, 0, inf, true)}, row(11, inf, 3, 4))
}

// marketSplit is far too hard to solve in a test. With slack a point is easy to find, and without it none is.
func marketSplit(slack bool) *mip.Model {
	const rows, items = 6, 50
	random := testkit.Random(1)
	var columns []mip.Column
	for range items {
		columns = append(columns, column(0, 0, 1, true))
	}
	var all []mip.Row
	for range rows {
		weights, total := make([]float64, len(columns)), 0.0
		for j := range items {
			weights[j] = float64(random.IntN(100))
			total += weights[j]
		}
		if slack {
			columns, weights = append(columns, column(1, 0, inf, false), column(1, 0, inf, false)), append(weights, 1, -1)
		}
		all = append(all, row(math.Floor(total/2), math.Floor(total/2), weights...))
	}
	return model(columns, all...)
}

func eachBackend(t *testing.T, test func(t *testing.T, name string, s solver.Solver)) {
	for _, name := range backends.Names {
		t.Run(name, func(t *testing.T) { test(t, name, testkit.Solver(t, name)) })
	}
}

func solve(t *testing.T, s solver.Solver, problem solver.Problem) *solver.Result {
	t.Helper()
	problem.Scratch = t.TempDir()
	result, err := solver.Solve(t.Context(), s, problem)
	if err != nil {
		t.Fatal(err)
	}
	if left := testkit.Must(os.ReadDir(problem.Scratch)); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
	return result
}

func TestKnownAnswers(t *testing.T) {
	sparse, weights := make([]mip.Column, 400), make([]float64, 400)
	for j := range sparse {
		sparse[j], weights[j] = column(float64(500-j), 0, 1, true), 1
	}
	cases := map[string]struct {
		model     *mip.Model
		stop      solver.Stop
		objective float64
	}{
		"general integers":             {small(), solver.Optimal, 8},
		"a linear model":               {model([]mip.Column{column(2, 0, inf, false), column(3, 0, inf, false)}, row(11, inf, 4, 4)), solver.Optimal, 5.5},
		"fixed binaries":               {model([]mip.Column{column(5, 1, 1, true), column(-7, 0, 0, true), column(1, 0, 1, true)}, row(2, inf, 1, 1, 1)), solver.Optimal, 6},
		"a constant, and nine digits":  {model([]mip.Column{column(1, 0, inf, false), column(100, 1, 1, false), column(1, 0, 1, true)}, row(123456789.25, inf, 1)), solver.Optimal, 123456889.25},
		"negative and free bounds":     {model([]mip.Column{column(-1, -inf, -2, true), column(1, -inf, inf, false), column(1, -5, -1, false)}, row(-4, inf, 0, 1), row(-inf, 0, 1, 0, 1)), solver.Optimal, -7},
		"an integer without a top":     {model([]mip.Column{column(-1, 2, inf, true)}, row(-inf, 7.5, 1)), solver.Optimal, -7},
		"a fractional integer bound":   {model([]mip.Column{column(-1, 0, 1.5, true)}, row(-inf, 9, 1)), solver.Optimal, -1},
		"ranged rows":                  {model([]mip.Column{column(1, 0, 9, true), column(-1, 0, 9, true)}, row(3, 9, 2), row(3, 9, 0, 2)), solver.Optimal, -2},
		"an empty row, a loose column": {model([]mip.Column{column(1, 0, 9, true), column(0, 0, 1, true)}, row(-inf, 3), row(2, inf, 1)), solver.Optimal, 2},
		"mostly zeros in a long row":   {model(sparse, row(2, inf, weights...)), solver.Optimal, 203},
		"no rows":                      {model([]mip.Column{column(-2, 0, 3.5, true)}), solver.Optimal, -6},
		"no columns":                   {model(nil), solver.Optimal, 0},
		"crossed bounds":               {model([]mip.Column{column(1, 2, 1, false)}, row(0, inf, 1)), solver.Infeasible, 0},
		"an infeasible relaxation":     {model([]mip.Column{column(1, 0, 1, true), column(1, 0, 1, true)}, row(3, inf, 1, 1)), solver.Infeasible, 0},
		"an infeasible linear model":   {model([]mip.Column{column(1, 0, 1, false), column(1, 0, 1, false)}, row(3, inf, 1, 1)), solver.Infeasible, 0},
		"no integer point":             {model([]mip.Column{column(1, 0, 5, true), column(1, 0, 5, true)}, row(3, 3, 2, 2)), solver.Infeasible, 0},
		"no integer point, by bounds":  {model([]mip.Column{column(1, 0, inf, false), column(1, 0, 1, true)}, row(2, inf, 1), row(-inf, 0, 1, -10), row(-inf, 8, 1, 9)), solver.Infeasible, 0},
		"unbounded":                    {model([]mip.Column{column(-1, 0, inf, false), column(0, 0, 1, true)}, row(1, inf, 1, 1)), solver.Unbounded, 0},
		"an unbounded linear model":    {model([]mip.Column{column(-1, 0, inf, false), column(0, 0, 1, false)}, row(1, inf, 1, 1)), solver.Unbounded, 0},
	}
	eachBackend(t, func(t *testing.T, _ string, s solver.Solver) {
		for name, c := range cases {
			for _, format := range []solver.Format{solver.LP, solver.MPS} {
				result := solve(t, s, solver.Problem{Model: c.model, Format: format})
				switch {
				case result.Stop != c.stop:
					t.Errorf("%s as %s: stopped with %s (%s)", name, format, result.Stop, result.Message)
				case c.stop != solver.Optimal && (result.Point != nil || result.Objective != nil):
					t.Errorf("%s as %s: there is a point", name, format)
				case c.stop == solver.Optimal && (*result.Objective != c.objective || result.Bound == nil || !testkit.Near(*result.Bound, c.objective)):
					t.Errorf("%s as %s: objective %v, bound %v", name, format, *result.Objective, result.Bound)
				}
			}
		}
	})
}

func TestTimeLimitKeepsStopAndPointApart(t *testing.T) {
	eachBackend(t, func(t *testing.T, _ string, s solver.Solver) {
		for _, slack := range []bool{true, false} {
			result := solve(t, s, solver.Problem{Model: marketSplit(slack), TimeLimit: 500 * time.Millisecond})
			if result.Stop != solver.TimeLimit || (result.Point != nil) != slack {
				t.Errorf("with slack %v: stopped with %s and objective %v", slack, result.Stop, result.Objective)
			}
		}
	})
}

// Very short limits end in reading or preprocessing, where HiGHS exits as if the file were bad
// and CBC can say "infeasible".
func TestShortLimitsAreNeitherFailureNorProof(t *testing.T) {
	random := testkit.Random(2)
	columns, rows := make([]mip.Column, 400), make([]mip.Row, 300)
	for j := range columns {
		columns[j] = column(float64(1+random.IntN(50)), 0, 1, true)
	}
	for r := range rows {
		weights := make([]float64, len(columns))
		for range 30 {
			weights[random.IntN(len(weights))] = float64(1 + random.IntN(9))
		}
		rows[r] = row(20, inf, weights...)
	}
	for _, setup := range []string{"highs", "cbc", "cbc,preprocess=sos", "libhighs"} {
		t.Run(setup, func(t *testing.T) {
			s := testkit.Solver(t, setup)
			for limit := time.Millisecond; limit < 40*time.Millisecond; limit += 1 + limit/3 {
				if result := solve(t, s, solver.Problem{Model: model(columns, rows...), TimeLimit: limit}); result.Stop == solver.Infeasible || result.Stop == solver.Optimal {
					t.Errorf("at %v: %s", limit, result.Stop)
				}
			}
		})
	}
}

func TestGapEndsTheSearchWithAnHonestBound(t *testing.T) {
	hard := marketSplit(true)
	hard.Columns = append(hard.Columns, mip.Column{Name: "constant", Cost: 1e4, Lower: 1, Upper: 1})
	eachBackend(t, func(t *testing.T, _ string, s solver.Solver) {
		result := solve(t, s, solver.Problem{Model: hard, Gap: 0.1, TimeLimit: time.Minute})
		if result.Stop != solver.Optimal || result.Bound == nil || *result.Bound > 1e4+1 || *result.Bound < 0.9**result.Objective {
			t.Errorf("stopped with %s, log:\n%s", result.Stop, result.Trace.LogTail())
		}
	})
}

func TestNodeLimitSeedAndStart(t *testing.T) {
	eachBackend(t, func(t *testing.T, name string, s solver.Solver) {
		problem := solver.Problem{Model: marketSplit(true), NodeLimit: 20, Seed: 0}
		if name == "glpk" {
			if _, err := solver.Solve(t.Context(), s, problem); err == nil {
				t.Error("GLPK has no node limit, and must say so")
			}
			return
		}
		first, again := solve(t, s, problem), solve(t, s, problem)
		if first.Stop != solver.NodeLimit || first.Nodes == nil || *first.Objective != *again.Objective {
			t.Fatalf("stopped with %s at %v, and then at %v", first.Stop, *first.Objective, *again.Objective)
		}
		// Around this start the rows leave no other point, so only a solver that took it can stop at once.
		planted, start := marketSplit(false), first.Point[:50]
		for r := range planted.Rows {
			planted.Rows[r].Lower = 0
			for _, term := range planted.Rows[r].Terms {
				planted.Rows[r].Lower += term.Coefficient * start[term.Column]
			}
			planted.Rows[r].Upper = planted.Rows[r].Lower
		}
		if result := solve(t, s, solver.Problem{Model: planted, Start: start, NodeLimit: 20}); result.Stop != solver.Optimal {
			t.Errorf("with a start: %s\n%s", result.Stop, result.Trace.Log)
		}
	})
}

func TestStartsNeverSpoilTheOptimum(t *testing.T) {
	eachBackend(t, func(t *testing.T, _ string, s solver.Solver) {
		for _, start := range [][]float64{{5, 5}, {0, 0}, {1, 2}} {
			if result := solve(t, s, solver.Problem{Model: small(), Start: start}); result.Stop != solver.Optimal || *result.Objective != 8 {
				t.Errorf("from %v: %s", start, result.Stop)
			}
		}
	})
}

func TestCancellingEndsTheCall(t *testing.T) {
	eachBackend(t, func(t *testing.T, name string, s solver.Solver) {
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(time.Second, cancel)
		result, err := solver.Solve(ctx, s, solver.Problem{Model: marketSplit(true)})
		if err != nil || result.Stop != solver.Interrupted || result.Point == nil && name != "glpk" {
			t.Errorf("stopped with %s, objective %v, error %v", result.Stop, result.Objective, err)
		}
		if after := solve(t, s, solver.Problem{Model: small()}); after.Stop != solver.Optimal {
			t.Errorf("the next call stopped with %s", after.Stop)
		}
	})
}

func TestCallsAtOnceWithDifferentThreads(t *testing.T) {
	eachBackend(t, func(t *testing.T, _ string, s solver.Solver) {
		var group sync.WaitGroup
		for n := range 12 {
			group.Go(func() {
				m := small()
				m.Rows[0].Lower = float64(3 * n)
				if result, err := solver.Solve(t.Context(), s, solver.Problem{Model: m, Threads: 1 + n%2}); err != nil || *result.Objective != float64(2*n) {
					t.Errorf("call %d: %+v, %v", n, result, err)
				}
			})
		}
		group.Wait()
	})
}

func TestOptionsReachTheSolver(t *testing.T) {
	for setup, accepted := range map[string]bool{
		"highs,presolve=off": true, "libhighs,presolve=off": true, "cbc,cuts=off": true, "glpk,cuts": true,
		"highs,no_such=1": false, "libhighs,no_such=1": false, "cbc,noSuch=1": false, "glpk,nosuch": false,
		"highs,presolve=maybe": false, "libhighs,presolve=maybe": false, "cbc,cuts=maybe": false, "cbc,maxSolutions=-7": false,
		"highs,solver=simplex": false, // it solves the relaxation and says "Optimal"
	} {
		t.Run(setup, func(t *testing.T) {
			result, err := solver.Solve(t.Context(), testkit.Solver(t, setup), solver.Problem{Model: small()})
			if err == nil && (*result.Objective != 8 || !accepted && setup != "highs,solver=simplex") || err != nil && accepted {
				t.Errorf("got %v\n%s", err, result.Trace.Log)
			}
		})
	}
}

func TestOptionsThatFalsifyTheStatusAreRefused(t *testing.T) {
	for _, setup := range []string{"highs,objective_bound=3", "libhighs,objective_bound=3", "cbc,cutoff=3", "cbc,increment=500", "cbc,max", "glpk,use=start", "highs,a\nb=1"} {
		if _, err := testkit.Must(backends.Parse(setup)).Open(); err == nil {
			t.Errorf("%q was accepted", setup)
		}
	}
}

func TestABigMIsAnsweredRightlyOrRefused(t *testing.T) {
	m := model([]mip.Column{column(0, 3, inf, false), column(10, 0, 1, true)}, row(-inf, 0, 1, -1e6))
	eachBackend(t, func(t *testing.T, _ string, s solver.Solver) {
		if result, err := solver.Solve(t.Context(), s, solver.Problem{Model: m}); !errors.Is(err, solver.ErrBadPoint) && (err != nil || *result.Objective != 10) {
			t.Errorf("got %+v, %v", result, err)
		}
	})
}

func TestEveryBackendTellsItsVersion(t *testing.T) {
	eachBackend(t, func(t *testing.T, _ string, s solver.Solver) {
		if path, version, err := s.(solver.Describer).Describe(t.Context()); path == "" || version == "" || err != nil {
			t.Errorf("got %q, %q, %v", path, version, err)
		}
	})
}
