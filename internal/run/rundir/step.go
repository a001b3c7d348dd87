package rundir

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/run/stored"
	"github.com/relaxfix/relaxfix/modelgen"
)

// Symbols in a step's grid: the state of a setup, and its value at the solver's point.
const (
	FixedOff    = '0'
	FixedOn     = '1'
	IntegerOpen = '?' // no point
	IntegerOff  = 'o'
	IntegerOn   = 'X'
	RelaxedOpen = '~' // no point
	RelaxedOff  = '.'
	RelaxedOn   = '+'
	Fractional  = 'f'
)

// wholeTolerance is how far from 0 or 1 a relaxed setup must be to count as fractional.
const wholeTolerance = 1e-6

// MaxModelBytes limits a model file, after decompression.
const MaxModelBytes = 1 << 30

// A StepRecord is the content of steps/NNNN.json.
type StepRecord struct {
	Format  string      `json:"format"`
	Step    driver.Step `json:"step"`
	Command []string    `json:"command,omitempty"`
	Grid    []string    `json:"grid"` // a text for each item, a symbol for each period
}

func gridOf(states []modelgen.State, values []float64, periods int) []string {
	symbols := make([]byte, len(states))
	for n, state := range states {
		switch state {
		case modelgen.FixedOff:
			symbols[n] = FixedOff
		case modelgen.FixedOn:
			symbols[n] = FixedOn
		case modelgen.Integer:
			symbols[n] = byValue(values, n, IntegerOpen, IntegerOff, IntegerOn)
		default:
			symbols[n] = byValue(values, n, RelaxedOpen, RelaxedOff, RelaxedOn)
		}
	}
	var grid []string
	for ; len(symbols) > 0; symbols = symbols[periods:] {
		grid = append(grid, string(symbols[:periods]))
	}
	return grid
}

func byValue(values []float64, n int, open, off, on byte) byte {
	switch {
	case values == nil:
		return open
	case values[n] < wholeTolerance:
		return off
	case values[n] > 1-wholeTolerance:
		return on
	}
	return Fractional
}

// States returns the state that each setup had in the step.
func (s *StepRecord) States() []modelgen.State {
	var states []modelgen.State
	for _, symbol := range strings.Join(s.Grid, "") {
		switch symbol {
		case FixedOff:
			states = append(states, modelgen.FixedOff)
		case FixedOn:
			states = append(states, modelgen.FixedOn)
		case IntegerOpen, IntegerOff, IntegerOn:
			states = append(states, modelgen.Integer)
		default:
			states = append(states, modelgen.Relaxed)
		}
	}
	return states
}

// StepName is what the names of a step's files begin with, relative to the run folder.
func StepName(number int) string { return fmt.Sprintf("%s/%04d", stepsFolder, number) }

// Step reads the record of one step.
func (r *Run) Step(number int) (*StepRecord, error) {
	path, record := filepath.Join(r.Folder, StepName(number)+".json"), &StepRecord{}
	if err := stored.Read(path, stored.Step, record); err != nil {
		return nil, err
	}
	fits := len(record.Grid) == len(r.Instance.Items)
	for _, row := range record.Grid {
		fits = fits && len(row) == r.Instance.Periods()
	}
	if !fits {
		return nil, input.Errorf(path, "the grid does not have the instance's items and periods")
	}
	return record, nil
}

// Model returns a step's submodel as a file: the dump, or without one the same model built again.
// Changed says that the dump no longer has the SHA-256 that the run recorded.
func (r *Run) Model(step driver.Step) (file input.File, changed bool, err error) {
	if step.File != "" {
		if !filepath.IsLocal(step.File) {
			return file, false, input.Errorf(r.Folder, "step %d names a file outside the run folder", step.Number)
		}
		file, err = input.Read(filepath.Join(r.Folder, step.File), MaxModelBytes)
		return file, fmt.Sprintf("%x", sha256.Sum256(file.Content)) != step.SHA256, err
	}
	if step.HeldItems > 0 {
		return file, false, input.Errorf(r.Folder, "step %d was not dumped and cannot be built again; repeat the run with --dump", step.Number)
	}
	record, err := r.Step(step.Number)
	if err != nil {
		return file, false, err
	}
	submodel, err := modelgen.Build(r.Instance, modelgen.Spec{
		Formulation: modelgen.Formulation(r.Settings.Formulation), Setups: record.States(), Full: r.Settings.FullSubmodels, Title: step.Title(),
	})
	if err != nil {
		return file, false, err
	}
	var text bytes.Buffer
	format := cmp.Or(solver.Format(r.Settings.Dump), solver.MPS)
	err = format.Write(&text, submodel.Model)
	return input.File{Name: StepName(step.Number) + "." + string(format), Content: text.Bytes()}, false, err
}
