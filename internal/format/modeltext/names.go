package modeltext

import (
	"slices"
	"strconv"
	"strings"

	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// ConstantName is the column, fixed to 1, that carries an objective's constant.
const ConstantName = "constant"

// NegatedNote is the comment that marks a file whose costs stand for a maximised objective.
const NegatedNote = "relaxfix: the objective is maximised, so its costs are negated here"

// WithSafeNames returns the model with names that are safe and unique, and the name that is left
// for a constant. A name that already is stays; x[1,2] becomes x(1,2).
func WithSafeNames(m *mip.Model) (safe *mip.Model, constant string) { return withNames(m, SafeName) }

// WithLPNames is WithSafeNames for an LP file that CPLEX can read too.
func WithLPNames(m *mip.Model) (safe *mip.Model, constant string) {
	return withNames(m, func(name string) bool { return SafeName(name) && !mayBeExponent(name) })
}

// mayBeExponent reports a name that CPLEX can take for the exponent of the number before it, in LP.
func mayBeExponent(name string) bool { return name != "" && name[0]|0x20 == 'e' }

// HasExponentName reports whether CPLEX may misread the model as LP.
func HasExponentName(m *mip.Model) bool {
	return slices.ContainsFunc(m.Columns, func(c mip.Column) bool { return mayBeExponent(c.Name) }) ||
		slices.ContainsFunc(m.Rows, func(r mip.Row) bool { return mayBeExponent(r.Name) })
}

func withNames(m *mip.Model, isSafe func(string) bool) (safe *mip.Model, constant string) {
	safe = &mip.Model{Columns: slices.Clone(m.Columns), Rows: slices.Clone(m.Rows)}
	columns, rows := make(namespace, len(m.Columns)), make(namespace, len(m.Rows))
	columns.settle(len(safe.Columns), isSafe, func(j int) *string { return &safe.Columns[j].Name })
	rows[ObjectiveName] = true
	rows.settle(len(safe.Rows), isSafe, func(k int) *string { return &safe.Rows[k].Name })
	for k := range safe.Rows {
		// The writers add a second row for a range, whose name must be free too.
		for row := &safe.Rows[k]; IsRanged(row) && rows[row.Name+UpperSuffix]; {
			row.Name = rows.claim(nearestSafe(row.Name, isSafe), k)
		}
	}
	return safe, columns.claim(ConstantName, len(safe.Columns))
}

// A namespace holds the names that are taken.
type namespace map[string]bool

// settle lets the safe names go first, so that no mapped one takes the place of a user's own.
func (taken namespace) settle(count int, isSafe func(string) bool, name func(int) *string) {
	var unsettled []int
	for k := range count {
		if own := *name(k); isSafe(own) && !taken[own] {
			taken[own] = true
		} else {
			unsettled = append(unsettled, k)
		}
	}
	for _, k := range unsettled {
		*name(k) = taken.claim(nearestSafe(*name(k), isSafe), k)
	}
}

func (taken namespace) claim(name string, index int) string {
	free := name
	for ; taken[free]; index++ {
		free = name + "#" + strconv.Itoa(index+1)
	}
	taken[free] = true
	return free
}

func nearestSafe(name string, isSafe func(string) bool) string {
	const roomForSuffixes = 20
	name = strings.Map(func(r rune) rune {
		switch {
		case r == '[':
			return '('
		case r == ']':
			return ')'
		case r == '\'' || r == '"':
			return -1
		case r|0x20 >= 'a' && r|0x20 <= 'z', r >= '0' && r <= '9', strings.ContainsRune(".(),#", r):
			return r
		}
		return '_'
	}, name)
	if name = name[:min(len(name), maxNameLength-roomForSuffixes)]; !isSafe(name) {
		return "_" + name
	}
	return name
}
