package incomeprotection

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"ruinlab/internal/effort"
	"ruinlab/sim"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/fast"
	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/internal/stats"
	"ruinlab/sim/param"
	"ruinlab/sim/strategy"
	"ruinlab/sim/stress"
	"ruinlab/sim/whatif"
)

// eachPortfolio tries random options on blocks and on a book, each pooled and exact. Premiums are amounts, and there are no reviews.
func eachPortfolio(t *testing.T, try func(t *testing.T, m *Model, random *rand.Rand)) {
	for trial := range max(effort.Trials(24), 4) {
		random := rand.New(rand.NewPCG(uint64(trial), 24))
		either := func() bool { return random.IntN(2) == 0 }
		m := Default()
		if trial%2 == 0 {
			m = onTables()
			m.Policies = madeUpBook(400, 0.05)
			m.InitialAssets = 6000
		}
		m.Engine = []Engine{Pooled, Exact}[trial/2%2]
		m.EntryAge, m.Size, m.Premium = 52, 400, FixedPremium(330)
		m.InitialAssets += 100 * float64(random.IntN(8))
		m.Economy.Kind = []EconomyKind{Fixed, RandomReturns, Full}[random.IntN(3)]
		m.Investment.Strategy = []strategy.Rule{strategy.Static, strategy.Static, strategy.Matched}[random.IntN(3)]
		m.NewBusiness.Strategy = []NewBusinessStrategy{Closed, Steady, SolvencyLed}[random.IntN(3)]
		m.NewBusiness.Years = 2
		m.Reserves.Floor = either()
		if either() {
			m.Risk = Risk{Test: AgainstReserves, Target: 0.1, Horizon: random.IntN(4)}
		}
		if either() {
			m.Lives.SicknessRisk = 0.1
		}
		t.Run(fmt.Sprint(trial), func(t *testing.T) { try(t, m, random) })
	}
}

func measures300(t *testing.T, m *Model) func(key string) sim.Measure {
	t.Helper()
	result := simtest.RunWith(t, m, sim.Options{Paths: 300, Seed: 1, MeasuresOnly: true})
	return func(key string) sim.Measure { return simtest.Measure(t, result, key) }
}

