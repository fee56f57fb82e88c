package sickness

import (
	"math"

	"ruinlab/sim/internal/random"
)

const (
	cellsPerYear = 4
	// The rates are smooth, so their values at a cell's ends bound them with this margin.
	cellMargin = 1.0002
	// This keeps the waiting time finite when every multiplier is zero.
	leastBound = 1e-9
)

// A healthyCell brackets the rates out of health over a quarter of a year, so
// that most candidate events are thinned without evaluating them.
type healthyCell struct{ sicknessLow, sicknessHigh, deathHigh float64 }

// Exact draws lives' histories by thinning (§3.2): candidate events arrive at a rate
// that bounds the true one, as α does in equation (7), and each is kept with the ratio of the two.
type Exact struct {
	Cover
	// Restarts has the lives followed wrongly: see followRestarted.
	Restarts                               bool
	cells                                  []healthyCell
	mostSickness, mostDeath, mostSickDeath float64
}

// NewExact returns the life-by-life engine for a cover. It may be copied, and
// the copy's Sickness and Recovery multipliers changed.
func NewExact(cover Cover) Exact {
	e := Exact{Cover: cover, cells: make([]healthyCell, cellsPerYear*cover.Term)}
	for i := range e.cells {
		from := float64(cover.EntryAge) + float64(i)/cellsPerYear
		to := from + 1.0/cellsPerYear
		cell := healthyCell{
			sicknessLow:  min(fallingSick(from), fallingSick(to)) / cellMargin,
			sicknessHigh: max(fallingSick(from), fallingSick(to)) * cellMargin,
			deathHigh:    cover.Mortality * max(healthyDeath(from), healthyDeath(to)) * cellMargin,
		}
		e.cells[i] = cell
		e.mostSickness = max(e.mostSickness, cell.sicknessHigh)
		e.mostDeath = max(e.mostDeath, cell.deathHigh)
		e.mostSickDeath = max(e.mostSickDeath, cover.SickMortality*max(markovSickDeath(from), markovSickDeath(to)))
	}
	e.cells = append(e.cells, healthyCell{deathHigh: math.Inf(-1)})
	return e
}

// A spellEnd is how a sickness ends.
type spellEnd int

const (
	recovered spellEnd = iota
	died
	lapsed
	stillSick
)

// healthyEvent thins a healthy life's candidate, whose u is uniform up to the bound. Falling sick is stillSick.
// The exact rates are worked out only if the cell's bounds leave it open.
func (e *Exact) healthyEvent(t, u, lapse float64) (event spellEnd, isKept bool) {
	cell := &e.cells[int(t*cellsPerYear)]
	if fallsSick := u < e.Sickness*cell.sicknessLow; fallsSick || u >= e.Sickness*cell.sicknessHigh+cell.deathHigh+lapse {
		return stillSick, fallsSick
	}
	age := float64(e.EntryAge) + t
	u -= e.Sickness * fallingSick(age)
	death := e.Mortality * healthyDeath(age)
	switch {
	case u < 0:
		return stillSick, true
	case u < death:
		return died, true
	}
	return lapsed, u < death+lapse
}

// sickBound bounds the rate out of a sickness on the Markov basis. Recovery slows with age, so its rate at onset bounds it.
func (e *Exact) sickBound(onset float64) float64 {
	return e.Recovery*markovRecovery(float64(e.EntryAge)+onset) + e.mostSickDeath + e.Lapse + leastBound
}

// markovSickness returns when and how a sickness that has lasted some time ends.
func (e *Exact) markovSickness(onset, lasted float64, source *random.Source) (float64, spellEnd) {
	entryAge := float64(e.EntryAge)
	term := float64(e.Term)
	bound := e.sickBound(onset)
	for t := onset + lasted; ; {
		t += source.Exponential() / bound
		if t >= term {
			return term, stillSick
		}
		u := source.Uniform()*bound - e.Recovery*markovRecovery(entryAge+t)
		if u < 0 {
			return t, recovered
		}
		outcome, ended := e.otherEnding(u, entryAge+onset, t-onset)
		if ended {
			return t, outcome
		}
	}
}

// otherEnding thins a candidate event that was not a recovery.
func (e *Exact) otherEnding(u, onsetAge, duration float64) (spellEnd, bool) {
	u -= e.sickDeath(onsetAge, duration)
	if u < 0 {
		return died, true
	}
	return lapsed, u < e.Lapse && duration < e.deferred()
}

// sicknessByDuration thins under each band's bound in turn, and carries the unspent hazard from one to the next.
func (e *Exact) sicknessByDuration(onset, lasted float64, source *random.Source) (float64, spellEnd) {
	age := float64(e.EntryAge) + onset
	left := float64(e.Term) - onset
	z := lasted
	hazard := source.Exponential()
	all := bands()
	for i := range all {
		b := &all[i]
		if b.until <= z {
			continue
		}
		otherBound := e.SickMortality*b.mostDeath() + e.Lapse
		bound := e.Recovery*b.mostRecovery(age) + otherBound
		for ; hazard < bound*(b.until-z); hazard = source.Exponential() {
			z += hazard / bound
			if z >= left || onset+z >= float64(e.Term) {
				return float64(e.Term), stillSick
			}
			u := source.Uniform()*bound - e.recovery(age, z)
			if u < 0 {
				return onset + z, recovered
			}
			if u >= otherBound {
				continue
			}
			outcome, ended := e.otherEnding(u, age, z)
			if ended {
				return onset + z, outcome
			}
		}
		hazard -= bound * (b.until - z)
		z = b.until
	}
	return float64(e.Term), stillSick
}
