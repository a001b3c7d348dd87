package command

import (
	"testing"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/driver/solver/internal/answerfuzz"
)

func FuzzAnswer(f *testing.F) {
	point := func(problem *solver.Problem, _, solution string) ([]float64, error) {
		answer, err := read(problem, solution)
		return answer.Point, err
	}
	answerfuzz.Run(f, point, nil, "", "=status= optimal\n=obj= 8\n=bound= 7.5\nx 1\ny 2\n")
}
