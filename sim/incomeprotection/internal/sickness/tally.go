package sickness

import "ruinlab/sim/internal/fast"

// A Tally collects the histories of lives. Only events are written to it, so a
// year in which a life stays as it is costs nothing.
type Tally struct {
	// events has a place for each year of the longest term, and for its end.
	events      [eventYears]yearEvents
	term, lives int
	// story, if set, is told of each event too.
	story *Story
	// These are working memory for Follow.
	healthy, sick group
}

const eventYears = 64

// yearEvents are what befalls the lives in one policy year.
type yearEvents struct {
	// fallenSick is net of those whose sickness ends.
	fallenSick, claimsStarted, claimsEnded, left, deaths int
	// claimTimes totals the times at which claims end, less those at which they start. timeLost is from leaving to the year end.
	claimTimes, timeLost float64
	// This makes it a cache line.
	_ float64
}

// A spell is a sickness. An end at the term counts the life as still sick then.
type spell struct{ onset, end float64 }

// NewTally returns an empty tally for a term.
func NewTally(term int) *Tally { return &Tally{term: term} }

// Reset empties the tally.
func (t *Tally) Reset() {
	clear(t.events[:t.term+1])
	t.lives = 0
}

// Lives is the number of lives followed so far.
func (t *Tally) Lives() int { return t.lives }

// Totals writes each year's totals for the lives followed so far.
func (t *Tally) Totals(years []Totals) {
	insured, sick, claimants := t.lives, 0, 0
	for i := range years {
		events := &t.events[i]
		started := events.claimsStarted - events.claimsEnded
		claiming := float64(claimants+started*(i+1)) + events.claimTimes
		year := &years[i]
		year[Paying] = float64(insured) - events.timeLost - claiming
		year[Claiming] = claiming
		year[Claims] = float64(events.claimsStarted)
		year[Deaths] = float64(events.deaths)
		insured -= events.left
		sick += events.fallenSick
		claimants += started
		year[Healthy] = float64(insured - sick)
		year[Waiting] = float64(sick - claimants)
		year[Claimants] = float64(claimants)
	}
}

func (t *Tally) leave(at float64, died bool) {
	if t.story != nil {
		t.story.Exit = at
		t.story.Died = died
	}
	year := &t.events[int(at)]
	year.timeLost += float64(int(at)+1) - at
	year.left++
	year.deaths += fast.Count(died)
}

// addSpells records sicknesses, each of which is a claim once it has lasted the deferred period. It overwrites the list.
func (t *Tally) addSpells(spells []spell, deferred float64) {
	if t.story != nil {
		for _, s := range spells {
			t.story.Spells = append(t.story.Spells, Spell{s.onset, s.onset + deferred, s.end})
		}
	}
	claims := 0
	for _, s := range spells {
		t.events[uint(int(s.onset))%eventYears].fallenSick++
		t.events[uint(int(s.end))%eventYears].fallenSick--
		// Whether it is a claim is a coin toss, so the claims are gathered with no branch.
		spells[claims] = s
		claims += fast.Count(s.onset+deferred < s.end)
	}
	for _, s := range spells[:claims] {
		claimFrom := s.onset + deferred
		started := &t.events[uint(int(claimFrom))%eventYears]
		started.claimsStarted++
		started.claimTimes -= claimFrom
		ended := &t.events[uint(int(s.end))%eventYears]
		ended.claimsEnded++
		ended.claimTimes += s.end
	}
}
