// Package modelkit makes up models of several kinds, for tests and benchmarks.
package modelkit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/relaxfix/relaxfix/modelgen/mip"
)

var inf = math.Inf(1)

// A Naming writes the name of a column from its family and its indices, which count from 0.
type Naming func(family string, indices []int) string

// Underscores names columns as PuLP does: y_3_7.
func Underscores(family string, indices []int) string {
	return family + "_" + strings.Trim(strings.ReplaceAll(fmt.Sprint(indices), " ", "_"), "[]")
}

// Nameless returns a naming that only numbers the columns.
func Nameless() Naming {
	count := 0
	return func(string, []int) string {
		count++
		return fmt.Sprint("x", count)
	}
}

type builder struct {
	mip.Model
	*rand.Rand
	name Naming
}

func newBuilder(name Naming, seed int) *builder {
	return &builder{Rand: rand.New(rand.NewPCG(uint64(seed), 0)), name: name}
}

// between draws a whole number.
func (b *builder) between(least, most int) float64 { return float64(least + b.IntN(most-least+1)) }

func (b *builder) column(family string, cost, upper float64, integer bool, indices ...int) int {
	b.Columns = append(b.Columns, mip.Column{Name: b.name(family, indices), Cost: cost, Upper: upper, Integer: integer})
	return len(b.Columns) - 1
}

func (b *builder) binary(family string, cost float64, indices ...int) int {
	return b.column(family, cost, 1, true, indices...)
}

func (b *builder) amount(family string, cost float64, indices ...int) int {
	return b.column(family, cost, inf, false, indices...)
}

type sum []mip.Term

func (s sum) plus(coefficient float64, column int) sum {
	return append(s, mip.Term{Column: column, Coefficient: coefficient})
}

func of(coefficient float64, column int) sum { return sum{}.plus(coefficient, column) }

func (b *builder) row(lower float64, terms sum, upper float64) {
	b.Rows = append(b.Rows, mip.Row{Name: fmt.Sprint("c", len(b.Rows)+1), Terms: terms, Lower: lower, Upper: upper})
}

func grid(rows, columns int, cell func(a, b int) int) [][]int {
	cells := make([][]int, rows)
	for a := range cells {
		for b := range columns {
			cells[a] = append(cells[a], cell(a, b))
		}
	}
	return cells
}
