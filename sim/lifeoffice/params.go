package lifeoffice

import (
	"cmp"
	"math"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/internal/balance"
	"ruinlab/sim/mortality"
	"ruinlab/sim/param"
)

const (
	// MaxBlocks is the most blocks that are followed apart. See Model.BlockLimit.
	MaxBlocks = 500
	maxAmount = 1e9
	maxYears  = 50
	maxTerm   = 60
	// The limits on the initial solvency ratio.
	leastSolvency = 0.5
	mostSolvency  = 10
	// The limits on the level of underwriting, γ in §4.5.3.1.
	maxUnderwriting          = 0.2
	maxEndowmentUnderwriting = 0.1
)

// Params declares every input, bound to this model.
func (m *Model) Params() []param.Param {
	all := slices.Concat(m.blockParams(&m.Block), m.officeParams(), m.companyParams(), m.riskParams(), m.economyParams(),
		m.Risk.params(m.Company.Enabled), []param.Param{m.cohortParam()}, m.readingParams(), m.slipParams(),
		m.Stress.Params(unusedStresses...), []param.Param{balance.BondDurationParam(&m.BondDuration, m.Stress)})
	for i := range m.Blocks {
		all = append(all, param.Within(i+1, append(m.blockParams(&m.Blocks[i]), m.Blocks[i].OwnUnderwriting.params()...))...)
	}
	return all
}

func limit(key, label string, l *Limit, setting Setting) param.Param {
	return param.NumberOrChoice(key, label, &l.Value, &l.Setting, setting)
}

func (m *Model) officeParams() []param.Param {
	loadingHelp := "Added to every premium. It raises the margin on each sale."
	if !slices.ContainsFunc(m.blocks(), func(b Block) bool { return b.commissionRate(0)+b.Expenses.PremiumShare <= 1 }) {
		loadingHelp = "Added to every premium. The first commission is more than the premium, so it raises the strain of a sale."
	}
	market := m.Market.params(marketKeys)
	if m.Company.Enabled {
		market[0].Help = "The market's assets over liabilities at the start. They set the prices that the company competes with."
	}
	return slices.Concat([]param.Param{
		param.Number("policy.loading", "Loading", &m.Loading).In(sim.Share, -0.9, 5, 0.02).Says(loadingHelp),
	}, market, []param.Param{
		param.Number("new_business.share_cap", "Cap on share of demand", &m.ShareCap).In(sim.Share, 0, 1, 0.05).
			Says("The most of its demand that an office will write."),
		param.Choice("demand.curve", "Demand curve", &m.Demand.Curve, Exponential, Constant).
			Says("Whether demand falls exponentially with price or with a constant elasticity."),
		param.Flag("demand.wages", "Demand follows wages", &m.Demand.Wages).
			Says("Whether customers buy more when real wages rise."),
		m.Demand.WageIntercept.Param("demand.wage_intercept", "Demand with flat wages", param.NumberValue(wageIntercept)).
			In(sim.Plain, 0, 2, 0.01).Says("The factor on demand in a year when real wages stand still. Below 1, demand fades.").
			IdleIf(!m.Demand.Wages, "demand.wages is false"),
		m.Demand.WageSlope.Param("demand.wage_slope", "Wages' effect on demand", param.NumberValue(wageSlope)).
			In(sim.Plain, 0, 20, 1).Says("The percentage rise in demand for each 1% on real wages.").
			IdleIf(!m.Demand.Wages, "demand.wages is false"),
		m.Demand.LapseSlope.Param("lives.lapse_slope", "Wages' effect on lapses", param.NumberValue(lapseWageSlope)).
			In(sim.Plain, 0, 20, 1).Says("The percentage fall in lapses for each 1% on real wages."),
		limit("demand.growth_cap", "Cap on demand growth", &m.Demand.GrowthCap, Off).In(sim.Share, 0, 5, 0.05).
			Says("The most that demand can rise in a year."),
		limit("regulator.wind_up", "Wind-up ratio", &m.WindUp, Off).In(sim.Plain, 0, 1, 0.05).
			Says("The solvency ratio below which an office is stopped for good."),
		param.Whole("simulation.years", "Years", &m.Years).In(sim.Years, 1, maxYears, 1).Says("How far ahead to look."),
	})
}

func (m *Model) companyParams() []param.Param {
	c := &m.Company
	own := c.params(companyKeys)
	return append([]param.Param{
		param.Flag("company.enabled", "Company", &c.Enabled).
			Says("Adds a company with random deaths and lapses inside the market. The results then describe it."),
	}, param.AllIdleIf(!c.Enabled, "company.enabled is false", append(own,
		param.Number("company.response", "Response", &c.Response).In(sim.Plain, 0, 1, 0.05).
			Says("How strongly the company's price follows its solvency."),
		param.Choice("company.control", "Control", &c.Control, ByManagement, ByRegulator).
			Says("Whether price alone sets the company's share, or a regulator also cuts it when the company is weak."),
		param.Number("company.share_limit", "Limit on share", &c.ShareLimit).In(sim.Share, 0.01, 1, 0.05).
			Says("The most of the market's demand that the company can win."),
		c.Elasticity.Param("company.elasticity", "Company's elasticity", param.WordValue(string(Standard))).In(sim.Plain, 0, 10, 0.1).
			Says("The percentage fall in its share for each 1% over the market's price. Standard is 4, or 4.1 on the constant curve."),
	)...)...)
}

