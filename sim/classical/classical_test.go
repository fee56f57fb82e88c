package classical

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"ruinlab/sim"
	"ruinlab/sim/internal/simtest"
)

const fourPlaces = 5e-5

func with(claims Claims, reinsurance Reinsurance) *Model {
	m := Default()
	m.Claims, m.Reinsurance = claims, reinsurance
	m.Claims.Mean, m.Reinsurance.Loading = 1000, 0.3
	m.Claims.Variation, m.Claims.Shape = cmp.Or(claims.Variation, 1), cmp.Or(claims.Shape, 3)
	return m
}

func valueOf(t *testing.T, result *sim.Result, key string) float64 {
	t.Helper()
	return simtest.Measure(t, result, key).Value
}

func TestTheMeasuresMatchAnIndependentProgram(t *testing.T) {
	const independentPaths = 400_000
	for name, c := range map[string]struct {
		model                   *Model
		byHorizon, ever, scaled float64
	}{
		"default":   {Default(), .154, .15740, .16667},
		"gamma":     {with(Claims{Distribution: Gamma, Variation: 0.5}, Reinsurance{}), .054, .05454, .27656},
		"lognormal": {with(Claims{Distribution: Lognormal, Variation: 2}, Reinsurance{}), .340, .37094, math.NaN()},
		"Pareto":    {with(Claims{Distribution: Pareto}, Reinsurance{}), .291, .31328, math.NaN()},
		"share":     {with(Claims{Distribution: Exponential}, Reinsurance{Share: 0.2}), .126, .13226, .18617},
		// That program gives .13991 for ever, which is outside the bounds of the next test.
		"retention": {with(Claims{Distribution: Pareto}, Reinsurance{Retention: 3000}), .134, .13979, .18259},
	} {
		result := simtest.Run(t, c.model, 20_000)
		got := simtest.Measure(t, result, "ruin_probability")
		simtest.Near(t, name, got.Value, got.SE, c.byHorizon, math.Sqrt(c.byHorizon/independentPaths))
		simtest.Close(t, name+", ever", valueOf(t, result, "ultimate_ruin"), c.ever, fourPlaces)
		if r := 1000 * valueOf(t, result, "adjustment_coefficient"); math.IsNaN(r) != math.IsNaN(c.scaled) || math.Abs(r-c.scaled) > 6e-6 {
			t.Errorf("%s: R times the mean claim is %g, not %g", name, r, c.scaled)
		}
	}
}

// Rounding each fall to a new low down, and then up, bounds ruin from both sides.
func TestUltimateRuinWithARetentionLiesBetweenPlainBounds(t *testing.T) {
	const perClaim, retention, assets = 2000, 3, 10
	paidUpTo := func(step int) float64 { return 1 - math.Pow(1+float64(step)/perClaim/2, -2) }
	mean := paidUpTo(retention * perClaim)
	q := mean / (1.2 - 1.3*(1-mean))
	var bounds [2]float64
	for up := range bounds {
		falls, total := make([]float64, retention*perClaim+1), make([]float64, assets*perClaim+1)
		for k := range retention * perClaim {
			falls[k+up] = (paidUpTo(k+1) - paidUpTo(k)) / mean
		}
		total[0] = (1 - q) / (1 - q*falls[0])
		slices.Reverse(falls)
		last := len(falls) - 1
		for i := 1; i < len(total); i++ {
			reach := min(i, last)
			total[i] = q * floats.Dot(total[i-reach:i], falls[last-reach:last]) / (1 - q*falls[last])
		}
		bounds[up] = 1 - floats.Sum(total)
	}
	got := with(Claims{Distribution: Pareto}, Reinsurance{Retention: 3000}).exactFigures().ultimateRuin
	if got < bounds[0] || got > bounds[1] || bounds[1]-bounds[0] > 3*fourPlaces {
		t.Errorf("%g is not within %v", got, bounds)
	}
}

// These are from the risk vignette of R's actuar 3.3-7, and from Thorin and Wikstad (1973).
func TestThePublishedValues(t *testing.T) {
	m := Default()
	m.Size, m.Claims.Mean = 1, 1
	for kept, want := range map[float64]float64{0.75: 0.1905, 0.8: 0.1862, 0.9: 0.1765, 1: 0.1667} {
		m.Reinsurance.Share = 1 - kept
		simtest.Close(t, "R", m.exactFigures().adjustment, want, fourPlaces)
	}
	m.Reinsurance.Share, m.Frequency = 0, 50
	for loading, want := range map[float64]float64{-0.1: 0.57207, -0.05: 0.18715, 0: 0.02749} {
		m.Loading = loading
		got := simtest.Measure(t, simtest.Run(t, m, 10_000), "ruin_probability")
		simtest.Near(t, "ruin by 1,000 claims", got.Value, got.SE, want, 0)
	}
	m.Claims.Mean, m.Frequency, m.Loading = 0.2, 3, 1/0.6-1
	for assets, want := range []float64{0.6, 0.08120, 0.01099} {
		m.InitialAssets = float64(assets)
		simtest.Close(t, "ruin ever", m.exactFigures().ultimateRuin, want, 5e-6)
	}
}

