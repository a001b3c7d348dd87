package cbc

import (
	"encoding/binary"
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/driver/solver/internal/answerfuzz"
)

// FuzzAnswer has the text file and the binary one in one string, with a form feed between them.
func FuzzAnswer(f *testing.F) {
	read := func(problem *solver.Problem, log, solution string) ([]float64, error) {
		text, saved, _ := strings.Cut(solution, "\f")
		result := &solver.Result{Trace: solver.Trace{Log: log, Solution: []byte(text)}}
		err := readAnswer(problem, result, []byte(saved))
		return result.Point, err
	}
	saved, err := binary.Append(nil, binary.NativeEndian, struct {
		Rows, Columns int32
		Numbers       [5]float64
	}{0, 2, [5]float64{8, 1, 2}})
	if err != nil {
		f.Fatal(err)
	}
	answerfuzz.Run(f, read, incumbentLine,
		"Cbc0012I Integer solution of 8 found by DiveCoefficient after 1 iterations and 0 nodes (0.00 seconds)\nLower bound: 7.500\nEnumerated nodes: 0\n",
		"Optimal - objective value 8\n 0 x 1 2\n 1 y 2 3\n\f"+string(saved))
}
