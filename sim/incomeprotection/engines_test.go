package incomeprotection

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/internal/stats"
	"ruinlab/sim/param"
	"ruinlab/sim/strategy"
)

type option struct {
	name  string
	apply func(*Model)
}

// options are the ways to go beyond the closed, static portfolio.
var options = []option{
	{"reserves test", func(m *Model) {
		m.Risk.Test = AgainstReserves
		m.InitialAssets = 400
	}},
	{"all-sickness reserves", func(m *Model) { m.Reserves.Basis = AllSickness }},
	{"steady", func(m *Model) { m.NewBusiness.Strategy = Steady }},
	{"solvency-led", func(m *Model) {
		m.NewBusiness.Strategy = SolvencyLed
		m.InitialAssets = 450
	}},
	{"matched", func(m *Model) {
		m.Investment.Strategy = strategy.Matched
		m.InitialAssets = 300
	}},
	{"de-risk", func(m *Model) {
		m.Investment.Strategy = strategy.DeRisk
		m.InitialAssets = 600
	}},
	{"gamble", func(m *Model) { m.Investment.Strategy = strategy.Gamble }},
	{"blocks", func(m *Model) {
		other := Block{EntryAge: m.EntryAge + 5, Size: m.Size / 2, Benefit: 12_000, DeferredWeeks: 4, Premium: Premium{Amount: 900}}
		m.Blocks = []Block{m.Block, other}
	}},
	{"lapses and death benefit", func(m *Model) {
		m.Lives.Lapses = 0.05
		m.DeathBenefit = 20_000
	}},
	{"reviews", func(m *Model) { m.Review.Years = 5 }},
	{"reviews by experience", func(m *Model) { m.Review = Review{Years: 2, Cap: 0.2, Basis: OnExperience} }},
	{"floor", func(m *Model) {
		m.Reserves.Floor = true
		m.Loading = 0.1
	}},
	{"duration", func(m *Model) { m.Lives.Basis = ByDuration }},
	{"duration, 1 week", func(m *Model) {
		m.Lives.Basis = ByDuration
		m.DeferredWeeks = 1
	}},
	{"duration, 52 weeks", func(m *Model) {
		m.Lives.Basis = ByDuration
		m.DeferredWeeks = 52
	}},
	{"parameter risk", func(m *Model) {
		m.Lives.SicknessRisk = 0.1
		m.Lives.RecoveryRisk = 0.05
	}},
}

func checkEnginesAgree(t *testing.T, m *Model, exactPaths int) {
	t.Helper()
	figures := func(engine Engine, paths int, seed uint64) []stats.Estimate {
		m.Engine = engine
		result := simtest.RunWith(t, m, sim.Options{Paths: simtest.Paths(paths), Seed: seed, MeasuresOnly: true})
		if result.Engine != string(engine) {
			t.Fatalf("the %s engine ran", result.Engine)
		}
		residual, _ := result.Column("residual")
		x := residual.Values
		ruinYear, _ := result.Column("ruin_year")
		ruin := stats.Probability(len(x), func(path int) bool { return ruinYear.Values[path] > 0 })
		return []stats.Estimate{stats.Mean(x), stats.Variance(x).Root(), stats.Quantile(x, 0.05), stats.Quantile(x, 0.01), ruin}
	}
	pooled := figures(Pooled, 2*exactPaths, 1)
	exact := figures(Exact, exactPaths, 2)
	for i, name := range []string{"mean", "standard deviation", "5% tail", "1% tail", "ruin"} {
		simtest.Near(t, name, pooled[i].Value, pooled[i].SE(), exact[i].Value, exact[i].SE())
	}
}

func TestPooledEngineAgreesWithTheExactOne(t *testing.T) {
	for _, c := range []struct{ size, age, paths int }{{500, 30, 20_000}, {500, 60, 40_000}, {10_000, 30, 2000}, {10_000, 60, 6000}} {
		t.Run(fmt.Sprintf("%d lives aged %d", c.size, c.age), func(t *testing.T) {
			// In the fixed economy all the risk is the lives', so nothing can hide a difference.
			m := Default()
			m.Size = c.size
			m.EntryAge = c.age
			m.Economy.Kind = Fixed
			checkEnginesAgree(t, m, c.paths)
		})
	}
}

