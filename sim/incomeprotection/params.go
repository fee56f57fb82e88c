package incomeprotection

import (
	"cmp"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/internal/balance"
	"ruinlab/sim/param"
	"ruinlab/sim/stress"
)

// MaxBlocks is the most blocks that a portfolio may have.
const MaxBlocks = 200

// The duration basis has rates for these deferred periods alone.
var graduatedDeferredWeeks = []int{1, 4, 13, 26, 52}

// Params declares every input, bound to this model.
func (m *Model) Params() []param.Param {
	all := slices.Concat(m.params(), m.policyParams(), m.livesParams(), m.Expenses.params(), m.economyParams(),
		m.NewBusiness.params(), m.riskParams(), m.bookParams(), m.inForceParams(&m.Block), m.Own.params(m.Lives.Basis), m.slipParams(),
		m.stressParams(), m.Reinsurance.params())
	for i := range m.Blocks {
		block := m.Blocks[i].params()
		block[1].Help = "The lives in this block. It changes the mix of business as well as the pooling."
		block = slices.Concat(block, m.inForceParams(&m.Blocks[i]), []param.Param{m.ownEndAgeParam(&m.Blocks[i])})
		all = append(all, param.Within(i+1, block)...)
	}
	return all
}

func (b *Block) params() []param.Param {
	sizeHelp := "More lives pool away sickness risk, but not investment risk."
	if b.Premium.Rule == BreakEven {
		sizeHelp += " The break-even premium is solved again at each size, to ruin half the futures."
	}
	return []param.Param{
		param.Whole("portfolio.entry_age", "Entry age", &b.EntryAge).In(sim.Years, 18, 69, 1).
			Says("Older lives claim more, but for fewer years, so markets matter less."),
		param.Whole("portfolio.size", "Portfolio size", &b.Size).In(sim.Count, 1, 1e7, 0).
			Says(sizeHelp),
		param.NumberOrChoice("policy.premium", "Premium", &b.Premium.Amount, &b.Premium.Rule, Fair, BreakEven).In(sim.Money, 0, 1e7, 2).
			Says("What a policy pays a year: an amount, fair (covers the average cost) or break-even (ruins half the paths)."),
		param.Number("policy.benefit", "Benefit", &b.Benefit).In(sim.Money, 0, 1e7, 500).
			Says("What a life is paid a year while claiming."),
		param.Whole("policy.deferred_weeks", "Deferred weeks", &b.DeferredWeeks).In(sim.Count, 1, 52, 1).
			Says("How long a sickness must last before the benefit starts."),
	}
}

func (m *Model) policyParams() []param.Param {
	isCalculated := func(p Policy) bool { return !p.PremiumGiven }
	stated := m.Premium.Rule != BreakEven && !slices.ContainsFunc(m.onSale(), isCalculated)
	for p := range m.today() {
		if stated = stated && p.PremiumGiven; !stated {
			break
		}
	}
	return []param.Param{
		param.Number("policy.loading", "Loading", &m.Loading).In(sim.Share, -0.9, 5, 0.01).
			Says("The margin added to the fair or break-even premium. More of it lowers ruin.").
			IdleIf(stated, "every premium is a number, which is charged as it stands"),
		param.Whole("policy.end_age", "End age", &m.EndAge).In(sim.Years, 19, 70, 1).
			Says("The age at which premiums and benefits stop."),
		param.Number("policy.death_benefit", "Death benefit", &m.DeathBenefit).In(sim.Money, 0, 1e7, 1000).
			Says("A lump sum paid on death, which escalates like the benefit."),
		param.Whole("policy.review_years", "Years between reviews", &m.Review.Years).In(sim.Years, 0, 50, 1).
			Says("How often the premium is reviewed. 0 is never."),
		m.Review.basisParam(),
		param.Number("policy.review_cap", "Cap on a review", &m.Review.Cap).In(sim.Share, 0, 1, 0.05).
			Says("The most that one review may raise or lower the premium.").
			IdleIf(m.Review.Years == 0, "policy.review_years is 0, so there are no reviews"),
		param.Number("assets.initial", "Initial assets", &m.InitialAssets).In(sim.Money, 0, 1e8, 25).
			Says("Your capital per policy at the start. It absorbs bad luck, which lowers ruin."),
	}
}

func (r *Review) basisParam() param.Param {
	p := param.Choice("policy.review_basis", "Basis of a review", &r.Basis, OnExperience, OnFund).
		Says("With policy.review_years, follow claims against those expected (experience), or reset to what the fund needs (fund).")
	p.Get = func() param.Value { return param.WordValue(string(cmp.Or(r.Basis, OnFund))) }
	return p
}