func ownFundsOf(t *testing.T, m *Model) sim.Measure {
	t.Helper()
	sheet, err := m.BalanceSheet(t.Context(), sim.Options{Paths: 300, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return simtest.Measure(t, sheet, "own_funds")
}

func TestAStressOnSicknessIsTheSameAsItsMultiplier(t *testing.T) {
	eachPortfolio(t, func(t *testing.T, m *Model, _ *rand.Rand) {
		stressed := *m
		stressed.Stress.Sickness = 0.35
		m.Lives.Sickness = 1.35
		got, want := measures300(t, &stressed), measures300(t, m)
		for _, key := range []string{"ruin_probability", "reserves_held", "mean_residual", "own_funds_at_risk"} {
			simtest.Close(t, key, got(key).Value, want(key).Value, 1e-6*math.Abs(want(key).Value))
		}
	})
}

func TestAMassLapseChangesOwnFundsByTheActiveLivesReserve(t *testing.T) {
	eachPortfolio(t, func(t *testing.T, m *Model, random *rand.Rand) {
		m.Reserves.Floor = false
		before := measures300(t, m)
		m.Stress.LapsesToday = 0.9 * random.Float64()
		want := before("own_funds").Value + m.Stress.LapsesToday*before("opening_reserve_active").Value
		simtest.Close(t, "own funds in a run", measures300(t, m)("own_funds").Value, want, 1e-6)
		simtest.Close(t, "own funds alone", ownFundsOf(t, m).Value, want, 1e-6)
	})
}

func TestTheBalanceSheetAddsUpAndAgreesWithRuinUnderAnyStress(t *testing.T) {
	eachPortfolio(t, func(t *testing.T, m *Model, random *rand.Rand) {
		for _, p := range m.Stress.Params() {
			if random.IntN(3) == 0 {
				p.Set(param.NumberValue(max(p.Min, p.Step*float64(random.IntN(9)-4))))
			}
		}
		m.Reinsurance.Share = 0.3 * float64(random.IntN(2))
		got := measures300(t, m)
		funds, atRisk, ruin := got("own_funds").Value, got("own_funds_at_risk").Value, got("ruin_probability").Value
		simtest.Close(t, "own funds", funds, got("assets_held").Value-got("reserves_held").Value, 1e-9)
		simtest.Close(t, "own funds alone", ownFundsOf(t, m).Value, funds, 1e-6)
		if (funds >= atRisk) != (ruin <= m.Risk.Target) || funds > 0 && atRisk > 0 && got("cover_ratio").Value != funds/atRisk {
			t.Errorf("own funds of %g and %g at risk give a cover of %g and ruin of %g", funds, atRisk, got("cover_ratio").Value, ruin)
		}
		parts := got("expected_loss").Value + got("diversification").Value
		for _, source := range sourceNames {
			parts += got("at_risk_from_" + source).Value
		}
		simtest.Close(t, "the parts", parts, atRisk, 1e-6)
		brief := simtest.RunWith(t, m, sim.Options{Paths: 300, Seed: 1, RuinOnly: true})
		simtest.Close(t, "ruin alone", brief.Measures[0].Value, ruin, 0)
		if capital := got("capital_amount").Value; capital > 0 && m.NewBusiness.Strategy != SolvencyLed {
			m.InitialAssets = capital
			simtest.Close(t, "ruin with the capital", measures300(t, m)("ruin_probability").Value, m.Risk.Target, 0.01)
		}
	})
}

func TestASourceThatIsAloneRandomHasAllOfTheRisk(t *testing.T) {
	m := Default()
	m.Economy.Kind = Fixed
	simtest.Close(t, "diversification with lives alone", measures300(t, m)("diversification").Value, 0, 1e-6)
	m.Size = 10_000_000
	for source, change := range map[string]func(*Model){
		"returns": func(m *Model) { m.Economy.Kind = RandomReturns }, "parameters": func(m *Model) { m.Lives.SicknessRisk = 0.2 },
	} {
		alone := *m
		change(&alone)
		got := measures300(t, &alone)
		beyondExpected := got("own_funds_at_risk").Value - got("expected_loss").Value
		simtest.Close(t, source, got("at_risk_from_"+source).Value, beyondExpected, 0.02*beyondExpected)
	}
}

func TestAFairTreatyLeavesTheMeanAloneAndCutsTheRiskFromLives(t *testing.T) {
	eachPortfolio(t, func(t *testing.T, m *Model, random *rand.Rand) {
		m.Lives.SicknessRisk = 0
		m.Investment.Strategy = strategy.Static
		if m.NewBusiness.Strategy == SolvencyLed {
			// So much capital admits every applicant.
			m.InitialAssets = 20_000
		}
		plain := measures300(t, m)
		m.Reinsurance = Reinsurance{Share: 0.5 * random.Float64(), Retention: 5000, Loading: param.Given(0)}
		ceded := measures300(t, m)
		change := whatif.Difference(plain("mean_residual"), ceded("mean_residual"))
		simtest.Near(t, "the change in the mean", change.Value, change.SE, 0, 0)
		if !(ceded("at_risk_from_lives").Value < plain("at_risk_from_lives").Value) {
			t.Errorf("the risk from lives went from %g to %g", plain("at_risk_from_lives").Value, ceded("at_risk_from_lives").Value)
		}
	})
}

func TestATreatyCostsOwnFundsItsLoadingAndIsPricedWithoutTheStress(t *testing.T) {
	for name, m := range map[string]*Model{"blocks": Default(), "a book": onTables()} {
		if m.Lives.Basis == ByTables {
			m.Policies = madeUpBook(50, 0.2)
		}
		plain := ownFundsOf(t, m).Value
		m.Reinsurance.Share = 0.4
		got := measures300(t, m)
		cost := got("reinsurance_cost").Value
		simtest.Close(t, name+": the share ceded", got("ceded_share").Value, 0.4, 1e-9)
		simtest.Close(t, name+": the cost", plain-got("own_funds").Value, cost, 0.01*cost)
		m.Stress.Sickness = 1
		simtest.Close(t, name+": the cost under a stress", measures300(t, m)("reinsurance_cost").Value, cost, 1e-9)
		m.Stress = stress.Stress{DeathsToday: 0.25}
		simtest.Close(t, name+": the cost after deaths", measures300(t, m)("reinsurance_cost").Value, 0.75*cost, 1e-6)
	}
}

func TestWhatFollowsARuleIsSetWithoutTheStress(t *testing.T) {
	for _, rule := range []PremiumRule{Fair, BreakEven} {
		m := Default()
		m.Premium.Rule = rule
		m.Review = Review{Years: 1, Cap: 0.2, Basis: OnExperience}
		before := measures300(t, m)
		m.Stress.Sickness = 0.5
		after := measures300(t, m)
		simtest.Close(t, "the premium", after("premium").Value, before("premium").Value, 1e-9)
		simtest.Close(t, "its error", after("premium").SE, before("premium").SE, 1e-6)
		simtest.Close(t, "the error of own funds", ownFundsOf(t, m).SE, after("own_funds").SE, 1e-6)
		if rise := after("value_of_premiums").Value / before("value_of_premiums").Value; rise < 1.1 {
			t.Errorf("reviews should see the heavier claims, but the premiums rose by a factor of %g", rise)
		}
	}
}

func TestStressesAtOnceMoveTheAssetsAsStated(t *testing.T) {
	m := Default()
	m.InitialAssets = 1200
	m.DeathBenefit = 10_000
	m.Economy.Kind = Fixed
	for want, x := range map[float64]stress.Stress{
		1000 * (1 - 0.5*0.39):                        {Equities: -0.39},
		1000 * (0.5 + 0.5*math.Pow(1.065/1.075, 10)): {Interest: 0.01},
		1000 - 0.01*10_000:                           {DeathsToday: 0.01},
		1000 - 0.02*200:                              {ClaimsToday: 0.02},
	} {
		m.Stress = x
		simtest.Close(t, fmt.Sprintf("%+v", x), measures300(t, m)("assets_held").Value, want, 1e-9)
	}
	m.InitialAssets = 50
	m.Stress = stress.Stress{Equities: -0.39, Interest: 0.01}
	simtest.Close(t, "a debt", measures300(t, m)("assets_held").Value, -150, 1e-9)
}

func TestARunForRuinAloneDrawsLessAndAgreesWithTheFullOne(t *testing.T) {
	eachPortfolio(t, func(t *testing.T, m *Model, _ *rand.Rand) {
		full := simtest.RunWith(t, m, sim.Options{Paths: 100, Seed: 1, MeasuresOnly: true})
		brief := simtest.RunWith(t, m, sim.Options{Paths: 100, Seed: 1, RuinOnly: true, WithOutcome: true})
		simtest.Close(t, "ruin", brief.Measures[0].Value, full.Measures[0].Value, 0)
		simtest.Close(t, "the mean outcome", brief.Outcome.Value.Mean, full.Outcome.Value.Mean, 1e-4*full.Outcome.Value.SD)
	})
}

func TestWhatShouldWorsenABookWithNegativeReservesDoes(t *testing.T) {
	book := func() *Model {
		m := onTables()
		m.Policies = madeUpBook(2000, 0.005)
		m.Economy.Kind = RandomReturns
		m.BookLoading = 1.5
		m.InitialAssets = 4000
		m.Risk = Risk{Test: AgainstReserves, Horizon: 1, Target: 0.02}
		return m
	}
	var base *sim.Result
	run := func(m *Model) *sim.Result {
		return simtest.RunWith(t, m, sim.Options{Paths: 1500, Seed: 1, MeasuresOnly: true, Previous: base})
	}
	base = run(book())
	if simtest.Measure(t, base, "reserves_held").Value >= 0 || !warns(base, "reserves.floor") {
		t.Fatalf("the reserves are %g, with the notes %q", simtest.Measure(t, base, "reserves_held").Value, base.Notes)
	}
	for name, c := range map[string]struct {
		change func(*Model)
		key    string
		sign   float64
	}{
		"a crash":          {func(m *Model) { m.Stress.Equities = -0.39 }, "own_funds", -1},
		"all equities":     {func(m *Model) { m.Investment.EquityShare = 1 }, "own_funds_at_risk", 1},
		"heavier sickness": {func(m *Model) { m.Stress.Sickness = 0.25 }, "own_funds", -1},
	} {
		m := book()
		c.change(m)
		result := run(m)
		spare := func(r *sim.Result) float64 {
			return simtest.Measure(t, r, "own_funds").Value - simtest.Measure(t, r, "own_funds_at_risk").Value
		}
		moved := whatif.Difference(simtest.Measure(t, base, c.key), simtest.Measure(t, result, c.key))
		if !(c.sign*moved.Value > simtest.Errors*moved.SE && spare(result) < spare(base)) {
			t.Errorf("%s moves %s by %g ±%g, and what is spare from %g to %g", name, c.key, moved.Value, moved.SE, spare(base), spare(result))
		}
	}
}

func TestARetentionCutsTheCapitalOfAFewLargePoliciesOnBothEngines(t *testing.T) {
	m := Default()
	m.Economy.Kind = Fixed
	m.Risk.Target = 0.02
	for row := range 1000 {
		m.Policies = append(m.Policies, Policy{Count: 1, EntryAge: 40, Benefit: 8000 + 192_000*stats.Indicator(row%100 == 0)})
	}
	capital := func() sim.Measure { return simtest.Measure(t, simtest.Run(t, m, 4000), "capital_amount") }
	whole := capital()
	m.Reinsurance.Retention = 20_000
	pooled := capital()
	m.Engine = Exact
	exact := capital()
	simtest.Near(t, "capital with the retention", pooled.Value, pooled.SE, exact.Value, exact.SE)
	if whole.Value-pooled.Value < simtest.Errors*math.Hypot(whole.SE, pooled.SE) {
		t.Errorf("the retention moves capital only from %g to %g", whole.Value, pooled.Value)
	}
}

// The note on reviews says that they raise ruin by cutting the premium.
func TestReviewsRaiseRuinAgainstReservesInTheYearsThatTheyCutThePremium(t *testing.T) {
	m := Default()
	m.InitialAssets = 600
	m.Investment.Strategy = strategy.Matched
	m.NewBusiness.Strategy = SolvencyLed
	m.Risk.Test = AgainstReserves
	plain := simtest.RunWith(t, m, sim.Options{Paths: 2000, Seed: 1, MeasuresOnly: true})
	before, _ := plain.Column("ruin_year")
	m.Review = Review{Years: 5, Cap: 0.2, Basis: OnExperience}
	r, err := m.newRun(batch.NewRunner(t.Context(), nil), sim.Options{Paths: 2000, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	var newlyRuined, afterACut, saved int
	for number, yearBefore := range before.Values {
		w := r.workers.Of(0)
		w.Load(number)
		end, _ := w.Fund.Project(w.Path, r.charged, m.InitialAssets)
		if yearBefore == 0 && end.RuinYear > 0 {
			newlyRuined++
			afterACut += fast.Count(w.Path.Years[end.RuinYear-1].Rating < 1)
		}
		saved += fast.Count(yearBefore > 0 && end.RuinYear == 0)
	}
	t.Logf("reviews ruin %d paths, %d of them at a cut premium, and save %d", newlyRuined, afterACut, saved)
	if newlyRuined < 2*saved || afterACut < newlyRuined*9/10 {
		t.Fail()
	}
}

func TestARandomEconomyThatEarnsFarMoreThanAssumedIsWarnedOf(t *testing.T) {
	for _, kind := range []EconomyKind{Fixed, RandomReturns} {
		for _, assumed := range []float64{0.04, 0.107} {
			m := Default()
			m.Economy.Kind, m.Economy.Return = kind, assumed
			if warns(simtest.Run(t, m, 200), "economy.kind") != (kind != Fixed && assumed < 0.1) {
				t.Errorf("%s with a return of %g", kind, assumed)
			}
		}
	}
}
