// Package batchreport turns the records of a batch into a row per run and into grouped tables.
package batchreport

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
	"github.com/relaxfix/relaxfix/internal/study"
	"github.com/relaxfix/relaxfix/internal/study/batch"
)

// A row is one run of the study. Its summary is empty if the run has not ended.
type row struct {
	batch.Run
	batch.Summary
	state    batch.State
	instance *batch.Instance
	config   *study.Config
	problem  int      // runs with the same number solve the same problem
	excess   *float64 // percent above the reference
}

func (r *row) wasRescued() bool { return r.Rescued != nil && *r.Rescued }

// A key is something that runs can be grouped by.
type key struct {
	name  string
	kind  keyKind
	value func(*row) string
}

type keyKind int

const (
	ofInstance keyKind = iota // says which file
	ofProblem                 // changes the problem
	ofMethod                  // changes how it is solved
	ofLuck
)

func orEmpty(value int) string {
	if value == 0 {
		return ""
	}
	return strconv.Itoa(value)
}

var keys = []key{
	{"instance", ofInstance, func(r *row) string { return r.instance.Name }},
	{"items", ofInstance, func(r *row) string { return orEmpty(r.instance.Items) }},
	{"periods", ofInstance, func(r *row) string { return orEmpty(r.instance.Periods) }},
	{"window", ofProblem, func(r *row) string {
		if window := r.config.Settings.Window; window != nil {
			return strconv.Itoa(*window)
		}
		return ""
	}},
	{"capacity_factor", ofProblem, func(r *row) string { return number.Exact(r.config.Settings.CapacityFactor) }},
	{"orders", ofProblem, func(r *row) string { return r.config.Settings.Orders }},
	{"variant", ofMethod, func(r *row) string { return r.config.Variant }},
	{"strategy", ofMethod, func(r *row) string { return r.config.Settings.Strategy }},
	{"solver", ofMethod, func(r *row) string { return r.config.Settings.SolverName() }},
	{"formulation", ofMethod, func(r *row) string { return r.config.Settings.Formulation }},
	{"by", ofMethod, func(r *row) string { return r.config.Settings.By }},
	{"order", ofMethod, func(r *row) string { return r.config.Settings.Order }},
	{"window_size", ofMethod, func(r *row) string { return orEmpty(r.config.Settings.WindowSize) }},
	{"step", ofMethod, func(r *row) string { return orEmpty(r.config.Settings.Step) }},
	{"improve", ofMethod, func(r *row) string { return r.config.Settings.Improve }},
	{"no_backtrack", ofMethod, func(r *row) string { return strconv.FormatBool(r.config.Settings.NoBacktrack) }},
	{"full_submodels", ofMethod, func(r *row) string { return strconv.FormatBool(r.config.Settings.FullSubmodels) }},
	{"solver_path", ofMethod, func(r *row) string { return r.config.Settings.SolverPath }},
	{"solver_option", ofMethod, func(r *row) string { return strings.Join(r.config.Settings.SolverOption, " ") }},
	{"time_limit", ofMethod, func(r *row) string { return r.config.Settings.TimeLimit.String() }},
	{"gap_limit", ofMethod, func(r *row) string { return number.Exact(r.config.Settings.Gap) }},
	{"node_limit", ofMethod, func(r *row) string { return orEmpty(r.config.Settings.NodeLimit) }},
	{"threads", ofMethod, func(r *row) string { return orEmpty(r.config.Settings.Threads) }},
	{"dump", ofMethod, func(r *row) string { return r.config.Settings.Dump }},
	{"seed", ofLuck, func(r *row) string { return strconv.Itoa(r.config.Settings.Seed) }},
	{"blocks", ofMethod, func(r *row) string { return strings.Join(r.config.Settings.Blocks, " ") }},
	{"blocks_file", ofMethod, func(r *row) string { return r.config.Settings.BlocksFile }},
	{"skip_idle", ofMethod, func(r *row) string { return strconv.FormatBool(r.config.Settings.SkipIdle) }},
}

// firstKeys is how many keys come before the outcome in a row. Later ones go to its end, so that no column moves.
const firstKeys = 25

func valuesOf(r *row, of []key) []string {
	values := make([]string, len(of))
	for k, key := range of {
		values[k] = key.value(r)
	}
	return values
}

func joined(r *row, of []key) string { return strings.Join(valuesOf(r, of), "\x00") }

func keysOfKind(among []key, kinds ...keyKind) []key {
	return slices.DeleteFunc(slices.Clone(among), func(k key) bool { return !slices.Contains(kinds, k.kind) })
}

