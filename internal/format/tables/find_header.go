package tables

import (
	"slices"

	"github.com/relaxfix/relaxfix/internal/format/calendar"
	"github.com/relaxfix/relaxfix/internal/format/mapping"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/internal/format/vocabulary"
)

const (
	// searchedRows is how far down a header may be.
	searchedRows = 30
	// mostTurnedRows is more than there are meanings, so a longer table does not have them down its side.
	mostTurnedRows = 60
	// mostColumns is the periods of the longest horizon, for a few meanings; beyond it no row is looked at as a header.
	mostColumns = 20_000
)

// heading is what the vocabulary says of a text, unless --column says otherwise.
func (r *reader) heading(text string) vocabulary.Heading {
	const mostKept = 100_000
	heading, known := r.headings[text]
	if !known {
		if heading = vocabulary.Parse(text); text != "" {
			if meaning := meaningOf(r.flags.columns, text); meaning != "" {
				heading.Names = []vocabulary.Name{{Meaning: meaning, Rank: forcedRank}}
			}
		}
		if r.headings == nil || len(r.headings) > mostKept {
			r.headings = map[string]vocabulary.Heading{}
		}
		r.headings[text] = heading
	}
	return heading
}

const forcedRank = -1

func hasPeriodRun(row sheet.Row) bool {
	run, before := 0, sheet.Cell{}
	for _, cell := range row.Cells[:min(len(row.Cells), mostColumns)] {
		if cell.Text != "" && before.Text != "" && calendar.Follows(before.Label(), cell.Label()) {
			run++
		}
		if cell.Text != "" {
			before = cell
		}
	}
	return run > 0 && 3*run >= row.Filled()-len(vocabulary.Meanings())/4
}

// score says how much a row looks like a header: 2 for each meaning, and less for periods and for having several cells.
func (r *reader) score(row sheet.Row) (score int) {
	var seen []string
	for _, cell := range row.Cells[:min(len(row.Cells), mostColumns)] {
		if names := r.heading(cell.Text).Names; len(names) > 0 && !slices.Contains(seen, names[0].Meaning) {
			seen, score = append(seen, names[0].Meaning), score+2
		}
	}
	if hasPeriodRun(row) {
		score++
	}
	if score > 0 && row.Filled() > 1 { // a title can be the very word of a heading, but it stands alone
		score++
	}
	return score
}

// headerRow returns the first row near the top that is clearly a header, or else the most likely one, or -1.
func (r *reader) headerRow(t *sheet.Table) int {
	const sure = 4
	header, most := -1, 0
	for n, row := range t.Rows[:min(len(t.Rows), searchedRows)] {
		if header >= 0 && (most >= sure || hasPeriodRun(t.Rows[header]) && t.Rows[header].At(0).Text == "") && n > header+1 && !isWord(lastText(t.Rows[n-1])) { // its data have begun
			break
		}
		score := r.score(row)
		replacesTitle := score == most && header == n-1 && n > 0 && t.Rows[n-1].Filled() == 1 && score > 0
		isData := header >= 0 && t.Rows[header].Filled() > 1 && !mayBeHeader(row) && score <= most+1
		followsSetting := header >= 0 && r.isSetting(t.Rows[header]) && r.statesValues(t.Rows[header])
		replacesSetting := followsSetting && score >= most && !r.isValueName(firstText(row))
		if score > most && !isData || replacesTitle || replacesSetting {
			header, most = n, score
		}
	}
	return header
}

func lastText(row sheet.Row) string {
	for _, cell := range slices.Backward(row.Cells) {
		if cell.Text != "" {
			return cell.Text
		}
	}
	return ""
}

