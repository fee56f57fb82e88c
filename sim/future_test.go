package sim_test

import (
	"math"
	"slices"
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/breakup"
	"ruinlab/sim/incomeprotection"
	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/lifeoffice"
)

func modelsOfEachShape() map[string]sim.Model {
	open := incomeprotection.Default()
	open.NewBusiness.Strategy = incomeprotection.SolvencyLed
	open.InitialAssets = 300
	open.Risk = incomeprotection.Risk{Test: incomeprotection.AgainstReserves, Target: 0.05, Horizon: 10}
	breakEven := incomeprotection.Default()
	breakEven.Premium.Rule = incomeprotection.BreakEven
	company := lifeoffice.Default()
	company.Company.Enabled = true
	company.Reinsurance.Treaty = lifeoffice.DeficitAccount
	grouped := breakup.Default()
	grouped.Count = 100_000
	grouped.Kind = breakup.Endowment
	grouped.Deviations = 0.5
	return map[string]sim.Model{
		"closed": incomeprotection.Default(), "open": open, "break-even": breakEven,
		"market": lifeoffice.Default(), "company": company, "term": riskyBreakUp(), "grouped": grouped,
	}
}

func TestAFuturesAccountsLeadFromEachYearsAssetsToTheNext(t *testing.T) {
	for name, model := range modelsOfEachShape() {
		result := simtest.Run(t, model, 200)
		assets, _ := result.Distribution("assets")
		if len(result.Futures) != 100 {
			t.Fatalf("%s has %d futures", name, len(result.Futures))
		}
		for path, future := range result.Futures {
			held := assets.Values[0].P50
			for year, a := range future.Accounts {
				size := math.Abs(held) + a.Premiums + a.Claims
				change := a.Premiums - a.Claims - a.Expenses + a.Return
				isRecorded := assets.Samples == nil || math.Abs(a.Assets-assets.Samples[path][year+1]) <= 1e-5*size
				// The pooled engine's claims can dip just below zero among the last few lives.
				isSigned := a.Premiums >= 0 && a.Claims > -1e-3*size
				if math.Abs(held+change-a.Assets) > 1e-5*size || !isRecorded || !isSigned {
					t.Fatalf("%s, path %d: from %g, year %d has %+v", name, path, held, year+1, a)
				}
				held = a.Assets
			}
		}
	}
}

func TestAFutureIsRuinedInTheFirstTestedYearThatItIsBelowTheLine(t *testing.T) {
	for name, model := range modelsOfEachShape() {
		result := simtest.Run(t, model, 200)
		d := result.Distributions[slices.IndexFunc(result.Distributions, func(d sim.Distribution) bool { return d.LastTested > 0 })]
		ruined := 0
		for path, future := range result.Futures {
			want := 0
			if i := slices.IndexFunc(d.Samples[path][d.FirstTested:d.LastTested+1], func(x float64) bool { return x < d.Reference }); i >= 0 {
				want = d.FirstTested + i
				ruined++
			}
			if future.RuinYear != want || result.Ruined[path] != (want > 0) {
				t.Errorf("%s, path %d: ruined in year %d, and below the line of %s in %d", name, path, future.RuinYear, d.Key, want)
			}
		}
		ruin := simtest.Measure(t, result, "ruin_probability").Value
		if ruined == 0 || (ruin > 0.06) && result.Outcome.Value.P5 >= result.Outcome.Reference {
			t.Errorf("%s: %d futures are ruined, and ruin of %g has an outcome of %+v", name, ruined, ruin, result.Outcome)
		}
	}
}

func TestARunOffsClaimsAreWholeSumsAndAnAnnuityHasNoPremiums(t *testing.T) {
	m := breakup.Default()
	for _, a := range simtest.Run(t, m, 20).Futures[7].Accounts {
		if deaths := a.Claims / m.SumAssured; math.Abs(deaths-math.Round(deaths)) > 1e-9 {
			t.Errorf("the claims are those of %g deaths", deaths)
		}
	}
	m.Kind = breakup.Annuity
	for _, m.Count = range []int{50, 100_000} {
		for _, a := range simtest.Run(t, m, 20).Futures[7].Accounts {
			if paid := a.Claims / m.SumAssured / float64(m.Count); math.Abs(a.Premiums) > 1e-6*a.Claims || paid < 0.6 || paid > 1+1e-9 {
				t.Errorf("%d annuities have the account %+v", m.Count, a)
			}
		}
	}
}

func TestAFixedEconomysReturnIsItsRateOnTheFundAndHalfTheFlows(t *testing.T) {
	m := incomeprotection.Default()
	m.Economy.Kind = incomeprotection.Fixed
	accounts := simtest.Run(t, m, 20).Futures[3].Accounts
	a := accounts[9]
	want := accounts[8].Assets*m.Economy.Return + (a.Premiums-a.Claims-a.Expenses)*(math.Sqrt(1+m.Economy.Return)-1)
	if math.Abs(a.Return-want) > 1e-5*math.Abs(want) {
		t.Errorf("the return is %g, not %g", a.Return, want)
	}
}
