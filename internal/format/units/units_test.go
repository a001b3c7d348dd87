package units

import (
	"math"
	"testing"
)

func TestRatios(t *testing.T) {
	s := Exact()
	s["shift"] = Definition{8, Hour}
	for _, c := range []struct {
		from, to string
		want     float64 // 0 if unknown
	}{{Hour, "minute", 60}, {"shift", "minute", 480}, {"gram", "tonne", 1e-6}, {"week", Hour, 0}, {"kg", "litre", 0}} {
		ratio, isKnown := s.Ratio(c.from, c.to)
		if isKnown != (c.want != 0) || isKnown && math.Abs(ratio/c.want-1) > 1e-12 {
			t.Errorf("a %s is %v of a %s (known: %v)", c.from, ratio, c.to, isKnown)
		}
	}
}

func TestACircleOfDefinitionsHasNoRoot(t *testing.T) {
	if root := (System{"box": {2, "pallet"}, "pallet": {3, "box"}}).Root("box"); root.Of != "" {
		t.Errorf("got %v", root)
	}
}
