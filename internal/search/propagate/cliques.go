package propagate

import (
	"cmp"
	"slices"

	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// CliqueOrder lists the columns of the rows that allow one of some binaries, row by row. Rows that demand one come
// first, the shortest of them first, and within a row the cheapest column.
func CliqueOrder(m *mip.Model) (columns []int) {
	isOther := func(t mip.Term) bool {
		c := &m.Columns[t.Column]
		return t.Coefficient != 1 || !c.Integer || c.Lower != 0 || c.Upper != 1
	}
	var cliques []*mip.Row
	for k := range m.Rows {
		if row := &m.Rows[k]; row.Upper == 1 && len(row.Terms) > 1 && !slices.ContainsFunc(row.Terms, isOther) {
			cliques = append(cliques, row)
		}
	}
	slices.SortStableFunc(cliques, func(a, b *mip.Row) int {
		return cmp.Or(cmp.Compare(b.Lower, a.Lower), len(a.Terms)-len(b.Terms))
	})
	isListed := make([]bool, len(m.Columns))
	for _, row := range cliques {
		first := len(columns)
		for _, t := range row.Terms {
			if !isListed[t.Column] {
				isListed[t.Column], columns = true, append(columns, t.Column)
			}
		}
		slices.SortStableFunc(columns[first:], func(a, b int) int {
			return cmp.Compare(m.Columns[a].Cost, m.Columns[b].Cost)
		})
	}
	return columns
}

// AimInOrder starts again with some columns ahead of all others, and wants them at a value. Without any it goes on.
func (s *Search) AimInOrder(columns []int, value float64) {
	if len(columns) == 0 {
		return
	}
	s.Undo(0)
	priority := make([]float64, len(s.wanted))
	for n, j := range columns {
		priority[j], s.wanted[j] = 1-0.5*float64(n)/float64(len(columns)), value
	}
	s.Aim(nil, func(j int) float64 { return priority[j] })
}
