package sheet

import (
	"math"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/format/input"
)

// sumTolerance is how far, relatively, a sum that was rounded for display may be from the true one.
const sumTolerance = 1e-3

// IsTotal reports whether a label is that of a row or column of sums, which is not data.
func IsTotal(label string) bool {
	return slices.Contains([]string{"total", "totals", "sum", "grand total", "summe", "gesamt", "average", "mean"}, strings.ToLower(strings.TrimRight(label, ": ")))
}

// DropTotals leaves out a last row that the first asked-for column labels as a total, unless it is
// one of the items. While those are not known, one of its cells must be the sum of those above.
func (f *Frame) DropTotals(items *Names, options input.Options) {
	if len(f.Body) < 2 {
		return
	}
	above, last := f.Body[:len(f.Body)-1], f.Body[len(f.Body)-1]
	label, place := last.At(f.used[0]).Text, input.Line(f.Place, last.Line)
	if _, isItem := items.Find(label); isItem || !IsTotal(label) {
		return
	}
	if len(items.All) == 0 && (len(above) < 2 || !f.hasSum(last, above)) {
		options.Warnf("%s: %q counts as an item; remove the row if it is not one", place, label)
		return
	}
	f.Body = above
	options.Warnf("%s: ignored the row %q", place, label)
}

func (f *Frame) hasSum(last Row, above []Row) bool {
	for column := range last.Cells {
		// A cell that is no number counts as 0 here, and is reported when it is read.
		stated, _ := f.Number(last, column, nil)
		sum := 0.0
		for _, row := range above {
			value, _ := f.Number(row, column, new(0.0))
			sum += value
		}
		if stated > 0 && math.Abs(stated-sum) <= sumTolerance*stated {
			return true
		}
	}
	return false
}
