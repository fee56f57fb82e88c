package incomeprotection

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/inforce"
	"ruinlab/sim/mortality"
)

// The keys of the office's own tables.
const (
	InceptionKey   = "lives.inception_table"
	TerminationKey = "lives.termination_table"
	LapseKey       = "lives.lapse_table"
	MortalityKey   = "lives.table"
)

// OwnRates are an office's tables.
type OwnRates struct {
	// Inception is by age, Termination by year of claim and perhaps age, and Lapse by policy year alone.
	Inception, Termination, Lapse RateTable
	// Mortality is that of active lives, unless BySex has theirs.
	Mortality mortality.Source
	BySex     map[Sex]*mortality.Table
}

// A RateTable has a name, which whoever sets it must read into Rows.
type RateTable struct {
	Name string
	Rows []RateRow
}

// A RateRow is a yearly rate for a class. Years count from 1, and an Age of zero is any.
type RateRow struct {
	Class
	Age, Year int
	// For a claim, Rate is that of recovery.
	Rate, Death float64
}

// A Class is who a rate is for. A field that is empty in a table's row is for all.
type Class struct {
	Sex           Sex
	Occupation    string
	DeferredWeeks int
}

func (p *Policy) class() Class { return Class{p.Sex, p.Occupation, p.DeferredWeeks} }

func (c Class) covers(of Class) bool {
	return cmp.Or(c.Sex, of.Sex) == of.Sex && strings.EqualFold(cmp.Or(c.Occupation, of.Occupation), of.Occupation) &&
		cmp.Or(c.DeferredWeeks, of.DeferredWeeks) == of.DeferredWeeks
}

// force is level within the year. A rate of 1 would make it infinite.
func force(q float64) float64 {
	const highestRate = 0.9999
	return -math.Log1p(-min(q, highestRate))
}

// tables looks up an office's rates by class. It is for one goroutine.
type tables struct {
	*Model
	mortality *mortality.Table
	// lapses are forces by policy year, of which the last carries on.
	lapses  []float64
	classes map[Class]*classRates
	checked map[lifespan]bool
}

type lifespan struct {
	sex                   Sex
	entryAge, age, endAge int
}

// classRates are the rows for one class, by rising year and then age.
type classRates struct {
	inception, termination []RateRow
	endings                map[int][]inforce.Termination
}

func (m *Model) newTables() (*tables, error) {
	t := &tables{Model: m, lapses: []float64{force(m.Lives.Lapses)}, classes: map[Class]*classRates{}, checked: map[lifespan]bool{}}
	if m.Own.Lapse.Name != "" {
		if err := m.Own.Lapse.check(LapseKey, true); err != nil {
			return nil, err
		}
		t.lapses = nil
		rows := m.Own.Lapse.rowsFor(Class{})
		for year := 1; len(rows) > 0 && year <= rows[len(rows)-1].Year; year++ {
			t.lapses = append(t.lapses, force(rowsInYear(rows, year)[0].Rate))
		}
		if len(rows) == 0 {
			return nil, sim.Invalid(LapseKey, "lapses are by policy year alone; leave out the classes")
		}
	}
	if m.Lives.Basis != ByTables {
		return t, nil
	}
	if err := cmp.Or(m.Own.Inception.check(InceptionKey, false), m.Own.Termination.check(TerminationKey, true)); err != nil {
		return nil, err
	}
	var err error
	if t.mortality, err = m.Own.Mortality.Resolve(mortality.DefaultMakeham()); err != nil {
		return nil, sim.Invalid(MortalityKey, "%v", err)
	}
	return t, nil
}

func (r *RateTable) check(key string, isByYear bool) error {
	const mostYears = 60
	if len(r.Rows) == 0 {
		return sim.Invalid(key, "the basis needs this table; name a CSV or XLSX file")
	}
	for _, row := range r.Rows {
		if !(row.Rate >= 0 && row.Rate <= 1 && row.Death >= 0 && row.Death <= 1) || isByYear && (row.Year < 1 || row.Year > mostYears) {
			return sim.Invalid(key, "%s has a rate of %g for year %d and age %d; use rates from 0 to 1, and years from 1 to 60",
				r.Name, row.Rate, row.Year, row.Age)
		}
	}
	return nil
}

func (r *RateTable) rowsFor(class Class) []RateRow {
	rows := slices.DeleteFunc(slices.Clone(r.Rows), func(row RateRow) bool { return !row.covers(class) })
	slices.SortFunc(rows, func(a, b RateRow) int { return cmp.Or(a.Year-b.Year, a.Age-b.Age) })
	return rows
}

// rowsInYear returns those of the last year, up to the given one, that has any.
func rowsInYear(rows []RateRow, year int) []RateRow {
	end := slices.IndexFunc(rows, func(row RateRow) bool { return row.Year > max(year, rows[0].Year) })
	if end < 0 {
		end = len(rows)
	}
	return rows[slices.IndexFunc(rows, func(row RateRow) bool { return row.Year == rows[end-1].Year }):end]
}

