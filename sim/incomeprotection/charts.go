package incomeprotection

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/fund"
	"ruinlab/sim/internal/fast"
	"ruinlab/sim/internal/stats"
)

const (
	assetsSeries = iota
	reservesSeries
	cashFlowSeries
	profitSeries
	claimantsSeries
	assetsTodaySeries
	// surplusSeries is recorded only where it decides ruin.
	surplusSeries
)

func (r *run) series() []stats.Series {
	years := r.rules.Years
	all := []stats.Series{
		assetsSeries: {Last: years, Sampled: true, Quantity: stats.Named("assets", "Assets per policy", sim.Money,
			"The fund at each year end, starting after the initial expense. Below zero, it is borrowing.")},
		reservesSeries: {Last: years, Quantity: stats.Named("reserves", "Reserves per policy", sim.Money,
			"What must be set aside for future claims, given who is sick now.")},
		cashFlowSeries: {First: 1, Last: years, Quantity: stats.Named("cash_flow", "Cash flow per policy", sim.Money,
			"Premiums less benefits and expenses in each year.")},
		profitSeries: {First: 1, Last: years, Quantity: stats.Named("profit", "Profit per policy", sim.Money,
			"Cash flow and interest on reserves, less the rise in reserves.")},
		claimantsSeries: {First: 1, Last: years, Quantity: stats.Named("claiming", "Number claiming", sim.Count,
			"How many lives are drawing benefit at each year end.")},
		assetsTodaySeries: {Last: years, Sampled: true, Quantity: stats.Named("assets_today", "Assets in today's money", sim.Money,
			"The fund per policy at each year end, with the rise in prices taken out.")},
	}
	first, last := r.rules.FirstTested, r.rules.LastTested
	if r.model.Risk.Test == AgainstReserves {
		surplus := stats.Named("surplus", "Surplus per policy", sim.Money, "Assets less reserves at each year end, in today's money.")
		return append(all, stats.Series{Quantity: surplus, Last: last, Sampled: true, FirstTested: first, LastTested: last})
	}
	for _, i := range []int{assetsSeries, assetsTodaySeries} {
		all[i].FirstTested = first
		all[i].LastTested = last
	}
	return all
}

// record notes a path's books in the series, and in the accounts if they are wanted.
func (r *run) record(yearly *stats.Yearly, number int, path *fund.Path, books []fund.Year) {
	withSurplus := r.model.Risk.Test == AgainstReserves
	for t := range books {
		y, row := &books[t], yearly.Row(number, t)
		row.Set(assetsSeries, y.Assets)
		if !row.HoldsAll() {
			continue
		}
		prices := float64(path.Indices[t].Prices)
		row.Set(assetsTodaySeries, y.Assets/prices)
		row.Set(reservesSeries, y.Reserve)
		row.Set(cashFlowSeries, y.NetCashFlow())
		row.Set(profitSeries, y.Profit)
		row.Set(claimantsSeries, fast.Clamp(y.Claimants*r.lives.Size, 0, math.MaxFloat32))
		if withSurplus {
			row.Set(surplusSeries, y.Surplus()/prices)
		}
	}
	accounts := yearly.Accounts(number)
	for t := range accounts {
		accounts[t] = books[t+1].Account(&books[t])
	}
}

var (
	finalAssets   = stats.Named("final_assets", "Final assets per policy", sim.Money, "What is left when the last policy ends.")
	lowestSurplus = stats.Named("lowest_surplus", "Lowest surplus per policy", sim.Money, "Assets less reserves, at the worst year end.")
	// residualPerPolicy is the final assets under their key in files.
	residualPerPolicy = stats.Named("residual", finalAssets.Label, sim.Money, "")
)

// outcome is the figure that decides ruin.
func (r *run) outcome(sample stats.Sample) sim.Outcome {
	quantity, values := finalAssets, r.outcomes.residual
	if r.model.Risk.Test == AgainstReserves {
		quantity, values = lowestSurplus, r.outcomes.worst
	}
	return stats.Outcome(quantity, 0, sample.Paths, func(path int) float64 { return values[r.workers.Draws(path)] })
}

