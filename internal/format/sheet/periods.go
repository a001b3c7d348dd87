package sheet

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/relaxfix/relaxfix/internal/base/suggest"
	"github.com/relaxfix/relaxfix/internal/format/input"
)

// Periods finds a period by its label, however a table spells it: 14 or 14.0, Jan or JANUARY,
// a date as text or as a workbook's date.
type Periods struct {
	Labels []string
	keys   []string
	index  map[string]int
}

var (
	wholeNumber = regexp.MustCompile(`^\+?0*(\d+?)([.,]0{1,2})?$`)
	dateLayouts = []string{"2006-01-02", "2006-01-02 15:04:05", "2006-01-02T15:04:05", "2006/1/2", "2.1.2006", "2 Jan 2006", "2-Jan-2006", "Jan 2, 2006", "2 January 2006", "January 2, 2006"}
)

func periodKey(cell Cell) string {
	if cell.Exact != nil {
		// Days since 1900 that are not shown as a plain number are a date.
		const year1954, year2118 = 20_000, 80_000
		if *cell.Exact > year1954 && *cell.Exact < year2118 && !wholeNumber.MatchString(cell.Text) {
			if date, err := excelize.ExcelDateToTime(*cell.Exact, false); err == nil {
				return date.Format(time.DateOnly)
			}
		}
		if *cell.Exact == math.Trunc(*cell.Exact) {
			return strconv.FormatFloat(*cell.Exact, 'f', 0, 64)
		}
	}
	if _, err := strconv.Atoi(cell.Text); err == nil && cell.Text[0] > '0' {
		return cell.Text
	}
	if match := wholeNumber.FindStringSubmatch(cell.Text); match != nil {
		return match[1]
	}
	for _, layout := range dateLayouts {
		if date, err := time.Parse(layout, cell.Text); err == nil && date.Equal(date.Truncate(24*time.Hour)) {
			return date.Format(time.DateOnly)
		}
	}
	if month, err := time.Parse("January", cell.Text); err == nil {
		return strings.ToLower(month.Format("Jan"))
	}
	return strings.ToLower(strings.Join(strings.Fields(cell.Text), ""))
}

// Add appends a period, and returns false if it was there already.
func (p *Periods) Add(cell Cell) bool {
	key := periodKey(cell)
	_, there := p.index[key]
	if p.index == nil {
		p.index = map[string]int{}
	}
	p.index[key] = len(p.keys)
	p.keys, p.Labels = append(p.keys, key), append(p.Labels, cell.Text)
	return !there
}

// Period returns the index of the period that a cell names.
func (t *Table) Period(row Row, column int, periods *Periods) (int, error) {
	cell := row.At(column)
	index, known := periods.index[periodKey(cell)]
	if !known || periods.Labels[index] != cell.Text {
		if exact := slices.Index(periods.Labels, cell.Text); exact >= 0 {
			return exact, nil
		}
	}
	if known {
		return index, nil
	}
	if cell.Text == "" {
		return 0, t.Errorf(row, column, "the row names no period")
	}
	hint := ""
	if !wholeNumber.MatchString(cell.Text) {
		hint = suggest.Hint(cell.Text, periods.Labels)
	}
	return 0, t.Errorf(row, column, "%s is not one of the periods, which are %s to %s%s",
		input.Excerpt(cell.Text), periods.Labels[0], periods.Labels[len(periods.Labels)-1], hint)
}

// Label returns the cell to write for a period's name: a number where the name is just that.
func Label(name string) any {
	if whole, err := strconv.Atoi(name); err == nil && strconv.Itoa(whole) == name && len(name) < 10 {
		return whole
	}
	return name
}
