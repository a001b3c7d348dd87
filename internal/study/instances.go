package study

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/format/modelfile"
)

// findInstances expands paths and globs in order, each path once. A pattern must match something.
func findInstances(folder string, patterns []string) ([]string, error) {
	if len(patterns) == 0 {
		return nil, errors.New(`the key "instances" is missing or empty`)
	}
	var paths []string
	seen := map[string]bool{}
	for _, pattern := range patterns {
		matches, err := expand(folder, pattern)
		if err != nil {
			return nil, fmt.Errorf("instances: %q: %w", pattern, err)
		}
		if len(matches) == 0 {
			return nil, fmt.Errorf("instances: nothing matches %q in %s; --data names another folder to look in", pattern, folder)
		}
		for _, path := range matches {
			if !seen[path] {
				seen[path], paths = true, append(paths, path)
			}
		}
	}
	return paths, nil
}

func expand(folder, pattern string) ([]string, error) {
	join := func(path string) string {
		if filepath.IsAbs(path) {
			return path
		}
		return filepath.Join(folder, path)
	}
	if _, err := os.Stat(join(pattern)); err == nil {
		return []string{join(pattern)}, nil // a real name wins over its reading as a pattern
	}
	if root, name, deep := strings.Cut(pattern, "**/"); deep {
		return walk(join(root), name)
	}
	if filepath.Separator == '/' { // the folder's own name is no pattern
		folder = strings.NewReplacer(`\`, `\\`, "*", `\*`, "?", `\?`, "[", `\[`).Replace(folder)
	}
	return filepath.Glob(join(pattern))
}

// walk finds the files at any depth whose names match, in any letter case.
func walk(root, name string) ([]string, error) {
	var matches []string
	err := fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		matched, err := filepath.Match(strings.ToLower(name), strings.ToLower(entry.Name()))
		if matched {
			matches = append(matches, filepath.Join(root, path))
		}
		return err
	})
	return matches, err
}

// oneOfEachKind returns the first model and the first instance, as far as their names tell.
func oneOfEachKind(paths []string) []string {
	var kinds []string
	for _, model := range []bool{true, false} {
		if k := slices.IndexFunc(paths, func(path string) bool { return (modelfile.FormatOf(path) != "") == model }); k >= 0 {
			kinds = append(kinds, paths[k])
		}
	}
	return kinds
}