func (m *Model) livesParams() []param.Param {
	l := &m.Lives
	multiplier := func(key, label string, field *float64, what string) param.Param {
		return param.Number("lives."+key, label, field).In(sim.Share, 0, 5, 0.05).
			Says("Scales the rate at which " + what + ". A fair premium follows it; type a premium to hold that still.")
	}
	risk := func(key, label string, field *float64) param.Param {
		return param.Number("lives."+key+"_risk", label, field).In(sim.Share, 0, 0.5, 0.025).
			Says("Doubt about the true " + key + " rate, as a lognormal spread. It never pools away.")
	}
	return []param.Param{
		param.Choice("lives.basis", "Sickness basis", &l.Basis, Markov, ByDuration, ByTables).Reads("by age", "by time sick", "your tables").
			Says("Recovery by age alone, or also by how long the sickness has lasted, or by your own tables."),
		multiplier("sickness", "Sickness", &l.Sickness, "healthy lives fall sick"),
		multiplier("recovery", "Recovery", &l.Recovery, "sick lives recover"),
		multiplier("mortality", "Mortality", &l.Mortality, "healthy lives die"),
		multiplier("sick_mortality", "Sick mortality", &l.SickMortality, "sick lives die"),
		param.Number("lives.lapses", "Lapses", &l.Lapses).In(sim.Share, 0, 0.5, 0.01).
			Says("The share of paying policies given up each year.").IdleIf(m.Own.Lapse.Name != "", LapseKey+" gives the lapses"),
		risk("sickness", "Sickness uncertainty", &l.SicknessRisk),
		risk("recovery", "Recovery uncertainty", &l.RecoveryRisk),
	}
}

func (e *Expenses) params() []param.Param {
	expense := func(key, label string, field *float64, step float64, help string) param.Param {
		return param.Number("expenses."+key, label, field).In(sim.Money, 0, 1e6, step).Says(help)
	}
	return []param.Param{
		expense("initial", "Initial expense", &e.Initial, 25, "The cost of selling a policy, paid at once."),
		expense("paying", "Expense while paying", &e.Paying, 5, "The yearly cost of a policy that is paying premiums."),
		expense("claiming", "Expense while claiming", &e.Claiming, 5, "The yearly cost of running a claim."),
		expense("claim", "Expense per claim", &e.Claim, 25, "The cost of starting a claim."),
	}
}

func (m *Model) economyParams() []param.Param {
	e := &m.Economy
	wilkie := slices.Concat(e.Wilkie.Params(), e.Wilkie.IndexLinkedParams())
	wilkie = param.AllIdleIf(e.Source != nil, "the economy has another source", wilkie...)
	return slices.Concat([]param.Param{
		param.Choice("economy.kind", "Economy", &e.Kind, Fixed, RandomReturns, Full).Reads("certain", "random returns", "all random").
			Says("What is random besides sickness: nothing, returns, or returns and inflation."),
		param.Number("economy.return", "Assumed return", &e.Return).In(sim.Share, -0.05, 0.25, 0.005).
			Says("The return that the fair premium assumes. Only the fixed economy is sure to earn it."),
		param.Number("economy.escalation", "Escalation", &e.Escalation).In(sim.Share, -0.05, 0.15, 0.005).
			Says("The yearly growth of premiums and benefits."),
		param.Number("economy.expense_inflation", "Expense inflation", &e.ExpenseInflation).In(sim.Share, -0.05, 0.15, 0.005).
			Says("The yearly growth of expenses."),
		e.Inflation.Param().IdleIf(e.Kind != Full, "inflation is random only when economy.kind is full").
			IdleIf(e.isTable(), "the economy's scenarios give their own inflation"),
	}, param.AllIdleIf(e.Kind == Fixed, "economy.kind is fixed, so every asset earns the same",
		slices.Concat(m.Investment.Params(""), wilkie)...))
}

func (n *NewBusiness) params() []param.Param {
	return append([]param.Param{
		param.Choice("new_business.strategy", "New business", &n.Strategy, Closed, Steady, SolvencyLed).
			Reads("no new business", "steady sales", "when affordable").
			Says("Who joins later: nobody, a steady intake, or as many as spare capital allows."),
	}, param.AllIdleIf(n.Strategy == Closed, "new_business.strategy is closed",
		param.Number("new_business.entrants", "Entrants", &n.Entrants).In(sim.Share, 0, 2, 0.05).
			Says("The first year's intake, as a share of the initial portfolio."),
		param.Whole("new_business.years", "Years of intake", &n.Years).In(sim.Years, 1, 30, 1).
			Says("For how many years entrants join."),
		param.Number("new_business.growth", "Growth of intake", &n.Growth).In(sim.Share, -0.5, 0.25, 0.01).
			Says("How much larger each year's intake is than the last."),
		param.Number("new_business.allocation", "Allocation", &n.Allocation).In(sim.Share, 0, 1, 0.05).
			Says("The share of the assets above reserves that may be spent on new business each year.").
			IdleIf(n.Strategy == Steady, "new_business.strategy is steady, which ignores capital"),
	)...)
}

