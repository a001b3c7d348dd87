package lns

import (
	"container/heap"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/model"
)

const continuous = -1

// A Graph is the constraint graph of a model: it finds the columns that are near each other in the matrix.
type Graph struct {
	*model.Prepared
	variable   []int     // by column, or continuous
	Continuous []int     // columns
	priced     int       // how many of those have a cost
	length     []float64 // by row: how far it is across. A short row ties its columns closely
}

// NewGraph builds one, which any thread may use.
func NewGraph(p *model.Prepared) *Graph {
	g := &Graph{p, make([]int, len(p.Matrix.Columns)), nil, 0, make([]float64, len(p.Matrix.Rows))}
	for j := range g.variable {
		g.variable[j] = continuous
		if !p.Matrix.Columns[j].Integer {
			if g.Continuous = append(g.Continuous, j); p.Matrix.Columns[j].Cost != 0 {
				g.priced++
			}
		}
	}
	for n, j := range p.Columns() {
		g.variable[j] = n
	}
	for k, row := range p.Matrix.Rows {
		g.length[k] = math.Log2(float64(max(2, len(row.Terms))))
	}
	return g
}

// IsMostlyInteger tells timetables and the like, which suit a search without an LP, from flows with switches.
func (g *Graph) IsMostlyInteger() bool { return 3*len(g.Columns()) > 7*len(g.Continuous) }

// NeedsLP reports whether good solutions come by way of the LP, as they do if many continuous columns have costs.
func (g *Graph) NeedsLP() bool { return 3*len(g.Columns()) <= 7*(len(g.Continuous)+2*g.priced) }

type crossing struct {
	distance float64
	row      int32
}

type frontier []crossing

func (f frontier) Len() int           { return len(f) }
func (f frontier) Less(a, b int) bool { return f[a].distance < f[b].distance }
func (f frontier) Swap(a, b int)      { f[a], f[b] = f[b], f[a] }
func (f *frontier) Push(c any)        { *f = append(*f, c.(crossing)) }
func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}

// A visit says of a column whether the walk goes on through it, and whether it has seen enough.
type visit func(column int) (through, enough bool)

// walk visits columns outward from some, nearest first, with chance in each distance. It reports whether it saw enough.
func (g *Graph) walk(from []int, seen []bool, random *rand.Rand, each visit) bool {
	var next frontier
	// Half the walks take no heed of a row's length, and so spread over what shares a resource.
	heed := float64(random.IntN(2))
	queued := make([]bool, len(g.length))
	enter := func(j int, distance float64) (enough bool) {
		if seen[j] {
			return false
		}
		seen[j] = true
		through, enough := each(j)
		rows, _ := g.Matrix.Entries(j)
		for _, k := range rows {
			if through && !queued[k] {
				queued[k] = true
				heap.Push(&next, crossing{distance + (1+heed*(g.length[k]-1))*(0.5+random.Float64()), k})
			}
		}
		return enough
	}
	for _, j := range from {
		if enter(j, 0) {
			return true
		}
	}
	for len(next) > 0 {
		c := heap.Pop(&next).(crossing)
		terms := g.Matrix.Rows[c.row].Terms
		for k, first := 0, random.IntN(len(terms)); k < len(terms); k++ {
			if enter(terms[(first+k)%len(terms)].Column, c.distance) {
				return true
			}
		}
	}
	return false
}

// nearest returns about this many of the wanted variables, nearest to some columns first, and then to random ones.
func (g *Graph) nearest(from []int, size float64, wanted func(variable int) bool, random *rand.Rand) []int {
	var free []int
	seen := make([]bool, len(g.variable))
	gather := func(j int) (bool, bool) {
		if n := g.variable[j]; n != continuous && wanted(n) {
			free = append(free, n)
		}
		return true, float64(len(free)) >= size
	}
	if g.walk(from, seen, random, gather) {
		return free
	}
	count := len(g.Columns())
	for tries, first := 0, random.IntN(count); tries < 2*count; tries++ {
		n := (first + tries) % count // by chance at first, and then in turn, so that none is missed
		if tries < count {
			n = random.IntN(count)
		}
		if !seen[g.Columns()[n]] && wanted(n) && g.walk(g.Columns()[n:n+1], seen, random, gather) {
			break
		}
	}
	return free
}

// Nearest returns about this many variables, nearest to some columns first, and then to random ones.
func (g *Graph) Nearest(from []int, size float64, random *rand.Rand) []int {
	return g.nearest(from, size, anyVariable, random)
}

// Variable returns a column's number among the integer ones, or false.
func (g *Graph) Variable(column int) (int, bool) {
	return g.variable[column], g.variable[column] != continuous
}

func anyVariable(int) bool { return true }

// clusterOf frees the wanted variables that are nearest in the graph to one of them, and others if there is room.
func (s *input) clusterOf(kind string, wanted func(variable int) bool) choice {
	free := s.Graph.nearest(nil, s.size, wanted, s.random)
	if left := s.size - float64(len(free)); left >= 1 {
		free = append(free, s.Graph.nearest(nil, left, func(n int) bool { return !wanted(n) }, s.random)...)
	}
	return choice{label: kind + ": " + s.Graph.label(free), free: free}
}

func (g *Graph) label(free []int) string {
	if len(free) == 0 {
		return "no integer column"
	}
	return number.Count(len(free), "column") + " near " + g.MIP.Columns[g.Columns()[free[0]]].Name
}

// around returns the columns of some variables, and the continuous ones nearest to them and to some
// others. Reach is how many of those, in multiples of the variables' own share.
func (g *Graph) around(free, also []int, reach float64, random *rand.Rand) []int {
	const mostWorthHolding = 0.7
	columns, seen := make([]int, len(free)), make([]bool, len(g.variable))
	for k, n := range free {
		columns[k] = g.Columns()[n]
	}
	room := reach * float64(len(free)) / float64(len(g.Columns()))
	if room > mostWorthHolding || math.IsInf(reach, 1) {
		return append(columns, g.Continuous...)
	}
	wanted, sources := len(free)+len(also)+int(room*float64(len(g.Continuous))), len(free)+len(also)
	g.walk(slices.Concat(also, columns), seen, random, func(j int) (bool, bool) {
		sources--
		if g.variable[j] == continuous {
			columns = append(columns, j)
		}
		return sources >= 0 || g.variable[j] == continuous, sources <= 0 && len(columns) >= wanted
	})
	return columns
}

// held returns the continuous columns that are not among these.
func (g *Graph) held(moving []int) []int {
	moves := marks(len(g.variable), moving)
	return slices.DeleteFunc(slices.Clone(g.Continuous), func(j int) bool { return moves[j] })
}
