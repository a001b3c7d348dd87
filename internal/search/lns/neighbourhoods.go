package lns

import (
	"math/rand/v2"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
)

// neighbourhoods are all that there are, for models, instances and plants. A search has those whose needs its Space meets.
var neighbourhoods = []neighbourhood{
	{TimeWindow, needsTime, timeWindow},
	{AxisSlice, needsAxis, axisSlice},
	{"patch", needsAxis | needsTime, patch},
	{"constraint graph", needsGraph, constraintGraph},
	{"dearest columns", needsGraph, dearest},
	{"RINS", needsGraph | needsRelaxation, rins},
	{"crossover", needsGraph | needsPool, crossover},
	{Sweep, needsTimeline, sweep},
	{ViolatedRows, needsGraph | needsViolations, violatedRows},
}

// The neighbourhoods that a Space may ask for alone.
const (
	TimeWindow   = "time window"
	AxisSlice    = "slice"
	ViolatedRows = "violated rows"
	Sweep        = "sweep"
)

// A neighbourhood frees about input.size variables, and all once that is their number.
type neighbourhood struct {
	name   string // in a result's methods
	needs  need
	choose func(*input) choice
}

// A need is a part of the input that is there only for those that ask for it.
type need int

const (
	needsTime       need = 1 << iota // input.time
	needsAxis                        // input.axis; the neighbourhood is then tried on each axis but time
	needsGraph                       // input.Graph, of a model. Without this need, heed Space.Items
	needsRelaxation                  // input.relaxation; the neighbourhood waits until that is solved
	needsPool                        // input.pool; the neighbourhood waits until that has two solutions
	needsViolations                  // input.Violations
	needsTimeline                    // input.Timeline; its windows are too large to be searched in process
)

// An input is what a neighbourhood chooses by. Variables are the integer columns, numbered from 0.
type input struct {
	*Space
	incumbent, relaxation engine.Solution   // Value(n) is that of variable n
	pool                  []engine.Solution // the latest of each method
	prices                prices
	variables             int
	size                  float64 // how many to free: from 1 to all, and to be rounded up
	time, axis            *blocks.Axis
	random                *rand.Rand // the only source of chance
	cursor                *int       // kept from one call to the next; it starts at random
}

// A choice is what one step may change. The loop adds the continuous columns.
type choice struct {
	label  string // the step's window, for people, who know variables as columns
	free   []int  // variables, each once
	held   []int  // items that keep all that they have, where the Space has Items
	near   []int  // more columns whose continuous neighbours should move
	moving []int  // if set, all columns that may change, in place of those that the loop would add
}

// A Space is what a problem offers the search.
type Space struct {
	Axes  blocks.Axes
	Name  func(variable int) string // that of its column
	Graph *Graph                    // nil unless the problem is one model
	Only  string                    // the name of the one neighbourhood to use; empty for all

	// Items draws those that a step may change, and all others are held. If it is nil, none are.
	Items func(*rand.Rand) []int
	// Violations returns the columns that take up what the rows of a solution are violated by.
	Violations func(engine.Solution) []int
	// InProcess adds package branch to the solver, and lets steps hold continuous columns. It needs the Graph.
	InProcess bool
	// Timeline is set for a long horizon. A step then holds all that is far away, and is built in a time that suits its own size.
	Timeline *blocks.Timeline
}

// Restrict keeps only the neighbourhood that goes along an axis, unless the way to improve is "mixed" or none.
func (s *Space) Restrict(way string) error {
	if way == "" || way == "mixed" {
		return nil
	}
	axis, err := s.Axes.Need(way)
	if err != nil {
		return err
	}
	s.Only = AxisSlice
	if axis.Name == blocks.Period {
		s.Only = TimeWindow
	}
	if s.Graph != nil {
		s.Axes = blocks.Axes{*axis}
	}
	return nil
}

// A variant is a neighbourhood on one axis.
type variant struct {
	neighbourhood
	axis *blocks.Axis
}

func (s *Space) variants() (all []variant) {
	time := s.Axes.Named(blocks.Period)
	lacks := map[need]bool{
		needsTime: time == nil, needsGraph: s.Graph == nil, needsRelaxation: !s.InProcess, needsPool: !s.InProcess,
		needsViolations: s.Violations == nil, needsTimeline: s.Timeline == nil,
	}
	for _, n := range neighbourhoods {
		usable := s.Only == "" || s.Only == n.name
		for need, isLacking := range lacks {
			usable = usable && (n.needs&need == 0 || !isLacking)
		}
		if usable && n.needs&needsAxis == 0 {
			all = append(all, variant{n, nil})
		}
		for k := range s.Axes {
			if axis := &s.Axes[k]; usable && n.needs&needsAxis != 0 && axis != time {
				all = append(all, variant{neighbourhood{n.name + " by " + axis.Name, n.needs, n.choose}, axis})
			}
		}
	}
	return all
}

// Names returns those of all neighbourhoods.
func Names() (names []string) {
	for _, n := range neighbourhoods {
		names = append(names, n.name)
	}
	return names
}
