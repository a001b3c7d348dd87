package sheet

import (
	"strconv"

	"github.com/relaxfix/relaxfix/internal/format/calendar"
)

// Label returns a cell as the name of a period.
func (c Cell) Label() calendar.Label {
	return calendar.Label{Text: c.Text, Number: c.Exact, IsDate: c.Marks&Date != 0}
}

// Period returns the index of the period that a cell names.
func (t *Table) Period(row Row, column int, periods *calendar.Horizon) (int, error) {
	index, err := periods.Index(row.At(column).Label())
	if err != nil {
		return 0, t.Errorf(row, column, "%w", err)
	}
	return index, nil
}

// Label returns the cell to write for a period's name: a number where the name is just that.
func Label(name string) any {
	if whole, err := strconv.Atoi(name); err == nil && strconv.Itoa(whole) == name && len(name) < 10 {
		return whole
	}
	return name
}
