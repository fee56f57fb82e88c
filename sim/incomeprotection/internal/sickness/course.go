package sickness

import (
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/random"
)

// CourseStart is young enough for a life aged 18 to have been sick for longer than the rates remember.
const CourseStart = 18 - selectYears - 1

// A Course is the rates over all ages, for lives that are met part-way: at any age, healthy or claiming.
type Course struct {
	chain *chain
	exact Exact
}

// NewCourse prepares the rates up to an age.
func NewCourse(runner batch.Runner, rates Rates, endAge int) (*Course, error) {
	cover := Cover{Rates: rates, EntryAge: CourseStart, Term: endAge - CourseStart}
	c, err := newChain(runner, cover)
	return &Course{chain: c, exact: NewExact(cover)}, err
}

// Moments are those of a life that is healthy at CourseStart.
func (c *Course) Moments(runner batch.Runner) (*Moments, error) {
	return solve(runner, c.chain.Cover, true)
}

// A Start is where a life stands today.
type Start struct {
	Age int
	// Claiming lives have drawn benefit for ClaimYears.
	Claiming   bool
	ClaimYears float64
}

// Rounded returns the start with a claim's length as the weekly chain holds it, so that like starts are equal.
func (c *Course) Rounded(s Start) Start {
	if s.Claiming {
		s.ClaimYears = (float64(c.state(s)-c.chain.DeferredWeeks) + 0.5) * week
	}
	return s
}

func (c *Course) state(s Start) int {
	if !s.Claiming {
		return c.chain.healthy()
	}
	return min(c.chain.DeferredWeeks+int(s.ClaimYears*weeksPerYear+1e-9), c.chain.memory)
}

// Class is that of a life which has been sick for so many years.
func (c *Course) Class(sickYears float64) int {
	return c.chain.class(min(int(sickYears*weeksPerYear), c.chain.memory))
}

// Deferred is the deferred period in years.
func (c *Course) Deferred() float64 { return c.chain.deferred() }

// An ExpectedYear is one life's flows over a year, and its chance of ending it in each class.
type ExpectedYear struct {
	Flows   Totals
	Classes ByClass
}

// Expect runs the forward equations from a start. extraLapses are by year from then, on top of the rates' own.
func (c *Course) Expect(s Start, extraLapses []float64) []ExpectedYear {
	first := s.Age - CourseStart
	years := make([]ExpectedYear, c.chain.Term-first)
	now, next := make([]float64, c.chain.states()), make([]float64, c.chain.states())
	now[c.state(s)] = 1
	for t := range years {
		for w := range weeksPerYear {
			c.chain.advance((first+t)*weeksPerYear+w, extraIn(extraLapses, t), now, next, &years[t].Flows)
			now, next = next, now
		}
		for state, p := range now {
			years[t].Classes[c.chain.class(state)] += p
		}
	}
	return years
}

func extraIn(lapses []float64, year int) float64 {
	if year < len(lapses) {
		return lapses[year]
	}
	return 0
}

// Tell draws a life's story for some years, with sickness and recovery multiplied further.
func (c *Course) Tell(s Start, years int, extraLapses []float64, further Pair, source *random.Source, story *Story) {
	e := c.exact
	e.Sickness *= further.Sickness
	e.Recovery *= further.Recovery
	today := float64(s.Age - CourseStart)
	e.Term = s.Age - CourseStart + years
	*story = Story{Spells: story.Spells[:0], Exit: float64(years)}
	t, lasted := today, 0.0
	if s.Claiming {
		lasted = e.deferred() + s.ClaimYears
	}
	for isSick := s.Claiming; ; isSick = false {
		outcome := stillSick
		if !isSick {
			t, outcome = e.leaveHealth(t, today, extraLapses, source)
		}
		if outcome == stillSick && t < float64(e.Term) {
			onset := t - lasted
			t, outcome = e.endSickness(onset, lasted, source)
			story.Spells = append(story.Spells, Spell{onset - today, onset - today + e.deferred(), t - today})
			lasted = 0
		}
		if outcome == died || outcome == lapsed {
			story.Exit = t - today
			story.Died = outcome == died
		}
		if outcome != recovered {
			return
		}
	}
}

func (e *Exact) endSickness(onset, lasted float64, source *random.Source) (float64, spellEnd) {
	if e.ByDuration {
		return e.sicknessByDuration(onset, lasted, source)
	}
	return e.markovSickness(onset, lasted, source)
}

// leaveHealth returns when a healthy life next dies, lapses or, as stillSick, falls sick or reaches the term.
func (e *Exact) leaveHealth(t, today float64, extraLapses []float64, source *random.Source) (float64, spellEnd) {
	mostExtra := 0.0
	for _, extra := range extraLapses {
		mostExtra = max(mostExtra, extra)
	}
	bound := e.Sickness*e.mostSickness + e.mostDeath + e.Lapse + mostExtra + leastBound
	for {
		t += source.Exponential() / bound
		if t >= float64(e.Term) {
			return float64(e.Term), stillSick
		}
		if event, isKept := e.healthyEvent(t, source.Uniform()*bound, e.Lapse+extraIn(extraLapses, int(t-today))); isKept {
			return t, event
		}
	}
}
