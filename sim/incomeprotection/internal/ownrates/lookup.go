// Package ownrates looks up an office's own tables of rates, by class, age and year.
package ownrates

import (
	"cmp"
	"fmt"
	"slices"

	"ruinlab/sim/incomeprotection/internal/inforce"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/mortality"
)

// Tables are those of sickness, and of the deaths of active lives.
type Tables struct {
	Inception, Termination Table
	// Mortality is for the lives whose sex has no table.
	Mortality *mortality.Table
	BySex     map[string]*mortality.Table
}

// A Life is all that chooses a policy's rates.
type Life struct {
	Class
	EntryAge, Elapsed, EndAge int
}

// Age is today's.
func (l Life) Age() int { return l.EntryAge + l.Elapsed }

// A Lookup finds the tables' rates by class. It is for one goroutine, and nil where there are no tables.
type Lookup struct {
	tables *Tables
	// multipliers are on the four rates.
	multipliers sickness.Rates
	classes     map[Class]*classRates
}

// Lookup returns one for the tables, which may be nil.
func (t *Tables) Lookup(multipliers sickness.Rates) *Lookup {
	if t == nil {
		return nil
	}
	return &Lookup{t, multipliers, map[Class]*classRates{}}
}

// classRates are the rows for one class, by rising year and then age.
type classRates struct {
	inception, termination []Row
	endings                map[int][]inforce.Termination
	// knownDeaths has, for each entry age, a bit for each policy year that the mortality table is known to hold.
	knownDeaths [OldestEnd]uint64
}

func (t *Lookup) ratesFor(class Class) *classRates {
	rates := t.classes[class]
	if rates == nil {
		rates = &classRates{
			inception: t.tables.Inception.rowsFor(class), termination: t.tables.Termination.rowsFor(class), endings: map[int][]inforce.Termination{},
		}
		t.classes[class] = rates
	}
	return rates
}

func (t *Lookup) mortalityOf(sex string) *mortality.Table {
	return cmp.Or(t.tables.BySex[sex], t.tables.Mortality)
}

// Lack says what the tables do not hold for a policy, if anything, and the block's key that would mend it.
func (t *Lookup) Lack(p Life) (key, problem string) {
	if t == nil {
		return "", ""
	}
	rates := t.ratesFor(p.Class)
	switch {
	case len(rates.inception) == 0:
		return t.tables.Inception.lack(p.Class)
	case len(rates.termination) == 0:
		return t.tables.Termination.lack(p.Class)
	case len(t.tables.BySex) > 0 && t.tables.BySex[p.Sex] == nil:
		return "policy.sex", MortalityKey + " is by sex; give the policy one, or set policy.sex to male or female"
	}
	known, needed := &rates.knownDeaths[p.EntryAge], uint64(1)<<(p.EndAge-p.EntryAge)-1<<p.Elapsed
	if *known&needed == needed {
		return "", ""
	}
	deaths := t.mortalityOf(p.Sex)
	for year := p.Elapsed; p.EntryAge+year < p.EndAge; year++ {
		if _, err := deaths.Rate(p.EntryAge, year); err != nil {
			return "portfolio.entry_age", fmt.Sprintf("%v; extend %s, or correct the ages", err, MortalityKey)
		}
	}
	*known |= needed
	return "", ""
}

// SelectYears is for how long a life's lapses or deaths depend on the policy year.
func (t *Lookup) SelectYears(p Life, lapses []float64) int {
	if rates := t.mortalityOf(p.Sex).Select; len(rates) > 0 {
		return max(len(lapses)-1, len(rates[0]))
	}
	return len(lapses) - 1
}

// Seasoned returns the life as if it had entered at the youngest age. After its select years, it has the same rates.
func (l Life) Seasoned() Life {
	l.Elapsed = l.Age() - YoungestEntry
	l.EntryAge = YoungestEntry
	return l
}

// Forces returns a policy's in each of its years.
func (t *Lookup) Forces(p Life, lapses []float64) []inforce.Forces {
	rates := t.ratesFor(p.Class)
	table := t.mortalityOf(p.Sex)
	years := make([]inforce.Forces, p.EndAge-p.EntryAge)
	death := 0.0
	for year := range slices.Backward(years) {
		// Only the years before today can be missing, and they matter only to a fair premium.
		if q, err := table.Rate(p.EntryAge, year); err == nil {
			death = Force(q)
		}
		inception, _ := atAge(rates.inception, p.EntryAge+year)
		years[year] = inforce.Forces{
			Inception: t.multipliers.Sickness * Force(inception), Death: t.multipliers.Mortality * death,
			Lapse: lapses[min(year, len(lapses)-1)], ByClaimYear: t.endings(rates, p.EntryAge+year),
		}
	}
	return years
}

func (t *Lookup) endings(rates *classRates, age int) []inforce.Termination {
	rows := rates.termination
	if rows[0].Age == 0 {
		age = 0
	}
	if rates.endings[age] == nil {
		for year := 1; year <= rows[len(rows)-1].Year; year++ {
			recovery, death := atAge(rowsInYear(rows, year), age)
			ending := inforce.Termination{Recovery: t.multipliers.Recovery * Force(recovery), Death: t.multipliers.SickMortality * Force(death)}
			rates.endings[age] = append(rates.endings[age], ending)
		}
	}
	return rates.endings[age]
}

// IsBeyond reports whether a policy lives through an age that the rows of one of the two tables do not reach.
func (t *Lookup) IsBeyond(p Life) (inception, termination bool) {
	if t == nil {
		return false, false
	}
	beyond := func(rows []Row) bool {
		return rows[0].Age != 0 && (p.Age() < rows[0].Age || p.EndAge-1 > rows[len(rows)-1].Age)
	}
	rates := t.ratesFor(p.Class)
	return beyond(rates.inception), beyond(rowsInYear(rates.termination, 1))
}
