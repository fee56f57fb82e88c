package incomeprotection

import (
	"cmp"
	"context"
	"math"

	"ruinlab/internal/want"
	"ruinlab/sim"
	"ruinlab/sim/economy"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/stats"
)

// A path that follows more lives than this is a slice of work by itself.
const mostLivesInChunkedPath = 2000

// A run is one simulation of a plan.
type run struct {
	*plan
	options  sim.Options
	runner   batch.Runner
	workers  batch.Scratch[worker]
	kept     *store
	pricing  pricing
	outcomes *outcomes
	yearly   *stats.Yearly
	ignored  sim.Notes
	// failure is the first error from replaying the paths.
	failure error
}

// Run simulates the portfolio.
func (m *Model) Run(ctx context.Context, options sim.Options) (*sim.Result, error) {
	r, err := m.newRun(ctx, options)
	if err != nil {
		return nil, err
	}
	defer r.yearly.Release()
	if err := r.prepare(); err != nil {
		return nil, err
	}
	chunk := batch.Chunk
	if r.followed() > mostLivesInChunkedPath {
		chunk = 1
	}
	return r.runner.Run(r.options, batch.Job{Chunk: chunk, Simulate: r.simulate, Summarise: r.summarise})
}

func (m *Model) newRun(ctx context.Context, options sim.Options) (*run, error) {
	runner, err := batch.Start(ctx, options, m.Validate)
	if err != nil {
		return nil, err
	}
	var previous *store
	if options.Previous != nil {
		previous, _ = options.Previous.Kept.(*store)
	}
	p, err := newPlan(runner, m, previous)
	if err != nil {
		return nil, err
	}
	if err := p.checkWork(options.Paths); err != nil {
		return nil, err
	}
	if table, ok := m.Economy.source().(*economy.Table); ok {
		if err := table.Check(options.Paths, p.years); err != nil {
			return nil, err
		}
	}
	// The earlier paths can be freed once the store has taken what it needs.
	options.Previous = nil
	r := &run{
		plan: p, options: options, runner: runner, ignored: m.ignoredInputs(),
		kept:    newStore(p, options, previous),
		workers: batch.NewScratch(runner, func() *worker { return newWorker(newPathSampler(runner, p, options.Seed)) }),
	}
	r.pricing.need = newNeeds(p, options.Paths)
	columns(options.Paths, &r.pricing.trials[0], &r.pricing.trials[1], &r.pricing.trials[2])
	r.yearly = stats.NewYearly(p.series(), p.years, options.Paths, want.Of(options))
	return r, nil
}

// isBrief reports whether the run needs only to judge each path. A break-even premium needs them all priced.
func (r *run) isBrief() bool {
	return want.Of(r.options) < want.Measures && r.Premium.Rule != BreakEven
}

// prepare lays out the amounts at which each path will be replayed.
func (r *run) prepare() error {
	if r.isBrief() {
		r.outcomes = newOutcomes(r.plan, r.options.Paths)
		return nil
	}
	err := r.centreTrials()
	r.layGrid(r.pricing.need, line{variesPremium: true})
	if r.Premium.Rule != BreakEven {
		r.outcomes = r.outcomesAt(r.charged, r.options.Paths)
	}
	return cmp.Or(err, r.failure)
}

func (r *run) outcomesAt(premium float64, paths int) *outcomes {
	o := newOutcomes(r.plan, paths)
	r.layGrid(o.assetsNeed, line{fixed: premium})
	if r.InitialAssets == 0 {
		o.premiumNeed = r.pricing.need
	} else {
		r.layGrid(o.premiumNeed, line{variesPremium: true, fixed: r.InitialAssets})
	}
	return o
}

// centreTrials puts the trial premiums near the equivalence premium. Where the residual
// is not linear in the premium, a few paths on a wide geometric grid of premiums locate it.
func (r *run) centreTrials() error {
	r.pricing.centre = r.premiumScale()
	if r.linear() {
		return nil
	}
	const (
		pilotPaths = 32
		gridPoints = 15
		gridRatio  = 1.25
	)
	premiumAt := func(point float64) float64 { return r.premiumScale() * math.Pow(gridRatio, point-gridPoints/2) }
	residuals := make([][gridPoints]float64, min(pilotPaths, r.options.Paths))
	err := r.runner.Each(len(residuals), func(worker, number int) {
		w := r.workers.Of(worker)
		path := w.load(r.kept, number, number < r.kept.drawn)
		for point := range gridPoints {
			residuals[number][point] = w.residualAt(path, premiumAt(float64(point)))
		}
	})
	var sums [gridPoints]float64
	for _, ofPath := range residuals {
		for point, residual := range ofPath {
			sums[point] += residual
		}
	}
	if point, ok := lastRiseThroughZero(sums[:]); ok {
		r.pricing.centre = premiumAt(point)
	}
	return err
}

