package instancefile

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// A tableReader first lays out every table, which surveys its numbers, and only then reads them:
// one table's numbers can settle the decimal mark of another's.
type tableReader struct {
	options input.Options
	in      *instance.Instance
	items   sheet.Names
	periods sheet.Periods
	grid    *sheet.Frame // the demand, if it is a grid
	timed   string       // the first heading that names a unit of time
}

// A pending function reads the numbers of a table that has been laid out.
type pending func() error

func (t *tables) read(options input.Options) (*instance.Instance, error) {
	r := &tableReader{options: options, in: &instance.Instance{}}
	var reads []pending
	var all []*sheet.Table
	for _, step := range []struct {
		table  *sheet.Table
		layOut func(*sheet.Table) (pending, error)
	}{{t.items, r.layOutItems}, {t.demand, r.layOutDemand}, {t.capacity, r.layOutCapacity}, {t.costs, r.layOutCosts}} {
		if step.table == nil {
			continue
		}
		read, err := step.layOut(step.table)
		if err != nil {
			return nil, err
		}
		reads, all = append(reads, read), append(all, step.table)
	}
	if err := instance.CheckSize(len(r.items.All), len(r.periods.Labels)); err != nil {
		return nil, input.At(t.items.Place, err)
	}
	for _, table := range all {
		for _, other := range all {
			table.Notation.Adopt(other.Notation)
		}
	}
	for _, read := range reads {
		if err := read(); err != nil {
			return nil, err
		}
	}
	for n, label := range r.periods.Labels {
		if label != strconv.Itoa(n+1) {
			r.in.PeriodNames = r.periods.Labels
		}
	}
	if t.about != nil {
		if frame := t.about.FindFrame(nameHeading); frame != nil && len(frame.Body) > 0 {
			r.in.Name = frame.Body[0].At(0).Text
		}
	}
	return r.in, nil
}

// amount reads a time, cost or quantity.
func amount(frame *sheet.Frame, row sheet.Row, column int, ifEmpty *float64) (float64, error) {
	value, err := frame.Number(row, column, ifEmpty)
	if err != nil {
		return 0, err
	}
	if err := instance.CheckNumber(value); err != nil {
		return 0, frame.Errorf(row, column, "under %s: %w", input.Excerpt(frame.Header.At(column).Text), err)
	}
	return value, nil
}

func (r *tableReader) layOutItems(table *sheet.Table) (pending, error) {
	frame, columns, err := table.FrameOf(4, sheet.ItemHeading,
		setupTimeHeading, setupCostHeading, holdingCostHeading, unitTimeHeading, productionCostHeading, initialStockHeading)
	if err != nil {
		return nil, err
	}
	frame.WarnOfOthers(r.options)
	frame.DropTotals(&r.items, r.options)
	r.warnOfBlanks(frame, columns[4])
	if err := cmp.Or(r.agreeOnUnit(frame, frame.Header, columns[1]), r.agreeOnUnit(frame, frame.Header, columns[4])); err != nil {
		return nil, err
	}
	if err := instance.CheckSize(len(frame.Body), 1); err != nil {
		return nil, input.At(table.Place, err)
	}
	for _, row := range frame.Body {
		switch name := row.At(columns[0]).Text; {
		case name == "":
			return nil, frame.Errorf(row, columns[0], "the row names no item")
		case !r.items.Add(name):
			return nil, frame.Errorf(row, columns[0], "item %s is listed twice", input.Excerpt(name))
		}
	}
	return func() error {
		defaults := []*float64{nil, nil, nil, new(1.0), new(0.0), new(0.0)}
		values := make([]float64, len(defaults))
		series := func(k int) []float64 { return slices.Repeat(values[k:k+1], len(r.periods.Labels)) }
		for i, row := range frame.Body {
			for k := range values {
				if values[k], err = amount(frame, row, columns[k+1], defaults[k]); err != nil {
					return err
				}
			}
			r.in.Items = append(r.in.Items, instance.Item{Name: r.items.All[i], SetupTime: values[0], SetupCost: series(1),
				HoldingCost: series(2), UnitTime: values[3], ProductionCost: series(4), InitialStock: values[5]})
		}
		return nil
	}, frame.Survey(columns[1:]...)
}

// warnOfBlanks points to the first empty unit time, since 1 may be far from the other items'.
func (r *tableReader) warnOfBlanks(frame *sheet.Frame, unitTime int) {
	n := slices.IndexFunc(frame.Body, func(row sheet.Row) bool { return row.At(unitTime).Text == "" })
	if unitTime != sheet.Absent && n >= 0 {
		r.options.Warnf("%v", frame.Errorf(frame.Body[n], unitTime, "an empty unit time counts as 1"))
	}
}

// layOutCosts reads the costs that differ in some period from those in the table of items.
func (r *tableReader) layOutCosts(table *sheet.Table) (pending, error) {
	frame, columns, err := table.FrameOf(2, sheet.ItemHeading, sheet.PeriodHeading, setupCostHeading, holdingCostHeading, productionCostHeading)
	if err != nil {
		return nil, err
	}
	frame.WarnOfOthers(r.options)
	return func() error {
		seen := map[[2]int]bool{}
		for _, row := range frame.Body {
			i, t, err := frame.ItemAndPeriod(row, columns[0], columns[1], &r.items, &r.periods, seen)
			if err != nil {
				return err
			}
			item := &r.in.Items[i]
			for k, series := range [][]float64{item.SetupCost, item.HoldingCost, item.ProductionCost} {
				if series[t], err = amount(frame, row, columns[k+2], &series[t]); err != nil {
					return err
				}
			}
		}
		return nil
	}, frame.Survey(columns[2:]...)
}
