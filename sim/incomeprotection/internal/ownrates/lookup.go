// Package ownrates looks up an office's own tables of rates, by class, age and year.
package ownrates

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/inforce"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/mortality"
)

// The keys of the tables.
const (
	InceptionKey   = "lives.inception_table"
	TerminationKey = "lives.termination_table"
	LapseKey       = "lives.lapse_table"
	MortalityKey   = "lives.table"
)

// The ages between which a policy can run.
const YoungestEntry, OldestEnd = 18, 70

// Tables are those of sickness, and of the deaths of active lives.
type Tables struct {
	Inception, Termination Table
	// Mortality is for the lives whose sex has no table.
	Mortality *mortality.Table
	BySex     map[string]*mortality.Table
}

// A Table is yearly rates, and the key and name that they go by.
type Table struct {
	Key, Name string
	Rows      []Row
}

// A Row is a rate for a class. Years count from 1, and an Age of zero is any. For a claim, Rate is that of recovery.
type Row struct {
	Class
	Age, Year   int
	Rate, Death float64
}

// A Class is who a rate is for. A field that is empty in a table's row is for all.
type Class struct {
	Sex, Occupation string
	DeferredWeeks   int
}

// A Life is all that chooses a policy's rates.
type Life struct {
	Class
	EntryAge, Elapsed, EndAge int
}

// Age is today's.
func (l Life) Age() int { return l.EntryAge + l.Elapsed }

func (c Class) covers(of Class) bool {
	return (c.DeferredWeeks == 0 || c.DeferredWeeks == of.DeferredWeeks) && (c.Sex == "" || c.Sex == of.Sex) &&
		(c.Occupation == "" || strings.EqualFold(c.Occupation, of.Occupation))
}

// Force is level within the year. A rate of 1 would make it infinite.
func Force(q float64) float64 {
	const highestRate = 0.9999
	return -math.Log1p(-min(q, highestRate))
}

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

// Lapses returns a table's forces by policy year, of which the last carries on.
func (r *Table) Lapses() (forces []float64, err error) {
	if err := r.Check(); err != nil {
		return nil, err
	}
	rows := r.rowsFor(Class{})
	if len(rows) == 0 {
		return nil, sim.Invalid(r.Key, "lapses are by policy year alone; leave out the classes")
	}
	for year := 1; year <= rows[len(rows)-1].Year; year++ {
		forces = append(forces, Force(rowsInYear(rows, year)[0].Rate))
	}
	return forces, nil
}

// Check returns a *sim.InputError unless the table has rows that can be used.
func (r *Table) Check() error {
	isByYear := r.Key != InceptionKey
	const mostYears = 60
	if len(r.Rows) == 0 {
		return sim.Invalid(r.Key, "the basis needs this table; name a CSV or XLSX file")
	}
	for _, row := range r.Rows {
		if !(row.Rate >= 0 && row.Rate <= 1 && row.Death >= 0 && row.Death <= 1) || isByYear && (row.Year < 1 || row.Year > mostYears) {
			return sim.Invalid(r.Key, "%s has a rate of %g for year %d and age %d; use rates from 0 to 1, and years from 1 to 60",
				r.Name, row.Rate, row.Year, row.Age)
		}
	}
	return nil
}

func (r *Table) rowsFor(class Class) (rows []Row) {
	for i := range r.Rows {
		if r.Rows[i].covers(class) {
			rows = append(rows, r.Rows[i])
		}
	}
	slices.SortFunc(rows, func(a, b Row) int { return cmp.Or(a.Year-b.Year, a.Age-b.Age) })
	return rows
}

// rowsInYear returns those of the last year, up to the given one, that has any.
func rowsInYear(rows []Row, year int) []Row {
	end := slices.IndexFunc(rows, func(row Row) bool { return row.Year > max(year, rows[0].Year) })
	if end < 0 {
		end = len(rows)
	}
	return rows[slices.IndexFunc(rows, func(row Row) bool { return row.Year == rows[end-1].Year }):end]
}

// atAge joins the rows by straight lines, and is level beyond them.
func atAge(rows []Row, age int) (rate, death float64) {
	next, _ := slices.BinarySearchFunc(rows, age, func(row Row, age int) int { return row.Age - age })
	a, b := rows[max(next-1, 0)], rows[min(next, len(rows)-1)]
	share := 0.0
	if b.Age > a.Age {
		share = float64(age-a.Age) / float64(b.Age-a.Age)
	}
	return a.Rate + share*(b.Rate-a.Rate), a.Death + share*(b.Death-a.Death)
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

// lack finds the first part of a class that the table has no rows for.
func (r *Table) lack(class Class) (key, problem string) {
	parts := []struct {
		key, name string
		of        func(Class) string
	}{
		{"policy.sex", "sex", func(c Class) string { return c.Sex }},
		{"policy.occupation", "occupation", func(c Class) string { return c.Occupation }},
		{"policy.deferred_weeks", "deferred weeks", func(c Class) string { return strings.TrimPrefix(fmt.Sprint(c.DeferredWeeks), "0") }},
	}
	rows := slices.Clone(r.Rows)
	var named []string
	for _, part := range parts {
		var held []string
		for _, row := range rows {
			if value := part.of(row.Class); !slices.Contains(held, value) {
				held = append(held, value)
			}
		}
		rows = slices.DeleteFunc(rows, func(row Row) bool {
			return part.of(row.Class) != "" && !strings.EqualFold(part.of(row.Class), part.of(class))
		})
		named = append(named, fmt.Sprintf("%s %.40q", part.name, part.of(class)))
		if len(rows) == 0 {
			return part.key, fmt.Sprintf("%s (%s) has no rows for %s; add them, or give the policy one of %.40q (%s serves rows that state none)",
				r.Key, r.Name, strings.Join(named, ", "), held, part.key)
		}
	}
	return r.Key, r.Name + " has no rows for the policy"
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