func TestPooledEngineAgreesWithTheExactOneForEachOption(t *testing.T) {
	for _, o := range options {
		t.Run(o.name, func(t *testing.T) {
			m := Default()
			m.Size = 400
			m.EntryAge = 50
			o.apply(m)
			if m.Investment.Strategy == strategy.Static {
				m.Economy.Kind = Fixed
			}
			checkEnginesAgree(t, m, 4000)
		})
	}
}

// randomModel turns on each option with some chance, in a portfolio that is only just large enough to pool.
func randomModel(seed uint64) (m *Model, name string) {
	random := rand.New(rand.NewPCG(seed, 1))
	m = Default()
	m.Engine = Pooled
	m.EntryAge = 40 + random.IntN(18)
	m.Size = 200 + random.IntN(400)
	m.Economy.Kind = []EconomyKind{Fixed, Fixed, RandomReturns, Full}[random.IntN(4)]
	m.Lives.Lapses = []float64{0, 0, 0.15, 0.3}[random.IntN(4)]
	m.NewBusiness.Years = 3
	name = fmt.Sprintf("%d aged %d, %s, lapses %g", m.Size, m.EntryAge, m.Economy.Kind, m.Lives.Lapses)
	for _, o := range options {
		if random.IntN(5) == 0 {
			o.apply(m)
			name += ", " + o.name
		}
	}
	return m, name
}

var combinations = flag.Int("combinations", 10, "how many random combinations of options to try both engines on")

func TestPooledEngineAgreesWithTheExactOneForCombinedOptions(t *testing.T) {
	for seed, tried := uint64(0), 0; tried < *combinations; seed++ {
		m, name := randomModel(seed)
		if simtest.RunWith(t, m, sim.Options{Paths: 2, RuinOnly: true}).Engine == string(Pooled) {
			t.Run(name, func(t *testing.T) { checkEnginesAgree(t, m, 2500) })
			tried++
		}
	}
}

func TestPoolingHoldsWhereAFewLongClaimsCarryTheRisk(t *testing.T) {
	m := Default()
	m.Size = 200
	m.Lives.Basis = ByDuration
	m.Lives.Lapses = 0.15
	checkEnginesAgree(t, m, 10_000)
}

func TestSmallPortfoliosUseTheExactEngine(t *testing.T) {
	for size, want := range map[int]Engine{1: Exact, 100: Exact, 500: Pooled, 10_000_000: Pooled} {
		m := Default()
		m.Size = size
		if simtest.Run(t, m, 10).Engine != string(want) {
			t.Errorf("%d lives did not use the %s engine", size, want)
		}
	}
}

func TestTheEngineFollowsWhatThePortfolioIsAndNotHowItIsWritten(t *testing.T) {
	const blocks, book = "as blocks of like lives", "as one book"
	plain := simtest.Run(t, Default(), 400)
	for name, c := range map[string]struct {
		change func(*Model)
		engine string
		isSame bool
	}{
		"a nudged scale":   {func(m *Model) { m.Scale = 1.000001 }, blocks, true},
		"half, doubled":    {func(m *Model) { m.Size, m.Scale = 500, 2 }, blocks, true},
		"one row":          {func(m *Model) { m.Policies = []Policy{{Count: 1000, EntryAge: 30, Benefit: 8000}} }, blocks, true},
		"an own end age":   {func(m *Model) { m.EndAge, m.OwnEndAge = 60, 65 }, blocks, true},
		"one lapse rate":   {func(m *Model) { m.Own.Lapse = RateTable{"lapses", []RateRow{{Year: 1}, {Year: 2}}} }, blocks, true},
		"already sold":     {func(m *Model) { m.InForce = AllInForce }, blocks, false},
		"a life and a bit": {func(m *Model) { m.Scale = 0.0015 }, book, false},
		"many rows":        {func(m *Model) { *m = *asBook(m) }, book, false},
		"years elapsed":    {func(m *Model) { m.Elapsed = 3 }, book, false},
	} {
		m := Default()
		c.change(m)
		result := simtest.Run(t, m, 400)
		if !slices.ContainsFunc(result.Notes, func(note string) bool { return strings.Contains(note, c.engine) }) {
			t.Errorf("%s: the notes are %q", name, result.Notes)
		}
		if want := plain.Measures[meanResidual].Value; c.isSame {
			simtest.Close(t, name, result.Measures[meanResidual].Value, want, 1e-5*want)
		}
	}
}

