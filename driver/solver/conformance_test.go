//go:build unix

package solver_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"testing"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/run/backends"
	"github.com/relaxfix/relaxfix/internal/run/conformance"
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

func small() *mip.Model { return conformance.Small() }

// eachBackend skips the solvers that CI cannot have where they are absent.
func eachBackend(t *testing.T, test func(t *testing.T, kind *backends.Kind, s solver.Solver)) {
	for _, name := range backends.Names {
		t.Run(name, func(t *testing.T) {
			setup := name
			if name == "command" {
				setup += ",path=" + filepath.Join(testkit.Root(), "examples", "solver.sh")
			}
			test(t, backends.KindOf(name), testkit.Solver(t, setup))
		})
	}
}

func TestEveryBackendConforms(t *testing.T) {
	eachBackend(t, func(t *testing.T, kind *backends.Kind, s solver.Solver) {
		for outcome := range conformance.Run(t.Context(), s, kind.Lacks, "") {
			if outcome.Status == conformance.Failed {
				t.Errorf("%s: %s", outcome.Name, outcome.Message)
			}
		}
	})
}

func TestCBCConformsWithItsOwnPreprocessingAtShortLimits(t *testing.T) {
	for outcome := range conformance.Run(t.Context(), testkit.Solver(t, "cbc,preprocess=sos"), 0, "very short") {
		if outcome.Status != conformance.Passed {
			t.Errorf("%s: %s", outcome.Name, outcome.Message)
		}
	}
}

type liar struct{ solver.Solver }

func (l liar) Solve(ctx context.Context, problem *solver.Problem) (*solver.Result, error) {
	result, err := l.Solver.Solve(ctx, problem)
	if result.Stop == solver.TimeLimit {
		result.Stop = solver.Infeasible
	}
	return result, err
}

func TestTheCasesExposeAFalseProof(t *testing.T) {
	outcomes := slices.Collect(conformance.Run(t.Context(), liar{testkit.Solver(t, "highs")}, 0, "a time limit"))
	if len(outcomes) != 1 || outcomes[0].Status != conformance.Failed {
		t.Errorf("got %+v", outcomes)
	}
}

func TestOptionsReachTheSolver(t *testing.T) {
	for setup, accepted := range map[string]bool{
		"highs,presolve=off": true, "libhighs,presolve=off": true, "cbc,cuts=off": true, "glpk,cuts": true, "scip,presolving/maxrounds=0": true,
		"scip,no/such=1": false, "scip,presolving/maxrounds=maybe": false,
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
	for _, setup := range []string{"highs,objective_bound=3", "libhighs,objective_bound=3", "cbc,cutoff=3", "cbc,increment=500", "cbc,max", "glpk,use=start", "highs,user_objective_scale=2",
		"gurobi,Cutoff=3,path=true", "cplex,mip_tol_up=3,path=true", "cplex,mip=tolerances uppercutoff 3,path=true", "highs,a\nb=1"} {
		if _, err := testkit.Must(backends.Parse(setup)).Open(); err == nil {
			t.Errorf("%q was accepted", setup)
		}
	}
}

func TestEveryBackendTellsItsVersion(t *testing.T) {
	eachBackend(t, func(t *testing.T, kind *backends.Kind, s solver.Solver) {
		if path, version, err := s.(solver.Describer).Describe(t.Context()); path == "" || version == "" && kind.Name != "command" || err != nil {
			t.Errorf("got %q, %q, %v", path, version, err)
		}
	})
}
