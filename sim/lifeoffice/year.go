package lifeoffice

import (
	"math"

	"ruinlab/sim/internal/fast"
	"ruinlab/sim/strategy"
)

// These limits are our own.
const (
	// The pricing formulae fail as the solvency ratio nears zero.
	lowestRatio   = 0.1
	lowestFactor  = 0.1
	highestFactor = 3
	// A market with less than this share of its first year's sales has no policies left.
	negligible = 1e-9
)

// openYear sets the price, and finds the demand at it. A company's comes after its market's.
func (o *office) openYear(now *conditions) {
	for _, f := range o.funds {
		o.price(f)
	}
	if o.market == nil {
		o.findDemand(now)
	} else {
		o.competeForDemand()
	}
}

// trade takes the office through the rest of the year.
func (o *office) trade(now *conditions) {
	if o.items != nil {
		*o.items = itemised{}
	}
	o.year = ledger{}
	if o.plan.Slips.WritesOffDeficits && now.year > 0 {
		o.writeOffDeficit()
	}
	var unplaced, policies, liabilities byLane
	o.assets = byLane{}
	for _, f := range o.funds {
		var left exits
		o.sell(f, now, &unplaced)
		o.invest(f, now)
		o.runOff(f, now, &left)
		f.revalue(&left, negligible*o.plan.size)
		for i := range lanes {
			o.assets[i] += f.assets[i]
			policies[i] += left.policies[i]
			liabilities[i] += left.liabilities[i]
		}
	}
	o.revalue(&policies, &liabilities)
	if now.year < o.plan.testedYears() {
		o.testForRuin(now.year+1, &liabilities)
	}
}

// price sets each line's factor on its base premium: AdjF in equations (11) to (13), where response is l.
func (o *office) price(f *fund) {
	g := o.management
	pivot := g.pivot()
	var distance byLane
	for i := range lanes {
		distance[i] = 1 - pivot/fast.Clamp(f.solvencyRatio[i], lowestRatio, math.MaxFloat64)
	}
	if g.turnsAtPivot() {
		for i := range lanes {
			distance[i] = math.Abs(distance[i])
		}
	}
	for _, b := range f.businesses {
		response := b.response
		if g.Strategy == Expand || g.Strategy == Discount {
			response = -response
		}
		b.lastFactor = b.factor
		for i := range lanes {
			b.factor[i] = fast.Clamp(1+response*distance[i], lowestFactor, highestFactor)
		}
	}
}

// sell writes what the fund can afford, equations (6) to (8), and sets the free assets left.
func (o *office) sell(f *fund, now *conditions, unplaced *byLane) {
	var fraction byLane
	o.afford(f, now, &fraction)
	f.strain = byLane{}
	for _, b := range f.businesses {
		newest := b.sold(now.year, 0)
		newest.premium = b.price
		newest.prices = now.prices
		for i := range lanes {
			newest.policies[i] = fraction[i] * b.demand[i]
		}
		if o.market != nil {
			// A company sells whole policies, and what one block leaves of a policy passes to the next.
			for i := range lanes {
				wanted := unplaced[i] + newest.policies[i]
				newest.policies[i] = math.Floor(wanted)
				unplaced[i] = wanted - newest.policies[i]
			}
		}
		for i := range lanes {
			o.year.sales[i] += newest.policies[i]
			f.strain[i] += newest.policies[i] * b.strain[i]
		}
		o.sold.add(b, &newest.policies, &o.open)
	}
	for i := range lanes {
		f.free[i] -= f.strain[i]
		o.year.strain[i] += f.strain[i]
	}
}

// afford sets the free assets, and β: the fraction of its demand that the fund writes.
func (o *office) afford(f *fund, now *conditions, fraction *byLane) {
	var strain byLane
	for _, b := range f.businesses {
		premium := b.premium
		perCost, perPrice, perPremium := b.newBusiness.strain()
		for i := range lanes {
			b.price[i] = premium * now.prices[i] * b.factor[i] // equation (9)
			b.strain[i] = now.costs[i]*perCost + now.prices[i]*perPrice - b.price[i]*perPremium
			strain[i] += b.demand[i] * b.strain[i] // ENBS, equation (3A.29)
		}
	}
	var allocation byLane
	allocation.fill(o.management.Allocation.Value)
	if o.management.Allocation.Setting == Dynamic {
		for i := range lanes {
			allocation[i] = o.management.Dynamic.at(f.solvencyRatio[i])
		}
	}
	// The cap is that of §4.5.2.
	shareCap, weight := o.plan.ShareCap, 1/float64(len(o.funds))
	for i := range lanes {
		f.free[i] = f.assets[i] - f.unexpired[i]
		affordable := strategy.Affordable(f.free[i], allocation[i], strain[i])
		fraction[i] = o.open[i] * min(affordable, shareCap)
		o.sold.shortYears[i] += weight * o.open[i] * float64(fast.Count(affordable < shareCap))
	}
}

