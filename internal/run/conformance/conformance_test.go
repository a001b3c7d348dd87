package conformance

import (
	"context"
	"testing"

	"github.com/relaxfix/relaxfix/driver/solver"
)

// A pessimist calls every model infeasible.
type pessimist struct{}

func (pessimist) Name() string { return "pessimist" }

func (pessimist) Solve(context.Context, *solver.Problem) (*solver.Result, error) {
	return &solver.Result{Stop: solver.Infeasible}, nil
}

func TestTheCasesCatchASolverThatSolvesNothing(t *testing.T) {
	counts := map[string]int{}
	for outcome := range Run(t.Context(), pessimist{}, NodeLimits, "") {
		if counts[outcome.Status]++; outcome.Status == Failed && outcome.Message == "" {
			t.Errorf("%s fails without a reason", outcome.Name)
		}
	}
	if counts[Failed] <= counts[Passed] || counts[Skipped] == 0 {
		t.Errorf("got %v", counts)
	}
}
