package classical

import (
	"math"
	"slices"
	"sync"

	"ruinlab/sim"
	"ruinlab/sim/internal/ignored"
	"ruinlab/sim/internal/stats"
)

var measures = []sim.Quantity{
	stats.RuinProbability("The share of simulated futures in which the assets fall below zero, at any moment up to the horizon."),
	stats.Named("ruin_at_year_ends", "Ruin at year ends", sim.Probability,
		"The same futures, looked at only once a year. That misses any ruin which is over by the year end."),
	stats.Named("ultimate_ruin", "Ruin, ever", sim.Probability,
		"The chance of ruin at any time at all, with no horizon. It comes from a formula, and needs no simulation."),
	stats.Named("adjustment_coefficient", "Adjustment coefficient", sim.Plain,
		"Lundberg's R, per unit of money. Far out, each further 1/R of total assets divides the chance of ruin by about 2.7."),
	stats.Named("lundberg_bound", "Lundberg's bound", sim.Probability,
		"exp(-R u), for total assets u. Ruin is never likelier than this. Heavy-tailed claims have no such bound."),
	stats.Named("capital_amount", "Capital needed", sim.Money,
		"The initial assets per policy that bring ruin by the horizon down to the target."),
	stats.Named("mean_shortfall", "Mean shortfall", sim.Money,
		"How much is missing per policy at the worst moment, on average, in the futures that are ruined."),
	stats.Named("mean_time_to_ruin", "Mean years to ruin", sim.Years, "When ruin comes, on average, in the futures ruined by the horizon."),
	stats.Named("premium", "Premium", sim.Money, "The yearly premium per policy, before any reinsurance."),
	stats.Named("net_premium", "Net premium", sim.Money, "What is left of the premium once the reinsurer is paid."),
	stats.Named("best_retention", "Best retention", sim.Money,
		"The retention that makes R greatest, and so Lundberg's bound least. There is one only if the reinsurer's loading is above yours."),
}

// Measures lists what Run measures.
func (m *Model) Measures() []sim.Quantity { return slices.Clone(measures) }

// exactFigures are in mean claims.
type exactFigures struct{ ultimateRuin, adjustment, bestRetention float64 }

func (m *Model) exactFigures() exactFigures {
	p := m.process()
	return exactFigures{p.ultimateRuin([]float64{m.assetsInClaims(m.InitialAssets)})[0], p.adjustment(), m.bestRetention()}
}

func known(x float64) stats.Estimate {
	if math.IsNaN(x) {
		return stats.Undefined()
	}
	return stats.Exact(x)
}

func (r *run) estimates(paths int) []stats.Estimate {
	exact, expected := r.exact(), r.Frequency*r.Claims.Mean
	return []stats.Estimate{
		stats.Probability(paths, r.isRuined),
		stats.Probability(paths, func(path int) bool { return r.isSeenAtYearEnd[path] }),
		known(exact.ultimateRuin),
		known(exact.adjustment / r.Claims.Mean),
		known(math.Exp(-exact.adjustment * r.assetsInClaims(r.InitialAssets))),
		stats.Quantile(r.needs[:paths], 1-r.Target),
		stats.Plain(paths).MeanGiven(r.isRuined, func(path int) float64 { return r.needs[path] - r.InitialAssets }),
		stats.Plain(paths).MeanGiven(r.isRuined, func(path int) float64 { return r.ruinTimes[path] }),
		known(expected * (1 + r.Loading)),
		known(expected * r.process().premium),
		known(exact.bestRetention * r.Claims.Mean),
	}
}

var defaultParams = sync.OnceValue(Default().Params)

func (r *run) notes() sim.Notes {
	p := r.process()
	notes := slices.Concat(ignored.Idle(r.Params(), defaultParams()), stats.ThinTailWarning(r.options.Paths, r.Target))
	const certain = "so ruin is certain in the end, whatever the assets. There is no adjustment coefficient, and so no bound."
	switch {
	case p.kept == 0 && p.margin() >= 0:
		notes = append(notes, sim.Remark("The reinsurer pays every claim, so there is no risk of ruin, and no adjustment coefficient."))
	case p.premium < 0:
		notes = append(notes, sim.Remark("The treaty costs more than the whole premium. The assets fall even between claims, %s", certain))
	case p.margin() <= 0 && r.Loading > 0:
		notes = append(notes, sim.Remark("The reinsurer's loading takes all of yours. "+
			"The net premium does not exceed the net claims, %s", certain))
	case p.margin() <= 0:
		notes = append(notes, sim.Remark("With no positive loading, the premium does not exceed the expected claims, %s", certain))
	case p.isHeavyTailed():
		notes = append(notes, sim.Remark("These claims are heavy-tailed: very large ones are too likely for an adjustment coefficient to exist, "+
			"so there is no Lundberg bound. A reinsurance.retention would give one."))
	}
	if p.isHeavyTailed() && r.Claims.Distribution == Pareto && r.Claims.Shape <= 2 {
		notes = append(notes, sim.Remark("These claims have an infinite variance. The chances of ruin, the capital and the box plots hold, "+
			"but the mean shortfall and the assets' mean and spread never settle, and their standard errors are too small."))
	}
	return notes
}
