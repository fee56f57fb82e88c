package lifeoffice

import "ruinlab/sim/internal/random"

// exits is a year's deaths and lapses in one line, their cost, and what is left.
type exits struct {
	deaths, lapses, claims, policies, liabilities float64
	renewals
}

// renewals are what the policies in force will bring in and cost at the start
// of next year. They are summed as the exits are taken, to save a pass.
type renewals struct{ premiums, expenses float64 }

func (r *renewals) add(c *cohort, ended *policyYear) {
	r.premiums += c.policies * c.premium * ended.nextKept
	r.expenses += c.policies * ended.nextExpense
}

// chances returns the dependent rates of death and lapse, aq and aw, each spread evenly over the year (§2.4.2).
func (y *policyYear) chances(lapseFactor float64) (death, lapse float64) {
	lapse = y.lapse * lapseFactor
	if lapse > 1 {
		lapse = 1
	}
	both := y.death * lapse / 2
	return y.death - both, lapse - both
}

// expectExits removes the expected numbers. It is the market's innermost loop,
// and is kept apart from drawExits so that its sums stay in registers.
func expectExits(out *exits, cohorts []cohort, years []policyYear, lapseFactor float64) {
	var allDeaths, allLapses, claims, policies, liabilities, premiums, expenses float64
	years = years[:len(cohorts)]
	// The newest cohort goes last, so that the rest need not wait for the year's sales to be worked out.
	for d := len(cohorts) - 1; d >= 0; d-- {
		c := &cohorts[d]
		year := &years[d]
		death, lapse := year.chances(lapseFactor)
		deaths := c.policies * death
		lapses := c.policies * lapse
		left := c.policies - deaths - lapses
		c.opening = c.policies
		c.policies = left
		c.claims = c.prices * (deaths*year.onDeath + lapses*year.onLapse)
		allDeaths += deaths
		allLapses += lapses
		policies += left
		claims += c.claims
		liabilities += left * (c.prices * year.liability)
		premiums += left * (c.premium * year.nextKept)
		expenses += left * year.nextExpense
	}
	out.premiums = premiums
	out.expenses = expenses
	out.deaths = allDeaths
	out.lapses = allLapses
	out.claims = claims
	out.policies = policies
	out.liabilities = liabilities
}

// drawExits removes one trinomial draw from each cohort (§2.4.2).
func drawExits(out *exits, cohorts []cohort, years []policyYear, lapseFactor float64, source *random.Source) {
	for d := range cohorts {
		c := &cohorts[d]
		year := &years[d]
		// Each cohort draws from its own stream, so that a change in one leaves the others' luck alone.
		own := source.Split()
		death, lapse := year.chances(lapseFactor)
		deaths := own.Binomial(c.policies, death)
		lapses := own.Binomial(c.policies-deaths, lapse/(1-death))
		c.opening = c.policies
		c.policies -= deaths + lapses
		c.claims = c.prices * (deaths*year.onDeath + lapses*year.onLapse)
		out.deaths += deaths
		out.lapses += lapses
		out.policies += c.policies
		out.claims += c.claims
		out.liabilities += c.prices * c.policies * year.liability
		out.add(c, year)
	}
}
