package lifeoffice

import (
	"slices"
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/internal/simtest"
)

func TestACautiousBasisIsTheSafest(t *testing.T) {
	// The figures are from an independent program.
	for name, want := range map[ValuationName]float64{Cautious: 0.459, Base: 0.516, Optimistic: 0.578} {
		m := Default()
		m.Valuation = name.Valuation()
		ruin := simtest.Measure(t, simtest.Run(t, m, 10_000), "ruin_probability")
		simtest.Near(t, string(name), ruin.Value, ruin.SE, want, 0.004)
	}
}

// With certain returns, no inflation and equal sales each year, the fund's cash flows give the margin by another road.
func TestTheSimulatedMarginIsTheValueOfOneMoreSale(t *testing.T) {
	for _, treaty := range []Treaty{NoTreaty, QuotaRebate, DeficitAccount} {
		finalAssets := func(shareCap float64) (assets, sold, margin float64) {
			m := Default()
			m.Reinsurance.Treaty = treaty
			m.Response = 0
			m.ShareCap = shareCap
			m.Years = 1
			m.Term = 1
			m.Market.SolvencyRatio = 10
			m.Market.Allocation = LimitAt(1)
			m.Market.Investment.Strategy = "static"
			m.Market.Investment.EquityShare = 0
			m.Economy.Prices = 0
			w := &m.Economy.Wilkie
			w.QSD, w.YSD, w.CSD, w.WMU = 0, 0, 0, firstWageGrowth
			result := simtest.Run(t, m, 2)
			d, _ := result.Distribution("assets")
			return d.Values[1].Mean, simtest.Measure(t, result, "mean_sales").Value, simtest.Measure(t, result, "simulated_margin").Value
		}
		without, _, _ := finalAssets(0)
		with, sold, margin := finalAssets(0.5)
		simtest.Close(t, string(treaty), (with-without)/1.0775/(sold*874.2), margin, 1e-4)
	}
}

func TestLossMakingSalesAndAShortageOfCapitalAreWarnedOf(t *testing.T) {
	keys := func(m *Model) (keys []string, result *sim.Result) {
		result = simtest.Run(t, m, 500)
		for _, warning := range result.KeyedNotes.Warnings() {
			keys = append(keys, warning.Key)
		}
		return keys, result
	}
	m := Default()
	warned, base := keys(m)
	if !slices.Equal(warned, []string{"policy.loading", "new_business.allocation"}) {
		t.Errorf("the base office warns of %v", warned)
	}
	m.Underwriting.Expense = 5
	if _, dearer := keys(m); simtest.Measure(t, dearer, "mean_sales").Value > 0.8*simtest.Measure(t, base, "mean_sales").Value {
		t.Error("dearer sales are not shown to be fewer")
	}
	m = Default()
	m.Commission.Initial = 0.4375
	if warned, _ = keys(m); len(warned) > 0 {
		t.Errorf("a profitable office warns of %v", warned)
	}
	m.Market.Strategy = Discount
	m.Response = 1
	if warned, _ = keys(m); !slices.Contains(warned, "new_business.strategy") {
		t.Errorf("deep price cuts warn of %v", warned)
	}
}

func TestACompanyOfManySmallBlocksKeepsItsShare(t *testing.T) {
	sales := func(blocks int) float64 {
		m := Default()
		m.Company.Enabled = true
		m.Years = 1
		m.Size = 300 / blocks
		m.Blocks = slices.Repeat([]Block{m.Block}, blocks)
		return simtest.Measure(t, simtest.Run(t, m, 2), "mean_sales").Value
	}
	simtest.Close(t, "the first year's sales", sales(300), sales(1), 1)
}
