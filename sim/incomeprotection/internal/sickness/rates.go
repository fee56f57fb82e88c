// Package sickness follows lives between healthy, sick and dead: one by one,
// in expectation, and pooled. It knows nothing of money.
package sickness

import (
	"math"

	"ruinlab/sim/internal/fast"
)

const (
	weeksPerYear = 52
	week         = 1.0 / weeksPerYear
	// The graduation behind the duration basis counts weeks by the calendar.
	calendarWeeks = 52.18
	// After this many years sick, the duration basis depends on age alone.
	settledYears = 5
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

// fallingSick is the intensity from healthy to sick at age x, before its multiplier.
func fallingSick(x float64) float64 {
	return fast.Exp(-2.722 + x*(0.1290+x*(-4.240e-3+x*3.888e-5)))
}

// healthyDeath is the intensity from healthy to dead at age x, before its multiplier.
func healthyDeath(x float64) float64 {
	y := (x - 70) / 50
	return -4.652e-3 - 4.525e-3*y + fast.Exp(-3.986+3.185*y)
}

func markovRecovery(x float64) float64 { return 3.086 - 0.0927*(x-50.326) }

func markovSickDeath(x float64) float64 {
	s := x - 0.326
	return 0.537*(0.238-4.819e-3*s+9.587e-5*s*s) + 7.221e-3*fast.Exp(0.02435*x)
}

// recovery is the intensity from sick to healthy, z years after falling sick at age y.
func (r *Rates) recovery(y, z float64) float64 {
	if !r.ByDuration {
		return r.Recovery * markovRecovery(y+z)
	}
	atFifty, perYearYounger := recoveryShape(z)
	rate := max(atFifty+perYearYounger*(50-settledAge(y, z)), 0)
	if after := calendarWeeks*z - float64(r.DeferredWeeks); after >= 0 && after < 4 {
		const runIn = 0.205111
		rate *= runIn + after*(1-runIn)/4
	}
	return r.Recovery * rate
}

// recoveryShape splits the duration basis's recovery rate, which is linear in age.
func recoveryShape(z float64) (atFifty, perYearYounger float64) {
	effective := z
	if z > 1 {
		effective = 1 + 0.362456*(min(z, settledYears)-1)
	}
	root := math.Sqrt(effective)
	decay := fast.Exp(-4.914441 * root)
	return 51.057202 * decay, 2.687089 * (1 + 1.419428*max(4-calendarWeeks*z, 0)) * root * decay
}

func settledAge(y, z float64) float64 { return y + max(z-settledYears, 0) }

// sickDeath is the intensity from sick to dead, z years after falling sick at age y.
func (r *Rates) sickDeath(y, z float64) float64 {
	if !r.ByDuration {
		return r.SickMortality * markovSickDeath(y+z)
	}
	return r.SickMortality * (deathByAge(settledAge(y, z))*deathByDuration(z) + backgroundDeath(y+z))
}

func deathByAge(x float64) float64 { return 0.237884 - 0.00481923*x + 0.0000958683*x*x }

func deathByDuration(z float64) float64 {
	logU := math.Log(min(z, settledYears) + 0.357384)
	return fast.Exp(-0.874735*fast.Exp(-1.613917*logU) - 2.613917*logU)
}

func backgroundDeath(x float64) float64 { return 0.00722102 * fast.Exp(0.0243523*x) }
