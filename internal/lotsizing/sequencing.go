package lotsizing

import (
	"context"
	"math"
	"slices"

	"github.com/relaxfix/relaxfix/internal/engine"
	"github.com/relaxfix/relaxfix/internal/lotsizing/anneal"
	"github.com/relaxfix/relaxfix/internal/lotsizing/plant"
	"github.com/relaxfix/relaxfix/internal/search"
	"github.com/relaxfix/relaxfix/internal/search/lns"
	"github.com/relaxfix/relaxfix/internal/search/lp"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

const sequencingName = "annealing of sequences"

const (
	// ownShare is that of the method on sequences. Those of the model have at most besideShare.
	ownShare, besideShare = 3, 0.25
	// Within lastGap of the bound, the solver's tree is likelier than annealing to find the last gain.
	lastGap, lastGapShare = 0.002, 24
	// roundsAlone is how many short rounds it has before those begin.
	roundsAlone = 2
)

// A sequencing has the methods of a plant with changeovers.
type sequencing struct {
	*plant.Plant
	whole  *Coupled // nil where the model is too large to build, and solutions are plans
	rounds int      // that have ended; it changes within Post
}

// Portfolio is that of any model, and for a plant with changeovers the methods on its sequences too.
func (p *Coupled) Portfolio(space lns.Space) *search.Portfolio {
	portfolio := search.ForFormulation(space)
	if s := (&sequencing{Plant: p.full.Plant, whole: p}); s.HasChangeovers() && s.fitsAnnealing() {
		own := s.methods()
		for k := range portfolio.Methods {
			s.putBeside(&portfolio.Methods[k], own[0].Name)
		}
		portfolio.Methods = append(portfolio.Methods, own...)
	}
	return portfolio
}

func (s *sequencing) methods() []search.Method {
	if o := asOneLot(s.Plant); o != nil {
		return []search.Method{s.beamSearch(o)}
	}
	return []search.Method{s.annealing(), s.bounding()}
}

// putBeside makes a method of the model wait for the first rounds of a method on sequences. Once there is a plan,
// little but the solver's bounds and neighbourhoods goes on beside it, and those earn more time only where it lacks
// some rule.
func (s *sequencing) putBeside(m *search.Method, own string) {
	share, name := m.Share, m.Name
	isUseful := name == search.FullModel || name == lp.RelaxationName || name == search.Neighbourhoods.Name
	isComplete := own == beamName || pricesExactly(s.Plant)
	if isComplete || !isUseful {
		m.Reward = 0
	}
	m.Share = func(w *search.Worker) float64 {
		switch {
		case w.HasEnded(own):
			return share(w)
		case s.rounds < roundsAlone:
			return 0
		case !w.HasIncumbent():
			return share(w)
		case name == search.FullModel && share(w) > 0 && w.OpenGap() < lastGap:
			return lastGapShare * w.Patience(3*search.Tuning.SlowExact)
		case m.IsExact && isUseful && (w.Own() < search.Tuning.FirstCall || name == search.FullModel && w.IsClosing()):
			return min(share(w), ownShare)
		case !isComplete && !isUseful:
			return min(share(w), search.Tuning.LeastShare)
		}
		return search.ShareIf(isUseful, min(share(w), besideShare))
	}
}

func (s *sequencing) endRound(w *search.Worker) { w.Post(func() { s.rounds++ }) }

// offer reports whether a plan keeps every rule.
func (s *sequencing) offer(ctx context.Context, w *search.Worker, plan *instance.Plan, source string) (bool, error) {
	cost, err := price(s.Instance, plan)
	if keepsTheRules := err == nil && s.CheckFrozen(plan) == nil; !keepsTheRules {
		return false, nil
	} else if _, best := w.Incumbent(); cost >= best {
		return true, nil
	} else if s.whole == nil {
		return w.Try(ctx, SolutionOf(plan), source)
	}
	point, err := s.whole.full.Point(plan)
	if err != nil {
		return false, err
	}
	return w.Try(ctx, s.whole.SolutionAt(point), source)
}

// complete has the solver find the best lots for a plan's setups, under all rules. It reports whether there are any.
func (s *sequencing) complete(ctx context.Context, w *search.Worker, plan *instance.Plan) (bool, error) {
	const gap = 1e-3
	point, err := s.whole.full.Point(plan)
	if err != nil {
		return false, err
	}
	var free []int
	for n, d := range s.Decisions() {
		isCarriedByChoice := d.Kind == plant.Carried && s.Lines[s.Routes[d.Route].On] == nil
		if d.Kind == plant.Makes || d.Kind == plant.Count || isCarriedByChoice {
			free = append(free, n)
		}
	}
	answer, err := w.Solve(ctx, engine.Task{
		Kind: "complete", Window: "the annealed sequences",
		Spec: engine.Around(s.whole.SolutionAt(point), w.Variables, free, nil), MustImprove: free != nil,
		Limit: min(w.TimeLeft()/4, search.Tuning.QuickExact+w.Own()/2), Gap: max(gap, w.Gap),
	})
	return err == nil && answer.Solution != nil, err
}

// annealing cools each machine in turn, in rounds that grow.
func (s *sequencing) annealing() search.Method {
	return search.Method{
		Name: sequencingName, PerThread: true, Rescues: true, Share: func(*search.Worker) float64 { return ownShare },
		Run: func(ctx context.Context, w *search.Worker) (err error) {
			const mostFailures = 12 // in a row, after which the methods of the model have all the time
			a := &lineAnnealer{sequencing: s, w: w, trials: firstTrialsPerSetup / 2}
			for err == nil && !w.Over(ctx) && (a.failures < mostFailures || s.whole == nil) {
				err = a.nextRound(ctx)
				s.endRound(w)
			}
			return err
		},
	}
}

// A lineAnnealer is one thread's annealing of all machines.
type lineAnnealer struct {
	*sequencing
	w        *search.Worker
	lines    []*annealedLine
	trials   int // for each setup
	failures int // rounds in a row that led to no plan
	margin   float64
}

func (a *lineAnnealer) nextRound(ctx context.Context) error {
	const handingIn, marginStep, quickRetries = 0.01, 0.02, 5
	w := a.w
	if a.lines == nil {
		a.lines = restate(a.Plant, a.margin, w.Random)
	}
	end := max(engine.Scale(w.Limit(), 1-handingIn), w.Elapsed()+w.TimeLeft()/2)
	timer, plan, fits := w.Timer(ctx, engine.Scale(w.Limit(), longestRound)).Until(end), a.NewPlan(), true
	for k, line := range a.lines {
		isFresh := line.best == nil || w.Round < shortRounds || w.Round%2 == 0 && w.TimeLeft() > timer.Left()*3/2
		line.anneal(timer.Part(1/float64(len(a.lines)-k)), a.trials, isFresh)
		line.addTo(plan)
		fits = fits && line.best.Overrun == 0
	}
	w.Round, a.trials = w.Round+1, min(a.trials, math.MaxInt32)*roundGrowth
	hasPlan, err := a.offer(ctx, w, plan, "annealing")
	needsRoom := !hasPlan && fits && hasLotSizes(a.Plant) && a.failures < quickRetries
	if err == nil && a.whole != nil && w.Solver != nil && !pricesExactly(a.Plant) && !needsRoom && !w.Over(ctx) {
		var isCompleted bool
		isCompleted, err = a.complete(ctx, w, plan)
		hasPlan = hasPlan || isCompleted
	}
	if a.failures++; hasPlan {
		a.failures = 0
	} else if fits { // the rules that annealing knows nothing of need some time of their own
		a.lines, a.margin, a.trials = nil, a.margin+marginStep, a.trials/roundGrowth
	} else if len(a.lines) > 1 { // the items may fit on other machines
		a.lines = nil
	}
	return err
}

func (s *sequencing) fitsAnnealing() bool {
	widest := []anneal.Item{{Orders: []anneal.Order{{Due: min(s.Periods(), widestWindow) - 1}}}}
	for m := range s.Machines {
		if len(routesOn(s.Plant, m)) > anneal.Room(widest, s.Periods()) {
			return false
		}
	}
	return true
}

// hasOnlyOrders reports whether an item is made just for its own orders, each of them in time.
func hasOnlyOrders(p *plant.Plant, i int) bool {
	it := &p.Items[i]
	return makesItsOrders(p, i) && it.SafetyStock == nil && len(it.Components) == 0
}

// makesItsOrders reports whether all that leaves an item's stock is its orders, in time, and all that enters is made
// then.
func makesItsOrders(p *plant.Plant, i int) bool {
	it := &p.Items[i]
	return it.BacklogCost == nil && it.LostSaleCost == nil && it.Receipts == nil && it.LeadTime == 0 &&
		!p.IsComponent(i)
}

// annealsAllRules reports whether a plan that fits the machines keeps every rule.
func annealsAllRules(p *plant.Plant) bool {
	return p.Storage == nil && !hasLotSizes(p) && slices.Max(p.Levels()) == 0
}

func hasLotSizes(p *plant.Plant) bool {
	return slices.ContainsFunc(p.Items, func(it instance.Item) bool { return it.MinLot+it.MaxLot+it.LotMultiple > 0 })
}

// pricesExactly reports whether annealing also has every choice that a plan has.
func pricesExactly(p *plant.Plant) bool {
	for i := range p.Items {
		if !hasOnlyOrders(p, i) || len(p.Items[i].Routes) > 1 {
			return false
		}
	}
	hasOvertime := slices.ContainsFunc(p.Machines, func(m instance.Machine) bool { return m.OvertimeCost != nil })
	return annealsAllRules(p) && !hasOvertime && !p.HasFrozen() && (!p.CarryOver || !slices.Contains(p.Lines, nil))
}
