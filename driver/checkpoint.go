package driver

import (
	"encoding/json"

	"github.com/relaxfix/relaxfix/driver/internal/lotsize"
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/usermodel"
)

// A Checkpoint is all that a run needs to go on. Store it as JSON and give it back in Options.Resume.
type Checkpoint struct{ stored storedState }

// storedState has the best plan of an instance, or the best point of a model, beside the engine's state.
type storedState struct {
	engine.Checkpoint
	Production [][]float64 `json:"production"`
	Point      []float64   `json:"point,omitempty"`
}

func checkpointOf(state *engine.Checkpoint) *Checkpoint {
	stored := storedState{Checkpoint: *state, Point: usermodel.PointOf(state.Best)}
	if plan := lotsize.PlanOf(state.Best); plan != nil {
		stored.Production = plan.Production
	}
	return &Checkpoint{stored}
}

// MarshalJSON implements json.Marshaler.
func (c *Checkpoint) MarshalJSON() ([]byte, error) { return json.Marshal(c.stored) }

// UnmarshalJSON implements json.Unmarshaler.
func (c *Checkpoint) UnmarshalJSON(text []byte) error {
	var stored storedState
	if err := json.Unmarshal(text, &stored); err != nil {
		return err
	}
	if err := stored.Validate(); err != nil {
		return err
	}
	c.stored = stored
	return nil
}
