package search

import (
	"encoding/json"
	"os"
	"strings"
	"time"
)

// Parameters are the numbers that steer the search of a model. None depends on the run's limit, so the first seconds of
// a long run are a short run. A share is a weight: at 2, a method gets twice the time of one at 1.
type Parameters struct {
	// Awaited is the share of presolve, the LP and the first dive. Nearly every good solution waits for them.
	Awaited float64
	// Work of that kind counts as quick up to QuickExact. From SlowExact on, what can do without it starts too.
	QuickExact, SlowExact time.Duration
	// Urgent replaces Awaited on a model with many continuous columns, whose good solutions all come by way of the LP.
	// Whatever is likeliest to give the first good solution has FirstHope.
	Urgent, FirstHope float64
	// Reward is the further share of the method that gains fastest, if that would soon close the gap.
	Reward float64
	// LeastShare still lets a method show that it has become useful.
	LeastShare float64

	// A model with at most FewVariables goes to the solver alone for FirstLook, in which that mostly ends.
	FewVariables int
	FirstLook    time.Duration

	// Any solution is worth far more than none, so what needs no LP has a quick try at QuickShare. That fades over a
	// grace which grows with the model.
	QuickShare                     float64
	QuickGrace, QuickGracePerEntry time.Duration
	// After that it has LocalShare on a combinatorial model, and MixedLocalShare on others. Once there is a solution,
	// this fades over LocalGrace.
	LocalShare, MixedLocalShare float64
	LocalGrace                  time.Duration
	// FirstLocalShare is added on a combinatorial model, and fades, since an LP seldom gives its first solution.
	FirstLocalShare float64
	// LateRepairShare is added for the repair once the dives have failed. It is slow, but steadier than what is left.
	LateRepairShare float64
	// LeastGain is the part of the cost by which conflict learning must beat the incumbent, or it would creep.
	LeastGain float64

	// FirstOrderShare is that of a rough LP beside an exact one that is slow.
	FirstOrderShare float64
	// PathCutsShare is that of the rounds of cuts while they gain fast. With more, the first solutions come later.
	PathCutsShare float64
	// DiveTime paces a dive, unless the LP took more than a third of that.
	DiveTime time.Duration
	// Neighbourhoods keep a least share however long they gain nothing, since their steps then grow.
	LeastNeighbourhoods float64
	// After a user's start they have StartShare more for the first seconds, since a new solution seldom beats that.
	StartShare float64
	// AnnealingShare is the most for annealed neighbourhoods. It falls beyond AnnealedEntries in the matrix.
	AnnealingShare, AnnealedEntries float64
	// FarGap is from where a new solution may beat the incumbent sooner than small steps do.
	FarGap float64

	// The tree has RootShare until it has had RootTime times the LP's time, since its root often finds a good solution
	// at a stroke. After that its share goes by the gap: a wide one will not be closed.
	RootShare, RootTime             float64
	WideGap, WideShare, NarrowShare float64
	// ClosingShare is the most that it gets if the gap would close in ClosingTime times what it has had.
	ClosingShare, ClosingTime float64
	// CutsShare is added for its first seconds if its cuts close nearly all of the relaxation's gap.
	CutsShare float64
	// On a model with up to FewEntries, its share grows by StallBonus times itself as the neighbourhoods run dry.
	FewEntries, StallBonus float64
	// On a SmallModel, in entries, the other methods soon have the optimum, and the tree is only to prove it. Below that
	// size QuickShare falls too.
	SmallModel int
	// FirstCall is the first limit of a program on the full model. Each later call gets three times more.
	FirstCall time.Duration
}

// Tuning has the values in force. A benchmark can vary them by RELAXFIX_TUNING, as in {"RootShare": 2}.
var Tuning = withEnvironment(Parameters{
	Awaited: 8, Urgent: 24, FirstHope: 64,
	QuickExact: 150 * time.Millisecond, SlowExact: 1500 * time.Millisecond, Reward: 16, LeastShare: 0.05,
	FewVariables: 40, FirstLook: 500 * time.Millisecond,
	QuickShare: 60, QuickGrace: 30 * time.Millisecond, QuickGracePerEntry: time.Microsecond,
	LocalShare: 3, MixedLocalShare: 0.3, LocalGrace: 500 * time.Millisecond, FirstLocalShare: 12, LeastGain: 1e-3,
	LateRepairShare: 4,
	FirstOrderShare: 1.5, DiveTime: 8 * time.Second, LeastNeighbourhoods: 0.4, StartShare: 100, FarGap: 0.05,
	AnnealingShare: 4, AnnealedEntries: 30_000, CutsShare: 40, PathCutsShare: 12, SmallModel: 5000,
	RootShare: 0.6, RootTime: 30, WideGap: 0.1, WideShare: 0.3, NarrowShare: 0.5,
	ClosingShare: 8, ClosingTime: 3, FewEntries: 2000, StallBonus: 16, FirstCall: 500 * time.Millisecond,
})

func withEnvironment(p Parameters) Parameters {
	if text := os.Getenv("RELAXFIX_TUNING"); text != "" {
		decoder := json.NewDecoder(strings.NewReader(text))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&p); err != nil {
			panic("RELAXFIX_TUNING: " + err.Error())
		}
	}
	return p
}