func (m *Model) riskParams() []param.Param {
	return []param.Param{
		param.Choice("reserves.basis", "Reserve basis", &m.Reserves.Basis, Consistent, AllSickness).
			Says("Reserve for the benefit actually payable (consistent), or on all sick time, deferred period included.").
			IdleIf(m.Lives.Basis == ByTables, "lives.basis is tables, which has no time spent waiting"),
		param.Number("reserves.interest", "Reserve interest", &m.Reserves.Interest).In(sim.Share, -0.02, 0.25, 0.005).
			Says("The cautious return that reserves assume. A lower rate needs larger reserves."),
		param.Flag("reserves.floor", "Floor on reserves", &m.Reserves.Floor).
			Says("Holds each life's reserve at zero or more, so that profit still to come does not count as an asset."),
		param.Number("reserves.discount", "Discount rate for profit", &m.Reserves.Discount).In(sim.Share, 0, 0.5, 0.01).
			Says("The return that shareholders want, used to value profit."),
		param.Choice("risk.test", "Test of ruin", &m.Risk.Test, AtEnd, AgainstReserves).Reads("at the end", "every year").
			Says("Judge ruin at the end, or against reserves every year, " +
				"which an office with no capital and a modest premium fails at once."),
		param.Whole("risk.horizon", "Horizon", &m.Risk.Horizon).In(sim.Years, 0, 80, 1).
			Says("For how many years the reserves are tested. 0 is to the end.").
			IdleIf(m.Risk.Test != AgainstReserves, "risk.test is final; set it to reserves"),
		param.Number("risk.target", "Target ruin probability", &m.Risk.Target).In(sim.Probability, 0.0001, 0.5, 0.005).
			Says("The chance of ruin that capital, the risk loading and value at risk aim for."),
		param.Choice("simulation.engine", "Engine", &m.Engine, Auto, Exact, Pooled).
			Says("Exact follows every life; pooled costs the same at any size; auto picks exact for small portfolios."),
		param.Either(samplingKey, "Sampling", &m.IsAimed, "plain", "aimed").
			Says("Aimed also draws each path shifted towards ruin. It takes about twice as long, and pins down a rare tail far better."),
	}
}

func (m *Model) stressParams() []param.Param {
	params := m.Stress.Params()
	for i, p := range params {
		params[i] = p.IdleIf(p.Key == stress.LapsesKey && m.Lives.Lapses == 0 && m.Own.Lapse.Name == "", "lives.lapses is 0")
	}
	return append(params, balance.BondDurationParam(&m.BondDuration, m.Stress))
}

func (r *Reinsurance) params() []param.Param {
	retention := param.Number("reinsurance.retention", "Retention", &r.Retention).In(sim.Money, 0, maxAmount, 2500).
		Says("The most of one life's yearly benefit that the office keeps. A reinsurer pays the rest. 0 is no limit.")
	retention.ZeroMeans = "no limit"
	return []param.Param{
		param.Number("reinsurance.share", "Share reinsured", &r.Share).In(sim.Share, 0, 1, 0.05).
			Says("The share of every benefit for sickness that a reinsurer pays, for a fixed price."),
		retention,
		r.Loading.Param("reinsurance.loading", "Reinsurer's loading", param.NumberValue(defaultReinsuranceLoading)).In(sim.Share, 0, 5, 0.05).
			Says("The reinsurer's margin on the benefits that it expects to pay.").
			IdleIf(r.Share == 0 && r.Retention == 0, "reinsurance.share and reinsurance.retention are 0"),
	}
}

// Validate checks each input, and the combinations of them.
func (m *Model) Validate() error {
	if len(m.Blocks) > MaxBlocks {
		return sim.Invalid("blocks", "%d blocks are too many; use at most %d", len(m.Blocks), MaxBlocks)
	}
	if err := cmp.Or(param.CheckAll(m.Params()), m.Investment.Check("")); err != nil {
		return err
	}
	for i, b := range m.Blocks {
		if b.Premium.Rule == BreakEven && m.Premium.Rule != BreakEven {
			return sim.Invalid(m.blockKey(i, "policy.premium"),
				`blocks share one fund, so only policy.premium can be "break-even"; use "fair" or a number here`)
		}
	}
	years, err := m.checkPolicies()
	if err != nil {
		return err
	}
	if m.Review.Years >= years {
		return sim.Invalid("policy.review_years", "no review would fall in the %d years to policy.end_age; use 0 to %d", years, years-1)
	}
	return m.checkSlips()
}

// blockKey is a short-form key as it is written for block i.
func (m *Model) blockKey(i int, key string) string {
	return param.InBlock(min(i+1, len(m.Blocks)), key)
}

func (m *Model) intakeYears() int {
	if m.NewBusiness.Strategy == Closed {
		return 0
	}
	return m.NewBusiness.Years
}
