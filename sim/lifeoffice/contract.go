package lifeoffice

import (
	"fmt"
	"slices"
)

// The terms of the treaties.
const (
	// rebateShare is the share of the ceded premium that comes back during the initial commission period (§4.6.2).
	rebateShare = 0.9
	// loanMultiple is the most that is advanced, over the first year's commission: equation (4B.9).
	loanMultiple = 1.5
	loanInterest = 0.35 // i_DA in 4B.1

	reinsurerMortality = 1.05   // κ_r, equation (4B.5)
	reinsurerInterest  = 0.0775 // r_RP, equation (4B.6)
	reinsurerExpenses  = 0.25   // E_r, equation (4B.4)
	reinsurerProfit    = 0.10   // π_r, equation (4B.4)
	// riskPremiumLoad is the risk premium over the office's own expected claim: equation (4B.4).
	riskPremiumLoad = reinsurerMortality / ((1 + reinsurerInterest) * (1 - reinsurerExpenses - reinsurerProfit))
)

// A policyYear is one year of one policy, net of reinsurance. Amounts are at
// the base sum assured, and grow with the price index at issue.
type policyYear struct {
	// At the start: the share of the premium left after commission and the
	// reinsurer, the expense before its index, and the cost of risk cover.
	kept, expense, cover float64
	death, lapse         float64
	// At the end: what is paid on death, on lapse and on survival, and what is then held.
	onDeath, onLapse, onSurvival, liability float64
	// These are the next policy year's, or zero at expiry.
	nextKept, nextExpense float64
	// In a pool, these are the share of the survivors whose term ends, and their part of the liability.
	expiring, expiringLiability float64
	// These are what a survivor would be paid on dying or lapsing just after the year end, if its term goes on.
	nextOnDeath, nextOnLapse float64
}

// A contract is a block's policy years on one basis.
type contract struct {
	years []policyYear
	// afterIssue is the liability just after the first premium.
	afterIssue float64
	// loan is the deficit account's advance, and repayment its claim on each premium, as shares of the premium.
	loan, repayment float64
}

// deathRates are a block's rates by policy year, before any multiple.
type deathRates struct{ selected, ultimate []float64 }

func (m *Model) deathRates(b *Block) (rates deathRates, err error) {
	table, err := b.Table.Resolve(m.Makeham)
	if err != nil {
		return rates, err
	}
	rates = deathRates{make([]float64, b.Term), make([]float64, b.Term)}
	for d := 0; d < b.Term && err == nil; d++ {
		rates.selected[d], err = table.Rate(b.EntryAge, d)
		if err == nil {
			rates.ultimate[d], err = table.UltimateRate(b.EntryAge + d)
		}
		if err != nil && d > 0 {
			return rates, fmt.Errorf("%w; from entry age %d use a term of 1 to %d", err, b.EntryAge, d)
		}
	}
	return rates, err
}

func (r deathRates) times(multiple float64) deathRates {
	scaled := deathRates{slices.Clone(r.selected), slices.Clone(r.ultimate)}
	for d := range scaled.selected {
		scaled.selected[d] = min(multiple*r.selected[d], 1)
		scaled.ultimate[d] = min(multiple*r.ultimate[d], 1)
	}
	return scaled
}

// underwritten returns the product as underwriting changes it: mortality of κ - γ in §4.5.3.1.
func (u Underwriting) underwritten(p Product) Product {
	p.Mortality -= u.Level
	p.Expenses.Initial *= u.Expense
	return p
}

func (m *Model) newContract(p *Product, table deathRates, valuation Valuation, reinsurance Reinsurance) contract {
	x := m.Stress
	rates := table.times(p.Mortality)
	reserves, afterIssue := valuation.reserves(p, rates.ultimate, x)
	c := contract{years: make([]policyYear, p.Term), afterIssue: liability(afterIssue, p.SumAssured)}
	for d := range c.years {
		c.years[d] = policyYear{
			kept: 1 - p.commissionRate(d), expense: (1 + x.Expenses) * p.Expenses.Renewal,
			death: stressed(rates.selected[d], x.Mortality), lapse: stressed(p.lapseRate(d), x.Lapses),
			onDeath: p.SumAssured, onLapse: p.Surrender * reserves[d], liability: liability(reserves[d+1], p.SumAssured),
		}
	}
	first, last := &c.years[0], &c.years[p.Term-1]
	first.kept -= p.Expenses.PremiumShare
	first.expense = p.Expenses.Initial
	last.onSurvival = p.maturity()
	if !m.Readings.HoldsMaturing {
		last.liability = liability(0, p.SumAssured)
	}

	switch reinsurance.Treaty {
	case QuotaCommission, QuotaRebate:
		c.cede(p, reinsurance)
	case DeficitAccount:
		c.borrow(p, reinsurance.Share, reserves, rates.selected)
	}
	for d, next := range c.years[1:] {
		c.years[d].nextKept = next.kept
		c.years[d].nextExpense = next.expense
		c.years[d].nextOnDeath = next.onDeath
		c.years[d].nextOnLapse = next.onLapse
	}
	return c
}

// borrow applies a deficit account: the loan of equation (4B.10), and the risk cover of (4B.1) and (4B.2).
// That is priced on the deaths expected with no stress.
func (c *contract) borrow(p *Product, share float64, reserves, deaths []float64) {
	c.loan = share * loanMultiple * p.commissionRate(0)
	c.repayment = share
	for d := range c.years {
		year := &c.years[d]
		sumAtRisk := share * max(p.SumAssured-reserves[d+1], 0)
		year.cover = sumAtRisk * riskPremiumLoad * deaths[d]
		year.onDeath -= sumAtRisk
	}
}

// cede applies a quota share (§4.6.2).
func (c *contract) cede(p *Product, r Reinsurance) {
	retained := 1 - r.Share
	c.afterIssue *= retained
	for d := range c.years {
		year := &c.years[d]
		year.onDeath = retained * year.onDeath
		year.onLapse = retained * year.onLapse
		year.onSurvival = retained * year.onSurvival
		year.liability = retained * year.liability
		switch {
		case r.Treaty == QuotaCommission:
			year.kept = retained * year.kept
			year.expense = retained * year.expense
		case d < p.Commission.Years:
			year.kept -= r.Share * (1 - rebateShare)
		default:
			year.kept -= r.Share
		}
	}
}

// strain gives the capital that one sale ties up, as so much for each unit of the expense index and of the price index,
// less so much of its premium: equation (3A.23) with its sign reversed, and net of reinsurance.
func (c *contract) strain() (perCost, perPrice, perPremium float64) {
	first := &c.years[0]
	return first.expense, c.afterIssue + first.cover, first.kept + max(c.loan-c.repayment, 0)
}
