package classical

import (
	"cmp"
	"context"
	"math"
	"sync"

	"ruinlab/internal/want"
	"ruinlab/sim"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/stats"
)

// A run is one simulation of a model.
type run struct {
	*Model
	options sim.Options
	detail  want.Detail
	runner  batch.Runner
	walks   batch.Scratch[walk]
	yearly  *stats.Yearly
	// perPolicy turns a walk's money into the result's.
	perPolicy float64

	// These are by path. A need is the greatest loss per policy, and a year of ruin is 0 if there is none.
	needs, ruinTimes, ruinYears []float64
	isSeenAtYearEnd             []bool
	// These need no paths, so partial results share them.
	exact           func() exactFigures
	retentionCurves func() []sim.Curve
}

// Run simulates the surplus claim by claim, and gives the exact answers beside it.
func (m *Model) Run(ctx context.Context, options sim.Options) (*sim.Result, error) {
	runner, err := batch.Start(ctx, options, func() error { return cmp.Or(m.Validate(), m.CheckPaths(options.Paths)) })
	if err != nil {
		return nil, err
	}
	paths := options.Paths
	r := &run{
		Model: m, options: options, detail: want.Of(options), runner: runner, walks: batch.NewScratch(runner, m.newWalk),
		perPolicy: m.Claims.Mean / float64(m.Size), isSeenAtYearEnd: make([]bool, paths),
		needs: make([]float64, paths), ruinTimes: make([]float64, paths), ruinYears: make([]float64, paths),
	}
	r.exact = sync.OnceValue(m.exactFigures)
	r.retentionCurves = sync.OnceValue(func() []sim.Curve { return m.adjustmentByRetention(r.exact().bestRetention) })
	r.yearly = stats.NewYearly(m.series(), m.Years, paths, r.detail)
	defer r.yearly.Release()
	// A slice of work must be short enough for the run to stop promptly.
	const claimsInChunk = 200_000
	chunk := int(min(max(claimsInChunk/m.claimsOnPath(), 1), batch.Chunk))
	return runner.Run(options, batch.Job{Chunk: chunk, Simulate: r.simulate, Summarise: r.summarise})
}

const lowestSeries, assetsSeries = 0, 1

func (m *Model) series() []stats.Series {
	lowest := stats.Named("lowest_assets", "Lowest assets in the year", sim.Money,
		"The assets per policy at the worst moment of each year. Below zero is ruin, even if they recover by the year end.")
	assets := stats.Named("assets", "Assets per policy", sim.Money, "The assets at each year end. Ruin can also come and go between two.")
	return []stats.Series{
		lowestSeries: {Quantity: lowest, Last: m.Years, FirstTested: 1, LastTested: m.Years, Sampled: true},
		assetsSeries: {Quantity: assets, Last: m.Years, FirstTested: 1, LastTested: m.Years},
	}
}

func (r *run) simulate(core, first, end int) {
	w := r.walks.Of(core)
	for path := first; path < end; path++ {
		w.begin(r.options.Seed, path)
		r.record(w, path, 0, 0)
		need := 0.0
		for year := 1; year <= r.Years && (r.detail > want.Ruin || !w.isRuined()); year++ {
			paidBefore := w.paid
			greatest := w.year(year)
			need = max(need, greatest)
			if w.isRuined() && r.ruinYears[path] == 0 {
				r.ruinYears[path] = float64(year)
			}
			r.isSeenAtYearEnd[path] = r.isSeenAtYearEnd[path] || w.lossAt(float64(year)) > w.initial
			r.record(w, path, year, greatest)
			if accounts := r.yearly.Accounts(path); accounts != nil {
				accounts[year-1] = sim.Account{
					Premiums: r.perPolicy * w.premium * w.claimsAYear, IsNet: true, Claims: r.perPolicy * (w.paid - paidBefore),
					Assets: r.perPolicy * (w.initial - w.lossAt(float64(year))),
				}
			}
		}
		r.needs[path] = r.perPolicy * need
		r.ruinTimes[path] = w.ruinTime
	}
}

func (r *run) record(w *walk, path, year int, greatestLoss float64) {
	if r.yearly == nil {
		return
	}
	row := r.yearly.Row(path, year)
	row.Set(lowestSeries, stats.Recordable(r.perPolicy*(w.initial-greatestLoss)))
	if row.HoldsAll() {
		row.Set(assetsSeries, stats.Recordable(r.perPolicy*(w.initial-w.lossAt(float64(year)))))
	}
}

func (r *run) isRuined(path int) bool { return !math.IsNaN(r.ruinTimes[path]) }

func (r *run) summarise(paths int) (result *sim.Result, err error) {
	result = &sim.Result{Model: Name, Engine: "exact", Seed: r.options.Seed, Paths: paths}
	stats.Annotate(result, r.notes())
	if r.detail >= want.Outcome {
		lowest := stats.Named("lowest_assets", "Lowest assets per policy", sim.Money, "The assets at their worst moment. Below zero is ruin.")
		result.Outcome = stats.Outcome(lowest, 0, paths, func(path int) float64 { return r.InitialAssets - r.needs[path] })
	}
	if r.detail < want.Measures {
		result.Measures = []sim.Measure{stats.Probability(paths, r.isRuined).As(measures[0])}
		return result, nil
	}
	distributions := r.yearly.Start(r.runner, paths)
	result.Measures = stats.Measures(measures, r.estimates(paths))
	result.PerPath = stats.Columns(paths, paths < r.options.Paths, []sim.Column{
		{Quantity: stats.RuinYear, Values: r.ruinYears},
		{Quantity: stats.Named("capital_needed", "Assets needed per policy", sim.Money, ""), Values: r.needs},
	})
	if r.detail >= want.MainChart {
		result.Curves = r.curves(paths)
		result.Ruined = stats.Ruined(paths, r.isRuined)
		result.Futures = r.yearly.Futures(paths, func(path int) int { return int(r.ruinYears[path]) })
	}
	result.Distributions, err = distributions()
	return result, err
}
