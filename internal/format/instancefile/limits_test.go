package instancefile

import (
	"runtime"
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/internal/format/input"
)

func TestTooMuchIsRefusedBeforeItTakesMemory(t *testing.T) {
	const item = `{"periods":2,"capacity":9,"items":[{"name":"a","setup_cost":1,"holding_cost":1,`
	for _, c := range []struct {
		name, head, piece, tail, want string
		mebibytes                     int
	}{
		{"a.dat", "6 15\n1\n9\n", "1 ", "", "found more than 100000", 12}, {"a.dat", "", "1,", "", "found more than 100000", 12},
		{"a.json", item + `"demand":[`, "1,", "1]}]}", "more than 2000 entries", 2}, {"a.json", item + `"demand":[1,1]}],"period_names":[`, `"",`, `""]}`, "more than 2000 entries", 2},
		{"a.csv", "item\n", "\n", "a", "limit of 20000000 cells", 20}, {"a.csv", "item,", "a", "", "limit of 16 MiB", 17},
	} {
		file := input.File{Name: c.name, Content: []byte(c.head + strings.Repeat(c.piece, c.mebibytes<<20/len(c.piece)) + c.tail)}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := parse(file, input.Options{})
		runtime.ReadMemStats(&after)
		if taken := int(after.TotalAlloc - before.TotalAlloc); err == nil || !strings.Contains(err.Error(), c.want) || taken > 4*len(file.Content) {
			t.Errorf("%s%s: %d bytes, and %v", c.head, c.piece, taken, err)
		}
	}
}
