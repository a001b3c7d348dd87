package search

import (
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
