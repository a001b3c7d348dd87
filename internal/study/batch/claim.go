package batch

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"time"

	"github.com/relaxfix/relaxfix/internal/base/pid"
	"github.com/relaxfix/relaxfix/internal/study/slurm"
)

// Suffixes of a run's files while it is under way.
const (
	claimSuffix      = ".claim"
	checkpointSuffix = ".checkpoint.json"
)

const (
	// A claim is touched this often, and is void once it has gone untouched for claimLife.
	heartbeat = 15 * time.Second
	claimLife = 2 * time.Minute
	// claimBirth is how long a claim may be empty before its maker counts as killed.
	claimBirth = time.Second
)

// An owner is the process that has claimed a run.
type owner struct {
	process, task string // task is its Slurm task, if any
	age           time.Duration
}

func readOwner(path string) (owner, error) {
	info, err := os.Stat(path)
	if err != nil {
		return owner{}, err
	}
	content, err := os.ReadFile(path)
	process, task, _ := strings.Cut(strings.TrimSpace(string(content)), " ")
	return owner{process, task, time.Since(info.ModTime())}, err
}

func (o owner) alive() bool {
	if o.process == "" {
		return o.age < claimBirth
	}
	return o.age < claimLife && !pid.Gone(o.process)
}

// claim marks a run as under way, so that no other process starts it, and returns the function that
// ends the claim, or nil if a living process has it. A claim is a file made exclusively, not a
// lock. A Slurm task takes over from any earlier task, since a run is only ever queued once.
func (b *Batch) claim(run Run) (release func(), err error) {
	path := b.activePath(run, claimSuffix)
	for {
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err == nil {
			_, err = file.WriteString(pid.Self() + " " + slurm.CurrentTask() + "\n")
			if err = errors.Join(err, file.Close()); err != nil {
				return nil, errors.Join(err, os.Remove(path))
			}
			return keepAlive(path), nil
		}
		if !errors.Is(err, fs.ErrExist) {
			return nil, err
		}
		switch holder, err := readOwner(path); {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			return nil, err
		case holder.process == "" && holder.alive():
			time.Sleep(claimBirth / 20)
		case holder.alive() && (holder.task == "" || slurm.CurrentTask() == ""):
			return nil, nil
		default:
			if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return nil, err
			}
		}
	}
}

func keepAlive(path string) (release func()) {
	ticker, done := time.NewTicker(heartbeat), make(chan struct{})
	go func() {
		for {
			select {
			case now := <-ticker.C:
				_ = os.Chtimes(path, now, now) // at worst the run is done twice, to the same file
			case <-done:
				return
			}
		}
	}()
	return func() {
		ticker.Stop()
		close(done)
		_ = os.Remove(path) // a claim that stays behind expires
	}
}