// atAge joins the rows by straight lines, and is level beyond them.
func atAge(rows []RateRow, age int) (rate, death float64) {
	next, _ := slices.BinarySearchFunc(rows, age, func(row RateRow, age int) int { return row.Age - age })
	a, b := rows[max(next-1, 0)], rows[min(next, len(rows)-1)]
	share := 0.0
	if b.Age > a.Age {
		share = float64(age-a.Age) / float64(b.Age-a.Age)
	}
	return a.Rate + share*(b.Rate-a.Rate), a.Death + share*(b.Death-a.Death)
}

func (t *tables) ratesFor(class Class) *classRates {
	rates := t.classes[class]
	if rates == nil {
		rates = &classRates{t.Own.Inception.rowsFor(class), t.Own.Termination.rowsFor(class), map[int][]inforce.Termination{}}
		t.classes[class] = rates
	}
	return rates
}

func (t *tables) mortalityOf(sex Sex) *mortality.Table { return cmp.Or(t.Own.BySex[sex], t.mortality) }

// lack says what the tables do not hold for a policy, if anything, and the block's key that would mend it.
func (t *tables) lack(p *Policy) (key, problem string) {
	if t.Lives.Basis != ByTables {
		return "", ""
	}
	rates := t.ratesFor(p.class())
	switch {
	case len(rates.inception) == 0:
		return t.Own.Inception.lack(InceptionKey, p.class())
	case len(rates.termination) == 0:
		return t.Own.Termination.lack(TerminationKey, p.class())
	case len(t.Own.BySex) > 0 && t.Own.BySex[p.Sex] == nil:
		return "policy.sex", MortalityKey + " is by sex; give the policy one, or set policy.sex to male or female"
	}
	span := lifespan{p.Sex, p.EntryAge, p.age(), p.EndAge}
	for year := p.Elapsed; !t.checked[span] && p.EntryAge+year < p.EndAge; year++ {
		if _, err := t.mortalityOf(p.Sex).Rate(p.EntryAge, year); err != nil {
			return "portfolio.entry_age", fmt.Sprintf("%v; extend %s, or correct the ages", err, MortalityKey)
		}
	}
	t.checked[span] = true
	return "", ""
}

// lack finds the first part of a class that the table has no rows for.
func (r *RateTable) lack(tableKey string, class Class) (key, problem string) {
	parts := []struct {
		key, name string
		of        func(Class) string
	}{
		{"policy.sex", "sex", func(c Class) string { return string(c.Sex) }},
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
		rows = slices.DeleteFunc(rows, func(row RateRow) bool {
			return part.of(row.Class) != "" && !strings.EqualFold(part.of(row.Class), part.of(class))
		})
		named = append(named, fmt.Sprintf("%s %.40q", part.name, part.of(class)))
		if len(rows) == 0 {
			return part.key, fmt.Sprintf("%s (%s) has no rows for %s; add them, or give the policy one of %.40q (%s serves rows that state none)",
				tableKey, r.Name, strings.Join(named, ", "), held, part.key)
		}
	}
	return tableKey, r.Name + " has no rows for the policy"
}

// forces returns a policy's in each of its years.
func (t *tables) forces(p *Policy) []inforce.Forces {
	rates := t.ratesFor(p.class())
	table := t.mortalityOf(p.Sex)
	years := make([]inforce.Forces, p.EndAge-p.EntryAge)
	death := 0.0
	for year := range slices.Backward(years) {
		// Only the years before today can be missing, and they matter only to a fair premium.
		if q, err := table.Rate(p.EntryAge, year); err == nil {
			death = force(q)
		}
		inception, _ := atAge(rates.inception, p.EntryAge+year)
		years[year] = inforce.Forces{
			Inception: t.Lives.Sickness * force(inception), Death: t.Lives.Mortality * death,
			Lapse: t.lapses[min(year, len(t.lapses)-1)], ByClaimYear: t.endings(rates, p.EntryAge+year),
		}
	}
	return years
}

func (t *tables) endings(rates *classRates, age int) []inforce.Termination {
	rows := rates.termination
	if rows[0].Age == 0 {
		age = 0
	}
	if rates.endings[age] == nil {
		for year := 1; year <= rows[len(rows)-1].Year; year++ {
			recovery, death := atAge(rowsInYear(rows, year), age)
			ending := inforce.Termination{Recovery: t.Lives.Recovery * force(recovery), Death: t.Lives.SickMortality * force(death)}
			rates.endings[age] = append(rates.endings[age], ending)
		}
	}
	return rates.endings[age]
}

// isBeyond reports whether a policy lives through an age that the rows of one of the two tables do not reach.
func (t *tables) isBeyond(p *Policy) (inception, termination bool) {
	beyond := func(rows []RateRow) bool {
		return rows[0].Age != 0 && (p.age() < rows[0].Age || p.EndAge-1 > rows[len(rows)-1].Age)
	}
	rates := t.ratesFor(p.class())
	return beyond(rates.inception), beyond(rowsInYear(rates.termination, 1))
}

// Tables returns the model's source of mortality, which a caller must read if it names a file.
func (m *Model) Tables() []*mortality.Source { return []*mortality.Source{&m.Own.Mortality} }
