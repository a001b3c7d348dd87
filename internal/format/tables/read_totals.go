package tables

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/internal/format/vocabulary"
)

// sums are those of some rows, for each of a table's values.
type sums struct {
	rows   int
	values []float64
}

// dropTotals leaves out the rows of totals and subtotals. Their label alone is enough only in a last
// row that cannot be an item; elsewhere their numbers must be the sums of those above.
func (r *reader) dropTotals(b *block) {
	judged := map[string]bool{}
	isSuspect := func(row sheet.Row) bool {
		label := b.labelOf(row)
		suspect, seen := judged[label]
		if !seen {
			suspect = label == "" || !r.items.Has(label) && !r.machines.Has(label) && vocabulary.MayBeTotal(label)
			judged[label] = suspect
		}
		return suspect
	}
	done := b.hasNoTotals
	if b.hasNoTotals = true; done || len(b.keys) == 0 || len(b.Body) < 2 || !slices.ContainsFunc(b.Body[1:], isSuspect) {
		return
	}
	listsItems := len(r.items.All) == 0 && b.kind == itemsKind
	var kept, dropped []sheet.Row
	whole, part := sums{values: make([]float64, len(b.values))}, sums{values: make([]float64, len(b.values))}
	for n, row := range b.Body {
		label, numbers := b.labelOf(row), b.numbersOf(row)
		if n > 0 && isSuspect(row) {
			plainly := vocabulary.IsTotal(label)
			when := cmp.Or(row.At(b.key(due)).Text, row.At(b.key(period)).Text)
			// While the items are not known, one that only repeats the row above may be one of them.
			mayRepeat := len(r.items.All) > 0 || strings.Contains(label, b.labelOf(b.Body[n-1])) || plainly && (!listsItems || b.hasGrid())
			adds := func(s sums) bool {
				return (s.rows > 1 || mayRepeat) && (plainly || when == "" || when == label) && b.isSum(numbers, s, plainly)
			}
			if adds(part) || adds(whole) || plainly && n == len(b.Body)-1 && !listsItems {
				dropped, part = append(dropped, row), sums{values: make([]float64, len(b.values))}
				continue
			}
			if listsItems && (plainly || label != "" && b.hasGrid()) {
				r.Warnf("%v", b.Errorf(row, sheet.Absent, "%s counts as an item; remove the row if it is not one", input.Excerpt(label)))
			}
		}
		kept = append(kept, row)
		whole.add(numbers)
		part.add(numbers)
	}
	if b.Body = kept; dropped == nil {
		return
	}
	what := "of totals"
	if label := b.labelOf(dropped[0]); label != "" {
		what = input.Excerpt(label)
	}
	if len(dropped) > 1 {
		what += ", and " + number.Count(len(dropped)-1, "more total")
	}
	r.Warnf("%v", b.Errorf(dropped[0], sheet.Absent, "ignored the %s %s", b.RowWord(), what))
}

// labelOf returns the first text of a row that is not one of its values.
func (b *block) labelOf(row sheet.Row) string {
	for _, c := range b.columns {
		if text := row.At(c.index).Text; text != "" && !isValue(c.meaning) && (c.meaning != "" || !isNumber(row.At(c.index))) {
			if c.meaning == "" && row.At(b.key(item)).Text != "" {
				continue
			}
			return text
		}
	}
	return ""
}

func (b *block) numbersOf(row sheet.Row) []float64 {
	numbers := make([]float64, len(b.values))
	for k, c := range b.values {
		numbers[k], _ = b.Number(row, c.index, new(0.0)) // a cell that is no number is reported when it is read
	}
	return numbers
}

func (s *sums) add(numbers []float64) {
	s.rows++
	for k, value := range numbers {
		s.values[k] += value
	}
}

// isSum holds all the numbers that add up, such as quantities, against the sums. Under a plain label, any one will do.
func (b *block) isSum(numbers []float64, s sums, plainly bool) bool {
	const tolerance = 1e-3 // of a sum that was rounded for display
	hasAmounts := slices.ContainsFunc(b.values, func(c *column) bool { return is(c.meaning, adds) })
	some := false
	for k, c := range b.values {
		equal := math.Abs(numbers[k]-s.values[k]) <= tolerance*numbers[k]
		counts := numbers[k] > 0 && (is(c.meaning, adds) || !hasAmounts || plainly)
		if counts && !equal && !plainly {
			return false
		}
		some = some || counts && equal
	}
	return some
}
