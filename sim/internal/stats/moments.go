package stats

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Mean estimates the mean of x.
func Mean(x []float64) Estimate {
	return centred(append([]float64(nil), x...))
}

// MeanOf estimates the mean of f over paths 0 to n-1.
func MeanOf(n int, f func(path int) float64) Estimate {
	values := make([]float64, n)
	for i := range values {
		values[i] = f(i)
	}
	return centred(values)
}

// centred takes the values over as the influence of their own mean.
func centred(values []float64) Estimate {
	mean := floats.Sum(values) / float64(len(values))
	floats.AddConst(-mean, values)
	return Estimate{Value: mean, Influence: values}
}

// Variance estimates the variance of x.
func Variance(x []float64) Estimate {
	squares := Mean(x).Influence
	floats.Mul(squares, squares)
	variance := centred(squares)
	variance.Value *= float64(len(x)) / float64(len(x)-1)
	return variance
}

// Skewness estimates the third standardised moment of x.
func Skewness(x []float64) Estimate {
	mean := Mean(x)
	d := mean.Influence
	second := MeanOf(len(x), func(i int) float64 { return d[i] * d[i] })
	third := MeanOf(len(x), func(i int) float64 { return d[i] * d[i] * d[i] })
	// A variance this small beside the square of the mean is only rounding.
	const rounding = 1e-24
	if second.Value <= rounding*mean.Value*mean.Value {
		return Undefined()
	}
	cube := math.Pow(second.Value, 1.5)
	skewness := third.Value / cube
	return Chain(skewness, Term{1 / cube, third}, Term{-3 * second.Value / cube, mean}, Term{-1.5 * skewness / second.Value, second})
}

// Probability estimates the chance of an event on paths 0 to n-1.
func Probability(n int, happens func(path int) bool) Estimate { return Plain(n).Probability(happens) }

// Indicator is 1 for true and 0 for false.
func Indicator(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// unseenBound is the largest probability that gives no event in n paths 5% of the time.
func unseenBound(n int) float64 {
	const significance = 0.05
	return -math.Expm1(math.Log(significance) / float64(n))
}

// Frequency is count out of n with its standard error, as Probability would give them.
func Frequency(count, n int) (p, se float64) {
	p = float64(count) / float64(n)
	if count == 0 || count == n {
		return p, unseenBound(n) / Z95
	}
	return p, math.Sqrt(p * (1 - p) / float64(n-1))
}
