package incomeprotection

import (
	"slices"

	"ruinlab/sim/incomeprotection/internal/sickness"
)

// A cohort is the lives that join a block together: how many are in each state at each year end, per initial policy.
type cohort struct {
	book   *book
	start  int
	counts [][sickness.States]float64
}

// addCohort appends a cohort of no lives, reusing the list's memory.
func addCohort(list *[]cohort, b *book, start int) *cohort {
	*list = slices.Grow(*list, 1)[:len(*list)+1]
	c := &(*list)[len(*list)-1]
	c.book = b
	c.start = start
	c.counts = slices.Grow(c.counts[:0], b.term)[:b.term]
	clear(c.counts)
	return c
}

// keepCohort adds a cohort to a list if there is a floor, which nothing less than its own counts can be held to.
func (p *plan) keepCohort(list *[]cohort, book, start int, totals []sickness.Totals, weight float64) {
	if p.Reserves.Floor {
		p.count(addCohort(list, &p.books[book], start), totals, weight)
	}
}

func (p *plan) count(c *cohort, totals []sickness.Totals, weight float64) {
	for t := range totals {
		for state := range sickness.States {
			c.counts[t][state] += weight / p.size * totals[t][sickness.Healthy+state]
		}
	}
}

// negativeReserve is how far one life's reserve, 2001 equation (10), is below zero.
func (b *book) negativeReserve(duration, state int, now *market, premium float64) float64 {
	income := premium * b.weight * b.premiums[duration][state]
	return max(float64(now.prices)*(income-b.benefits[duration][state])-float64(now.costs)*b.expenses[duration][state], 0)
}

// negativeReserves totals those of some cohorts at the end of year t, counted from 0.
func negativeReserves(cohorts []cohort, t int, now *market, premium float64) (total float64) {
	for i := range cohorts {
		c := &cohorts[i]
		year := t - c.start
		if year < 0 || year >= len(c.counts) {
			continue
		}
		for state, count := range c.counts[year] {
			total += count * c.book.negativeReserve(year+1, state, now, premium)
		}
	}
	return total
}

// negativeOnSale totals those of the whole intake at time t.
func (p *plan) negativeOnSale(t int, now *market, premium float64) (total float64) {
	for i := range p.books {
		b := &p.books[i]
		total += float64(b.intake[t]) / p.size * b.negativeReserve(0, 0, now, premium)
	}
	return total
}

var atStart = market{prices: 1, costs: 1}

// holdFloor sets what the floor adds to the reserve at the end of year t.
func (w *worker) holdFloor(p *projection, path *samplePath, t int) {
	now := &path.markets[t+1]
	premium := p.premium * float64(path.flows[t].rating)
	p.floor = negativeReserves(path.cohorts, t, now, premium)
	if w.entrants != nil {
		p.floor += negativeReserves(w.entrants.cohorts, t, now, premium)
	}
}

// peakNegativeReserves is the most that they are expected to total at any time, per initial policy and in today's money.
// For a whole book it is what they total today.
func (p *plan) peakNegativeReserves(premium float64) float64 {
	if p.whole != nil {
		return p.whole.negativeReserves(premium)
	}
	var cohorts []cohort
	for i := range p.books {
		b := &p.books[i]
		for start, lives := range p.certain(b) {
			p.count(addCohort(&cohorts, b, start), b.moments.Mean, float64(lives))
		}
	}
	peak := p.negativeOnSale(0, &atStart, premium)
	realCosts := steadyIndex((1+p.Economy.ExpenseInflation)/(1+p.Economy.Escalation)-1, p.years)
	for t := range p.years {
		peak = max(peak, negativeReserves(cohorts, t, &market{prices: 1, costs: float32(realCosts[t+1])}, premium))
	}
	return peak
}
