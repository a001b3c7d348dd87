package modelfile

import (
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
)

func TestRowsAreCountedWithoutBoundsCommentsOrFreeRows(t *testing.T) {
	const text = "min\n x\nst\n a: x >= 1 b: x <= -3\n \\ x >= 1\n 0 <= 2 x + y\n <= 5\n x >= -inf\nbounds\n x <= 9\nend\n"
	if got := slices.Collect(lpRowLines(text)); !slices.Equal(got, []int{4, 4, 7}) {
		t.Errorf("the rows end in the lines %v", got)
	}
	for seed := range 20 {
		lpText, mpsText := written(solver.LP, randomModel(seed)), written(solver.MPS, randomModel(seed))
		got := []int{len(slices.Collect(lpRowLines(lpText))), len(slices.Collect(mpsRowLines(mpsText)))}
		want := []int{len(testkit.Must(parse(solver.LP, lpText)).MIP.Rows), len(testkit.Must(parse(solver.MPS, mpsText)).MIP.Rows)}
		if !slices.Equal(got, want) {
			t.Errorf("seed %d: counted %v rows, but there are %v", seed, got, want)
		}
	}
}

func TestTooManyRowsAreRefusedBeforeTheyAreStored(t *testing.T) {
	for format, parts := range map[solver.Format][2]string{solver.LP: {"min\nx\nst\n", "x>1\n"}, solver.MPS: {"NAME\nROWS\nN c\n", "G r\n"}} {
		text := parts[0] + strings.Repeat(parts[1], mostRows+1)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := parse(format, text)
		runtime.ReadMemStats(&after)
		if err == nil || !strings.Contains(err.Error(), ":16777219: the model has reached the limit") {
			t.Errorf("%s: got %v", format, err)
		}
		if taken := after.TotalAlloc - before.TotalAlloc; taken > 4*uint64(len(text)) {
			t.Errorf("%s: %d bytes were allocated for a text of %d", format, taken, len(text))
		}
	}
}
