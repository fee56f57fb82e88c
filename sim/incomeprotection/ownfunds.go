package incomeprotection

import (
	"context"
	"math"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/incomeprotection/internal/future"
	"ruinlab/sim/incomeprotection/internal/replay"
	"ruinlab/sim/internal/balance"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/reuse"
	"ruinlab/sim/internal/stats"
)

// firstAtRisk is the row of the balance sheet for the first source of risk. It follows the expected loss.
const firstAtRisk = balance.Rows + 1

var balanceSheet = func() []sim.Quantity {
	rows := balance.Measures(" per policy")
	for i := range rows[:balance.CoverRatio] {
		rows[i].Label += " per policy"
	}
	rows = append(rows, stats.Named("expected_loss", "Expected loss", sim.Money,
		"The loss of own funds per policy if lives, rates, prices and returns all do as expected. Below zero it is a gain."))
	for _, source := range sourceNames {
		rows = append(rows, stats.Named("at_risk_from_"+source, "At risk from "+source, sim.Money,
			"The amount at risk per policy if only "+source+" were random, less the expected loss."))
	}
	rows = append(rows, stats.Named("diversification", "Diversification", sim.Money,
		"The amount at risk per policy, less the expected loss and each source's own. The sources seldom all go wrong at once."))
	for _, q := range balance.Measures(" in all")[:balance.CoverRatio] {
		q.Key += "_total"
		rows = append(rows, q)
	}
	return append(rows,
		stats.Named("reinsurance_cost", "Cost of reinsurance", sim.Money,
			"The value per policy of the reinsurer's loading, at reserves.interest. It leaves out solvency-led entrants."),
		stats.Named("ceded_share", "Share ceded", sim.Share, "The share of the expected benefits for sickness that the reinsurer pays."))
}()

// BalanceSheet returns a result with only assets_held, reserves_held and own_funds.
// It draws no paths, unless the premium is the break-even one. A later call or run can reuse it.
func (m *Model) BalanceSheet(ctx context.Context, options sim.Options) (*sim.Result, error) {
	runner, err := batch.Start(ctx, options, m.Validate)
	if err != nil {
		return nil, err
	}
	cache := reuse.New(runner, options.Previous)
	r := &run{model: m, paths: options.Paths, seed: options.Seed, runner: runner}
	if err := r.setUp(cache, m.request()); err != nil {
		return nil, err
	}
	premium := stats.Exact(r.charged)
	if m.Premium.Rule == BreakEven {
		if premium, err = m.unstressedBreakEven(cache, options); err != nil {
			return nil, err
		}
	}
	rows, higher := balance.Today(r.today(premium.Value)), balance.Today(r.today(premium.Value+premium.SE()))
	for i := 0; i < len(rows) && premium.SE() > 0; i++ {
		rows[i] = rows[i].Inheriting(stats.Term{Slope: (higher[i].Value - rows[i].Value) / premium.SE(), Of: premium})
	}
	return balance.Result(Name, options, balanceSheet, rows, cache.Kept()), nil
}

// today returns the assets and the reserves at a premium.
func (r *run) today(premium float64) (assets, reserves float64) {
	active, claims := r.lives.OpeningReserves(premium)
	return r.rules.OpeningAssets(premium, r.model.InitialAssets), active + claims
}

// findMeanReturns sets the returns that stand in for random ones. They are those of as many paths as take little time.
func (r *run) findMeanReturns(cache *reuse.Cache, economy future.Economy) error {
	const mostYearsDrawn = 50_000
	r.meanPaths = min(r.paths, mostYearsDrawn/r.rules.LastTested)
	made, err := reuse.Get(cache, future.MeanReturns{Economy: economy, Seed: r.seed, Paths: r.meanPaths, Years: r.rules.LastTested})
	if err == nil {
		r.meanReturns = made.Value()
	}
	return err
}

// noSource leaves nothing to chance.
const noSource = riskSources

// lowestWith is the lowest surplus of the worker's path under the mean returns, if only one other source of risk is left to chance.
func (r *run) lowestWith(w *replay.Worker, premium float64, source int) float64 {
	path, lives := &w.Counterfactual, w.Reader.Lives
	path.Returns = r.meanReturns
	switch source {
	case fromLives:
		path.Path = lives.LuckOf(&w.Path.Path)
	case fromParameters:
		path.Path = lives.Expect(r.lives.Steady, flow.OfParameters)
	case fromInflation:
		path.Path = lives.Expect(w.Path.Indices, flow.NoLuck)
	default:
		path.Path = lives.Expect(r.lives.Steady, flow.NoLuck)
	}
	return w.Fund.Lowest(path, premium, r.model.InitialAssets)
}

// isRandom reports whether the model has a source of risk.
func (m *Model) isRandom(source int) bool {
	return [riskSources]bool{
		fromLives: true, fromParameters: m.Lives.SicknessRisk > 0 || m.Lives.RecoveryRisk > 0,
		fromInflation: m.Economy.Kind == Full, fromReturns: m.Economy.Kind != Fixed,
	}[source]
}

// balanceSheet estimates its rows from the first paths.
func (r *run) balanceSheet(o *outcomes, sample stats.Sample, premium float64) []stats.Estimate {
	m, paths := r.model, sample.Paths
	assets, reserves := r.today(premium)
	rows := balance.Estimates(assets, reserves, sample, o.lowest, m.Risk.Target)

	w := r.workers.Of(0)
	expected := stats.Exact(assets - reserves - r.lowestWith(w, premium, noSource))
	// The mean returns are estimates, which move the expected loss much as they move the mean loss from returns.
	sampled := min(r.meanPaths, paths)
	expected.Influence = make([]float64, paths)
	fromMarkets := stats.PlainOf(sample, o.lowestFrom[fromReturns])
	copy(expected.Influence, stats.Mean(fromMarkets[:sampled]).Times(-float64(paths)/float64(sampled)).Influence)
	rows = append(rows, expected)

	rest := rows[balance.AtRisk].Minus(expected)
	for source, lowest := range o.lowestFrom {
		atRisk := stats.Exact(0)
		if m.isRandom(source) {
			atRisk = balance.Exceeded(assets-reserves, sample, lowest, m.Risk.Target)
			if source == fromReturns {
				atRisk = atRisk.Minus(expected)
			} else {
				// It has the same error from the mean returns.
				atRisk.Value -= expected.Value
			}
		}
		rows = append(rows, atRisk)
		rest = rest.Minus(atRisk)
	}
	rows = append(rows, rest)
	for _, perPolicy := range rows[:balance.CoverRatio] {
		rows = append(rows, perPolicy.Times(r.lives.Size))
	}
	treaty := r.lives.Treaty
	return append(rows, stats.Exact(treaty.Cost), stats.Exact(treaty.Ceded/math.Max(treaty.Benefits, math.SmallestNonzeroFloat64)))
}
