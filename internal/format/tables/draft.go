package tables

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/relaxfix/relaxfix/internal/format/mapping"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/internal/format/vocabulary"
)

const draftHead = `# What the tables of a workbook mean. Correct it, and give it to --mapping.
# A table or a column is a meaning or "ignore". Replace each "?", and correct a range or layout that is wrong.
# docs/tables.md explains every key.
`

const draftTail = `
# [rows.TABLE]
# keep.plant = ["North"]
# drop.status = ["cancelled", "on hold"]

# [values]
# holding_cost = 0.5
# capacity = { value = 40, unit = "hours" }

# [units]
# period = "week"
# year = "52 weeks"
# shift = "8 hours"
`

// draft returns the mapping that says what has been guessed. After a failure, it leaves open what may have been the cause.
func (r *reader) draft(failure error) string {
	text := draftHead
	if failure != nil {
		text += "#\n# As it stands, the workbook is refused:\n# " + strings.Map(func(c rune) rune { return map[bool]rune{true: ' ', false: c}[unicode.IsControl(c)] }, failure.Error()) + "\n"
	}
	text += "format = " + mapping.Quoted(mapping.Format) + "\n\n[tables]\n"
	for _, name := range r.passedOver {
		text += mapping.Key(name) + " = " + mapping.Quoted(mapping.Ignore) + "\n"
	}
	var sections strings.Builder
	for _, b := range r.seen {
		kind := b.kind
		if !slices.Contains(r.blocks, b) && !b.isBlankForm() {
			kind = map[bool]string{true: mapping.Open, false: mapping.Ignore}[failure != nil && slices.Contains(r.unread, b) && b.mayMatter()]
		}
		shape := b.statedShape(kind)
		if kind == mapping.Ignore && shape.Range == "" && shape.Only == nil {
			shape = mapping.Table{As: kind}
		}
		if text += mapping.Key(b.id) + " = " + shape.Entry() + "\n"; kind == mapping.Ignore {
			continue
		} else if b.ignoredRows != nil {
			fmt.Fprintf(&sections, "\n[rows.%s]\ndrop.%s = %s\n", mapping.Key(b.id), mapping.Key(b.labels().id),
				b.ignoredRows.Entry())
		}
		fmt.Fprintf(&sections, "\n[columns.%s]\n", mapping.Key(b.id))
		for k, c := range b.columns {
			isImplied := c.id == acrossKey || k == 0 && b.matrix != nil && kind == mapping.Open
			if !isImplied &&
				!slices.ContainsFunc(b.columns[:k], func(earlier *column) bool { return earlier.id == c.id }) {
				fmt.Fprintf(&sections, "%s = %s\n", mapping.Key(c.id), r.entryOf(b, c, failure != nil))
			}
		}
	}
	return text + sections.String() + draftTail
}

// statedShape returns the table as a mapping states it. One that has taken rows from another names that one's place.
func (b *block) statedShape(kind string) mapping.Table {
	shape := cmp.Or(b.host, b).shape
	if shape.As, shape.Only = kind, b.shape.Only; b.id != b.sheet && shape.Range != "" {
		shape.Sheet = b.sheet
	}
	return shape
}

// placeForDraft gives each table of a sheet its range, open where nothing follows it. The only table needs none if its
// headings show where it starts, and may then move.
func (r *reader) placeForDraft(source *sheet.Table, blocks []*block) {
	var hosts []*block
	for _, b := range blocks {
		hosts = append(hosts, cmp.Or(b.host, b))
	}
	hosts = slices.Compact(hosts)
	isEmpty := func(area sheet.Range) bool { return len(source.Within(area).Rows) == 0 }
	for _, b := range hosts {
		own := rules{}
		for _, c := range b.columns {
			if !c.isPeriod && len(blocks) == 1 && blocks[0] == b {
				own[c.text] = mapping.Column{}
			}
		}
		if len(hosts) == 1 && belowTitles(r.withSettingsApart(source), own).Rows[0].Line == b.part.Rows[0].Line {
			continue
		}
		area := sheet.RangeOf(slices.Concat(b.above, b.part.Rows))
		area.Top = b.part.Rows[0].Line
		if isEmpty(sheet.Range{Left: area.Left, Top: area.Bottom + 1, Right: area.Right, Bottom: sheet.OpenEnd}) {
			area.Bottom = sheet.OpenEnd
		}
		if isEmpty(sheet.Range{Left: area.Right + 1, Top: area.Top, Right: sheet.OpenEnd, Bottom: area.Bottom}) {
			area.Right = sheet.OpenEnd
		}
		b.shape.Range = area.String()
	}
}

func (r *reader) entryOf(b *block, c *column, hasFailed bool) string {
	meaning := cmp.Or(c.meaning, c.emptyAs)
	switch isNamed := b.keys != nil; {
	case meaning == due && b.isDense:
		meaning = period
	case meaning != "":
	case !isNamed && len(c.Names) > 0 && slices.Contains(vocabulary.Meanings(), c.Names[0].Meaning):
		meaning = c.Names[0].Meaning
	case hasFailed && !c.ignored && (!isNamed && !c.isNote() || isNamed && (r.doubtOf(b, c) != nil || c.mayBeRelease() || vocabulary.IsYear(c.text))):
		return mapping.Entry(mapping.Open)
	default:
		return mapping.Entry(mapping.Ignore)
	}
	var more []string
	if unit := c.Unit(); c.Multiple && isValue(meaning) {
		more = append(more, "unit = "+mapping.Quoted(mapping.Open))
	} else if unit != "" && isValue(meaning) {
		more = append(more, "unit = "+mapping.Quoted(unit))
	}
	if c.isPeriod && !c.isAmongPeriods {
		more = append(more, "period = true")
	}
	isConverted := c.Unit() == "" && slices.ContainsFunc(slices.Collect(maps.Values(c.statements)),
		func(s statement) bool { return s != unstated })
	if c.forced && isValue(meaning) && !isConverted {
		more = append(more, "sure = true")
	}
	return mapping.Entry(meaning, more...)
}
