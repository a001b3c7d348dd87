package flow

import (
	"math"
	"slices"

	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// noise is the part of a quantity that may be rounding error.
const noise = 1e-9

// A path is a sum of balances, added in legs. Let D(m) be the demand of the first m legs, and m the last leg into
// which an open gate leads. That gate stands for D(m), and what flows into the later legs must meet the rest. So the
// cut has each gate with the D of the last leg that it leads into, and each other column with the most that it
// supplies to any final run of legs.
type path struct {
	*Separator
	manner
	hasEchelon bool
	rows       []int // that it was extended by
	arcs       []arc
	place      []int32 // by column: its place among the arcs, from 1
	demand     float64
	doubt      float64 // of the demand
}

// A manner is how a path is made.
type manner struct {
	// takesEchelons adds to each row those of all that is made from it, so that a component has a demand.
	takesEchelons bool
	// prefersGates takes each gate that is not fully open, even where nothing flows. Such a cut lasts for more rounds,
	// since the relaxation cannot escape it by moving the flow.
	prefersGates bool
}

// An arc is a column of a path.
type arc struct {
	column        int
	before        inflow  // into the legs before the last
	last, pending float64 // its coefficient in the last leg, and in the rows that are being added
	canLead       bool    // the path may yet go on to where the column comes from
}

// An inflow is a column's coefficient in the cut, and the one that its gate would have in its place.
type inflow struct{ weight, reach float64 }

// then adds a leg in which the column has a coefficient, and after which the path has a demand.
func (in inflow) then(coefficient, demand float64) inflow {
	const cancelled = 1e-12
	if coefficient > 0 {
		in.reach = max(in.reach, demand)
	}
	if in.weight += coefficient; in.weight <= cancelled*math.Abs(coefficient) {
		return inflow{}
	}
	return in
}

func (p *path) inflowOf(a *arc) inflow { return a.before.then(a.last, p.demand) }

func (p *path) reset(m manner) {
	for _, a := range p.arcs {
		p.place[a.column] = 0
	}
	p.rows, p.arcs, p.hasEchelon, p.manner = p.rows[:0], p.arcs[:0], false, m
	p.demand, p.doubt = 0, 0
}

// extend adds a row, and returns by how much the point then falls short of the demand.
func (p *path) extend(s scaled) (shortfall float64) {
	settled := p.demand // without the rows that are being added
	p.rows = append(p.rows, s.row)
	p.add(s, true)
	for k, added := 0, 0; p.takesEchelons && k < len(p.arcs) && added < longestBalance; k++ {
		a := p.arcs[k]
		if outflow := -a.pending - a.before.then(a.last, 0).weight; p.makers[a.column] != nil && outflow > noise {
			p.add(scaled{p.makers[a.column].row, outflow * p.makers[a.column].factor}, false)
			k, added, p.hasEchelon = -1, added+1, true
		}
	}
	// As a leg of their own the rows leave the earlier gates their smaller reach. As a part of the last leg they
	// cancel what flows back into that, as a backlog does.
	apart, together := 0.0, 0.0
	for _, a := range p.arcs {
		apart += p.supply(a.column, a.before.then(a.last, settled).then(a.pending, p.demand))
		together += p.supply(a.column, a.before.then(a.last+a.pending, p.demand))
	}
	isApart := apart <= together+noise*p.demand
	for k := range p.arcs {
		a := &p.arcs[k]
		if isApart {
			a.before, a.last = a.before.then(a.last, settled), 0
		}
		a.last, a.pending = a.last+a.pending, 0
	}
	p.Visits += 3 * len(p.arcs)
	return p.demand - min(apart, together)
}

func (p *path) add(s scaled, canLead bool) {
	p.demand, p.doubt = p.demand+p.demandOf(s), p.doubt+p.doubtOf(s)
	for _, term := range p.Rows[s.row].Terms {
		if p.place[term.Column] == 0 {
			p.arcs = append(p.arcs, arc{column: term.Column, canLead: canLead && p.isFlow(term.Column)})
			p.place[term.Column] = int32(len(p.arcs))
		}
		p.arcs[p.place[term.Column]-1].pending += s.factor * term.Coefficient
	}
	p.Visits += len(p.Rows[s.row].Terms)
}

// supply returns what a column adds to the cut at the point.
func (p *path) supply(column int, in inflow) float64 {
	if p.takesGate(column, in) {
		return in.reach * p.opening[column]
	}
	return in.weight * (p.point[column] - p.Columns[column].Lower)
}

// takesGate reports whether the cut has a column's gate in its place.
func (p *path) takesGate(column int, in inflow) bool {
	const open = 0.999
	if p.gates[column] == nil {
		return p.narrowest[column] != nil && in.reach < in.weight
	}
	flow := in.weight * (p.point[column] - p.Columns[column].Lower)
	return p.opening[column] < open && (p.prefersGates || in.reach*p.opening[column] < flow)
}

// next returns the row that the widest inflow comes from. An inflow that its gate stands for comes last.
func (p *path) next() (s scaled, isFound bool) {
	for !isFound {
		var widest *arc
		most := math.Inf(-1)
		for k := range p.arcs {
			a := &p.arcs[k]
			if in := p.inflowOf(a); a.canLead && in.weight > 0 {
				width := p.supply(a.column, in)
				if p.takesGate(a.column, in) {
					width = -1 / (1 + width)
				}
				if width > most {
					widest, most = a, width
				}
			}
		}
		if widest == nil {
			break
		}
		widest.canLead = false
		rows, coefficients := p.Entries(widest.column)
		p.Visits += len(p.arcs) + len(rows)
		greatest := -p.demand // a path needs a demand
		for at, k := range rows {
			source := scaled{int(k), -p.inflowOf(widest).weight / coefficients[at]}
			if demand := p.demandOf(source); demand > greatest && !slices.Contains(p.rows, source.row) {
				s, greatest, isFound = source, demand, true
			}
		}
	}
	return s, isFound
}

func (p *path) cut() mip.Row {
	cut, reaches := mip.Row{Lower: p.demand, Upper: math.Inf(1)}, []mip.Term{}
	for k := range p.arcs {
		j, in := p.arcs[k].column, p.inflowOf(&p.arcs[k])
		switch {
		case in.weight == 0:
		case !p.takesGate(j, in):
			cut.Terms = append(cut.Terms, mip.Term{Column: j, Coefficient: in.weight})
			cut.Lower += in.weight * p.Columns[j].Lower
		default:
			for _, y := range p.narrowest[j] {
				reaches = append(reaches, mip.Term{Column: y, Coefficient: in.reach})
			}
		}
	}
	// A column in several gates needs only its greatest reach.
	plain := len(cut.Terms)
	for _, reach := range reaches {
		switch at := slices.IndexFunc(cut.Terms, func(term mip.Term) bool { return term.Column == reach.Column }); {
		case at < 0:
			cut.Terms = append(cut.Terms, reach)
		case at < plain:
			cut.Terms[at].Coefficient += reach.Coefficient
		default:
			cut.Terms[at].Coefficient = max(cut.Terms[at].Coefficient, reach.Coefficient)
		}
	}
	return cut
}