// lastRiseThroughZero returns the last index, interpolated in a straight line, at which the values stop being negative.
func lastRiseThroughZero(values []float64) (index float64, ok bool) {
	for i := len(values) - 2; i >= 0; i-- {
		if values[i] < 0 && values[i+1] >= 0 {
			return float64(i) + values[i]/(values[i]-values[i+1]), true
		}
	}
	return 0, false
}

func (r *run) simulate(worker, first, end int) {
	w := r.workers.Of(worker)
	for number := first; number < end; number++ {
		path := w.load(r.kept, number, number < r.kept.drawn)
		if r.isBrief() {
			w.judge(path, r.charged, r.outcomes, nil)
			continue
		}
		w.price(path, &r.pricing)
		if r.Premium.Rule != BreakEven {
			w.assess(path, r.charged, &r.pricing, r.outcomes, r.yearly)
		}
	}
}

// replay assesses the first paths at a premium that depends on all of them.
func (r *run) replay(paths int, premium float64, yearly *stats.Yearly) *outcomes {
	out := r.outcomesAt(premium, paths)
	r.eachPath(paths, paths, func(w *worker, path samplePath) { w.assess(path, premium, &r.pricing, out, yearly) })
	return out
}

func (r *run) result(paths int, premium float64, estimates []stats.Estimate) *sim.Result {
	result := &sim.Result{
		Model: Name, Engine: string(r.engine()), Seed: r.options.Seed, Paths: paths, Kept: r.kept.upTo(paths),
		Measures: stats.Measures(measures[:len(estimates)], estimates),
		Outcome:  r.outcome(paths),
	}
	stats.Annotate(result, r.notes(premium))
	return result
}

func (r *run) summarise(paths int) (*sim.Result, error) {
	if r.isBrief() {
		return r.result(paths, r.charged, []stats.Estimate{ruinProbability: stats.Probability(paths, r.outcomes.isRuined)}), nil
	}
	prices := r.pricing.estimates(paths, r.Risk.Target)
	if r.Review.isOnFund() {
		prices.equivalence = r.searchEquivalence(paths)
	}
	premium := stats.Exact(r.charged)
	if r.Premium.Rule == BreakEven {
		premium = prices.breakEven.Times((1 + r.Loading) * (1 + r.BookLoading))
		r.outcomes = r.replay(paths, premium.Value, r.yearly)
	}
	distributions := r.yearly.Start(r.runner, paths)
	estimates := r.estimates(r.outcomes, paths, premium.Value, prices)
	r.inheritPremiumError(estimates, paths, premium, prices)
	result := r.result(paths, premium.Value, estimates)
	result.PerPath = r.perPath(paths)
	var err error
	if want.Of(r.options) >= want.MainChart {
		result.Curves = r.curves(paths, premium.Value, result.Measures)
		result.Ruined = stats.Ruined(paths, r.outcomes.isRuined)
		result.Futures = r.yearly.Futures(paths, func(path int) int { return int(r.outcomes.ruinYear[path]) })
		result.Lives = r.workers.Of(0).firstLives()
		result.Distributions, err = distributions()
	}
	return result, cmp.Or(r.failure, err)
}

// inheritPremiumError adds the error of an estimated premium to every measure
// taken at it, using the slope between that premium and one a little higher.
func (r *run) inheritPremiumError(estimates []stats.Estimate, paths int, premium stats.Estimate, prices priceEstimates) {
	const errorsPerStep = 4
	step := errorsPerStep * premium.SE()
	if !(step > 0) || math.IsInf(step, 0) {
		return
	}
	higher := r.replay(paths, premium.Value+step, nil)
	for i, moved := range r.estimates(higher, paths, premium.Value+step, prices) {
		estimates[i] = estimates[i].Inheriting(stats.Term{Slope: (moved.Value - estimates[i].Value) / step, Of: premium})
	}
}
