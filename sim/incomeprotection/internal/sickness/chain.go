package sickness

import "ruinlab/sim/internal/batch"

// A chain is the forward equations in weekly steps. Its state is healthy, or
// the whole weeks since falling sick, up to a memory after which they no
// longer matter. Sick state j is index j; healthy comes after them.
type chain struct {
	Cover
	memory int
	// rough samples fewer weeks, for a covariance that only stands for its neighbours'.
	rough bool
	// spells holds spellWeeks for onsets every half year from entry.
	spells [][]sickWeek
}

const weeksPerSpellTable = weeksPerYear / 2

func newChain(runner batch.Runner, cover Cover) (*chain, error) {
	c := &chain{Cover: cover, memory: cover.DeferredWeeks + 1, spells: make([][]sickWeek, 2*cover.Term+1)}
	if cover.ByDuration {
		c.memory = selectYears * weeksPerYear
	}
	return c, runner.Each(len(c.spells), func(_, i int) {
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
	long   sickWeek
	// A year spent healthy in this week brings these.
	newSpells, deaths, lapses, waiting float64
}

func (c *chain) week(w int) calendarWeek {
	age := float64(c.EntryAge) + (float64(w)+0.5)*week
	var onset sickWeek
	c.addSickWeek(&onset, 1, w, 0)
	sickness := c.Sickness * fallingSick(age)
	return calendarWeek{
		chain: c, number: w, long: c.longSickWeek(age),
		newSpells: sickness * onset.stay,
		waiting:   sickness * onset.waiting,
		deaths:    c.Mortality*healthyDeath(age) + sickness*onset.die,
		lapses:    c.Lapse + sickness*onset.lapse,
	}
}

// addSickWeek adds a week of a sickness that began in week onset, interpolating the tables.
func (c *chain) addSickWeek(sum *sickWeek, weight float64, onset, weeksSince int) {
	table := uint(onset) / weeksPerSpellTable
	later := (float64(uint(onset)%weeksPerSpellTable) + 0.5) * (1.0 / weeksPerSpellTable)
	sum.add(weight*(1-later), &c.spells[table][weeksSince])
	sum.add(weight*later, &c.spells[table+1][weeksSince])
}

func (w *calendarWeek) addSick(sum *sickWeek, weight float64, state int) {
	if state == w.chain.memory {
		sum.add(weight, &w.long)
	} else {
		w.chain.addSickWeek(sum, weight, w.number-state-1, state+1)
	}
}

// complete turns the weeks of some sick and some healthy lives into their
// step, by adding what befalls them in the time that they are well.
func (w *calendarWeek) complete(s *step, sick *sickWeek, sickLives, healthyLives float64) {
	// Those who die or lapse do so, on average, in the middle of the week.
	wellTime := sickLives*week - sick.waiting - sick.claiming - (sick.die+sick.lapse)*week/2
	if healthyLives > 0 {
		wellTime += healthyLives * week / (1 + w.waiting + (w.deaths+w.lapses)*week/2)
	}
	s.stay = sick.stay
	s.newSpell = wellTime * w.newSpells
	s.die = sick.die + wellTime*w.deaths
	s.lapse = sick.lapse + wellTime*w.lapses
	s.waiting = sick.waiting + wellTime*w.waiting
	s.claiming = sick.claiming
	s.claims = sick.claims
	s.paying = wellTime + s.waiting
	s.well = sickLives + healthyLives - s.stay - s.newSpell - s.die - s.lapse
}

func (w *calendarWeek) step(s *step, state int) {
	var sick sickWeek
	if state == w.chain.healthy() {
		w.complete(s, &sick, 0, 1)
		return
	}
	w.addSick(&sick, 1, state)
	w.complete(s, &sick, 1, 0)
}

// forward returns one life's expected totals, and its chance of being in each
// state at the start of every other week. It is the recurrence of equation (12), by weeks of sickness.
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
		year := &mean[w/weeksPerYear]
		c.advance(w, 0, now, next, year)
		now, next = next, now
		if (w+1)%weeksPerYear == 0 {
			for state, p := range now {
				year[min(Healthy+c.class(state), Claimants)] += p
			}
		}
	}
	return mean, occupancy
}

// advance takes the chances of the states through week w, and adds its flows to the year's.
// extraLapse is a force of lapsing, while healthy, on top of the cover's own.
func (c *chain) advance(w int, extraLapse float64, now, next []float64, year *Totals) {
	calendar := c.week(w)
	calendar.lapses += extraLapse
	clear(next)
	var sick sickWeek
	var sickLives, staying float64
	for state, p := range now[:c.sickStates(w)] {
		if p == 0 {
			continue
		}
		sick.stay = 0
		calendar.addSick(&sick, p, state)
		next[min(state+1, c.memory)] += sick.stay
		sickLives += p
		staying += sick.stay
	}
	sick.stay = staying
	var s step
	calendar.complete(&s, &sick, sickLives, now[c.healthy()])
	year[Paying] += s.paying
	year[Claiming] += s.claiming
	year[Claims] += s.claims
	year[Deaths] += s.die
	next[0] = s.newSpell
	next[c.healthy()] = s.well
}

const (
	healthyClass = iota
	waitingClass
	claimingClass
	// From half a year sick, the duration basis has a class for each year of sickness.
	firstLongClass
)

// class groups the states for the step from one year to the next: healthy,
// waiting, then claiming, which the duration basis splits by length.
func (c *chain) class(state int) int {
	switch {
	case state == c.healthy():
		return healthyClass
	case state < c.DeferredWeeks:
		return waitingClass
	case !c.ByDuration || state < weeksPerYear/2:
		return claimingClass
	}
	return firstLongClass + state/weeksPerYear
}

func (c *chain) classes() int { return c.class(c.memory) + 1 }
