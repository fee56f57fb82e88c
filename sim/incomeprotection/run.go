package incomeprotection

import (
	"cmp"
	"context"
	"math"

	"ruinlab/sim"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/stats"
)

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
	if err := r.centreProbes(); err != nil {
		return nil, err
	}
	chunk := batch.Chunk
	if r.followed() > 2000 {
		chunk = 1
	}
	return r.runner.Run(options, batch.Job{Chunk: chunk, Simulate: r.simulate, Summarise: r.summarise})
}

func (m *Model) newRun(ctx context.Context, options sim.Options) (*run, error) {
	runner, err := batch.Start(ctx, options, m.Validate)
	if err != nil {
		return nil, err
	}
	var previous *store
	var known map[coverKey]*solved
	if options.Previous != nil {
		if previous, _ = options.Previous.Kept.(*store); previous != nil {
			known = previous.covers
		}
	}
	p, err := newPlan(runner, m, known)
	if err != nil {
		return nil, err
	}
	if err := p.checkWork(options.Paths); err != nil {
		return nil, err
	}
	r := &run{
		plan: p, options: options, runner: runner, outcomes: newOutcomes(options.Paths), ignored: m.ignoredInputs(),
		kept:    newStore(p, options.Seed, options.Paths, previous),
		workers: batch.NewScratch(runner, func() *worker { return newWorker(newDrawer(runner, p, options.Seed)) }),
	}
	columns(options.Paths, &r.pricing.need, &r.pricing.probes[0], &r.pricing.probes[1], &r.pricing.probes[2])
	if !options.MeasuresOnly {
		r.yearly = stats.NewYearly(series(p.years), p.years, options.Paths)
	}
	return r, nil
}

// centreProbes puts the probes near the equivalence premium. Where the residual
// is not linear in the premium, a few paths at premiums far apart locate it.
func (r *run) centreProbes() error {
	r.pricing.centre = max(r.fair, 1e-3)
	if r.linear() {
		return nil
	}
	const pilots, rungs, ratio = 32, 15, 1.25
	premiumAt := func(rung float64) float64 { return max(r.fair, 1e-3) * math.Pow(ratio, rung-rungs/2) }
	residuals := make([][rungs]float64, min(pilots, r.options.Paths))
	err := r.runner.Each(len(residuals), func(worker, number int) {
		w := r.workers.Of(worker)
		on := w.load(r.kept, number, number < r.kept.drawn)
		for rung := range rungs {
			residuals[number][rung] = w.residualAt(on, premiumAt(float64(rung)))
		}
	})
	var sums [rungs]float64
	for _, ladder := range residuals {
		for rung, residual := range ladder {
			sums[rung] += residual
		}
	}
	for rung := range rungs - 1 {
		if sums[rung] < 0 && sums[rung+1] >= 0 {
			r.pricing.centre = premiumAt(float64(rung) + sums[rung]/(sums[rung]-sums[rung+1]))
		}
	}
	return err
}

func (r *run) simulate(worker, first, end int) {
	w := r.workers.Of(worker)
	for number := first; number < end; number++ {
		on := w.load(r.kept, number, number < r.kept.drawn)
		w.price(on, &r.pricing)
		if r.Premium.Rule != BreakEven {
			w.assess(on, r.charged, &r.pricing, r.outcomes, r.yearly)
		}
	}
}

// replay assesses the first paths at a premium that depends on all of them.
func (r *run) replay(paths int, premium float64, out *outcomes, yearly *stats.Yearly) {
	r.eachPath(paths, func(w *worker, on path) { w.assess(on, premium, &r.pricing, out, yearly) })
}

func (r *run) summarise(paths int) (*sim.Result, error) {
	prices := r.pricing.estimates(paths, r.Risk.Target)
	if r.Review.Years > 0 {
		prices = r.searchPrices(paths, prices)
	}
	premium := stats.Exact(r.charged)
	if r.Premium.Rule == BreakEven {
		premium = prices.breakEven.Times(1 + r.Loading)
		r.replay(paths, premium.Value, r.outcomes, r.yearly)
	}
	estimates := r.estimates(r.outcomes, paths, premium.Value, prices)
	r.inheritPremiumError(estimates, paths, premium, prices)
	result := &sim.Result{
		Model: Name, Engine: string(r.engine()), Seed: r.options.Seed, Paths: paths, Kept: r.kept.upTo(paths),
		Measures: stats.Measures(measures[:], estimates), PerPath: r.perPath(paths),
	}
	stats.Annotate(result, r.notes())
	var err error
	if !r.options.MeasuresOnly {
		result.Curves = r.curves(paths, premium.Value, result.Measures)
		result.Distributions, err = r.yearly.Distributions(r.runner, paths)
	}
	return result, cmp.Or(r.failure, err)
}

// inheritPremiumError adds the error of an estimated premium to every measure
// taken at it, using the slope between that premium and one a little higher.
func (r *run) inheritPremiumError(estimates []stats.Estimate, paths int, premium stats.Estimate, prices priceEstimates) {
	step := 4 * premium.SE()
	if !(step > 0) || math.IsInf(step, 0) {
		return
	}
	higher := newOutcomes(paths)
	r.replay(paths, premium.Value+step, higher, nil)
	for i, moved := range r.estimates(higher, paths, premium.Value+step, prices) {
		estimates[i] = estimates[i].Inheriting(stats.Term{Slope: (moved.Value - estimates[i].Value) / step, Of: premium})
	}
}
