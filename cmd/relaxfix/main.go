// Command relaxfix runs relax-and-fix on LP and MPS models and on lot-sizing instances.
package main

import (
	"os"

	"github.com/relaxfix/relaxfix/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args, os.Stdout, os.Stderr)) }
