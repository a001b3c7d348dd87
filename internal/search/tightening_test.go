package search

import (
	"slices"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/dev/runkit"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

func TestPathCutsAloneBringTheBoundNearTheOptimumInAnyUnits(t *testing.T) {
	for _, unit := range []float64{1, 1e-6} {
		m := modelkit.LotSizing(modelkit.Underscores, 8, 8, 1)
		best, plain := *runkit.Optimum(t, m).Objective, *runkit.Optimum(t, runkit.Relaxed(m)).Objective
		inUnit(m, unit)
		r := auto(t, m, engine.Options{Without: []string{FullModel}, WorkLimit: 2 * Tuning.FirstCall})
		hasCuts := func(s engine.Step) bool { return s.Kind == "relax" && s.Presolved && s.Rows > len(m.Rows) }
		isTight := plain < 0.7*best && *r.Bound > 0.95*best && *r.Bound <= best+1e-4
		if !isTight || *r.Objective > 1.02*best || !slices.ContainsFunc(r.Steps, hasCuts) {
			t.Errorf("unit %g: from %v to %v and %v, for %v", unit, plain, *r.Bound, *r.Objective, best)
		}
	}
}

// inUnit counts the continuous columns in another unit.
func inUnit(m *mip.Model, unit float64) {
	for _, row := range m.Rows {
		for k, term := range row.Terms {
			if !m.Columns[term.Column].Integer {
				row.Terms[k].Coefficient *= unit
			}
		}
	}
	for j := range m.Columns {
		if !m.Columns[j].Integer {
			m.Columns[j].Cost *= unit
		}
	}
}

func TestTheSearchStaysWhereCutsGainLittle(t *testing.T) {
	m := modelkit.Commitment(modelkit.Underscores, 8, 10, 1)
	r := auto(t, m, engine.Options{Without: []string{FullModel}, WorkLimit: Tuning.FirstCall})
	hasCuts := func(s engine.Step) bool { return s.Rows > len(m.Rows) }
	if !ran(r, tightening.Name) || slices.ContainsFunc(r.Steps, hasCuts) {
		t.Errorf("got %+v", r.Methods)
	}
}
