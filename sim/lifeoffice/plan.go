package lifeoffice

import (
	"math"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/internal/stats"
	"ruinlab/sim/param"
)

// Each cohort in force at the start was this much larger at issue than the one before.
const pastGrowth = 1.03

// A line is a block with everything that is the same on every path.
type line struct {
	Block
	premium, elasticity float64
	// weight is the line's share of the sales of the office that the results describe.
	weight     float64
	old, fresh contract
	// inYear[t] is the policy years that apply in year t: the fresh contract's
	// for the cohorts sold since the start, and the old one's for the rest.
	inYear [][]policyYear
	// profit and premiums are the profit test's present values for one policy.
	profit, premiums float64
}

// A plan is a model made ready to simulate.
type plan struct {
	*Model
	lines []line
	size  float64
	// selectivity is underwriting's yearly effect on demand.
	selectivity float64
	// around is the plan of the market, which leaves underwriting and reinsurance to the company if there is one.
	around *plan
}

func newPlan(m *Model) (*plan, error) {
	p := &plan{Model: m, selectivity: 2 / (1 + math.Exp(m.Underwriting.Level/4))}
	sold := 0.0
	for i, block := range m.blocks() {
		l, err := m.newLine(i, block)
		if err != nil {
			return nil, err
		}
		p.lines = append(p.lines, l)
		p.size += float64(block.Size)
		sold += l.weight
	}
	if sold == 0 {
		return nil, sim.Invalid("company.share", "the company has no share of any block; use a share above 0, or set company.enabled to false")
	}
	for i := range p.lines {
		p.lines[i].weight /= sold
	}
	if p.around = p; !m.Company.Enabled {
		return p, nil
	}
	market := *m
	market.Company.Enabled, market.Underwriting, market.Reinsurance = false, Underwriting{Expense: 1}, Reinsurance{Treaty: NoTreaty}
	var err error
	p.around, err = newPlan(&market)
	return p, err
}

// blockKey is a short-form key as it is written for block i.
func (m *Model) blockKey(i int, key string) string {
	return param.InBlock(min(i+1, len(m.Blocks)), key)
}

func (m *Model) newLine(i int, block Block) (line, error) {
	l := line{Block: block, premium: block.Premium.At(float64(block.EntryAge)), elasticity: block.Elasticity.Value}
	if l.weight = float64(block.Size); m.Company.Enabled {
		l.weight *= block.CompanyShare
	}
	rates, err := m.deathRates(&block)
	if err != nil {
		return l, sim.Invalid(m.blockKey(i, "policy.term"), "%d years from %s %d do not fit %s: %v",
			block.Term, m.blockKey(i, "portfolio.entry_age"), block.EntryAge, m.blockKey(i, "lives.table"), err)
	}
	if block.Premium.Rule == ProfitTest {
		var found bool
		if l.premium, found = m.profitTest(&block.Product, rates).premium(); !found {
			return l, sim.Invalid(m.blockKey(i, "policy.premium"), "no premium passes the profit test, as commission takes it all; lower %s",
				m.blockKey(i, "commission.initial"))
		}
	}
	if l.premium *= 1 + m.Loading; !(l.premium <= maxAmount*10) {
		return l, sim.Invalid(m.blockKey(i, "policy.premium"), "the tariff gives %.3g at age %d; add a rate nearer that age", l.premium, block.EntryAge)
	}
	if block.Elasticity.Setting == Standard {
		if l.elasticity = 3; m.Demand.Curve == Constant {
			l.elasticity = 3.1
		}
	}
	sold := m.Underwriting.underwritten(block.Product)
	l.profit, l.premiums = m.profitTest(&sold, rates).value(l.premium)
	l.old = newContract(&block.Product, rates, m.Valuation.ofOldPolicies(), Reinsurance{})
	l.fresh = newContract(&sold, rates, m.Valuation, m.Reinsurance)
	for t := range m.Years {
		if t < block.Term {
			l.inYear = append(l.inYear, slices.Concat(l.fresh.years[:t+1], l.old.years[t+1:]))
		} else {
			l.inYear = append(l.inYear, l.fresh.years)
		}
	}
	return l, nil
}

func (m *Model) profitTest(p *Product, rates deathRates) *profitTest {
	return &profitTest{product: p, rates: rates.times(p.Mortality), expenseInflation: m.Economy.Expenses}
}

// atStart returns how many of the line's policies have run for 1, 2 and more years at the start.
func (l *line) atStart() []float64 {
	policies, written, surviving := make([]float64, l.Term), float64(l.Size), 1.0
	for d, year := range l.old.years {
		surviving *= (1 - year.death) * (1 - year.lapse)
		policies[d], written = written*surviving, written/pastGrowth
	}
	return policies
}

// pricing returns the average base premium and the margin on a year's sales.
func (p *plan) pricing() (premium, margin stats.Estimate) {
	var charged, profit, premiums float64
	for i := range p.lines {
		l := &p.lines[i]
		charged, profit, premiums = charged+l.weight*l.premium, profit+l.weight*l.profit, premiums+l.weight*l.premiums
	}
	return stats.Exact(charged), stats.Exact(profit).Over(stats.Exact(premiums))
}
