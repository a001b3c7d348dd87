package planfile

import (
	"cmp"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

var (
	productionHeading = sheet.Heading{"production", "quantity", "qty", "amount", "produced", "lot size", "lot"}
	setupHeading      = sheet.Heading{"setup", "setups"}
	planSheet         = sheet.Heading{"plan", "production"}
)

// A Stated plan is what a file says, before any check.
type Stated struct {
	*instance.Plan
	Objective *float64 // the cost that the file claims, if it claims one
}

type reader struct {
	Stated
	items   sheet.Names
	periods sheet.Periods
}

// Read reads a plan for an instance from a result, a run folder, a CSV file or a workbook. Where
// setups are not given, there is one wherever something is made. Every error is an *input.Error.
func Read(path string, in *instance.Instance, options input.Options) (Stated, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path = filepath.Join(path, "result.json")
	}
	file, err := input.Read(path, input.MaxBytes)
	if err != nil {
		return Stated{}, err
	}
	return parse(file, in, options)
}

func parse(file input.File, in *instance.Instance, options input.Options) (Stated, error) {
	r := &reader{Stated: Stated{Plan: instance.NewPlan(len(in.Items), in.Periods())}}
	for _, item := range in.Items {
		r.items.Add(item.Name)
	}
	for t := range in.Periods() {
		r.periods.Add(sheet.Cell{Text: in.PeriodName(t + 1)})
	}
	if file.IsZip() {
		return r.readWorkbook(file, options)
	}
	if text, err := file.Text(input.Options{Encoding: options.Encoding}); err == nil && strings.TrimSpace(text)[0] == '{' {
		err = r.readJSON(file.Name, text)
		return r.Stated, err
	}
	table, err := sheet.ReadCSV(file, options)
	if err != nil {
		return Stated{}, err
	}
	return r.Stated, r.readTable(table)
}

// readWorkbook reads every sheet that holds the plan, since an edit may be in any one of them.
func (r *reader) readWorkbook(file input.File, options input.Options) (Stated, error) {
	book, err := sheet.OpenWorkbook(file, options)
	if err != nil {
		return Stated{}, err
	}
	names := book.Sheets()
	if len(names) > 1 {
		names = slices.DeleteFunc(names, func(name string) bool { return !planSheet.Matches(name) })
	}
	if len(names) == 0 {
		return Stated{}, input.Errorf(file.Name, `there is no sheet "plan" among %q`, book.Sheets())
	}
	var first Stated
	for _, name := range names {
		table, err := book.Table(name)
		if err == nil {
			r.Plan = instance.NewPlan(len(r.items.All), len(r.periods.Labels))
			err = r.readTable(table)
		}
		if err != nil {
			return Stated{}, err
		}
		first.Plan = cmp.Or(first.Plan, r.Plan)
		if i, t, differ := firstDifference(first.Plan, r.Plan); differ {
			return Stated{}, input.Errorf(table.Place, "item %q makes %v in period %s, but %v on the sheet %q; delete the sheet that is out of date",
				r.items.All[i], r.Production[i][t], r.periods.Labels[t], first.Production[i][t], names[0])
		}
	}
	return first, nil
}

func firstDifference(a, b *instance.Plan) (i, t int, differ bool) {
	const savedDigits = 1e-12 // a spreadsheet may round to 15 digits
	for i := range a.Production {
		for t, made := range a.Production[i] {
			if math.Abs(made-b.Production[i][t]) > savedDigits*math.Abs(made) {
				return i, t, true
			}
		}
	}
	return 0, 0, false
}

func (r *reader) readTable(table *sheet.Table) error {
	if frame := table.FindFrame(sheet.ItemHeading, sheet.PeriodHeading, productionHeading); frame != nil && frame.Has(sheet.PeriodHeading) {
		return r.readList(frame)
	}
	grid, err := table.FindGrid(&r.items)
	if err == nil {
		err = grid.Survey(grid.Others()...)
	}
	if err != nil {
		return err
	}
	return grid.EachGridCell(&r.items, &r.periods, func(i, t int, row sheet.Row, column int) error {
		r.Production[i][t], err = grid.Number(row, column, new(0.0))
		r.Setup[i][t] = r.Production[i][t] > 0
		return err
	})
}

func (r *reader) readList(frame *sheet.Frame) error {
	columns, err := frame.Columns(3, sheet.ItemHeading, sheet.PeriodHeading, productionHeading, setupHeading)
	if err != nil {
		return err
	}
	production, setup := columns[2], columns[3]
	if err := frame.Survey(production, setup); err != nil {
		return err
	}
	seen := map[[2]int]bool{}
	for _, row := range frame.Body {
		i, t, err := frame.ItemAndPeriod(row, columns[0], columns[1], &r.items, &r.periods, seen)
		if err != nil {
			return err
		}
		if r.Production[i][t], err = frame.Number(row, production, new(0.0)); err != nil {
			return err
		}
		switch text := strings.ToLower(row.At(setup).Text); text {
		case "":
			r.Setup[i][t] = r.Production[i][t] > 0
		case "true", "yes", "y", "x", "false", "no", "n":
			r.Setup[i][t] = text[0] != 'f' && text[0] != 'n'
		default:
			value, err := frame.Number(row, setup, nil)
			if err != nil {
				return err
			}
			var whole bool
			if r.Setup[i][t], whole = binary(value); !whole {
				return frame.Errorf(row, setup, "a setup is 0 or 1, not %v", value)
			}
		}
	}
	return nil
}

// binary reads a setup as a solver may have left it.
func binary(value float64) (on, whole bool) {
	const tolerance = 1e-5
	on = value > 0.5
	return on, value >= -tolerance && value <= tolerance || value >= 1-tolerance && value <= 1+tolerance
}
