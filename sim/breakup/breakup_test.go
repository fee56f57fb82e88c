package breakup

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"ruinlab/sim"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/mortality"
)

var kinds = []Kind{Term, Endowment, PureEndowment, Annuity}

func value(t *testing.T, m *Model, key string) float64 {
	t.Helper()
	return simtest.Measure(t, simtest.Run(t, m, 2), key).Value
}

// The expected figures come from a separate program that follows the same model.
func TestMomentsMatchAnIndependentProgramToFiveDigits(t *testing.T) {
	for _, c := range []struct {
		variance, mean float64
		sd             [3]float64
	}{
		{0, -4204.11, [3]float64{124_970, 3_951_901, 124_970_087}},
		{0.0001, -4129.69, [3]float64{126_559, 4_072_961, 767_052_871}},
		{0.001, -3398.02, [3]float64{144_026, 5_510_319, 3_106_529_680}},
	} {
		for i, count := range []int{1, 1000, 1_000_000} {
			m := Default()
			m.Interest.Variance = c.variance
			m.Count = count
			simtest.Close(t, "mean", value(t, m, "mean_liability")/float64(count), c.mean, 0.006)
			simtest.Close(t, "standard deviation", value(t, m, "sd_liability"), c.sd[i], 5e-6*c.sd[i])
		}
	}
	simtest.Close(t, "gross premium", value(t, Default(), "premium"), 6047.10, 0.005)
}

// norberg evaluates the study's own formulae, [4.10] to [4.13], for one term policy, by nested quadrature.
func norberg(m *Model, kept float64, covariance func(s, t float64) float64) (mean, variance float64) {
	law := m.Basis.Makeham
	age := m.EntryAge + m.Elapsed
	b := m.SumAssured
	integral := func(f func(float64) float64, to float64) float64 { return quad.Fixed(f, 0, to, 24, nil, 0) }
	alive := func(t float64) float64 {
		return math.Exp(-integral(func(s float64) float64 { return law.Force(age + s) }, t))
	}
	phi1 := func(t float64) float64 { return math.Exp(covariance(t, t)/2 - m.Interest.Start*t) }
	phi2 := func(s, t float64) float64 { return phi1(s) * phi1(t) * math.Exp(covariance(s, t)) }
	q := func(t float64) float64 { return (b*law.Force(age+t) - kept) * alive(t) }
	n := float64(m.Count)
	mean = n * integral(func(t float64) float64 { return phi1(t) * q(t) }, m.remaining())
	return mean, integral(func(t float64) float64 {
		r := integral(func(s float64) float64 { return phi2(s, t) * n * q(s) }, t)
		own := integral(func(s float64) float64 { return phi2(s, t) * (q(s) + kept) }, t)
		return 2*r*n*q(t) - 2*n*own*q(t) + n*phi2(t, t)*b*b*law.Force(age+t)*alive(t)
	}, m.remaining()) - mean*mean
}

func TestWithNoReversionInterestIsABrownianMotion(t *testing.T) {
	for _, reversion := range []float64{0, 1e-12, 1e-7} {
		m := Default()
		m.Interest.Reversion = reversion
		m.Interest.Variance = 0.0005
		m.EntryAge = 41.3
		m.Elapsed = 2.6
		kept := (1-m.Expenses.Beta)*value(t, m, "premium") - m.Expenses.Gamma*m.SumAssured
		mean, variance := norberg(m, kept, func(s, t float64) float64 { return m.Interest.Variance * s * s * (3*t - s) / 6 })
		simtest.Close(t, "mean", value(t, m, "mean_liability"), mean, 1e-5*math.Abs(mean))
		simtest.Close(t, "standard deviation", value(t, m, "sd_liability"), math.Sqrt(variance), 1e-5*math.Sqrt(variance))
	}
}

func TestWithCertainInterestAndALevelForceTheMomentsAreElementary(t *testing.T) {
	const force = 0.02
	m := Default()
	m.Kind = PureEndowment
	m.Count = 1
	m.Interest.Variance = 0
	m.Policies = []Policy{{Kind: PureEndowment, EntryAge: 40, Term: 10, SumAssured: 1000, Count: 1, PremiumGiven: true}}
	m.Expenses = Expenses{}
	level := &mortality.Table{Ultimate: slices.Repeat([]float64{-math.Expm1(-force)}, 100)}
	m.Basis.Mortality = mortality.Source{Name: "level", Table: level}
	alive := math.Exp(-10 * force)
	discounted := 1000 * math.Pow(1.04, -10)
	simtest.Close(t, "mean", value(t, m, "mean_liability"), discounted*alive, 1e-5)
	simtest.Close(t, "standard deviation", value(t, m, "sd_liability"), discounted*math.Sqrt(alive*(1-alive)), 1e-4)
	simtest.Close(t, "interest share", value(t, m, "interest_share"), 0, 0)
}

