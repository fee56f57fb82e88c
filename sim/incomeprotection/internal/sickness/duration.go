package sickness

import (
	"math"

	"ruinlab/sim/internal/fast"
)

// This file is the duration basis, for a life z years after falling sick at
// age y. Equations (5) and (6) are these rates held at z = 17 weeks (§3.1).

const (
	// The graduation counts weeks by the calendar.
	calendarWeeks = 52.18
	// After this many years sick, the rates depend on age alone.
	selectYears = 5
	// Recovery is linear in age about this one.
	pivotAge = 50
	// Age matters more in these first weeks of a sickness.
	earlyWeeks = 4
	// Over the first weeks of a claim, recovery rises from runInStart of its rate to all of it.
	runInWeeks = 4
	runInStart = 0.205111
)

// recoveryShape splits the recovery rate into its value at pivotAge and its slope in age.
func recoveryShape(z float64) (atFifty, perYearYounger float64) {
	const (
		level     = 51.057202
		ageSlope  = 2.687089
		decayRate = 4.914441
		// Age matters more by this much for each of the early weeks that is left.
		earlySlope = 1.419428
		// After the first year, duration counts at this rate.
		laterPace = 0.362456
	)
	effective := z
	if z > 1 {
		effective = 1 + laterPace*(min(z, selectYears)-1)
	}
	root := math.Sqrt(effective)
	decay := fast.Exp(-decayRate * root)
	return level * decay, ageSlope * (1 + earlySlope*max(earlyWeeks-calendarWeeks*z, 0)) * root * decay
}

// effectiveAge stays at the age at onset until duration stops counting.
func effectiveAge(y, z float64) float64 { return y + max(z-selectYears, 0) }

// deathByAge is the quadratic of equation (6), to more digits.
func deathByAge(x float64) float64 {
	const (
		d0 = 0.237884
		d1 = -0.00481923
		d3 = 0.0000958683
	)
	return d0 + d1*x + d3*x*x
}

// deathByDuration is exp(-scale / u^shape) / u^(shape+1), with u = z + offset. Equation (6) holds it at d4.
func deathByDuration(z float64) float64 {
	const (
		offset = 0.357384
		scale  = 0.874735
		shape  = 1.613917
	)
	logU := math.Log(min(z, selectYears) + offset)
	return fast.Exp(-scale*fast.Exp(-shape*logU) - (shape+1)*logU)
}

// backgroundDeath is the last term of equation (6), to more digits.
func backgroundDeath(x float64) float64 {
	const (
		d5 = 0.00722102
		d6 = 0.0243523
	)
	return d5 * fast.Exp(d6*x)
}
