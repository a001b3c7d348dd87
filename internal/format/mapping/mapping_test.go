package mapping

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

func read(t *testing.T, text string) (*Mapping, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "map.toml")
	if err := os.WriteFile(path, []byte("format = "+Quoted(Format)+"\n"+text), 0o666); err != nil {
		t.Fatal(err)
	}
	return Read(path)
}

func TestWhatADraftWritesIsReadBack(t *testing.T) {
	key, table := `plan "Q1" \ é`, Table{As: "orders", Sheet: "a.b", Range: "E2:G", Layout: PeriodsDown}
	m, err := read(t, "[tables]\n"+Key(key)+" = "+table.Entry())
	if err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(m.Tables[key], table) || !table.HasShape() {
		t.Errorf("got %+v", m.Tables)
	}
}

func TestErrorsNameTheKeyAndTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"[tables]\na = 'ordrs'":                                   `[tables] a: unknown meaning "ordrs"; did you mean`,
		"[tables]\na = { as = 'orders', layout = 'period down' }": `did you mean "periods down"`,
		"[columns.a]\nb = { as = 'setup_cost', factor = 0 }":      "the factor must be above 0",
		"[units]\nshift = '2 shifts'":                             "by itself",
	} {
		if _, err := read(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
