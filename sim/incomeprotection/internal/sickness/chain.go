package sickness

import "ruinlab/sim/internal/batch"

// A chain is the forward equations in weekly steps. Its state is healthy, or
// the whole weeks since falling sick, up to a memory after which they no
// longer matter. Sick state j is index j; healthy comes after them.
type chain struct {
	Cover
	memory int
	// spells holds spellWeeks for onsets every half year from entry.
	spells [][]sickWeek
}

const weeksPerSpellTable = weeksPerYear / 2

func newChain(crew batch.Crew, cover Cover) (*chain, error) {
	c := &chain{Cover: cover, memory: cover.DeferredWeeks + 1, spells: make([][]sickWeek, 2*cover.Term+1)}
	if cover.ByDuration {
		c.memory = settledYears * weeksPerYear
	}
	return c, crew.Each(len(c.spells), func(_, i int) {
		c.spells[i] = c.spellWeeks(float64(c.EntryAge)+float64(i)/2, c.memory+1)
	})
}

func (c *chain) healthy() int { return c.memory + 1 }
func (c *chain) states() int  { return c.memory + 2 }

// sickStates is how many sick states can be occupied at the start of week w.
func (c *chain) sickStates(w int) int { return min(w, c.memory+1) }

// A step is one week from one state: where the life ends, and what it accrues.
type step struct {
	stay, well, newSpell, die, lapse  float64
	paying, claiming, claims, waiting float64
}

// A calendarWeek holds what all the steps of one week share.
type calendarWeek struct {
	chain  *chain
	number int
	// A year spent healthy in this week brings these.
	newSpells, deaths, lapses, waiting float64
}

func (c *chain) week(w int) calendarWeek {
	age := float64(c.EntryAge) + (float64(w)+0.5)*week
	sickness, onset := c.Sickness*fallingSick(age), c.sickWeek(w, 0)
	return calendarWeek{
		chain: c, number: w, newSpells: sickness * onset.stay, waiting: sickness * onset.waiting,
		deaths: c.Mortality*healthyDeath(age) + sickness*onset.die, lapses: c.Lapse + sickness*onset.lapse,
	}
}

// sickWeek interpolates the tables for a sickness that began in week onset.
func (c *chain) sickWeek(onset, weeksSince int) sickWeek {
	table, within := onset/weeksPerSpellTable, onset%weeksPerSpellTable
	return c.spells[table][weeksSince].toward(&c.spells[table+1][weeksSince], (float64(within)+0.5)/weeksPerSpellTable)
}

func (w *calendarWeek) step(state int) step {
	c := w.chain
	var sick sickWeek
	var wellTime float64
	if state == c.healthy() {
		wellTime = week / (1 + w.waiting + (w.deaths+w.lapses)*week/2)
	} else {
		if state == c.memory {
			sick = c.longSickWeek(float64(c.EntryAge) + (float64(w.number)+0.5)*week)
		} else {
			sick = c.sickWeek(w.number-state-1, state+1)
		}
		wellTime = week - sick.waiting - sick.claiming - (sick.die+sick.lapse)*week/2
	}
	s := step{
		stay: sick.stay, newSpell: wellTime * w.newSpells,
		die: sick.die + wellTime*w.deaths, lapse: sick.lapse + wellTime*w.lapses,
		waiting: sick.waiting + wellTime*w.waiting, claiming: sick.claiming, claims: sick.claims,
	}
	s.paying = wellTime + s.waiting
	s.well = 1 - s.stay - s.newSpell - s.die - s.lapse
	return s
}

// forward returns one life's expected totals, and its chance of being in each
// state at the start of every other week.
func (c *chain) forward() (mean []Totals, occupancy [][]float64) {
	mean = make([]Totals, c.Term)
	states := c.states()
	now, next := make([]float64, states), make([]float64, states)
	kept := make([]float64, 0, c.Term*weeksPerYear/2*states)
	now[c.healthy()] = 1
	for w := range c.Term * weeksPerYear {
		if w%2 == 0 {
			kept = append(kept, now...)
			occupancy = append(occupancy, kept[len(kept)-states:])
		}
		year, calendar := &mean[w/weeksPerYear], c.week(w)
		clear(next)
		var well, newSpells float64
		advance := func(state int) {
			s, p := calendar.step(state), now[state]
			next[min(state+1, c.memory)] += p * s.stay
			well += p * s.well
			newSpells += p * s.newSpell
			year[Paying] += p * s.paying
			year[Claiming] += p * s.claiming
			year[Claims] += p * s.claims
			year[Deaths] += p * s.die
		}
		for state := range c.sickStates(w) {
			advance(state)
		}
		advance(c.healthy())
		next[0], next[c.healthy()] = newSpells, well
		now, next = next, now
		if (w+1)%weeksPerYear == 0 {
			for state, p := range now {
				year[min(Healthy+c.class(state), Claimants)] += p
			}
		}
	}
	return mean, occupancy
}

// class groups the states for the step from one year to the next: healthy,
// waiting, then claiming, which the duration basis splits by length.
func (c *chain) class(state int) int {
	switch {
	case state == c.healthy():
		return 0
	case state < c.DeferredWeeks:
		return 1
	case !c.ByDuration || state < weeksPerYear/2:
		return 2
	}
	return 3 + state/weeksPerYear
}

func (c *chain) classes() int { return c.class(c.memory) + 1 }
