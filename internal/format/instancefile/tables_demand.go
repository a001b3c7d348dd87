package instancefile

import (
	"cmp"
	"slices"

	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// layOutDemand tells a list of orders from a grid by its headings.
func (r *tableReader) layOutDemand(table *sheet.Table) (pending, error) {
	frame := table.FindFrame(sheet.ItemHeading, dueHeading, quantityHeading, releaseHeading)
	if frame != nil && frame.Has(sheet.ItemHeading) && (frame.Has(dueHeading) || frame.Has(quantityHeading) || frame.Has(releaseHeading)) {
		return r.layOutOrders(frame)
	}
	var err error
	if r.grid, err = table.FindGrid(&r.items); err != nil {
		return nil, err
	}
	r.grid.DropTotals(&r.items, r.options)
	for _, column := range r.grid.Others() {
		if err := r.addPeriod(table, r.grid.Header, column); err != nil {
			return nil, err
		}
	}
	if err := r.periods.Arrange(table.Place, r.options); err != nil {
		return nil, err
	}
	return r.readGrid, r.grid.Survey(r.grid.Others()...)
}

func (r *tableReader) addPeriod(table *sheet.Table, row sheet.Row, column int) error {
	switch cell := row.At(column); {
	case cell.Text == "":
		return table.Errorf(row, column, "the row names no period")
	case sheet.IsTotal(cell.Text):
		return table.Errorf(row, column, "%q is not a period; remove the sums from the table", cell.Text)
	case !r.periods.Add(cell):
		return table.Errorf(row, column, "period %s is listed twice", input.Excerpt(cell.Text))
	}
	return input.At(table.Place, instance.CheckSize(1, len(r.periods.Labels)))
}

func (r *tableReader) readGrid() error {
	err := r.grid.EachGridCell(&r.items, &r.periods, func(i, t int, row sheet.Row, column int) error {
		if row.At(column).Text == "-" { // the accountants' zero
			return nil
		}
		quantity, err := amount(r.grid, row, column, new(0.0))
		if quantity > 0 {
			r.in.Items[i].Orders = append(r.in.Items[i].Orders, instance.Order{Release: 1, Due: t + 1, Quantity: quantity})
		}
		return err
	})
	for _, item := range r.in.Items {
		slices.SortFunc(item.Orders, func(a, b instance.Order) int { return cmp.Compare(a.Due, b.Due) })
	}
	return err
}

func (r *tableReader) layOutOrders(frame *sheet.Frame) (pending, error) {
	columns, err := frame.Columns(3, sheet.ItemHeading, dueHeading, quantityHeading, releaseHeading)
	if err != nil {
		return nil, err
	}
	item, due, quantity, release := columns[0], columns[1], columns[2], columns[3]
	frame.DropTotals(&r.items, r.options)
	if release == sheet.Absent {
		frame.WarnOfOthers(r.options) // one of them may be the release under another name
	}
	if len(frame.Body) == 0 {
		r.options.Warnf("%s has no orders", frame.Place)
	}
	return func() error {
		for _, row := range frame.Body {
			i, err := frame.Item(row, item, &r.items)
			if err != nil {
				return err
			}
			var first, last int
			if last, err = frame.Period(row, due, &r.periods); err == nil && row.At(release).Text != "" {
				first, err = frame.Period(row, release, &r.periods)
			}
			if err != nil {
				return err
			}
			if first > last {
				return frame.Errorf(row, release, "the release %s is after the due period %s", r.periods.Labels[first], r.periods.Labels[last])
			}
			order := instance.Order{Release: first + 1, Due: last + 1}
			if order.Quantity, err = amount(frame, row, quantity, nil); err != nil {
				return err
			}
			r.in.Items[i].Orders = append(r.in.Items[i].Orders, order)
		}
		return nil
	}, frame.Survey(quantity)
}
