package mpswriter_test

import (
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/mpswriter"
)

func TestNothingIsLeftToASolversDefaults(t *testing.T) {
	const want = `* two\nlines
NAME relaxfix FREE
ROWS
 N cost
 G range
 L range_upper
 E equal
 L empty
COLUMNS
 plain cost 0.1
 plain range 1
 plain range_upper 1
 MARKER 'MARKER' 'INTORG'
 count cost 0
 count range -2.5
 count range_upper -2.5
 MARKER 'MARKER' 'INTEND'
 fixed cost 0
 loose cost -1
 loose equal 0.3333333333333333
 below cost 0
 MARKER 'MARKER' 'INTORG'
 flag cost 0
 MARKER 'MARKER' 'INTEND'
RHS
 RHS range 1
 RHS range_upper 4
 RHS empty 7
BOUNDS
 LO BND count 0
 PL BND count
 FX BND fixed 2
 FR BND loose
 MI BND below
 UP BND below -3
 LO BND flag 0
 UP BND flag 1
ENDATA
`
	var text strings.Builder
	if testkit.Check(mpswriter.Write(&text, modelkit.Awkward())); text.String() != want {
		t.Errorf("got\n%s", &text)
	}
}

func TestANameThatWouldBeMisreadWritesNothing(t *testing.T) {
	for _, name := range []string{"", "two words", "1st", "x+y", "é"} {
		model, text := modelkit.Awkward(), strings.Builder{}
		if model.Columns[0].Name = name; mpswriter.Write(&text, model) == nil || text.Len() > 0 {
			t.Errorf("%q gave %q", name, &text)
		}
	}
}
