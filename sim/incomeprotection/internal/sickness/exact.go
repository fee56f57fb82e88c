package sickness

import (
	"math"
	"sync"

	"ruinlab/sim/internal/random"
)

const (
	cellsPerYear = 4
	// The rates are smooth, so values at sample points bound them with this margin.
	safety = 1.02
)

// A healthyCell brackets the rates out of health over a quarter of a year, so
// that most candidate events are settled without evaluating them.
type healthyCell struct{ sicknessLow, sicknessHigh, deathHigh float64 }

// Exact draws lives' histories by thinning: candidate events arrive at a rate
// that bounds the true one, and each is kept with the ratio of the two.
type Exact struct {
	Cover
	cells                                []healthyCell
	mostSickness, mostDeath, mostSickDie float64
}

// NewExact returns the life-by-life engine for a cover. It may be copied, and
// the copy's Sickness and Recovery multipliers changed.
func NewExact(cover Cover) Exact {
	e := Exact{Cover: cover, cells: make([]healthyCell, cellsPerYear*cover.Term)}
	for i := range e.cells {
		from := float64(cover.EntryAge) + float64(i)/cellsPerYear
		to := from + 1.0/cellsPerYear
		const bulge = 1.0002
		cell := healthyCell{
			sicknessLow:  min(fallingSick(from), fallingSick(to)) / bulge,
			sicknessHigh: max(fallingSick(from), fallingSick(to)) * bulge,
			deathHigh:    cover.Mortality * max(healthyDeath(from), healthyDeath(to)) * bulge,
		}
		e.cells[i] = cell
		e.mostSickness, e.mostDeath = max(e.mostSickness, cell.sicknessHigh), max(e.mostDeath, cell.deathHigh)
		e.mostSickDie = max(e.mostSickDie, cover.SickMortality*max(markovSickDeath(from), markovSickDeath(to)))
	}
	return e
}

// A fate is how a sickness ends.
type fate int

const (
	recovered fate = iota
	died
	lapsed
	stillSick
)

// Follow adds the histories of more lives, healthy at entry, to the tally.
func (e *Exact) Follow(lives int, source *random.Source, tally *Tally) {
	tally.lives += lives
	// The floor keeps the waiting time finite when every multiplier is zero.
	bound := e.Sickness*e.mostSickness + e.mostDeath + e.Lapse + 1e-9
	wait, term, deferred := 1/bound, float64(e.Term), e.deferred()
	for range lives {
		for t := source.Exponential() * wait; t < term; t += source.Exponential() * wait {
			u, cell := source.Uniform()*bound, &e.cells[int(t*cellsPerYear)]
			if u >= e.Sickness*cell.sicknessLow {
				if u >= e.Sickness*cell.sicknessHigh+cell.deathHigh+e.Lapse {
					continue
				}
				age := float64(e.EntryAge) + t
				if u -= e.Sickness * fallingSick(age); u >= 0 {
					death := e.Mortality * healthyDeath(age)
					if u >= death+e.Lapse {
						continue
					}
					tally.leave(t, u < death)
					break
				}
			}
			onset := t
			var outcome fate
			if e.ByDuration {
				t, outcome = e.sicknessByDuration(onset, source)
			} else {
				t, outcome = e.markovSickness(onset, source)
			}
			tally.spell(onset, onset+deferred, t)
			if outcome != recovered {
				if outcome != stillSick {
					tally.leave(t, outcome == died)
				}
				break
			}
		}
	}
}

// markovSickness returns when and how a sickness ends. Recovery slows with
// age, so its rate at onset bounds it.
func (e *Exact) markovSickness(onset float64, source *random.Source) (float64, fate) {
	entryAge, term := float64(e.EntryAge), float64(e.Term)
	bound := e.Recovery*markovRecovery(entryAge+onset) + e.mostSickDie + e.Lapse + 1e-9
	for t := onset; ; {
		if t += source.Exponential() / bound; t >= term {
			return term, stillSick
		}
		u := source.Uniform()*bound - e.Recovery*markovRecovery(entryAge+t)
		if u < 0 {
			return t, recovered
		}
		if outcome, ended := e.otherEnding(u, entryAge+onset, t-onset); ended {
			return t, outcome
		}
	}
}

// otherEnding settles a candidate event that was not a recovery.
func (e *Exact) otherEnding(u, onsetAge, duration float64) (fate, bool) {
	if u -= e.sickDeath(onsetAge, duration); u < 0 {
		return died, true
	}
	return lapsed, u < e.Lapse && duration < e.deferred()
}

// A band bounds the parts of the duration basis up to some duration.
type band struct{ until, atFifty, perYearLow, perYearHigh, death float64 }

var bands = sync.OnceValue(func() []band {
	var all []band
	from := 0.0
	for _, weeks := range []float64{0.25, 1, 2, 4, 8, 16, 30, 52, 104, 260, 52 * 100} {
		b := band{until: weeks * week, perYearLow: math.Inf(1)}
		for i := range 129 {
			z := from + (b.until-from)*float64(i)/128
			atFifty, perYear := recoveryShape(z)
			b.atFifty, b.death = max(b.atFifty, atFifty*safety), max(b.death, deathByDuration(z)*safety)
			b.perYearLow, b.perYearHigh = min(b.perYearLow, perYear/safety), max(b.perYearHigh, perYear*safety)
		}
		all, from = append(all, b), b.until
	}
	return all
})

// mostRecovery bounds the recovery rate, before its multiplier, for an age at onset.
func (b *band) mostRecovery(age float64) float64 {
	if age < 50 {
		return b.atFifty + b.perYearHigh*(50-age)
	}
	return max(b.atFifty+b.perYearLow*(50-age), 0)
}

// mostDeath bounds the death rate, before its multiplier, at ages up to 70.
func (b *band) mostDeath() float64 { return deathByAge(70)*b.death + 0.04 }

func (e *Exact) sicknessByDuration(onset float64, source *random.Source) (float64, fate) {
	age, left := float64(e.EntryAge)+onset, float64(e.Term)-onset
	z, hazard, all := 0.0, source.Exponential(), bands()
	for i := range all {
		b := &all[i]
		bound := e.Recovery*b.mostRecovery(age) + e.SickMortality*b.mostDeath() + e.Lapse
		for ; hazard < bound*(b.until-z); hazard = source.Exponential() {
			if z += hazard / bound; z >= left || onset+z >= float64(e.Term) {
				return float64(e.Term), stillSick
			}
			u := source.Uniform()*bound - e.recovery(age, z)
			if u < 0 {
				return onset + z, recovered
			}
			if outcome, ended := e.otherEnding(u, age, z); ended {
				return onset + z, outcome
			}
		}
		hazard -= bound * (b.until - z)
		z = b.until
	}
	return float64(e.Term), stillSick
}
