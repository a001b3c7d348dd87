package cplex

import (
	"encoding/xml"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/driver/solver/internal/answerfuzz"
	"github.com/relaxfix/relaxfix/driver/solver/internal/process"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/dev/refdata"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

func recorded(t *testing.T, name string) []byte {
	content, err := os.ReadFile(filepath.Join(refdata.Path(t, "data/solver-logs/cplex"), name))
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestRecordedOutput(t *testing.T) {
	for name, want := range map[string]string{
		"optimal": "optimal 71 - <nil>", "infeasible": "infeasible - - <nil>", "timelimit-point": "time_limit 11413.1713 11343.1943 <nil>",
		"optimal-tolerance": "optimal 18041.793 18003.7155 <nil>", "infeasible-finite-bound": "infeasible - - <nil>", "infeasible-cutoff": "infeasible - - <nil>",
		"out-of-memory": " - - it reported: CPLEX Error  1001: Out of memory.",
	} {
		log := recorded(t, "12.8-"+name+".log")
		answer, objective, err := readLog(string(log), true)
		if got := fmt.Sprint(answer.Stop, " ", number.Cost(objective), " ", number.Cost(answer.Bound), " ", err); got != want {
			t.Errorf("%s: %s", name, got)
		}
		var last *float64
		_, _ = process.NewTicker(progressLine, func(p solver.Progress) { last = p.Objective }).Write(log)
		if objective != nil && (last == nil || *last < *objective-1e-3 || *last > *objective+1e-3) {
			t.Errorf("%s: the last incumbent is %s", name, number.Cost(last))
		}
	}
	for _, name := range []string{"mip-optimal.sol", "lp-optimal.sol"} {
		var file solutionFile
		if err := xml.Unmarshal(recorded(t, name), &file); err != nil || len(file.Variables) == 0 || file.Variables[0].Name == "" || file.Variables[0].Value == "" {
			t.Errorf("%s: %+v, %v", name, file, err)
		}
	}
}

func TestAnswersOfOurOwn(t *testing.T) {
	model := &mip.Model{Columns: []mip.Column{{Name: "x", Cost: 2, Upper: 9, Integer: true}, {Name: "y", Cost: 1, Upper: 9}}}
	problem := &solver.Problem{Name: "m", Format: solver.LP, Model: model, Threads: 1, Seed: 3, Start: []float64{3, 1}}
	point := string(startFile(problem))
	for _, c := range [][3]string{
		{"CPLEX> CPLEX> MIP - Integer optimal solution:  Objective =  7.0000000000e+00\n", point, "optimal [3 1] 7 <nil>"},
		{"MIP - Node limit exceeded, integer feasible:  Objective =  7.0e+00\nCurrent MIP best bound =  6.5e+00 (gap = 0.5)\n", point, "node_limit [3 1] 6.5 <nil>"},
		{"MIP - Time limit exceeded, no integer solution.\nCPLEX Error  1217: No solution exists.\n", "", "time_limit [] - <nil>"},
		{"MIP - Integer infeasible or unbounded.\n", "", "unbounded [] - <nil>"},
		{"MIP - Integer optimal solution:  Objective =  7.0e+00\n", point[:len(point)-30], "cut short"},
		{"CPLEX Error  1217: No solution exists.\n", "", "no status that is known"},
		{"CPLEX Error  1001: Out of memory.\n", point, "unknown [3 1] - <nil>"},
		{"CPLEX Error  1001: Out of memory.\n", "", "Out of memory"},
		{"MIP - Something new:  Objective = 7\n", point, `its status is "Something new`},
	} {
		answer, err := read(model, c[0], []byte(c[1]))
		if got := fmt.Sprint(answer.Stop, " ", answer.Point, " ", number.Cost(answer.Bound), " ", err); !strings.Contains(got, c[2]) {
			t.Errorf("%q: %s", c[0], got)
		}
	}
	if got := strings.Join((&program{}).job(problem).Command[5:], "|"); got != "set randomseed 3|set mip tolerances mipgap 0|set output intsolfileprefix m.incumbent|read m.lp|read m.mst|optimize|write m.out.sol|quit" {
		t.Errorf("the call is %q", got)
	}
}

func TestEveryNodeLineGivesItsBound(t *testing.T) {
	for line, want := range map[string]string{
		"     40    31      102.5000    12      120.0000      101.2500      977   15.62%":  "120 101.25",
		"     41    30        cutoff            120.0000      103.0000      990   14.17%":  "120 103",
		"      0     0       99.5000    20                     99.5000       57":           "- 99.5",
		"      0     0      100.5000    20      130.0000      Cuts: 16       80   22.69%":  "- -",
		"*     0+    0                          130.0000                           99.00%": "130 -",
		"*    50    20      integral     0      118.0000   1.04000e+02     1200   11.86%":  "118 103.999",
	} {
		var last solver.Progress
		_, _ = process.NewTicker(progressLine, func(p solver.Progress) { last = p }).Write([]byte(line + "\n"))
		if last.Bound != nil {
			*last.Bound = math.Floor(*last.Bound*1000+0.1) / 1000
		}
		if got := number.Cost(last.Objective) + " " + number.Cost(last.Bound); got != want {
			t.Errorf("%q gives %s", line, got)
		}
	}
}

func FuzzAnswer(f *testing.F) {
	point := func(problem *solver.Problem, log, solution string) ([]float64, error) {
		answer, err := read(problem.Model, log, []byte(solution))
		return answer.Point, err
	}
	solution := startFile(&solver.Problem{Model: &mip.Model{Columns: []mip.Column{{Name: "x"}, {Name: "y"}}}, Start: []float64{1, 2}})
	answerfuzz.Run(f, point, progressLine, "Found incumbent of value 8.0\nMIP - Integer optimal solution:  Objective =  8.0e+00\n", string(solution))
}
