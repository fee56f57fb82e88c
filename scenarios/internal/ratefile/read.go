// Package ratefile reads an office's own tables of claim inception, claim termination and lapses.
package ratefile

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	ip "ruinlab/sim/incomeprotection"
)

type field int

const (
	sex field = iota
	occupation
	deferredWeeks
	age
	year
	rate
	death
)

type Form struct{ tabular.Form[field] }

type table = tabular.Table[field]

var (
	Inception = newForm("inception", []field{sex, occupation, deferredWeeks, age, rate}, []field{age, rate}, "", tabular.Field{
		Usual: tabular.Between(0.0002, 0.06), Hints: "incid* incept*",
		Names: "inception_rate inception inceptions incidence incidences incidencerate claiminception claiminceptionrate claimrate rate ix q qx",
	})
	Termination = newForm("termination", []field{sex, occupation, deferredWeeks, age, year, rate, death}, []field{year, rate, death},
		"claim_year claimdurationyear claimdurationyears yearofclaim claimduration durationyear durationyears duration year month claimmonth",
		tabular.Field{Usual: tabular.Between(0.005, 0.99), Hints: "recov*", Names: "recovery_rate recovery recoveries"})
	Lapse = newForm("lapse", []field{year, rate}, []field{year, rate},
		"policy_year policyyears year years duration policyduration polyr polyear t month policymonth", tabular.Field{
			Usual: tabular.Between(0.002, 0.5), Hints: "laps* withdraw* surrender*",
			Names: "lapse_rate lapse lapses withdrawal withdrawalrate rate w",
		})
)

func newForm(section tabular.Section, wanted, required []field, yearNames string, own tabular.Field) *Form {
	asRate := func(f tabular.Field) tabular.Field {
		f.Sort, f.Most, f.Takes = tabular.Rate, 1, "rates rate intensity force"
		f.Not = "count expos* actual expected ratio factor* error margin sd se cumulative cum central date age year"
		return f
	}
	return &Form{tabular.Form[field]{Section: section, Wanted: wanted, Required: required, OnMissing: onMissing, Fields: []tabular.Field{
		sex: tabular.SexField, occupation: tabular.OccupationField, deferredWeeks: tabular.DeferredField,
		age: {Sort: tabular.Age, Hints: "age alter âge edad", Not: "nearest next entry issue onset start incept* incid* disab* claim",
			Names: "age attainedage ageattained agelastbirthday agelast ageband agegroup ages x"},
		year: {Names: yearNames, Hints: "dur* year* month*", Not: "calendar defer* study"},
		rate: asRate(own),
		death: asRate(tabular.Field{Usual: tabular.Between(0.001, 0.4), Hints: "death* mort*",
			Names: "death_rate mortratesick mortrate death deaths mortality mortalityrate sickmortality claimmortality"}),
	}}}
}

// A classColumn holds the rates of the class that its header names, as in "Female" or "Male DP13".
type classColumn struct {
	tabular.Binding
	ip.Class
}

var deferredHeading = text.Pattern(`(?i)(?:^|[ _/])(?:dp?[ _]?(\d\d?)|(\d\d?)[ _]?(?:weeks?|wks?|w))(?:$|[ _/])`)

func classColumns(t *table) (all []classColumn) {
	for i, column := range t.Columns {
		c, rest := classColumn{}, column.Path()
		if found := deferredHeading().FindStringSubmatch(rest); found != nil {
			c.DeferredWeeks, _ = strconv.Atoi(found[1] + found[2])
			rest = strings.Replace(rest, found[0], " ", 1)
		}
		c.Sex = ip.Sex(tabular.SexOf(rest))
		c.Binding = tabular.Binding{Index: i, Heading: tabular.ReadHeading(rest), Rank: tabular.Mapped}
		c.Text = column.Path()
		if c.Class != (ip.Class{}) && c.SaysOnly(strings.Join(tabular.Sexes, " ")+" incid* incept* rates") {
			all = append(all, c)
		}
	}
	return all
}

// onMissing takes the first of the columns for each class to stand for the inception rates.
func onMissing(t *table, f field) error {
	if all := classColumns(t); f == rate && !slices.Contains(t.Wanted, year) && len(all) > 0 {
		t.Bound[rate] = all[0].Binding
		return nil
	}
	return t.Missing(f, t.Suggest(f), "")
}

const (
	MaxBytes = 32 * text.Megabyte
	maxRows  = 100_000
)

type Table struct {
	tabular.Findings
	Rows []ip.RateRow
}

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
	if (b.Says("intensity force") || b.Stated.Says("intensity force")) && b.Period <= tabular.Year {
		x = -math.Expm1(-x)
	}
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
	case r.Has(year) && r.Bound[rate].Period > tabular.Year && r.Bound[year].Period == 0:
		r.Query(r.UnitsKey(), r.InUnits(year, r.Bound[rate].Period.String()+"s", "years"), "The durations were read as years.")
	case !r.Has(death):
	case r.Bound[rate].Period > tabular.Year && r.Bound[death].Period == 0:
		r.Query(r.UnitsKey(), r.InUnits(death, r.Bound[rate].Period.String()), "The deaths were read as yearly, though the recoveries are not.")
	case last.Rate > first.Rate:
		r.Confirm(rate, "the chance of recovery, but rises as a claim goes on")
	case first.Rate < leastFirstRecovery && first.Rate > 0 && r.Bound[rate].Period == 0:
		r.Query(r.UnitsKey(), r.InUnits(rate, "a year", "a month"), "So few recover in the first year that the rates may be monthly.")
	}
}
