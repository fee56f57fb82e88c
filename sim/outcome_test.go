package sim_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"ruinlab/sim"
	"ruinlab/sim/breakup"
	"ruinlab/sim/incomeprotection"
	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/lifeoffice"
)

func riskyBreakUp() sim.Model {
	m := breakup.Default()
	m.Deviations = 0.5
	return m
}

func TestTheSamplesMarkedRuinedAreThoseThatCrossTheLine(t *testing.T) {
	last := func(path []float64) float64 { return path[len(path)-1] }
	for _, c := range []struct {
		model  sim.Model
		series string
		tested func([]float64) float64
	}{
		{incomeprotection.Default(), "assets_today", last},
		{riskyBreakUp(), "assets_today", last},
		{lifeoffice.Default(), "solvency_ratio", slices.Min[[]float64]},
	} {
		result := simtest.RunWith(t, c.model, sim.Options{Paths: 100, Seed: 1})
		d, _ := result.Distribution(c.series)
		ruined := 0.0
		for path, isRuined := range result.Ruined {
			if isRuined != (c.tested(d.Samples[path]) < d.Reference) {
				t.Errorf("%s: path %d is marked wrongly", result.Model, path)
			}
			if isRuined {
				ruined++
			}
		}
		simtest.Close(t, result.Model, ruined/100, result.Measures[0].Value, 1e-12)
		if ruined == 0 {
			t.Errorf("%s has no ruined sample", result.Model)
		}
	}
}

func TestTheOutcomeSummarisesEachPathsOwn(t *testing.T) {
	for column, m := range map[string]sim.Model{"residual": incomeprotection.Default(), "worst_solvency_ratio": lifeoffice.Default()} {
		result := simtest.RunWith(t, m, sim.Options{Paths: 1001, Seed: 1, MeasuresOnly: true})
		c, _ := result.Column(column)
		sorted := slices.Sorted(slices.Values(c.Values))
		simtest.Close(t, column, result.Outcome.Value.P50, sorted[500], 1e-6*math.Abs(sorted[500]))
		simtest.Close(t, column, result.Outcome.Value.SD, stat.StdDev(sorted, nil), 1e-4*result.Outcome.Value.SD)
	}
	result := simtest.Run(t, breakup.Default(), 4000)
	spread := simtest.Measure(t, result, "sd_liability").Value / 1000
	simtest.Near(t, "the surplus per policy", result.Outcome.Value.Mean, result.Outcome.SE.Mean, 2*spread, 0)
}

func TestTodaysMoneyTakesOutTheRiseInPrices(t *testing.T) {
	result := simtest.Run(t, incomeprotection.Default(), 200)
	nominal, _ := result.Distribution("assets")
	today, _ := result.Distribution("assets_today")
	for year, summary := range nominal.Values {
		simtest.Close(t, "the upper quartile", today.Values[year].P75*math.Pow(1.03, float64(year)), summary.P75, 1e-5*math.Abs(summary.P75))
	}
}

func TestTheLivesShownAreThoseOfTheFirstPath(t *testing.T) {
	m := incomeprotection.Default()
	m.Size = 40
	m.Lives.Sickness = 3
	m.Lives.Lapses = 0.01
	m.Economy.Kind = incomeprotection.Fixed
	m.Economy.Return = 0
	m.Economy.Escalation = 0
	m.Expenses = incomeprotection.Expenses{}
	m.Premium = incomeprotection.FixedPremium(100)
	result := simtest.Run(t, m, 2)
	total := 0.0
	for _, life := range result.Lives {
		total += 100 * (life.To - life.From)
		for _, s := range life.Sicknesses {
			total -= (100 + m.Benefit) * max(s.To-s.ClaimFrom, 0)
		}
	}
	residual, _ := result.Column("residual")
	simtest.Close(t, "the residual", total/40, residual.Values[0], 0.01)
}

func TestAskingForLessChangesNothingThatIsGiven(t *testing.T) {
	managed := incomeprotection.Default()
	managed.NewBusiness.Strategy = incomeprotection.SolvencyLed
	managed.InitialAssets = 450
	breakEven := incomeprotection.Default()
	breakEven.Premium.Rule = incomeprotection.BreakEven
	for i, m := range []sim.Model{incomeprotection.Default(), managed, breakEven, lifeoffice.Default(), breakup.Default()} {
		whole := simtest.RunWith(t, m, sim.Options{Paths: 300, Seed: 1})
		less := simtest.RunWith(t, m, sim.Options{Paths: 300, Seed: 1, MainDistributionOnly: true, Once: true})
		whole.Distributions = whole.Distributions[:1]
		whole.Futures = nil
		if simtest.Fingerprint(less) != simtest.Fingerprint(whole) {
			t.Errorf("model %d, %s, differs", i, whole.Model)
		}
	}
}
