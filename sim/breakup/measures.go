package breakup

import (
	"math"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/internal/balance"
	"ruinlab/sim/internal/stats"
)

// solvencyTail is the one-in-200 level that value at risk is taken at.
const solvencyTail = 0.005

const (
	ruinProbability = iota
	normalRuin
	normalPowerRuin
	reservePerPolicy
	reserve
	meanLiability
	sdLiability
	interestShare
	skewness
	valueAtRisk
	tailValueAtRisk
	sdInterest
	sdMortality
	grossPremium
	simulatedMean
	simulatedSD
	fluctuationReserve
	fluctuationPerPolicy
)

var measures = [...]sim.Quantity{
	ruinProbability: stats.RuinProbability("The share of simulated futures in which the run-off costs more than the initial assets."),
	normalRuin: stats.Named("ruin_probability_normal", "Normal-curve ruin", sim.Probability,
		"What a normal curve says. It ignores skewness, so it can be far out either way."),
	normalPowerRuin: stats.Named("ruin_probability_normal_power", "Normal-power ruin", sim.Probability,
		"What the normal-power approximation says. It allows for a skewness from -1 to 1, and is withheld beyond."),
	reservePerPolicy: stats.Named("reserve_per_policy", "Reserve per policy", sim.Money,
		"The break-up reserve over the number of policies."),
	reserve: stats.Named("reserve", "Reserve", sim.Money,
		"The mean liability plus a number of standard deviations."),
	meanLiability: stats.Named("mean_liability", "Mean liability", sim.Money,
		"The expected present value of claims less premiums. Negative means premiums are worth more."),
	sdLiability: stats.Named("sd_liability", "Spread of liability", sim.Money,
		"The standard deviation of the present value of claims less premiums."),
	interestShare: stats.Named("interest_share", "Risk from interest", sim.Share,
		"The share of the variance due to interest. The rest, due to mortality, pools away."),
	skewness: stats.Named("skewness", "Skewness", sim.Plain,
		"How lopsided the liability is: above 0, its long tail is on the costly side. A normal curve has none."),
	valueAtRisk: stats.Named("value_at_risk", "Value at risk", sim.Money,
		"The liability that is exceeded in one future in 200."),
	tailValueAtRisk: stats.Named("tail_value_at_risk", "Tail value at risk", sim.Money,
		"The mean liability over the worst 0.5% of futures."),
	sdInterest: stats.Named("sd_interest", "Spread from interest", sim.Money,
		"The standard deviation that would remain if deaths were as expected."),
	sdMortality: stats.Named("sd_mortality", "Spread from mortality", sim.Money,
		"The standard deviation due to who dies, and when."),
	grossPremium: stats.Named("premium", "Premium", sim.Money,
		"The gross premium a year with its loading, averaged over policies. An annuity pays none."),
	simulatedMean: stats.Named("simulated_mean", "Simulated mean", sim.Money,
		"The mean liability over the paths, as a check on the closed form."),
	simulatedSD: stats.Named("simulated_sd", "Simulated spread", sim.Money,
		"The standard deviation over the paths, as a check on the closed form."),
	fluctuationReserve: stats.Named("fluctuation_reserve", "Fluctuation reserve", sim.Money,
		"The part of the reserve above the mean liability: risk.deviations standard deviations."),
	fluctuationPerPolicy: stats.Named("fluctuation_reserve_per_policy", "Fluctuation per policy", sim.Money,
		"The fluctuation reserve over the number of policies. It falls as the portfolio grows."),
}

// Measures lists what Run measures.
func (m *Model) Measures() []sim.Quantity { return slices.Concat(measures[:], balanceSheet) }

func (r *run) estimates(paths int) []stats.Estimate {
	e := slices.Repeat([]stats.Estimate{stats.Undefined()}, len(measures))
	e[meanLiability] = stats.Exact(r.valuation.mean)
	e[sdLiability] = stats.Exact(r.valuation.sd())
	e[reserve] = stats.Exact(r.reserve())
	e[reservePerPolicy] = stats.Exact(r.reserve() / r.plan.count)
	e[fluctuationReserve] = stats.Exact(r.plan.Deviations * r.valuation.sd())
	e[fluctuationPerPolicy] = stats.Exact(r.plan.Deviations * r.valuation.sd() / r.plan.count)
	e[interestShare] = stats.Exact(r.valuation.interestVariance / r.valuation.variance())
	e[sdInterest] = stats.Exact(math.Sqrt(r.valuation.interestVariance))
	e[sdMortality] = stats.Exact(math.Sqrt(r.valuation.mortalityVariance))
	e[grossPremium] = stats.Exact(r.valuation.premiums / r.plan.count)
	e[normalRuin] = stats.Exact(r.valuation.exceeds(r.assets(), 0))
	if paths == 0 {
		return e
	}
	liabilities := r.liabilities[:paths]
	e[ruinProbability] = stats.Probability(paths, r.ruinTest())
	e[skewness] = stats.Skewness(liabilities)
	e[valueAtRisk] = stats.Quantile(liabilities, 1-solvencyTail)
	e[tailValueAtRisk] = stats.Plain(len(liabilities)).TailMean(liabilities, e[valueAtRisk], solvencyTail)
	e[simulatedMean] = stats.Mean(liabilities)
	e[simulatedSD] = stats.Variance(liabilities).Root()
	e[normalPowerRuin] = r.normalPowerRuin(e[skewness], e[simulatedSD])
	return e
}

func (r *run) balanceSheet(paths int) []stats.Estimate {
	left := make([]float64, paths)
	for path := range left {
		left[path] = r.assets() - r.liabilities[path]
	}
	return balance.Estimates(r.assets(), r.valuation.mean, stats.Plain(paths), left, r.plan.Target.Or(solvencyTail))
}
