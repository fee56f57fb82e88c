package scenarios

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"ruinlab/sim"
)

func (m officeModel) briefing(read *Reading) Briefing {
	assetsFollow := Follower{"Initial assets follow the liabilities", []string{m.management().solvency}, openingAssets}
	b := Briefing{
		Situation: m.situation(), Target: m.Risk.Target, Ruin: "becomes insolvent by year " + strconv.Itoa(cmp.Or(m.Risk.Horizon, m.Years)),
		Followers: []Follower{premiumFollows, assetsFollow},
		Charts:    []string{"solvency_ratio", "futures", "ruin_by_year", "pricing_strategies"},
	}
	leading := []string{"ruin_probability", "mean_shortfall", "achieved_margin", "mean_sales"}
	if m.Risk.Horizon > 0 {
		leading = []string{"ruin_probability", "capital_amount", "capital_solvency_ratio", "mean_shortfall"}
	}
	b.Groups = grouped(m.Measures(),
		onBook(read, "", leading...),
		balanceSheetKeys,
		groupKeys{"Capital", []string{"capital_amount", "capital_solvency_ratio", "mean_shortfall"}},
		groupKeys{"Price and profit", []string{"premium", "profit_margin", "simulated_margin", "achieved_margin"}},
		groupKeys{"Sales", []string{"mean_sales", "demand_met"}},
		groupKeys{"Against the market", []string{"relative_insolvency", "relative_insolvency_level", "relative_insolvency_ratio"}},
		groupKeys{"The market", []string{"market_ruin_probability", "market_mean_shortfall"}},
		groupKeys{"As in the thesis", []string{"mean_shortfall_risk", "market_mean_shortfall_risk"}},
	)
	return b
}

func openingAssets(result *sim.Result) float64 {
	if assets, ok := result.Distribution("assets"); ok {
		return assets.Values[0].P50
	}
	return math.NaN()
}

func (m officeModel) situation() string {
	var market, own float64
	youngest, oldest := math.MaxInt, 0
	for _, b := range blocksOr(m.Blocks, m.Block) {
		market += float64(b.Size)
		own += float64(b.Size) * b.CompanyShare
		youngest = min(youngest, b.EntryAge)
		oldest = max(oldest, b.EntryAge)
	}
	policies := numberOf(market, "policy", "policies")
	if m.Risk.Horizon > 0 {
		if m.Company.Enabled {
			policies = numberOf(own, "policy", "policies")
		}
		return "Your life insurer sold " + policies + " last year. Ruin is tested for " + yearsOf(float64(m.Risk.Horizon)) + "."
	}
	if m.Company.Enabled {
		return fmt.Sprintf("Your life insurer sold %.0f%% of its market's %s last year.", 100*own/market, policies)
	}
	return "Your life insurer sold " + policies + " last year, at age " + ages(youngest, oldest) + "."
}
