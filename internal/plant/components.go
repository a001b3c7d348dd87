package plant

import (
	"slices"

	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// useOf returns the terms of what other items take of one in a period, times a factor.
func (m *Model) useOf(i, t int, factor float64) (terms []mip.Term) {
	for _, parent := range m.parents[i] {
		for _, r := range m.routesOf(parent.item) {
			terms = append(terms, term(m.lot(r, t), factor*parent.quantity))
		}
	}
	return slices.DeleteFunc(terms, func(t mip.Term) bool { return t.Column == none })
}

func (b *builder) addComponents() {
	for i := range b.Items {
		for t := range b.periods {
			b.balance[i][t] = append(b.balance[i][t], b.useOf(i, t, -1)...)
		}
	}
}

// keepOrdersApart lets other items take only what was made for no order, where windows tell units apart.
func (b *builder) keepOrdersApart(i int, c *cover) {
	b.explain("free_i_t", "stock that is for no order")
	item, free := &b.Items[i], none
	spare := max(0, item.InitialStock-b.sums(item.Demand())[b.periods])
	for t := range b.periods {
		terms := append(b.useOf(i, t, -1), term(free, 1))
		for _, r := range b.routesOf(i) {
			if made := t - item.LeadTime; made >= 0 {
				terms = append(terms, c.unshared(r, made)...)
			}
		}
		free = b.addColumn(name("free", i, t), 0, infinity)
		b.addSettlingRow(name("apart", i, t), -spare, -spare, append(terms, term(free, -1))...)
		spare = 0
	}
}