// ruinOfFixed is Shiu's finite sum, for claims of 1.
func ruinOfFixed(u, loading float64) float64 {
	rate, sum := 1/(1+loading), 0.0
	for k := 0.0; k <= u; k++ {
		sum += math.Pow(rate*(k-u), k) / math.Gamma(k+1) * math.Exp(rate*(u-k))
	}
	return 1 - (1-rate)*sum
}

// ruinOfErlang is the sum of two exponentials that claims with a shape of 2 and a mean of 1 give.
func ruinOfErlang(u, loading float64) float64 {
	c := 1 + loading
	gap := math.Sqrt((4*c-1)*(4*c-1) - 16*c*loading)
	slow, fast := (4*c-1-gap)/(2*c), (4*c-1+gap)/(2*c)
	weight := (fast/c - loading/(c*c)) / (fast - slow)
	return weight*math.Exp(-slow*u) + (1/c-weight)*math.Exp(-fast*u)
}

func TestTheExactCurveIsWithinItsAccuracyOfClosedForms(t *testing.T) {
	exponential := func(u, loading float64) float64 { return math.Exp(-u*loading/(1+loading)) / (1 + loading) }
	for _, loading := range []float64{1e-5, 0.001, 0.05, 0.2, 3} {
		for name, c := range map[string]struct {
			claims Claims
			tops   []float64
			want   func(u, loading float64) float64
		}{
			"fixed":  {Claims{Distribution: Fixed}, []float64{0.7, 3, 12}, ruinOfFixed},
			"Erlang": {Claims{Distribution: Gamma, Variation: math.Sqrt(0.5)}, []float64{0.1, 30, 3000, 1e6}, ruinOfErlang},
			// This is solved on the grid, as it is not quite the exponential.
			"exponential": {Claims{Distribution: Gamma, Variation: 1 + 1e-9}, []float64{5, 500, 1e5}, exponential},
		} {
			m := with(c.claims, Reinsurance{})
			m.Loading = loading
			for _, top := range c.tops {
				assets := floats.Span(make([]float64, 24), 0, top)
				for i, got := range m.process().ultimateRuin(assets) {
					if want := c.want(assets[i], loading); !(math.Abs(got-want) < fourPlaces) {
						t.Errorf("%s at a loading of %g and assets of %g: %g, not %g", name, loading, assets[i], got, want)
					}
				}
			}
		}
	}
}

func atRandom(random *rand.Rand) *Model {
	pick := func(values ...float64) float64 { return values[random.IntN(len(values))] }
	return &Model{
		Size: 1 + random.IntN(60), Frequency: pick(0.02, 0.1, 0.3), Years: 1 + random.IntN(30), Target: 0.05,
		Claims: Claims{
			Distribution: []Distribution{Exponential, Gamma, Lognormal, Pareto, Fixed}[random.IntN(5)],
			Mean:         1000, Variation: pick(0.1, 0.6, 2, 6), Shape: pick(1.2, 2, 3, 20),
		},
		Loading: pick(-0.1, 0, 0.05, 0.2, 0.2, 1, 1, 6), InitialAssets: pick(0, 20, 100, 600),
		Reinsurance: Reinsurance{Share: pick(0, 0, 0.3, 0.97, 1), Retention: pick(0, 0, 300, 2500, 1e7), Loading: pick(0, 0.3, 1.5)},
	}
}

func TestRuinByTheHorizonIsUnderUltimateRuinWhichIsUnderTheBound(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 150 {
		m := atRandom(random)
		result := simtest.RunWith(t, m, sim.Options{Paths: 1000, Seed: random.Uint64(), MeasuresOnly: true})
		ruin, ever := valueOf(t, result, "ruin_probability"), valueOf(t, result, "ultimate_ruin")
		allowed := ever + 4.5*math.Sqrt(ever*(1-ever)/1000) + 0.002
		if !(valueOf(t, result, "ruin_at_year_ends") <= ruin && ruin <= allowed) || ever > valueOf(t, result, "lundberg_bound")*(1+1e-9) {
			t.Errorf("%+v has ruin of %g, %g ever, and a bound of %g", m, ruin, ever, valueOf(t, result, "lundberg_bound"))
		}
	}
}

func TestALongSimulationMeetsTheExactAnswerForEveryLawAndTreaty(t *testing.T) {
	for _, claims := range []Claims{
		{Distribution: Gamma, Variation: 1.5}, {Distribution: Lognormal, Variation: 0.7}, {Distribution: Pareto, Shape: 6}, {Distribution: Fixed},
	} {
		for _, treaty := range []Reinsurance{{}, {Share: 0.25, Retention: 600}} {
			m := with(claims, treaty)
			m.Loading, m.InitialAssets = 0.8, 15
			result := simtest.Run(t, m, 10_000)
			got := simtest.Measure(t, result, "ruin_probability")
			simtest.Near(t, string(claims.Distribution), got.Value, got.SE, valueOf(t, result, "ultimate_ruin"), 0)
		}
	}
}

