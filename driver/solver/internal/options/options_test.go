package options

import (
	"math"
	"slices"
	"testing"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

func TestOptionsThatFalsifyTheStatusOrLeaveTheirLineAreRefused(t *testing.T) {
	refused := map[string]string{"Objective_Bound": "1", "--presolve": "off", "presolve": "off\nthreads=9"}
	for name, value := range refused {
		if _, err := ForHiGHS(map[string]string{name: value}); err == nil {
			t.Errorf("%s=%q passes", name, value)
		}
	}
}

func TestAMIPIsNeverLeftToAnLPSolver(t *testing.T) {
	user := HiGHS{{"solver", "ipm"}}
	for _, isInteger := range []bool{false, true} {
		problem := &solver.Problem{Model: &mip.Model{Columns: []mip.Column{{Integer: isInteger}}}}
		if all := user.With(problem); slices.Contains(all, user[0]) == isInteger {
			t.Errorf("integer: %v, with %v", isInteger, all)
		}
	}
}

func TestEverySeedIsInTheSolversRange(t *testing.T) {
	for seed, want := range map[int]string{7: "7", 0: "46", -1: "47", math.MaxInt32 + 8: "7", 100: "100", 101: "1"} {
		if got := SeedUpTo(seed, 100); got != want {
			t.Errorf("seed %d became %s, want %s", seed, got, want)
		}
	}
}
