package dive

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/base/precision"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/search/lp"
)

// A Solver takes a dive for the whole search of a model. On a sub-MIP that is too large for a solver's cuts and
// heuristics, it has a solution in about twice the time of the LP. It proves nothing, and needs the library.
type Solver struct {
	Run     *engine.Run
	Random  *rand.Rand // if set, it draws the rule
	IsHasty bool       // it takes the quickest rule first
}

// Solve implements solver.Solver. It stops with NodeLimit once the dives are over, if that is in time.
func (s Solver) Solve(ctx context.Context, problem *solver.Problem) (*solver.Result, error) {
	timer, began := s.Run.Timer(ctx, problem.TimeLimit), s.Run.OwnByWall()
	result := &solver.Result{
		Stop: solver.NodeLimit, Trace: solver.Trace{Log: "searched by diving, on the HiGHS library\n"},
	}
	warm, root := lp.Open(s.Run, timer, problem.Model, false)
	defer warm.Close()
	var err error
	switch {
	case root == nil:
	case root.Stop == solver.Infeasible || root.Stop == solver.Optimal && problem.Model.Integers() == 0:
		result.Stop, result.Point = root.Stop, root.Point
	case root.Stop == solver.Optimal && root.Point != nil:
		result.Point, err = s.dive(problem, root.Point, Setting{LP: warm, Timer: timer})
	}
	if result.Elapsed = s.Run.OwnByWall() - began; result.Stop == solver.NodeLimit && timer.Left() <= 0 {
		result.Stop = solver.TimeLimit
	}
	return result, err
}

func (s Solver) dive(problem *solver.Problem, root []float64, setting Setting) ([]float64, error) {
	matrix, rules, cutoff := model.NewMatrix(problem.Model), []Rule{UpThenDown, Up}, math.Inf(1)
	if s.IsHasty {
		slices.Reverse(rules)
	}
	if s.Random != nil {
		rules = [][]Rule{rules, {Nearest}, {Up}, {Up}}[s.Random.IntN(4)]
	}
	if problem.Start != nil {
		cutoff = problem.Model.Objective(problem.Start)
		cutoff -= precision.Noise(cutoff)
	}
	setting.Cutoff = func() float64 { return cutoff }
	for _, setting.Rule = range rules {
		setting.Timer = setting.Timer.Part(1)
		d := New(matrix, root, setting)
		if err := d.Run(); err != nil {
			return nil, err
		}
		point, isInteger, isCutOff := d.Last()
		if isInteger && !isCutOff && problem.Model.Check(point, 1e-5) == nil {
			return point, nil
		} else if isInteger || isCutOff {
			break
		}
	}
	return nil, nil
}
