package lifeoffice

import (
	"context"
	"slices"

	"ruinlab/internal/want"
	"ruinlab/sim"
	"ruinlab/sim/internal/balance"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/reuse"
	"ruinlab/sim/internal/search"
	"ruinlab/sim/internal/stats"
)

// outcomes is how an office fares on each path.
type outcomes struct{ ruinYear, worstRatio, finalRatio, lowest []float64 }

func newOutcomes(paths int) outcomes {
	return outcomes{make([]float64, paths), make([]float64, paths), make([]float64, paths), make([]float64, paths)}
}

func (out *outcomes) record(w *worker, o *office) {
	for lane, year := range o.ruinYear[:w.paths] {
		out.ruinYear[w.first+lane] = float64(year)
	}
	copy(out.worstRatio[w.first:], o.worstRatio[:w.paths])
	copy(out.lowest[w.first:], o.lowest[:w.paths])
	copy(out.finalRatio[w.first:], o.solvencyRatio[:w.paths])
}

func (out *outcomes) isRuined(path int) bool { return out.ruinYear[path] > 0 }

// A run is one simulation of a plan.
type run struct {
	plan    *plan
	options sim.Options
	detail  want.Detail
	runner  batch.Runner
	workers batch.Scratch[worker]
	yearly  *stats.Yearly
	kept    sim.Reusable
	ignored sim.Notes
	// failure is the first error from rerunning the paths.
	failure error

	// These are today's.
	assets, liabilities float64
	reported            outcomes
	sales               []sales
	// needs are the initial solvency ratios that save each path, if capital is measured.
	needs *search.Needs
	// These are kept only with a company.
	market                       outcomes
	behindInLevel, behindInRatio []bool
}

// Run simulates the market, and the company if there is one.
func (m *Model) Run(ctx context.Context, options sim.Options) (*sim.Result, error) {
	runner, err := batch.Start(ctx, options, m.checkInputs)
	if err != nil {
		return nil, err
	}
	if err := m.checkEconomy(options.Paths); err != nil {
		return nil, err
	}
	p, err := newPlan(m)
	if err != nil {
		return nil, err
	}
	cache := reuse.New(runner, options.Previous)
	drawn, err := reuse.Get(cache, economyPlan{m.Economy, options.Seed, m.Years, !options.Once})
	if err != nil {
		return nil, err
	}
	r := &run{
		plan: p, options: options, runner: runner, reported: newOutcomes(options.Paths), ignored: m.ignoredInputs(),
		detail: want.Of(options), sales: make([]sales, (options.Paths+lanes-1)/lanes), kept: cache.Kept(),
	}
	r.assets, r.liabilities = p.today()
	r.workers = batch.NewScratch(runner, func() *worker { return newWorker(p, drawn.Value(), r.detail == want.Everything) })
	if m.Company.Enabled {
		r.market = newOutcomes(options.Paths)
		r.behindInLevel = make([]bool, options.Paths)
		r.behindInRatio = make([]bool, options.Paths)
	}
	if m.Risk.Horizon > 0 && r.detail >= want.Measures {
		r.needs = search.NewNeeds(options.Paths, &solvencyLine)
	}
	r.yearly = stats.NewYearly(p.series(), m.Years, options.Paths, r.detail)
	defer r.yearly.Release()
	return runner.Run(options, batch.Job{Chunk: batch.Chunk, Simulate: r.simulate, Summarise: r.summarise})
}

func (r *run) simulate(core, first, end int) {
	w := r.workers.Of(core)
	for ; first < end; first += lanes {
		w.begin(first, min(lanes, end-first))
		w.reported.skipsAccounts = r.yearly.Accounts(first) == nil
		if r.yearly != nil {
			w.recordPosition(r.yearly.Row(first, 0), 0)
		}
		for t := range r.plan.Years {
			w.advance(t)
			if r.yearly != nil {
				w.record(r.yearly.Row(first, t+1), t)
				w.recordAccounts(r.yearly, t)
			} else if r.detail == want.Ruin && (!slices.Contains(w.reported.ruinYear[:], 0) || t+1 == r.plan.testedYears()) {
				break
			}
		}
		r.reported.record(w, w.reported)
		r.sales[first/lanes] = w.reported.sold
		if w.company != nil {
			r.market.record(w, w.market)
			copy(r.behindInLevel[first:], w.behindInLevel[:w.paths])
			copy(r.behindInRatio[first:], w.behindInRatio[:w.paths])
		}
		if r.needs != nil {
			w.surveyor.Survey(r.needs, first, w.paths, w.marginsFrom)
		}
	}
}

func (r *run) summarise(paths int) (*sim.Result, error) {
	capital, capitalNotes := r.capital(paths)
	if r.failure != nil {
		return nil, r.failure
	}
	distributions := r.yearly.Start(r.runner, paths)
	sold := r.salesRecord(paths)
	sheet := balance.Estimates(r.assets, r.liabilities, stats.Plain(paths), r.reported.lowest, r.plan.Risk.target())
	result := &sim.Result{
		Model: Name, Engine: "expected", Seed: r.options.Seed, Paths: paths, Kept: r.kept,
		Measures: stats.Measures(r.plan.Measures(), slices.Concat(r.estimates(paths, sold), capital, sheet)),
		PerPath: stats.Columns(paths, paths < r.options.Paths, []sim.Column{
			{Quantity: stats.RuinYear, Values: r.reported.ruinYear},
			{Quantity: worstRatio, Values: r.reported.worstRatio},
			{Quantity: stats.Named("final_solvency_ratio", "Final solvency ratio", sim.Plain, ""), Values: r.reported.finalRatio},
		}),
	}
	if r.plan.Company.Enabled {
		result.Engine = "trinomial"
	}
	stats.Annotate(result, append(r.notes(sold), capitalNotes...))
	if r.detail < want.Measures {
		result.Measures = result.Measures[:1]
		result.PerPath = nil
	}
	if r.detail >= want.Outcome {
		result.Outcome = stats.Outcome(worstRatio, 1, paths, func(path int) float64 { return r.reported.worstRatio[path] })
	}
	if r.detail < want.MainChart {
		return result, nil
	}
	result.Curves = r.curves(paths)
	if needed, isMeasured := result.Measure("capital_solvency_ratio"); isMeasured {
		result.Curves = slices.Insert(result.Curves, 0, r.ruinBySolvency(paths, needed.Value))
	}
	result.Ruined = stats.Ruined(paths, r.reported.isRuined)
	result.Futures = r.yearly.Futures(paths, func(path int) int { return int(r.reported.ruinYear[path]) })
	var err error
	result.Distributions, err = distributions()
	return result, err
}
