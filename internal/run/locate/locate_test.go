package locate

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestCopiesAreFoundInOrderUnlessOneIsNamed(t *testing.T) {
	root := t.TempDir()
	var copies []string
	for _, folder := range []string{"path", "conda/bin", "data/relaxfix/bin"} {
		program := filepath.Join(root, folder, "solver")
		err := errors.Join(os.MkdirAll(filepath.Dir(program), 0o777), os.WriteFile(program, nil, 0o777))
		if err != nil {
			t.Fatal(err)
		}
		copies = append(copies, program)
	}
	t.Setenv("PATH", filepath.Join(root, "path"))
	t.Setenv("CONDA_PREFIX", filepath.Join(root, "conda"))
	t.Setenv("XDG_DATA_HOME", filepath.Join(root, "data"))
	if got, err := Programs("solver", "", "SOLVER"); !slices.Equal(got, copies) {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := Programs("other", "", "SOLVER"); !errors.Is(err, ErrMissing) || errors.Is(err, ErrWrongPath) {
		t.Errorf("a missing program: %v", err)
	}
	t.Setenv("SOLVER", filepath.Join(root, "absent"))
	if _, err := Programs("solver", "", "SOLVER"); !errors.Is(err, ErrWrongPath) {
		t.Errorf("a wrong path is passed over: %v", err)
	}
	if got, err := Programs("solver", copies[2], "SOLVER"); !slices.Equal(got, copies[2:]) {
		t.Errorf("a given path: %q, %v", got, err)
	}
}
