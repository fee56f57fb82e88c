package inforce

import (
	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/random"
)

const groupSize = 128

// A group is lives that are followed together, one step for all before the next, so that the processor overlaps them.
// Each has its own stream, so that a change in one leaves the others' luck alone.
type group struct {
	lives  []life
	spells []spell
	// story is working memory.
	story sickness.Story
}

type life struct {
	*Row
	weight float64
	// years are those that it is followed for.
	years  int
	source random.Source
	// exit is when it dies or lapses, or else the end of those years.
	exit float64
	died bool

	// These are where a life on an office's rates stands, in policy years.
	tabled            *tabledKind
	today, now, onset float64
	lastYear          int
	// met is the hazard at which it next leaves health, in no earlier a year than this.
	met  float64
	year int
}

// A spell is that of the life at a place in the group.
type spell struct {
	life int
	sickness.Spell
}

// tell draws the lives' exits and spells. A book's kinds are all of one sort, so any of them can tell all.
func (g *group) tell(further sickness.Pair) {
	g.spells = g.spells[:0]
	if len(g.lives) > 0 {
		g.lives[0].tell(g, further)
	}
}

// History draws that of one of a row's lives.
func (r *Row) History(source *random.Source) sim.Life {
	g := group{lives: []life{{Row: r, years: r.Years(), source: *source}}}
	g.tell(Unchanged)
	l := &g.lives[0]
	*source = l.source
	story := sickness.Story{Exit: l.exit, Died: l.died}
	for _, s := range g.spells {
		story.Spells = append(story.Spells, s.Spell)
	}
	return story.Life(r.Age, r.Years())
}