func TestARunSaysWhenItCannotPoolAndHowLongItWillTake(t *testing.T) {
	m := Default()
	m.Size = 5
	m.Engine = Pooled
	notes := simtest.Run(t, m, 1000).Notes
	if !slices.ContainsFunc(notes, func(note string) bool { return strings.Contains(note, "exact engine ran") }) {
		t.Errorf("the notes are %q", notes)
	}
	m.Size = 100_000
	m.Engine = Exact
	forecast := m.Forecast(10_000)
	if !strings.Contains(forecast, "exact engine") || !strings.Contains(forecast, " s on two cores") {
		t.Errorf("the forecast is %q", forecast)
	}
}

func TestResultsDoNotDependOnTheCores(t *testing.T) {
	for _, o := range []option{{"break-even", func(m *Model) { m.Premium.Rule = BreakEven }}, options[3], options[len(options)-1]} {
		m := Default()
		m.EntryAge = 50
		o.apply(m)
		simtest.SameOnAnyCores(t, m)
	}
}

func TestNothingIsAllocatedPerPath(t *testing.T) { simtest.NoAllocationPerPath(t, Default()) }

func TestReusingPathsChangesNoDigit(t *testing.T) {
	fresh := func() *Model {
		m := Default()
		m.EntryAge = 58
		m.Economy.Kind = Full
		return m
	}
	checkReuse(t, fresh)
}

// checkReuse turns each knob, and runs the model with and without the paths from before.
func checkReuse(t *testing.T, fresh func() *Model) {
	t.Helper()
	previous := simtest.RunWith(t, fresh(), sim.Options{Paths: 40, Seed: 1})
	for i, declared := range fresh().Params() {
		m := fresh()
		p := m.Params()[i]
		v := declared.Get()
		if len(p.Words) > 0 {
			v.Text = p.Words[(slices.Index(p.Words, v.Text)+1)%len(p.Words)]
		} else {
			v.Flag = !v.Flag && v.Kind == param.KindFlag
			v.Number += max(p.Step, 1*stats.Indicator(p.Whole))
		}
		p.Set(v)
		if m.Validate() != nil {
			continue
		}
		with := sim.Options{Paths: 64, Seed: 1, Previous: previous}
		without := sim.Options{Paths: 64, Seed: 1}
		if simtest.Fingerprint(simtest.RunWith(t, m, with)) != simtest.Fingerprint(simtest.RunWith(t, m, without)) {
			t.Errorf("reuse changes the result after a change to %s", p.Key)
		}
	}
}

func TestAChangeOfPremiumOrAssetsReusesThePaths(t *testing.T) {
	m := Default()
	first := simtest.Run(t, m, 100)
	m.Premium = Premium{Amount: 200}
	m.InitialAssets = 50
	second := simtest.RunWith(t, m, sim.Options{Paths: 2, Seed: 1, Previous: first})
	if second.Kept.Paths() != first.Paths {
		t.Error("the paths were drawn again")
	}
}

func TestEveryFigureIsFiniteAtTheCorners(t *testing.T) {
	skip := func(key string) bool { return key == "simulation.engine" || key == thinningKey }
	simtest.Corners(t, simtest.Paths(2000)/20, func() simtest.Declared { return Default() }, skip)
}