func TestNoRetentionHasAGreaterAdjustmentThanTheBest(t *testing.T) {
	random, found := rand.New(rand.NewPCG(3, 4)), 0
	for range 200 {
		m := atRandom(random)
		best := m.bestRetention()
		if math.IsNaN(best) {
			continue
		}
		found++
		for _, multiple := range []float64{0.3, 0.9, 1.1, 4} {
			if !(m.retaining(best).adjustment() > 0) || m.retaining(multiple*best).adjustment() > m.retaining(best).adjustment()*(1+1e-6) {
				t.Errorf("%+v does better at %g times its best retention, %g", m, multiple, best)
			}
		}
	}
	if found < 20 {
		t.Errorf("only %d had a best retention", found)
	}
}

func TestTheMeanTimeToRuinIsAsForExponentialClaims(t *testing.T) {
	m := Default()
	m.Loading, m.InitialAssets, m.Years = 0.5, 30, 40
	got := simtest.Measure(t, simtest.Run(t, m, 20_000), "mean_time_to_ruin")
	// For u mean claims it is (1 + loading + u) / (loading (1 + loading)) waits for a claim.
	simtest.Near(t, "years", got.Value, got.SE, (1.5+3)/(0.5*1.5)/m.claimsAYear(), 0)
}

func TestOddCasesGetATrueFigureAndARemark(t *testing.T) {
	for remark, c := range map[string]struct {
		change func(*Model)
		ever   float64
	}{
		"no positive loading":       {func(m *Model) { m.Loading = 0 }, 1},
		"takes all of yours":        {func(m *Model) { m.Reinsurance.Share = 0.7 }, 1},
		"more than the whole":       {func(m *Model) { m.Reinsurance.Share = 1 }, 1},
		"pays every claim":          {func(m *Model) { m.Reinsurance = Reinsurance{Share: 1, Loading: 0.2} }, 0},
		"have an infinite variance": {func(m *Model) { m.Claims.Distribution, m.Claims.Shape, m.InitialAssets = Pareto, 1.5, 0 }, 1 / 1.2},
	} {
		m := Default()
		c.change(m)
		result := simtest.Run(t, m, 500)
		simtest.Close(t, remark, valueOf(t, result, "ultimate_ruin"), c.ever, 1e-9)
		if !slices.ContainsFunc(result.Notes, func(note string) bool { return strings.Contains(note, remark) }) {
			t.Errorf("%q is not among %q", remark, result.Notes)
		}
	}
	// With everything ceded, £95 drains away at £10 a year.
	m := Default()
	m.Reinsurance.Share, m.InitialAssets = 1, 95
	simtest.Close(t, "years to drain", valueOf(t, simtest.Run(t, m, 50), "mean_time_to_ruin"), 9.5, 1e-9)
}

func TestTheCapitalFoundMeetsItsTargetOnTheSamePaths(t *testing.T) {
	m := with(Claims{Distribution: Pareto}, Reinsurance{Retention: 5000})
	options := sim.Options{Paths: 2000, Seed: 3}
	m.InitialAssets = valueOf(t, simtest.RunWith(t, m, options), "capital_amount")
	options.RuinOnly = true
	simtest.Close(t, "ruin", valueOf(t, simtest.RunWith(t, m, options), "ruin_probability"), m.Target, 0.001)
}

func TestARunPastTheLimitOnClaimsIsRefused(t *testing.T) {
	m := Default()
	for _, m.Size = range []int{60_000, 10_000_000} {
		if _, err := m.Run(t.Context(), sim.Options{Paths: 10_000}); !errors.As(err, new(*sim.InputError)) {
			t.Errorf("%d policies give %v", m.Size, err)
		}
	}
}

func TestTheSameOnAnyCores(t *testing.T) {
	simtest.SameOnAnyCores(t, with(Claims{Distribution: Gamma, Variation: 2}, Reinsurance{}))
}

func TestEveryCornerIsFinite(t *testing.T) {
	isCostly := func(key string) bool { return key == "portfolio.size" || key == "claims.frequency" }
	simtest.Corners(t, 60, func() simtest.Declared { return Default() }, isCostly)
}

func BenchmarkRun(b *testing.B) {
	for _, size := range []int{100, 1000} {
		m := Default()
		m.Size = size
		b.Run(fmt.Sprint("size=", size), func(b *testing.B) { simtest.Benchmark(b, m, 10_000) })
	}
}

func BenchmarkExactCurve(b *testing.B) {
	assets := floats.Span(make([]float64, 61), 0, 120)
	for _, claims := range []Claims{
		{Distribution: Gamma, Variation: 2}, {Distribution: Lognormal, Variation: 2}, {Distribution: Pareto}, {Distribution: Fixed},
	} {
		b.Run(string(claims.Distribution), func(b *testing.B) {
			for b.Loop() {
				with(claims, Reinsurance{}).process().ultimateRuin(assets)
			}
		})
	}
}
