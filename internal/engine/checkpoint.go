package engine

import (
	"errors"
	"slices"
)

// A Checkpoint is the part of a run that outlives a kill.
type Checkpoint struct {
	Seconds   float64    `json:"seconds"`
	Steps     []Step     `json:"steps"`
	History   []Progress `json:"history"`
	Messages  []string   `json:"messages"`
	Best      Solution   `json:"-"`     // only its problem knows how to store it
	LeastCost *float64   `json:"bound"` // the bound, in the engine's sense
	Position  Position   `json:"position"`
}

// A Position is how far relax-and-fix has come.
type Position struct {
	Window   int       `json:"window"`           // the next one to solve
	Freed    int       `json:"freed"`            // earlier windows that are freed for it
	Timeouts int       `json:"timeouts"`         // how often it has ended without a point
	On       []int     `json:"on"`               // the variables that the windows before it fixed to anything but 0
	Values   []float64 `json:"values,omitempty"` // of those; left out if all are 1
}

// Validate refuses a checkpoint that no run can have written.
func (c *Checkpoint) Validate() error {
	at := c.Position
	if at.Freed < 0 || at.Freed > at.Window || slices.ContainsFunc(at.On, func(n int) bool { return n < 0 }) || len(at.Values) > 0 && len(at.Values) != len(at.On) {
		return errors.New("the checkpoint's position is damaged")
	}
	return nil
}

func (c *Checkpoint) clone() *Checkpoint {
	twin := *c
	twin.Steps, twin.History, twin.Messages = append([]Step{}, c.Steps...), append([]Progress{}, c.History...), append([]string{}, c.Messages...)
	return &twin
}
