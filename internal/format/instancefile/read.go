// Package instancefile reads and writes instances as JSON, in Trigeiro's layout, as a workbook,
// and as a folder of CSV files.
package instancefile

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"strings"

	"github.com/relaxfix/relaxfix/internal/format/fileio"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// Read returns the valid instance in a file, a folder, or standard input for "-". The content
// decides the format. Every error is an *input.Error.
func Read(path string, options input.Options) (*instance.Instance, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		found, err := folderTables(path, options)
		if err != nil {
			return nil, err
		}
		in, err := found.read(options)
		return finish(in, path, path, err)
	}
	file, err := input.Read(path, input.MaxBytes)
	if err != nil {
		return nil, err
	}
	return Parse(path, file, options)
}

// Parse is Read for a file that has been taken from this path.
func Parse(path string, file input.File, options input.Options) (*instance.Instance, error) {
	in, err := parse(file, options)
	if err != nil && fileio.Extension(path) == ".csv" && isTableName(fileio.Stem(path)) {
		err = input.Errorf(path, "this is one table of an instance; give the folder that holds them all")
	}
	return finish(in, path, file.Name, err)
}

func finish(in *instance.Instance, path, place string, err error) (*instance.Instance, error) {
	if err != nil {
		return nil, err
	}
	if absolute, err := filepath.Abs(path); err == nil && path != "-" {
		in.Name = cmp.Or(in.Name, fileio.Stem(absolute))
	}
	return in, input.At(place, in.Validate())
}

func isTableName(name string) bool {
	return itemsTable.Matches(name) || capacityTable.Matches(name) || demandTable.Matches(name)
}

func parse(file input.File, options input.Options) (*instance.Instance, error) {
	if file.IsZip() {
		found, err := workbookTables(file, options)
		if err != nil {
			return nil, err
		}
		return found.read(options)
	}
	text, err := file.Text(options)
	if err != nil {
		return nil, err
	}
	if strings.ContainsAny(strings.TrimSpace(text)[:1], "{[") || fileio.Extension(file.Name) == ".json" {
		return readJSON(file.Name, text)
	}
	return readTrigeiro(file.Name, text, options)
}

// placeFault lets a reader put its own place on an error that is about one item or machine.
func placeFault(err error, place func(kind string, index int, err error) error) error {
	if fault, is := errors.AsType[interface {
		error
		Subject() (kind string, index int)
	}](err); is {
		kind, index := fault.Subject()
		return place(kind, index, err)
	}
	return nil
}
