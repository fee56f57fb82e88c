package incomeprotection

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/fund"
	"ruinlab/sim/incomeprotection/internal/pricing"
	"ruinlab/sim/internal/stats"
)

const (
	ruinProbability = iota
	capital
	meanResidual
	sdResidual
	premiumCharged
	breakEvenPremium
	riskLoading
	meanShortfall
	valueAtRisk
	tailValueAtRisk
	capitalAmount
	equivalencePremium
	fairPremium
	profitValue
	profitMargin
	laterProfit
	firstRiskShare
)

const (
	firstValue = firstRiskShare + riskSources + iota
	_
	_
	activeReserve
	claimsReserve
	freeCapital
	sdProfit
	firstOfBalanceSheet
)

var measures = [firstOfBalanceSheet]sim.Quantity{
	ruinProbability: stats.RuinProbability("The share of simulated futures in which the money runs out."),
	capital: stats.Named("capital", "Capital in premiums", sim.Multiple,
		"The capital needed, in years of premium."),
	meanResidual: stats.Named("mean_residual", "Mean final assets", sim.Money,
		"What is left per policy at the end, on average."),
	sdResidual: stats.Named("sd_residual", "Spread at the end", sim.Money,
		"The standard deviation of the final assets per policy."),
	premiumCharged: stats.Named("premium", "Premium", sim.Money,
		"The first year's premium that is charged, averaged over policies."),
	breakEvenPremium: stats.Named("break_even_premium", "Break-even premium", sim.Money,
		"The premium at which half of all futures end in ruin, with no initial assets."),
	riskLoading: stats.Named("risk_loading", "Risk loading", sim.Share,
		"The margin on the break-even premium that brings ruin down to the target, with no initial assets."),
	meanShortfall: stats.Named("mean_shortfall", "Mean shortfall", sim.Money,
		"How much is missing per policy, on average, in the futures that are ruined."),
	valueAtRisk: stats.Named("value_at_risk", "Value at risk", sim.Money,
		"The final loss per policy that is exceeded only with the target probability."),
	tailValueAtRisk: stats.Named("tail_value_at_risk", "Tail value at risk", sim.Money,
		"The mean final loss per policy in the futures beyond the value at risk."),
	capitalAmount: stats.Named("capital_amount", "Capital needed", sim.Money,
		"The initial assets per policy that bring ruin down to the target."),
	equivalencePremium: stats.Named("equivalence_premium", "Equivalence premium", sim.Money,
		"The premium at which the mean final assets are zero in the simulated economy, with no initial assets."),
	fairPremium: stats.Named("fair_premium", "Fair premium", sim.Money,
		"The premium that covers the expected cost if the assumed return is earned. It needs no simulation."),
	profitValue: stats.Named("profit_npv", "Value of profit", sim.Money,
		"The mean present value of profit per policy, after the initial expense and setting up the first reserve."),
	profitMargin: stats.Named("profit_margin", "Profit margin", sim.Share,
		"The value of profit over the present value of premiums."),
	laterProfit: stats.Named("profit_npv_before_strain", "Later profit", sim.Money,
		"The value of the yearly profits alone. Much of it is the release of the first reserve."),

	firstRiskShare + fromLives: stats.Named("risk_share_lives", "Risk from lives", sim.Share,
		"The share of the final assets' variance due to who falls sick. It pools away."),
	firstRiskShare + fromParameters: stats.Named("risk_share_parameters", "Risk from parameters", sim.Share,
		"The share of the final assets' variance due to doubt about the true rates."),
	firstRiskShare + fromInflation: stats.Named("risk_share_inflation", "Risk from inflation", sim.Share,
		"The share of the final assets' variance due to random escalation."),
	firstRiskShare + fromReturns: stats.Named("risk_share_returns", "Risk from returns", sim.Share,
		"The share of the final assets' variance due to investment returns."),

	firstValue + fund.OfBenefits: stats.Named("value_of_benefits", "Value of benefits", sim.Money,
		"The mean present value of benefits per policy, at the returns earned."),
	firstValue + fund.OfPremiums: stats.Named("value_of_premiums", "Value of premiums", sim.Money,
		"The mean present value of premiums per policy, at the returns earned."),
	firstValue + fund.OfExpenses: stats.Named("value_of_expenses", "Value of expenses", sim.Money,
		"The mean present value of expenses per policy, initial ones included, at the returns earned."),
	activeReserve: stats.Named("opening_reserve_active", "Reserve for active lives", sim.Money,
		"Today's reserve for the lives that are not claiming, per policy in the whole portfolio."),
	claimsReserve: stats.Named("opening_reserve_claims", "Reserve for claims", sim.Money,
		"Today's reserve for the claims in payment, per policy in the whole portfolio."),
	freeCapital: stats.Named("capital_above_reserves", "Capital above reserves", sim.Money,
		"The capital needed, less the initial expense and today's reserves."),
	sdProfit: stats.Named("sd_profit_npv", "Spread of profit", sim.Money,
		"The standard deviation of the value of profit per policy."),
}

