package sickness

import (
	"math"

	"ruinlab/sim/internal/fast"
)

// A sickWeek is what a calendar week holds for a life that is sick at its
// start, or falls sick during it. Times are in years.
type sickWeek struct {
	stay, die, lapse          float64
	waiting, claiming, claims float64
}

func (w *sickWeek) add(weight float64, other *sickWeek) {
	w.stay += weight * other.stay
	w.die += weight * other.die
	w.lapse += weight * other.lapse
	w.waiting += weight * other.waiting
	w.claiming += weight * other.claiming
	w.claims += weight * other.claims
}

// A part integrates a sickness over one week of duration. When onsets are
// spread evenly over a calendar week, the early part of a week of duration
// falls in one calendar week and the late part in the next.
type part struct{ time, deaths float64 }

// spellWeeks returns the week of onset and the weeks after it, for sicknesses
// that begin in the week centred on the given age.
func (r *Rates) spellWeeks(age float64, weeks int) []sickWeek {
	table := make([]sickWeek, weeks)
	sick := 1.0
	sickAtStart := 1.0
	var late part
	for j := range table {
		w := &table[j]
		if j == r.DeferredWeeks {
			w.claims = sick
		}
		early, nextLate := r.integrateWeek(age, j, &sick)
		if j-1 < r.DeferredWeeks {
			w.waiting += late.time
		} else {
			w.claiming += late.time
		}
		if j < r.DeferredWeeks {
			w.waiting += early.time
		} else {
			w.claiming += early.time
		}
		sickAtEnd := (early.time + nextLate.time) / week
		per := 1 / max(sickAtStart, fast.Tiny)
		*w = sickWeek{
			stay: sickAtEnd * per, die: (late.deaths + early.deaths) * per, lapse: r.Lapse * w.waiting * per,
			waiting: w.waiting * per, claiming: w.claiming * per, claims: w.claims * per,
		}
		late = nextLate
		sickAtStart = sickAtEnd
	}
	return table
}

// piecesInWeek is how finely week j of duration is integrated. Recovery by
// duration changes fastest in the first days, and again in the run-in.
func (r *Rates) piecesInWeek(j int) int {
	const (
		extraAtOnset = 48
		extraInRunIn = 3
	)
	if !r.ByDuration {
		return 1
	}
	pieces := 1 + extraAtOnset/(j+1)
	if j >= r.DeferredWeeks-1 && j <= r.DeferredWeeks+runInWeeks {
		pieces += extraInRunIn
	}
	return pieces
}

// integrateWeek carries the chance of still being sick through week j of duration.
func (r *Rates) integrateWeek(age float64, j int, sick *float64) (early, late part) {
	pieces := r.piecesInWeek(j)
	lapse := 0.0
	if j < r.DeferredWeeks {
		lapse = r.Lapse
	}
	start := float64(j) * week
	piece := func(from, to float64) {
		middle := (from + to) / 2
		length := to - from
		death := r.sickDeath(age, middle)
		hazard := (r.recovery(age, middle) + death + lapse) * length
		time := *sick * length * MeanSurvival(hazard)
		// Exits during the piece bring the mean time spent in it a little before its middle.
		meanDuration := middle - hazard*length/12
		lateShare := (meanDuration - start) / week
		late.time += time * lateShare
		late.deaths += death * time * lateShare
		early.time += time * (1 - lateShare)
		early.deaths += death * time * (1 - lateShare)
		*sick *= math.Exp(-hazard)
	}
	runIn := float64(r.DeferredWeeks) / calendarWeeks
	for i := range pieces {
		from := start + week*float64(i)/float64(pieces)
		to := start + week*float64(i+1)/float64(pieces)
		if r.ByDuration && from < runIn && runIn < to {
			piece(from, runIn)
			from = runIn
		}
		piece(from, to)
	}
	return early, late
}

// MeanSurvival is the mean of exp(-hazard s) for s from 0 to 1.
func MeanSurvival(hazard float64) float64 {
	if hazard == 0 {
		return 1
	}
	return -math.Expm1(-hazard) / hazard
}

// longSickWeek is a week, centred on the given age, of a sickness whose duration no longer matters.
func (r *Rates) longSickWeek(age float64) sickWeek {
	const duration = selectYears + 1
	death := r.sickDeath(age-duration, duration)
	hazard := (r.recovery(age-duration, duration) + death) * week
	time := week * MeanSurvival(hazard)
	return sickWeek{stay: math.Exp(-hazard), die: death * time, claiming: time}
}
