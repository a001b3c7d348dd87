package cli

import (
	"cmp"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/relaxfix/relaxfix/internal/format/fileio"
	"github.com/relaxfix/relaxfix/internal/format/generate"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/instancefile"
	"github.com/relaxfix/relaxfix/internal/format/modelfile"
	"github.com/relaxfix/relaxfix/internal/run/job"
	"github.com/relaxfix/relaxfix/modelgen"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

const instanceOutUsage = "write this `FILE`: .json, .dat or .xlsx, perhaps with .gz or .zst; a folder for CSV files; - for JSON on standard output"

// load validates the settings and reads an instance under them.
func (a *app) load(settings *job.Settings, path string) (*instance.Instance, error) {
	if err := settings.Validate(); err != nil {
		return nil, err
	}
	return settings.Load(path, a.warn)
}

// spareInstance refuses outputs that would replace the instance, or a table of it.
func spareInstance(path string, outputs ...string) error {
	for _, out := range outputs {
		if out != "" && out != "-" && instancefile.IsPartOf(out, path) {
			return input.Errorf(out, "the instance is read from here; give the output another name")
		}
	}
	return nil
}

func (a *app) writeInstance(out string, in *instance.Instance) error {
	if out == "-" {
		return instancefile.WriteJSON(a.stdout, in)
	}
	return instancefile.Write(out, in)
}

func (a *app) exportCommand() *cli.Command {
	settings, out, relax := job.Defaults(), "", false
	return &cli.Command{
		Name: "export", ArgsUsage: "INSTANCE", Usage: "Write the whole model as LP or MPS",
		Description: describe("HiGHS, CBC and GLPK read the file as the same model.",
			"relaxfix export examples/tight.dat --window 2 --out model.lp",
			"relaxfix export examples/tight.dat --formulation aggregate --out model.mps.gz"),
		Flags: append(instanceFlags(&settings), formulationFlag(&settings),
			switchFlag(aboutMethod, "relax", "relax every setup, which gives the LP relaxation", &relax),
			textFlag(aboutOutput, "out", "write this `FILE`: .lp or .mps, perhaps with .gz or .zst", &out)),
		Action: withArguments(func(_ *cli.Context, arguments []string) error {
			format := modelfile.FormatOf(out)
			if format == "" {
				return cmp.Or(requireOut(out), input.Errorf(out, "the name must end in .lp or .mps, perhaps followed by .gz or .zst"))
			}
			in, err := a.load(&settings, arguments[0])
			if err != nil {
				return err
			}
			spec := modelgen.Spec{Formulation: modelgen.Formulation(settings.Formulation)}
			if relax {
				spec.Setups = slices.Repeat([]modelgen.State{modelgen.Relaxed}, len(in.Items)*in.Periods())
			}
			submodel, err := modelgen.Build(in, spec)
			if err != nil {
				return err
			}
			return fileio.WriteUnsynced(out, func(w io.Writer) error { return format.Write(w, submodel.Model) })
		}),
	}
}

func (a *app) convertCommand() *cli.Command {
	settings, out := job.Defaults(), ""
	return &cli.Command{
		Name: "convert", ArgsUsage: "INSTANCE", Usage: "Write an instance in another format",
		Description: describe(`Nothing is lost: where the format cannot hold the instance, convert refuses and says why.
--window, --capacity-factor and --orders pooled are applied to what is written.`,
			"relaxfix convert examples/bakery.xlsx --out bakery.json",
			"relaxfix convert examples/tight.dat --window 2 --out tight-csv",
			"relaxfix convert examples/nested.json --orders pooled --out -"),
		Flags: append(instanceFlags(&settings), textFlag(aboutOutput, "out", instanceOutUsage, &out)),
		Action: withArguments(func(_ *cli.Context, arguments []string) error {
			if err := cmp.Or(requireOut(out), spareInstance(arguments[0], out)); err != nil {
				return err
			}
			in, err := a.load(&settings, arguments[0])
			if err != nil {
				return err
			}
			return a.writeInstance(out, in)
		}),
	}
}

func (a *app) generateCommand() *cli.Command {
	s := generate.Settings{Items: 10, Periods: 20, Spread: 0.25, TimeBetweenOrders: 2, SetupTime: 11, Load: 0.85, Window: 2, Seed: 1}
	out := ""
	return &cli.Command{
		Name: "generate", Usage: "Make a seeded instance in Trigeiro's style",
		Description: describe("Mean demand is 100 a period, and a unit takes 1 of time. A high load may leave no plan.",
			"relaxfix generate --items 30 --load 0.95 --seed 7 --out g7.dat",
			"relaxfix generate --windows nested --window 4 --out nested.xlsx"),
		Flags: []cli.Flag{
			wholeFlag(aboutInstance, "items", "`N` items", &s.Items),
			wholeFlag(aboutInstance, "periods", "`N` periods", &s.Periods),
			numberFlag(aboutInstance, "demand-spread", "demand is uniform within this `SHARE` of its mean", &s.Spread),
			numberFlag(aboutInstance, "time-between-orders", "`PERIODS` that an economic lot covers; sets the setup costs", &s.TimeBetweenOrders),
			numberFlag(aboutInstance, "setup-time", "mean `TIME` of a setup", &s.SetupTime),
			numberFlag(aboutInstance, "load", "`SHARE` of capacity that economic lots take, with their setups", &s.Load),
			textFlag(aboutInstance, "windows", "`KIND`: none, fixed, random (never nested) or nested (default: fixed with --window, else none)", &s.Windows),
			wholeFlag(aboutInstance, "window", "`W` periods from release to due date; the most, where windows are random", &s.Window),
			wholeFlag(aboutInstance, "seed", "`SEED` of every random choice", &s.Seed),
			textFlag(aboutOutput, "out", instanceOutUsage, &out),
		},
		Action: withArguments(func(c *cli.Context, _ []string) error {
			if c.IsSet("window") {
				s.Windows = cmp.Or(s.Windows, "fixed")
			}
			s.Windows = cmp.Or(s.Windows, "none")
			in, err := generate.Instance(s)
			if err := cmp.Or(requireOut(out), input.At("", err)); err != nil {
				return err
			}
			return a.writeInstance(out, in)
		}),
	}
}
