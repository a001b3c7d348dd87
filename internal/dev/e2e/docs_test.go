//go:build unix

package e2e_test

import (
	"cmp"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/testkit"
)

var (
	// A comment before a console block may say that its figures vary, or what it needs.
	consoleBlock = regexp.MustCompile("(?s)(?:<!-- ([^>]*) -->\n)?```console\n(.*?)```")
	// Times, and the paths of solvers, differ from machine to machine.
	timesAndPaths = regexp.MustCompile(`\b\d+\.\d\d\d?\b|\S*/highs\b`)
	anyFigure     = regexp.MustCompile(`\d[\d.]*`)
	link          = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)
	heading       = regexp.MustCompile(`(?m)^#+ (.*)`)
	punctuation   = regexp.MustCompile(`[^\w -]`)
)

func pages() []string { return append(glob(root+"/docs/*.md"), glob(root+"/*.md")...) }

func TestTheDocsLinks(t *testing.T) {
	for _, page := range pages() {
		for _, parts := range link.FindAllStringSubmatch(read(page), -1) {
			target, anchor := filepath.Join(filepath.Dir(page), cmp.Or(parts[1], filepath.Base(page))), parts[2]
			if len(glob(target)) == 0 || anchor != "" && !slices.Contains(anchors(target), anchor) {
				t.Errorf("%s: the link %s is broken", filepath.Base(page), parts[0][1:])
			}
		}
	}
}

// anchors returns the names that GitHub gives a page's headings.
func anchors(page string) (names []string) {
	for _, parts := range heading.FindAllStringSubmatch(read(page), -1) {
		names = append(names, strings.ReplaceAll(strings.ToLower(punctuation.ReplaceAllString(parts[1], "")), " ", "-"))
	}
	return names
}

// TestTheDocsTranscripts runs each page's commands in a folder of its own. A command's exit code
// is 0 unless a comment gives another. The lines shown are checked only in CI, since another
// version of a solver may break ties another way.
func TestTheDocsTranscripts(t *testing.T) {
	for _, page := range pages() {
		t.Run(filepath.Base(page), func(t *testing.T) {
			workspace(t, "highs", "cbc", "glpk", "libhighs")
			for _, block := range consoleBlock.FindAllStringSubmatch(read(page), -1) {
				switch remark, transcript := block[1], block[2]; remark {
				case "":
					runTranscript(t, transcript, timesAndPaths)
				case "figures vary":
					runTranscript(t, transcript, anyFigure)
				case "needs a cluster":
					startSlurm(t, "")
					runTranscript(t, transcript, anyFigure)
				case "needs Trigeiro's files": // and half an hour
				default:
					t.Fatalf("the remark %q is not known", remark)
				}
			}
		})
	}
}

func runTranscript(t *testing.T, transcript string, varying *regexp.Regexp) {
	steady := func(text string) string {
		return strings.Join(strings.Fields(varying.ReplaceAllString(text, "#")), " ")
	}
	var output string
	for line := range strings.Lines(transcript) {
		if command, isCommand := strings.CutPrefix(line, "$ "); isCommand {
			code := 0
			if _, comment, found := strings.Cut(command, "# exit code "); found {
				code = int(comment[0] - '0')
			}
			output = start(t, "bash", "-o", "pipefail", "-c", "exec 2>&1; "+command).expect(t, code)
		} else if testkit.InCI() && strings.TrimSpace(line) != "..." && !strings.Contains(steady(output), steady(line)) {
			t.Errorf("the docs show\n%sbut the output is\n%s", line, output)
		}
	}
}

// TestTheExamplesInTheHelp runs them in an order in which each finds the files that it names.
func TestTheExamplesInTheHelp(t *testing.T) {
	workspace(t, "highs", "cbc", "glpk")
	for _, command := range []string{"solve", "export", "check", "verify", "convert", "template", "generate", "compare",
		"reduce", "inspect", "report", "batch", "batch run", "batch submit", "batch status", "batch report", "solvers",
		"completion"} {
		_, examples, found := strings.Cut(relaxfix(t, 0, words(command, "--help")...), "Examples:\n")
		if examples, _, _ = strings.Cut(examples, "\n\n"); !found {
			t.Errorf("%s has no examples", command)
		}
		start(t, "bash", "-e", "-c", examples).expect(t, 0)
	}
}

// Rows that were pasted under another table's header would show wrong figures.
func TestTheDocsTablesFitTheirHeaders(t *testing.T) {
	for _, page := range pages() {
		width := 0
		for number, line := range strings.Split(read(page), "\n") {
			cells := strings.Count(line, "|") - strings.Count(line, `\|`)
			if !strings.HasPrefix(line, "|") {
				width = 0
			} else if width = cmp.Or(width, cells); cells != width {
				t.Errorf("%s:%d: %d cells under a header of %d", filepath.Base(page), number+1, cells-1, width-1)
			}
		}
	}
}
