package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/relaxfix/relaxfix/internal/run/backends"
)

type solverEntry struct {
	Name    string `json:"name"`
	Found   bool   `json:"found"`
	Path    string `json:"path,omitempty"`
	Version string `json:"version,omitempty"`
	Error   string `json:"error,omitempty"`
}

func (a *app) solversCommand() *cli.Command {
	return &cli.Command{
		Name: "solvers", Usage: "Show which solvers were found, and how to get the others",
		Description: describe(`Each is looked for in RELAXFIX_HIGHS, RELAXFIX_CBC, RELAXFIX_GLPK or RELAXFIX_LIBHIGHS, then
on PATH, then in the data folder where scripts/setup.sh installs.`, "relaxfix solvers"),
		Flags: []cli.Flag{a.jsonFlag()},
		Action: withArguments(func(*cli.Context, []string) error {
			var entries []solverEntry
			for _, name := range backends.Names {
				backend, err := backends.Setup{Name: name, Backend: name}.Open()
				if errors.Is(err, backends.ErrNeedsLoader) {
					a.restart()
				}
				entry := solverEntry{Name: name, Found: err == nil}
				if err != nil {
					entry.Error = err.Error()
				} else {
					entry.Path, entry.Version = backend.Describe()
				}
				entries = append(entries, entry)
			}
			if a.json {
				return a.printJSON(map[string]any{"solvers": entries})
			}
			for _, entry := range entries {
				if entry.Found {
					a.printFacts(entry.Name, fmt.Sprintf("%-8s %s", cmp.Or(entry.Version, "(no version)"), entry.Path))
				} else {
					fmt.Fprintf(a.stdout, "%-9s %s\n", entry.Name, strings.ReplaceAll(entry.Error, "\n", "\n        "))
				}
			}
			return nil
		}),
	}
}
