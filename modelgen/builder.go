package modelgen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/modelgen/instance"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// A formulation adds the columns and rows of one item at a time.
type formulation interface {
	size(orders []instance.Order, periods int) size // an upper limit, for one item
	addItem(b *builder, item int)
	legend() []string
}

type size struct{ columns, rows, terms int }

// A builder holds what the formulations share: setups, capacity rows and the constant.
// It allocates columns, rows, terms and names in bulk, since a model can have millions.
type builder struct {
	*Submodel
	periods  int
	orders   [][]instance.Order // net orders, by item
	load     [][]mip.Term       // terms of each period's capacity row
	spare    []float64          // capacity that settled setups and lots leave
	scaled   []string           // a line for the header on each capacity row that is scaled
	constant float64
	order    int32 // number of the order whose shares are being added
	terms    []mip.Term
	names    strings.Builder
}

func newBuilder(in *instance.Instance, spec Spec, form formulation) (*builder, error) {
	periods := in.Periods()
	orders := make([][]instance.Order, len(in.Items))
	total := size{columns: periods + 1, rows: periods}
	for i := range in.Items {
		if _, held := spec.Held[i]; held {
			continue
		}
		orders[i] = in.Items[i].NetOrders()
		one := form.size(orders[i], periods)
		total = size{total.columns + one.columns, total.rows + one.rows, total.terms + one.terms}
		if total.terms+total.columns > maxTerms {
			return nil, fmt.Errorf("%w: the %s formulation would have over %d coefficients; try narrower windows or the other formulation",
				ErrTooLarge, spec.Formulation, maxTerms)
		}
	}
	model := &mip.Model{Columns: make([]mip.Column, 0, total.columns), Rows: make([]mip.Row, 0, total.rows)}
	return &builder{
		Submodel: &Submodel{
			Model: model, instance: in, spec: spec,
			setupColumn: slices.Repeat([]int32{noColumn}, len(spec.Setups)),
			lots:        make([]lot, 0, total.columns),
		},
		periods: periods,
		orders:  orders,
		load:    make([][]mip.Term, periods),
		spare:   slices.Clone(in.Capacity),
		terms:   make([]mip.Term, 0, total.terms),
	}, nil
}

// name joins a prefix and indices, which count from 0, into a name such as y_3_7.
func (b *builder) name(prefix string, indices ...int) string {
	const longest, block = 64, 32 << 10
	if b.names.Cap()-b.names.Len() < longest {
		b.names = strings.Builder{}
		b.names.Grow(block)
	}
	var scratch [longest]byte
	text := append(scratch[:0], prefix...)
	for _, index := range indices {
		text = strconv.AppendInt(append(text, '_'), int64(index+1), 10)
	}
	b.names.Write(text)
	return b.names.String()[b.names.Len()-len(text):]
}

func (b *builder) addColumn(column mip.Column) int {
	b.Model.Columns = append(b.Model.Columns, column)
	return len(b.Model.Columns) - 1
}

// addTerm adds to the row that the next addRow ends.
func (b *builder) addTerm(column int, coefficient float64) {
	if coefficient != 0 {
		b.terms = append(b.terms, mip.Term{Column: column, Coefficient: coefficient})
	}
}

func (b *builder) addRow(name string, lower, upper float64) {
	b.Model.Rows = append(b.Model.Rows, mip.Row{Name: name, Terms: slices.Clip(b.terms), Lower: lower, Upper: upper})
	b.terms = b.terms[len(b.terms):]
}

func (b *builder) addLoad(t, column int, time float64) {
	if time != 0 {
		b.load[t] = append(b.load[t], mip.Term{Column: column, Coefficient: time})
	}
}

// addLot records that a column, times quantity, is production of item i in period t.
func (b *builder) addLot(i, t, column int, quantity float64) {
	b.lots = append(b.lots, lot{int32(i*b.periods + t), int32(column), quantity, b.order})
	if time := b.instance.Items[i].UnitTime * quantity; column == noColumn {
		b.spare[t] -= time
	} else {
		b.addLoad(t, column, time)
	}
}

// markSurplus makes a column the surplus of the next row.
func (b *builder) markSurplus(column int) {
	b.surpluses = append(b.surpluses, surplus{len(b.Model.Rows), column})
}

// setup returns the column of item i's setup in period t, or false if it was left out.
func (b *builder) setup(i, t int) (int, bool) {
	column := b.setupColumn[i*b.periods+t]
	return int(column), column != noColumn
}

// canMake reports whether the model has production of item i in period t.
func (b *builder) canMake(i, t int) bool {
	return b.spec.Full || b.spec.Setups[i*b.periods+t] != FixedOff
}

func (b *builder) addSetups(i int) {
	item := &b.instance.Items[i]
	for t := range b.periods {
		state := b.spec.Setups[i*b.periods+t]
		if !b.spec.Full && (state == FixedOn || state == FixedOff) {
			b.settleSetup(i, t)
			continue
		}
		column := mip.Column{Name: b.name("y", i, t), Cost: item.SetupCost[t], Upper: 1, Integer: state == Integer}
		switch state {
		case FixedOn:
			column.Lower = 1
		case FixedOff:
			column.Upper = 0
		}
		j := b.addColumn(column)
		b.setupColumn[i*b.periods+t] = int32(j)
		b.addLoad(t, j, item.SetupTime)
	}
}

func (b *builder) settleSetup(i, t int) {
	if b.spec.Setups[i*b.periods+t] == FixedOn {
		b.constant += b.instance.Items[i].SetupCost[t]
		b.spare[t] -= b.instance.Items[i].SetupTime
	}
}

func (b *builder) holdItem(i int, production []float64) {
	item := &b.instance.Items[i]
	stock := item.InitialStock
	for t, due := range item.Demand() {
		b.settleSetup(i, t)
		stock += production[t] - due
		b.constant += item.ProductionCost[t]*production[t] + item.HoldingCost[t]*stock
		b.spare[t] -= item.UnitTime * production[t]
	}
}

func (b *builder) finish() {
	for t := range b.load {
		b.addCapacityRow(t)
	}
	if b.constant != 0 || len(b.Model.Columns) == 0 {
		b.addColumn(mip.Column{Name: "constant", Cost: number.Tidy(b.constant), Lower: 1, Upper: 1})
	}
}