func TestANewPolicyOnItsOwnBasisIsWorthItsInitialExpense(t *testing.T) {
	for _, kind := range kinds[:3] {
		for _, table := range mortality.BuiltIn() {
			m := Default()
			m.Kind = kind
			m.Elapsed = 0
			m.Count = 1
			m.Interest.Variance = 0
			m.Basis.Mortality.Name = table
			m.EntryAge = 40.25
			simtest.Close(t, fmt.Sprint(kind, " on ", table), value(t, m, "mean_liability"), -m.Expenses.Alpha*m.SumAssured, 0.05)
		}
	}
}

func TestTheSimulationAgreesWithTheClosedForm(t *testing.T) {
	for _, kind := range kinds {
		for _, c := range []struct {
			engine, table string
			count         int
			synthetic     bool
			interest      Interest
		}{
			{"exact", "makeham", 1, false, Interest{0.02, 0.05, 0.3, 0.0004}},
			{"exact", "AM92", 500, true, Interest{0.04, 0.04, 0.1, 0}},
			{"grouped", "TM92", 100_000, false, Interest{0.04, 0.04, 0, 0.00001}},
			{"grouped", "makeham", 20_000, true, Interest{0.04, 0.04, 0.1, 0}},
		} {
			m := Default()
			m.Kind = kind
			m.Count = c.count
			m.Synthetic = c.synthetic
			m.Basis.Mortality.Name = c.table
			m.Interest = c.interest
			m.Mortality = 1.5
			result := simtest.Run(t, m, 20_000)
			for simulated, exact := range map[string]string{"simulated_mean": "mean_liability", "simulated_sd": "sd_liability"} {
				got := simtest.Measure(t, result, simulated)
				simtest.Near(t, fmt.Sprint(kind, c, simulated), got.Value, got.SE, simtest.Measure(t, result, exact).Value, 0)
			}
			if result.Engine != c.engine {
				t.Errorf("%v ran on the %s engine", c, result.Engine)
			}
		}
	}
}

func TestOneRowWithACountEqualsThatManyRows(t *testing.T) {
	grouped := Default()
	single := Default()
	single.Count = 1
	single.Policies = slices.Repeat([]Policy{single.Policy}, 1000)
	simtest.Close(t, "reserve", value(t, single, "reserve"), value(t, grouped, "reserve"), 1e-3)
}

func TestNormalPowerIsNearerTheSimulationThanTheNormal(t *testing.T) {
	m := Default()
	m.Count = 1_000_000
	result := simtest.RunWith(t, m, sim.Options{Paths: 20_000, Seed: 1, MeasuresOnly: true})
	ruin := simtest.Measure(t, result, "ruin_probability").Value
	normal := simtest.Measure(t, result, "ruin_probability_normal").Value
	power := simtest.Measure(t, result, "ruin_probability_normal_power").Value
	simtest.Close(t, "normal", normal, 0.02275, 1e-5)
	if math.Abs(power-ruin) > math.Abs(normal-ruin)/2 {
		t.Errorf("simulated %g, normal power %g", ruin, power)
	}
}

func mixed(count int) *Model {
	m := Default()
	m.Synthetic = true
	m.Count = count
	return m
}

func TestTheClosedFormComesBeforeAnyPath(t *testing.T) {
	var first *sim.Result
	final := simtest.RunWith(t, Default(), sim.Options{Paths: 100, Progress: func(partial *sim.Result) {
		if first == nil {
			first = partial
		}
	}})
	if first.Paths != 0 || simtest.Measure(t, first, "reserve").Value != simtest.Measure(t, final, "reserve").Value {
		t.Errorf("the first result has %d paths", first.Paths)
	}
}

func TestResultsDoNotDependOnTheCores(t *testing.T) { simtest.SameOnAnyCores(t, mixed(3000)) }

func TestNothingIsAllocatedPerPath(t *testing.T) { simtest.NoAllocationPerPath(t, Default()) }

func TestEveryFigureIsFiniteAtTheCorners(t *testing.T) {
	skip := func(key string) bool { return key == "portfolio.synthetic" }
	simtest.Corners(t, simtest.Paths(3000)/10, func() simtest.Declared { return Default() }, skip)
}

func TestBadInputNamesItsKeys(t *testing.T) {
	for keys, spoil := range map[string]func(*Model){
		"policy.term policy.elapsed": func(m *Model) { m.Elapsed = 20 },
		"basis.mortality 120": func(m *Model) {
			m.Basis.Mortality.Name = "AM92"
			m.Term = 85
		},
		"interest.variance interest.reversion": func(m *Model) {
			m.Interest.Reversion = 0
			m.Interest.Variance = 0.01
			m.Term = 60
		},
	} {
		m := Default()
		spoil(m)
		for key := range strings.FieldsSeq(keys) {
			if err := m.Validate(); err == nil || !strings.Contains(err.Error(), key) {
				t.Errorf("got %v, want an error that names %s", err, key)
			}
		}
	}
}

func BenchmarkMoments(b *testing.B) {
	for b.Loop() {
		p, err := newPlan(mixed(7073))
		if err == nil {
			_, err = p.value(batch.NewRunner(b.Context(), nil))
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkRun(b *testing.B) {
	b.Run("default", func(b *testing.B) { simtest.Benchmark(b, Default(), 10_000) })
	b.Run("mixed", func(b *testing.B) { simtest.Benchmark(b, mixed(7073), 10_000) })
}
