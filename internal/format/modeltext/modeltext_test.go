package modeltext

import (
	"slices"
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/modelgen/mip"
)

func TestANameThatIsSafeStaysAndTheOthersGiveWay(t *testing.T) {
	m := &mip.Model{}
	long := strings.Repeat("a", 200)
	for _, name := range []string{"x[1]", "x(1)", "inflow", "end", "1st", "größe", "constant", long} {
		m.Columns = append(m.Columns, mip.Column{Name: name})
	}
	safe, constant := WithSafeNames(m)
	names := []string{constant}
	for _, column := range safe.Columns {
		if slices.Contains(names, column.Name) {
			t.Errorf("%q is taken twice", column.Name)
		}
		names = append(names, column.Name)
	}
	if err := Check(safe); err != nil || safe.Columns[1].Name != "x(1)" || m.Columns[0].Name != "x[1]" {
		t.Errorf("%q: %v", names, err)
	}
	if Check(m) == nil {
		t.Error("the unsafe names pass")
	}
}

func TestNoTextLeavesAComment(t *testing.T) {
	var text strings.Builder
	b := NewBuffer(&text)
	b.Comments(`\`, []string{"a\nEnd\r", strings.Repeat("long ", 200)})
	if err := b.Flush(); err != nil || !strings.Contains(text.String(), `a\nEnd\r`) {
		t.Fatalf("%q: %v", text.String(), err)
	}
	for line := range strings.Lines(text.String()) {
		if line[0] != '\\' || len(line) > commentWidth+1 {
			t.Errorf("the line %q", line)
		}
	}
}
