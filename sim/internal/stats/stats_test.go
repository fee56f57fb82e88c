package stats

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"ruinlab/sim"
	"ruinlab/sim/internal/simtest"
)

func sample(n int, seed uint64, shape func(z float64) float64) []float64 {
	random := rand.New(rand.NewPCG(seed, 1))
	x := make([]float64, n)
	for i := range x {
		x[i] = shape(random.NormFloat64())
	}
	return x
}

func TestSelectionAgreesWithSorting(t *testing.T) {
	for name, shape := range map[string]func(float64) float64{
		"normal":      func(z float64) float64 { return z },
		"constant":    func(float64) float64 { return 3 },
		"heavy tail":  func(z float64) float64 { return math.Exp(12 * z) },
		"mostly zero": func(z float64) float64 { return max(z-1.5, 0) },
		"few values":  math.Round,
	} {
		for _, n := range []int{2, 7, 300, 5000} {
			x := sample(n, 1, shape)
			sorted := slices.Sorted(slices.Values(x))
			ranks := []int{0, n / 20, n / 2, n / 2, n - 1 - n/100, n - 1}
			var s selector[float64]
			for i, got := range s.pick(x, ranks) {
				if got != sorted[ranks[i]] {
					t.Errorf("%s, %d values: rank %d is %g, want %g", name, n, ranks[i], got, sorted[ranks[i]])
				}
			}
		}
	}
}

func TestStandardErrorsMatchTheSpreadOverSamples(t *testing.T) {
	const samples = 300
	const n = 2000
	yearly := func(pick func(sim.Summary) float64) func([]float64) (float64, float64) {
		return func(x []float64) (float64, float64) {
			narrow := make([]float32, len(x))
			for i := range x {
				narrow[i] = float32(x[i])
			}
			value, se := summarise(new(selector[float32]), narrow)
			return pick(value), pick(se)
		}
	}
	of := func(f func([]float64) Estimate) func([]float64) (float64, float64) {
		return func(x []float64) (float64, float64) {
			e := f(x)
			return e.Value, e.SE()
		}
	}
	for name, estimate := range map[string]func([]float64) (value, se float64){
		"mean": of(Mean), "skewness": of(Skewness), "sd": of(func(x []float64) Estimate { return Variance(x).Root() }),
		"ratio of quantiles": of(func(x []float64) Estimate { return Quantile(x, 0.95).Over(Quantile(x, 0.5)) }),
		"tail mean":          of(func(x []float64) Estimate { return Plain(n).TailMean(x, Quantile(x, 0.9), 0.1) }),
		"mean given an event": of(func(x []float64) Estimate {
			return Plain(n).MeanGiven(func(i int) bool { return x[i] > 1.1 }, func(i int) float64 { return x[i] })
		}),
		"yearly sd":  yearly(func(s sim.Summary) float64 { return s.SD }),
		"yearly p95": yearly(func(s sim.Summary) float64 { return s.P95 }),
	} {
		values := make([]float64, samples)
		variance := 0.0
		for i := range values {
			var se float64
			values[i], se = estimate(sample(n, uint64(i), func(z float64) float64 { return math.Exp(0.15 * z) }))
			variance += se * se / samples
		}
		spread := stat.StdDev(values, nil)
		simtest.Near(t, "standard error of the "+name, math.Sqrt(variance), 0, spread, spread/math.Sqrt(2*samples))
	}
}

func TestAnEventNeverSeenHasABoundNotCertainty(t *testing.T) {
	for _, happens := range []bool{false, true} {
		m := Probability(10_000, func(int) bool { return happens }).As(sim.Quantity{})
		simtest.Close(t, "bound", m.Bound, 3.0/10_000, 1e-6)
		if m.SE == 0 {
			t.Error("the standard error is zero")
		}
	}
}
