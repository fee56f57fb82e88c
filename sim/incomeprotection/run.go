package incomeprotection

import (
	"cmp"
	"context"
	"slices"

	"ruinlab/internal/want"
	"ruinlab/sim"
	"ruinlab/sim/economy"
	"ruinlab/sim/incomeprotection/internal/fund"
	"ruinlab/sim/incomeprotection/internal/future"
	"ruinlab/sim/incomeprotection/internal/portfolio"
	"ruinlab/sim/incomeprotection/internal/pricing"
	"ruinlab/sim/incomeprotection/internal/replay"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/reuse"
	"ruinlab/sim/internal/stats"
	"ruinlab/sim/stress"
)

// A path that follows more lives than this is a slice of work by itself.
const mostLivesInChunkedPath = 2000

// A run is one simulation of a model. Its money is per initial policy.
type run struct {
	model *Model
	made  *reuse.Made[*portfolio.Portfolio]
	lives *portfolio.Portfolio
	rules fund.Rules
	// charged is of no use if the premium is break-even. That is estimated as the run goes, unless it was set before a stress.
	charged, fair float64
	setBefore     *stats.Estimate
	// meanReturns are those of the first meanPaths, over the years that are tested.
	meanReturns []fund.Returns
	meanPaths   int

	paths                int
	seed                 uint64
	detail               want.Detail
	runner               batch.Runner
	workers              *replay.Crew
	kept                 sim.Reusable
	pricing              *pricing.Pricing
	outcomes             *outcomes
	yearly               *stats.Yearly
	ignored, policyNotes sim.Notes
	// canAim is set for a plain run whose tail is thin, if aiming could help.
	canAim bool
}

// Run simulates the portfolio.
func (m *Model) Run(ctx context.Context, options sim.Options) (*sim.Result, error) {
	runner, err := batch.Start(ctx, options, m.Validate)
	if err != nil {
		return nil, err
	}
	return m.runOn(runner, options)
}

func (m *Model) runOn(runner batch.Runner, options sim.Options) (*sim.Result, error) {
	r, err := m.newRun(runner, options)
	if err != nil {
		return nil, err
	}
	// The earlier paths can be freed now that the run has taken what it needs.
	options.Previous = nil
	r.yearly = stats.NewYearly(r.series(), r.rules.Years, r.paths, r.detail)
	defer r.yearly.Release()
	if r.isBrief() {
		r.outcomes = r.newOutcomes(r.paths)
	} else {
		r.pricing = pricing.New(r.workers, r.paths, r.scale())
		if m.Premium.Rule != BreakEven {
			r.outcomes = r.outcomesAt(r.charged, r.paths)
		}
	}
	chunk := batch.Chunk
	if r.lives.Work.Followed > mostLivesInChunkedPath {
		chunk = 1
	}
	if r.workers.Failure != nil {
		return nil, r.workers.Failure
	}
	return r.runner.Run(options, batch.Job{Chunk: chunk, Simulate: r.simulate, Summarise: r.summarise})
}

func (m *Model) newRun(runner batch.Runner, options sim.Options) (*run, error) {
	r := &run{model: m, paths: options.Paths, seed: options.Seed, detail: want.Of(options), runner: runner, ignored: m.ignoredInputs()}
	cache := reuse.New(runner, options.Previous)
	request := m.request()
	request.IsDrawn = true
	request.WantsFair = !r.isBrief()
	if r.isBrief() {
		request.Drawn = m.decidesRuin()
	}
	if err := r.setUp(cache, request); err != nil {
		return nil, err
	}
	plan := future.Plan{Portfolio: r.made, Economy: m.economy(), Review: m.Review.on(OnExperience), Seed: r.seed}
	replaysItself := m.Premium.Rule == BreakEven || r.rules.Review.Years > 0
	plan.IsKept = !options.Once || replaysItself || options.Previous != nil
	err := r.lives.Check(r.paths)
	if table, ok := plan.Economy.Source.(*economy.Table); ok {
		err = cmp.Or(err, table.Check(r.paths, r.lives.Years))
	}
	if err == nil {
		err = r.findMeanReturns(cache, plan.Economy)
	}
	if err == nil && m.Premium.Rule == BreakEven && m.Stress != (stress.Stress{}) {
		r.setBefore = new(stats.Estimate)
		*r.setBefore, err = m.unstressedBreakEven(cache, options)
	}
	if err != nil {
		return nil, err
	}
	paths, err := reuse.Get(cache, plan)
	if err != nil {
		return nil, err
	}
	r.kept = cache.Kept()
	r.workers = replay.NewCrew(runner, r.rules, paths.Value())
	r.chooseSampling()
	return r, nil
}

