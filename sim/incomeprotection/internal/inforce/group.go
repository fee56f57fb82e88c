package inforce

import (
	"math"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/fast"
	"ruinlab/sim/internal/random"
)

// A subject is a row whose lives are followed. It copies what each of them needs, as reaching for the row's waits on memory.
type subject struct {
	*Row
	Kind
	well  []worth
	terms *Terms
	// These are a year. The office keeps the benefit, of the gross one.
	premium, benefit, gross float64
	// hazards is nil on the studies' rates. A healthy life has no story if it outlasts them from start to end.
	hazards    *hazards
	start, end hazard
	// It is followed for some years, which begin so many after the policy's entry and so many after today.
	years, elapsed, joins uint8
	// part is 1 if it is level.
	part       uint8
	isClaiming bool
}

// subject returns the row's, for the first years from today.
func (r *Row) subject(years int) *subject {
	s := &subject{
		Row: r, Kind: r.Kind, well: r.well, premium: r.Premium, benefit: r.Benefit, gross: r.Cohort.Benefit,
		terms: r.terms, part: uint8(fast.Count(r.IsLevel)), isClaiming: r.Claiming,
		years: uint8(max(min(years-r.Cohort.Joins, r.Years()), 0)), elapsed: uint8(r.Elapsed), joins: uint8(r.Cohort.Joins),
	}
	if k, isTabled := r.Kind.(*tabledKind); isTabled {
		s.hazards = &k.hazards
		s.start = k.hazards.byYear[s.elapsed]
		s.end = k.hazards.byYear[s.lastYear()]
	}
	return s
}

func (s *subject) lastYear() int { return int(s.elapsed + s.years) }

type life struct {
	*subject
	weight float64
	source random.Source
	// exit is when it dies or lapses, or else the end of its years.
	exit float64
	died bool

	// These are where a life on an office's rates stands, in policy years. It next leaves health at the hazard met, in no earlier a year.
	year     uint8
	now, met float64
}

const groupSize = 128

// A group is lives that are followed together, one step for all before the next, so that the processor overlaps them.
// Each has its own stream, so that a change in one leaves the others' luck alone.
type group struct {
	lives [groupSize]life
	size  int
	// storied are those that fall sick or leave, and may be others too.
	storied queue
	spells  []spell
	// story is working memory.
	story sickness.Story
}

// A spell is that of the life at a place in the group.
type spell struct {
	life uint8
	sickness.Spell
}

func (g *group) at(place uint8) *life { return &g.lives[place%groupSize] }

func (g *group) add(s *subject, weight float64, own random.Source) {
	l := g.at(uint8(g.size))
	l.subject, l.weight, l.source = s, weight, own
	g.size++
}

// tell draws the lives' exits and spells. A book's kinds are all of one sort, so any of them can tell all.
func (g *group) tell(further sickness.Pair) {
	g.spells = g.spells[:0]
	g.storied.length = 0
	if g.size > 0 {
		g.lives[0].tell(g, further)
	}
}

// A queue is the places of some lives in their group.
type queue struct {
	places [math.MaxUint8 + 1]uint8
	length uint8
}

// addIf takes no branch, which would be as good as a coin toss.
func (q *queue) addIf(belongs bool, place uint8) {
	q.places[q.length] = place
	q.length += uint8(fast.Count(belongs))
}

func (q *queue) all() []uint8 { return q.places[:q.length] }

// History draws that of one of a row's lives.
func (r *Row) History(source *random.Source) sim.Life {
	g := new(group)
	g.add(r.subject(r.Years()), 1, *source)
	l := g.at(0)
	l.exit = float64(l.years)
	g.tell(Unchanged)
	*source = l.source
	story := sickness.Story{Exit: l.exit, Died: l.died}
	for _, s := range g.spells {
		story.Spells = append(story.Spells, s.Spell)
	}
	return story.Life(r.Age, r.Years())
}
