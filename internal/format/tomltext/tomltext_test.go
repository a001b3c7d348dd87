package tomltext

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

type sample struct {
	Name  string   `json:"name"`
	Seeds int      `json:"seeds"`
	Files []string `json:"files"`
}

func read(t *testing.T, text string) (s sample, err error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.toml")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	_, _, keys, err := Read(path)
	if err == nil {
		err = DecodeAll(keys, &s)
	}
	return s, err
}

func TestOneTextIsAListAndANumberIsAName(t *testing.T) {
	s, err := read(t, "\ufeffname = 7\r\nfiles = 'a.lp'\r\n")
	if err != nil || s.Name != "7" || !slices.Equal(s.Files, []string{"a.lp"}) {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestErrorsNameTheLineOrTheKey(t *testing.T) {
	for text, want := range map[string]string{
		"name = 'a'\nseeds = = 2":          "a.toml:2",
		"seed = 2":                         `did you mean "seeds"`,
		"seeds = 2.5":                      "seeds must be a whole number",
		strings.Repeat("a.", 30) + "b = 1": "too many parts",
	} {
		if _, err := read(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
