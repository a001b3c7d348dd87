package instancefile

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/format/fileio"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
)

// The tables of an instance, by the names that a sheet or a CSV file may have.
var (
	itemsTable    = sheet.Heading{"items", "item", "products"}
	capacityTable = sheet.Heading{"capacity", "capacities"}
	demandTable   = sheet.Heading{"orders", "demand", "demands"}
	costsTable    = sheet.Heading{"costs", "cost"}
	aboutTable    = sheet.Heading{"about"}
)

// The columns of the tables.
var (
	unitTimeHeading       = sheet.Heading{"unit_time", "time per unit", "processing time", "production time"}
	setupTimeHeading      = sheet.Heading{"setup_time", "changeover time"}
	setupCostHeading      = sheet.Heading{"setup_cost", "changeover cost"}
	holdingCostHeading    = sheet.Heading{"holding_cost", "inventory cost", "storage cost"}
	productionCostHeading = sheet.Heading{"production_cost", "unit cost"}
	initialStockHeading   = sheet.Heading{"initial_stock", "initial inventory", "opening stock", "on hand", "stock"}
	capacityHeading       = sheet.Heading{"capacity", "hours", "available"}
	releaseHeading        = sheet.Heading{"release", "release period", "release week", "release date", "release month", "released", "earliest"}
	dueHeading            = sheet.Heading{"due", "due period", "due week", "due date", "due month", "period", "week", "month"}
	quantityHeading       = sheet.Heading{"quantity", "qty", "demand", "amount"}
	nameHeading           = sheet.Heading{"instance name"}
)

// tables are the tables of one instance; costs and about may be nil.
type tables struct{ items, capacity, demand, costs, about *sheet.Table }

// pickTables reads the sheets or files whose names are those of the tables.
func pickTables(place string, names []string, label func(string) string, read func(name string) (*sheet.Table, error), options input.Options) (*tables, error) {
	var found tables
	unused := slices.Clone(names)
	for _, wanted := range []struct {
		heading  sheet.Heading
		table    **sheet.Table
		required bool
	}{
		{itemsTable, &found.items, true}, {capacityTable, &found.capacity, true}, {demandTable, &found.demand, true},
		{costsTable, &found.costs, false}, {aboutTable, &found.about, false},
	} {
		isOther := func(name string) bool { return !wanted.heading.Matches(label(name)) }
		matches := slices.DeleteFunc(slices.Clone(names), isOther)
		unused = slices.DeleteFunc(unused, func(name string) bool { return !isOther(name) })
		switch {
		case len(matches) > 1:
			return nil, input.Errorf(place, "%q and %q are the same table; keep one of them", matches[0], matches[1])
		case len(matches) == 1:
			var err error
			if *wanted.table, err = read(matches[0]); err != nil {
				return nil, err
			}
		case wanted.required:
			return nil, input.Errorf(place, "there is no table %q among %q; an instance needs items, capacity, and orders or demand", wanted.heading[0], names)
		}
	}
	if len(unused) > 0 {
		options.Warnf("%s: ignored %q", place, unused)
	}
	return &found, nil
}

func workbookTables(file input.File, options input.Options) (*tables, error) {
	book, err := sheet.OpenWorkbook(file, options)
	if err != nil {
		return nil, err
	}
	return pickTables(file.Name, book.Sheets(), strings.TrimSpace, book.Table, options)
}

func folderTables(folder string, options input.Options) (*tables, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, input.At(folder, err)
	}
	var names []string
	for _, entry := range entries {
		if isTableFile(entry.Name()) && !strings.HasPrefix(entry.Name(), ".") {
			names = append(names, entry.Name())
		}
	}
	return pickTables(folder, names, fileio.Stem, func(name string) (*sheet.Table, error) {
		file, err := input.Read(filepath.Join(folder, name), input.MaxBytes)
		if err != nil {
			return nil, err
		}
		return sheet.ReadCSV(file, options)
	}, options)
}

func isTableFile(name string) bool {
	return slices.Contains([]string{".csv", ".tsv", ".txt"}, fileio.Extension(name))
}

// IsPartOf reports whether a file is the instance at a path, or one of the tables in its folder.
func IsPartOf(file, path string) bool {
	same := func(a, b string) bool {
		first, firstErr := os.Stat(a)
		second, secondErr := os.Stat(b)
		return firstErr == nil && secondErr == nil && os.SameFile(first, second)
	}
	names := slices.Concat(itemsTable, capacityTable, demandTable, costsTable, aboutTable)
	return same(file, path) || same(filepath.Dir(file), path) && isTableFile(file) && names.Matches(fileio.Stem(file))
}
