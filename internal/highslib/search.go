package highslib

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/base/precision"
	"github.com/relaxfix/relaxfix/internal/engine/clock"
)

// lean has the settings for a small MIP among many. HiGHS gives its own sub-MIPs the first two. The rest leave out
// work that every solve would repeat, and sub-MIPs of the sub-MIP.
var lean = []Option{
	{"mip_pscost_minreliable", "0"}, {"mip_detect_symmetry", "false"}, {"mip_allow_restart", "false"},
	{"mip_heuristic_run_root_reduced_cost", "false"},
}

// proving has the settings for a small MIP whose optimum is likely to be known. Heuristics and restarts would take
// most of its time.
var proving = []Option{
	{"mip_heuristic_run_rins", "false"}, {"mip_heuristic_run_rens", "false"}, {"mip_heuristic_effort", "0"},
	{"mip_heuristic_run_root_reduced_cost", "false"}, {"mip_pscost_minreliable", "2"}, {"mip_allow_restart", "false"},
}

// A Search is a solver.Solver in a worker of a pool. Its time limit is in the own time of the method that calls it.
type Search struct {
	Pool  *Pool
	Timer func(ctx context.Context, limit time.Duration) *clock.Timer
	// These choose the settings lean and proving.
	IsLean, OnlyProves bool
	// Cutoff, if set, is the cost from which a point is of no use. The search then claims no bound.
	Cutoff *float64
	// Exchange, if set, is told of each better point and bound of a MIP, and is also called without any now and then.
	// It returns a point for the search to take, or nil, and whether the search may end.
	Exchange func(point []float64, bound float64) (offer []float64, isDone bool)
	// Magnitude is the range in which the least cost is known to lie, without its sign. It is needed for offers.
	Magnitude [2]float64
}

func (s Search) request(problem *solver.Problem) Request {
	own := *problem
	own.TimeLimit, own.Threads, own.Watch = 0, 1, nil // HiGHS's clock would go on while it is paused
	request := Request{Model: ArraysOf(own.Model), Point: own.Start, WantsDuals: own.WantsDuals}
	if s.IsLean {
		request.Hints = slices.Clip(lean)
	} else if s.OnlyProves {
		request.Hints = slices.Clip(proving)
	}
	if own.Start != nil || s.Cutoff != nil {
		request.Hints = append(request.Hints, Option{"mip_heuristic_run_feasibility_jump", "false"})
	}
	if s.Cutoff != nil {
		request.Hints = append(request.Hints, Option{"objective_bound", number.Exact(*s.Cutoff)})
	}
	// HiGHS drops an offer that gains less than the constant that its presolve leaves, so the constant is made
	// negative. A relative gap would then mean something else.
	if least, most := s.Magnitude[0], s.Magnitude[1]; most > 0 {
		const margin, solversOwn = 4, 1e-6
		request.Hints = append(request.Hints, Option{"mip_abs_gap", number.Exact(max(solversOwn, own.Gap*least))})
		request.Model.Offset, own.Gap = -margin*most, 0
	}
	_, request.Options = s.Pool.Library(&own)
	return request
}

// Solve implements solver.Solver.
func (s Search) Solve(ctx context.Context, problem *solver.Problem) (*solver.Result, error) {
	timer, began := s.Timer(ctx, cmp.Or(problem.TimeLimit, clock.Forever)), time.Now()
	session, request, ownBefore := s.Pool.Open(), s.request(problem), timer.OwnByWall()
	defer session.Close()
	isMIP, bound, nodes := request.Model.hasIntegers(), math.Inf(-1), int64(0)
	var units []float64
	if isMIP {
		units = request.Model.skew()
	}
	request.Point = rescaled(request.Point, units, -1)
	session.Send(timer.Clock, request)
	result := &solver.Result{Stop: solver.TimeLimit, Trace: solver.Trace{Log: Log}}
	for isDone := false; !isDone && !timer.IsUp(); {
		reply, err := session.next(timer)
		if errors.Is(err, ErrCrash) {
			result.Stop = solver.Killed
			break
		} else if err != nil {
			return result, err
		}
		bound, nodes = max(bound, reply.Bound-request.Model.Offset), max(nodes, reply.Nodes)
		if reply.Point = rescaled(reply.Point, units, 1); reply.Point != nil {
			result.Point = reply.Point
			if problem.Watch != nil {
				problem.Watch(solver.Progress{
					Elapsed: time.Since(began), Objective: new(problem.Model.Objective(reply.Point)),
				})
			}
		}
		if reply.IsLast {
			result.Stop, result.Duals = reply.Stop, reply.Duals
			break
		}
		if s.Exchange != nil && isMIP {
			var point []float64
			if point, isDone = s.Exchange(reply.Point, bound); isDone {
				result.Stop = solver.Interrupted
			} else if point != nil {
				session.post(Request{Action: offer, Point: rescaled(point, units, -1)})
			}
		}
	}
	if result.Stop == solver.TimeLimit && ctx.Err() != nil {
		result.Stop = solver.Interrupted
	}
	if result.Elapsed, result.Bound = timer.OwnByWall()-ownBefore, &bound; isMIP {
		result.Nodes = &nodes
	}
	s.allowFor(problem, result)
	return result, nil
}

func rescaled(point, units []float64, power float64) []float64 {
	point = slices.Clone(point)
	for j := range min(len(point), len(units)) {
		point[j] *= math.Pow(units[j], power)
	}
	return point
}

// allowFor takes back what a cutoff makes untrue: if nothing beats it, HiGHS may call a worse point optimal.
func (s Search) allowFor(problem *solver.Problem, result *solver.Result) {
	cost := math.Inf(1)
	if result.Point != nil {
		cost = problem.Model.Objective(result.Point)
	}
	switch hasEnded := result.Stop == solver.Optimal || result.Stop == solver.Infeasible; {
	case s.Cutoff != nil && hasEnded && cost >= *s.Cutoff:
		result.Stop, result.Message, result.Bound = solver.Unknown, "nothing beats the cutoff", nil
	case s.Cutoff != nil:
		result.Bound = nil
	case result.Stop == solver.Optimal && result.Point != nil:
		*result.Bound = precision.AtOptimum(*result.Bound, 0, cost, problem.Gap)
	}
}

// Log stands in the place of a solver's log.
const Log = "solved by the HiGHS library, which was kept open\n"
