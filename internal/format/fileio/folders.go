package fileio

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/relaxfix/relaxfix/internal/base/pid"
)

// Sweep lists a folder without its unfinished files. With tidy, it removes those that a killed
// process left behind. A folder that does not exist is empty.
func Sweep(folder string, tidy bool) ([]string, error) {
	entries, err := os.ReadDir(folder)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var names []string
	for _, entry := range entries {
		rest, isPart := strings.CutPrefix(entry.Name(), temporaryPrefix)
		if !isPart {
			names = append(names, entry.Name())
			continue
		}
		writer, _, _ := strings.Cut(rest, "-")
		if info, err := entry.Info(); tidy && err == nil && (pid.Gone(writer) || time.Since(info.ModTime()) > time.Hour) {
			_ = os.Remove(filepath.Join(folder, entry.Name())) // another process may have been first
		}
	}
	return names, err
}

// NewNumberedFolder makes the first of 0001, 0002 and so on that a folder does not have.
func NewNumberedFolder(parent string) (string, error) {
	if err := os.MkdirAll(parent, 0o777); err != nil {
		return "", err
	}
	for number := 1; ; number++ {
		folder := filepath.Join(parent, fmt.Sprintf("%04d", number))
		if err := os.Mkdir(folder, 0o777); !errors.Is(err, fs.ErrExist) {
			return folder, err
		}
	}
}

// MoveAside moves those of the named files that a folder has into a new folder under "earlier".
func MoveAside(folder string, names ...string) (string, error) {
	aside, err := NewNumberedFolder(filepath.Join(folder, "earlier"))
	for n := 0; n < len(names) && err == nil; n++ {
		if err = os.Rename(filepath.Join(folder, names[n]), filepath.Join(aside, names[n])); errors.Is(err, fs.ErrNotExist) {
			err = nil
		}
	}
	return aside, err
}