// invest collects the year's premiums, less costs, and earns a year's return on the fund:
// (A + P - E)(1 + r) in equation (3A.30), with P from (3A.18) and E from (3A.13).
func (o *office) invest(f *fund, now *conditions) {
	var cashFlow, returns byLane
	for i := range lanes {
		cashFlow[i] = f.renewals.premiums[i] - now.costs[i]*f.renewals.expenses[i]
	}
	for _, b := range f.businesses {
		newest := b.sold(now.year, 0)
		kept, expense := b.newBusiness.years[0].kept, b.newBusiness.years[0].expense
		for i := range lanes {
			cashFlow[i] += newest.policies[i] * (newest.premium[i]*kept - now.costs[i]*expense)
		}
		if b.newBusiness.repayment > 0 {
			o.runDeficitAccounts(b, now, &cashFlow)
		}
	}
	var invested byLane
	for i := range lanes {
		invested[i] = f.assets[i] + cashFlow[i]
		o.year.cashFlow[i] += cashFlow[i]
	}
	if o.plan.Slips.IdlesStrain && o.management.Investment.Strategy == strategy.Matched {
		returns = f.returnsWithIdleStrain(now, o.plan.Stress.Interest)
	} else {
		var share byLane
		shift := o.plan.Stress.Interest
		o.management.Investment.Shares(share[:], invested[:], f.free[:], f.solvencyRatio[:])
		for i := range lanes {
			returns[i] = now.gilts[i] - 1 + shift + share[i]*(now.equities[i]-now.gilts[i])
		}
	}
	for i := range lanes {
		earned := o.open[i] * invested[i] * returns[i]
		o.year.investmentReturn[i] += earned
		f.assets[i] = invested[i] + earned
	}
}

// runDeficitAccounts pays and borrows from the reinsurer at the start of the year (§4.6.3 and 4B.1).
func (o *office) runDeficitAccounts(b *business, now *conditions, cashFlow *byLane) {
	for d := range b.Term {
		c := b.sold(now.year, d)
		cover := b.inYear[now.year][d].cover
		var paid byLane
		for i := range lanes {
			premiums := c.policies[i] * c.premium[i]
			if d == 0 {
				c.debt[i] = b.newBusiness.loan * premiums
				paid[i] = -c.debt[i]
			}
			repaid := min(c.debt[i], b.newBusiness.repayment*premiums)
			c.debt[i] = (c.debt[i] - repaid) * (1 + loanInterest)
			paid[i] += repaid + c.policies[i]*c.prices[i]*cover
			cashFlow[i] -= paid[i]
		}
		if o.charts(now, d) {
			o.items.cohortCashFlow.subtract(&paid)
		}
	}
}

// revalue finds the fund's solvency ratio, equation (3A.31). With no policies left, it keeps its last.
func (f *fund) revalue(left *exits, fewest float64) {
	f.liabilities = left.liabilities
	for i := range lanes {
		f.unexpired[i] = left.liabilities[i] - left.expiring[i]
		if left.policies[i] > fewest && left.liabilities[i] > 0 {
			f.solvencyRatio[i] = f.assets[i] / left.liabilities[i]
		}
	}
}

// revalue does the same for all the funds together, and winds the office up if that ratio is too low (§2.4.4).
func (o *office) revalue(policies, liabilities *byLane) {
	fewest := negligible * o.plan.size
	windUp := o.plan.WindUp.or(math.Inf(-1))
	for i := range lanes {
		isClosed := policies[i] <= fewest || liabilities[i] <= 0
		if !isClosed {
			o.solvencyRatio[i] = o.assets[i] / liabilities[i]
		}
		if (isClosed || o.solvencyRatio[i] < windUp) && o.open[i] > 0 {
			o.stop(i)
		}
	}
}

// testForRuin notes whether the office is ruined at a year end (§3.2.1). A closed
// office keeps its last ratio, so negative assets count as a ratio of zero.
func (o *office) testForRuin(year int, liabilities *byLane) {
	discount := o.discounts[year]
	for i := range lanes {
		ratio := o.solvencyRatio[i]
		if o.assets[i] < 0 {
			ratio = 0
		}
		o.ruinYear[i] += year * (fast.Count(ratio < 1) & fast.Count(o.ruinYear[i] == 0))
		o.worstRatio[i] = min(o.worstRatio[i], ratio)
		o.lowest[i] = min(o.lowest[i], discount*(o.assets[i]-liabilities[i]))
	}
}
