package blocks

import (
	"math"
	"slices"

	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// A Timeline places every column, continuous ones too, along an axis that is taken in some order.
type Timeline struct {
	axis     *Axis
	order    []int   // by place: the block
	Of       []int32 // by column: its place, or None
	Columns  [][]int // by place
	Timeless []int   // the columns of no place, such as a capacity to build
}

// NewTimeline takes the blocks in the given order, or for nil in the axis's own.
func NewTimeline(model *mip.Model, axis *Axis, order []int) *Timeline {
	t := &Timeline{axis: axis, order: order, Of: axis.byColumn(model), Columns: make([][]int, len(axis.Labels))}
	spread(model, t.Of, len(axis.Labels))
	places := make([]int32, len(axis.Labels))
	for place := range places {
		if order == nil {
			t.order = append(t.order, place)
		}
		places[t.order[place]] = int32(place)
	}
	for j, block := range t.Of {
		if block == None {
			t.Timeless = append(t.Timeless, j)
		} else {
			t.Of[j], t.Columns[places[block]] = places[block], append(t.Columns[places[block]], j)
		}
	}
	return t
}

// byColumn returns the block of every column, integer or not.
func (a *Axis) byColumn(model *mip.Model) []int32 {
	blocks, variable := slices.Repeat([]int32{None}, len(model.Columns)), 0
	for j := range model.Columns {
		if model.Columns[j].Integer {
			blocks[j] = a.Of[variable]
			variable++
		} else if a.Continuous != nil {
			blocks[j] = a.Continuous[j-variable]
		}
	}
	return blocks
}

// DealOutUnused shares the timeless columns that are in no row among the places. They would be in every step, and a
// modelling library can write them by the ten thousand.
func (t *Timeline) DealOutUnused(isUnused func(column int) bool) {
	for _, j := range t.Timeless {
		if place := j % t.Len(); isUnused(j) {
			t.Of[j], t.Columns[place] = int32(place), append(t.Columns[place], j)
		}
	}
	t.Timeless = slices.DeleteFunc(t.Timeless, isUnused)
}

// Len returns the number of places.
func (t *Timeline) Len() int { return len(t.Columns) }

// Describe names the places from first up to end for people.
func (t *Timeline) Describe(first, end int) string { return t.axis.Describe(t.order[first:end]) }

// Between returns the columns of the places from first up to end.
func (t *Timeline) Between(first, end int) []int { return slices.Concat(t.Columns[first:end]...) }

// Extent returns a row's first and last place, or None twice.
func (t *Timeline) Extent(row *mip.Row) (first, last int32) { return extentOf(row, t.Of) }

func extentOf(row *mip.Row, periods []int32) (first, last int32) {
	first, last = math.MaxInt32, None
	for _, term := range row.Terms {
		if period := periods[term.Column]; period != None {
			first, last = min(first, period), max(last, period)
		}
	}
	return min(first, last), last
}

// spread gives each column that has no period the latest of a row that it shares with some that have. Rows within two
// periods go first, and of those the ones in which it alone has none. A column whose rows lie far apart stays without.
func spread(model *mip.Model, periods []int32, horizon int) {
	rows := make([]int32, len(model.Rows))
	for k := range rows {
		rows[k] = int32(k)
	}
	isTimeless, far := make([]bool, len(periods)), int32(max(2, horizon/2))
	earliest, latest := slices.Repeat([]int32{math.MaxInt32}, len(periods)), slices.Repeat([]int32{None}, len(periods))
	surest := slices.Clone(earliest)
	isOpen := func(term mip.Term) bool { return periods[term.Column] == None && !isTimeless[term.Column] }
	// A long chain of columns without any label would take a round for each.
	const mostRounds = 64
	for width, round := int32(1), 0; width < far && round < mostRounds; round++ {
		var reached []int
		rows = slices.DeleteFunc(rows, func(k int32) bool {
			row := &model.Rows[k]
			at := slices.IndexFunc(row.Terms, isOpen)
			if at < 0 {
				return true
			}
			first, last := extentOf(row, periods)
			if j := row.Terms[at].Column; last != None && last-first <= width && !slices.ContainsFunc(row.Terms[at+1:], isOpen) {
				surest[j] = min(surest[j], last)
			}
			for _, term := range row.Terms {
				if j := term.Column; last != None && last-first <= width && isOpen(term) {
					if latest[j] == None {
						reached = append(reached, j)
					}
					earliest[j], latest[j] = min(earliest[j], last), max(latest[j], last)
				}
			}
			return false
		})
		for _, j := range reached {
			isTimeless[j] = latest[j]-earliest[j] >= far
			if !isTimeless[j] && surest[j] <= latest[j] {
				periods[j] = surest[j]
			} else if !isTimeless[j] {
				periods[j] = earliest[j] // a stock is of the period that ends with it
			}
		}
		if reached == nil {
			width = 1 + 4*width
		}
	}
}
