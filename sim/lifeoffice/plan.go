package lifeoffice

import (
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/internal/stats"
	"ruinlab/sim/param"
	"ruinlab/sim/stress"
)

// Each cohort in force at the start was this much larger at issue than the one before: equation (3A.5).
const pastGrowth = 1.03

// A tariff, extended beyond its ages, may give a premium up to this.
const maxPremium = 10 * maxAmount

// A line is a block, or a pool of them, with everything that is the same on every path.
type line struct {
	Block
	fundKey             fundKey
	premium, elasticity float64
	// underwritingEffect is UF, the yearly factor on demand in equation (30).
	underwritingEffect float64
	// weight is the line's share of the sales of the office that the results describe.
	weight                float64
	existing, newBusiness contract
	// inYear[t] is the policy years that apply in year t: the new contract's
	// for the cohorts sold since the start, and the existing one's for the rest.
	inYear [][]policyYear
	// profit and premiums are the profit test's present values for one policy.
	profit, premiums float64
	// sale is the same policy on the simulation's own basis.
	sale saleValue
}

// A plan is a model made ready to simulate.
type plan struct {
	*Model
	lines []line
	size  float64
	// marketPlan is the plan of the market, which leaves underwriting and reinsurance to the company if there is one.
	marketPlan *plan
	// before is the plan with no stress, which sets the opening policies and assets.
	before *plan
}

func newPlan(m *Model) (*plan, error) {
	// A stress on mortality shifts a pool's mix of ages as if it had always held, so then only blocks that must be are pooled.
	mostApart := mostUnpooled
	if m.Stress.Mortality != 0 {
		mostApart = MaxBlocks
	}
	p, err := newOfficePlan(m, m.canPool() && len(m.Blocks) > mostApart)
	if err != nil {
		return nil, err
	}
	p.marketPlan = p
	if !m.Company.Enabled {
		return p, nil
	}
	market := *m
	market.Company.Enabled = false
	market.Underwriting = Underwriting{Expense: 1}
	market.OwnUnderwriting = OwnUnderwriting{}
	market.Blocks = slices.Clone(m.Blocks)
	for i := range market.Blocks {
		market.Blocks[i].OwnUnderwriting = OwnUnderwriting{}
	}
	market.Reinsurance = Reinsurance{Treaty: NoTreaty}
	// The company competes line by line, so its market keeps the same lines.
	p.marketPlan, err = newOfficePlan(&market, false)
	return p, err
}

func newOfficePlan(m *Model, pools bool) (*plan, error) {
	p := &plan{Model: m}
	usual := m.Economy.usualYear()
	sold := 0.0
	for i, block := range m.blocks() {
		l, err := m.newLine(i, block)
		if err != nil {
			return nil, err
		}
		l.sale = m.valueOfSale(&l.newBusiness, usual)
		p.lines = append(p.lines, l)
		p.size += float64(block.Size)
		sold += l.weight
	}
	if sold == 0 {
		return nil, sim.Invalid("company.share",
			"the company has no share of any block; use a share above 0, or set company.enabled to false")
	}
	if pools {
		p.lines = pooled(p.lines)
	}
	if len(p.lines) > MaxBlocks && m.Readings.FundsByBlock {
		return nil, sim.Invalid(fundsKey, `the policies make %d funds, past the limit of %d; band the ages or terms, or use "shared"`,
			len(p.lines), MaxBlocks)
	}
	if len(p.lines) > MaxBlocks {
		return nil, sim.Invalid("blocks", "%d differ in lapses, response, elasticity or underwriting; use at most %d that do",
			len(p.lines), MaxBlocks)
	}
	for i := range p.lines {
		p.lines[i].weight /= sold
		p.lines[i].layOutYears(m.Years)
	}
	p.before = p
	if !m.Stress.ChangesPolicies() {
		return p, nil
	}
	unstressed := *m
	unstressed.Stress = stress.Stress{}
	var err error
	p.before, err = newOfficePlan(&unstressed, pools)
	return p, err
}

// blockKey is a short-form key as it is written for block i.
func (m *Model) blockKey(i int, key string) string {
	return param.InBlock(min(i+1, len(m.Blocks)), key)
}

func (m *Model) newLine(i int, block Block) (line, error) {
	underwriting := m.underwritingOf(&block)
	l := line{Block: block, elasticity: m.Demand.marketElasticity(block.Elasticity), underwritingEffect: underwriting.effectOnDemand()}
	l.fundKey = m.fundOf(&block)
	l.weight = float64(block.Size)
	if m.Company.Enabled {
		l.weight *= block.CompanyShare
	}
	rates, err := m.deathRates(&block)
	if err != nil {
		return l, sim.Invalid(m.blockKey(i, "policy.term"), "%d years from %s %d do not fit %s: %v",
			block.Term, m.blockKey(i, "portfolio.entry_age"), block.EntryAge, m.blockKey(i, "lives.table"), err)
	}
	l.premium, err = m.basePremium(i, &block, rates)
	if err != nil {
		return l, err
	}
	sold := underwriting.underwritten(block.Product)
	l.profit, l.premiums = m.profitTest(&sold, rates).value(l.premium)
	l.existing = m.newContract(&block.Product, rates, m.Valuation.ofOldPolicies(), Reinsurance{})
	l.newBusiness = m.newContract(&sold, rates, m.Valuation, m.Reinsurance)
	return l, nil
}

func (l *line) layOutYears(years int) {
	for t := range years {
		if t < l.Term {
			l.inYear = append(l.inYear, slices.Concat(l.newBusiness.years[:t+1], l.existing.years[t+1:]))
		} else {
			l.inYear = append(l.inYear, l.newBusiness.years)
		}
	}
}

// basePremium is block i's premium before inflation and the pricing strategy: the barred OP of equation (9).
func (m *Model) basePremium(i int, block *Block, rates deathRates) (float64, error) {
	key := m.blockKey(i, "policy.premium")
	premium := block.Premium.At(float64(block.EntryAge))
	if block.Premium.Rule == ProfitTest {
		var found bool
		premium, found = m.profitTest(&block.Product, rates).premium()
		if !found {
			return 0, sim.Invalid(key, "no premium passes the profit test, as commission takes it all; lower %s",
				m.blockKey(i, "commission.initial"))
		}
	}
	premium *= 1 + m.Loading
	if !(premium <= maxPremium) {
		return 0, sim.Invalid(key, "the tariff gives %.3g at age %d; add a rate nearer that age", premium, block.EntryAge)
	}
	return premium, nil
}

func (m *Model) profitTest(p *Product, rates deathRates) *profitTest {
	return &profitTest{product: p, rates: rates.times(p.Mortality), expenseInflation: m.Economy.Expenses}
}

// atStart returns how many of the line's policies have run for 1, 2 and more years at the start (3A.1).
func (l *line) atStart() []float64 {
	policies := make([]float64, l.Term)
	written := float64(l.Size)
	surviving := 1.0
	for d, year := range l.existing.years {
		surviving *= (1 - year.death) * (1 - year.lapse)
		policies[d] = written * surviving
		surviving *= 1 - year.expiring
		written /= pastGrowth
	}
	return policies
}

// pricing returns the average base premium and the margin on a year's sales.
func (p *plan) pricing() (premium, margin stats.Estimate) {
	var charged, profit, premiums float64
	for i := range p.lines {
		l := &p.lines[i]
		charged += l.weight * l.premium
		profit += l.weight * l.profit
		premiums += l.weight * l.premiums
	}
	return stats.Exact(charged), stats.Exact(profit).Over(stats.Exact(premiums))
}
