package cli

import (
	"cmp"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/relaxfix/relaxfix/internal/format/generate"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/instancefile"
	"github.com/relaxfix/relaxfix/internal/format/modelfile"
	"github.com/relaxfix/relaxfix/internal/run/job"
	"github.com/relaxfix/relaxfix/internal/run/problem"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

const instanceOutUsage = "write this `FILE`: .json, .dat or .xlsx, perhaps with .gz or .zst; a folder for CSV files; - for JSON on standard output"

func (a *app) writeInstance(out string, in *instance.Instance) error {
	if out == "-" {
		return instancefile.WriteJSON(a.stdout, in)
	}
	return instancefile.Write(out, in)
}

func (a *app) exportCommand() *cli.Command {
	settings, out, relax := job.Defaults(), "", false
	return &cli.Command{
		Name: "export", ArgsUsage: "INSTANCE|MODEL", Usage: "Write the full model as LP or MPS",
		Description: describe("HiGHS, CBC and GLPK read the file as the same model.",
			"relaxfix export examples/tight.dat --window 2 --out model.lp",
			"relaxfix export examples/tight.dat --formulation aggregate --out model.mps.gz",
			"relaxfix export examples/lines.lp --out lines.mps"),
		Flags: append(instanceFlags(&settings), formulationFlag(&settings),
			switchFlag(aboutMethod, "relax", "relax every integer, which gives the LP relaxation", &relax),
			textFlag(aboutOutput, "out", "write this `FILE`: .lp or .mps, perhaps with .gz or .zst", &out)),
		Action: withArguments(func(c *cli.Context, arguments []string) error {
			if modelfile.FormatOf(out) == "" {
				return cmp.Or(requireOut(out), input.Errorf(out, "the name must end in .lp or .mps, perhaps followed by .gz or .zst"))
			}
			loaded, err := a.load(c, &settings, arguments[0])
			if err := cmp.Or(spareInput(arguments[0], out), err); err != nil {
				return err
			}
			return loaded.Export(out, relax, a.warn)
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
		Action: withArguments(func(c *cli.Context, arguments []string) error {
			if err := cmp.Or(requireOut(out), spareInput(arguments[0], out)); err != nil {
				return err
			}
			loaded, err := a.load(c, &settings, arguments[0])
			if err != nil {
				return err
			}
			if in, isInstance := loaded.(*problem.Instance); isInstance {
				return a.writeInstance(out, in.Instance)
			}
			if modelfile.FormatOf(out) == "" {
				return input.Errorf(out, "a model can be written only as .lp or .mps")
			}
			return loaded.Export(out, false, a.warn)
		}),
	}
}

func (a *app) templateCommand() *cli.Command {
	settings, from := job.Defaults(), ""
	return &cli.Command{
		Name: "template", ArgsUsage: "FILE.xlsx", Usage: "Write a workbook to fill in",
		Description: describe("Its headings have notes, and its cells have checks. Only items, capacity and orders need to be filled in.",
			"relaxfix template empty.xlsx", "relaxfix template filled.xlsx --from examples/bakery.json"),
		Flags: append(instanceFlags(&settings), textFlag(aboutInstance, "from", "fill it with this `INSTANCE`", &from)),
		Action: withArguments(func(c *cli.Context, arguments []string) error {
			if err := refuseToReplace(arguments[0]); err != nil {
				return err
			} else if from == "" {
				return instancefile.WriteTemplate(arguments[0], nil)
			}
			loaded, err := a.load(c, &settings, from)
			if in, isInstance := loaded.(*problem.Instance); err == nil && isInstance {
				return instancefile.WriteTemplate(arguments[0], in.Instance)
			}
			return cmp.Or(err, input.Errorf(from, "a template holds a lot-sizing instance, and this is a model"))
		}),
	}
}

func (a *app) generateCommand() *cli.Command {
	s := generate.Settings{Items: 10, Periods: 20, Spread: 0.25, TimeBetweenOrders: 2, SetupTime: 11, Load: 0.85, Window: 2, Machines: 1, Levels: 1, Seed: 1}
	out, rules := "", []string{}
	return &cli.Command{
		Name: "generate", Usage: "Make a seeded instance in Trigeiro's style",
		Description: describe("Mean demand is 100 a period, and a unit takes 1 of time. A high load may leave no plan.",
			"relaxfix generate --items 30 --load 0.95 --seed 7 --out g7.dat",
			"relaxfix generate --windows nested --window 4 --out nested.xlsx",
			"relaxfix generate --items 12 --machines 2 --levels 2 --rules backlog,overtime --out plant.json"),
		Flags: []cli.Flag{
			wholeFlag(aboutInstance, "items", "`N` items", &s.Items),
			wholeFlag(aboutInstance, "periods", "`N` periods", &s.Periods),
			numberFlag(aboutInstance, "demand-spread", "demand is uniform within this `SHARE` of its mean", &s.Spread),
			numberFlag(aboutInstance, "time-between-orders", "`PERIODS` that an economic lot covers; sets the setup costs", &s.TimeBetweenOrders),
			numberFlag(aboutInstance, "setup-time", "mean `TIME` of a setup", &s.SetupTime),
			numberFlag(aboutInstance, "load", "`SHARE` of capacity that economic lots take, with their setups", &s.Load),
			textFlag(aboutInstance, "windows", "`KIND`: none, fixed, random (never nested) or nested (default: fixed with --window, else none)", &s.Windows),
			wholeFlag(aboutInstance, "window", "`W` periods from release to due date; the most, where windows are random", &s.Window),
			wholeFlag(aboutInstance, "machines", "`N` machines; a third of the items can use two", &s.Machines),
			wholeFlag(aboutInstance, "levels", "`N` levels in the bill of materials", &s.Levels),
			listFlag(aboutInstance, "rules", "a `LIST` of a plant's rules, from "+strings.Join(generate.RuleNames(), ", "), &rules),
			wholeFlag(aboutInstance, "seed", "`SEED` of every random choice", &s.Seed),
			textFlag(aboutOutput, "out", instanceOutUsage, &out),
		},
		Action: withArguments(func(c *cli.Context, _ []string) error {
			if c.IsSet("window") {
				s.Windows = cmp.Or(s.Windows, "fixed")
			}
			s.Windows = cmp.Or(s.Windows, "none")
			s.Rules = strings.FieldsFunc(strings.Join(rules, ","), func(r rune) bool { return r == ',' || r == ' ' })
			in, err := generate.Instance(s)
			if err := cmp.Or(requireOut(out), input.At("", err)); err != nil {
				return err
			}
			return a.writeInstance(out, in)
		}),
	}
}
