package random

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"ruinlab/sim/internal/simtest"
)

// checkSampler compares the share of draws up to each point with theory.
func checkSampler(t *testing.T, draw func() float64, cdf func(float64) float64, points []float64) {
	t.Helper()
	n := simtest.Paths(1_000_000)
	below := make([]float64, len(points))
	for range n {
		x := draw()
		for i, point := range points {
			if x <= point {
				below[i]++
			}
		}
	}
	for i, point := range points {
		p := cdf(point)
		simtest.Near(t, fmt.Sprint("share up to ", point), below[i]/float64(n), math.Sqrt(p*(1-p)/float64(n))+1/float64(n), p, 0)
	}
}

func TestNormalsFollowTheNormalCurve(t *testing.T) {
	source := New(1, 0, Markets)
	// A pair comes from one draw, so each of them is tried, and their sum and difference, which would show a dependence.
	for _, weights := range [][2]float64{{1, 0}, {0, 1}, {math.Sqrt2 / 2, math.Sqrt2 / 2}, {math.Sqrt2 / 2, -math.Sqrt2 / 2}} {
		z := make([]float64, 2)
		draw := func() float64 {
			source.Normals(z)
			return weights[0]*z[0] + weights[1]*z[1]
		}
		checkSampler(t, draw, distuv.UnitNormal.CDF, []float64{-3.9, -3, -2, -1, -0.1, 0, 0.2, 1.5, 2.5, 3.7})
	}
}

func TestExponentialsFollowTheExponentialCurve(t *testing.T) {
	source := New(1, 0, Markets)
	checkSampler(t, source.Exponential, distuv.Exponential{Rate: 1}.CDF, []float64{0.01, 0.1, 0.5, 1, 2, 4, 7, 8.5})
}

func TestBinomialsFollowTheBinomialLaw(t *testing.T) {
	for _, law := range []distuv.Binomial{
		{N: 1, P: 0.3}, {N: 20, P: 0.9}, {N: 2500, P: 0.004}, {N: 1e9, P: 2e-8},
		{N: 40, P: 0.4}, {N: 2500, P: 0.05}, {N: 1e7, P: 0.1},
	} {
		t.Run(fmt.Sprint(law.N, law.P), func(t *testing.T) {
			source := New(2, 0, Lives)
			var points []float64
			for _, z := range []float64{-3, -2, -1, 0, 1, 2, 3} {
				points = append(points, math.Floor(law.Mean()+z*law.StdDev()))
			}
			checkSampler(t, func() float64 { return source.Binomial(law.N, law.P) }, law.CDF, points)
		})
	}
}

func TestBinomialOfNonsenseIsZeroAndDoesNotHang(t *testing.T) {
	source := New(1, 0, Lives)
	got := source.Binomial(10, math.NaN()) + source.Binomial(0, 0.5) + source.Binomial(10, -1)
	if got != 0 {
		t.Errorf("got %g", got)
	}
}

func TestNeighbouringStreamsAreUncorrelated(t *testing.T) {
	const n = 100_000
	var acrossPaths, acrossStreams float64
	for path := range n {
		a, b, c := New(1, path, Markets), New(1, path+1, Markets), New(1, path, Wages)
		u := a.Uniform() - 0.5
		acrossPaths += 12 * u * (b.Uniform() - 0.5)
		acrossStreams += 12 * u * (c.Uniform() - 0.5)
	}
	simtest.Near(t, "correlation across paths", acrossPaths/n, 1/math.Sqrt(n), 0, 0)
	simtest.Near(t, "correlation across streams", acrossStreams/n, 1/math.Sqrt(n), 0, 0)
}
