package instancefile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/relaxfix/relaxfix/internal/format/fileio"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// Write stores an instance in the format that the name calls for: .json, .dat, .xlsx, or a folder
// of CSV files for a name without an extension. It reads its own output back first, and refuses,
// saying what would be lost, unless that is the same instance.
func Write(path string, in *instance.Instance) error {
	var write func(io.Writer) error
	info, err := os.Stat(path)
	switch extension := fileio.Extension(path); {
	case err == nil && info.IsDir(), extension == "":
		return writeFolder(path, in)
	case extension == ".json":
		write = func(w io.Writer) error { return WriteJSON(w, in) }
	case extension == ".dat" || extension == ".txt":
		write = func(w io.Writer) error { return writeTrigeiro(w, in) }
	case extension == ".xlsx":
		write = func(w io.Writer) error { return sheet.WriteWorkbook(w, sheets(in)) }
	default:
		return input.Errorf(path, "the name must end in .json, .dat or .xlsx, or have no extension for a folder of CSV files")
	}
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return input.At(path, err)
	}
	back, err := parse(input.File{Name: path, Content: content.Bytes()}, input.Options{})
	if err := refuseLoss(path, in, back, err); err != nil {
		return err
	}
	return fileio.Write(path, fileio.Bytes(content.Bytes()))
}

func writeFolder(folder string, in *instance.Instance) error {
	contents := map[string][]byte{}
	var names []string
	for _, table := range sheets(in) {
		var content bytes.Buffer
		if err := table.WriteCSV(&content); err != nil {
			return err
		}
		name := table.Name + ".csv"
		contents[name], names = content.Bytes(), append(names, name)
	}
	var back *instance.Instance
	found, err := pickTables(folder, names, fileio.Stem, func(name string) (*sheet.Table, error) {
		return sheet.ReadCSV(input.File{Name: name, Content: contents[name]}, input.Options{})
	}, input.Options{})
	if err == nil {
		back, err = found.read(input.Options{})
	}
	if err := refuseLoss(folder, in, back, err); err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		if name := entry.Name(); contents[name] == nil && isTableFile(name) && (isTableName(fileio.Stem(name)) || costsTable.Matches(fileio.Stem(name))) {
			return input.Errorf(filepath.Join(folder, name), "this table would be read as part of the new instance; move it or choose another folder")
		}
	}
	for _, name := range names {
		err = errors.Join(err, fileio.Write(filepath.Join(folder, name), fileio.Bytes(contents[name])))
	}
	return err
}

func sheets(in *instance.Instance) []sheet.Sheet {
	table := func(name sheet.Heading, headings ...sheet.Heading) sheet.Sheet {
		header := make([]any, len(headings))
		for k, heading := range headings {
			header[k] = heading[0]
		}
		return sheet.Sheet{Name: name[0], Rows: [][]any{header}}
	}
	items := table(itemsTable, sheet.ItemHeading, unitTimeHeading, setupTimeHeading, setupCostHeading, holdingCostHeading, productionCostHeading, initialStockHeading)
	capacity := table(capacityTable, sheet.PeriodHeading, capacityHeading)
	orders := table(demandTable, sheet.ItemHeading, releaseHeading, dueHeading, quantityHeading)
	costs := table(costsTable, sheet.ItemHeading, sheet.PeriodHeading, setupCostHeading, holdingCostHeading, productionCostHeading)
	period := func(number int) any { return sheet.Label(in.PeriodName(number)) }
	for t, time := range in.Capacity {
		capacity.Rows = append(capacity.Rows, []any{period(t + 1), time})
	}
	for _, it := range in.Items {
		items.Rows = append(items.Rows, []any{it.Name, it.UnitTime, it.SetupTime, it.SetupCost[0], it.HoldingCost[0], it.ProductionCost[0], it.InitialStock})
		for _, order := range it.Orders {
			orders.Rows = append(orders.Rows, []any{it.Name, period(order.Release), period(order.Due), order.Quantity})
		}
		for t := range in.Capacity {
			if it.SetupCost[t] != it.SetupCost[0] || it.HoldingCost[t] != it.HoldingCost[0] || it.ProductionCost[t] != it.ProductionCost[0] {
				costs.Rows = append(costs.Rows, []any{it.Name, period(t + 1), it.SetupCost[t], it.HoldingCost[t], it.ProductionCost[t]})
			}
		}
	}
	all := []sheet.Sheet{items, capacity, orders}
	if len(costs.Rows) > 1 {
		all = append(all, costs)
	}
	about := table(aboutTable, nameHeading)
	about.Rows = append(about.Rows, []any{in.Name})
	return append(all, about)
}

// refuseLoss compares an instance with what its written form reads back as.
func refuseLoss(path string, in, back *instance.Instance, readErr error) error {
	if readErr != nil {
		return input.Errorf(path, "not written, because this format cannot hold the instance (%v); use .json", readErr) // not wrapped: its place must not replace this one
	}
	var lost []string
	note := func(same bool, what string) {
		if !same && !slices.ContainsFunc(lost, func(noted string) bool { return strings.HasPrefix(noted, strings.Split(what, " (")[0]) }) {
			lost = append(lost, what)
		}
	}
	note(slices.Equal(in.Capacity, back.Capacity), "the capacity by period")
	for t := range min(in.Periods(), back.Periods()) {
		note(in.PeriodName(t+1) == back.PeriodName(t+1), "the names of periods")
	}
	note(len(in.Items) == len(back.Items), "items")
	for i := range min(len(in.Items), len(back.Items)) {
		a, b := &in.Items[i], &back.Items[i]
		example := " (" + strconv.Quote(a.Name) + ")"
		note(a.Name == b.Name, "the names of items"+example)
		note(a.UnitTime == b.UnitTime && a.SetupTime == b.SetupTime, "times"+example)
		note(a.InitialStock == b.InitialStock, "initial stock"+example)
		note(slices.Equal(a.SetupCost, b.SetupCost) && slices.Equal(a.HoldingCost, b.HoldingCost), "costs that vary by period"+example)
		note(slices.Equal(a.ProductionCost, b.ProductionCost), "production costs"+example)
		note(slices.Equal(withoutStock(a).NetOrders(), withoutStock(b).NetOrders()), "the windows of orders"+example)
	}
	if lost != nil {
		return input.At(path, fmt.Errorf("not written, because this format would lose %s; use .json", strings.Join(lost, ", ")))
	}
	return nil
}

func withoutStock(item *instance.Item) *instance.Item { return &instance.Item{Orders: item.Orders} }
