// Package ratefile reads an office's own tables of claim inception, claim termination and lapses.
package ratefile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	ip "ruinlab/sim/incomeprotection"
)

// Limits on a table.
const (
	MaxBytes  = 32 * text.Megabyte
	maxRows   = 100_000
	mostYears = 60
)

// A Table is a file's rates, and how they were understood.
type Table struct {
	Rows  []ip.RateRow
	Notes sim.Notes
}

type reader struct {
	*header
	rows []ip.RateRow
	// places gives the row of the file that holds each class, age and year.
	places map[ip.RateRow]int
	// isByElapsedTime is set once a band of years has started at 0.
	isByElapsedTime bool
}

// Parse reads a file's bytes. A workbook must have one sheet alone that is of the form.
func (f *Form) Parse(path string, data []byte) (Table, error) {
	sheets, err := sheet.Open(path, data, MaxBytes)
	if err != nil {
		return Table{}, err
	}
	r := &reader{places: map[ip.RateRow]int{}}
	if r.header, err = f.onlyHeader(sheets); err != nil {
		return Table{}, err
	}
	var fault error
	err = r.Rows(func(row int, cells []string) bool {
		isUnits := row == r.row+1 && sheet.IsPlainUnits(cells)
		if row > r.row && !isUnits && !sheet.IsRemark(cells) && !slices.Equal(cells, r.cells) {
			fault = r.take(row, cells)
		}
		return fault == nil
	})
	if err = cmp.Or(err, fault); err != nil {
		return Table{}, err
	}
	return r.finish()
}

// IsNamedIn reports whether a file has the form's columns, and heads its rates in a way that no other table would.
func (f *Form) IsNamedIn(path string, data []byte) bool {
	sheets, err := sheet.Open(path, data, MaxBytes)
	if err != nil {
		return false
	}
	h, err := f.onlyHeader(sheets)
	if err != nil || h.spread != nil {
		// A mortality table has a column for each sex too.
		return err == nil && h.spread[0].DeferredWeeks > 0
	}
	return len(text.Fold(units.ReplaceAllString(h.cells[h.columns[rate]], ""))) > len("rate")
}

func (f *Form) onlyHeader(sheets []*sheet.Sheet) (*header, error) {
	var found []*header
	var names []string
	var firstError error
	for _, s := range sheets {
		h, err := f.findHeader(s)
		firstError = cmp.Or(firstError, err)
		if err == nil {
			found = append(found, h)
			names = append(names, s.Name)
		}
	}
	switch len(found) {
	case 0:
		return nil, firstError
	case 1:
		return found[0], nil
	}
	return nil, sim.Invalid(sheets[0].Path, "the sheets %q could each be meant; save the one that is as a file of its own", names)
}

func (r *reader) take(row int, cells []string) error {
	if len(r.rows) >= maxRows {
		return sim.Invalid(r.Place(row), "the table is past the limit of 100,000 rows; band its ages")
	}
	if _, isNumber := number.ParseEither(cells[len(cells)-1]); len(cells) > len(r.cells) && isNumber && r.Separator != 0 {
		return sim.Invalid(r.Place(row), "the row has more cells than the header; put quotation marks round a value that holds %q", r.Separator)
	}
	var bands [rate]band
	for field := deferredWeeks; field < rate; field++ {
		if column := r.columns[field]; column >= 0 {
			var problem string
			if bands[field], problem = r.band(sheet.Cell(cells, column), field); problem != "" {
				return r.fault(row, cells, column, problem)
			}
		}
	}
	class := ip.Class{Occupation: Occupation(sheet.Cell(cells, r.columns[occupation])), DeferredWeeks: bands[deferredWeeks].first}
	var known bool
	if class.Sex, known = sexOf(sheet.Cell(cells, r.columns[sex])); !known {
		problem := fmt.Sprintf("%.40q is not a sex; use M or F, or leave it blank for both", cells[r.columns[sex]])
		return r.fault(row, cells, r.columns[sex], problem)
	}
	columns := r.spread
	if columns == nil {
		columns = []spreadColumn{{index: r.columns[rate]}}
	}
	for _, column := range columns {
		rates := ip.RateRow{Class: class}
		rates.Sex = cmp.Or(column.Sex, class.Sex)
		rates.DeferredWeeks = cmp.Or(column.DeferredWeeks, class.DeferredWeeks)
		var rateErr, deathErr error
		rates.Rate, rateErr = r.rateIn(row, cells, column.index)
		rates.Death, deathErr = r.rateIn(row, cells, r.columns[death])
		if err := cmp.Or(rateErr, deathErr); err != nil {
			return err
		}
		if err := r.fill(row, rates, bands[age], bands[year]); err != nil {
			return err
		}
	}
	return nil
}

