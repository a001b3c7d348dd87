// Package table prints tables as text, Markdown or LaTeX, in which users' text stays text.
package table

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"

	"github.com/relaxfix/relaxfix/internal/analysis/stats"
	"github.com/relaxfix/relaxfix/internal/base/number"
)

// A Table has a header, rows, and caveats to print beside them.
type Table struct {
	Title  string     `json:"title"`
	Header []string   `json:"header"`
	Labels int        `json:"-"` // how many of the first columns are text; the others are numbers, set to the right
	Rows   [][]string `json:"rows"`
	Notes  []string   `json:"notes,omitempty"`
}

// Add appends a row. A cell that is not a string is printed in its default form.
func (t *Table) Add(cells ...any) {
	row := make([]string, len(cells))
	for k, cell := range cells {
		row[k] = fmt.Sprint(cell)
	}
	t.Rows = append(t.Rows, row)
}

// Printable escapes what a terminal would act on.
func Printable(text string) string {
	if !strings.ContainsFunc(text, unicode.IsControl) {
		return text
	}
	quoted := strconv.QuoteToGraphic(text)
	return quoted[1 : len(quoted)-1]
}

// Text prints the table in aligned columns.
func (t *Table) Text(w io.Writer) {
	if t.Title != "" {
		fmt.Fprintln(w, Printable(t.Title))
	}
	rows := t.escaped(Printable)
	widths := make([]int, len(t.Header))
	for _, row := range rows {
		for k, cell := range row {
			widths[k] = max(widths[k], runewidth.StringWidth(cell))
		}
	}
	for _, row := range rows {
		for k, cell := range row {
			if row[k] = runewidth.FillLeft(cell, widths[k]); k < t.Labels {
				row[k] = runewidth.FillRight(cell, widths[k])
			}
		}
		fmt.Fprintln(w, strings.TrimRight(strings.Join(row, "  "), " "))
	}
	for _, note := range t.Notes {
		fmt.Fprintln(w, Printable(note))
	}
}

var (
	markdownEscapes = strings.NewReplacer(`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "[", `\[`, "]", `\]`, "<", "&lt;", ">", "&gt;", "&", "&amp;", "~", `\~`, "$", `\$`)
	latexEscapes    = strings.NewReplacer(`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "_", `\_`, "%", `\%`,
		"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`, "[", "{[}", "*", "{*}")
)

// Markdown prints the table as GitHub's Markdown.
func (t *Table) Markdown(w io.Writer) {
	escape := func(text string) string { return markdownEscapes.Replace(Printable(text)) }
	if t.Title != "" {
		fmt.Fprintf(w, "**%s**\n\n", escape(t.Title))
	}
	for n, row := range t.escaped(escape) {
		fmt.Fprintf(w, "| %s |\n", strings.Join(row, " | "))
		if n == 0 {
			fmt.Fprintf(w, "|%s%s\n", strings.Repeat("---|", t.Labels), strings.Repeat("--:|", len(row)-t.Labels))
		}
	}
	for _, note := range t.Notes {
		fmt.Fprintf(w, "\n%s\n", escape(note))
	}
}

// LaTeX prints a table environment that needs no package.
func (t *Table) LaTeX(w io.Writer) {
	escape := func(text string) string { return latexEscapes.Replace(Printable(text)) }
	fmt.Fprintf(w, "\\begin{table}\n\\centering\n\\caption{%s}\n", escape(t.Title))
	fmt.Fprintf(w, "\\begin{tabular}{%s%s}\n\\hline\n", strings.Repeat("l", t.Labels), strings.Repeat("r", len(t.Header)-t.Labels))
	for n, row := range t.escaped(escape) {
		fmt.Fprintf(w, "%s \\\\\n", strings.Join(row, " & "))
		if n == 0 || n == len(t.Rows) {
			fmt.Fprintln(w, `\hline`)
		}
	}
	fmt.Fprintln(w, `\end{tabular}`)
	for _, note := range t.Notes {
		fmt.Fprintf(w, "\\par{\\footnotesize %s}\n", escape(note))
	}
	fmt.Fprintln(w, `\end{table}`)
}

func (t *Table) escaped(escape func(string) string) [][]string {
	var rows [][]string
	for _, row := range append([][]string{t.Header}, t.Rows...) {
		cells := make([]string, len(row))
		for k, cell := range row {
			cells[k] = escape(cell)
		}
		rows = append(rows, cells)
	}
	return rows
}

// OfProfiles shows performance profiles at a few factors.
func OfProfiles(title, contender string, profiles []stats.Profile) *Table {
	t := &Table{Title: title, Header: []string{contender, "1x", "1.5x", "2x", "4x", "10x", "100x", "at all"}, Labels: 1}
	for _, profile := range profiles {
		row := []string{profile.Name}
		for _, factor := range []float64{1, 1.5, 2, 4, 10, 100, math.Inf(1)} {
			row = append(row, number.Rounded(100*float64(profile.Within(factor))/float64(max(1, profile.Total)), 0)+"%")
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
