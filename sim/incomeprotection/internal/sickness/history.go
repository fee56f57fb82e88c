package sickness

import (
	"ruinlab/sim"
	"ruinlab/sim/internal/random"
)

// A Story is what befalls one life, timed from today.
type Story struct {
	Spells []Spell
	// Exit is when the life dies or lapses, or else the end of its term.
	Exit float64
	Died bool
}

// A Spell is a sickness. It is a claim from ClaimFrom if it lasts that long, and may have begun before today.
type Spell struct{ From, ClaimFrom, To float64 }

// Life gives the story in ages, for a life of some age today with some years of cover left.
func (s *Story) Life(age, years int) sim.Life {
	today := float64(age)
	life := sim.Life{From: today, To: today + s.Exit, Exit: sim.Expired}
	if s.Died {
		life.Exit = sim.Died
	} else if s.Exit < float64(years) {
		life.Exit = sim.Lapsed
	}
	for _, spell := range s.Spells {
		sickness := sim.Sickness{From: today + max(spell.From, 0), ClaimFrom: today + max(spell.ClaimFrom, 0), To: today + spell.To}
		life.Sicknesses = append(life.Sicknesses, sickness)
	}
	return life
}

// History follows the next life, as Follow would, and returns what befell it.
func (e *Exact) History(source *random.Source) sim.Life {
	tally := NewTally(e.Term)
	tally.story = &Story{Exit: float64(e.Term)}
	e.Follow(1, source, tally)
	return tally.story.Life(e.EntryAge, e.Term)
}
