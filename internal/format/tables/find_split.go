package tables

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/internal/format/vocabulary"
)

// mostParts keeps a sheet of endless little tables from taking endless time.
const mostParts = 50

// split returns the tables on a sheet, each with its title. Empty rows and columns alone part nothing: a new table needs a header.
func (r *reader) split(t *sheet.Table) (parts []*sheet.Table) {
	for _, strip := range r.splitAcross(t) {
		stacked := r.splitDown(strip)
		for _, part := range stacked {
			if len(stacked) == 1 {
				parts = append(parts, part)
			} else {
				parts = append(parts, r.splitAcross(part)...)
			}
		}
	}
	return parts
}

func (r *reader) splitAcross(t *sheet.Table) (strips []*sheet.Table) {
	filled := make([]bool, t.Width())
	for _, row := range t.Rows {
		for k, cell := range row.Cells {
			filled[k] = filled[k] || cell.Text != ""
		}
	}
	top, first := t.Part(t.Rows[:min(len(t.Rows), searchedRows)]), slices.Index(filled, true)
	for k, gaps := first+1, 0; k < len(filled) && gaps < mostParts; k++ {
		if !filled[k] || filled[k-1] {
			continue
		}
		gaps++
		end := k + 1
		for end < len(filled) && filled[end] {
			end++
		}
		if r.standsAlone(top.Strip(k, end)) && r.standsAlone(top.Strip(first, k)) {
			strips, first = append(strips, t.Strip(first, k)), k
		}
	}
	if strips == nil {
		return []*sheet.Table{t}
	}
	return append(strips, t.Strip(first, len(filled)))
}

// standsAlone reports whether columns start with what their rows are about, and say something of it.
func (r *reader) standsAlone(strip *sheet.Table) bool {
	b := r.layOut(strip)
	if b == nil || len(b.Body) == 0 {
		return false
	}
	if b.hasGrid() {
		return !b.columns[0].isPeriod && !b.isEmpty(b.columns[0])
	}
	return b.kindByHeadings() != "" && (b.may(item) || b.may(machine) || b.may(period) || b.IsTurned())
}

func (r *reader) splitDown(t *sheet.Table) (parts []*sheet.Table) {
	const sureScore = 6 // three headings
	start, header := 0, r.headerRow(t)
	for n := header + 2; header >= 0 && n < len(t.Rows) && len(parts) < mostParts; n++ {
		row, above := t.Rows[n], t.Rows[n-1]
		titled := above.Filled() == 1 && n-1 > header+1 && isWord(firstText(above))
		apart := titled || row.Line > above.Line+1
		if !apart && !mayBeHeader(row) {
			continue
		}
		score, next := r.score(row), n-rankOf(titled)
		isNextPage := score >= 2 && sameTexts(row, t.Rows[header]) && !titled
		if !isNextPage && (score >= sureScore && mayBeHeader(row) || apart && r.startsTable(t, n, score, titled)) {
			parts, start, header = append(parts, t.Part(t.Rows[start:next])), next, n
			n++
		}
	}
	return append(parts, t.Part(t.Rows[start:]))
}

// startsTable judges a row after a gap or a title.
func (r *reader) startsTable(t *sheet.Table, n, score int, titled bool) bool {
	row, first := t.Rows[n], r.heading(firstText(t.Rows[n]))
	isTitle := row.Filled() == 1 && n+1 < len(t.Rows) && r.score(t.Rows[n+1]) >= 3
	isKey := slices.ContainsFunc(first.Names, func(name vocabulary.Name) bool { return !isValue(name.Meaning) })
	return !isTitle && (score >= 4 && mayBeHeader(row) || r.isSetting(row) || hasPeriodRun(row) && (isKey || titled && r.isNamed(firstText(t.Rows[n-1])) || row.At(0).Text == ""))
}

func (r *reader) isNamed(title string) bool {
	return vocabulary.Table(title) != "" || len(vocabulary.Parse(title).Names) > 0 || meaningOf(r.flags.tables, title) != ""
}

func isWord(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first)
}

// mayBeHeader is the quick test that spares most rows of data a look at the vocabulary.
func mayBeHeader(row sheet.Row) bool {
	words := 0
	for _, cell := range row.Cells {
		if isWord(cell.Text) {
			words++
		} else if cell.Text != "" && words < 2 {
			return false
		}
	}
	return words >= 2
}

func firstText(row sheet.Row) string {
	return row.At(slices.IndexFunc(row.Cells, func(cell sheet.Cell) bool { return cell.Text != "" })).Text
}

func sameTexts(a, b sheet.Row) bool {
	for k := range max(len(a.Cells), len(b.Cells)) {
		if a.At(k).Text != b.At(k).Text {
			return false
		}
	}
	return true
}
