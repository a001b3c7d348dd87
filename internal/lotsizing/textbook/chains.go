package textbook

import (
	"fmt"
	"math"
	"slices"

	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// An entry is a column's place in an equation.
type entry struct {
	row         int
	coefficient float64
}

// equationsOf leaves out those that only fix the column.
func (f *finder) equationsOf(column int) (entries []entry) {
	rows, coefficients := f.Entries(column)
	for at, k := range rows {
		if row := &f.Rows[k]; row.Lower == row.Upper && len(row.Terms) > 1 && coefficients[at] != 0 {
			entries = append(entries, entry{int(k), coefficients[at]})
		}
	}
	return entries
}

// findChains follows the stock from each item's first lot. It returns nil unless all chains have the same length.
func (f *finder) findChains(lots []int) (cells [][]cell) {
	for _, lot := range lots {
		if f.hasRole[lot] {
			continue
		}
		balances := f.equationsOf(lot)
		if len(balances) != 1 || f.isRead[balances[0].row] {
			return nil
		}
		chain := f.follow(balances[0])
		if cells = append(cells, chain); len(chain) < 2 || len(chain) != len(cells[0]) {
			return nil
		}
	}
	return cells
}

// follow returns the cells from a balance on, which is given by the entry of something that flows in.
func (f *finder) follow(inflow entry) (chain []cell) {
	for goesOn := true; goesOn; {
		f.isRead[inflow.row] = true
		stock, next := f.stockOf(inflow)
		if stock != absent {
			f.hasRole[stock] = true
		}
		row := &f.Rows[inflow.row]
		c := cell{lot: absent, setup: absent, stock: stock, demand: row.Lower / inflow.coefficient}
		for _, term := range row.Terms {
			j, part := term.Column, term.Coefficient/inflow.coefficient
			c.demand -= part * f.lower[j]
			switch isLot := f.setupOf[j] != absent; {
			case part == 0:
			case isLot && (part != 1 || c.lot != absent || len(f.equationsOf(j)) > 1):
				return nil
			case isLot:
				c.lot, c.setup, f.hasRole[j], f.hasRole[f.setupOf[j]] = j, f.setupOf[j], true, true
			case j != c.stock && (chain == nil || j != chain[len(chain)-1].stock) && !f.isFixed(j):
				f.holdsAnOption = true
			}
		}
		chain, inflow, goesOn = append(chain, c), next, next.row != absent
	}
	return chain
}

// stockOf returns what flows out of a balance into a later one, with its entry there, or else into none.
func (f *finder) stockOf(inflow entry) (stock int, next entry) {
	stock, next = absent, entry{row: absent}
	for _, term := range f.Rows[inflow.row].Terms {
		j := term.Column
		if term.Coefficient != -inflow.coefficient || f.isFixed(j) || f.isBinary(j) || f.setupOf[j] != absent {
			continue
		}
		others := slices.DeleteFunc(f.equationsOf(j), func(e entry) bool { return e.row == inflow.row })
		if len(others) == 1 && !f.isRead[others[0].row] {
			return j, others[0]
		} else if len(others) == 0 {
			stock = j
		}
	}
	return stock, next
}

// itemOf has all but the times.
func (f *finder) itemOf(chain []cell, number int) instance.Item {
	it := instance.Item{Name: fmt.Sprint("item ", number+1), UnitTime: math.NaN()}
	costOf := func(column int) float64 {
		if column == absent {
			return 0
		}
		return f.Columns[column].Cost
	}
	for t, c := range chain {
		it.SetupCost, it.ProductionCost = append(it.SetupCost, costOf(c.setup)), append(it.ProductionCost, costOf(c.lot))
		if it.HoldingCost = append(it.HoldingCost, costOf(c.stock)); c.demand > 0 {
			it.Orders = append(it.Orders, instance.Order{Release: 1, Due: t + 1, Quantity: c.demand})
		}
	}
	return it
}
