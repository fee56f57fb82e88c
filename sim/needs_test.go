package sim_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"ruinlab/internal/effort"
	"ruinlab/sim"
	"ruinlab/sim/breakup"
	"ruinlab/sim/incomeprotection"
	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/lifeoffice"
	"ruinlab/sim/strategy"
)

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// eachTrial calls try with its own random numbers, and a way to run models on one seed's paths.
func eachTrial(t *testing.T, trials, paths int, try func(t *testing.T, random *rand.Rand, run func(sim.Model) *sim.Result)) {
	for seed := range uint64(effort.Trials(trials)) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			try(t, rand.New(rand.NewPCG(seed, 23)), func(m sim.Model) *sim.Result {
				return simtest.RunWith(t, m, sim.Options{Paths: paths, Seed: seed, MeasuresOnly: true})
			})
		})
	}
}

// checkTarget allows one standard error, as the rerun has the same paths. Where ruin jumps
// across the target, it must be within the target just above the amount, and beyond it just below.
func checkTarget(t *testing.T, name string, amount sim.Measure, target float64, rerun func(amount float64) *sim.Result) {
	t.Helper()
	if math.IsNaN(amount.Value) {
		return
	}
	result := rerun(amount.Value)
	se := math.Sqrt(target * (1 - target) / float64(result.Paths))
	ruin := result.Measures[0].Value
	if math.Abs(ruin-target) <= se {
		return
	}
	nudge := 1e-3 * math.Abs(amount.Value)
	if rerun(amount.Value + nudge).Measures[0].Value > target+se || rerun(amount.Value - nudge).Measures[0].Value < target-se {
		t.Errorf("%s of %g gives ruin of %g, not %g ±%.2g", name, amount.Value, ruin, target, se)
	}
}

func randomInvestment(random *rand.Rand) strategy.Rule {
	return oneOf(random, strategy.Static, strategy.Static, strategy.Matched, strategy.DeRisk, strategy.Gamble)
}

func randomIncomeProtection(random *rand.Rand) *incomeprotection.Model {
	m := incomeprotection.Default()
	m.EntryAge = oneOf(random, 45, 55)
	m.Size = oneOf(random, 60, 1000, 100_000)
	m.Elapsed = oneOf(random, 0, 0, 0, 2)
	m.Loading = oneOf(random, 0, 0.05, 0.3)
	m.Economy.Kind = oneOf(random, incomeprotection.Fixed, incomeprotection.RandomReturns, incomeprotection.Full)
	m.Lives.SicknessRisk = oneOf(random, 0, 0, 0.15)
	m.Investment.Strategy = randomInvestment(random)
	m.NewBusiness.Strategy = oneOf(random, incomeprotection.Closed, incomeprotection.Steady, incomeprotection.SolvencyLed)
	m.NewBusiness.Entrants = oneOf(random, 0.1, 0.6)
	m.NewBusiness.Years = 3
	m.Review.Years = oneOf(random, 0, 0, 3)
	m.Review.Basis = oneOf(random, incomeprotection.OnFund, incomeprotection.OnExperience)
	m.Reserves.Floor = oneOf(random, false, true)
	m.Risk.Test = oneOf(random, incomeprotection.AtEnd, incomeprotection.AgainstReserves)
	m.Risk.Horizon = oneOf(random, 0, 0, 1, 5)
	m.Risk.Target = oneOf(random, 0.02, 0.05, 0.2)
	return m
}

