package cli

import (
	"context"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"

	"github.com/relaxfix/relaxfix/internal/format/fileio"
)

// signals turns Ctrl-C and its kin into a cancelled context once a command has asked for one.
// Before that there is nothing to save, and the process just ends.
type signals struct {
	ctx      context.Context
	channel  chan os.Signal
	graceful atomic.Bool
	warned   atomic.Bool // the signal was Slurm's warning
}

func watchSignals() *signals {
	ctx, cancel := context.WithCancel(context.Background())
	s := &signals{ctx: ctx, channel: make(chan os.Signal, 1)}
	signal.Notify(s.channel, os.Interrupt, syscall.SIGTERM, slurmWarning)
	if !signal.Ignored(syscall.SIGHUP) { // nohup ignores it
		signal.Notify(s.channel, syscall.SIGHUP)
	}
	go func() {
		defer cancel()
		for received := range s.channel {
			if !s.graceful.Load() {
				fileio.Abandon()
				os.Exit(int(exitFailure))
			}
			s.warned.Store(received == slurmWarning)
			cancel()
		}
	}()
	return s
}

// context returns the context that a signal ends from now on.
func (s *signals) context() context.Context {
	s.graceful.Store(true)
	return s.ctx
}

func (s *signals) stop() {
	signal.Stop(s.channel)
	close(s.channel)
}