// layOut finds a table's header and title. It turns one that has its headings down the side. It returns nil if there is no header.
func (r *reader) layOut(t *sheet.Table) *block {
	upright := r.layOutAsItIs(t)
	if len(t.Rows) > mostTurnedRows || len(t.Rows) == 0 || upright != nil && upright.hasGrid() && hasPeriodRun(upright.Header) && (!upright.columns[0].isValue() || upright.columns[0].says(quantity) || upright.columns[0].says(capacity)) && len(upright.Body) > 0 {
		return upright
	}
	if upright != nil && upright.meanings() > 1 && upright.says(item) {
		return upright
	}
	var title []string
	rows := t.Rows
	for ; len(rows) > 1 && rows[0].Filled() == 1 && rows[1].Filled() > 1; rows = rows[1:] {
		title = []string{firstText(rows[0])}
	}
	_, areSettings := r.withRemarksInBrackets(rows)
	b := r.open(t.Part(rows), mapping.Table{Layout: mapping.ListAcross})
	if b == nil || len(b.Body) == 0 {
		return upright
	}
	if b.names = title; b.meanings() == 0 || upright != nil && !areSettings && b.meanings() < upright.meanings()+min(1, len(upright.Body)) {
		return upright
	}
	return b
}

func (r *reader) layOutAsItIs(t *sheet.Table) *block {
	n := r.headerRow(t)
	if n < 0 {
		return nil
	}
	openAt := func(first, headingRows int) *block {
		return r.open(t.Part(t.Rows[first:]), mapping.Table{Layout: mapping.List, HeadingRows: headingRows})
	}
	b, first := openAt(n, 1), n
	if n+1 < len(t.Rows) && r.continuesHeader(b, t.Rows[n+1]) {
		b = openAt(n, 2)
	} else if n > 0 && t.Rows[n-1].Line == t.Rows[n].Line-1 && !r.statesValues(t.Rows[n-1]) && (t.Rows[n-1].Filled() > 1 || t.Rows[n-1].At(b.columns[0].index).Text == "") {
		b, first = openAt(n-1, 2), n-1
	}
	for _, row := range slices.Backward(t.Rows[:first]) {
		if b.above = append(b.above, row); row.Filled() == 1 {
			b.names = append(b.names, firstText(row))
		}
	}
	return b
}

// continuesHeader reports whether a row has no item of its own, and periods, headings or units.
func (r *reader) continuesHeader(b *block, row sheet.Row) bool {
	first := row.At(b.columns[0].index)
	if first.Text != "" && first.Marks&sheet.MergedDown == 0 && !vocabulary.IsOnlyUnits(first.Text) || b.hasGrid() && calendar.Family(b.Header.At(len(b.Header.Cells)-1).Label()) == "" {
		return false
	}
	return hasPeriodRun(row) || !slices.ContainsFunc(row.Cells, func(cell sheet.Cell) bool {
		return cell.Text != "" && cell.Text != "-" && !isWord(cell.Text) && !vocabulary.IsOnlyUnits(cell.Text)
	})
}

func (c *column) may(meaning string) bool {
	return slices.ContainsFunc(c.Names, func(name vocabulary.Name) bool { return name.Meaning == meaning })
}

func (c *column) isNote() bool { return c.may(note) || c.may(source) }

func (c *column) says(meaning string) bool {
	return slices.ContainsFunc(c.Names, func(name vocabulary.Name) bool { return name.Meaning == meaning && !name.Weak })
}

func (c *column) isValue() bool {
	return slices.ContainsFunc(c.Names, func(name vocabulary.Name) bool { return !name.Weak && isValue(name.Meaning) })
}

func (b *block) may(meaning string) bool {
	return slices.ContainsFunc(b.columns, func(c *column) bool { return c.may(meaning) })
}

func (b *block) says(meaning string) bool {
	return slices.ContainsFunc(b.columns, func(c *column) bool { return c.says(meaning) })
}

// meanings counts the different things that the headings say about a plan.
func (b *block) meanings() int {
	seen := map[string]bool{}
	for _, c := range b.columns {
		if len(c.Names) > 0 && !c.isNote() && !c.may(currency) && !c.may(operation) {
			seen[c.Names[0].Meaning] = true
		}
	}
	return len(seen)
}

// hasGrid reports whether some headings are periods, in a table that does not list those down a column.
func (b *block) hasGrid() bool {
	listed := slices.ContainsFunc(b.columns[1:], func(c *column) bool { return c.says(period) || c.says(due) || c.says(component) })
	return !listed && slices.ContainsFunc(b.columns, func(c *column) bool { return c.isPeriod })
}
