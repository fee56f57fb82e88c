package sickness

import (
	"math"
	"sync"
)

// A band bounds the parts of the duration basis up to some duration, for thinning.
type band struct{ until, atFifty, perYearLow, perYearHigh, death float64 }

// oldestAge is the greatest that can be covered.
const oldestAge = 70

// bandEnds are in weeks. The bands are short where the rates change fast, and the last outlasts any life.
var bandEnds = []float64{0.25, 1, 2, 4, 8, 16, 30, 52, 104, 260, 100 * weeksPerYear}

var bands = sync.OnceValue(func() []band {
	var all []band
	from := 0.0
	for _, weeks := range bandEnds {
		until := weeks * week
		all = append(all, newBand(from, until))
		from = until
	}
	return all
})

func newBand(from, until float64) band {
	// The rates are smooth, so their values at the ends of these intervals bound them with this margin.
	const (
		intervals = 128
		margin    = 1.02
	)
	b := band{until: until, perYearLow: math.Inf(1)}
	for i := range intervals + 1 {
		z := from + (until-from)*float64(i)/intervals
		atFifty, perYear := recoveryShape(z)
		b.atFifty = max(b.atFifty, atFifty*margin)
		b.perYearLow = min(b.perYearLow, perYear/margin)
		b.perYearHigh = max(b.perYearHigh, perYear*margin)
		b.death = max(b.death, deathByDuration(z)*margin)
	}
	return b
}

// mostRecovery bounds the recovery rate, before its multiplier, for an age at onset.
func (b *band) mostRecovery(age float64) float64 {
	if age < pivotAge {
		return b.atFifty + b.perYearHigh*(pivotAge-age)
	}
	return max(b.atFifty+b.perYearLow*(pivotAge-age), 0)
}

// mostDeath bounds the death rate, before its multiplier, at any age that can be covered.
func (b *band) mostDeath() float64 {
	const mostBackgroundDeath = 0.04
	return deathByAge(oldestAge)*b.death + mostBackgroundDeath
}
