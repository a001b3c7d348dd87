package search

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/relaxfix/relaxfix/internal/base/precision"
	"github.com/relaxfix/relaxfix/internal/model"
	"github.com/relaxfix/relaxfix/internal/search/local"
	"github.com/relaxfix/relaxfix/internal/search/scheduler"
)

// workPerVisit is what looking at an entry of the matrix counts as.
const workPerVisit = 9 * time.Nanosecond

// localSearch starts with every column as near to 0 as it may be, and goes on from the incumbent once that is better.
var localSearch = Method{
	Name: "local search", Reward: Tuning.Reward, Rescues: true, Share: localShare,
	PerThread: true, Run: searchLocally,
}

// localShare gives a search without an LP a quick try ahead of all else. On a model with few integers it mostly
// succeeds at once or never.
func localShare(w *Worker) float64 {
	switch isCombinatorial := w.isMostlyInteger(); {
	case isCombinatorial && w.hasSolution():
		return max(Tuning.LeastShare, Tuning.LocalShare/2*w.Fading(Tuning.LocalGrace))
	case isCombinatorial:
		return max(Tuning.LocalShare+Tuning.FirstLocalShare*w.Fading(2*Tuning.LocalGrace), w.quickTry(1))
	case w.isOffering: // the LP often gains much on such a solution
		return w.quickTry(2.5)
	case w.hasSolution() && w.isLong && w.Own() > w.quickGrace()/4:
		return scheduler.Retire
	case w.hasSolution():
		return Tuning.LeastShare * w.Patience(Tuning.LocalGrace)
	case w.way != nil:
		return Tuning.MixedLocalShare
	}
	// It begins anew with each near miss.
	grace := float64(w.quickGrace())
	return max(Tuning.MixedLocalShare, w.quickShare()*math.Pow(grace/(grace+float64(w.Own()-w.progressAt)), 4))
}

// A walk is a local search as a method.
type walk struct {
	*Worker
	*local.Search
	offered           float64       // the cost of the last solution that it offered, or went on from
	fewest            int           // violated rows, of the last near miss
	nextTrade, nextLP time.Duration // in own time
}

func searchLocally(ctx context.Context, w *Worker) (err error) {
	// The time to a first solution has a long tail, so the search starts again after a stint of so many visits.
	const visitsAtATime, firstStint, stintPerEntry = 100_000, 250_000_000, 3000
	origin := w.origin(nil, 0)
	k := &walk{Worker: w, Search: local.New(w.Space.Graph.Matrix, origin, w.Random), offered: math.Inf(1)}
	k.HasFlows = !w.Space.Graph.IsMostlyInteger()
	stint, restartAt := max(firstStint, stintPerEntry*w.Space.Graph.Matrix.Nonzeros()), 0
	for counted := 0; err == nil && !w.Over(ctx); counted = k.Visits {
		if k.Visits >= restartAt && math.IsInf(k.offered, 1) {
			k.MoveTo(origin)
			k.fewest, restartAt, stint = math.MaxInt, k.Visits+stint, stint+stint/4
		}
		k.Search.Run(visitsAtATime)
		if w.Spend(time.Duration(k.Visits-counted) * workPerVisit); k.isTimeToTrade() {
			err = k.trade(ctx)
		}
	}
	return cmp.Or(err, k.offer(ctx))
}

func (k *walk) isTimeToTrade() bool {
	return k.Own() >= k.nextTrade || k.Best().Violated == 0 && math.IsInf(k.offered, 1)
}

// trade hands over what the search has found, or takes over a better incumbent. That takes as long as a pass over the
// matrix, so it is done only now and then.
func (k *walk) trade(ctx context.Context) error {
	const searchPerTrade, shortestSearch, progress, nearly = 5, 10 * time.Millisecond, 0.7, 2
	began, best := k.Own(), k.Best()
	if best.Violated > 0 && float64(best.Violated) < progress*float64(k.fewest) {
		k.fewest = best.Violated
		k.Post(func() {
			k.nearMiss, k.isNearlyFeasible, k.progressAt = slices.Clone(best.Point), best.Violated <= nearly, began
		})
	}
	err := k.offer(ctx)
	if incumbent, cost := k.Incumbent(); incumbent != nil && cost < k.offered-precision.Noise(cost) {
		k.offered = cost
		k.MoveTo(model.PointOf(incumbent))
	}
	k.nextTrade = k.Own() + min(max(shortestSearch, searchPerTrade*(k.Own()-began)), k.Own())
	return err
}

// offer also has the LP find the best continuous values, as often as that takes a third of the time.
func (k *walk) offer(ctx context.Context) error {
	best, g := k.Best(), k.Space.Graph
	if cost := best.Cost + g.Offset(); best.Violated > 0 || cost >= k.offered-precision.Noise(cost) {
		return nil
	}
	k.offered = best.Cost + g.Offset()
	k.Spend(time.Duration(g.Matrix.Nonzeros()) * workPerVisit)
	k.isOffering = true
	defer func() { k.isOffering = false }()
	isFeasible, err := k.Try(ctx, g.Tidied(best.Point), "jumping")
	if began := k.Own(); err == nil && began >= k.nextLP {
		_, err = k.complete(ctx, best.Point, "the point of the local search")
		k.nextLP = k.Own() + 2*(k.Own()-began)
	}
	if !isFeasible { // the sums have drifted
		k.MoveTo(best.Point)
	}
	return err
}
