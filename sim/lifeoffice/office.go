package lifeoffice

import (
	"math"
	"slices"

	"ruinlab/sim/internal/balance"
	"ruinlab/sim/internal/random"
	"ruinlab/sim/stress"
)

// lanes is how many paths go through a year together. Each step of the year is then one short loop,
// with no bounds to check, in which a processor overlaps one path's divisions with the next one's.
const lanes = 16

// A byLane is a figure on each of those paths.
type byLane [lanes]float64

func (e *byLane) fill(value float64) {
	for i := range e {
		e[i] = value
	}
}

// A cohort is the policies of one block sold in one year.
type cohort struct {
	policies, premium byLane
	// prices is the price index at issue, which fixed the sum assured.
	prices byLane
	// debt is what the cohort owes its deficit account.
	debt byLane
}

// A business is what one office has sold of one line.
type business struct {
	*line
	// cohorts is a ring: the sales of year t, from 0, are at t modulo the term, and replace those that have expired.
	cohorts []cohort
	// atStart is that ring before the first year.
	atStart  []cohort
	response float64

	factor, lastFactor    byLane
	price, demand, strain byLane
	// share and earlierShare are the company's last two shares of the market's demand.
	share, earlierShare byLane
}

// sold returns the cohort that was sold so many years before year t.
func (b *business) sold(t, yearsBefore int) *cohort { return &b.cohorts[(t-yearsBefore+b.Term)%b.Term] }

// A ledger is what happened in one year.
type ledger struct {
	sales, strain byLane
	// cashFlow is all that came in and went out, except the investment return.
	cashFlow, investmentReturn byLane
}

// An itemised is more of what happened in one year, which only charts need.
type itemised struct {
	deaths, lapses, expiries byLane
	// premiums are before commission and reinsurance, and claims are after reinsurance.
	premiums, claims byLane
	// cohortCashFlow is the part of the cash flow that comes from the charted cohort.
	cohortCashFlow byLane
}

// A position is an office's state at a year end.
type position struct {
	// These are of all its funds together.
	assets, solvencyRatio byLane
	// open is 1 until the office stops for good, and then 0.
	open byLane

	// lowest is the least surplus so far, discounted to the start.
	worstRatio, lowest byLane
	ruinYear           [lanes]int
}

// An office is the market or the company, on each path.
type office struct {
	plan       *plan
	management *Management
	businesses []business
	funds      []*fund
	// market is set for the company, which draws its deaths and lapses from sources.
	market  *office
	sources [lanes]random.Source

	position
	atStart position
	// discounts are at the valuation's rate of interest.
	discounts  []float64
	isStressed bool
	year       ledger
	// items is nil unless they are wanted.
	items *itemised
	// skipsAccounts leaves out the items that only the first paths show.
	skipsAccounts bool
	sold          sales
}

func newOffice(p *plan, market *office) *office {
	o := &office{plan: p, management: &p.Market, market: market, discounts: balance.Discounts(p.Valuation.Interest+p.Stress.Interest, p.Years)}
	o.isStressed = p.Stress != stress.Stress{}
	if market != nil {
		o.management = &p.Company.Management
	}
	// Each cohort is whole policies, and what rounding leaves in one block passes to the next.
	unplaced := map[int]float64{}
	o.businesses = make([]business, len(p.lines))
	for i := range p.lines {
		l, before := &p.lines[i], &p.before.lines[i]
		b := &o.businesses[i]
		*b = business{line: l, response: l.Response, cohorts: make([]cohort, l.Term)}
		f := o.fundFor(l)
		f.businesses = append(f.businesses, b)
		if market != nil {
			b.response = p.Company.Response
		}
		for d, policies := range before.atStart() {
			if market != nil {
				wanted := unplaced[d] + policies*l.CompanyShare
				policies = max(math.Round(wanted), 0)
				unplaced[d] = wanted - policies
			}
			f.opening.before.add(before, d, policies, 0)
			left := f.opening.strike(l, d, policies, &p.Stress, market != nil)
			c := b.sold(0, d+1)
			c.policies.fill(left * (1 - l.existing.years[d].expiring))
			c.premium.fill(l.premium)
			c.prices.fill(1)
		}
		b.atStart = slices.Clone(b.cohorts)
	}
	for _, f := range o.funds {
		f.open(p.Readings)
	}
	for lane := range lanes {
		o.startFrom(lane, o.management.SolvencyRatio)
	}
	o.worstRatio.fill(math.Inf(1))
	o.lowest.fill(math.Inf(1))
	if _, held := o.openingLiabilities(); held > 0 {
		o.open.fill(1)
	}
	o.atStart = o.position
	for _, f := range o.funds {
		f.atStart = f.balances
	}
	return o
}

// reset returns the office to its starting position.
func (o *office) reset() {
	o.position = o.atStart
	for _, f := range o.funds {
		f.balances = f.atStart
	}
	o.sold = sales{}
	for i := range o.businesses {
		b := &o.businesses[i]
		copy(b.cohorts, b.atStart)
		b.factor.fill(1)
		b.demand.fill(float64(b.Size))
		b.share.fill(b.CompanyShare)
		b.earlierShare = b.share
	}
}

// stop closes the office for good on one path. With no policies, nothing more comes in or goes out.
func (o *office) stop(lane int) {
	o.open[lane] = 0
	for _, f := range o.funds {
		f.renewals.premiums[lane] = 0
		f.renewals.expenses[lane] = 0
	}
	for i := range o.businesses {
		for d := range o.businesses[i].cohorts {
			o.businesses[i].cohorts[d].policies[lane] = 0
		}
	}
}
