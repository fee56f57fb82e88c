package random

import (
	"math"

	"ruinlab/sim/internal/fast"
)

// Below this mean, inversion is quicker than rejection.
const leastMeanForRejection = 14

// Binomial returns the number of successes in n trials of probability p,
// exactly, in a time that does not grow with n. n is a whole number.
func (s *Source) Binomial(n, p float64) float64 {
	switch {
	case !(n > 0 && p > 0):
		return 0
	case p >= 1:
		return n
	case p > 0.5:
		return n - s.Binomial(n, 1-p)
	case n*p < leastMeanForRejection:
		return s.binomialByInversion(n, p)
	}
	return s.binomialByRejection(n, p)
}

func (s *Source) binomialByInversion(n, p float64) float64 {
	odds := p / (1 - p)
	mass := fast.Exp(n * logComplement(p))
	k := 0.0
	for u := s.Uniform(); u > mass && k < n && mass > 0; k++ {
		u -= mass
		mass *= odds * (n - k) / (k + 1)
	}
	return k
}

// logComplement is ln(1 - p); the series is exact to 1e-13 where it is used.
func logComplement(p float64) float64 {
	const seriesLimit = 0.07
	if p > seriesLimit {
		return math.Log1p(-p)
	}
	r := p / (2 - p)
	r2 := r * r
	return -2 * r * (1 + r2*(1.0/3+r2*(1.0/5+r2*(1.0/7))))
}

// binomialByRejection is algorithm BTRS of W. Hörmann, "The generation of
// binomial random variates" (1993), with its names. It needs np ≥ 10, p ≤ ½.
func (s *Source) binomialByRejection(n, p float64) float64 {
	sd := math.Sqrt(n * p * (1 - p))
	b := 1.15 + 2.53*sd
	a := -0.0873 + 0.0248*b + 0.01*p
	c := n*p + 0.5
	quick := 0.92 - 4.2/b
	for {
		u, v := s.Uniform()-0.5, s.Uniform()
		us := 0.5 - math.Abs(u)
		k := math.Floor((2*a/us+b)*u + c)
		if us >= 0.07 && v <= quick {
			return k
		}
		if k >= 0 && k <= n && underMass(n, p, k, v*(2.83+5.1/b)*sd/(a/(us*us)+b)) {
			return k
		}
	}
}

// underMass reports whether v is at most P(k) over the probability of the mode.
func underMass(n, p, k, v float64) bool {
	// This near the mode, the ratio is quicker as a product than by logarithms.
	const longestProduct = 15
	mode := math.Floor((n + 1) * p)
	odds := p / (1 - p)
	distance := math.Abs(k - mode)
	if distance <= longestProduct {
		rise, fall := 1.0, 1.0
		for i := min(k, mode) + 1; i <= max(k, mode); i++ {
			rise *= odds * (n + 1 - i)
			fall *= i
		}
		if k < mode {
			rise, fall = fall, rise
		}
		return v*fall <= rise
	}
	// Kachitvichyanukul and Schmeiser's bounds nearly always decide it.
	logV := math.Log(v)
	variance := n * p * (1 - p)
	if distance < variance/2-1 {
		centre := -distance * distance / (2 * variance)
		slack := distance / variance * ((distance*(distance/3+0.625)+1.0/6)/variance + 0.5)
		if math.Abs(logV-centre) > slack {
			return logV < centre
		}
	}
	return logV <= logMassRatio(n, odds, k, mode)
}

// logMassRatio is ln(P(k) / P(mode)), by Stirling's formula with its error put back.
func logMassRatio(n, odds, k, mode float64) float64 {
	return (mode+0.5)*math.Log((mode+1)/(odds*(n-mode+1))) +
		(n+1)*math.Log1p((k-mode)/(n-k+1)) +
		(k+0.5)*math.Log(odds*(n-k+1)/(k+1)) +
		stirlingError(mode) + stirlingError(n-mode) - stirlingError(k) - stirlingError(n-k)
}

// stirlingError is ln k! less Stirling's approximation at k + 1.
func stirlingError(k float64) float64 {
	const seriesFrom = 10
	x := k + 1
	if k < seriesFrom {
		logFactorial, _ := math.Lgamma(x)
		return logFactorial - (k+0.5)*math.Log(x) + x - math.Log(2*math.Pi)/2
	}
	return (1.0/12 - (1.0/360-1.0/1260/(x*x))/(x*x)) / x
}
