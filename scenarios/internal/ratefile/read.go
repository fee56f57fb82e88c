// Package ratefile reads an office's own tables of claim inception, claim termination and lapses.
package ratefile

import (
	"cmp"
	"fmt"
	"math"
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
	return err == nil && len(text.Fold(units.ReplaceAllString(h.cells[h.columns[rate]], ""))) > len("rate")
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
	if len(r.rows) == maxRows {
		return sim.Invalid(r.Place(row), "the table is past the limit of 100,000 rows; band its ages")
	}
	if _, isNumber := number.ParseEither(cells[len(cells)-1]); len(cells) > len(r.cells) && isNumber && r.Separator != 0 {
		return sim.Invalid(r.Place(row), "the row has more cells than the header; put quotation marks round a value that holds %q", r.Separator)
	}
	var numbers [fields]float64
	for field := deferredWeeks; field < fields; field++ {
		var problem string
		if numbers[field], problem = r.number(row, cells, field); problem != "" {
			return r.fault(row, field, problem)
		}
	}
	key := ip.RateRow{Age: int(numbers[age]), Year: int(numbers[year])}
	key.DeferredWeeks = int(numbers[deferredWeeks])
	key.Occupation = Occupation(sheet.Cell(cells, r.columns[occupation]))
	var known bool
	if key.Sex, known = sexOf(sheet.Cell(cells, r.columns[sex])); !known {
		return r.fault(row, sex, fmt.Sprintf("%.40q is not a sex; use M or F, or leave it blank for both", cells[r.columns[sex]]))
	}
	if earlier, isTaken := r.places[key]; isTaken {
		return r.duplicate(row, earlier)
	}
	r.places[key] = row
	key.Rate, key.Death = numbers[rate], numbers[death]
	r.rows = append(r.rows, key)
	return nil
}

func (r *reader) fault(row, field int, problem string) error {
	column := r.columns[field]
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

var wholeRanges = [fields][2]float64{deferredWeeks: {1, 104}, age: {1, 130}, year: {0, mostYears}}

// number reads a field, which is zero if the table has no such column.
func (r *reader) number(row int, cells []string, field int) (x float64, problem string) {
	column := r.columns[field]
	cell := sheet.Cell(cells, column)
	switch {
	case column < 0:
		return 0, ""
	case cell == sheet.Unsaved:
		return 0, sheet.UnsavedError("").Error()
	case field >= rate:
		return r.rate(cell, r.cells[column], r.IsPercent(row, column))
	}
	// The last row is often written as 5+, and a deferred period as 13 weeks or D13.
	x, ok := number.ParseEither(strings.Trim(strings.ToLower(cell), "+ weksdpyar"))
	low, high := wholeRanges[field][0], wholeRanges[field][1]
	if !ok || x != math.Trunc(x) || x < low || x > high {
		return 0, fmt.Sprintf("%.40q is not allowed; use a whole number from %g to %g, with a row for each", cell, low, high)
	}
	return x, ""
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
