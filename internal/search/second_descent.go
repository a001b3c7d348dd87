package search

import (
	"context"

	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/search/lns"
)

// secondDescent starts the neighbourhoods anew from the rounded relaxation, if a long horizon is far above its bound.
// A roll can commit to more than it sees, such as a unit that must stay on for days, and no step is long enough to undo
// that. Rounding to the nearest commits to too little instead, which short steps can mend.
var secondDescent = Method{
	Name: "second descent",
	Share: func(w *Worker) float64 {
		isRolled := w.isLong && !w.isRolling() && w.HasIncumbent()
		return ShareIf(isRolled && w.Guide() != nil && w.OpenGap() > Tuning.FarGap, Tuning.Awaited)
	},
	Run: func(ctx context.Context, w *Worker) error {
		const nearest = 0.5
		_, err := w.round(ctx, model.PointOf(w.Guide().Solution), nearest, "the relaxation rounded")
		if rounded := w.Latest(); err == nil && rounded != nil {
			return lns.Descend(ctx, w.Run, &w.Space, w.Random, rounded)
		}
		return err
	},
}
