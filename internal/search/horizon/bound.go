package horizon

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/matrix/dual"
	"github.com/relaxfix/relaxfix/internal/search/lp"
)

// BoundName is that of RaiseBound among a result's methods.
const BoundName = "rolling duals"

// RaiseBound rolls over the relaxation for its duals. Each stretch pays for the rows that reach back at the duals
// that the one before found, and sets those of the rows that begin in it. Together they give a Lagrangian bound,
// and a rough relaxation, which shows the neighbourhoods where the incumbent is dear.
func (h *Horizon) RaiseBound(ctx context.Context, limit time.Duration) error {
	r, matrix, horizon := h.run, h.graph.Matrix, h.line.Len()
	if r.Doubt != "" || h.guide.values != nil {
		return nil
	}
	timer := r.Timer(ctx, limit)
	prices, isPriced := make([]float64, len(matrix.Rows)), make([]bool, len(matrix.Rows))
	for k, b := range h.guide.budgets {
		prices[k], isPriced[k] = b.dual, true
	}
	view, relaxed := h.view(), make([]float64, len(matrix.Columns))
	for first, step := 0, max(1, view*2/3); first < horizon; first += step {
		s := h.cut(slices.Concat(h.line.Between(first, min(horizon, first+view)), h.line.Timeless), nil, isAny)
		for _, c := range s.cuts {
			s.drop(c)
		}
		for k, row := range s.rows {
			if isPriced[row] {
				s.price(k, prices[row])
				s.Rows[k].Lower, s.Rows[k].Upper = math.Inf(-1), math.Inf(1)
			}
		}
		s.prune()
		point, duals, err := lp.SolveForDuals(r, timer, s.Model, false)
		isTooSlow := timer.Used() > 0.1 && timer.Used()*float64(horizon) > float64(first+step)
		if duals == nil || isTooSlow || r.Over(ctx) {
			return err
		}
		for k := range min(len(point), len(s.columns)) { // a later stretch has the last word on its own columns
			relaxed[s.columns[k]] = point[k]
		}
		for k, row := range s.rows {
			if begins, _ := h.line.Extent(&matrix.Rows[row]); int(begins) < first+step {
				prices[row] = duals[k]
			}
		}
		for _, j := range h.line.Between(first, min(horizon, first+step)) {
			rows, _ := matrix.Entries(j)
			for _, row := range rows {
				isPriced[row] = true
			}
		}
	}
	// The bound comes first, so that no method that waits for the relaxation sees too wide a gap.
	err := r.RaiseBound(dual.Bound(matrix.Model, prices)+h.graph.Offset(), "duals", "the duals of a rolling horizon")
	if r.Library() != nil { // or else the stretches gave only their duals
		r.SetRelaxation(&engine.Relaxation{Solution: h.graph.SolutionAt(relaxed), Duals: prices, IsRough: true})
	}
	return err
}
