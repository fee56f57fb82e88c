package lifeoffice

import (
	"math"

	"ruinlab/sim/internal/random"
)

// A cohort is the policies of one block sold in one year.
type cohort struct {
	policies, premium float64
	// prices is the price index at issue, which fixed the sum assured.
	prices float64
	// debt is what the cohort owes its deficit account.
	debt float64
	// These are the present year's: the policies at its start, and what was paid to them and to a reinsurer.
	opening, claims, reinsurer float64
}

// A book is an office's business in one line.
type book struct {
	*line
	// cohorts runs from the last year's sales back to the oldest policies.
	cohorts, atStart []cohort
	response         float64

	factor, lastFactor    float64
	price, demand, strain float64
	// inForce is this year's cohorts, and terms the policy year that each is in.
	inForce []cohort
	terms   []policyYear
	// share and earlierShare are the company's last two shares of the market's demand.
	share, earlierShare float64
}

// A ledger is what happened in one year.
type ledger struct {
	sales, strain            float64
	deaths, lapses, expiries float64
	// cashFlow is all that came in and went out, except the investment return.
	cashFlow, investmentReturn float64
	// traded is false once the office has stopped.
	traded bool
}

// A position is an office's state at a year end.
type position struct {
	assets, solvencyRatio float64
	// unexpired is the liability for the policies that carry on.
	unexpired float64
	renewals  renewals
	stopped   bool

	worstRatio float64
	ruinYear   int
}

// An office is the market or the company, on one path.
type office struct {
	*plan
	management *Management
	books      []book
	// market is set for the company, which draws its deaths and lapses from source.
	market *office
	source random.Source

	position
	atStart position
	// openingLiabilities are what the initial solvency ratio multiplies.
	openingLiabilities float64
	year               ledger
	sold               sales
}

func newOffice(p *plan, market *office) *office {
	o := &office{plan: p, management: &p.Market, market: market}
	if market != nil {
		o.management = &p.Company.Management
	}
	// The initial assets are the initial solvency ratio times the liabilities (§2.3.1).
	var liabilities float64
	// Each cohort is whole policies, and what rounding leaves in one block passes to the next.
	unplaced := map[int]float64{}
	for i := range p.lines {
		l := &p.lines[i]
		b := book{line: l, response: l.Response, cohorts: make([]cohort, p.Years+l.Term)}
		if market != nil {
			b.response = p.Company.Response
		}
		for d, policies := range l.atStart() {
			if market != nil {
				wanted := unplaced[d] + policies*l.CompanyShare
				policies = max(math.Round(wanted), 0)
				unplaced[d] = wanted - policies
			}
			held := policies * l.existing.years[d].liability
			liabilities += held
			if d < l.Term-1 {
				o.atStart.unexpired += held - policies*l.existing.years[d].expiringLiability
			}
			b.atStart = append(b.atStart, cohort{policies: policies, premium: l.premium, prices: 1})
			o.atStart.renewals.add(&b.atStart[d], &l.existing.years[d])
			b.atStart[d].policies *= 1 - l.existing.years[d].expiring
		}
		o.books = append(o.books, b)
	}
	ratio := o.management.SolvencyRatio
	o.openingLiabilities = liabilities
	o.atStart.assets = ratio * liabilities
	o.atStart.solvencyRatio = ratio
	o.atStart.worstRatio = math.Inf(1)
	o.atStart.stopped = liabilities == 0
	return o
}

// reset returns the office to its starting position.
func (o *office) reset() {
	o.position = o.atStart
	o.sold = sales{}
	for i := range o.books {
		b := &o.books[i]
		copy(b.cohorts[o.Years:], b.atStart)
		b.factor = 1
		b.demand = float64(b.Size)
		b.share = b.CompanyShare
		b.earlierShare = b.CompanyShare
	}
}

// inYear returns the cohorts in force in year t, newest first.
func (o *office) inYear(b *book, t int) []cohort { return b.cohorts[o.Years-1-t:][:b.Term] }