// setUp gives the run its portfolio, its premiums and its fund's rules.
func (r *run) setUp(cache *reuse.Cache, request portfolio.Request) error {
	answer, err := portfolio.New(cache, request)
	if err != nil {
		return err
	}
	r.made = answer.Stressed
	r.lives = r.made.Value()
	r.rules = r.model.fundRules(answer)
	r.charged = answer.Charged * (1 + r.model.BookLoading)
	r.fair = answer.Fair
	r.policyNotes = answer.Notes
	return nil
}

// isBrief reports whether the run needs only to judge each path. A break-even premium needs them all priced.
func (r *run) isBrief() bool { return r.detail < want.Measures && r.model.Premium.Rule != BreakEven }

func (r *run) simulate(core, first, end int) {
	r.workers.Visit(core, first, end, func(w *replay.Worker) {
		if r.isBrief() {
			r.judge(w, r.charged, r.outcomes, nil)
			return
		}
		r.pricing.Add(w)
		if r.model.Premium.Rule != BreakEven {
			r.assess(w, r.charged, r.outcomes, r.yearly)
		}
	})
}

func (r *run) result(sample stats.Sample, premium float64, estimates []stats.Estimate) *sim.Result {
	result := &sim.Result{
		Model: Name, Engine: r.lives.Work.Name(), Seed: r.seed, Paths: sample.Paths, Kept: r.kept,
		Measures: stats.Measures(allMeasures[:len(estimates)], estimates),
		Outcome:  r.outcome(sample),
	}
	stats.Annotate(result, slices.Concat(r.ignored, r.model.slipWarnings(), r.samplingNotes(sample, estimates), r.notes(premium, result)))
	return result
}

func (r *run) summarise(paths int) (*sim.Result, error) {
	m, sample := r.model, r.workers.Sample(paths)
	if r.isBrief() {
		return r.result(sample, r.charged, []stats.Estimate{ruinProbability: sample.Probability(r.outcomes.isRuined)}), nil
	}
	prices := r.pricing.Estimates(paths, m.Risk.Target)
	premium := stats.Exact(r.charged)
	var higher trial
	if m.Premium.Rule == BreakEven {
		premium = r.breakEvenCharged(paths, prices)
		higher = r.replay(paths, premium)
	}
	if r.workers.Failure != nil {
		return nil, r.workers.Failure
	}
	distributions := r.yearly.Start(r.runner, paths)
	estimates := r.estimates(r.outcomes, paths, premium.Value, prices)
	if higher.outcomes != nil {
		for i, moved := range r.estimates(higher.outcomes, paths, premium.Value+higher.step, prices) {
			estimates[i] = estimates[i].Inheriting(stats.Term{Slope: (moved.Value - estimates[i].Value) / higher.step, Of: premium})
		}
	}
	result := r.result(sample, premium.Value, estimates)
	result.PerPath = r.perPath(sample)
	var err error
	if r.detail >= want.MainChart {
		result.Curves = r.curves(sample, premium.Value, result.Measures)
		result.Ruined = stats.Ruined(paths, func(path int) bool { return r.outcomes.isRuined(r.workers.Draws(path)) })
		result.Futures = r.yearly.Futures(paths, func(path int) int { return int(r.outcomes.ruinYear[r.workers.Draws(path)]) })
		result.Lives = r.workers.Of(0).Reader.Lives.FirstLives(r.seed)
		result.Distributions, err = distributions()
	}
	return result, cmp.Or(r.workers.Failure, err)
}
