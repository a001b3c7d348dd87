package highs

import (
	"testing"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/driver/solver/internal/answerfuzz"
	"github.com/relaxfix/relaxfix/driver/solver/internal/process"
)

func FuzzAnswer(f *testing.F) {
	read := func(problem *solver.Problem, _, solution string) ([]float64, error) {
		found, err := parseSolution(solution, problem.Model)
		if found.point == nil {
			return lastIncumbent(solution, problem.Model), nil
		}
		return found.point, err
	}
	answerfuzz.Run(f, read, process.HiGHSProgress,
		" T       0       0         0   0.00%   7.5             8                  6.25%        0      0      0         1     0.0s\n",
		"Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 8\n# Columns 2\nx 1\ny 2\n# Rows 0\n")
}
