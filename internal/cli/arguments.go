package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/relaxfix/relaxfix/internal/base/suggest"
	"github.com/relaxfix/relaxfix/internal/format/input"
)

const completionRequest = "--generate-bash-completion"

// flagsFirst moves a command's flags before its arguments, where urfave/cli wants them, and
// names the command or flag that a mistyped one was meant to be.
func flagsFirst(program *cli.App, arguments []string) ([]string, error) {
	if slices.Contains(arguments, completionRequest) {
		return arguments, nil
	}
	ordered, rest := []string{arguments[0]}, arguments[1:]
	if len(rest) > 0 && rest[0] == "help" {
		rest = append(slices.Clone(rest[1:]), "--help")
	} else if len(rest) > 0 && rest[0] == "version" {
		rest = []string{"--version"}
	}
	commands, flags := program.Commands, []cli.Flag{cli.VersionFlag}
	for len(commands) > 0 && len(rest) > 0 && !strings.HasPrefix(rest[0], "-") {
		var names []string
		for _, command := range commands {
			names = append(names, command.Name)
		}
		n := slices.Index(names, rest[0])
		if n < 0 {
			return nil, input.Errorf("", "unknown command %q%s\n%s", rest[0], suggest.Hint(rest[0], names), seeHelp(ordered))
		}
		ordered, rest = append(ordered, rest[0]), rest[1:]
		commands, flags = commands[n].Subcommands, commands[n].Flags
	}
	path, flags := slices.Clone(ordered), append(slices.Clone(flags), cli.HelpFlag)
	var positional []string
	for len(rest) > 0 {
		word := rest[0]
		if rest = rest[1:]; word == "--" {
			positional = append(positional, rest...)
			break
		}
		if word == "-" || !strings.HasPrefix(word, "-") {
			positional = append(positional, word)
			continue
		}
		typed, _, hasValue := strings.Cut(word, "=")
		name := strings.TrimLeft(typed, "-")
		n := slices.IndexFunc(flags, func(flag cli.Flag) bool { return slices.Contains(flag.Names(), name) })
		switch {
		case n < 0:
			return nil, input.Errorf("", "unknown flag %s%s\n%s", typed, flagHint(name, flags), seeHelp(path))
		case flags[n] == cli.HelpFlag:
			return append(path, "--help"), nil
		case hasValue || !flags[n].(cli.DocGenerationFlag).TakesValue():
			ordered = append(ordered, word)
		case len(rest) == 0:
			return nil, input.Errorf("", "the flag --%s needs a value", name)
		default:
			ordered, rest = append(ordered, word, rest[0]), rest[1:]
		}
	}
	if len(positional) == 0 {
		return ordered, nil
	}
	return slices.Concat(ordered, []string{"--"}, positional), nil
}

// flagHint prefers the one flag that starts with the name, as --quiet does for -q.
func flagHint(name string, flags []cli.Flag) string {
	var all, completions []string
	for _, flag := range flags {
		known := flag.Names()[0]
		if all = append(all, known); strings.HasPrefix(known, name) {
			completions = append(completions, known)
		}
	}
	if len(completions) == 1 {
		name = completions[0]
	}
	if nearest, ok := suggest.Nearest(name, all); ok {
		return fmt.Sprintf("; did you mean %q?", "--"+nearest)
	}
	return ""
}

func seeHelp(path []string) string {
	return "See: " + strings.Join(slices.Concat([]string{"relaxfix"}, path[1:], []string{"--help"}), " ")
}

// withArguments makes an action that needs exactly the arguments in the command's ArgsUsage.
func withArguments(action func(c *cli.Context, arguments []string) error) cli.ActionFunc {
	return func(c *cli.Context) error {
		wanted := strings.Fields(c.Command.ArgsUsage)
		if c.NArg() < len(wanted) || c.NArg() > len(wanted) && !strings.HasSuffix(c.Command.ArgsUsage, "...") {
			return input.Errorf("", "usage: %s [FLAGS], but the arguments were %q\nSee: %s --help",
				strings.TrimSpace(c.Command.HelpName+" "+c.Command.ArgsUsage), c.Args().Slice(), c.Command.HelpName)
		}
		return action(c, c.Args().Slice())
	}
}

func requireOut(out string) error {
	if out == "" {
		return input.Errorf("", "the flag --out is needed")
	}
	return nil
}
