package lifeoffice

// exits is a year's claims, and what its deaths and lapses leave.
type exits struct {
	claims, policies, liabilities byLane
	// expiring is the part of the liabilities that is for policies whose term has just ended.
	expiring byLane
	renewals renewals
}

// renewals are what the policies in force will bring in and cost at the start
// of next year. They are summed as the exits are taken, to save a pass.
type renewals struct{ premiums, expenses byLane }

// chances returns the dependent rates of death and lapse, aq and aw, each spread evenly over the year (§2.4.2).
func (y *policyYear) chances(lapseFactor float64) (death, lapse float64) {
	lapse = min(y.lapse*lapseFactor, 1)
	both := y.death * lapse / 2
	return y.death - both, lapse - both
}

// runOff takes the year's deaths, lapses and expiries, and pays for them:
// C in equation (3A.30), L in (3A.28) and η in (3A.27).
func (o *office) runOff(f *fund, now *conditions, left *exits) {
	var lapseFactor, spare byLane
	slope := o.plan.Demand.lapseSlope()
	largest := 0.0
	for i := range lanes {
		lapseFactor[i] = lapseEffect(slope, now.wageGrowth[i])
		largest = max(largest, lapseFactor[i])
	}
	for _, b := range f.businesses {
		terms := b.inYear[now.year]
		for d := range terms {
			c, year := b.sold(now.year, d), &terms[d]
			o.itemisePremiums(c)
			isCharted := o.charts(now, d)
			if isCharted {
				o.items.openCohort(c, year, now, &left.claims)
			}
			if o.market != nil {
				o.drawExits(c, year, &lapseFactor, left)
			} else {
				capped := year.capped(&lapseFactor, largest, &spare)
				o.itemiseExits(c, year, capped)
				o.expectExits(c, year, capped, left)
			}
			if year.expiring > 0 || d == len(terms)-1 {
				o.expire(c, year, d == len(terms)-1, left)
			}
			if isCharted {
				o.items.cohortCashFlow.subtract(&left.claims)
			}
		}
	}
	for i := range lanes {
		o.year.cashFlow[i] -= left.claims[i]
		f.assets[i] -= left.claims[i]
	}
	f.renewals = left.renewals
	for i := 0; o.items != nil && i < lanes; i++ {
		o.items.claims[i] += left.claims[i]
	}
}

// itemisePremiums counts what a cohort paid at the start of the year, if that is wanted.
func (o *office) itemisePremiums(c *cohort) {
	if o.items == nil || o.skipsAccounts {
		return
	}
	for i := range lanes {
		o.items.premiums[i] += c.policies[i] * c.premium[i]
	}
}

// capped returns factors on the year's rate of lapse that keep it within 1, as nearly all do already.
func (y *policyYear) capped(lapseFactor *byLane, largest float64, spare *byLane) *byLane {
	if y.lapse*largest <= 1 {
		return lapseFactor
	}
	for i := range lanes {
		spare[i] = min(lapseFactor[i], 1/y.lapse)
	}
	return spare
}

// expectExits removes the expected numbers. It is the market's innermost loop, so aq and aw are multiplied out.
func (o *office) expectExits(c *cohort, year *policyYear, lapseFactor *byLane, left *exits) {
	survival := 1 - year.death
	survivalLost := survival * year.lapse
	claimsOfDeaths := year.death * year.onDeath
	claimsOfLapses := year.lapse * (year.onLapse - year.death*(year.onDeath+year.onLapse)/2)
	liability, nextKept, nextExpense := year.liability, year.nextKept, year.nextExpense
	for i := range lanes {
		left.claims[i] += c.policies[i] * c.prices[i] * (claimsOfDeaths + claimsOfLapses*lapseFactor[i])
		policies := c.policies[i] * (survival - survivalLost*lapseFactor[i])
		c.policies[i] = policies
		left.policies[i] += policies
		left.liabilities[i] += policies * c.prices[i] * liability
		left.renewals.premiums[i] += policies * c.premium[i] * nextKept
		left.renewals.expenses[i] += policies * nextExpense
	}
}

// itemiseExits counts the deaths and lapses that expectExits is about to remove, if they are wanted.
func (o *office) itemiseExits(c *cohort, year *policyYear, lapseFactor *byLane) {
	if o.items == nil {
		return
	}
	death, lapse, items := year.death, year.lapse, o.items
	for i := range lanes {
		items.deaths[i] += c.policies[i] * (death - death*lapse/2*lapseFactor[i])
	}
	for i := 0; i < lanes && !o.skipsAccounts; i++ {
		items.lapses[i] += c.policies[i] * lapse * lapseFactor[i] * (1 - death/2)
	}
}

// drawExits removes one trinomial draw (§2.4.2).
func (o *office) drawExits(c *cohort, year *policyYear, lapseFactor *byLane, left *exits) {
	for i := range lanes {
		// Each cohort draws from its own stream, so that a change in one leaves the others' luck alone.
		own := o.sources[i].Split()
		death, lapse := year.chances(lapseFactor[i])
		deaths := own.Binomial(c.policies[i], death)
		lapses := own.Binomial(c.policies[i]-deaths, lapse/(1-death))
		policies := c.policies[i] - deaths - lapses
		c.policies[i] = policies
		left.claims[i] += c.prices[i] * (deaths*year.onDeath + lapses*year.onLapse)
		left.policies[i] += policies
		left.liabilities[i] += policies * c.prices[i] * year.liability
		left.renewals.premiums[i] += policies * c.premium[i] * year.nextKept
		left.renewals.expenses[i] += policies * year.nextExpense
		if o.items != nil {
			o.items.deaths[i] += deaths
			o.items.lapses[i] += lapses
		}
	}
}

// expire pays the policies whose term ends, and removes them: all of a cohort in its last year, or a pool's shorter terms.
func (o *office) expire(c *cohort, ended *policyYear, isLast bool, left *exits) {
	share, liability := ended.expiring, ended.expiringLiability
	if isLast {
		share, liability = 1, ended.liability
	}
	if o.items != nil {
		for i := range lanes {
			o.items.expiries[i] += c.policies[i] * share
		}
	}
	for i := range lanes {
		cover := c.policies[i] * c.prices[i]
		left.claims[i] += cover * ended.onSurvival
		left.expiring[i] += cover * liability
		c.policies[i] *= 1 - share
	}
}
