package lifeoffice

import (
	"math"
	"testing"

	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/param"
)

// firstYear has no randomness before sales, so each coefficient can be checked against its equation.
func firstYear(t *testing.T, m *Model) *worker {
	t.Helper()
	w := started(t, m)
	w.advance(0)
	return w
}

func TestTheCoefficientsOfDemandEnterTheirEquations(t *testing.T) {
	m := Default()
	m.Market.Pivot = param.Given(1.2)
	m.Demand.Wages = true
	m.Demand.WageIntercept = param.Given(0.9)
	m.Demand.WageSlope = param.Given(10)
	m.Company.Enabled = true
	m.Company.Elasticity = param.Given(2)
	w := firstYear(t, m)
	const marketFactor, companyFactor = 1 - 0.3*(1.5-1.2)/1.5, 1 - 0.4*(1.5-1)/1.5
	demand := 10_000 * (0.9 + 10*0.015) * math.Exp(3*(1-marketFactor))
	simtest.Close(t, "the market's demand", w.market.businesses[0].demand[0], demand, 1e-6)
	simtest.Close(t, "the company's", w.company.businesses[0].demand[0], demand*0.25*math.Exp(2*(1-companyFactor/marketFactor)), 1e-6)
}

func TestLapsesFollowWagesByTheirSlope(t *testing.T) {
	lapses := func(slope float64) float64 {
		m := Default()
		m.Demand.LapseSlope = param.Given(slope)
		return firstYear(t, m).market.items.lapses[0]
	}
	simtest.Close(t, "the ratio", lapses(10)/lapses(0), 1-10*0.015, 1e-12)
}

func TestADynamicAllocationRisesBetweenItsBounds(t *testing.T) {
	m := Default()
	m.Market.Allocation = LimitAt(0.15)
	want := firstYear(t, m).market.year.sales[0]
	m.Market.Allocation = Limit{Setting: Dynamic}
	m.Market.Dynamic = DynamicAllocation{Least: param.Given(0), Most: param.Given(0.3), WeakRatio: param.Given(1), StrongRatio: param.Given(2)}
	simtest.Close(t, "sales halfway up", firstYear(t, m).market.year.sales[0], want, 1e-6)
}

func TestTheThresholdsOfRelativeInsolvencyBoundIt(t *testing.T) {
	m := Default()
	m.Company.Enabled = true
	usual := simtest.Run(t, m, 500)
	m.Risk.RelativeLevel = param.Given(1.25)
	m.Risk.RelativeRatio = param.Given(0.8)
	moved := simtest.Run(t, m, 500)
	change := func(key string) float64 {
		return simtest.Measure(t, moved, key).Value - simtest.Measure(t, usual, key).Value
	}
	if change("relative_insolvency_level") >= 0 || change("relative_insolvency_ratio") <= 0 || change("ruin_probability") != 0 {
		t.Errorf("a healthier market should be rarer, lagging commoner, and ruin the same: %v", moved.Measures)
	}
}

func TestUnderwritingEveryBlockIsUnderwritingTheOffice(t *testing.T) {
	for _, blocks := range []int{2, mostUnpooled + 2} {
		for _, hasCompany := range []bool{false, true} {
			m := Default()
			m.Company.Enabled = hasCompany
			for i := range blocks {
				m.Blocks = append(m.Blocks, m.Block)
				m.Blocks[i].EntryAge -= i
			}
			shortfall := func() float64 { return simtest.Measure(t, simtest.Run(t, m, 200), "mean_shortfall_risk").Value }
			none := shortfall()
			m.Underwriting = Underwriting{Level: 0.1, Expense: 2}
			all := shortfall()
			m.Underwriting = Default().Underwriting
			own := OwnUnderwriting{param.Given(0.1), param.Given(2)}
			m.Blocks[0].OwnUnderwriting = own
			if one := shortfall(); one == none || one == all {
				t.Errorf("%d blocks: underwriting one gives %g, beside %g for none and %g for all", blocks, one, none, all)
			}
			for i := range m.Blocks {
				m.Blocks[i].OwnUnderwriting = own
			}
			simtest.Close(t, "every block", shortfall(), all, 0)
		}
	}
}
