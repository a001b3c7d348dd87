package instancefile

import (
	"cmp"
	"slices"

	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
)

// A capacityEntry is where one period's label and its capacity stand.
type capacityEntry struct {
	labelRow, valueRow       sheet.Row
	labelColumn, valueColumn int
}

// layOutCapacity takes a row for each period, a column for each period, or beside a grid one number
// for all. Unless a grid has named the periods, this table does.
func (r *tableReader) layOutCapacity(table *sheet.Table) (pending, error) {
	frame, entries, err := r.capacityEntries(table)
	if err != nil {
		return nil, err
	}
	if len(entries) == 0 {
		return nil, frame.Errorf(frame.Header, sheet.Absent, "no capacity follows the header")
	}
	if entries[0].labelColumn == sheet.Absent {
		if r.grid == nil || len(entries) > 1 {
			return nil, frame.Errorf(frame.Header, sheet.Absent, `the header has no column "period"; list every period with its capacity`)
		}
		return func() error {
			capacity, err := amount(frame, entries[0].valueRow, entries[0].valueColumn, nil)
			r.in.Capacity = slices.Repeat([]float64{capacity}, len(r.periods.Labels))
			return err
		}, nil
	}
	if r.grid == nil {
		for _, entry := range entries {
			if err := r.addPeriod(table, entry.labelRow, entry.labelColumn); err != nil {
				return nil, err
			}
		}
		err = r.periods.Arrange(table.Place, r.options)
	}
	return func() error { return r.readCapacity(frame, entries) }, err
}

func (r *tableReader) capacityEntries(table *sheet.Table) (*sheet.Frame, []capacityEntry, error) {
	var entries []capacityEntry
	if last := len(table.Rows) - 1; last > 0 && capacityHeading.Matches(table.Rows[last].At(0).Text) && table.Rows[last].Filled() > 1 {
		frame := table.FrameAt(last - 1)
		columns := slices.DeleteFunc(frame.Others(), func(column int) bool { return column == 0 })
		for _, column := range columns {
			entries = append(entries, capacityEntry{frame.Header, frame.Body[0], column, column})
		}
		return frame, entries, cmp.Or(r.agreeOnUnit(frame, frame.Body[0], 0), frame.Survey(columns...))
	}
	frame, columns, err := table.FrameOf(1, capacityHeading, sheet.PeriodHeading)
	if err != nil {
		return nil, nil, err
	}
	frame.WarnOfOthers(r.options)
	for _, row := range frame.Body {
		entries = append(entries, capacityEntry{row, row, columns[1], columns[0]})
	}
	return frame, entries, cmp.Or(r.agreeOnUnit(frame, frame.Header, columns[0]), frame.Survey(columns[0]))
}

func (r *tableReader) readCapacity(frame *sheet.Frame, entries []capacityEntry) error {
	r.in.Capacity = make([]float64, len(r.periods.Labels))
	seen := make([]bool, len(r.periods.Labels))
	for _, entry := range entries {
		t, err := frame.Period(entry.labelRow, entry.labelColumn, &r.periods)
		if err != nil {
			return err
		}
		if seen[t] {
			return frame.Errorf(entry.labelRow, entry.labelColumn, "period %s is listed twice", r.periods.Labels[t])
		}
		seen[t] = true
		if r.in.Capacity[t], err = amount(frame, entry.valueRow, entry.valueColumn, nil); err != nil {
			return err
		}
	}
	if t := slices.Index(seen, false); t >= 0 {
		return input.Errorf(frame.Place, "period %s has no capacity; is the table cut short?", r.periods.Labels[t])
	}
	return nil
}
