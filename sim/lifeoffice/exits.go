package lifeoffice

import "ruinlab/sim/internal/random"

// exits is a year's deaths and lapses in one line, their cost, and what is left.
type exits struct{ deaths, lapses, claims, policies, liabilities float64 }

// chances returns the probabilities of leaving by death and by lapse.
func (y *policyYear) chances(lapseFactor float64) (death, lapse float64) {
	if lapse = y.lapse * lapseFactor; lapse > 1 {
		lapse = 1
	}
	both := y.death * lapse / 2
	return y.death - both, lapse - both
}

// expectExits removes the expected numbers. It is the market's innermost loop,
// and is kept apart from drawExits so that its sums stay in registers.
func expectExits(out *exits, cohorts []cohort, years []policyYear, lapseFactor float64) {
	var allDeaths, allLapses, claims, policies, liabilities float64
	years = years[:len(cohorts)]
	for d := range cohorts {
		c, year := &cohorts[d], &years[d]
		death, lapse := year.chances(lapseFactor)
		deaths, lapses := c.policies*death, c.policies*lapse
		c.policies -= deaths + lapses
		allDeaths, allLapses, policies = allDeaths+deaths, allLapses+lapses, policies+c.policies
		claims += c.prices * (deaths*year.onDeath + lapses*year.onLapse)
		liabilities += c.prices * c.policies * year.liability
	}
	out.deaths, out.lapses, out.claims, out.policies, out.liabilities = allDeaths, allLapses, claims, policies, liabilities
}

// drawExits removes one trinomial draw from each cohort.
func drawExits(out *exits, cohorts []cohort, years []policyYear, lapseFactor float64, source *random.Source) {
	for d := range cohorts {
		c, year := &cohorts[d], &years[d]
		// Each cohort draws from its own stream, so that a change in one leaves the others' luck alone.
		own := source.Split()
		death, lapse := year.chances(lapseFactor)
		deaths := own.Binomial(c.policies, death)
		lapses := own.Binomial(c.policies-deaths, lapse/(1-death))
		c.policies -= deaths + lapses
		out.deaths += deaths
		out.lapses += lapses
		out.policies += c.policies
		out.claims += c.prices * (deaths*year.onDeath + lapses*year.onLapse)
		out.liabilities += c.prices * c.policies * year.liability
	}
}
