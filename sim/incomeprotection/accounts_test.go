package incomeprotection

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/internal/stats"
	"ruinlab/sim/strategy"
)

func distribution(t *testing.T, result *sim.Result, key string) sim.Distribution {
	t.Helper()
	d, ok := result.Distribution(key)
	if !ok {
		t.Fatalf("no distribution %s", key)
	}
	return d
}

// With the return at the reserve's interest, the residual is the accumulated
// surplus, and the surplus at any time must average the same as it.
func TestReservesAreTheMeanOfDiscountedFutureOutgo(t *testing.T) {
	for _, basis := range []Basis{Markov, ByDuration} {
		m := Default()
		m.EntryAge = 53
		m.Size = 100
		m.Engine = Exact
		m.Lives.Basis = basis
		m.Lives.Lapses = 0.03
		m.DeathBenefit = 5000
		m.Economy.Kind = Fixed
		m.Economy.Return = m.Reserves.Interest
		result := simtest.Run(t, m, 20_000)
		reserves := distribution(t, result, "reserves")
		cash := distribution(t, result, "cash_flow")
		last := reserves.Values[12]
		if last != (sim.Summary{}) {
			t.Errorf("%s: the last reserve is %v, want zero", basis, last)
		}
		for _, year := range []int{0, 1, 6, 11} {
			var outgo, se float64
			for later := year; later < 12; later++ {
				discount := math.Pow(1+m.Reserves.Interest, float64(year-later)-0.5)
				outgo -= discount * cash.Values[later].Mean
				se = math.Hypot(se, discount*cash.SE[later].Mean)
			}
			simtest.Near(t, fmt.Sprint(basis, " reserve at year ", year), reserves.Values[year].Mean, reserves.SE[year].Mean, outgo, se)
		}
	}
}

// A life's reserve in each state is tested by regressing its future outgo on the reserve that it holds.
func TestEachStatesReserveIsItsOwnFutureOutgo(t *testing.T) {
	m := Default()
	m.EntryAge = 57
	m.Size = 1
	m.Lives.Basis = ByDuration
	m.Economy.Kind = Fixed
	r, err := m.newRun(batch.NewRunner(t.Context(), nil), sim.Options{Paths: 2, Once: true})
	if err != nil {
		t.Fatal(err)
	}
	const year = 3
	w := r.workers.Of(0)
	outgoByReserve := map[float64][]float64{}
	for number := range simtest.Paths(200_000) {
		w.Load(number)
		path := w.Path
		outgo := 0.0
		for later := year; later < r.rules.Years; later++ {
			c := flow.Escalate(&path.Years[later], path.Indices[later], path.Indices[later+1])
			outgo += (c.Outgo - r.charged*c.Premiums) * math.Pow(1+m.Reserves.Interest, float64(year-later)-0.5)
		}
		held := flow.Escalate(&path.Years[year-1], path.Indices[year-1], path.Indices[year])
		reserve := held.FutureOutgo - r.charged*held.FuturePremiums
		outgoByReserve[reserve] = append(outgoByReserve[reserve], outgo)
	}
	if len(outgoByReserve) != 4 {
		t.Errorf("there are %d different reserves, want one for each of three states and one for the dead", len(outgoByReserve))
	}
	for reserve, outgo := range outgoByReserve {
		mean := stats.Mean(outgo)
		simtest.Near(t, "reserve", reserve, 0, mean.Value, mean.SE())
	}
}

func TestAllSicknessReservesAreLarger(t *testing.T) {
	m := Default()
	consistent := distribution(t, simtest.Run(t, m, 2), "reserves").Values[0].Mean
	m.Reserves.Basis = AllSickness
	all := distribution(t, simtest.Run(t, m, 2), "reserves").Values[0].Mean
	if all < consistent+1000 {
		t.Errorf("got %g against %g", all, consistent)
	}
}