var allMeasures = slices.Concat(measures[:], balanceSheet)

// Measures lists what Run measures.
func (m *Model) Measures() []sim.Quantity { return slices.Clone(allMeasures) }

// estimates has the four risk measures of 2004 §3.5: the probability of ruin, the
// mean shortfall, capital A0(ε) and the risk loading λ(ε). Profit is from 2001 §3.6.
func (r *run) estimates(o *outcomes, paths int, premium float64, prices pricing.Estimates) []stats.Estimate {
	target, sample := r.model.Risk.Target, r.workers.Sample(paths)
	residual := stats.PlainOf(sample, o.residual)
	loss := floats.ScaleTo(make([]float64, sample.Draws()), -1, o.residual[:sample.Draws()])
	active, claims := r.lives.OpeningReserves(premium)
	// This is the own funds that no initial assets would leave.
	unfunded := r.rules.OpeningAssets(premium, 0) - active - claims
	e := make([]stats.Estimate, len(measures))
	e[ruinProbability] = sample.Probability(o.isRuined)
	e[capitalAmount] = r.workers.AmountFor(o.assetsNeed, paths, target)
	e[capital] = e[capitalAmount].Over(stats.Exact(premium))
	e[meanResidual] = stats.Mean(residual)
	e[sdResidual] = stats.Variance(residual).Root()
	e[meanShortfall] = sample.MeanGiven(o.isRuined, func(i int) float64 { return -o.worst[i] })
	e[valueAtRisk] = sample.Exceeded(loss, target)
	e[tailValueAtRisk] = sample.TailMean(loss, e[valueAtRisk], target)
	e[premiumCharged] = stats.Exact(premium)
	e[fairPremium] = stats.Exact(r.fair)
	e[breakEvenPremium] = prices.BreakEven
	e[equivalencePremium] = prices.Equivalence
	e[riskLoading] = prices.Safe.Over(prices.BreakEven).Plus(stats.Exact(-1))
	e[laterProfit] = stats.Mean(o.profit[:paths])
	e[profitValue] = e[laterProfit].Plus(stats.Exact(unfunded))
	e[sdProfit] = stats.Variance(o.profit[:paths]).Root()
	e[profitMargin] = e[profitValue].Over(stats.Mean(o.premiums[:paths]))
	o.riskShares(paths, e[firstRiskShare:firstValue])
	for flow, values := range o.values {
		e[firstValue+flow] = stats.Mean(values[:paths])
	}
	e[claimsReserve] = stats.Exact(claims)
	e[activeReserve] = stats.Exact(active)
	e[freeCapital] = e[capitalAmount].Plus(stats.Exact(unfunded))
	return append(e, r.balanceSheet(o, sample, premium)...)
}

// riskShares splits the residual's variance. Inflation and returns can hedge
// each other, so their joint variance is shared in proportion to their own.
func (o *outcomes) riskShares(paths int, shares []stats.Estimate) {
	for source, effect := range o.effects {
		if slices.ContainsFunc(effect[:paths], func(x float64) bool { return x != 0 }) {
			shares[source] = stats.Variance(effect[:paths])
		}
	}
	inflation := shares[fromInflation]
	if inflation.Value > 0 {
		jointEffect := floats.AddTo(make([]float64, paths), o.effects[fromInflation][:paths], o.effects[fromReturns][:paths])
		excess := inflation.Plus(shares[fromReturns]).Over(stats.Variance(jointEffect))
		shares[fromInflation] = inflation.Over(excess)
		shares[fromReturns] = shares[fromReturns].Over(excess)
	}
	total := stats.Exact(0)
	for _, variance := range shares {
		total = total.Plus(variance)
	}
	for source := range shares {
		shares[source] = shares[source].Over(total)
	}
}
