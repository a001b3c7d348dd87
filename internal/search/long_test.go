package search

import (
	"slices"
	"testing"
	"time"

	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/search/horizon"
	"github.com/relaxfix/relaxfix/internal/search/lp"
)

func TestALongHorizonIsSweptAndGuidedWithoutTheWholeLP(t *testing.T) {
	r := auto(t, modelkit.Engines(modelkit.Underscores, 5, 6200, 1), engine.Options{WorkLimit: 25 * time.Second})
	for name, isWanted := range map[string]bool{
		horizon.BoundName: true, "sweep, by diving": true, "RINS": true, lp.RelaxationName: false, FullModel: false,
		secondDescent.Name: false,
	} {
		if ran(r, name) != isWanted {
			t.Errorf("%s: not %v in %+v", name, isWanted, r.Methods)
		}
	}
	sweeps := slices.DeleteFunc(r.Steps, func(s engine.Step) bool { return s.Kind != "sweep" })
	if len(sweeps) < longHorizon || *r.Objective > 1.02**r.Bound {
		t.Errorf("%v above %v, after %d steps of a sweep", *r.Objective, *r.Bound, len(sweeps))
	}
}
