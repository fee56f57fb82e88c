package incomeprotection

import (
	"fmt"
	"math"
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/economy"
	"ruinlab/sim/internal/simtest"
)

// The expected figures in this file come from separate programs that follow the same model.

func TestFairPremiumMatchesTheForwardEquations(t *testing.T) {
	for _, c := range []struct {
		basis Basis
		age   int
		want  float64
	}{
		{Markov, 30, 173.14}, {Markov, 40, 208.52}, {Markov, 50, 275.98}, {Markov, 60, 408.31},
		{ByDuration, 30, 100.3}, {ByDuration, 50, 215.8},
	} {
		m := Default()
		m.EntryAge = c.age
		m.Lives.Basis = c.basis
		simtest.Close(t, fmt.Sprint(c), simtest.Measure(t, simtest.Run(t, m, 2), "fair_premium").Value, c.want, 0.05)
	}
}

func atBreakEven(size, age int, kind EconomyKind) *Model {
	m := Default()
	m.Size = size
	m.EntryAge = age
	m.Economy.Kind = kind
	m.Premium.Rule = BreakEven
	m.Loading = 0
	return m
}

// checkIndependent takes the other program's sampling error to be that of 5,000 paths, plus its rounding.
func checkIndependent(t *testing.T, m *Model, key string, want, rounding float64) {
	t.Helper()
	result := simtest.Run(t, m, 10_000)
	got := simtest.Measure(t, result, key)
	name := fmt.Sprintf("%s, %d lives aged %d, %s, target %g", key, m.Size, m.EntryAge, m.Economy.Kind, m.Risk.Target)
	simtest.Near(t, name, got.Value, got.SE, want, math.Hypot(got.SE*math.Sqrt(float64(result.Paths)/5000), rounding/math.Sqrt(12)))
}

func TestSpreadOfTheResidualMatchesAnIndependentProgram(t *testing.T) {
	for _, c := range []struct {
		size         int
		kind         EconomyKind
		young, older float64
	}{
		{1000, Fixed, 1781, 136}, {1000, RandomReturns, 4708, 142}, {1000, Full, 8955, 145},
		{10_000, Fixed, 569, 44}, {10_000, RandomReturns, 4266, 53}, {10_000, Full, 8755, 58},
	} {
		checkIndependent(t, atBreakEven(c.size, 30, c.kind), "sd_residual", c.young, 1)
		checkIndependent(t, atBreakEven(c.size, 60, c.kind), "sd_residual", c.older, 1)
	}
	linked := atBreakEven(1000, 30, Full)
	linked.Economy.Inflation = economy.Linked
	checkIndependent(t, linked, "sd_residual", 3691, 1)
}

func TestCapitalAndLoadingMatchAnIndependentProgram(t *testing.T) {
	for kind, want := range map[EconomyKind]struct{ capital, loading []float64 }{
		Fixed:         {[]float64{.198, .381, .492, .709}, []float64{0, .033, .042, .061}},
		RandomReturns: {[]float64{.423, .982, 1.438, 2.631}, []float64{0, .070, .095, .148}},
		Full:          {[]float64{.750, 1.684, 2.444, 4.501}, []float64{0, .134, .186, .300}},
	} {
		for i, target := range []float64{0.25, 0.1, 0.05, 0.01} {
			m := atBreakEven(1000, 30, kind)
			m.Risk.Target = target
			checkIndependent(t, m, "capital", want.capital[i], 0.001)
			if i > 0 {
				checkIndependent(t, m, "risk_loading", want.loading[i], 0.001)
			}
		}
	}
}

func TestIntervalsCoverTheLongRunValueNineteenTimesInTwenty(t *testing.T) {
	const seeds = 200
	keys := []string{"ruin_probability", "capital", "break_even_premium"}
	paths := simtest.Paths(1500)
	longRun := simtest.RunWith(t, Default(), sim.Options{Paths: 100 * paths, Seed: 1000, MeasuresOnly: true})
	covered := make([]float64, len(keys))
	for seed := range uint64(seeds) {
		result := simtest.RunWith(t, Default(), sim.Options{Paths: paths, Seed: seed, MeasuresOnly: true, Previous: longRun})
		for i, key := range keys {
			m := simtest.Measure(t, result, key)
			if math.Abs(m.Value-simtest.Measure(t, longRun, key).Value) <= 1.96*m.SE {
				covered[i]++
			}
		}
	}
	for i, key := range keys {
		t.Logf("%s: %.0f of %d intervals cover", key, covered[i], seeds)
		simtest.Near(t, "coverage of "+key, covered[i]/seeds, math.Sqrt(0.95*0.05/seeds), 0.95, 0)
	}
}
