// Package balance is the balance sheet that the models share: own funds, how much of them is at risk, and what a stress does to the assets.
package balance

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"ruinlab/sim"
	"ruinlab/sim/internal/stats"
)

// The rows of a balance sheet. Those before AtRisk need no simulation.
const (
	Assets = iota
	Reserves
	OwnFunds
	AtRisk
	CoverRatio
	Rows
)

// Measures names the rows. basis ends the help of each amount, as in " per policy".
func Measures(basis string) []sim.Quantity {
	return []sim.Quantity{
		Assets:   stats.Named("assets_held", "Assets held", sim.Money, "Today's assets"+basis+", after any initial expense and any stress."),
		Reserves: stats.Named("reserves_held", "Reserves held", sim.Money, "Today's reserves"+basis+", recomputed under any stress."),
		OwnFunds: stats.Named("own_funds", "Own funds", sim.Money, "Today's assets less today's reserves"+basis+"."),
		AtRisk: stats.Named("own_funds_at_risk", "Amount at risk", sim.Money,
			"The loss of own funds"+basis+" that is exceeded only with the target probability. It is not a regulatory figure."),
		CoverRatio: stats.Named("cover_ratio", "Cover ratio", sim.Multiple,
			"Own funds over the amount at risk. It is above 1 when ruin is within the target."),
	}
}

// Today returns the rows that need no simulation.
func Today(assets, reserves float64) []stats.Estimate {
	return []stats.Estimate{Assets: stats.Exact(assets), Reserves: stats.Exact(reserves), OwnFunds: stats.Exact(assets - reserves)}
}

// Estimates returns every row. A draw's lowest is its least surplus that is tested, discounted to today.
func Estimates(assets, reserves float64, sample stats.Sample, lowest []float64, target float64) []stats.Estimate {
	rows := append(Today(assets, reserves), stats.Undefined(), stats.Undefined())
	if sample.Paths == 0 {
		return rows
	}
	rows[AtRisk] = Exceeded(assets-reserves, sample, lowest, target)
	if rows[OwnFunds].Value > 0 && rows[AtRisk].Value > 0 {
		rows[CoverRatio] = rows[OwnFunds].Over(rows[AtRisk])
	}
	return rows
}

// Exceeded is the loss that at most the target share of the paths exceed. It is one path's own loss,
// and no blend of two, so that own funds cover it exactly when ruin is within the target.
func Exceeded(ownFunds float64, sample stats.Sample, lowest []float64, target float64) stats.Estimate {
	const rounding = 1e-9
	lowest = lowest[:sample.Draws()]
	if sample.IsAimed() {
		return sample.Exceeded(floats.ScaleTo(make([]float64, len(lowest)), -1, lowest), target).Plus(stats.Exact(ownFunds))
	}
	paths := float64(sample.Paths)
	ruinsAllowed := math.Floor(target*paths + rounding)
	return stats.Quantile(lowest, ruinsAllowed/(paths-1)).Times(-1).Plus(stats.Exact(ownFunds))
}

// Discounts returns what 1 at the start and at each year end is worth today.
func Discounts(interest float64, years int) []float64 {
	discounts := make([]float64, years+1)
	for t := range discounts {
		discounts[t] = math.Pow(1+interest, -float64(t))
	}
	return discounts
}

// Result holds the rows that need no simulation.
func Result(model string, options sim.Options, rows []sim.Quantity, today []stats.Estimate, kept sim.Reusable) *sim.Result {
	return &sim.Result{Model: model, Engine: "closed form", Seed: options.Seed, Measures: stats.Measures(rows[:AtRisk], today), Kept: kept}
}
