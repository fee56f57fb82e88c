package lifeoffice

import (
	"slices"
	"strings"

	"ruinlab/sim"
	"ruinlab/sim/internal/stats"
)

var (
	solvencyMeasures = []sim.Quantity{
		stats.RuinProbability("The share of simulated futures in which assets fall below liabilities at some year end."),
		stats.Named("mean_shortfall", "Mean shortfall", sim.Share,
			"The share of liabilities left uncovered at the worst moment, on average, in the ruined futures."),
		stats.Named("mean_shortfall_risk", "Shortfall risk", sim.Plain,
			"The thesis's measure: the worst solvency ratio summed over ruined futures, divided by all futures."),
	}
	pricingMeasures = []sim.Quantity{
		stats.Named("profit_margin", "Profit margin", sim.Share,
			"The profit test's margin on a policy at the base premium: after tax, and before any reinsurance."),
		stats.Named("premium", "Premium", sim.Money,
			"The yearly premium with its loading, before the pricing strategy and inflation, averaged over policies."),
	}
	salesMeasures = []sim.Quantity{
		stats.Named("simulated_margin", "Simulated margin", sim.Share,
			"The margin on a policy at the base premium as the simulation has it: with no tax relief, and after reinsurance."),
		stats.Named("achieved_margin", "Margin achieved", sim.Share,
			"The simulated margin on the policies that are sold, at the prices that the strategy charges."),
		stats.Named("mean_sales", "Mean sales a year", sim.Count, "How many policies are sold in a year, on average."),
		stats.Named("demand_met", "Demand met", sim.Share, "Sales as a share of demand. A shortage of capital turns the rest away."),
	}
	relativeMeasures = []sim.Quantity{
		stats.Named("relative_insolvency", "Relative insolvency", sim.Probability,
			"The chance that the company ever falls behind its market, by level or by ratio."),
		stats.Named("relative_insolvency_level", "Behind by level", sim.Probability,
			"The chance that the company is ever insolvent while the market's ratio is above risk.relative_level."),
		stats.Named("relative_insolvency_ratio", "Behind by ratio", sim.Probability,
			"The chance that the company's solvency ratio is ever below risk.relative_ratio of the market's."),
	}
)

func ofMarket(q sim.Quantity) sim.Quantity {
	q.Key = "market_" + q.Key
	q.Label = "Market: " + strings.ToLower(q.Label[:1]) + q.Label[1:]
	q.Help = "For the market. " + q.Help
	return q
}

// Measures lists what Run measures. With a company, the market's measures start with "market_".
func (m *Model) Measures() []sim.Quantity {
	all := slices.Concat(solvencyMeasures, pricingMeasures)
	if m.Company.Enabled {
		all = append(all, relativeMeasures...)
		for _, q := range solvencyMeasures {
			all = append(all, ofMarket(q))
		}
	}
	all = append(all, salesMeasures...)
	if m.Risk.Horizon > 0 {
		all = append(all, capitalMeasures...)
	}
	return append(all, balanceSheet...)
}

func (r *run) estimates(paths int, sold salesRecord) []stats.Estimate {
	return append(r.solvencyAndPricing(paths), r.plan.simulatedMargin(), sold.margin, sold.volume, sold.demandMet)
}

func (r *run) solvencyAndPricing(paths int) []stats.Estimate {
	premium, margin := r.plan.pricing()
	all := append(r.reported.estimates(paths), margin, premium)
	if !r.plan.Company.Enabled {
		return all
	}
	all = append(all,
		stats.Probability(paths, func(i int) bool { return r.behindInLevel[i] || r.behindInRatio[i] }),
		stats.Probability(paths, func(i int) bool { return r.behindInLevel[i] }), // equation (23)
		stats.Probability(paths, func(i int) bool { return r.behindInRatio[i] }), // equation (24)
	)
	return append(all, r.market.estimates(paths)...)
}