// A Report is the runs of a batch with what is known of each.
type Report struct {
	batch    *batch.Batch
	rows     []row
	problems int
	against  string   // what gaps are measured to
	warnings []string // about that
}

// New reads the records of a batch and measures each plan against the reference.
func New(b *batch.Batch, status *batch.Status, reference Reference) (*Report, error) {
	summaries, err := status.Summaries(b.Runs)
	if err != nil {
		return nil, err
	}
	report := &Report{batch: b, rows: make([]row, len(b.Runs))}
	problems, problemKeys := map[string]int{}, keysOfKind(keys, ofProblem)
	for n, run := range b.Runs {
		r := &report.rows[n]
		*r = row{Run: run, state: status.Of(run), instance: &b.Instances[run.Instance], config: &b.Configs[run.Config]}
		if summaries[n] != nil {
			r.Summary = *summaries[n]
		}
		name := r.instance.Hash + joined(r, problemKeys)
		if _, known := problems[name]; !known {
			problems[name] = len(problems)
		}
		r.problem = problems[name]
	}
	report.problems = len(problems)
	return report, report.measure(reference)
}

// Sheet has a row for each run. A run that has not ended has its state for a status.
func (report *Report) Sheet() sheet.Sheet {
	var header []any
	for _, key := range keys {
		header = append(header, key.name)
	}
	rows := [][]any{slices.Insert[[]any, any](header, firstKeys, "status", "objective", "bound", "gap", "seconds", "gap_to_reference_percent", "ending", "steps", "backtracks",
		"host", "cpu", "solver_version", "relaxfix_version", "id", "error")}
	rows[0] = append(rows[0], "rescued")
	for n := range report.rows {
		r := &report.rows[n]
		cells := make([]any, 0, len(rows[0]))
		for _, key := range keys {
			cells = append(cells, key.value(r))
		}
		var status, steps, backtracks any = r.state, nil, nil
		switch r.state {
		case batch.Done:
			status, steps, backtracks = r.Status, r.Steps, r.Backtracks
		case batch.Lost:
			status = batch.Failed
		}
		cause, _, _ := strings.Cut(r.Error, "\n")
		e := r.Environment
		if cells = append(cells, nil); r.Rescued != nil {
			cells[len(cells)-1] = *r.Rescued
		}
		rows = append(rows, slices.Insert[[]any, any](cells, firstKeys, status, r.Objective, r.Bound, r.Gap, r.Seconds, r.excess, r.Ending, steps, backtracks,
			e.Host, e.CPU, e.SolverVersion, e.Relaxfix, r.ID, cause))
	}
	return sheet.Sheet{Rows: rows}
}

// Warnings says what makes the runs less comparable than they look.
func (report *Report) Warnings() []string {
	var subjects []string
	warnings := slices.Clone(report.warnings)
	seen, unfinished, contradictions, rescued := map[string][]string{}, 0, 0, 0
	for n := range report.rows {
		r := &report.rows[n]
		if r.state != batch.Done {
			unfinished++
			continue
		}
		if contradictions += r.Contradictions; r.wasRescued() {
			rescued++
		}
		e := r.Environment
		for _, fact := range [][2]string{{"CPUs", e.CPU}, {"hosts", e.Host}, {"versions of relaxfix", e.Relaxfix}, {"versions of " + e.Solver, e.SolverVersion}} {
			if seen[fact[0]] == nil {
				subjects = append(subjects, fact[0])
			}
			if !slices.Contains(seen[fact[0]], fact[1]) {
				seen[fact[0]] = append(seen[fact[0]], fact[1])
			}
		}
	}
	for _, subject := range subjects {
		const shown = 5
		if values := seen[subject]; len(values) > 1 {
			warnings = append(warnings, fmt.Sprintf("the runs mix %d %s, among them %q", len(values), subject, values[:min(len(values), shown)]))
		}
	}
	if unfinished > 0 {
		warnings = append(warnings, fmt.Sprintf("%d of %s have failed or not ended, and are in no mean", unfinished, number.Count(len(report.rows), "run")))
	}
	if rescued > 0 {
		warnings = append(warnings, fmt.Sprintf("%d of %s took a plan from outside relax-and-fix; no_backtrack gives the plain method", rescued, number.Count(len(report.rows), "run")))
	}
	if contradictions > 0 {
		warnings = append(warnings, "solvers contradict each other in "+number.Count(contradictions, "case")+"; see the tables of the comparisons")
	}
	return warnings
}
