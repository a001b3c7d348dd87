package table

import (
	"io"
	"strings"
	"testing"
)

func TestUsersTextStaysText(t *testing.T) {
	table := &Table{Header: []string{"name", "n"}, Labels: 1}
	table.Add("<b>|\\input{x}_$\x1b[2J", 7)
	for want, format := range map[string]func(*Table, io.Writer){
		`<b>|\\input{x}_$\x1b[2J  7`:                             (*Table).Text,
		`| &lt;b&gt;\|\\\\input{x}\_\$\\x1b\[2J | 7 |`:           (*Table).Markdown,
		`\textbackslash{}input\{x\}\_\$\textbackslash{}x1b{[}2J`: (*Table).LaTeX,
	} {
		var text strings.Builder
		if format(table, &text); !strings.Contains(text.String(), want) {
			t.Errorf("want %s in\n%s", want, &text)
		}
	}
}
