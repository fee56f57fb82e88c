package sickness

import (
	"math"
	"sync"

	"ruinlab/sim/internal/fast"
	"ruinlab/sim/internal/random"
)

// On the duration basis a life falls sick often, and nearly always recovers within weeks. A ladder
// thins such a sickness by looking up its candidates, with no search and seldom an exact rate.

const (
	rungsPerHazard = 16
	rungs          = 5 * rungsPerHazard
	// spareRate is the room that a ladder's bounds leave for death and lapse, as a share of the recovery multiplier.
	spareRate = 0.75
)

// A rung is a stretch of duration over which the bounding hazard, before the multiplier, grows by 1/rungsPerHazard.
type rung struct {
	from float64
	// wait is one over the bound, and a candidate whose uniform number is below sure is a recovery.
	wait, sure float32
}

// A ladder is the rungs for onsets in one year of age. An extra one marks the end.
type ladder [rungs + 1]rung

var ladders = sync.OnceValue(func() *[oldestAge + 1]ladder {
	all := new([oldestAge + 1]ladder)
	for age := range all {
		all[age].lay(float64(age))
	}
	return all
})

func (l *ladder) lay(age float64) {
	from := 0.0
	for i := range rungs {
		// A higher bound shortens the rung, so rates that hold over this first guess hold over it too.
		_, atStart := recoveryRange(age, from, from)
		least, most := recoveryRange(age, from, from+1/(rungsPerHazard*(atStart+spareRate)))
		wait := float32(1 / (most + spareRate))
		l[i] = rung{from, wait, float32(least) * wait}
		from += float64(wait) / rungsPerHazard
	}
	l[rungs].from = from
}

// recoveryRange brackets the recovery rate, before its multiplier and any run-in, over a year of age and some durations.
func recoveryRange(age, from, until float64) (least, most float64) {
	// The rate is smooth but for one corner, so its values at these durations bracket it with this margin.
	const margin = 1.005
	corner := min(max(earlyWeeks/calendarWeeks, from), until)
	least = math.Inf(1)
	quarter := (until - from) / 4
	for _, z := range [...]float64{from, from + quarter, from + 2*quarter, until - quarter, until, corner} {
		atFifty, perYearYounger := recoveryShape(z)
		youngest := atFifty + perYearYounger*(pivotAge-effectiveAge(age, z))
		least = min(least, youngest-perYearYounger)
		most = max(most, youngest)
	}
	return max(least, 0) / margin, most * margin
}

// fitsLadders reports whether death and lapse are within the room that the bounds leave.
func (e *Exact) fitsLadders() bool {
	mostDeath := 0.0
	for _, b := range bands() {
		mostDeath = max(mostDeath, b.mostDeath())
	}
	return e.Recovery > 0 && e.SickMortality*mostDeath+e.Lapse <= spareRate*e.Recovery
}

// at returns the rung and the duration at a place on the ladder, counted in rungs.
func (l *ladder) at(place float64) (*rung, float64) {
	whole := int(place)
	r := &l[whole]
	return r, r.from + (place-float64(whole))*float64(r.wait)/rungsPerHazard
}

// endSicknessesOnLadders tries each sickness's first candidate, which is nearly always a sure recovery.
func (e *Exact) endSicknessesOnLadders(sick, healthy *group, tally *Tally) {
	byYear := ladders()[e.EntryAge:]
	term := float64(e.Term)
	runIn := float64(e.DeferredWeeks) / calendarWeeks
	perHazard := rungsPerHazard / e.Recovery
	lives, candidates := sick.drawCandidates()
	spells := sick.spells[:len(lives)]
	fates := sick.fates[:len(lives)]
	for i, c := range candidates[:len(lives)] {
		onset := lives[i].t
		r, z := byYear[int(onset)].at(min(c.hazard*perHazard, rungs))
		spells[i] = spell{onset, onset + z}
		fates[i].staysHealthy = uint8(fast.Count(c.u < float64(r.sure)) & fast.Count(z < runIn) & fast.Count(onset+z < term))
	}
	for i, l := range lives {
		s := &spells[i]
		if fates[i].staysHealthy != 0 {
			healthy.add(life{s.end, l.source})
			continue
		}
		var outcome spellEnd
		s.end, outcome = e.climb(&byYear[int(s.onset)], s.onset, candidates[i], &lives[i].source)
		life{s.end, lives[i].source}.goOn(outcome, healthy, tally)
	}
	tally.addSpells(spells, e.deferred())
}

// climb thins a sickness's candidates by the exact rates, from the first on, and returns when and how it ends.
func (e *Exact) climb(steps *ladder, onset float64, c candidate, source *random.Source) (float64, spellEnd) {
	age := float64(e.EntryAge) + onset
	perHazard := rungsPerHazard / e.Recovery
	for ; c.hazard*perHazard < rungs; c = (candidate{c.hazard + source.Exponential(), source.Uniform()}) {
		r, z := steps.at(c.hazard * perHazard)
		if onset+z >= float64(e.Term) {
			return float64(e.Term), stillSick
		}
		u := c.u*e.Recovery/float64(r.wait) - e.recovery(age, z)
		if u < 0 {
			return onset + z, recovered
		}
		if u >= spareRate*e.Recovery {
			continue
		}
		if outcome, hasEnded := e.otherEnding(u, age, z); hasEnded {
			return onset + z, outcome
		}
	}
	return e.sicknessByDuration(onset, steps[rungs].from, source)
}
