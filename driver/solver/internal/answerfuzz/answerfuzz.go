// Package answerfuzz fuzzes a back end's reader of its solver's log and solution.
package answerfuzz

import (
	"regexp"
	"slices"
	"testing"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/driver/solver/internal/process"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// A Reader returns the point in a solver's output, or nil.
type Reader func(problem *solver.Problem, log, solution string) ([]float64, error)

// Run starts from an output in which x is 1 and y is 2, at a cost of 8. Whatever becomes of that,
// the reader must give an error, no point, or a value for each column. Progress may be nil.
func Run(f *testing.F, read Reader, progress *regexp.Regexp, log, solution string) {
	problem := &solver.Problem{Model: &mip.Model{Columns: []mip.Column{{Name: "x", Cost: 2, Upper: 9, Integer: true}, {Name: "y", Cost: 3, Upper: 9, Integer: true}}}}
	if point, err := read(problem, log, solution); err != nil || !slices.Equal(point, []float64{1, 2}) {
		f.Fatalf("the sample is read as %v, %v", point, err)
	}
	f.Add(log, solution)
	f.Fuzz(func(t *testing.T, log, solution string) {
		if progress != nil {
			_, _ = process.NewTicker(progress, func(solver.Progress) {}).Write([]byte(log)) // it takes any text
		}
		if point, err := read(problem, log, solution); err == nil && point != nil && len(point) != len(problem.Model.Columns) {
			t.Errorf("the point is %v", point)
		}
	})
}
