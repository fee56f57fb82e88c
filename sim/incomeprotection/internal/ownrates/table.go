package ownrates

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ruinlab/sim"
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

func (c Class) covers(of Class) bool {
	return (c.DeferredWeeks == 0 || c.DeferredWeeks == of.DeferredWeeks) && (c.Sex == "" || c.Sex == of.Sex) &&
		(c.Occupation == "" || strings.EqualFold(c.Occupation, of.Occupation))
}

// Force is level within the year. A rate of 1 would make it infinite.
func Force(q float64) float64 {
	const highestRate = 0.9999
	return -math.Log1p(-min(q, highestRate))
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
