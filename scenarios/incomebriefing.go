package scenarios

import (
	"cmp"
	"math"

	"ruinlab/sim/incomeprotection"
)

func (m incomeModel) briefing(read *Reading) Briefing {
	b := Briefing{
		Situation: m.situation(read), Target: m.Risk.Target, Ruin: "ends in debt", Followers: []Follower{premiumFollows},
		Charts: []string{"assets_today", "futures", "ruin_by_assets", "residual"},
	}
	if m.Risk.Test == incomeprotection.AgainstReserves {
		b.Ruin = "falls short of the reserves"
		b.Charts = []string{"surplus", "futures", "ruin_by_assets", "reserves"}
	}
	if read != nil {
		b.Charts[1] = "at_risk_by_source"
	}
	b.Policies = m.policies(read)
	shares := []string{"risk_share_lives", "risk_share_parameters", "risk_share_inflation", "risk_share_returns"}
	if m.Economy.Kind == incomeprotection.Fixed {
		// It is the fair premium over again, with a sampling error.
		b.Idle = []string{"equivalence_premium"}
	}
	b.Groups = grouped(m.Measures(),
		onBook(read, "_total", m.leadingMeasures()...),
		balanceSheetKeys,
		groupKeys{"What is at risk, per policy", []string{
			"expected_loss", "at_risk_from_lives", "at_risk_from_parameters", "at_risk_from_inflation", "at_risk_from_returns", "diversification",
		}},
		groupKeys{"Reinsurance", []string{"ceded_share", "reinsurance_cost"}},
		groupKeys{"Price", []string{"premium", "fair_premium", "equivalence_premium", "break_even_premium", "risk_loading"}},
		groupKeys{"Capital", []string{"capital_amount", "capital_above_reserves", "capital", "mean_shortfall"}},
		groupKeys{"When the last policy ends", []string{"mean_residual", "sd_residual", "value_at_risk", "tail_value_at_risk"}},
		groupKeys{"Sources of that spread", shares},
		groupKeys{"Valuation", []string{
			"opening_reserve_active", "opening_reserve_claims", "value_of_benefits", "value_of_premiums", "value_of_expenses",
		}},
		groupKeys{"Profit", []string{"profit_npv", "sd_profit_npv", "profit_margin", "profit_npv_before_strain"}},
	)
	return b
}

// leadingMeasures are the four that answer the scenario's own question.
func (m incomeModel) leadingMeasures() []string {
	switch {
	case m.Risk.Test == incomeprotection.AgainstReserves:
		return []string{"ruin_probability", "capital_amount", "mean_shortfall", "profit_npv"}
	case m.Premium.Rule == incomeprotection.BreakEven:
		return []string{"ruin_probability", "capital_amount", "risk_loading", "sd_residual"}
	}
	return []string{"ruin_probability", "capital_amount", "mean_residual", "sd_residual"}
}

func (m incomeModel) policies(read *Reading) (policies float64) {
	if read != nil {
		return read.Policies * cmp.Or(m.Scale, 1)
	}
	for _, b := range blocksOr(m.Blocks, m.Block) {
		policies += float64(b.Size)
	}
	return policies * cmp.Or(m.Scale, 1)
}

func (m incomeModel) situation(read *Reading) string {
	var people, term string
	if read != nil {
		people, term = numberOf(m.policies(read), "person", "people"), "until their policies end"
	} else {
		people, term = m.describeBlocks()
	}
	switch {
	case m.Risk.Test == incomeprotection.AgainstReserves && m.Risk.Horizon > 0:
		term = "with ruin tested for " + yearsOf(float64(m.Risk.Horizon))
	case m.NewBusiness.Strategy != incomeprotection.Closed:
		term = "and more join later"
	}
	return "You insure " + people + " against sickness, " + term + "."
}

func (m incomeModel) describeBlocks() (people, term string) {
	youngest, oldest, longest := math.MaxInt, 0, 0
	for _, b := range blocksOr(m.Blocks, m.Block) {
		age := b.EntryAge + b.Elapsed
		youngest = min(youngest, age)
		oldest = max(oldest, age)
		longest = max(longest, cmp.Or(b.OwnEndAge, m.EndAge)-age)
	}
	term = "for " + yearsOf(float64(longest))
	if len(m.Blocks) > 1 {
		term = "for up to " + yearsOf(float64(longest))
	}
	return numberOf(m.policies(nil), "person", "people") + " aged " + ages(youngest, oldest), term
}