// estimates are the probability of insolvency, equation (20); 1 less MS, equation (21); and MSR, equation (22).
func (out *outcomes) estimates(paths int) []stats.Estimate {
	return []stats.Estimate{
		stats.Probability(paths, out.isRuined),
		stats.Plain(paths).MeanGiven(out.isRuined, func(i int) float64 { return 1 - out.worstRatio[i] }),
		stats.MeanOf(paths, func(i int) float64 { return stats.Indicator(out.isRuined(i)) * out.worstRatio[i] }),
	}
}

var worstRatio = stats.Named("worst_solvency_ratio", "Worst solvency ratio", sim.Plain,
	"Assets over liabilities at the worst year end. Below 1, the office has been insolvent.")

const (
	solvencySeries = iota
	assetsSeries
	premiumSeries
	demandSeries
	salesSeries
	strainSeries
	deathsSeries
	cashFlowSeries
	returnSeries
	shareSeries
	assetsTodaySeries
	cohortSeries
	marketSolvencySeries
)

func (p *plan) series() []stats.Series {
	m := p.Model
	flow := func(key, label string, unit sim.Unit, help string) stats.Series {
		return stats.Series{Quantity: stats.Named(key, label, unit, help), First: 1, Last: m.Years}
	}
	solvency := stats.Named("solvency_ratio", "Solvency ratio", sim.Plain,
		"Assets over liabilities. Below the line at 1, the office is insolvent.")
	assets := stats.Named("assets", "Assets", sim.Money, "All that the office holds at each year end.")
	all := []stats.Series{
		solvencySeries: {Quantity: solvency, Last: m.Years, Reference: 1, Sampled: true, FirstTested: 1, LastTested: m.testedYears()},
		assetsSeries:   {Quantity: assets, Last: m.Years},
		premiumSeries:  flow("premium", "Premium of a new policy", sim.Money, "The base premium after inflation and the pricing strategy."),
		demandSeries:   flow("demand", "Demand", sim.Count, "How many policies customers would buy at that price."),
		salesSeries:    flow("sales", "Sales", sim.Count, "How many policies the office can afford to write."),
		strainSeries:   flow("strain", "New-business strain", sim.Money, "The capital that the year's sales tie up."),
		deathsSeries:   flow("deaths", "Deaths", sim.Count, "Deaths among the policies in force."),
		cashFlowSeries: flow("net_cash_flow", "Net cash flow", sim.Money, "Premiums less commission, expenses, claims and reinsurance."),
		returnSeries: flow("investment_return", "Investment return", sim.Money,
			"What the fund earns. With net cash flow, it is the whole change in assets."),
		shareSeries: flow("market_share", "Market share", sim.Share, "Sales as a share of the market's demand."),
		assetsTodaySeries: {Last: m.Years, Quantity: stats.Named("assets_today", "Assets in today's money", sim.Money,
			"All that the office holds at each year end, with the rise in prices taken out.")},
		cohortSeries: p.cohortSeries(),
	}
	if m.Company.Enabled {
		all = append(all, stats.Series{Quantity: ofMarket(solvency), Last: m.Years, Reference: 1, FirstTested: 1, LastTested: m.testedYears()})
	}
	return all
}

func (r *run) curves(paths int) []sim.Curve {
	own := r.ruinByYear("ruin_by_year", r.reported.ruinYear[:paths])
	if !r.plan.Company.Enabled {
		return []sim.Curve{own}
	}
	market := r.ruinByYear("market_ruin_by_year", r.market.ruinYear[:paths])
	own.Legend = "company"
	market.Legend = "market"
	market.Over = own.Key
	return []sim.Curve{own, market}
}

// ruinByYear starts from year 0 under a horizon, which may be too short to make a line otherwise.
func (r *run) ruinByYear(key string, ruinYear []float64) sim.Curve {
	curve := stats.Plain(len(ruinYear)).RuinByYear(key, ruinYear, r.plan.testedYears())
	if r.plan.Risk.Horizon > 0 {
		curve.X = slices.Insert(curve.X, 0, 0)
		curve.Y = slices.Insert(curve.Y, 0, 0)
		curve.SE = slices.Insert(curve.SE, 0, 0)
	}
	return curve
}
