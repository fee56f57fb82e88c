package breakup

import (
	"context"
	"math"

	"ruinlab/internal/want"
	"ruinlab/sim"
	"ruinlab/sim/internal/balance"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/reuse"
	"ruinlab/sim/internal/stats"
	"ruinlab/sim/param"
	"ruinlab/sim/stress"
)

// A run is one valuation and simulation of a plan.
type run struct {
	plan          *plan
	valuation     *valuation
	initialAssets float64
	shock         balance.Shock
	options       sim.Options
	runner        batch.Runner
	deaths        sampler
	runOffs       batch.Scratch[runOff]
	liabilities   []float64
	yearly        *stats.Yearly
	ignored       sim.Notes
	kept          sim.Reusable
}

// A valuing is the model less the assets, the reserve's margin and the target, which leave its valuation as it is.
type valuing struct{ model Model }

// valued is what a valuing gives. The paths are quick to draw again.
type valued struct {
	plan      plan
	valuation *valuation
}

func (v valuing) Compute(runner batch.Runner) (valued, error) {
	p, err := newPlan(&v.model)
	if err != nil {
		return valued{}, err
	}
	valuation, err := p.value(runner)
	return valued{*p, valuation}, err
}

func (m *Model) newRun(ctx context.Context, options sim.Options) (*run, error) {
	runner, err := batch.Start(ctx, options, func() error { return param.CheckAll(m.Params()) })
	if err != nil {
		return nil, err
	}
	step := valuing{*m}
	step.model.Assets = Assets{}
	step.model.Deviations = 0
	step.model.Target = param.Optional{}
	cache := reuse.New(runner, options.Previous)
	made, err := reuse.Get(cache, step)
	if err != nil {
		return nil, err
	}
	v := made.Value()
	v.plan.Model = m.runOffBasis()
	r := &run{
		plan: &v.plan, valuation: v.valuation, options: options, runner: runner, ignored: m.ignoredInputs(),
		initialAssets: m.Assets.Amount * v.plan.count, shock: balance.NewShock(m.Stress, math.Expm1(m.Interest.Start), m.BondDuration),
	}
	r.shock.Cost = v.plan.paidToday
	if m.Assets.Rule == Reserve {
		step.model.Stress = stress.Stress{}
		if made, err = reuse.Get(cache, step); err != nil {
			return nil, err
		}
		r.initialAssets = made.Value().valuation.reserve(m.Deviations)
	}
	r.kept = cache.Kept()
	return r, nil
}

// Run values the portfolio in closed form and then simulates it. The first
// partial result has no paths, and holds the closed-form measures alone.
func (m *Model) Run(ctx context.Context, options sim.Options) (*sim.Result, error) {
	r, err := m.newRun(ctx, options)
	if err != nil {
		return nil, err
	}
	if options.Progress != nil {
		options.Progress(r.result(0, "closed form"))
	}
	r.deaths, err = r.plan.newSampler(r.valuation, r.runner)
	if err != nil {
		return nil, err
	}
	r.liabilities = make([]float64, options.Paths)
	r.runOffs = batch.NewScratch(r.runner, func() *runOff { return newRunOff(r.valuation.grid, r.plan.Interest) })
	r.yearly = stats.NewYearly(series(r.valuation.grid.years), r.valuation.grid.years, options.Paths, want.Of(options))
	defer r.yearly.Release()
	return r.runner.Run(options, batch.Job{Chunk: r.chunk(), Simulate: r.simulate, Summarise: r.summarise})
}

// chunk is the paths in one slice of work: one, if a path is slow, so that the run can still stop promptly.
func (r *run) chunk() int {
	const slowDeaths = 10_000
	if r.plan.Exact && r.valuation.deaths > slowDeaths {
		return 1
	}
	return batch.Chunk
}

// reserve is R in [2.12], where there are 2 deviations.
func (v *valuation) reserve(deviations float64) float64 { return v.mean + deviations*v.sd() }

func (r *run) reserve() float64 { return r.valuation.reserve(r.plan.Deviations) }

// assets are what the stress leaves of the initial ones, which are all bonds.
func (r *run) assets() float64 { return r.shock.After(r.initialAssets, 0) }

// A liability with no risk at all equals its reserve only up to this share of it.
const rounding = 1e-7

// isCertain reports whether the liability has no spread beyond the last digits of its mean.
func (r *run) isCertain() bool {
	const lastDigits = 1e-11
	return r.valuation.sd() <= lastDigits*math.Abs(r.valuation.mean)
}

// ruinTest says whether a path costs more than the assets.
func (r *run) ruinTest() func(path int) bool {
	ruinous := r.assets()
	if r.isCertain() {
		ruinous += rounding * math.Abs(ruinous)
	}
	return func(path int) bool { return r.liabilities[path] > ruinous }
}

func (r *run) simulate(worker, first, end int) {
	path := r.runOffs.Of(worker)
	assets := r.assets()
	for number := first; number < end; number++ {
		path.draw(r.options.Seed, number, r.deaths)
		r.liabilities[number] = path.paid[r.valuation.grid.years]
		if r.yearly == nil {
			continue
		}
		if accounts := r.yearly.Accounts(number); accounts != nil {
			copy(accounts, newBookkeeper(r.valuation.grid, r.plan.Interest).accounts(r.options.Seed, number, r.deaths, path, assets))
		}
		for year, paid := range path.paid {
			row := r.yearly.Row(number, year)
			row.Set(assetsSeries, stats.Recordable(path.assetsAt(year, assets)))
			if row.HoldsAll() {
				row.Set(paidSeries, stats.Recordable(paid))
				row.Set(assetsTodaySeries, stats.Recordable(assets-paid))
			}
		}
	}
}

func (r *run) result(paths int, engine string) *sim.Result {
	result := &sim.Result{
		Model: Name, Engine: engine, Seed: r.options.Seed, Paths: paths, Kept: r.kept,
		Measures: stats.Measures(r.plan.Measures(), append(r.estimates(paths), r.balanceSheet(paths)...)),
	}
	if want.Of(r.options) >= want.MainChart {
		result.Curves = r.curves(paths, result.Measures)
	}
	return result
}

func (r *run) summarise(paths int) (*sim.Result, error) {
	result := r.result(paths, r.deaths.name())
	result.PerPath = stats.Columns(paths, paths < r.options.Paths, []sim.Column{{Quantity: liability, Values: r.liabilities}})
	stats.Annotate(result, r.notes(result))
	assets := r.assets()
	result.Outcome = stats.Outcome(finalAssets, 0, paths, func(path int) float64 { return (assets - r.liabilities[path]) / r.plan.count })
	var err error
	if r.yearly != nil {
		isRuined := r.ruinTest()
		result.Ruined = stats.Ruined(paths, isRuined)
		result.Futures = r.yearly.Futures(paths, func(path int) int { return r.valuation.grid.years * int(stats.Indicator(isRuined(path))) })
		result.Distributions, err = r.yearly.Distributions(r.runner, paths)
	}
	return result, err
}
