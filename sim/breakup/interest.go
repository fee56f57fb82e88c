package breakup

import (
	"math"

	"ruinlab/sim/internal/fast"
	"ruinlab/sim/internal/random"
)

// persistence is (1 - e^(-κt))/κ: how much of a shock to the force is felt over t years.
func (i Interest) persistence(t float64) float64 {
	const negligible = 1e-12
	if i.Reversion*t < negligible {
		return t
	}
	return -math.Expm1(-i.Reversion*t) / i.Reversion
}

// mean is μ_t, the mean of Δ(t), the integral of the force of interest [3.3].
func (i Interest) mean(t float64) float64 { return t*i.Mean + (i.Start-i.Mean)*i.persistence(t) }

// variance is σ_t², the variance of Δ(t) in [3.2].
func (i Interest) variance(t float64) float64 {
	// Below this κt the closed form cancels to nothing, and its Taylor series takes over.
	const seriesLimit = 0.01
	x := i.Reversion * t
	if x < seriesLimit {
		return i.Variance * t * t * t * (1.0/3 - x*(1.0/4-x*(7.0/60-x*(1.0/24-x*31.0/2520))))
	}
	return i.Variance * t * t * t * (x + 2*math.Expm1(-x) - math.Expm1(-2*x)/2) / (x * x * x)
}

// covarianceWithForce is the covariance of Δ(t) with the force at t.
func (i Interest) covarianceWithForce(t float64) float64 {
	g := i.persistence(t)
	return i.Variance * g * g / 2
}

// covariance is that of Δ(s) and Δ(t), for s ≤ t, in a form that has no cancellation.
// The variance in [3.5] is their two variances and twice this.
func (i Interest) covariance(s, t float64) float64 {
	return i.variance(s) + i.covarianceWithForce(s)*i.persistence(t-s)
}

// An interestStep moves the force [3.1] and its integral exactly over a fixed time.
type interestStep struct {
	Interest
	length, decay, excessWeight       float64
	forceShock, sharedShock, ownShock float64
}

func (i Interest) step(length float64) interestStep {
	s := interestStep{Interest: i, length: length, decay: math.Exp(-i.Reversion * length), excessWeight: i.persistence(length)}
	s.forceShock = math.Sqrt(i.Variance * i.persistence(2*length) / 2)
	if s.forceShock > 0 {
		s.sharedShock = i.covarianceWithForce(length) / s.forceShock
		s.ownShock = math.Sqrt(max(i.variance(length)-s.sharedShock*s.sharedShock, 0))
	}
	return s
}

// draw fills discount with v = e^(-Δ) [2.2] at successive steps. shocks needs two numbers for each.
func (s *interestStep) draw(source *random.Source, shocks, discount []float64) {
	source.Normals(shocks)
	excess := s.Start - s.Mean
	integral := 0.0
	discount[0] = 1
	for k := 1; k < len(discount); k++ {
		integral += s.Mean*s.length + excess*s.excessWeight + s.sharedShock*shocks[2*k] + s.ownShock*shocks[2*k+1]
		excess = excess*s.decay + s.forceShock*shocks[2*k]
		discount[k] = fast.Exp(-integral)
	}
}
