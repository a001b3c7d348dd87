package modelfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
)

const (
	richLP = `\ a comment
Minimize
obj: 2 x + 3 y - z + 0.5 w + 4 b
Subject To
c: 3 x + 4 y - w >= 11
d: z - 5 b
 - y <= 2.5
 e: w + x = 1
Bounds
 x <= 9
 -2 <= z <= 30
 w free
Generals
x y
Binaries
 b
End
`
	fixedMPS = `* a comment
NAME          RICH
ROWS
 N  obj
 G  c
 L  d
 E  e
COLUMNS
    M1        'MARKER'                 'INTORG'
    x         obj                  2   c                    3
    x         e                    1
    y         obj                  3   c                    4
    y         d                   -1
    b         obj                  4   d                   -5
    M2        'MARKER'                 'INTEND'
    z         obj                 -1   d                    1
    w         obj                0.5   c                   -1
    w         e                    1
RHS
    RHS       c                   11   d                  2.5
    RHS       e                    1
RANGES
    RNG       c                   20
BOUNDS
 UP BND       x                    9
 UP BND       y                   50
 BV BND       b
 LO BND       z                   -2
 UP BND       z                   30
 FR BND       w
ENDATA
`
)

// mutate changes a word or a line, in the ways in which dialects differ.
func mutate(text string, seed int) string {
	random := testkit.Random(seed)
	words := strings.Fields(`+3 -3 3. 03 3e0 3E+00 0 -0 1e19 -inf +inf <= >= = + - free x w b e1 E name RHS BND RANGES rows obj cost end st bin OBJSENSE QSECTION
		MI PL FX LO UP FR BV N G x(1) _x x.y x#1 x' MARKER BOUNDS bounds BINARY general c: 1234567.890123456`)
	lines := strings.SplitAfter(text, "\n")
	k := random.IntN(len(lines) - 1)
	own, word := strings.Fields(lines[k]), words[random.IntN(len(words))]
	old := own[random.IntN(len(own))]
	padded := fmt.Sprintf("%-*s", len(old), word)
	switch random.IntN(10) {
	case 0:
		lines[k] = ""
	case 1:
		lines[k] += lines[k]
	case 2:
		lines[k], lines[k+1] = lines[k+1], lines[k]
	case 3:
		lines[k] = []string{"\n", " ", text[:2] + "more\n"}[random.IntN(3)] + lines[k]
	case 4:
		lines[k] = strings.Replace(lines[k], " ", []string{"\n", "\n ", "  ", ""}[random.IntN(4)], 1)
	case 5:
		lines[k] = []func(string) string{strings.ToUpper, strings.ToLower}[random.IntN(2)](lines[k])
	case 6:
		return strings.ReplaceAll(text, "\n", []string{"\r\n", " \n"}[random.IntN(2)])
	case 7:
		if len(word) < len(" x       ") && strings.Contains(text, "ROWS") {
			return strings.ReplaceAll(text, fmt.Sprintf(" %-8s", own[0]), fmt.Sprintf(" %-8s", word))
		}
		return strings.NewReplacer(" "+old+" ", " "+word+" ", " "+old+"\n", " "+word+"\n", "\n"+old+"\n", "\n"+word+"\n").Replace(text)
	default:
		lines[k] = strings.Replace(lines[k], old, padded, 1)
	}
	return strings.Join(lines, "")
}

func TestAllSolversReadThePortableSubsetAsWeDo(t *testing.T) {
	solvers := map[string]solver.Solver{"highs": testkit.Solver(t, "highs"), "cbc": testkit.Solver(t, "cbc"), "glpk": testkit.Solver(t, "glpk")}
	seeds, passed := 60, map[string]bool{}
	if testkit.Thorough() {
		seeds = 4000
	}
	for seed := range seeds {
		for sample, format := range map[string]solver.Format{richLP: solver.LP, fixedMPS: solver.MPS, strings.Replace(fixedMPS, "RICH", "RICH FREE", 1): solver.MPS} {
			text := mutate(sample, seed)
			file, err := parse(format, text)
			if err != nil || passed[text] {
				continue
			}
			seen, _ := file.AsWritten([]byte(text))
			if seen == nil {
				continue
			}
			passed[text] = true
			for name, s := range solvers {
				want, _ := solver.Solve(t.Context(), s, solver.Problem{Model: file.Portable()})
				got, err := solver.Solve(t.Context(), s, solver.Problem{Model: seen, Format: format, Text: []byte(text)})
				if err != nil && want.Stop != solver.Unknown || got.Stop != want.Stop || got.Point != nil && !testkit.Near(*got.Objective, *want.Objective) {
					t.Errorf("%s gives %s, not %s: %v\n%s", name, got.Stop, want.Stop, err, text)
				}
			}
		}
	}
	if len(passed) < seeds/10 {
		t.Errorf("only %d files were in the subset", len(passed))
	}
}
