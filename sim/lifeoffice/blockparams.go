package lifeoffice

import (
	"cmp"
	"slices"
	"strconv"

	"ruinlab/sim"
	"ruinlab/sim/param"
)

// blockParams declares a block. The product comes first, because it presets the keys after it.
func (m *Model) blockParams(b *Block) []param.Param {
	sizeHelp := "The market's deaths and lapses are expected values, so size alone does not move its risk. Turn on Company, where it does."
	sizeLabel := "Portfolio size"
	if m.Company.Enabled {
		sizeLabel = "Market size"
		sizeHelp = "Your share of it has random deaths, so as a rule a smaller one is riskier."
	}
	if len(m.Blocks) > 0 {
		sizeHelp = "Policies of this block that the market wrote last year. It changes the mix of business."
	}
	return []param.Param{
		param.Choice("policy.product", "Product", &b.Name, PT1, PT2, PT3, PT4).Then(func() { b.Product = b.Name.Product() }).
			Says("Presets the contract: term cover (PT1, PT2) or an endowment (PT3, PT4)."),
		param.Whole("portfolio.entry_age", "Entry age", &b.EntryAge).In(sim.Years, 0, 100, 1).
			Says("The age at which policies are sold. A tariff gives the premium for each age."),
		param.Whole("portfolio.size", sizeLabel, &b.Size).In(sim.Count, 1, 1e9, 0).Says(sizeHelp),
		param.Choice("policy.kind", "Kind", &b.Kind, Term, Endowment).Reads("term cover").
			Says("Term cover pays on death. An endowment also pays at expiry."),
		param.Whole("policy.term", "Term", &b.Term).In(sim.Years, 1, maxTerm, 1).Says("How many years a policy runs."),
		param.Number("policy.sum_assured", "Sum assured", &b.SumAssured).In(sim.Money, 1, maxAmount, 10_000).
			Says("What a policy pays, in today's money. The tariff does not follow it."),
		b.Premium.param(),
		param.Number("policy.surrender", "Surrender value", &b.Surrender).In(sim.Share, 0, 1, 0.05).
			Says("The share of its reserve that a lapsing policy is paid."),
		b.Table.Param("lives.table"),
		param.Number("lives.mortality", "Mortality", &b.Mortality).In(sim.Share, 0, 5, 0.05).
			Says("Deaths as a share of the table's."),
		param.List("lives.lapses", "Lapses", &b.Lapses).In(sim.Share, 0, 1, 0.01).
			Says("The share of policies given up in each policy year. The last figure carries on."),
		param.Number("commission.initial", "Initial commission", &b.Commission.Initial).In(sim.Share, 0, 10, 0.05).
			Says("The share of each early premium that goes to the seller."),
		param.Whole("commission.years", "Years of initial commission", &b.Commission.Years).In(sim.Years, 0, 60, 1).
			Says("For how many years initial commission is paid."),
		param.Number("commission.renewal", "Renewal commission", &b.Commission.Renewal).In(sim.Share, 0, 1, 0.005).
			Says("The share of each later premium that goes to the seller."),
		param.Number("expenses.initial", "Initial expense", &b.Expenses.Initial).In(sim.Money, 0, 1e6, 5).
			Says("The cost of issuing a policy."),
		param.Number("expenses.premium_share", "Initial expense on premium", &b.Expenses.PremiumShare).In(sim.Share, 0, 1, 0.01).
			Says("A further cost at issue, as a share of the premium."),
		param.Number("expenses.renewal", "Renewal expense", &b.Expenses.Renewal).In(sim.Money, 0, 1e6, 5).
			Says("The cost of a policy in each year after its first."),
		param.Number("new_business.response", "Response", &b.Response).In(sim.Plain, 0, 1, 0.05).
			Says("How strongly the market's price follows its solvency. At 0 the four strategies are the same."),
		limit("demand.elasticity", "Elasticity", &b.Elasticity, Standard).In(sim.Plain, 0, 10, 0.1).
			Says("The percentage fall in demand for each 1% on the price. Standard is 3, or 3.1 on the constant curve."),
		param.Number("company.share", "Company's share", &b.CompanyShare).In(sim.Share, 0, 1, 0.05).
			Says("The company's share of this business at the start.").IdleIf(!m.Company.Enabled, "company.enabled is false"),
	}
}

func (u *OwnUnderwriting) params() []param.Param {
	shared := param.WordValue("shared")
	return []param.Param{
		u.Level.Param("underwriting.level", "Underwriting", shared).In(sim.Plain, -maxUnderwriting, maxUnderwriting, 0.05).
			Says("This block's own level of underwriting. Shared is underwriting.level."),
		u.Expense.Param("underwriting.expense", "Underwriting expense", shared).In(sim.Share, 0, 5, 0.1).
			Says("Scales this block's expense at issue. Shared is underwriting.expense."),
	}
}

func (p *Premium) param() param.Param {
	declared := param.NumberOrChoice("policy.premium", "Premium", &p.Amount, &p.Rule, ProfitTest).In(sim.Money, 0, maxAmount, 10).
		Says("The yearly premium: an amount, a tariff of AGE:AMOUNT pairs, or the one that passes the profit test.")
	get, set := declared.Get, declared.Set
	declared.Accepts |= param.KindPairs
	declared.Get = func() param.Value {
		if p.Rule != "" || len(p.Tariff) == 0 {
			return get()
		}
		v := param.Value{Kind: param.KindPairs}
		for _, rate := range p.Tariff {
			pair := param.Pair{Name: param.NumberValue(rate.Age).String(), Value: param.NumberValue(rate.Premium).String()}
			v.Pairs = append(v.Pairs, pair)
		}
		return v
	}
	declared.Set = func(v param.Value) {
		set(v)
		p.Tariff = nil
		for _, pair := range v.Pairs {
			age, err := strconv.ParseFloat(pair.Name, 64)
			// What is not a number is left at zero, which validation refuses.
			premium, _ := strconv.ParseFloat(pair.Value, 64)
			if err != nil {
				premium = 0
			}
			p.Tariff = append(p.Tariff, Rate{age, premium})
		}
		slices.SortFunc(p.Tariff, func(a, b Rate) int { return cmp.Compare(a.Age, b.Age) })
	}
	return declared
}

func validTariff(tariff []Rate) bool {
	const oldestAge = 150
	lastAge := -1.0
	for _, rate := range tariff {
		if !(rate.Age > lastAge && rate.Age <= oldestAge && rate.Premium > 0 && rate.Premium <= maxAmount) {
			return false
		}
		lastAge = rate.Age
	}
	return true
}
