package incomeprotection

import (
	"math"

	"ruinlab/sim"
	"ruinlab/sim/internal/fast"
	"ruinlab/sim/internal/stats"
)

// A pathResult is how one path turns out. Money is per initial policy.
type pathResult struct {
	residual float64
	// worst is the lowest surplus among those that the test of ruin looks at.
	worst float64
	// margin has the sign of worst, but is discounted to the start, so that it
	// is nearly linear in the premium and the initial assets.
	margin   float64
	ruinYear int
	// These are present values at the discount rate for profit: NPV PROFIT and NPV PREM in 2001 §3.6.
	profit, premiums float64
	values           [3]float64
}

// The flows that are valued.
const (
	ofBenefits = iota
	ofPremiums
	ofExpenses
)

// A projection is a fund on its way along a path.
type projection struct {
	fund
	year   ledger
	result pathResult
	// accumulation is what 1 invested at the start has grown to.
	accumulation float64
	// discount values profit at the present time, and falls by the factor yearDiscount each year.
	discount, yearDiscount float64
}

// project runs the fund along a path. It records each year if yearly is not nil.
func (w *worker) project(path samplePath, premium, assets float64, yearly *stats.Yearly) pathResult {
	p := projection{
		fund:         w.opening(premium, assets),
		result:       pathResult{worst: math.Inf(1), margin: math.Inf(1)},
		accumulation: 1, discount: 1, yearDiscount: 1 / (1 + w.Reserves.Discount),
	}
	if w.entrants != nil {
		w.entrants.begin(path.markets, w.keepsAccounts)
	}
	if yearly != nil {
		p.recordPosition(yearly.Row(w.number, 0), &path.markets[0], w.testsReserves)
	}
	w.advance(&p, path, yearly)
	p.result.residual = p.assets
	p.result.values[ofExpenses] += w.entry[0].expense
	// Premiums were discounted from the start of each year, but fall in its middle.
	p.result.premiums *= math.Sqrt(p.yearDiscount)
	return p.result
}

func (p *projection) recordPosition(row stats.Row, now *market, withSurplus bool) {
	row.Set(assetsSeries, p.assets)
	if !row.HoldsAll() {
		return
	}
	row.Set(assetsTodaySeries, p.assets/float64(now.prices))
	row.Set(reservesSeries, p.reserve())
	if withSurplus {
		row.Set(surplusSeries, p.surplus()/float64(now.prices))
	}
}

// recordFlows notes those of the year that has just ended.
func (p *projection) recordFlows(row stats.Row, claimants float64) {
	if row.HoldsAll() {
		row.Set(cashFlowSeries, p.year.cashFlow-p.year.sellingCost)
		row.Set(profitSeries, p.year.profit)
		row.Set(claimantsSeries, fast.Clamp(claimants, 0, math.MaxFloat32))
	}
}

// account is that of the year that has just ended. growth is 1 + r.
func (p *projection) account(c cash, benefits, growth float64) sim.Account {
	opening := (p.assets - p.year.yearEndCash) / growth
	return sim.Account{
		Premiums: p.premium * c.premiums, Claims: benefits, Expenses: c.outgo - benefits + p.year.sellingCost,
		Return: p.assets - opening - p.year.cashFlow + p.year.sellingCost, Assets: p.assets,
	}
}
