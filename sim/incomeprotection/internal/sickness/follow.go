package sickness

import (
	"ruinlab/sim/internal/fast"
	"ruinlab/sim/internal/random"
)

// This file is the thinning of §3.2 and Figure 1, for a group of lives at once. Each round takes every healthy life
// to its next candidate event, and then every sick one to the end of its sickness. One life's steps wait on
// each other, and turn on coin tosses that a processor mispredicts. A round's steps do neither.

// A life is one that is being followed. It has a stream of its own, so its history does not depend on its group.
type life struct {
	t      float64
	source random.Source
}

const groupSize = 128

// A group is lives in one state.
type group struct {
	lives [groupSize]life
	size  int
	// candidates are the lives' next events, and fates what comes of them.
	candidates [groupSize]candidate
	fates      [groupSize]fate
	spells     [groupSize]spell
}

// A candidate is a possible event: the hazard that it waits for, and a uniform number that thins it.
type candidate struct{ hazard, u float64 }

// A fate counts a healthy life as fallen sick or as still healthy, or as neither once it has left.
type fate struct{ fallsSick, staysHealthy uint8 }

// drawCandidates draws one for each life.
func (g *group) drawCandidates() ([]life, []candidate) {
	lives := g.lives[:g.size]
	candidates := g.candidates[:len(lives)]
	for i := range lives {
		bits := lives[i].source.Uint64()
		hazard, isDone := random.TryExponential(bits)
		if !isDone {
			hazard, lives[i].source = random.FinishExponential(lives[i].source, bits, hazard)
		}
		candidates[i] = candidate{hazard, random.SpareUniform(bits)}
	}
	return lives, candidates
}

func (g *group) add(l life) {
	g.lives[uint(g.size)%groupSize] = l
	g.size++
}

// Follow adds the histories of more lives, healthy at entry, to the tally. Each takes one draw from the source.
func (e *Exact) Follow(lives int, source *random.Source, tally *Tally) {
	tally.lives += lives
	if e.Restarts {
		e.followRestarted(lives, source, tally)
		return
	}
	healthy, sick := &tally.healthy, &tally.sick
	onLadders := e.ByDuration && e.fitsLadders()
	for lives > 0 || healthy.size > 0 {
		for ; lives > 0 && healthy.size < groupSize; lives-- {
			healthy.add(life{source: source.Split()})
		}
		e.stepHealthy(healthy, sick, tally)
		switch {
		case !e.ByDuration:
			e.endMarkovSicknesses(sick, healthy, tally)
		case onLadders:
			e.endSicknessesOnLadders(sick, healthy, tally)
		default:
			e.endEachSickness(sick, healthy, tally)
		}
	}
}

// stepHealthy takes each healthy life to its next candidate, and keeps those to whom nothing happens.
func (e *Exact) stepHealthy(healthy, sick *group, tally *Tally) {
	bound := e.Sickness*e.mostSickness + e.mostDeath + e.Lapse + leastBound
	wait := 1 / bound
	term := float64(e.Term)
	cells := e.cells
	sickness, lapse := e.Sickness, e.Lapse
	lives, candidates := healthy.drawCandidates()
	fates := healthy.fates[:len(lives)]
	for i, c := range candidates[:len(lives)] {
		t := min(lives[i].t+c.hazard*wait, term)
		lives[i].t = t
		// One number both thins and chooses: it falls in sickness, death, lapse or nothing, in that order.
		u := c.u * bound
		// The last cell is that of the term itself, when nothing can happen.
		cell := &cells[int(t*cellsPerYear)]
		fallsSick := fast.Count(u < sickness*cell.sicknessLow)
		isRejected := fast.Count(u >= sickness*cell.sicknessHigh+cell.deathHigh+lapse)
		fates[i] = fate{uint8(fallsSick), uint8(isRejected & fast.Count(t < term))}
		if fallsSick+isRejected == 0 {
			fates[i] = e.fateAt(t, u, tally)
		}
	}
	var fallen, stayed uint
	for i, l := range lives {
		// The life is written to both groups, and kept by the one that counts it.
		sick.lives[fallen%groupSize] = l
		healthy.lives[stayed%groupSize] = l
		fallen += uint(fates[i].fallsSick)
		stayed += uint(fates[i].staysHealthy)
	}
	healthy.size, sick.size = int(stayed), int(fallen)
}

// fateAt is that of a candidate that its cell's bounds leave open.
func (e *Exact) fateAt(t, u float64, tally *Tally) fate {
	switch event, isKept := e.healthyEvent(t, u, e.Lapse); {
	case !isKept:
		return fate{staysHealthy: 1}
	case event == stillSick:
		return fate{fallsSick: 1}
	default:
		tally.leave(t, event == died)
		return fate{}
	}
}

// endMarkovSicknesses tries each sickness's first candidate, which is nearly always a recovery.
func (e *Exact) endMarkovSicknesses(sick, healthy *group, tally *Tally) {
	entryAge := float64(e.EntryAge)
	term := float64(e.Term)
	recovery := e.Recovery
	lives, candidates := sick.drawCandidates()
	spells := sick.spells[:len(lives)]
	for i, l := range lives {
		c := &candidates[i]
		bound := e.sickBound(l.t)
		end := l.t + c.hazard/bound
		c.u = c.u*bound - recovery*markovRecovery(entryAge+end)
		spells[i] = spell{l.t, end}
	}
	for i, l := range lives {
		l.t = spells[i].end
		if u := candidates[i].u; u >= 0 || l.t >= term {
			spells[i].end = e.finishSickness(spells[i].onset, l, u, healthy, tally)
		} else {
			healthy.add(l)
		}
	}
	tally.addSpells(spells, e.deferred())
}

// finishSickness goes on from a first candidate that was not a recovery, and returns when the sickness ends.
func (e *Exact) finishSickness(onset float64, l life, u float64, healthy *group, tally *Tally) float64 {
	outcome, hasEnded := stillSick, true
	if l.t >= float64(e.Term) {
		l.t = float64(e.Term)
	} else {
		outcome, hasEnded = e.otherEnding(u, float64(e.EntryAge)+onset, l.t-onset)
	}
	if !hasEnded {
		l.t, outcome = e.markovSickness(onset, l.t-onset, &l.source)
	}
	l.goOn(outcome, healthy, tally)
	return l.t
}

func (e *Exact) endEachSickness(sick, healthy *group, tally *Tally) {
	for i, l := range sick.lives[:sick.size] {
		onset := l.t
		var outcome spellEnd
		l.t, outcome = e.sicknessByDuration(onset, 0, &l.source)
		sick.spells[i] = spell{onset, l.t}
		l.goOn(outcome, healthy, tally)
	}
	tally.addSpells(sick.spells[:sick.size], e.deferred())
}

// goOn takes a life on from the end of a sickness.
func (l life) goOn(outcome spellEnd, healthy *group, tally *Tally) {
	switch outcome {
	case recovered:
		healthy.add(l)
	case died, lapsed:
		tally.leave(l.t, outcome == died)
	}
}
