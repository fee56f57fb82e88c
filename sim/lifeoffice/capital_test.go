package lifeoffice

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"ruinlab/sim"
	"ruinlab/sim/internal/simtest"
)

func withHorizon(m *Model, years int, target float64) *Model {
	m.Risk = Risk{Horizon: years, Target: target}
	return m
}

func TestAHorizonTestsRuinAsAShorterRunWould(t *testing.T) {
	short := withCompany(2000)
	short.Years = 8
	want := simtest.Run(t, short, 300)
	got := simtest.Run(t, withHorizon(withCompany(2000), 8, 0.05), 300)
	for _, key := range []string{"ruin_probability", "mean_shortfall_risk", "market_ruin_probability", "relative_insolvency"} {
		simtest.Close(t, key, simtest.Measure(t, got, key).Value, simtest.Measure(t, want, key).Value, 1e-12)
	}
	if _, found := want.Measure("capital_amount"); found {
		t.Error("capital is measured with no horizon")
	}
}

func TestTheCapitalGivesTheTargetFromWhereverItIsMeasured(t *testing.T) {
	options := sim.Options{Paths: 2000, Seed: 1}
	for name, m := range map[string]*Model{
		"one year":  withHorizon(Default(), 1, 0.005),
		"ten years": withHorizon(Default(), 10, 0.05),
		"company":   withHorizon(withCompany(10_000), 3, 0.02),
	} {
		first := simtest.RunWith(t, m, options)
		ratio := simtest.Measure(t, first, "capital_solvency_ratio").Value
		amount := simtest.Measure(t, first, "capital_amount").Value
		if m.Company.Enabled {
			m.Company.SolvencyRatio = ratio
		} else {
			m.Market.SolvencyRatio = ratio
		}
		again := simtest.RunWith(t, m, options)
		ruin := simtest.Measure(t, again, "ruin_probability")
		assets, _ := again.Distribution("assets")
		if math.Abs(ruin.Value-m.Risk.Target) > ruin.SE {
			t.Errorf("%s: a ratio of %g gives ruin of %g", name, ratio, ruin.Value)
		}
		simtest.Close(t, name+": initial assets", assets.Values[0].Mean/amount, 1, 1e-6)
		simtest.Close(t, name+": capital from another start", simtest.Measure(t, again, "capital_amount").Value, amount, 0)
	}
}

func TestTheCapitalsStandardErrorIsItsSpreadOverSeeds(t *testing.T) {
	const seeds = 60
	m := withHorizon(Default(), 3, 0.05)
	m.Years = 3
	var values, errors []float64
	for seed := range uint64(seeds) {
		capital := simtest.Measure(t, simtest.RunWith(t, m, sim.Options{Paths: 800, Seed: seed, MeasuresOnly: true}), "capital_amount")
		values = append(values, capital.Value)
		errors = append(errors, capital.SE)
	}
	spread := stat.StdDev(values, nil)
	simtest.Near(t, "standard error", stat.Mean(errors, nil), 0, spread, spread/math.Sqrt(2*(seeds-1)))
}

func TestCapitalThatNoRatioReachesIsUndefinedAndWarnedOf(t *testing.T) {
	m := withHorizon(Default(), 20, 0.05)
	m.Loading = -0.9
	result := simtest.Run(t, m, 400)
	capital, _ := result.Measure("capital_amount")
	last := result.KeyedNotes[len(result.KeyedNotes)-1]
	if !math.IsNaN(capital.Value) || last.Key != "risk.target" {
		t.Errorf("capital is %g, and the last note is %v", capital.Value, last)
	}
}

func TestMeasuringCapitalKeepsTheRunnersPromises(t *testing.T) {
	m := withHorizon(withCompany(10_000), 1, 0.05)
	simtest.SameOnAnyCores(t, m)
	simtest.NoAllocationPerPath(t, m)
}

func BenchmarkCapital(b *testing.B) {
	b.Run("one year", func(b *testing.B) { simtest.Benchmark(b, withHorizon(Default(), 1, 0.005), 10_000) })
	b.Run("twenty years", func(b *testing.B) { simtest.Benchmark(b, withHorizon(Default(), 20, 0.05), 10_000) })
}
