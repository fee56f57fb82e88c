package incomeprotection

import "ruinlab/sim/incomeprotection/internal/sickness"

// flows is one year of the portfolio per initial policy, before escalation and
// for an average premium of 1, so that it can be replayed at any premium.
type flows[T float32 | float64] struct {
	premiums, benefits, expenses T
	// These are at the year end, on the reserve basis.
	futurePremiums, futureBenefits, futureExpenses T
	claimants                                      T
	// rating is what reviews by experience have multiplied the premiums by.
	rating T
}

// totalFlows are flows as they are being added up, with what a review needs to know.
type totalFlows struct {
	flows[float64]
	sicknessBenefits float64
}

// addFlows adds the money for a cohort's totals, times the weight. In 2004
// equation (8), premiums is P, benefits is C and expenses is W + Y + Z.
func (p *plan) addFlows(sum []totalFlows, b *book, totals []sickness.Totals, weight float64) {
	weight /= p.size
	premium := weight * b.weight
	benefit := weight * b.Benefit
	death := weight * p.DeathBenefit
	paying := weight * p.Expenses.Paying
	claiming := weight * p.Expenses.Claiming
	claim := weight * p.Expenses.Claim
	sum = sum[:len(totals)]
	premiums := b.premiums[1:][:len(totals)]
	benefits := b.benefits[1:][:len(totals)]
	expenses := b.expenses[1:][:len(totals)]
	for t := range totals {
		year := &totals[t]
		f := &sum[t]
		reserved := func(each *[sickness.States]float64) float64 {
			return year[sickness.Healthy]*each[0] + year[sickness.Waiting]*each[1] + year[sickness.Claimants]*each[2]
		}
		f.premiums += premium * year[sickness.Paying]
		f.benefits += benefit*year[sickness.Claiming] + death*year[sickness.Deaths]
		f.sicknessBenefits += benefit * year[sickness.Claiming]
		f.expenses += paying*year[sickness.Paying] + claiming*year[sickness.Claiming] + claim*year[sickness.Claims]
		f.futurePremiums += premium * reserved(&premiums[t])
		f.futureBenefits += weight * reserved(&benefits[t])
		f.futureExpenses += weight * reserved(&expenses[t])
		f.claimants += weight * year[sickness.Claimants]
	}
}

// certain is the cohorts whose size does not depend on the path.
func (p *plan) certain(b *book) []int {
	if p.NewBusiness.Strategy == SolvencyLed {
		return b.intake[:1]
	}
	return b.intake
}

// expect gives a path the flows of the certain cohorts if every life had its block's mean.
func (p *plan) expect(sum []totalFlows, out *samplePath, mean func(book int) []sickness.Totals) {
	clear(sum)
	out.cohorts = out.cohorts[:0]
	for i := range p.books {
		for t, lives := range p.certain(&p.books[i]) {
			p.addFlows(sum[t:], &p.books[i], mean(i), float64(lives))
			p.keepCohort(&out.cohorts, i, t, mean(i), float64(lives))
		}
	}
	p.finishFlows(out.flows, sum)
}

// finishFlows applies reviews, and rounds flows to the precision that paths are kept in. Fresh paths are
// rounded too, so that reusing a path changes no digit.
func (p *plan) finishFlows(out []flows[float32], in []totalFlows) {
	p.rate(in)
	for t := range out {
		// A literal is built on the stack and copied, which stalls the processor.
		f, o := &in[t], &out[t]
		o.premiums = float32(f.premiums)
		o.benefits = float32(f.benefits)
		o.expenses = float32(f.expenses)
		o.futurePremiums = float32(f.futurePremiums)
		o.futureBenefits = float32(f.futureBenefits)
		o.futureExpenses = float32(f.futureExpenses)
		o.claimants = float32(f.claimants)
		o.rating = float32(f.rating)
	}
}
