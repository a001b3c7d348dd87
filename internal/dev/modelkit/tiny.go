package modelkit

import "github.com/relaxfix/relaxfix/modelgen/mip"

// Tiny returns a few integers of mixed signs and ranges, one continuous column, and rows of every
// sense. Some have no point.
func Tiny(seed int) *mip.Model {
	b := newBuilder(Underscores, seed)
	items, periods := 1+b.IntN(2), 2+b.IntN(2)
	for k := range items * periods {
		lower := b.between(-2, 1) * b.between(0, 1)
		b.Columns[b.column("y", b.between(-9, 9), lower+b.between(1, 3), true, k/periods, k%periods)].Lower = lower
	}
	b.Columns[b.column("w", b.between(-3, 3), b.between(1, 6), false, 0)].Lower = b.between(-4, 0)
	for range 1 + b.IntN(4) {
		var terms sum
		for j := range b.Columns {
			if coefficient := b.between(-5, 5) / 2; coefficient != 0 && b.IntN(3) > 0 {
				terms = terms.plus(coefficient, j)
			}
		}
		side := b.between(-4, 4)
		sides := [][2]float64{{side - 2, inf}, {-inf, side + 2}, {side, side}, {side - 1, side + 1.5}}[b.IntN(7)%4]
		b.row(sides[0], terms, sides[1])
	}
	return &b.Model
}

// Enumerate returns the least and the greatest objective of a Tiny model, or plus and minus infinity.
func Enumerate(m *mip.Model) (least, most float64) {
	least, most = inf, -inf
	last, point := len(m.Columns)-1, make([]float64, len(m.Columns))
	var try func(j int)
	try = func(j int) {
		if j < last {
			for point[j] = m.Columns[j].Lower; point[j] <= m.Columns[j].Upper; point[j]++ {
				try(j + 1)
			}
			return
		}
		low, high := m.Columns[last].Lower, m.Columns[last].Upper
		for _, row := range m.Rows {
			var rest, own float64
			for _, term := range row.Terms {
				if term.Column == last {
					own = term.Coefficient
				} else {
					rest += term.Coefficient * point[term.Column]
				}
			}
			if a, b := (row.Lower-rest)/own, (row.Upper-rest)/own; own != 0 {
				low, high = max(low, min(a, b)), min(high, max(a, b))
			} else if rest < row.Lower || rest > row.Upper {
				return
			}
		}
		for _, point[last] = range []float64{low, high} {
			if low <= high+1e-12 {
				least, most = min(least, m.Objective(point)), max(most, m.Objective(point))
			}
		}
	}
	try(0)
	return least, most
}
