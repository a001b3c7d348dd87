package compare

import (
	"fmt"
	"slices"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/format/input"
)

// Unfinished is said wherever a comparison that is not complete is shown.
const Unfinished = "The comparison is unfinished: these are the models that every solver got through. compare --resume goes on with it."

// Extent says how many models there are, and of how many.
func (c *Comparison) Extent() string {
	if c.Complete || c.Models == 0 {
		return number.Count(len(c.Steps), "model")
	}
	return fmt.Sprintf("%d of %s", len(c.Steps), number.Count(c.Models, "model"))
}

// takeOver starts from the answers of an earlier comparison, unless new ones could not stand beside them.
func (c *Comparison) takeOver(earlier *Comparison, sources []Source, options Options) error {
	refuse := func(format string, arguments ...any) error {
		return input.Errorf("", "the comparison cannot be resumed, since "+format, arguments...)
	}
	switch {
	case !slices.Equal(c.Names(), earlier.Names()):
		return refuse("its solvers were %q", earlier.Names())
	case c.Threads != earlier.Threads || c.NodeLimit != earlier.NodeLimit && earlier.Models > 0:
		return refuse("it had %s and the node limit %d", number.Count(earlier.Threads, "thread"), earlier.NodeLimit)
	case len(earlier.Steps) > c.Models || earlier.Models > 0 && earlier.Models != c.Models:
		return refuse("it was of %s, not %d", number.Count(max(earlier.Models, len(earlier.Steps)), "model"), c.Models)
	}
	for k, was := range earlier.Solvers {
		if now := c.Solvers[k]; len(earlier.Steps) > 0 && (now.SolverVersion != was.SolverVersion || now.CPU != was.CPU) {
			return refuse("its times are those of %s %s on %s, and would be mixed with those of %s on %s", was.Solver, was.SolverVersion, was.CPU, now.SolverVersion, now.CPU)
		}
	}
	for n, was := range earlier.Steps {
		now, _, _, err := prepare(sources[n], options)
		switch {
		case err != nil:
			return err
		case now.SHA256 != was.SHA256:
			return refuse("%s is not the model that was compared as %s", now.File, was.File)
		case now.TimeLimit != was.TimeLimit || now.Gap != was.Gap:
			return refuse("%s had %s s and the gap %s", was.File, number.Rounded(was.TimeLimit, 3), number.Exact(was.Gap))
		case len(was.Results) != max(1, options.Seeds)*len(c.Solvers) || was.Results[0].Seed != options.FirstSeed:
			return refuse("it had other seeds")
		}
	}
	c.Steps, c.Contradictions = append(c.Steps, earlier.Steps...), append(c.Contradictions, earlier.Contradictions...)
	return nil
}
