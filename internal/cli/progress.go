package cli

import (
	"cmp"
	"fmt"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/mattn/go-runewidth"
	"golang.org/x/term"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/internal/analysis/inspect"
	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/run/problem"
)

// terminalWidth returns the width of an output, or false if it is not a terminal.
func terminalWidth(output any) (int, bool) {
	if file, isFile := output.(*os.File); isFile {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
			return width, true
		}
	}
	return 0, false
}

// A progress is one line that redraws itself on a terminal. Piped, or under NO_COLOR, it prints
// plain lines instead.
type progress struct {
	*app
	live bool
	done chan struct{}

	mu   sync.Mutex
	line func() string
}

func (a *app) startProgress(line func() string) *progress {
	const redraw = 200 * time.Millisecond
	_, isTerminal := terminalWidth(a.stderr)
	p := &progress{app: a, line: line, done: make(chan struct{})}
	if p.live = isTerminal && !a.quiet && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"; !p.live {
		return p
	}
	go func() {
		for tick := time.Tick(redraw); ; {
			select {
			case <-p.done:
				return
			case <-tick:
				p.update(func() {})
			}
		}
	}()
	return p
}

// update makes a change to what the line shows. The change may print lines of its own.
func (p *progress) update(change func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.live {
		fmt.Fprint(p.stderr, "\r\x1b[K")
	}
	if change(); p.live {
		width, _ := terminalWidth(p.stderr)
		fmt.Fprint(p.stderr, runewidth.Truncate(table.Printable(p.line()), width-1, ""))
	}
}

func (p *progress) stop() {
	close(p.done)
	p.update(func() { p.live = false })
}

func bar(share float64) string {
	const width = 20
	filled := int(width * min(1, max(0, share)))
	return "[" + strings.Repeat("=", filled) + strings.Repeat(" ", width-filled) + "]"
}

// watchRun shows a run's progress through its observer, until the function that it returns is called.
func (a *app) watchRun(loaded problem.Loaded, options *driver.Options) (stop func()) {
	value := "cost"
	if model, isModel := loaded.(*problem.ModelFile); isModel && model.Maximize {
		value = "objective"
	}
	started, limit, latest := time.Now(), cmp.Or(options.WorkLimit, options.TimeLimit.Seconds()), "starting"
	p := a.startProgress(func() string {
		elapsed := time.Since(started).Seconds()
		return fmt.Sprintf("%s %.0f s, %.0f s left  %s", bar(elapsed/limit), elapsed, max(0, limit-elapsed), latest)
	})
	options.Observer = func(event *driver.Event) error {
		p.update(func() {
			started = time.Now().Add(-time.Duration(event.Seconds * float64(time.Second)))
			what := event.Source
			if step := event.Step; step != nil {
				what = fmt.Sprintf("step %d, %s: %s %s", step.Number, step.Window, inspect.Outcome(step), number.Cost(step.Objective))
				if step.Kind == "roll" && !p.live {
					what += fmt.Sprintf(", %.0f s left", max(0, limit-event.Seconds))
				}
			}
			latest = fmt.Sprintf("%s %s  bound %s  %s", value, number.Cost(event.Objective), number.Cost(event.Bound), what)
			if !p.live {
				a.note("%6s s  %s", number.Seconds(event.Seconds), latest)
			}
		})
		return nil
	}
	return p.stop
}
