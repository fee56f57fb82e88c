package incomeprotection

import (
	"math"

	"ruinlab/sim/internal/stats"
	"ruinlab/sim/strategy"
)

// A ledger is what happened in one year.
type ledger struct {
	openingReserve float64
	// sellingCost is the initial expense of the year's entrants.
	sellingCost float64
	// cashFlow is CF, and yearEndCash its value at the year end, less the selling cost's.
	cashFlow, yearEndCash float64
	profit                float64
}

// advance takes the fund through each year of a path. In the papers the premium is guaranteed,
// the portfolio closed and the asset mix static (2004 §3.1, §3.3.1), so their year starts at collect.
// The loop is here, and the steps are small enough to inline, because a call for each year slows every search.
func (w *worker) advance(p *projection, path samplePath, yearly *stats.Yearly) {
	m := w.Model
	for t := range path.flows {
		now := &path.markets[t]
		p.openYear()
		rating := float64(path.flows[t].rating)
		if w.reviewsOnFund && m.Review.isDue(t) {
			p.reviewOnFund(m.Review.Cap)
			if m.Reserves.Floor {
				w.holdFloor(p, &path, t-1)
			}
		}
		free := p.surplus()
		if t > 0 && t < len(w.entry) {
			free -= w.sell(p, now, t, p.premium*rating)
		}
		var growth float64
		if w.isStatic {
			growth = now.growth(m.Investment.EquityShare)
		} else {
			growth = now.growth(m.Investment.Share(p.assets-p.year.sellingCost, free, p.solvencyRatio()))
		}

		c := escalate(&path.flows[t], now, &path.markets[t+1])
		if w.entrants != nil {
			c = c.plus(w.entrants.admitted.cash[t].rated(rating))
		}
		p.collect(c)
		p.accumulate(growth)
		if m.Reserves.Floor {
			w.holdFloor(p, &path, t)
		}
		p.revalue(c)
		isTested := t >= w.firstTested && t <= w.lastTested
		if isTested {
			p.narrowMargin()
		}
		if !w.keepsAccounts {
			continue
		}

		claimed := claimsIn(&path.flows[t], now)
		if w.entrants != nil {
			claimed = claimed.plus(w.entrants.admitted.claims[t])
		}
		p.findProfit(growth)
		p.discountProfit(c)
		p.valueFlows(c, claimed.benefits, growth)
		if isTested {
			p.testForRuin(t + 1)
		}
		if w.audit != nil {
			w.audit(growth, p.year.profit)
		}
		if yearly != nil {
			row := yearly.Row(w.number, t+1)
			p.recordPosition(row, &path.markets[t+1], w.testsReserves)
			p.recordFlows(row, claimed.claimants*w.size)
		}
		if accounts := yearly.Accounts(w.number); accounts != nil {
			accounts[t] = p.account(c, claimed.benefits, growth)
		}
	}
}

func (p *projection) openYear() {
	p.year.openingReserve = p.reserve()
	p.year.sellingCost = 0
}

// sell admits the year's entrants: all of them, or as many as the surplus will finance. It returns their strain.
func (w *worker) sell(p *projection, now *market, t int, premium float64) float64 {
	sold := w.entry[t]
	floor := 0.0
	if w.Reserves.Floor {
		floor = w.negativeOnSale(t, now, premium)
	}
	if w.entrants != nil {
		fraction := strategy.Affordable(p.surplus(), w.NewBusiness.Allocation, sold.strain(now, premium)+floor)
		sold = w.entrants.admit(t, fraction)
		floor *= fraction
	}
	p.year.sellingCost = float64(now.costs) * sold.expense
	return sold.strain(now, premium) + floor
}

// strain is the capital that the sales tie up: their cost and their reserve.
func (e *entry) strain(now *market, premium float64) float64 {
	return float64(now.costs)*(e.expense+e.expenses) + float64(now.prices)*(e.benefits-premium*e.premiums)
}

// collect takes the premiums and pays the benefits and expenses: CF in equation (8).
func (p *projection) collect(c cash) { p.year.cashFlow = p.premium*c.premiums - c.outgo }

// accumulate is equation (9), A(t+1) = A(t) (1 + r) + CF (1 + r)^½, less the selling cost paid at the start.
// growth is 1 + r.
func (p *projection) accumulate(growth float64) {
	p.year.yearEndCash = p.year.cashFlow*math.Sqrt(growth) - p.year.sellingCost*growth
	p.assets = p.assets*growth + p.year.yearEndCash
	p.accumulation *= growth
}

// revalue sets up the new reserve.
func (p *projection) revalue(c cash) {
	p.futurePremiums = c.futurePremiums
	p.futureOutgo = c.futureOutgo
}

// findProfit is 2001 equation (13): CF (1 + r)^½ + TV(t) (1 + r) - TV(t+1).
func (p *projection) findProfit(growth float64) {
	p.year.profit = p.year.yearEndCash + p.year.openingReserve*growth - p.reserve()
}

// discountProfit adds the year's premiums and profit to their present values (2001 §3.6).
func (p *projection) discountProfit(c cash) {
	p.result.premiums += p.discount * p.premium * c.premiums
	p.discount *= p.yearDiscount
	p.result.profit += p.discount * p.year.profit
}

// valueFlows adds the year's to their present values at the returns earned.
func (p *projection) valueFlows(c cash, benefits, growth float64) {
	atMiddle := math.Sqrt(growth) / p.accumulation
	v := &p.result.values
	v[ofBenefits] += atMiddle * benefits
	v[ofPremiums] += atMiddle * p.premium * c.premiums
	v[ofExpenses] += atMiddle*(c.outgo-benefits) + p.year.sellingCost*growth/p.accumulation
}

// testForRuin looks at the surplus. The last reserve is zero, so there it is the test of 2004 §3.5.
func (p *projection) testForRuin(year int) {
	r := &p.result
	surplus := p.surplus()
	if surplus < 0 && r.ruinYear == 0 {
		r.ruinYear = year
	}
	r.worst = min(r.worst, surplus)
}

func (p *projection) narrowMargin() {
	p.result.margin = min(p.result.margin, p.surplus()/p.accumulation)
}
