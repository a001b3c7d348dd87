// Package inspect shows what happened in a stored run, and explains its dead ends.
package inspect

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/modelgen"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// visibleOverflow is the least overrun, relative to the capacity, that is not a solver's noise.
const visibleOverflow = 1e-7

// A Conflict is a set of fixings under which a step is infeasible even if all others are relaxed.
type Conflict struct {
	Fixings  []Fixing   `json:"fixings"`
	Of       int        `json:"of"`      // how many fixings the step had
	Minimal  bool       `json:"minimal"` // none can be left out; false if time ran out first
	Overflow []Overflow `json:"overflow"`
	// Unreachable says that the fixings leave some order without a setup, so no capacity would help.
	Unreachable bool `json:"unreachable"`
}

// A Fixing is a setup held at 0 or 1.
type Fixing struct {
	Column string `json:"column"`
	Item   string `json:"item"`
	Period string `json:"period"`
	Value  int    `json:"value"`
}

// An Overflow is extra time for one period. Together they are the least that lifts the conflict.
type Overflow struct {
	Period   string  `json:"period"`
	Capacity float64 `json:"capacity"`
	Extra    float64 `json:"extra"`
}

// An Explainer finds conflicts with a solver's help.
type Explainer struct {
	Instance    *instance.Instance
	Formulation modelgen.Formulation
	Solver      solver.Solver
	TimeLimit   time.Duration
}

// Explain shrinks the fixings of an infeasible step. It drops ever smaller chunks of them for as
// long as the solver proves the rest infeasible, so the set is valid whenever time runs out.
func (e Explainer) Explain(ctx context.Context, states []modelgen.State) (*Conflict, error) {
	var kept []int
	for n, state := range states {
		if state == modelgen.FixedOff || state == modelgen.FixedOn {
			kept = append(kept, n)
		}
	}
	conflict := &Conflict{Of: len(kept), Minimal: true, Fixings: []Fixing{}, Overflow: []Overflow{}}
	ctx, cancel := context.WithTimeout(ctx, e.TimeLimit)
	defer cancel()
	searching, cancel := context.WithTimeout(ctx, e.TimeLimit*4/5) // the rest is for the overflow
	defer cancel()
	for chunk := len(kept); chunk > 0; chunk /= 2 {
		for first := 0; first < len(kept) && searching.Err() == nil; {
			rest := slices.Concat(kept[:first], kept[min(len(kept), first+chunk):])
			_, result, err := e.solve(searching, only(states, rest), 0)
			if err != nil {
				return nil, err
			}
			if result.Stop == solver.Infeasible {
				kept = rest
				continue
			}
			conflict.Minimal = conflict.Minimal && (chunk > 1 || result.Point != nil)
			first += chunk
		}
	}
	conflict.Minimal = conflict.Minimal && searching.Err() == nil
	periods := e.Instance.Periods()
	for _, n := range kept {
		fixing := Fixing{fmt.Sprintf("y_%d_%d", n/periods+1, n%periods+1), e.Instance.Items[n/periods].Name, e.Instance.PeriodName(n%periods + 1), 0}
		if states[n] == modelgen.FixedOn {
			fixing.Value = 1
		}
		conflict.Fixings = append(conflict.Fixings, fixing)
	}
	return conflict, e.measureOverflow(ctx, only(states, kept), conflict)
}

// only relaxes every fixing but those kept.
func only(states []modelgen.State, kept []int) []modelgen.State {
	relaxed := slices.Clone(states)
	for n, state := range states {
		if state != modelgen.Integer {
			relaxed[n] = modelgen.Relaxed
		}
	}
	for _, n := range kept {
		relaxed[n] = states[n]
	}
	return relaxed
}

// solve minimises the overrun if it has a price, and otherwise asks for any point.
func (e Explainer) solve(ctx context.Context, states []modelgen.State, overrunPrice float64) (overrun []float64, result *solver.Result, err error) {
	submodel, err := modelgen.Build(e.Instance, modelgen.Spec{Formulation: e.Formulation, Setups: states, OverrunPrice: overrunPrice})
	if err != nil {
		return nil, nil, err
	}
	var overrunColumns []int
	for j := range submodel.Model.Columns {
		if column := &submodel.Model.Columns[j]; strings.HasPrefix(column.Name, "over_") {
			overrunColumns = append(overrunColumns, j)
		} else {
			column.Cost = 0
		}
	}
	result, err = solver.Solve(ctx, e.Solver, solver.Problem{Model: submodel.Model, TimeLimit: e.TimeLimit / 5})
	for _, j := range overrunColumns {
		if result.Point != nil {
			overrun = append(overrun, result.Point[j])
		}
	}
	return overrun, result, err
}

func (e Explainer) measureOverflow(ctx context.Context, states []modelgen.State, conflict *Conflict) error {
	overrun, result, err := e.solve(ctx, states, 1)
	if err != nil {
		return err
	}
	conflict.Unreachable = result.Stop == solver.Infeasible
	for t, extra := range overrun {
		if capacity := e.Instance.Capacity[t]; extra > visibleOverflow*max(1, capacity) {
			conflict.Overflow = append(conflict.Overflow, Overflow{e.Instance.PeriodName(t + 1), capacity, extra})
		}
	}
	return nil
}
