package sickness

import "ruinlab/sim/internal/random"

// followRestarted is Follow with a slip that the published figures point to, for the Markov rates alone.
// After a rejected candidate, right thinning draws on from that candidate. This draws again from the start
// of the stay, and takes any candidate past the term untested. Lives then fall sick nearly as often as at the worst age.
func (e *Exact) followRestarted(lives int, source *random.Source, tally *Tally) {
	term := float64(e.Term)
	healthyAtTerm := e.healthyExit(term)
	sickAtTerm := e.sickExit(term)
	for range lives {
		for t, outcome := 0.0, recovered; outcome == recovered; {
			t, outcome = e.restartedHealth(t, healthyAtTerm, source)
			if outcome == stillSick && t < term {
				onset := t
				t, outcome = e.restartedSickness(onset, sickAtTerm, source)
				tally.addSpells([]spell{{onset, t}}, e.deferred())
			}
			if outcome == died || outcome == lapsed {
				tally.leave(t, outcome == died)
			}
		}
	}
}

// healthyExit is the total rate out of health at a time.
func (e *Exact) healthyExit(t float64) float64 {
	age := float64(e.EntryAge) + t
	return e.Sickness*fallingSick(age) + e.Mortality*healthyDeath(age) + e.Lapse
}

// sickExit is the total rate out of sickness at a time, within the deferred period.
func (e *Exact) sickExit(t float64) float64 {
	age := float64(e.EntryAge) + t
	return e.Recovery*markovRecovery(age) + e.SickMortality*markovSickDeath(age) + e.Lapse
}

// restartedHealth returns when a life that is healthy from some time dies, lapses or, as stillSick, falls sick or reaches the term.
func (e *Exact) restartedHealth(from, atTerm float64, source *random.Source) (float64, spellEnd) {
	entryAge := float64(e.EntryAge)
	term := float64(e.Term)
	// α in equation (7). The rate is largest at one end, or at the early peak of sickness.
	bound := atTerm + leastBound
	if cell := &e.cells[int(from*cellsPerYear)]; e.Sickness*cell.sicknessHigh+cell.deathHigh+e.Lapse > bound {
		bound = max(bound, e.healthyExit(from))
	}
	if peak := sicknessPeak - entryAge; from < peak && peak < term {
		bound = max(bound, e.healthyExit(peak))
	}
	for {
		t := from + source.Exponential()/bound
		if t >= term {
			return term, stillSick
		}
		if event, isKept := e.healthyEvent(t, source.Uniform()*bound, e.Lapse); isKept {
			return t, event
		}
	}
}

// sicknessPeak is the age at which equation (3) has its local maximum.
const sicknessPeak = 21.68

// restartedSickness returns when and how a sickness ends.
func (e *Exact) restartedSickness(onset, atTerm float64, source *random.Source) (float64, spellEnd) {
	age := float64(e.EntryAge) + onset
	left := float64(e.Term) - onset
	// The rate is convex in age, so it is largest at one end.
	bound := max(e.sickExit(onset), atTerm) + leastBound
	for {
		z := source.Exponential() / bound
		if z >= left || onset+z >= float64(e.Term) {
			return float64(e.Term), stillSick
		}
		u := source.Uniform()*bound - e.Recovery*markovRecovery(age+z)
		if u < 0 {
			return onset + z, recovered
		}
		if outcome, ended := e.otherEnding(u, age, z); ended {
			return onset + z, outcome
		}
	}
}