func TestProfitsAccumulateToTheFinalSurplusOnEveryPath(t *testing.T) {
	for _, o := range options {
		m := Default()
		m.EntryAge = 50
		m.Economy.Kind = Full
		o.apply(m)
		r, err := m.newRun(batch.NewRunner(t.Context(), nil), sim.Options{Paths: 50, Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		w := r.workers.Of(0)
		for number := range 50 {
			w.Load(number)
			end, books := w.Fund.Project(w.Path, r.charged, m.InitialAssets)
			accumulated, scale := books[0].Surplus(), 0.0
			for _, year := range books[1:] {
				accumulated = accumulated*year.Growth + year.Profit
				scale = scale*year.Growth + math.Abs(year.Profit)
			}
			simtest.Close(t, o.name+": final surplus", end.Residual, accumulated, 1e-10*scale)
		}
	}
}

func TestCapitalAndPremiumsHitTheirTargetsWhenRerun(t *testing.T) {
	for _, o := range append([]option{{"closed", func(*Model) {}}}, options[0], options[3], options[4], options[6], options[9],
		option{"yearly reviews", func(m *Model) { m.Review = Review{Years: 1, Cap: 0.05} }}) {
		m := Default()
		m.EntryAge = 50
		o.apply(m)
		first := simtest.Run(t, m, 2000)
		m.InitialAssets = simtest.Measure(t, first, "capital_amount").Value
		ruin := simtest.Measure(t, simtest.Run(t, m, 2000), "ruin_probability")
		simtest.Near(t, o.name+": ruin with the capital", ruin.Value, ruin.SE, m.Risk.Target, 0)

		m.InitialAssets = 0
		m.Premium = Premium{Amount: simtest.Measure(t, first, "break_even_premium").Value}
		ruin = simtest.Measure(t, simtest.Run(t, m, 2000), "ruin_probability")
		simtest.Near(t, o.name+": ruin at break-even", ruin.Value, ruin.SE, 0.5, 0)

		m.Premium.Amount = simtest.Measure(t, first, "equivalence_premium").Value
		residual := simtest.Measure(t, simtest.Run(t, m, 2000), "mean_residual")
		simtest.Near(t, o.name+": residual at equivalence", residual.Value, residual.SE, 0, 0)
	}
}

func TestOptionsThatShouldChangeNothingChangeNothing(t *testing.T) {
	base := simtest.RunWith(t, Default(), sim.Options{Paths: 500, Seed: 1})
	for _, o := range []option{
		{"reviews with no room to move", func(m *Model) { m.Review = Review{Years: 5} }},
		{"one block", func(m *Model) { m.Blocks = []Block{m.Block} }},
		{"idle keys", func(m *Model) {
			m.NewBusiness.Entrants = 1
			m.Review.Cap = 1
			m.Economy.Inflation = "linked"
		}},
	} {
		m := Default()
		o.apply(m)
		for _, got := range simtest.RunWith(t, m, sim.Options{Paths: 500, Seed: 1}).Measures {
			// A search over paths interpolates between them a little differently.
			want := simtest.Measure(t, base, got.Key)
			if !math.IsNaN(got.Value) || !math.IsNaN(want.Value) {
				simtest.Close(t, o.name+": "+got.Key, got.Value, want.Value, want.SE/20)
			}
		}
	}
}

// Seeded output is frozen apart from the tests of whether it is right, so that a new key cannot move it unnoticed.
func TestTheDefaultResultIsUnchanged(t *testing.T) {
	result := simtest.RunWith(t, Default(), sim.Options{Paths: 1000, Seed: 1})
	for key, want := range map[string]float64{"ruin_probability": 0.184, "sd_residual": 6454.880, "capital": 0.6340039} {
		simtest.Close(t, key, simtest.Measure(t, result, key).Value, want, 1e-5*want)
	}
}

func TestOnlyTheRiskFromLivesPoolsAway(t *testing.T) {
	m := Default()
	m.Economy.Kind = Full
	m.Lives.SicknessRisk = 0.1
	m.Size = 200
	small := simtest.Run(t, m, 4000)
	m.Size = 1_000_000
	large := simtest.Run(t, m, 4000)
	sum := 0.0
	for _, source := range []string{"lives", "parameters", "inflation", "returns"} {
		before := simtest.Measure(t, small, "risk_share_"+source).Value
		after := simtest.Measure(t, large, "risk_share_"+source).Value
		sum += after
		if before < 0.02 || (source == "lives") != (after < 0.001) {
			t.Errorf("the share from %s went from %g to %g", source, before, after)
		}
	}
	simtest.Close(t, "sum of the shares", sum, 1, 1e-9)
}

func TestTheShareFromLivesIsWhatPoolsAwayEvenWhenAssetsHedgeInflation(t *testing.T) {
	m := Default()
	m.Economy.Kind = Full
	m.Economy.Inflation = "linked"
	m.Investment.EquityShare = 0
	small := simtest.Run(t, m, 10_000)
	m.Size = 10_000_000
	left := simtest.Measure(t, simtest.Run(t, m, 10_000), "sd_residual").Value / simtest.Measure(t, small, "sd_residual").Value
	share := simtest.Measure(t, small, "risk_share_lives")
	simtest.Near(t, "share from lives", share.Value, share.SE, 1-left*left, share.SE)
}

func TestTheValueOfProfitRisesWithThePremiumAndIsNilWhenFair(t *testing.T) {
	m := Default()
	m.Economy.Kind = Fixed
	m.Reserves.Discount = m.Economy.Return
	m.Loading = 0
	fair := simtest.Measure(t, simtest.Run(t, m, 2000), "profit_npv")
	simtest.Near(t, "value at the fair premium", fair.Value, fair.SE, 0, 0)
	m.Loading = 0.25
	margin := simtest.Measure(t, simtest.Run(t, m, 2000), "profit_margin")
	simtest.Near(t, "margin", margin.Value, margin.SE, 0.2, 0)
}

func TestThePoolingCurvePredictsRunsAtOtherSizes(t *testing.T) {
	m := Default()
	m.EntryAge = 50
	curve, _ := simtest.Run(t, m, 10_000).Curve("pooling")
	for _, i := range []int{0, 6, len(curve.X) - 1} {
		m.Size = int(curve.X[i])
		sd := simtest.Measure(t, simtest.Run(t, m, 10_000), "sd_residual")
		simtest.Near(t, fmt.Sprint("spread at ", m.Size), curve.Y[i], curve.SE[i], sd.Value, sd.SE)
	}
}

func TestSolvencyLedIntakeRunsFromClosedToSteadyAsCapitalGrows(t *testing.T) {
	claimants := func(s NewBusinessStrategy, assets float64) float64 {
		m := Default()
		m.NewBusiness.Strategy = s
		m.InitialAssets = assets
		m.Investment.Strategy = strategy.Matched
		m.Economy.Kind = Fixed
		m.Loading = -0.2
		return distribution(t, simtest.Run(t, m, 100), "claiming").Values[19].Mean
	}
	simtest.Close(t, "with no capital", claimants(SolvencyLed, 0), claimants(Closed, 0), 1e-4)
	simtest.Close(t, "with ample capital", claimants(SolvencyLed, 1e5), claimants(Steady, 1e5), 1e-4)
}

func TestBadInputNamesItsKeys(t *testing.T) {
	for keys, spoil := range map[string]func(*Model){
		"portfolio.entry_age policy.end_age": func(m *Model) { m.EntryAge = 65 },
		"portfolio.size":                     func(m *Model) { m.Size = -1 },
		"policy.loading":                     func(m *Model) { m.Loading = math.NaN() },
		"policy.deferred_weeks lives.basis": func(m *Model) {
			m.Lives.Basis = ByDuration
			m.DeferredWeeks = 8
		},
		"policy.review_years policy.end_age": func(m *Model) { m.Review.Years = 40 },
		"simulation.engine portfolio.size": func(m *Model) {
			m.Engine = Exact
			m.Size = 1e7
		},
		"blocks.1.premium policy.premium": func(m *Model) {
			m.Blocks = []Block{m.Block}
			m.Blocks[0].Premium.Rule = BreakEven
		},
	} {
		m := Default()
		spoil(m)
		_, err := m.Run(t.Context(), sim.Options{Paths: 10_000})
		for key := range strings.FieldsSeq(keys) {
			if err == nil || !strings.Contains(err.Error(), key) {
				t.Errorf("got %v, want an error that names %s", err, key)
			}
		}
	}
}
