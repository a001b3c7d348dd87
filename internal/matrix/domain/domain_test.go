package domain_test

import (
	"math"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/matrix/domain"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

func TestTighteningKeepsTheBestAndTheWorstPoint(t *testing.T) {
	for seed := range 500 {
		m := modelkit.Tiny(seed)
		least, most := modelkit.Enumerate(m)
		if math.IsInf(least, 1) {
			continue
		}
		for _, tight := range []*mip.Model{domain.Tightened(m), domain.WithFiniteBounds(m)} {
			if low, high := modelkit.Enumerate(tight); !testkit.Near(low, least) || !testkit.Near(high, most) {
				t.Errorf("seed %d: from %v to %v, want %v to %v", seed, low, high, least, most)
			}
		}
	}
}

func TestABigMShrinksToWhatTheRowsAllow(t *testing.T) {
	m := &mip.Model{
		Columns: []mip.Column{{Name: "lot", Upper: math.Inf(1)}, {Name: "setup", Upper: 1, Integer: true}},
		Rows: []mip.Row{
			{Terms: []mip.Term{{Column: 0, Coefficient: 1}, {Column: 1, Coefficient: -1e6}}, Lower: math.Inf(-1)},
			{Terms: []mip.Term{{Column: 0, Coefficient: 2}}, Lower: math.Inf(-1), Upper: 80},
		},
	}
	if got := domain.Tightened(m).Rows[0].Terms[1].Coefficient; math.Abs(got+40) > 1e-6 {
		t.Errorf("the big-M is %v, want -40", got)
	}
	d := domain.New(m)
	if d.Set(0, 5, 40); !d.Narrow(&m.Rows[0]) || d.Lower[1] != 1 {
		t.Errorf("a lot of 5 leaves the setup at %v or more", d.Lower[1])
	}
	if d.Undo(0); d.Lower[0] != 0 || d.Lower[1] != 0 {
		t.Errorf("undone to %v", d.Lower)
	}
}
