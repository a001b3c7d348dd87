package search

import (
	"slices"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
	"github.com/relaxfix/relaxfix/internal/search/horizon"
	"github.com/relaxfix/relaxfix/internal/search/lns"
)

// methodsOfAModel lists the methods that work on any view of a model.
func methodsOfAModel() []Method {
	return []Method{
		projection,
		localSearch,
		learning,
		firstOrder,
		rolling,
		relaxation,
		rounding,
		roundingOfHint,
		diving,
		rens,
		guidedRolling,
		repair,
		relaxAndFix,
		Neighbourhoods,
		firstSweep,
		secondDescent,
		annealing,
		pricedNeighbourhoods,
		tree,
	}
}

// ForModel returns what any MIP offers. Where the solver can be kept open, the search moves to the presolved model.
func ForModel(space lns.Space) *Portfolio {
	p := ForFormulation(space)
	p.Methods = append(p.Methods, afterFirstLook(presolve), afterFirstLook(tightening))
	return p
}

// ForFormulation is ForModel without presolve, for a model that stands for another problem and is checked as that.
func ForFormulation(space lns.Space) *Portfolio {
	space.InProcess = true
	p := &Portfolio{Space: space, prepare: prepareModel}
	for _, m := range append(methodsOfAModel(), raising) {
		p.Methods = append(p.Methods, afterFirstLook(m))
	}
	return p
}

// Improving returns the portfolio of fix-and-optimize alone.
func Improving(space lns.Space) *Portfolio {
	return &Portfolio{Space: space, Methods: []Method{Neighbourhoods}}
}

// prepareModel does what takes no time to speak of.
func prepareModel(r *engine.Run, b *Board) error {
	if time := b.Space.Axes.Named(blocks.Period); time != nil && b.Space.Only == "" {
		b.isLong = horizon.Views(b.Space.Graph, time) >= longHorizon && !r.IsLeftOut(horizon.Name)
		if b.isLong {
			b.Space.Timeline = timelineOf(b)
			b.isLong = b.Space.Timeline != nil
		}
	}
	return r.RaiseBound(r.Floor, "bounds", "the bounds of the columns")
}

// afterFirstLook makes a method wait while the solver has a tiny model to itself.
func afterFirstLook(m Method) Method {
	share := m.Share
	m.Share = func(w *Worker) float64 {
		if m.Name != FullModel && w.isAtFirstLook() {
			return 0
		}
		return share(w)
	}
	return m
}

// Names lists what can be left out of the search of a model.
func Names() []string {
	names := append(lns.Names(), horizon.BoundName)
	for _, m := range ForModel(lns.Space{}).Methods {
		names = append(names, m.Name)
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}