func TestIncomeProtectionsCapitalAndPremiumsMeetTheirTargetsWhenRerun(t *testing.T) {
	eachTrial(t, 40, 800, func(t *testing.T, random *rand.Rand, run func(sim.Model) *sim.Result) {
		m := randomIncomeProtection(random)
		first := run(m)
		if capital := simtest.Measure(t, first, "capital_amount"); capital.Value > 0 {
			checkTarget(t, "capital", capital, m.Risk.Target, func(assets float64) *sim.Result {
				with := *m
				with.InitialAssets = assets
				return run(&with)
			})
		}
		// A loading keeps the premiums of old and new policies in proportion.
		charging := func(premium float64) *sim.Result {
			with := *m
			with.BookLoading = premium/simtest.Measure(t, first, "premium").Value - 1
			return run(&with)
		}
		premium := simtest.Measure(t, first, "break_even_premium")
		checkTarget(t, "a break-even premium", premium, 0.5, charging)
		premium.Value *= 1 + simtest.Measure(t, first, "risk_loading").Value
		checkTarget(t, "a loaded premium", premium, m.Risk.Target, charging)
	})
}

func TestTheLifeOfficesCapitalMeetsItsTargetWhenRerun(t *testing.T) {
	eachTrial(t, 40, 1600, func(t *testing.T, random *rand.Rand, run func(sim.Model) *sim.Result) {
		m := lifeoffice.Default()
		m.Product = oneOf(random, lifeoffice.PT1, lifeoffice.PT1, lifeoffice.PT2, lifeoffice.PT3).Product()
		m.Loading = oneOf(random, 0, 0.3)
		m.Risk.Horizon = oneOf(random, 1, 5, 20, 20)
		m.Risk.Target = oneOf(random, 0.02, 0.05, 0.2)
		m.Company.Enabled = oneOf(random, false, false, true)
		own := &m.Market
		if m.Company.Enabled {
			own = &m.Company.Management
		}
		own.Strategy = oneOf(random, lifeoffice.Expand, lifeoffice.Consolidate, lifeoffice.Discount)
		own.Investment.Strategy = randomInvestment(random)
		needed := simtest.Measure(t, run(m), "capital_solvency_ratio")
		if needed.Value == 0.5 {
			t.Skip("the lowest ratio allowed is enough")
		}
		checkTarget(t, "a solvency ratio", needed, m.Risk.Target, func(ratio float64) *sim.Result {
			own.SolvencyRatio = min(ratio, 10)
			return run(m)
		})
	})
}

// Over twenty years, a little more capital often ruins a path that less would save, and a survey misses such short stretches.
func TestTheLifeOfficesCapitalAndItsCurveHoldOverALongHorizon(t *testing.T) {
	m := lifeoffice.Default()
	m.Risk.Horizon = 20
	options := sim.Options{Paths: 6000, Seed: 1}
	result := simtest.RunWith(t, m, options)
	options.RuinOnly = true
	ruinFrom := func(ratio float64) sim.Measure {
		m.Market.SolvencyRatio = ratio
		return simtest.RunWith(t, m, options).Measures[0]
	}
	ruin := ruinFrom(simtest.Measure(t, result, "capital_solvency_ratio").Value)
	simtest.Close(t, "ruin with the capital", ruin.Value, 0.05, ruin.SE/3)
	curve, _ := result.Curve("ruin_by_solvency")
	for i, ratio := range curve.X {
		simtest.Close(t, fmt.Sprint("the curve at ", ratio), curve.Y[i], ruinFrom(ratio).Value, curve.SE[i])
	}
}

func TestABreakUpsValueAtRiskMeetsItsTargetWhenRerun(t *testing.T) {
	eachTrial(t, 20, 2000, func(t *testing.T, random *rand.Rand, run func(sim.Model) *sim.Result) {
		m := breakup.Default()
		m.Kind = oneOf(random, breakup.Term, breakup.Endowment, breakup.PureEndowment, breakup.Annuity)
		m.Count = oneOf(random, 30, 1000, 100_000)
		m.Interest.Variance = oneOf(random, 0, 1e-4, 4e-4)
		m.Mortality = oneOf(random, 0.8, 1, 2)
		checkTarget(t, "a value at risk", simtest.Measure(t, run(m), "value_at_risk"), 0.005, func(assets float64) *sim.Result {
			m.Assets = breakup.FixedAssets(assets / float64(m.Count))
			return run(m)
		})
	})
}
