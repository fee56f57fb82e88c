package incomeprotection

import (
	"math"
	"slices"
	"strings"
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/internal/stats"
	"ruinlab/sim/strategy"
)

func warns(result *sim.Result, key string) bool {
	return slices.ContainsFunc(result.KeyedNotes, func(n sim.Note) bool { return n.Key == key })
}

func TestReviewsByExperienceMatchAnIndependentProgram(t *testing.T) {
	// The figures are from 4,000 paths, and the probabilities have two digits.
	for _, c := range []struct {
		years        int
		ruin, spread float64
	}{{0, 0.35, 15_400}, {5, 0.19, 6250}, {1, 0.04, 1900}} {
		m := Default()
		m.Economy.Kind = Fixed
		m.Premium = FixedPremium(182)
		m.Lives.SicknessRisk = 0.3
		m.Review = Review{Years: c.years, Cap: 0.2, Basis: OnExperience}
		result := simtest.Run(t, m, 4000)
		ruin, spread := simtest.Measure(t, result, "ruin_probability"), simtest.Measure(t, result, "sd_residual")
		simtest.Near(t, "ruin", ruin.Value, ruin.SE, c.ruin, ruin.SE)
		simtest.Near(t, "the spread", spread.Value, spread.SE, c.spread, spread.SE)
		if warns(result, "policy.review_basis") {
			t.Error("a review by experience is warned of")
		}
	}
}

func TestSingleLivesAdmitTheirShareOfEntrants(t *testing.T) {
	for _, strategy := range []NewBusinessStrategy{Steady, SolvencyLed} {
		grouped := Default()
		grouped.Size = 60
		grouped.EntryAge = 55
		grouped.Economy.Kind = Fixed
		grouped.InitialAssets = 100
		grouped.Loading = 0.2
		grouped.Expenses.Initial = 900
		grouped.NewBusiness.Strategy = strategy
		grouped.NewBusiness.Allocation = 0.1
		single := *grouped
		single.Blocks = slices.Repeat([]Block{{EntryAge: 55, Size: 1, Benefit: 8000, DeferredWeeks: 13, Premium: grouped.Premium}}, 60)
		lateCashFlow := func(m *Model) (mean, se float64) {
			d := distribution(t, simtest.Run(t, m, 400), "cash_flow")
			return d.Values[12].Mean, d.SE[12].Mean
		}
		got, se := lateCashFlow(&single)
		want, wantSE := lateCashFlow(grouped)
		simtest.Near(t, string(strategy)+": the cash flow after the first cohort has gone", got, se, want, wantSE)
		if se == 0 {
			t.Errorf("%s admits nobody", strategy)
		}
	}
}

func TestEveryIntakeAddsUpToWithinOneLife(t *testing.T) {
	m := Default()
	m.NewBusiness.Strategy = Steady
	for _, sizes := range [][]float64{{1}, {4}, {1, 1, 1, 1, 1, 1, 1}, {3, 90, 14, 2}} {
		for i, intake := range m.intakes(sizes) {
			total := 0
			for _, lives := range intake {
				total += lives
			}
			simtest.Close(t, "the entrants", float64(total), sizes[i]*0.1*(math.Pow(1.03, 10)-1)/0.03, 1)
		}
	}
}

func managed() []option {
	return []option{
		{"a large solvency-led intake", func(m *Model) {
			m.NewBusiness.Strategy = SolvencyLed
			m.NewBusiness.Entrants = 0.5
		}},
		{"gambling", func(m *Model) { m.Investment.Strategy = strategy.Gamble }},
		{"reviews on the fund", func(m *Model) {
			m.Review.Years = 5
			m.Investment.Strategy = strategy.Matched
			m.Risk.Test = AgainstReserves
		}},
	}
}