// fill gives the rates to each of some years, at both ends of a band of ages.
func (r *reader) fill(row int, rates ip.RateRow, ages, years band) error {
	for _, rates.Age = range slices.Compact([]int{ages.first, ages.last}) {
		for rates.Year = years.first; rates.Year <= years.last; rates.Year++ {
			key := ip.RateRow{Class: rates.Class, Age: rates.Age, Year: rates.Year}
			if earlier, isTaken := r.places[key]; isTaken {
				return r.duplicate(row, earlier)
			}
			r.places[key] = row
			r.rows = append(r.rows, rates)
		}
	}
	return nil
}

// fault places a problem with a cell, if there is one.
func (r *reader) fault(row int, cells []string, column int, problem string) error {
	if problem == "" {
		return nil
	}
	if sheet.Cell(cells, column) == sheet.Unsaved {
		problem = sheet.UnsavedError("").Error()
	}
	return sim.Invalid(fmt.Sprintf("%s, column %s (%.40q)", r.Place(row), sheet.ColumnName(column), r.cells[column]), "%s", problem)
}

func (r *reader) duplicate(row, earlier int) error {
	mend := "remove one"
	if unused := r.unused(); len(unused) > 0 {
		mend = fmt.Sprintf("the columns %.40q are not used, so keep only the rows that apply", unused)
	}
	return sim.Invalid(r.Place(row), "row %d gives a rate for the same lives already; %s", earlier, mend)
}

// Occupation respells a class, so that a workbook's 1.0 is a file's 1.
func Occupation(cell string) string { return strings.TrimSuffix(cell, ".0") }

func sexOf(cell string) (ip.Sex, bool) {
	switch text.Fold(cell) {
	case "m", "male", "males", "man", "men":
		return ip.Male, true
	case "f", "female", "females", "woman", "women", "w":
		return ip.Female, true
	case "", "u", "unisex", "all", "both":
		return "", true
	}
	return "", false
}

// rateIn reads a column of rates, which is zero if the table has no such column.
func (r *reader) rateIn(row int, cells []string, column int) (float64, error) {
	if column < 0 {
		return 0, nil
	}
	x, problem := r.rate(sheet.Cell(cells, column), r.cells[column], r.IsPercent(row, column))
	return x, r.fault(row, cells, column, problem)
}

// rate takes its unit from the cell or, failing that, the heading. A comma in a rate can only be a decimal mark.
func (r *reader) rate(cell, heading string, isFraction bool) (x float64, problem string) {
	x, ok := number.ParseEither(strings.TrimRight(cell, "%‰ "))
	unit := heading
	if strings.ContainsAny(cell, "%‰") {
		unit = cell
	}
	switch {
	case isFraction:
	case perHundred.MatchString(unit):
		x = number.Shift(x, -2)
	case perThousand.MatchString(unit):
		x = number.Shift(x, -3)
	}
	if !ok || x < 0 || x > 1 {
		return 0, fmt.Sprintf(`%.40q is not a yearly rate; use 0 to 1, or add "%%" or "per 1000" to the header`, cell)
	}
	return x, ""
}

func (r *reader) finish() (t Table, err error) {
	if len(r.rows) == 0 {
		return t, sim.Invalid(r.Place(r.row), "there are no rates below the header; add a row for each")
	}
	if unused := r.unused(); len(unused) > 0 {
		t.Notes = append(t.Notes, sim.Remark("Columns ignored: %s.", strings.Trim(fmt.Sprintf("%.40q", unused), "[]")))
	}
	t.Rows = r.rows
	if r.columns[year] < 0 {
		return t, nil
	}
	first := slices.MinFunc(r.rows, func(a, b ip.RateRow) int { return a.Year - b.Year }).Year
	for _, row := range r.rows {
		key := ip.RateRow{Class: row.Class, Age: row.Age, Year: row.Year}
		place := r.places[key]
		key.Year--
		if _, follows := r.places[key]; !follows && row.Year > min(first, 1) {
			return t, sim.Invalid(r.Place(place), "these lives have no row for year %d; give one for each year up to their last", key.Year)
		}
	}
	if first == 0 {
		for i := range t.Rows {
			t.Rows[i].Year++
		}
		t.Notes = append(t.Notes, sim.Remark("The years count from 0, which was taken as the first."))
	}
	return t, nil
}
