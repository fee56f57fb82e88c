// Package sickness follows lives between healthy, sick and dead: one by one,
// in expectation, and pooled. It knows nothing of money.
//
// Sections and equations are those of Haberman, Butt and Rickayzen, "Multiple
// state models, simulation and insurer insolvency" (Actuarial Research Paper 136,
// 2001). The duration basis, the weekly chain and pooling are not in it.
package sickness

import "ruinlab/sim/internal/fast"

const (
	weeksPerYear = 52
	week         = 1.0 / weeksPerYear
)

// Rates are the transition intensities of one kind of life.
type Rates struct {
	// ByDuration makes recovery and sick mortality depend on the time spent sick.
	ByDuration    bool
	DeferredWeeks int
	// These multiply the four intensities.
	Sickness, Mortality, Recovery, SickMortality float64
	// Lapse is the force of lapsing while paying.
	Lapse float64
}

// A Cover is a kind of life insured from an age for a number of years.
type Cover struct {
	Rates
	EntryAge, Term int
}

func (r *Rates) deferred() float64 { return float64(r.DeferredWeeks) * week }

// The next four are the intensities of §3.1 at age x, before their multipliers.
// States 1, 2 and 3 are healthy, sick and dead.

// fallingSick is μ12, equation (3).
func fallingSick(x float64) float64 {
	const (
		a0 = -2.722
		a1 = 0.1290
		a2 = -4.240e-3
		a3 = 3.888e-5
	)
	return fast.Exp(a0 + x*(a1+x*(a2+x*a3)))
}

// healthyDeath is μ13, equation (4).
func healthyDeath(x float64) float64 {
	const (
		b0 = -4.652e-3
		b1 = -4.525e-3
		b2 = -3.986
		b3 = 3.185
	)
	y := (x - 70) / 50
	return b0 + b1*y + fast.Exp(b2+b3*y)
}

// markovRecovery is μ21, equation (5).
func markovRecovery(x float64) float64 {
	const (
		c0 = 3.086
		c1 = -0.0927
		c2 = 50.326
	)
	return c0 + c1*(x-c2)
}

// markovSickDeath is μ23, equation (6).
func markovSickDeath(x float64) float64 {
	const (
		d0 = 0.238
		d1 = -4.819e-3
		d2 = 0.326
		d3 = 9.587e-5
		d4 = 0.537
		d5 = 7.221e-3
		d6 = 2.435e-2
	)
	s := x - d2
	return d4*(d0+d1*s+d3*s*s) + d5*fast.Exp(d6*x)
}

// recovery is the intensity from sick to healthy, z years after falling sick at age y.
func (r *Rates) recovery(y, z float64) float64 {
	if !r.ByDuration {
		return r.Recovery * markovRecovery(y+z)
	}
	atFifty, perYearYounger := recoveryShape(z)
	rate := max(atFifty+perYearYounger*(pivotAge-effectiveAge(y, z)), 0)
	weeksClaiming := calendarWeeks*z - float64(r.DeferredWeeks)
	if weeksClaiming >= 0 && weeksClaiming < runInWeeks {
		rate *= runInStart + weeksClaiming*(1-runInStart)/runInWeeks
	}
	return r.Recovery * rate
}

// sickDeath is the intensity from sick to dead, z years after falling sick at age y.
func (r *Rates) sickDeath(y, z float64) float64 {
	if !r.ByDuration {
		return r.SickMortality * markovSickDeath(y+z)
	}
	return r.SickMortality * (deathByAge(effectiveAge(y, z))*deathByDuration(z) + backgroundDeath(y+z))
}
