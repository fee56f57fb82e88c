package lifeoffice

import (
	"math"
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/strategy"
)

// The expected figures in this file come from a separate program that follows the same model.

func yearly(t *testing.T, result *sim.Result, key string) []sim.Summary {
	t.Helper()
	d, ok := result.Distribution(key)
	if !ok {
		t.Fatalf("no distribution %s", key)
	}
	return d.Values
}

func mustPlan(t *testing.T, m *Model) *plan {
	t.Helper()
	if err := m.Validate(); err != nil {
		t.Fatal(err)
	}
	p, _ := newPlan(m)
	return p
}

func TestYearOneMatchesAnIndependentProgram(t *testing.T) {
	result := simtest.Run(t, Default(), 10)
	c := mustPlan(t, Default()).lines[0].newBusiness
	simtest.Close(t, "premium", yearly(t, result, "premium")[0].P50, 810.38, 0.005)
	simtest.Close(t, "demand", yearly(t, result, "demand")[0].P50, 13_499, 0.5)
	simtest.Close(t, "sales", yearly(t, result, "sales")[0].P50, 9047, 0.5)
	simtest.Close(t, "liability just after issue", c.afterIssue, 862.78, 0.005)
	simtest.Close(t, "liability after one year", c.years[0].liability, 542.26, 0.005)
	simtest.Close(t, "liability after five years", c.years[4].liability, 1130.76, 0.005)
}

func TestProbabilitiesMatchAnIndependentProgram(t *testing.T) {
	const independentPaths = 20_000
	company := func(m *Model) { m.Company.Enabled = true }
	for _, c := range []struct {
		name, measure string
		change        func(*Model)
		want          float64
	}{
		{"base", "ruin_probability", func(*Model) {}, .516},
		{"ten years", "ruin_probability", func(m *Model) { m.Years = 10 }, .181},
		{"allocation 0.3", "ruin_probability", func(m *Model) { m.Market.Allocation.Value = 0.3 }, .209},
		{"dynamic allocation", "ruin_probability", func(m *Model) { m.Market.Allocation.Setting = Dynamic }, .472},
		{"consolidate", "ruin_probability", func(m *Model) { m.Market.Strategy = Consolidate }, .043},
		{"wages", "ruin_probability", func(m *Model) { m.Demand.Wages = true }, .520},
		{"Zillmerised", "ruin_probability", func(m *Model) {
			m.Years = 10
			m.Valuation = Zillmerised.Valuation()
		}, .269},
		{"static", "ruin_probability", func(m *Model) { m.Market.Investment.Strategy = strategy.Static }, .723},
		{"company", "ruin_probability", company, .671}, {"its market", "market_ruin_probability", company, .516},
		{"level", "relative_insolvency_level", company, .213}, {"ratio", "relative_insolvency_ratio", company, .134},
	} {
		m := Default()
		c.change(m)
		got := simtest.Measure(t, simtest.Run(t, m, 20_000), c.measure)
		simtest.Near(t, c.name, got.Value, got.SE, c.want, math.Sqrt(c.want*(1-c.want)/independentPaths))
	}
}

func TestTheProfitTestIsNearAnIndependentCalculation(t *testing.T) {
	// Those figures are given as approximate, and the timing of tax and expenses is not fixed by the thesis.
	for age, want := range map[int]float64{35: 118, 45: 228, 55: 597} {
		m := Default()
		m.EntryAge = age
		m.Commission.Initial = 0.4375
		m.Premium = Premium{Rule: ProfitTest}
		result := simtest.Run(t, m, 2)
		simtest.Close(t, "premium", simtest.Measure(t, result, "premium").Value, want, 0.02*want)
		simtest.Close(t, "margin", simtest.Measure(t, result, "profit_margin").Value, 0, 1e-6)
	}
}

func TestTheTwoReadingsOfCommission(t *testing.T) {
	m := Default()
	margin := simtest.Measure(t, simtest.Run(t, m, 2), "profit_margin").Value
	if margin >= 0 {
		t.Errorf("at 125%% the margin is %g, want a loss", margin)
	}
	m.Commission.Initial = 0.4375
	result := simtest.Run(t, m, 2000)
	ruin := simtest.Measure(t, result, "ruin_probability").Value
	ratio := yearly(t, result, "solvency_ratio")[20].Mean
	if ruin > 0.002 || ratio < 7 {
		t.Errorf("as stated, ruin is %g and the last ratio %g; want none, and over 7", ruin, ratio)
	}
}

func TestATariffIsGeometricBetweenAndBeyondItsAges(t *testing.T) {
	tariff := PT1.Product().Premium
	simtest.Close(t, "at 45", tariff.At(45), 342.96, 1e-9)
	simtest.Close(t, "at 40", tariff.At(40), math.Sqrt(183.60*342.96), 1e-9)
	simtest.Close(t, "at 65", tariff.At(65), 874.20*874.20/342.96, 1e-9)
}
