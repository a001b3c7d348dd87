package search

import (
	"math/rand/v2"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/blocks"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/usermodel"
)

// Neighbourhoods returns those of a way to improve. "items" and "periods" need their axis; "mixed"
// takes the axes that there are, and columns that are near each other in the matrix.
func Neighbourhoods(p *usermodel.Problem, axes blocks.Axes, way string) ([]engine.Neighbourhood, error) {
	if way == "" {
		return nil, nil
	}
	if way != "mixed" {
		axis, err := axes.Need(way)
		if err != nil {
			return nil, err
		}
		box := engine.Box{Items: axis, Shape: engine.Slice}
		if way == "periods" {
			box = engine.Box{Periods: axis, Shape: engine.Stretch}
		}
		return []engine.Neighbourhood{box.Neighbourhood}, nil
	}
	var all []engine.Neighbourhood
	for _, box := range boxes(axes) {
		all = append(all, box.Neighbourhood)
	}
	return append(all, newGraph(p).ball), nil
}

func boxes(axes blocks.Axes) []engine.Box {
	var all []engine.Box
	periods := axes.Named(blocks.Period)
	if periods != nil {
		all = append(all, engine.Box{Periods: periods, Shape: engine.Stretch})
	}
	for k := range axes {
		if axis := &axes[k]; axis != periods {
			if all = append(all, engine.Box{Items: axis, Shape: engine.Slice}); periods != nil {
				all = append(all, engine.Box{Items: axis, Periods: periods, Shape: engine.Patch})
			}
		}
	}
	return all
}

// A graph finds the columns that are near each other in the matrix.
type graph struct {
	*usermodel.Problem
	variable []int // by column; -1 for a continuous one
}

func newGraph(p *usermodel.Problem) *graph {
	g := &graph{p, make([]int, len(p.Matrix.Columns))}
	for j := range g.variable {
		g.variable[j] = -1
	}
	for n, j := range p.Columns() {
		g.variable[j] = n
	}
	return g
}

// ball frees the variables that are fewest rows away from a random one.
func (g *graph) ball(_ engine.Solution, size float64, random *rand.Rand) engine.Choice {
	var free, queue []int
	seen, crossed := make([]bool, len(g.variable)), make([]bool, len(g.Matrix.Rows))
	reach := func(j int) {
		if !seen[j] && float64(len(free)) < size {
			if seen[j], queue = true, append(queue, j); g.variable[j] >= 0 {
				free = append(free, g.variable[j])
			}
		}
	}
	for _, n := range random.Perm(len(g.Columns())) {
		for reach(g.Columns()[n]); len(queue) > 0 && float64(len(free)) < size; queue = queue[1:] {
			rows, _ := g.Matrix.Entries(queue[0])
			for _, k := range rows {
				for _, term := range g.Matrix.Rows[k].Terms {
					if !crossed[k] {
						reach(term.Column)
					}
				}
				crossed[k] = true
			}
		}
	}
	return engine.Choice{Label: number.Count(len(free), "column") + " near " + g.MIP.Columns[g.Columns()[free[0]]].Name, Free: free}
}