func TestCapitalDoesNotDependOnTheAssetsThatTheRunStartsWith(t *testing.T) {
	for _, o := range managed() {
		m := Default()
		o.apply(m)
		capital := func(assets float64) (float64, *sim.Result) {
			m.InitialAssets = assets
			result := simtest.Run(t, m, 2000)
			return simtest.Measure(t, result, "capital_amount").Value, result
		}
		fromNothing, _ := capital(0)
		again, result := capital(fromNothing)
		simtest.Close(t, o.name+": capital", again, fromNothing, 0)
		ruin := simtest.Measure(t, result, "ruin_probability")
		simtest.Close(t, o.name+": ruin with the capital", ruin.Value, m.Risk.Target, ruin.SE)
		if warns(result, "policy.review_basis") != (m.Review.on(OnFund).Years > 0) {
			t.Errorf("%s has the notes %v", o.name, result.Notes)
		}
	}
}

func TestReplayedMeasuresHaveHonestErrorsUnderReviewsOnTheFund(t *testing.T) {
	const seeds = 40
	m := Default()
	m.EntryAge = 50
	m.InitialAssets = 600
	managed()[2].apply(m)
	run := func(paths int, seed uint64) *sim.Result {
		return simtest.RunWith(t, m, sim.Options{Paths: paths, Seed: seed, MeasuresOnly: true})
	}
	longRun := run(20*simtest.Paths(600), 1000)
	covered := map[string]float64{}
	for seed := range uint64(seeds) {
		result := run(simtest.Paths(600), seed)
		for _, key := range []string{"capital_amount", "break_even_premium", "risk_loading", "equivalence_premium"} {
			got, want := simtest.Measure(t, result, key), simtest.Measure(t, longRun, key)
			covered[key] += stats.Indicator(math.Abs(got.Value-want.Value) <= 1.96*math.Hypot(got.SE, want.SE)) / seeds
		}
	}
	for key, share := range covered {
		simtest.Near(t, "coverage of "+key, share, math.Sqrt(0.95*0.05/seeds), 0.95, 0)
	}
}

func TestAFloorHoldsEachLifesReserveAtZeroOrMore(t *testing.T) {
	m := Default()
	m.Loading = 5
	tested := *m
	tested.Risk.Test = AgainstReserves
	// Fewer paths would bring a note of their own, beside the one that names the engine.
	enough := sim.Options{Paths: 400, Seed: 1}
	if !warns(simtest.Run(t, &tested, 200), "reserves.floor") || len(simtest.RunWith(t, Default(), enough).Notes) > 1 {
		t.Error("negative reserves should be warned of where they are large and decide ruin, and only there")
	}
	if result := simtest.RunWith(t, m, enough); !strings.HasPrefix(result.Notes[0], "Negative reserves") || warns(result, "reserves.floor") {
		t.Errorf("where they only time the profit there should be a remark, not %v", result.KeyedNotes)
	}
	m.Reserves.Floor = true
	result := simtest.Run(t, m, 200)
	// No more than the loading can be profit.
	if margin := simtest.Measure(t, result, "profit_margin").Value; margin > 5.0/6 || margin < 0.8 || warns(result, "reserves.floor") {
		t.Errorf("the margin is %g, with the notes %v", margin, result.Notes)
	}

	// One life's total is its own reserve, which the floor alone can change.
	m.Size = 1
	m.Loading = 0.3
	floored := distribution(t, simtest.Run(t, m, 200), "reserves")
	m.Reserves.Floor = false
	for year, plain := range distribution(t, simtest.Run(t, m, 200), "reserves").Values {
		simtest.Close(t, "the median reserve", floored.Values[year].P50, max(plain.P50, 0), 0.01)
		simtest.Close(t, "a low reserve", floored.Values[year].P5, max(plain.P5, 0), 0.01)
	}
}

func TestTheMarkovRatesAreWarnedOfAwayFromThirteenWeeks(t *testing.T) {
	for _, weeks := range graduatedDeferredWeeks {
		for _, basis := range []Basis{Markov, ByDuration} {
			m := Default()
			m.EntryAge = 60
			m.DeferredWeeks = weeks
			m.Lives.Basis = basis
			if warns(simtest.Run(t, m, 2), "lives.basis") != (basis == Markov && weeks != 13) {
				t.Errorf("%s at %d weeks", basis, weeks)
			}
		}
	}
}
