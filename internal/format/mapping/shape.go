package mapping

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/base/suggest"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/internal/format/tomltext"
	"github.com/relaxfix/relaxfix/internal/format/vocabulary"
)

// The layouts of a table.
const (
	List          = "list"
	ListAcross    = "list across"
	PeriodsAcross = "periods across"
	PeriodsDown   = "periods down"
	Matrix        = "matrix"
)

// Layouts has them all.
var Layouts = []string{List, ListAcross, PeriodsAcross, PeriodsDown, Matrix}

// A Table says what one is, and perhaps its shape: where it lies, and which way it runs.
type Table struct {
	As           string `json:"as"`
	Sheet        string `json:"sheet"`
	Range        string `json:"range"`
	Layout       string `json:"layout"`
	IsTransposed bool   `json:"transposed"`
	HeadingRows  int    `json:"heading_rows"` // 2, or else there is one
	Only         Texts  `json:"only"`         // the labels of the rows that it takes from the table in the same place
}

// HasShape reports whether the table is read as stated, and not looked for.
func (t Table) HasShape() bool {
	return t.Sheet+t.Range+t.Layout != "" || t.HeadingRows > 0 || t.Only != nil
}

// IsTurned reports whether the table's records, or its items, are in its columns.
func (t Table) IsTurned() bool {
	return t.Layout == ListAcross || t.Layout == PeriodsDown || t.IsTransposed
}

// Entry returns the table as a mapping has it.
func (t Table) Entry() string {
	var more []string
	for _, pair := range [][2]string{{"sheet", t.Sheet}, {"range", t.Range}, {"layout", t.Layout}} {
		if pair[1] != "" {
			more = append(more, pair[0]+" = "+Quoted(pair[1]))
		}
	}
	if t.IsTransposed {
		more = append(more, "transposed = true")
	}
	if t.HeadingRows > 1 {
		more = append(more, fmt.Sprint("heading_rows = ", t.HeadingRows))
	}
	if t.Only != nil {
		more = append(more, "only = "+t.Only.Entry())
	}
	return Entry(t.As, more...)
}

var partNumber = regexp.MustCompile(` #\d+$`)

// SheetOf returns the name of the sheet or file that a table is on. A * in it stands for any text.
func (m *Mapping) SheetOf(key string) string {
	return cmp.Or(m.Tables[key].Sheet, partNumber.ReplaceAllString(key, ""))
}

// Ignores reports whether the mapping names a sheet or file, and reads nothing of it.
func (m *Mapping) Ignores(name string) bool {
	isNamed := false
	for key, table := range m.Tables {
		if Matches(m.SheetOf(key), name) && table.As != Ignore {
			return false
		}
		isNamed = isNamed || Matches(m.SheetOf(key), name)
	}
	return isNamed
}

func (m *Mapping) addTable(key string, value any) error {
	t := Table{As: fmt.Sprint(value)}
	if _, hasKeys := value.(map[string]any); hasKeys {
		t.As = ""
		if err := tomltext.DecodeAll(value, &t); err != nil {
			return err
		}
	}
	t.Layout = strings.ToLower(t.Layout)
	m.Tables[key] = t
	return cmp.Or(oneOf(t.As, vocabulary.Tables()), t.validateShape())
}

func (t Table) validateShape() (err error) {
	switch {
	case t.Layout != "" && !slices.Contains(Layouts, t.Layout):
		hint := cmp.Or(suggest.Hint(t.Layout, Layouts), "; the layouts are "+strings.Join(Layouts, ", "))
		return fmt.Errorf("unknown layout %s%s", input.Excerpt(t.Layout), hint)
	case t.IsTransposed && t.Layout != Matrix:
		return errors.New(`only a matrix is transposed; the others have "list across" and "periods down"`)
	case t.HeadingRows < 0 || t.HeadingRows > 2:
		return errors.New("heading_rows is 1 or 2")
	case t.Range != "":
		_, err = sheet.ParseRange(t.Range)
	}
	return err
}
