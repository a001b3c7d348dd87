package scip

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/driver/solver/internal/answerfuzz"
	"github.com/relaxfix/relaxfix/driver/solver/internal/process"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// The files in testdata are what SCIP 10.1.0 made of this model, and of it with x at most 0.
func recorded(t testing.TB, name string) (model *mip.Model, log, solution string) {
	logged, logErr := os.ReadFile("testdata/" + name + ".log")
	written, err := os.ReadFile("testdata/" + name + ".sol")
	if logErr != nil || err != nil {
		t.Fatal(logErr, err)
	}
	return &mip.Model{Columns: []mip.Column{{Name: "x", Cost: 2}, {Name: "y", Cost: 3}}}, string(logged), string(written)
}

func TestRecordedOutput(t *testing.T) {
	for name, want := range map[string]string{"optimal": "optimal [1 2] 8", "infeasible": "infeasible [] -", "time-limit": "time_limit [] -"} {
		answer, err := read(recorded(t, name))
		if got := fmt.Sprint(answer.Stop, " ", answer.Point, " ", number.Cost(answer.Bound)); got != want || err != nil {
			t.Errorf("%s: %s, %v", name, got, err)
		}
	}
}

func TestWhatLooksWholeButIsNotIsAnError(t *testing.T) {
	model, log, solution := recorded(t, "optimal")
	for what, c := range map[string][2]string{
		"a cut file":        {log, solution[:strings.LastIndex(solution, "\n"+strings.Fields(solution)[len(strings.Fields(solution))-3])]},
		"a cut log":         {strings.Split(log, "written solution")[0], solution},
		"an empty model":    {strings.Replace(log, "has 2 variables", "has 0 variables", 1), solution},
		"an unknown status": {log, strings.Replace(solution, "optimal solution found", "unknown", 1)},
		"an unknown option": {"WARNING: unknown parameter <a/b>\n" + log, solution},
	} {
		if _, err := read(model, c[0], c[1]); err == nil {
			t.Errorf("%s passes", what)
		}
	}
	var last *float64
	if _, _ = process.NewTicker(progressLine, func(p solver.Progress) { last = p.Objective }).Write([]byte(log)); last == nil || *last != 8 {
		t.Errorf("the last incumbent is %s", number.Cost(last))
	}
}

func FuzzAnswer(f *testing.F) {
	point := func(problem *solver.Problem, log, solution string) ([]float64, error) {
		answer, err := read(problem.Model, log, solution)
		return answer.Point, err
	}
	_, log, solution := recorded(f, "optimal")
	answerfuzz.Run(f, point, progressLine, log, solution)
}
