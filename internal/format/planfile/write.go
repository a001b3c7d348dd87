// Package planfile writes plans as CSV or a workbook, and reads them from those or from a result.
package planfile

import (
	"io"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/format/fileio"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// CheckName refuses a name that Write has no format for.
func CheckName(path string) error {
	if extension := fileio.Extension(path); extension != ".csv" && extension != ".xlsx" {
		return input.Errorf(path, "the name of a plan must end in .csv or .xlsx")
	}
	return nil
}

// Write stores a row for each item and period. A workbook also gets the production as a grid,
// and each period's load.
func Write(path string, in *instance.Instance, plan *instance.Plan) error {
	evaluation, err := in.Evaluate(plan)
	if err != nil {
		return err
	}
	list := sheet.Sheet{Name: "plan", Rows: [][]any{{"item", "period", "production", "setup", "stock"}}}
	for i, item := range in.Items {
		for t, made := range plan.Production[i] {
			setup := 0
			if plan.Setup[i][t] {
				setup = 1
			}
			list.Rows = append(list.Rows, []any{item.Name, sheet.Label(in.PeriodName(t + 1)), made, setup, number.Tidy(evaluation.Stock[i][t])})
		}
	}
	if fileio.Extension(path) == ".csv" {
		return fileio.WriteUnsynced(path, list.WriteCSV)
	}
	grid := sheet.Sheet{Name: "production", Rows: [][]any{{"item"}}}
	load := sheet.Sheet{Name: "load", Rows: [][]any{{"period", "capacity", "production_time", "setup_time"}}}
	for t, capacity := range in.Capacity {
		period := sheet.Label(in.PeriodName(t + 1))
		grid.Rows[0] = append(grid.Rows[0], period)
		load.Rows = append(load.Rows, []any{period, capacity, number.Tidy(evaluation.ProductionTime[t]), number.Tidy(evaluation.SetupTime[t])})
	}
	for i, item := range in.Items {
		row := []any{item.Name}
		for _, made := range plan.Production[i] {
			row = append(row, made)
		}
		grid.Rows = append(grid.Rows, row)
	}
	return fileio.Write(path, func(w io.Writer) error { return sheet.WriteWorkbook(w, []sheet.Sheet{list, grid, load}) })
}
