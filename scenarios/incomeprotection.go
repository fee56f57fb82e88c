package scenarios

import (
	"cmp"
	"math"
	"slices"

	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/sim"
	"ruinlab/sim/incomeprotection"
	"ruinlab/sim/mortality"
)

var incomeProtection = &kind{
	name:       incomeprotection.Name,
	title:      "Income protection",
	fresh:      func() model { return incomeModel{incomeprotection.Default()} },
	maxBlocks:  incomeprotection.MaxBlocks,
	required:   []policyfile.Field{policyfile.EntryAge, policyfile.Benefit},
	optional:   []policyfile.Field{policyfile.Count, policyfile.DeferredWeeks, policyfile.Premium},
	newExtract: func() extract { return new(incomeExtract) },
	fileKeys:   []string{"portfolio.entry_age", "portfolio.size", "policy.benefit"},
	measureOf:  map[string]string{PremiumKey: "premium"},
}

type incomeModel struct{ *incomeprotection.Model }

func (m incomeModel) bare() sim.Model { return m.Model }

func (incomeModel) Tables() []*mortality.Source { return nil }

func (m incomeModel) addBlocks(n int) { m.Blocks = slices.Repeat([]incomeprotection.Block{m.Block}, n) }

// A break-even premium is solved for the whole portfolio.
func (m incomeModel) usesBesideBlocks(key string) bool {
	return key == PremiumKey && m.Premium.Rule == incomeprotection.BreakEven
}

func (m incomeModel) knobs() []Knob {
	premiumKey := LoadingKey
	if m.Premium.Rule == "" {
		premiumKey = PremiumKey
	}
	return firstKnobs(premiumKey,
		Knob{"Initial assets", "assets.initial"},
		Knob{"New business", "new_business.strategy"},
		Knob{"Investment", "investment.strategy"},
		Knob{"Equity share", "investment.equity_share"},
		Knob{"Economy", "economy.kind"},
	)
}

func (incomeModel) views() []View {
	return []View{investmentView("investment.strategy", "ruin_by_assets")}
}

func (m incomeModel) briefing() Briefing {
	b := Briefing{Target: m.Risk.Target, Ruin: "ends in debt"}
	if m.Risk.Test == incomeprotection.AgainstReserves {
		b.Ruin = "falls short of its reserves"
	}
	b.Groups = grouped(m.Measures(),
		groupKeys{headline, []string{"ruin_probability", "capital_amount", "mean_residual", "sd_residual"}},
		groupKeys{"Price", []string{"premium", "fair_premium", "break_even_premium", "equivalence_premium", "risk_loading"}},
		groupKeys{"Bad futures", []string{"capital", "mean_shortfall", "value_at_risk", "tail_value_at_risk"}},
		groupKeys{"Valuation", []string{
			"opening_reserve_active", "opening_reserve_claims", "capital_above_reserves", "value_of_benefits", "value_of_premiums", "value_of_expenses",
		}},
		groupKeys{"Profit", []string{"profit_npv", "profit_margin", "profit_npv_before_strain"}},
		groupKeys{"Sources of risk", []string{"risk_share_lives", "risk_share_parameters", "risk_share_inflation", "risk_share_returns"}},
	)
	return b
}

func (m incomeModel) checkShared() error {
	const mostLives = 2000
	lives := m.Size
	for _, b := range m.Blocks {
		lives += b.Size
	}
	if m.Engine == incomeprotection.Exact && (lives > mostLives || m.NewBusiness.Strategy != incomeprotection.Closed) {
		return sim.Invalid("simulation.engine",
			`on a shared server "exact" is for closed portfolios with a portfolio.size up to 2,000; use "auto"`)
	}
	return nil
}

type incomeExtract struct{ grouping }

func (e *incomeExtract) add(row *policyfile.Row) error {
	err := cmp.Or(
		inRange(row, policyfile.EntryAge, 18, 69.999),
		inRange(row, policyfile.Benefit, 0, 1e7),
		inRange(row, policyfile.DeferredWeeks, 1, 52.2),
		inRange(row, policyfile.Premium, 0, 1e7),
	)
	if err != nil {
		return err
	}
	weeks := int(math.Round(row.Or(policyfile.DeferredWeeks, 0)))
	e.grouping.add(row, weeks, row.Numbers[policyfile.Benefit], incomeprotection.MaxBlocks)
	return nil
}

func (e *incomeExtract) apply(to model) (sim.Notes, error) {
	m := to.(incomeModel)
	return e.each(incomeprotection.MaxBlocks, func(key blockKey, policies int, benefit, premium float64) {
		block := incomeprotection.Block{
			EntryAge: key.age, Size: policies, Benefit: benefit,
			DeferredWeeks: cmp.Or(key.length, m.DeferredWeeks), Premium: m.Premium,
		}
		if key.priced {
			block.Premium = incomeprotection.FixedPremium(premium)
		}
		m.Blocks = append(m.Blocks, block)
	})
}
