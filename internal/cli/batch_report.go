package cli

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/relaxfix/relaxfix/internal/analysis/report"
	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/study/batch"
	"github.com/relaxfix/relaxfix/internal/study/batchreport"
)

func (a *app) batchReportCommand() *cli.Command {
	var reference batchreport.Reference
	var groupBy []string
	format, csv := "text", false
	return &cli.Command{
		Name: "report", ArgsUsage: "DIR", Usage: "Print a batch as a row per run, or as grouped tables",
		Description: describe("The gap is 100 (cost - reference) / |reference|, positive where worse. The reference is the best plan in the batch, unless a flag gives another.",
			"relaxfix batch report study --csv",
			"relaxfix batch report study --baseline exact --group-by items,strategy --format latex"),
		Flags: []cli.Flag{
			textFlag(aboutMethod, "baseline", "measure gaps to the runs with this variant, strategy or solver `NAME`, or KEY=VALUE", &reference.Baseline),
			textFlag(aboutMethod, "best-known", "a CSV `FILE` of costs from elsewhere: instance, best_known, window, capacity_factor", &reference.BestKnown),
			listFlag(aboutMethod, "group-by", "`KEYS` to group by, with commas; by default, those that the study varies", &groupBy),
			textFlag(aboutOutput, "format", "`FORMAT`: text, markdown, latex, html, or csv for a row per run", &format),
			switchFlag(aboutOutput, "csv", "short for --format csv", &csv),
		},
		Action: withArguments(func(_ *cli.Context, arguments []string) error {
			if csv {
				format = "csv"
			}
			if !slices.Contains([]string{"text", "markdown", "latex", "html", "csv"}, format) {
				return input.Errorf("", "--format is text, markdown, latex, html or csv, not %q", format)
			}
			b, err := batch.Open(arguments[0])
			if err != nil {
				return err
			}
			status, err := b.Status(context.Background(), false)
			if err != nil {
				return err
			}
			runs, err := batchreport.New(b, status, reference)
			if err != nil {
				return err
			}
			return a.printBatch(runs, filepath.Base(b.Folder), format, strings.FieldsFunc(strings.Join(groupBy, ","), func(r rune) bool { return r == ',' || r == ' ' }))
		}),
	}
}

func (a *app) printBatch(runs *batchreport.Report, name, format string, groupBy []string) error {
	warnings := runs.Warnings()
	for _, warning := range warnings {
		a.warn(warning)
	}
	if format == "csv" {
		return runs.Sheet().WriteCSV(a.stdout)
	}
	tables, err := runs.Tables(groupBy)
	if err != nil {
		return err
	}
	if format == "html" {
		profiles, _ := runs.Profiles()
		return report.Study(a.stdout, "Study "+name, tables, warnings, profiles)
	}
	if format != "text" { // such a table travels, and its caveats must go with it
		for _, warning := range warnings {
			tables[0].Notes = append(tables[0].Notes, fmt.Sprintf("Warning: %s.", warning))
		}
	}
	formats := map[string]func(*table.Table, io.Writer){"text": (*table.Table).Text, "markdown": (*table.Table).Markdown, "latex": (*table.Table).LaTeX}
	a.printTables(formats[format], tables...)
	return nil
}
