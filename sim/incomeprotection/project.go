package incomeprotection

import (
	"math"

	"ruinlab/sim/internal/fast"
	"ruinlab/sim/internal/stats"
	"ruinlab/sim/strategy"
)

// An ending is how one path turns out. Money is per initial policy.
type ending struct {
	residual float64
	// worst is the lowest surplus among those that the test of ruin looks at.
	worst float64
	// margin has the sign of worst, but is discounted to the start, so that it
	// is nearly linear in the premium and the initial assets.
	margin   float64
	ruinYear int
	// These are present values at the discount rate for profit.
	profit, premiums float64
}

// A fund is the office's position at a year end.
type fund struct {
	assets, premium             float64
	futurePremiums, futureOutgo float64
}

func (f *fund) reserve() float64 { return f.futureOutgo - f.premium*f.futurePremiums }

func (f *fund) solvencyRatio() float64 {
	if f.futureOutgo <= 0 {
		return math.Inf(1)
	}
	return (f.assets + f.premium*f.futurePremiums) / f.futureOutgo
}

// review resets the premium to the one at which assets just cover the reserve.
func (f *fund) review(limit float64) {
	if f.futurePremiums > 0 {
		f.premium = fast.Clamp((f.futureOutgo-f.assets)/f.futurePremiums, f.premium*(1-limit), f.premium*(1+limit))
	}
}

// strain is the capital that the sales tie up: their cost and their reserve.
func (e *entry) strain(now *market, premium float64) float64 {
	return float64(now.costs)*(e.expense+e.expenses) + float64(now.prices)*(e.benefits-premium*e.premiums)
}

func (p *plan) opening(premium, assets float64) fund {
	e := &p.entry[0]
	return fund{assets: assets - e.expense, premium: premium, futurePremiums: e.premiums, futureOutgo: e.benefits + e.expenses}
}

// project runs the fund along a path. It records each year if yearly is not nil.
func (w *worker) project(on path, premium, assets float64, yearly *stats.Yearly) ending {
	m, f := w.Model, w.opening(premium, assets)
	if w.entrants != nil {
		w.entrants.markets = on.markets
		clear(w.entrants.admitted)
	}
	if yearly != nil {
		row := yearly.Row(w.number, 0)
		row.Set(assetsSeries, f.assets)
		row.Set(reservesSeries, f.reserve())
	}
	end := ending{worst: math.Inf(1), margin: math.Inf(1)}
	static, everyYear := m.Investment.Strategy == strategy.Static, m.Risk.Test == AgainstReserves
	accumulation, discount := 1.0, 1.0
	yearDiscount := 1 / (1 + m.Reserves.Discount)
	for t := range on.flows {
		now := &on.markets[t]
		openingReserve, sellingCost := f.reserve(), 0.0
		share := m.Investment.EquityShare
		if m.Review.Years > 0 && t > 0 && t%m.Review.Years == 0 {
			f.review(m.Review.Cap)
		}
		free := f.assets - f.reserve()
		if t > 0 && t < len(w.entry) {
			sold := w.sell(t, now, f.premium, free)
			sellingCost, free = float64(now.costs)*sold.expense, free-sold.strain(now, f.premium)
		}
		if !static {
			share = m.Investment.Share(f.assets-sellingCost, free, f.solvencyRatio())
		}
		growth := now.growth(share)

		year := escalate(&on.flows[t], now, &on.markets[t+1])
		if w.entrants != nil {
			year.add(1, &w.entrants.admitted[t])
		}
		cashFlow := f.premium*year.premiums - year.outgo
		earned := cashFlow*math.Sqrt(growth) - sellingCost*growth
		f.assets = f.assets*growth + earned
		f.futurePremiums, f.futureOutgo = year.futurePremiums, year.futureOutgo

		reserve := f.reserve()
		profit := earned + openingReserve*growth - reserve
		end.premiums += discount * f.premium * year.premiums
		accumulation, discount = accumulation*growth, discount*yearDiscount
		end.profit += discount * profit
		if everyYear || t == len(on.flows)-1 {
			end.judge(t+1, f.assets-reserve, accumulation)
		}
		if w.audit != nil {
			w.audit(growth, profit)
		}
		if yearly != nil {
			row := yearly.Row(w.number, t+1)
			row.Set(assetsSeries, f.assets)
			row.Set(reservesSeries, reserve)
			row.Set(cashFlowSeries, cashFlow-sellingCost)
			row.Set(profitSeries, profit)
			row.Set(claimantsSeries, fast.Clamp(year.claimants*w.size, 0, math.MaxFloat32))
		}
	}
	end.residual = f.assets
	end.premiums *= math.Sqrt(yearDiscount)
	return end
}

func (e *ending) judge(year int, surplus, accumulation float64) {
	if surplus < 0 && e.ruinYear == 0 {
		e.ruinYear = year
	}
	e.worst, e.margin = min(e.worst, surplus), min(e.margin, surplus/accumulation)
}

// sell admits the year's entrants.
func (w *worker) sell(t int, now *market, premium, free float64) entry {
	if w.entrants == nil {
		return w.entry[t]
	}
	return w.entrants.admit(t, strategy.Affordable(free, w.NewBusiness.Allocation, w.entry[t].strain(now, premium)))
}
