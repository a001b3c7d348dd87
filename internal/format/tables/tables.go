// Package tables reads an instance from tables as planners make them, and writes it as tables.
// Reading has three steps: opening each table in its shape (open.go), naming its columns (name*.go), and reading their
// values (read*.go) in common units (units*.go). A mapping states the shapes (shape.go) and the names (mapped.go).
// Without one the shapes are guessed (find*.go), and every guess is one that a mapping can state.
// Whatever could change the plan is understood or is an error; the rest is a warning.
package tables

import (
	"cmp"
	"slices"

	"github.com/relaxfix/relaxfix/internal/format/calendar"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/mapping"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/internal/format/units"
	"github.com/relaxfix/relaxfix/internal/format/vocabulary"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// The kinds of table, as the vocabulary has them.
const (
	itemsKind      = "items"
	ordersKind     = "orders"
	capacityKind   = "capacity"
	costsKind      = "costs"
	machinesKind   = "machines"
	routesKind     = "routes"
	componentsKind = "components"
	periodsKind    = "periods"
	aboutKind      = "about"
	receiptsKind   = "receipts"
	firmKind       = "firm"

	changeoversKind = "changeovers"
)

// lotKinds have quantities by item and period, and gridKinds may have periods for headings.
var (
	lotKinds  = []string{ordersKind, receiptsKind, firmKind}
	gridKinds = append(lotKinds[:3:3], itemsKind, costsKind, capacityKind, machinesKind)
	// usualInGrid is what the numbers of a grid are, if nothing else says so.
	usualInGrid = map[string]string{
		ordersKind: quantity, itemsKind: quantity, capacityKind: capacity, machinesKind: capacity,
	}
)

// A block is one table on a sheet.
type block struct {
	*sheet.Frame
	names   []string // its title, and the sheet's name if it is alone there
	sheet   string
	above   []sheet.Row // the header, nearest first
	columns []*column

	shape  mapping.Table // as stated, or as guessed
	part   *sheet.Table  // the rows that it was opened from
	host   *block        // that it has taken its rows from, if any
	matrix *sheet.Frame  // that it lists the cells of, if any

	statedTitle []sheet.Row   // the row above a table that a mapping states
	ignoredRows mapping.Texts // the labels of those that --ignore has taken out

	id         string // its key in a mapping
	isMapped   bool
	kind       string
	rank       int    // how sure that is
	leftOutFor string // why it is not read

	keys        map[string]*column // the columns that say what a row is about
	values      []*column
	hasRoutes   bool // it is the items, and has a row for each machine of one
	hasNoTotals bool // any more
	isDense     bool // its orders are headed as periods, so it may have a row for every one
}

// A column is one of a block's.
type column struct {
	vocabulary.Heading
	index int
	text  string
	above string // the upper row of its heading, where that is not part of the text

	meaning  string // empty if it is left out
	isPeriod bool   // it is one of a grid's
	forced   bool   // by --column, or as sure in a mapping: its zeros mean what they say
	ignored  bool   // by --ignore or a mapping
	repeats  bool   // what another table says
	period   int    // of one of a grid's
	stated   string // for a period: the text that gave it its meaning, if any
	emptyAs  string // the meaning that it would have, were it not empty

	id             string // its key in a mapping
	isAmongPeriods bool   // that key is of all periods
	rule           mapping.Column
	times, per     *column
	statements     map[setting]statement
}

// heading returns the text that gave it its meaning.
func (c *column) heading() string {
	if c.isAmongPeriods {
		return cmp.Or(c.stated, periodsKey)
	}
	return cmp.Or(c.stated, c.text)
}

// Read returns the instance in some sheets or files. The place names them all.
func Read(place string, sources []*sheet.Table, options input.Options) (*instance.Instance, error) {
	flags, err := parseFlags(options)
	if err != nil {
		return nil, err
	}
	r := &reader{place: place, Options: options, flags: flags, listedUnits: map[string]vocabulary.Heading{}, reading: input.Reading{LeftOut: []string{}, Defaults: []string{}, Conversions: []string{}}}
	if r.common.System = units.Exact(); options.Mapping == "" {
		err = cmp.Or(r.find(sources), r.name()) // both, for the draft
	} else {
		err = r.obey(sources)
	}
	if err == nil {
		err = r.read()
	}
	if err != nil {
		err = r.blameShape(err)
	}
	if options.Draft != nil {
		options.Draft(r.draft(err))
	}
	if err != nil {
		return nil, err
	}
	for _, b := range r.blocks {
		r.warnOfUnused(b)
	}
	r.tell()
	return r.in, nil
}

// A reader has what the steps pass on to each other.
type reader struct {
	input.Options
	place    string
	flags    *flags
	headings map[string]vocabulary.Heading
	reading  input.Reading

	mapping *mapping.Mapping // nil if there is none

	seen       []*block // all, as the sheets have them
	blocks     []*block // those that are read
	unread     []*block
	passedOver []string // sheets, by --ignore
	areOwn     bool     // see areAsWritten

	listedItems, listedFamilies sheet.Names // by any table, before all shapes are settled

	common      commonUnits
	listedUnits map[string]vocabulary.Heading

	items, machines sheet.Names
	periods         *calendar.Horizon
	facts           *facts
	in              *instance.Instance
}

func (r *reader) ofKind(kinds ...string) (blocks []*block) {
	for _, kind := range kinds {
		for _, b := range r.blocks {
			if b.kind == kind {
				blocks = append(blocks, b)
			}
		}
	}
	return blocks
}

func (r *reader) putInOrder() {
	r.blocks = r.ofKind(itemsKind, machinesKind, ordersKind, capacityKind, routesKind, componentsKind, costsKind,
		periodsKind, aboutKind, receiptsKind, firmKind,
		changeoversKind)
}

// has reports whether some table gives a meaning.
func (r *reader) has(meaning string) bool {
	return slices.ContainsFunc(r.blocks, func(b *block) bool { return b.value(meaning) != nil })
}

func (b *block) value(meaning string) *column {
	if k := slices.IndexFunc(b.values, func(c *column) bool { return c.meaning == meaning }); k >= 0 {
		return b.values[k]
	}
	return nil
}

// key returns the index of a key column, or sheet.Absent.
func (b *block) key(meaning string) int {
	if c := b.keys[meaning]; c != nil {
		return c.index
	}
	return sheet.Absent
}

// grid returns the columns of a meaning that are periods.
func (b *block) grid(meaning string) []*column {
	return slices.DeleteFunc(slices.Clone(b.values), func(c *column) bool { return !c.isPeriod || c.meaning != meaning })
}

func (b *block) errorAt(c *column, format string, arguments ...any) error {
	return b.Errorf(b.Header, c.index, format, arguments...)
}

func (r *reader) tell() {
	for _, b := range r.blocks {
		told := input.TableReading{Meaning: b.kind, Place: b.Place, LeftOut: []string{}}
		for _, c := range b.columns {
			switch grid := b.grid(c.meaning); {
			case c.meaning == "" && c.text != "":
				told.LeftOut = append(told.LeftOut, c.text)
			case c.isPeriod && c == grid[0]:
				told.Columns = append(told.Columns, input.ColumnReading{Meaning: c.meaning + " by period", Heading: c.text + " to " + grid[len(grid)-1].text})
			case !c.isPeriod && c.meaning != "":
				told.Columns = append(told.Columns, input.ColumnReading{Meaning: c.meaning, Heading: c.text})
			}
		}
		r.reading.Tables = append(r.reading.Tables, told)
	}
	if r.Tell != nil {
		r.Tell(r.reading)
	}
}
