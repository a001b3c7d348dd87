package glpk

import (
	"testing"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/driver/solver/internal/answerfuzz"
)

func FuzzAnswer(f *testing.F) {
	read := func(problem *solver.Problem, log, solution string) ([]float64, error) {
		result := &solver.Result{Trace: solver.Trace{Log: log, Solution: []byte(solution)}}
		err := readAnswer(problem.Model, result)
		return result.Point, err
	}
	answerfuzz.Run(f, read, incumbentLine, "+     3: >>>>>   8.000000000e+00 >=   7.500000000e+00   6.2% (2; 0)\n", "s mip 1 2 o 8\ni 1 11\nj 1 1\nj 2 2\ne o f\n")
}
