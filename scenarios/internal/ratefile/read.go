// Package ratefile reads an office's own tables of claim inception, claim termination and lapses.
package ratefile

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	ip "ruinlab/sim/incomeprotection"
)

const (
	MaxBytes = 32 * text.Megabyte
	maxRows  = 100_000
)

type Table struct {
	tabular.Findings
	Rows []ip.RateRow
}

// An entry is a file's rates for some lives, over a band of time.
type entry struct {
	ip.RateRow
	years band
	row   int
}

type reader struct {
	*table
	columns []classColumn
	entries []entry
}

func (f *Form) Parse(path string, data []byte, settings tabular.Settings) (Table, error) {
	sheets, err := sheet.Open(path, data, MaxBytes)
	if err != nil {
		return Table{}, err
	}
	t, err := f.Open(sheets, settings)
	if err != nil {
		return Table{}, err
	}
	r := &reader{table: t, columns: []classColumn{{Binding: t.Bound[rate]}}}
	if all := classColumns(t); f == Inception && len(all) > 0 && all[0].Index == t.Bound[rate].Index {
		for i := range all {
			all[i].Stated = t.Bound[rate].Stated
			t.FindUnit(rate, &all[i].Binding)
			t.Use(all[i].Index, tabular.Read)
		}
		r.columns = all
	}
	if err := r.Records(r.take); err != nil {
		return Table{}, err
	}
	rows, err := r.byYear()
	if err != nil {
		return Table{}, err
	}
	r.warnOfShape(rows)
	r.Finish()
	return Table{r.Findings, rows}, nil
}

// IsNamedIn reports whether a file has the form's columns, and heads its rates in a way that no other table would.
func (f *Form) IsNamedIn(path string, data []byte) bool {
	sheets, err := sheet.Open(path, data, MaxBytes)
	if err != nil {
		return false
	}
	t, err := f.Open(sheets, tabular.Settings{})
	// A mortality table has a column for each sex too.
	return err == nil && (t.Bound[rate].Says(f.Fields[rate].Hints+" claim*") || deferredHeading().MatchString(t.Bound[rate].Text))
}

func (r *reader) take(row tabular.Row) error {
	if len(r.entries) >= maxRows {
		return sim.Invalid(r.Place(row.Number), "the table is past the limit of 100,000 rows; band its ages")
	}
	weeks, weeksErr := r.band(row, deferredWeeks)
	ages, agesErr := r.band(row, age)
	years, yearsErr := r.band(row, year)
	deaths, deathErr := r.rateIn(row, death, &r.Bound[death])
	if err := cmp.Or(weeksErr, agesErr, yearsErr, deathErr); err != nil {
		return err
	}
	written := r.Cell(row, sex)
	if tabular.Sexes.Word(written) == "" && !tabular.Listed("u unisex all both", text.Fold(written)) && written != "" {
		return r.Fault(row, r.Bound[sex].Index, "%.40q is not a sex; use M or F, or leave it blank for both", written)
	}
	for i, column := range r.columns {
		e := entry{ip.RateRow{Death: deaths}, years, row.Number}
		e.Sex = cmp.Or(column.Sex, ip.Sex(tabular.Sexes.Word(written)))
		e.Occupation = strings.Clone(Occupation(r.Cell(row, occupation)))
		e.DeferredWeeks = cmp.Or(column.DeferredWeeks, int(math.Round(weeks.first)))
		var err error
		if e.Rate, err = r.rateIn(row, rate, &r.columns[i].Binding); err != nil {
			return err
		}
		// A band of ages has the same rate at both ends.
		for _, e.Age = range slices.Compact([]int{int(ages.first), int(ages.last)}) {
			r.entries = append(r.entries, e)
		}
	}
	return nil
}

// Occupation respells a class, so that a workbook's 1.0 is a file's 1.
func Occupation(cell string) string { return strings.TrimSuffix(cell, ".0") }

// rateIn reads a column of rates, which is zero if the table has no such column.
func (r *reader) rateIn(row tabular.Row, f field, b *tabular.Binding) (float64, error) {
	if b.Index == tabular.Absent {
		return 0, nil
	}
	x, ok := r.Number(row, f, b)
	if !ok || x < 0 || x > 1 {
		return 0, r.Fault(row, b.Index, "%.40q is not a rate; use 0 to 1, or give the column's unit in %s, as in %s:percent",
			row.Cell(b.Index), r.UnitsKey(), r.NameOf(f))
	}
	return x, nil
}

// warnOfShape holds the first class of lives against what is true of all sickness.
func (r *reader) warnOfShape(rows []ip.RateRow) {
	const leastFirstRecovery, workingLife = 0.08, 20
	own := tabular.Keep(rows, func(row ip.RateRow) bool {
		return row.Class == rows[0].Class && (row.Age == rows[0].Age || !r.Has(year))
	})
	slices.SortFunc(own, func(a, b ip.RateRow) int { return cmp.Or(a.Year-b.Year, a.Age-b.Age) })
	switch first, last := own[0], own[len(own)-1]; {
	case first.Sex == "" && tabular.SexOf(r.Title) != "", first.DeferredWeeks == 0 && tabular.Listed("defer* dp", tabular.Words(r.Title)...):
		r.Confirm(rate, "the rates of every life, though the title is of one sex or deferred period")
	case !r.Has(year) && last.Age-first.Age >= workingLife && last.Rate < first.Rate:
		r.Confirm(rate, "the chance of starting a claim, but falls with age")
	case !r.Has(death):
	case last.Rate > first.Rate:
		r.Confirm(rate, "the chance of recovery, but rises as a claim goes on")
	case first.Rate < leastFirstRecovery && first.Rate > 0 && r.Bound[rate].Period == 0:
		r.Query(r.UnitsKey(), r.InUnits(rate, "a year", "a month"), "So few recover in the first year that the rates may be monthly.")
	}
}
