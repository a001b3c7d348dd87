package gurobi

import (
	"fmt"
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

func TestRecordedLogs(t *testing.T) {
	for name, want := range map[string]string{
		"12.0-optimal": "optimal 10674 10674", "10.0-optimal": "optimal 10674 10674", "9.5-timelimit-point": "time_limit 270057.1258 97459.1413",
		"9.1-norel": "optimal 1200012600 1200006450", "9.5-lp-simplex": "time_limit - -", "9.5-lp-concurrent": "optimal 217.4036 -",
		"8.0-optimal": "optimal 71 71", "8.0-infeasible": "infeasible - -",
	} {
		log, err := os.ReadFile(filepath.Join(refdata.Path(t, "data/solver-logs/gurobi"), name+".log"))
		answer, objective, readErr := readLog(string(log), !strings.Contains(name, "-lp-"))
		if got := fmt.Sprint(answer.Stop, " ", number.Cost(objective), " ", number.Cost(answer.Bound)); got != want || err != nil || readErr != nil {
			t.Errorf("%s: %s, %v, %v", name, got, err, readErr)
		}
		var last *float64
		_, _ = process.NewTicker(progressLine, func(p solver.Progress) { last = p.Objective }).Write(log)
		if objective != nil && answer.Bound != nil && name != "8.0-optimal" && (last == nil || *last < *objective*(1-1e-4) || *last > *objective*(1+1e-4)) {
			t.Errorf("%s: the last incumbent is %s", name, number.Cost(last))
		}
	}
}

func TestAnswersOfOurOwn(t *testing.T) {
	model := &mip.Model{Columns: []mip.Column{{Name: "x", Cost: 2, Upper: 9, Integer: true}, {Name: "y", Cost: 1, Upper: 9}}}
	const point, found = "# Objective value = 7\nx 3.00002\ny 0.99996\n", "\nBest objective 7.0e+00, best bound 6.5e+00, gap 7.1%\n"
	for _, c := range [][3]string{
		{"Explored 4 nodes\nNode limit reached" + found, point, "node_limit [3 0.99996] 6.5 <nil>"},
		{"Optimal objective 6.5\nTime limit reached\nBest objective -, best bound 6.5e+00, gap -\n", "", "time_limit [] 6.5 <nil>"},
		{"Model is infeasible or unbounded\n", "", "unbounded [] - <nil>"},
		{"Optimal solution found (tolerance 1.00e-04)" + found, "x 3\n", "cut short"},
		{"Error 10030: Too many sessions, 5 active sessions for a baseline of 2\n", "", "no valid licence here (error 10030)"},
		{"Failed to connect to token server 'a' (port 41954)\n", "", "no valid licence here;"},
		{"Optimal objective 6.5\n", point, "no status that is known"},
		{"Unknown parameter 'Fast'\nOptimal solution found (tolerance 1.00e-04)" + found, point, "did not accept"},
	} {
		answer, err := read(model, c[0], c[1])
		if got := fmt.Sprint(answer.Stop, " ", answer.Point, " ", number.Cost(answer.Bound), " ", err); !strings.Contains(got, c[2]) {
			t.Errorf("%q: %s", c[0], got)
		}
	}
	job := (&program{}).job(&solver.Problem{Name: "m", Format: solver.MPS, Model: model, Threads: 1, NodeLimit: 5, Start: []float64{0, 1}})
	if got := fmt.Sprint(job.Command, string(job.Inputs["m.mst"])); got != "[ MIPGap=0 Threads=1 Seed=147483646 NodeLimit=5 InputFile=m.mst SolFiles=m.incumbent ResultFile=m.out.sol m.mps]x 0\ny 1\n" {
		t.Errorf("the call is %q", got)
	}
}

func FuzzAnswer(f *testing.F) {
	point := func(problem *solver.Problem, log, solution string) ([]float64, error) {
		answer, err := read(problem.Model, log, solution)
		return answer.Point, err
	}
	answerfuzz.Run(f, point, progressLine,
		"Found heuristic solution: objective 8\nExplored 1 nodes\nOptimal solution found (tolerance 1.00e-04)\nBest objective 8.0e+00, best bound 8.0e+00, gap 0%\n",
		"# Objective value = 8\nx 1\ny 2\n")
}
