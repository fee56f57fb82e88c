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
	o.price()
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
	var free byLane
	o.sell(now, &free)
	o.invest(now, &free)
	var left exits
	o.runOff(now, &left)
	o.revalue(&left)
	if now.year < o.plan.testedYears() {
		o.testForRuin(now.year+1, &left.liabilities)
	}
}

// price sets each line's factor on its base premium: AdjF in equations (11) to (13), where response is l.
func (o *office) price() {
	g := o.management
	pivot := g.pivot()
	var distance byLane
	for i := range lanes {
		distance[i] = 1 - pivot/fast.Clamp(o.solvencyRatio[i], lowestRatio, math.MaxFloat64)
	}
	if g.turnsAtPivot() {
		for i := range lanes {
			distance[i] = math.Abs(distance[i])
		}
	}
	for n := range o.businesses {
		b := &o.businesses[n]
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

// sell writes what the office can afford, equations (6) to (8), and sets the free assets left.
func (o *office) sell(now *conditions, free *byLane) {
	var fraction, unplaced byLane
	o.afford(now, free, &fraction)
	o.year.sales = byLane{}
	o.year.strain = byLane{}
	for n := range o.businesses {
		b := &o.businesses[n]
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
			o.year.strain[i] += newest.policies[i] * b.strain[i]
		}
		o.sold.add(b, &newest.policies, &o.open)
	}
	for i := range lanes {
		free[i] -= o.year.strain[i]
	}
}

// afford sets the free assets, and β: the fraction of its demand that the office writes.
func (o *office) afford(now *conditions, free, fraction *byLane) {
	var strain byLane
	for n := range o.businesses {
		b := &o.businesses[n]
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
			allocation[i] = o.management.Dynamic.at(o.solvencyRatio[i])
		}
	}
	// The cap is that of §4.5.2.
	shareCap := o.plan.ShareCap
	for i := range lanes {
		free[i] = o.assets[i] - o.unexpired[i]
		affordable := strategy.Affordable(free[i], allocation[i], strain[i])
		fraction[i] = o.open[i] * min(affordable, shareCap)
		o.sold.shortYears[i] += o.open[i] * float64(fast.Count(affordable < shareCap))
	}
}

// invest collects the year's premiums, less costs, and earns a year's return on the fund:
// (A + P - E)(1 + r) in equation (3A.30), with P from (3A.18) and E from (3A.13).
func (o *office) invest(now *conditions, free *byLane) {
	cashFlow := &o.year.cashFlow
	for i := range lanes {
		cashFlow[i] = o.renewals.premiums[i] - now.costs[i]*o.renewals.expenses[i]
	}
	for n := range o.businesses {
		b := &o.businesses[n]
		newest := b.sold(now.year, 0)
		kept, expense := b.newBusiness.years[0].kept, b.newBusiness.years[0].expense
		for i := range lanes {
			cashFlow[i] += newest.policies[i] * (newest.premium[i]*kept - now.costs[i]*expense)
		}
		if b.newBusiness.repayment > 0 {
			o.runDeficitAccounts(b, now)
		}
	}
	var share byLane
	for i := range lanes {
		o.assets[i] += cashFlow[i]
	}
	shift := o.plan.Stress.Interest
	o.management.Investment.Shares(share[:], o.assets[:], free[:], o.solvencyRatio[:])
	for i := range lanes {
		earned := o.open[i] * o.assets[i] * (now.gilts[i] - 1 + shift + share[i]*(now.equities[i]-now.gilts[i]))
		o.year.investmentReturn[i] = earned
		o.assets[i] += earned
	}
}

// runDeficitAccounts pays and borrows from the reinsurer at the start of the year (§4.6.3 and 4B.1).
func (o *office) runDeficitAccounts(b *business, now *conditions) {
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
			o.year.cashFlow[i] -= paid[i]
		}
		if o.charts(now, d) {
			o.items.cohortCashFlow.subtract(&paid)
		}
	}
}

// revalue finds the solvency ratio, equation (3A.31), and winds the office up if that is too low (§2.4.4).
func (o *office) revalue(left *exits) {
	fewest := negligible * o.plan.size
	windUp := o.plan.WindUp.or(math.Inf(-1))
	for i := range lanes {
		isClosed := left.policies[i] <= fewest || left.liabilities[i] <= 0
		if !isClosed {
			o.solvencyRatio[i] = o.assets[i] / left.liabilities[i]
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
