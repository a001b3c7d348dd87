// Package horizon works on a model a stretch of time at a time: a rolling horizon (Baker, 1977) for a solution, and one
// of the duals for a bound. Each step takes a time that suits the stretch, however long the model is.
package horizon

import (
	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
	"github.com/relaxfix/relaxfix/internal/search/lns"
)

// A stretch that is chosen has about this many nonzeros.
const nonzerosInView = 30_000

// A Horizon is a model along a timeline, for one goroutine.
type Horizon struct {
	run          *engine.Run
	graph        *lns.Graph
	line         *blocks.Timeline
	cutter       *model.Cutter
	lower, upper []float64
	guide        guide
}

// New prepares to work along a timeline.
func New(r *engine.Run, graph *lns.Graph, line *blocks.Timeline) *Horizon {
	h := &Horizon{run: r, graph: graph, line: line, cutter: graph.Matrix.NewCutter()}
	h.lower, h.upper = graph.Matrix.Bounds()
	return h
}

// Views returns into about how many stretches a model's time would be cut.
func Views(graph *lns.Graph, time *blocks.Axis) float64 {
	const shortestView = 8
	return min(float64(graph.Matrix.Nonzeros())/nonzerosInView, float64(len(time.Labels))/shortestView)
}

// view returns the length of a stretch.
func (h *Horizon) view() int { return viewOf(h.graph, h.line) }

func viewOf(graph *lns.Graph, line *blocks.Timeline) int {
	return min(max(3, line.Len()*nonzerosInView/max(1, graph.Matrix.Nonzeros())), (line.Len()+1)/2)
}

// IsParted reports whether every stretch has only a part of the columns, which an axis that is not time may fail to do.
func IsParted(graph *lns.Graph, line *blocks.Timeline) bool {
	view, columns, inView := viewOf(graph, line), len(line.Of), len(line.Timeless)
	for place, own := range line.Columns {
		inView += len(own)
		if place >= view {
			inView -= len(line.Columns[place-view])
		}
		if inView > min(columns*3/4, 4*columns*view/line.Len()) {
			return false
		}
	}
	return true
}

// Continue goes on with the time of another run.
func (h *Horizon) Continue(r *engine.Run) { h.run = r }
