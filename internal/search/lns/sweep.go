package lns

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/model/blocks"
)

// A window shares one part in sweepOverlap with the next.
const sweepOverlap = 4

// sweep moves a window along a long horizon, with all of its columns free and all others held: fix-and-optimize with
// overlapping windows (Helber and Sahling, 2010). The continuous columns have a margin on both sides.
func sweep(s *input) (c choice) {
	line := s.Timeline
	length := min(line.Len(), max(2, int(math.Ceil(s.size*float64(line.Len())/float64(s.variables)))))
	first := min(*s.cursor, line.Len()-length)
	*s.cursor = first + length - length/sweepOverlap
	if first+length == line.Len() {
		*s.cursor = 0
	}
	from, end := max(0, first-length/4), min(line.Len(), first+length+length/4)
	columns := line.Between(from, end)
	if length == line.Len() {
		columns = append(columns, line.Timeless...)
	}
	for _, j := range columns {
		n, isInteger := s.Graph.Variable(j)
		if place := int(line.Of[j]); isInteger && (place == blocks.None || place >= first && place < first+length) {
			c.free, c.moving = append(c.free, n), append(c.moving, j)
		} else if !isInteger {
			c.moving = append(c.moving, j)
		}
	}
	c.label = line.Describe(first, first+length)
	return c
}

// SweepOnce dives in each window of a long horizon, if its space allows dives.
func SweepOnce(ctx context.Context, r *engine.Run, space *Space, random *rand.Rand) error {
	l := newWith(r, space, random, func(a *arm) bool { return a.dives && a.needs&needsTimeline != 0 })
	if len(l.arms) == 0 {
		return nil
	}
	a, size := l.arms[0], l.arms[0].size
	a.isCareful = true
	return l.Improve(ctx, func() bool {
		a.size = size
		return float64(a.steps)*size*(1-1.0/sweepOverlap) >= float64(r.Variables)
	})
}
