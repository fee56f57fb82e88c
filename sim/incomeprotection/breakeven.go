package incomeprotection

import (
	"cmp"
	"math"
	"slices"

	"ruinlab/internal/want"
	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/pricing"
	"ruinlab/sim/incomeprotection/internal/replay"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/reuse"
	"ruinlab/sim/internal/stats"
	"ruinlab/sim/stress"
)

func (r *run) scale() replay.Scale {
	const leastPremium = 1e-3
	return replay.Scale{Premium: max(r.fair, leastPremium), Annuity: cmp.Or(r.lives.Entries[0].Premiums, 1)}
}

// breakEvenCharged is the break-even premium with its loadings, as the first paths estimate it.
func (r *run) breakEvenCharged(paths int, prices pricing.Estimates) stats.Estimate {
	if r.setBefore != nil {
		return stats.Estimate{Value: r.setBefore.Value, Influence: r.setBefore.Influence[:paths]}
	}
	return prices.BreakEven.Times((1 + r.model.Loading) * (1 + r.model.BookLoading))
}

// A trial is the outcomes at a premium that is a step higher. The slope to it passes an estimated premium's error on to every measure.
type trial struct {
	*outcomes
	step float64
}

// replay assesses the first paths at a premium that depends on all of them, and tries one a little higher unless it has no error.
func (r *run) replay(paths int, premium stats.Estimate) trial {
	const errorsPerStep = 4
	r.outcomes = r.outcomesAt(premium.Value, paths)
	higher := trial{step: errorsPerStep * premium.SE()}
	if higher.step > 0 && !math.IsInf(higher.step, 0) {
		higher.outcomes = r.outcomesAt(premium.Value+higher.step, paths)
	}
	r.workers.EachDraw(paths, func(w *replay.Worker) {
		r.assess(w, premium.Value, r.outcomes, r.yearly)
		if higher.outcomes != nil {
			r.assess(w, premium.Value+higher.step, higher.outcomes, nil)
		}
	})
	return higher
}

// A premiumSetting is a run that finds a model's break-even premium.
type premiumSetting struct {
	model Model
	paths int
	seed  uint64
}

func (s premiumSetting) Compute(runner batch.Runner) (stats.Estimate, error) {
	result, err := s.model.runOn(runner, want.Measures.In(sim.Options{Paths: s.paths, Seed: s.seed}))
	premium, _ := result.Measure("premium")
	influence := make([]float64, s.paths)
	copy(influence, premium.Influence)
	return stats.Estimate{Value: premium.Value, Influence: influence}, err
}

// unstressedBreakEven is the premium that the model charges with no stress.
func (m *Model) unstressedBreakEven(cache *reuse.Cache, options sim.Options) (stats.Estimate, error) {
	step := premiumSetting{*m, options.Paths, options.Seed}
	step.model.Stress = stress.Stress{}
	step.model.Blocks = slices.Clone(m.Blocks)
	step.model.Policies = slices.Clone(m.Policies)
	made, err := reuse.Get(cache, step)
	if err != nil {
		return stats.Undefined(), err
	}
	return made.Value(), nil
}
