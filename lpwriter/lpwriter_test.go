package lpwriter_test

import (
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/lpwriter"
)

func TestNothingIsLeftToASolversDefaults(t *testing.T) {
	const want = `\ two\nlines
Minimize
 cost: + 0.1 plain + 0 count + 0 fixed - loose + 0 below + 0 flag
Subject To
 range: + plain - 2.5 count >= 1
 range_upper: + plain - 2.5 count <= 4
 equal: + 0.3333333333333333 loose = 0
 empty: + 0 plain <= 7
Bounds
 fixed = 2
 -inf <= loose <= +inf
 -inf <= below <= -3
 0 <= flag <= 1
General
 count flag
End
`
	var text strings.Builder
	if testkit.Check(lpwriter.Write(&text, modelkit.Awkward())); text.String() != want {
		t.Errorf("got\n%s", &text)
	}
}

func TestANameThatWouldBeMisreadWritesNothing(t *testing.T) {
	for _, name := range []string{"", "two words", "1st", "x+y", "é"} {
		model, text := modelkit.Awkward(), strings.Builder{}
		if model.Columns[0].Name = name; lpwriter.Write(&text, model) == nil || text.Len() > 0 {
			t.Errorf("%q gave %q", name, &text)
		}
	}
}