func (r *run) curves(sample stats.Sample, premium float64, measured []sim.Measure) []sim.Curve {
	o, paths, target := r.outcomes, sample.Paths, r.model.Risk.Target
	residual := stats.PlainOf(sample, o.residual)
	curves := []sim.Curve{
		stats.RuinAgainst("ruin_by_premium", "Ruin probability against premium",
			stats.Named("policy.premium", "Premium a year", sim.Money, ""),
			sample.Charted(o.premiumNeed.Enough, target), premium, 0),
		stats.RuinAgainst("ruin_by_assets", "Ruin probability against initial assets",
			stats.Named("assets.initial", "Initial assets per policy", sim.Money, ""),
			sample.Charted(o.assetsNeed.Enough, target), r.model.InitialAssets, 0),
	}
	o.premiumNeed.Recount(&curves[0], sample)
	o.assetsNeed.Recount(&curves[1], sample)
	ends := stats.Histogram("residual", "Distribution of final assets", residualPerPolicy, residual, 0)
	if r.model.Risk.Test == AgainstReserves {
		curves = append(curves, sample.RuinByYear("ruin_by_year", o.ruinYear, r.rules.Years))
	} else {
		ends.RuinSide = -1
	}
	shared := make([]float64, paths)
	for i := range shared {
		shared[i] = residual[i] - o.effects[fromLives][i]
	}
	return slices.Concat(curves,
		[]sim.Curve{ends},
		stats.Pooling(stats.Variance(shared), stats.Variance(o.effects[fromLives][:paths]).Times(r.lives.Size), r.lives.Size),
		[]sim.Curve{riskShares(measured[firstRiskShare:firstValue])},
		r.lives.ReservesByAge(premium),
		[]sim.Curve{r.valuesOfProfit(paths, measured), amountsAtRisk(measured[firstOfBalanceSheet:])})
}

// valuesOfProfit is 2001 Figure 10. Every path has the same loss on day one.
func (r *run) valuesOfProfit(paths int, measured []sim.Measure) sim.Curve {
	values := slices.Clone(r.outcomes.profit[:paths])
	floats.AddConst(measured[profitValue].Value-measured[laterProfit].Value, values)
	curve := stats.Histogram("profit_npv", "Distribution of the value of profit",
		stats.Named("profit_npv", "Value of profit per policy", sim.Money, ""), values, 0)
	curve.Help = "Each future's profits, discounted at reserves.discount. Below zero, the shareholders earn less than that rate."
	return curve
}

func riskShares(shares []sim.Measure) sim.Curve {
	curve := sim.Curve{
		Quantity: stats.Named("risk_shares", "Share of the final assets' variance", sim.Share,
			"Only the risk from lives pools away as the portfolio grows."),
		Title: "Where the risk comes from", Shape: sim.Bars, Here: math.NaN(),
		Against: stats.Named("source", "Source", sim.Plain, ""),
		Names:   slices.Clone(sourceNames[:]),
	}
	for i, share := range shares {
		stats.AddPoint(&curve, float64(i), share.Value, share.SE)
	}
	return curve
}

// amountsAtRisk charts the parts that add up to the amount at risk.
func amountsAtRisk(sheet []sim.Measure) sim.Curve {
	curve := sim.Curve{
		Quantity: stats.Named("at_risk_by_source", "Amount at risk per policy", sim.Money,
			"Each source's bar is what it would put at risk alone. With the expected loss and diversification, they add up to the whole."),
		Title: "What puts own funds at risk", Shape: sim.Bars, Here: math.NaN(), Against: stats.Named("source", "Source", sim.Plain, ""),
		Names: slices.Concat([]string{"expected loss"}, sourceNames[:], []string{"diversification"}),
	}
	for i, part := range sheet[firstAtRisk-1:][:len(curve.Names)] {
		stats.AddPoint(&curve, float64(i), part.Value, part.SE)
	}
	return curve
}

func (r *run) perPath(sample stats.Sample) []sim.Column {
	o, paths := r.outcomes, sample.Paths
	plain := func(column []float64) []float64 { return stats.PlainOf(sample, column) }
	return stats.Columns(paths, paths < r.paths, []sim.Column{
		{Quantity: residualPerPolicy, Values: plain(o.residual)},
		{Quantity: stats.RuinYear, Values: plain(o.ruinYear)},
		{Quantity: stats.Named("premium_needed", "Least premium that avoids ruin", sim.Money, ""), Values: plain(o.premiumNeed.Enough)},
		{Quantity: stats.Named("assets_needed", "Least initial assets that avoid ruin", sim.Money, ""), Values: plain(o.assetsNeed.Enough)},
		{Quantity: measures[laterProfit], Values: o.profit},
	})
}
