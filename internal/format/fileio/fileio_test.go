package fileio

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestFilesComeBackAndALimitCountsTheirPlainSize(t *testing.T) {
	content := bytes.Repeat([]byte("row\n"), 100_000)
	for _, name := range []string{"a.lp", "a.lp.gz", "a.LP.ZST"} {
		path := filepath.Join(t.TempDir(), name)
		if err := Write(path, Bytes(content)); err != nil {
			t.Fatal(err)
		}
		if got, err := Read(path, int64(len(content))); err != nil || !bytes.Equal(got, content) {
			t.Errorf("%s: %d bytes, %v", name, len(got), err)
		}
		if _, err := Read(path, int64(len(content))-1); err == nil || !strings.Contains(err.Error(), "over the limit") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestACutArchiveIsRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.gz")
	if err := errors.Join(Write(path, Bytes([]byte("some rows of a model"))), os.Truncate(path, 20)); err != nil {
		t.Fatal(err)
	}
	if _, err := Read(path, 1000); err == nil || !strings.Contains(err.Error(), "cut short") {
		t.Errorf("got %v", err)
	}
}

func TestAFailedWriteLeavesTheOldFileAndNoOther(t *testing.T) {
	folder, failure := t.TempDir(), errors.New("the disk is full")
	path := filepath.Join(folder, "result.json")
	if err := Write(path, Bytes([]byte("old"))); err != nil {
		t.Fatal(err)
	}
	err := Write(path, func(w io.Writer) error { return errors.Join(Bytes([]byte("new"))(w), failure) })
	kept, _ := os.ReadFile(path)
	if entries, _ := os.ReadDir(folder); !errors.Is(err, failure) || string(kept) != "old" || len(entries) != 1 {
		t.Errorf("%v, with %q among %d files", err, kept, len(entries))
	}
}

func TestSweepKeepsWhatALivingProcessIsWriting(t *testing.T) {
	folder := t.TempDir()
	unfinished := TemporaryName(folder)
	err := errors.Join(os.WriteFile(unfinished, nil, 0o666), os.WriteFile(filepath.Join(folder, "done"), nil, 0o666))
	if err != nil {
		t.Fatal(err)
	}
	names, err := Sweep(folder, true)
	if _, missing := os.Stat(unfinished); err != nil || missing != nil || !slices.Equal(names, []string{"done"}) {
		t.Errorf("listed %q: %v, %v", names, err, missing)
	}
}

func TestJoinedGzipFilesAreReadWhole(t *testing.T) {
	path, joined := filepath.Join(t.TempDir(), "a.gz"), []byte{}
	for _, part := range []string{"a long first part, ", "its end"} {
		if err := Write(path, Bytes([]byte(part))); err != nil {
			t.Fatal(err)
		}
		packed, _ := os.ReadFile(path)
		joined = append(joined, packed...)
	}
	if got, err := decompress(joined, 1000); err != nil || string(got) != "a long first part, its end" {
		t.Errorf("got %q, %v", got, err)
	}
}
