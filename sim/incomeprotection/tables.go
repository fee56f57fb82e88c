package incomeprotection

import (
	"cmp"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/ownrates"
	"ruinlab/sim/mortality"
)

// The keys of the office's own tables.
const (
	InceptionKey   = ownrates.InceptionKey
	TerminationKey = ownrates.TerminationKey
	LapseKey       = ownrates.LapseKey
	MortalityKey   = ownrates.MortalityKey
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

func (t *RateTable) own(key string) ownrates.Table {
	table := ownrates.Table{Key: key, Name: t.Name, Rows: make([]ownrates.Row, 0, len(t.Rows))}
	for _, r := range t.Rows {
		class := ownrates.Class{Sex: string(r.Sex), Occupation: r.Occupation, DeferredWeeks: r.DeferredWeeks}
		table.Rows = append(table.Rows, ownrates.Row{Class: class, Age: r.Age, Year: r.Year, Rate: r.Rate, Death: r.Death})
	}
	return table
}

// lapses are forces by policy year, of which the last carries on.
func (m *Model) lapses() ([]float64, error) {
	if m.Own.Lapse.Name == "" {
		return []float64{ownrates.Force(m.Lives.Lapses)}, nil
	}
	table := m.Own.Lapse.own(LapseKey)
	return table.Lapses()
}

// ownTables is nil unless the basis uses them.
func (m *Model) ownTables() (t *ownrates.Tables, err error) {
	if m.Lives.Basis != ByTables {
		return nil, nil
	}
	t = &ownrates.Tables{
		Inception: m.Own.Inception.own(InceptionKey), Termination: m.Own.Termination.own(TerminationKey), BySex: map[string]*mortality.Table{},
	}
	if err := cmp.Or(t.Inception.Check(), t.Termination.Check()); err != nil {
		return nil, err
	}
	for sex, table := range m.Own.BySex {
		t.BySex[string(sex)] = table
	}
	if t.Mortality, err = m.Own.Mortality.Resolve(mortality.DefaultMakeham()); err != nil {
		return nil, sim.Invalid(MortalityKey, "%v", err)
	}
	return t, nil
}

// Tables returns the model's source of mortality, which a caller must read if it names a file.
func (m *Model) Tables() []*mortality.Source { return []*mortality.Source{&m.Own.Mortality} }
