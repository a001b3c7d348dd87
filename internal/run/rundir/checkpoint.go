package rundir

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/internal/format/fileio"
	"github.com/relaxfix/relaxfix/internal/run/stored"
)

// A checkpointRecord is the content of checkpoint.json.
type checkpointRecord struct {
	Format string             `json:"format"`
	State  *driver.Checkpoint `json:"state"`
}

// ReadCheckpoint returns the checkpoint in a file, or nil if there is none or a power cut tore it.
func ReadCheckpoint(path string) (*driver.Checkpoint, error) {
	var record checkpointRecord
	if err := stored.Read(path, stored.Checkpoint, &record); errors.Is(err, stored.ErrNewer) {
		return nil, err
	} else if err != nil {
		return nil, nil //nolint:nilerr // starting again loses only time
	}
	return record.State, nil
}

// A Checkpointer keeps the latest checkpoint of a run in a file.
type Checkpointer struct {
	Path string

	waiting  *driver.Checkpoint
	notUntil time.Time
}

// Observe writes the checkpoint, unless writing would take over a twentieth of the time, as it
// can for a huge plan. Flush writes one that was held back.
func (c *Checkpointer) Observe(event *driver.Event) error {
	const quickWrite, restFactor = 20 * time.Millisecond, 20
	c.waiting = event.Checkpoint()
	started := time.Now()
	if started.Before(c.notUntil) {
		return nil
	}
	err := c.Flush()
	if spent := time.Since(started); spent > quickWrite {
		c.notUntil = time.Now().Add(restFactor * spent)
	}
	return err
}

// Flush writes the latest checkpoint if it has not been written.
func (c *Checkpointer) Flush() error {
	if c.waiting == nil {
		return nil
	}
	record := checkpointRecord{stored.Checkpoint, c.waiting}
	c.waiting = nil
	return fileio.WriteUnsynced(c.Path, stored.JSON(record))
}

// Discard removes the file.
func (c *Checkpointer) Discard() error {
	if err := os.Remove(c.Path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("removing the checkpoint: %w", err)
	}
	return nil
}
