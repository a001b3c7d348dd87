// Package flow finds path inequalities in any matrix that has flows with fixed charges. In lot sizing they are the
// (l, S) inequalities: the stock before some periods, and their setups, must cover their demand. A setup then counts
// for the demand that it can serve, and not for its big M.
package flow

import (
	"math"

	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

const (
	// A path ends after longestPath rows, or after patience rows that gave no deeper cut.
	longestPath, patience = 60, 6
	// A cut's depth is the part of its demand that the point falls short of, with a leaning to long paths.
	leastDepth, leaning = 0.01, 0.25
	// A demand must be leastDemand times its doubt, since the cut of even the smallest demand forces a gate open.
	leastDemand = 100
)

// A Separator finds the cuts of one model.
type Separator struct {
	Visits int // counts its work

	*network
	point     []float64
	narrowest [][]int   // by column: its gate that is least open at the point
	opening   []float64 // by column: the sum of that gate's columns; infinite without a gate
}

// New returns nil for a model without fixed charges.
func New(m *model.Matrix) *Separator {
	n := newNetwork(m)
	if n == nil {
		return nil
	}
	return &Separator{network: n, narrowest: make([][]int, len(m.Columns)), opening: make([]float64, len(m.Columns))}
}

// Cuts returns rows that all solutions meet, and a point does not. It ends early once it is told to.
func (s *Separator) Cuts(point []float64, isOver func() bool) (cuts []mip.Row) {
	const rowsAtATime = 256
	s.moveTo(point)
	p := &path{Separator: s, place: make([]int32, len(s.Columns))}
	for k := 0; k < len(s.Rows) && (k%rowsAtATime > 0 || !isOver()); k++ {
		for _, end := range []scaled{{k, 1}, {k, -1}} {
			cuts = append(cuts, p.cutsFrom(end, true)...)
			if p.hasEchelon { // which leads astray where a stock has a fixed charge too
				cuts = append(cuts, p.cutsFrom(end, false)...)
			}
		}
	}
	return cuts
}

// moveTo takes an integer column without a gate for its own.
func (s *Separator) moveTo(point []float64) {
	s.point = point
	for j, gates := range s.gates {
		if s.opening[j] = math.Inf(1); gates == nil && s.Columns[j].Integer && s.Columns[j].Lower == 0 {
			gates = [][]int{{j}}
		}
		for _, gate := range gates {
			sum := 0.0
			for _, y := range gate {
				sum += point[y]
			}
			if sum < s.opening[j] {
				s.opening[j], s.narrowest[j] = sum, gate
			}
		}
	}
}

// cutsFrom returns those of the path that ends at a row. With the deepest comes one from half way to that, which the
// next round would mostly need.
func (p *path) cutsFrom(end scaled, takesEchelons bool) []mip.Row {
	for _, prefersGates := range []bool{true, false} {
		p.reset(manner{takesEchelons: takesEchelons, prefersGates: prefersGates})
		if cuts := p.walk(end); len(cuts) > 1 {
			return []mip.Row{cuts[len(cuts)-1], cuts[(len(cuts)-1)/2]}
		} else if cuts != nil {
			return cuts
		}
	}
	return nil
}

// walk goes back from a row against the flow, and returns each cut that is deeper than those before it.
func (p *path) walk(end scaled) (cuts []mip.Row) {
	const deeper = 1.001
	first, deepest, length := 0.0, leastDepth, patience
	for row, goesOn := end, p.demandOf(end) >= 0; goesOn && len(p.rows) < length; row, goesOn = p.next() {
		shortfall := p.extend(row)
		if p.demand <= leastDemand*p.doubt {
			break
		} else if len(p.rows) == 1 {
			first = p.demand
		}
		if depth := shortfall / p.demand * math.Pow(p.demand/first, leaning); depth > deeper*deepest {
			cuts, deepest, length = append(cuts, p.cut()), depth, min(longestPath, len(p.rows)+patience)
		}
	}
	return cuts
}
