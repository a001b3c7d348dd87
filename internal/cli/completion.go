package cli

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/relaxfix/relaxfix/internal/format/input"
)

// The script asks relaxfix itself, with only the command's words and the flag being typed, so that
// completing never runs anything. Other words are completed as files.
const bashCompletion = `_relaxfix() {
  local typed=${COMP_WORDS[COMP_CWORD]} command=() offers=
  if ((COMP_CWORD > 1)); then command=("${COMP_WORDS[1]}"); fi
  if ((COMP_CWORD > 2)) && [[ ${COMP_WORDS[1]} == batch ]]; then command+=("${COMP_WORDS[2]}"); fi
  if [[ $typed == -* ]]; then
    offers=$(SHELL=bash relaxfix "${command[@]}" - ` + completionRequest + ` 2>/dev/null)
  elif ((COMP_CWORD == 1)) || [[ ${command[*]} == batch ]]; then
    offers=$(SHELL=bash relaxfix "${command[@]}" ` + completionRequest + ` 2>/dev/null)
  fi
  COMPREPLY=($(compgen -W "$offers" -- "$typed"))
}
complete -o default -F _relaxfix relaxfix
`

func (a *app) completionCommand() *cli.Command {
	return &cli.Command{
		Name: "completion", ArgsUsage: "bash|zsh|fish", Usage: "Print a script for shell completion",
		Description: describe("Load it from your shell's start-up file.", "source <(relaxfix completion bash)"),
		Action: withArguments(func(c *cli.Context, arguments []string) (err error) {
			script := bashCompletion
			switch arguments[0] {
			case "bash":
			case "zsh":
				script = "autoload -U +X compinit bashcompinit && compinit && bashcompinit\n" + script
			case "fish":
				script, err = c.App.ToFishCompletion()
			default:
				return input.Errorf("", "there is completion for bash, zsh and fish, not %q", arguments[0])
			}
			fmt.Fprint(a.stdout, script)
			return err
		}),
	}
}
