package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/relaxfix/relaxfix/internal/analysis/compare"
	"github.com/relaxfix/relaxfix/internal/analysis/report"
	"github.com/relaxfix/relaxfix/internal/format/fileio"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/run/rundir"
)

func (a *app) reportCommand() *cli.Command {
	out := ""
	return &cli.Command{
		Name: "report", ArgsUsage: "RUN_DIR|COMPARISON", Usage: "Write a run or a comparison as one HTML file",
		Description: describe("The file needs no network. A COMPARISON is the folder from compare --out, or the JSON from compare --json.",
			"relaxfix report run", "relaxfix report versus --out versus.html"),
		Flags: []cli.Flag{textFlag(aboutOutput, "out", "write this `FILE` (default: report.html in the folder)", &out)},
		Action: withArguments(func(_ *cli.Context, arguments []string) error {
			if info, err := os.Stat(out); err == nil && info.Mode().IsRegular() && !strings.HasPrefix(fileio.Extension(out), ".htm") {
				return input.Errorf(out, "this file is not a report and is left as it is; give a name that ends in .html")
			}
			write, folder, err := reportOf(arguments[0])
			if err != nil {
				return err
			}
			out = cmp.Or(out, filepath.Join(folder, rundir.ReportFile))
			if err := fileio.Write(out, write); err != nil {
				return err
			}
			fmt.Fprintln(a.stdout, out)
			return nil
		}),
	}
}

func reportOf(path string) (write func(io.Writer) error, folder string, err error) {
	inFolder := filepath.Join(path, compare.FileName)
	if _, err := os.Stat(inFolder); err == nil && !rundir.Is(path) {
		path = inFolder
	}
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		comparison, err := compare.Read(path)
		return func(w io.Writer) error { return report.Comparison(w, comparison) }, filepath.Dir(path), err
	}
	run, err := rundir.Open(path)
	return func(w io.Writer) error { return report.Run(w, run) }, path, err
}