func (m *Model) riskParams() []param.Param {
	v := &m.Valuation
	r := &m.Reinsurance
	return []param.Param{
		param.Choice("valuation.basis", "Valuation basis", &v.Name, Base, Zillmerised, Optimistic, Cautious).
			Then(func() { *v = v.Name.Valuation() }).
			Says("Presets the mortality, interest and Zillmer allowance that reserves use."),
		param.Choice("valuation.scope", "Valuation applies to", &v.Scope, WholeBook, NewBusinessOnly).
			Says("Whether the policies in force at the start use this basis too, or stay on the base one."),
		param.Number("valuation.mortality", "Valuation mortality", &v.Mortality).In(sim.Share, 0.5, 2, 0.01).
			Says("Reserves assume this share of the office's expected deaths."),
		param.Number("valuation.interest", "Valuation interest", &v.Interest).In(sim.Share, 0, 0.15, 0.005).
			Says("The return that reserves assume."),
		param.Number("valuation.zillmer", "Zillmer allowance", &v.Zillmer).In(sim.Money, 0, 1e5, 10).
			Says("Initial costs per policy that the reserve takes credit for, which eases the strain of a sale."),
		param.Number("underwriting.level", "Underwriting", &m.Underwriting.Level).In(sim.Plain, -maxUnderwriting, maxUnderwriting, 0.05).
			Says("Stricter underwriting takes this much off the mortality multiple, and turns some customers away."),
		param.Number("underwriting.expense", "Underwriting expense", &m.Underwriting.Expense).In(sim.Share, 0, 5, 0.1).
			Says("Scales the expense at issue. Where capital is short, dearer sales mean fewer of them."),
		param.Choice("reinsurance.treaty", "Reinsurance", &r.Treaty, NoTreaty, QuotaCommission, QuotaRebate, DeficitAccount).
			Says("Cede a share of each new policy, for commission or a rebate, or borrow against its premiums."),
		param.Number("reinsurance.share", "Share reinsured", &r.Share).In(sim.Share, 0, 0.5, 0.05).
			Says("The share of new business that the treaty covers.").IdleIf(r.Treaty == NoTreaty, "reinsurance.treaty is none"),
	}
}

func (m *Model) economyParams() []param.Param {
	e := &m.Economy
	usesLaw := slices.ContainsFunc(m.blocks(), func(b Block) bool { return b.Table.Name == mortality.MakehamName })
	return slices.Concat(param.AllIdleIf(!usesLaw, "lives.table is not makeham", m.Makeham.Params("lives.makeham.")...),
		[]param.Param{
			param.Number("economy.escalation", "Price inflation", &e.Prices).In(sim.Share, -0.05, 0.15, 0.005).
				Says("The mean force of growth in new policies' sums assured and premiums."),
			param.Number("economy.expense_inflation", "Expense inflation", &e.Expenses).In(sim.Share, -0.05, 0.15, 0.005).
				Says("The mean force of growth in expenses, for old policies too."),
			e.Inflation.Param().IdleIf(e.table() != nil, "the economy's scenarios give their own inflation"),
		}, param.AllIdleIf(e.Source != nil, "the economy has another source", append(e.Wilkie.Params(), e.Wilkie.GiltParams()...)...))
}

// Tables returns the model's sources of mortality, for a reader to fill those that are files.
func (m *Model) Tables() []*mortality.Source {
	sources := []*mortality.Source{&m.Table}
	for i := range m.Blocks {
		sources = append(sources, &m.Blocks[i].Table)
	}
	return sources
}

// Validate checks each input, and the combinations of them.
func (m *Model) Validate() error {
	if err := m.checkInputs(); err != nil {
		return err
	}
	_, err := newPlan(m)
	return err
}

func (m *Model) checkInputs() error {
	if len(m.Blocks) > m.BlockLimit() {
		return sim.Invalid("blocks", "%d blocks are too many; use at most %d", len(m.Blocks), m.BlockLimit())
	}
	if err := cmp.Or(param.CheckAll(m.Params()), m.Market.check(marketKeys), m.Company.check(companyKeys)); err != nil {
		return err
	}
	if err := balance.CheckUnused(m.Stress, unusedStresses...); err != nil {
		return err
	}
	if m.Risk.Horizon > m.Years {
		return sim.Invalid("risk.horizon", "%d is beyond simulation.years; use 0 to %d", m.Risk.Horizon, m.Years)
	}
	if err := cmp.Or(m.checkEconomy(sim.MinPaths), m.checkReadings()); err != nil {
		return err
	}
	for i, b := range m.blocks() {
		level := m.underwritingOf(&b).Level
		levelKey := "underwriting.level"
		if level != m.Underwriting.Level {
			levelKey = m.blockKey(i, levelKey)
		}
		switch {
		case !validTariff(b.Premium.Tariff):
			return sim.Invalid(m.blockKey(i, "policy.premium"),
				"a tariff needs different ages, each with a premium above 0, as in 35:183.6, 45:342.96")
		case b.Kind == Endowment && math.Abs(level) > maxEndowmentUnderwriting:
			return sim.Invalid(levelKey,
				"%g is too much when %s is endowment; use -0.1 to 0.1", level, m.blockKey(i, "policy.kind"))
		case level > b.Mortality:
			return sim.Invalid(levelKey,
				"%g would make %s negative; use at most %g", level, m.blockKey(i, "lives.mortality"), b.Mortality)
		case m.Company.Enabled && b.CompanyShare > m.Company.ShareLimit:
			return sim.Invalid(m.blockKey(i, "company.share"),
				"%g is above company.share_limit; use 0 to %g", b.CompanyShare, m.Company.ShareLimit)
		}
	}
	return nil
}
