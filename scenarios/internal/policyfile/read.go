// Package policyfile reads extracts of policies from CSV, TSV and XLSX files.
package policyfile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

const (
	// maxBytes limits a file, and what a workbook unpacks to.
	maxBytes    = 256 * text.Megabyte
	rowsToQuote = 5
)

// The scenario keys that name a policy file and settle how it is read.
const (
	FileKey          = "portfolio.file"
	SheetKey         = "portfolio.sheet"
	ColumnsKey       = "portfolio.columns"
	ValuationDateKey = "portfolio.valuation_date"
	DateOrderKey     = "portfolio.date_order"
	DecimalKey       = "portfolio.decimal"
)

// Options say what to read, and settle what a file leaves open.
type Options struct {
	Required, Optional []Field

	Sheet         string
	Columns       []param.Pair
	ValuationDate string
	DateOrder     DateOrder
	Decimal       number.Mark
}

func (o *Options) wants(f Field) bool {
	return f.isDate() || slices.Contains(o.Required, f) || slices.Contains(o.Optional, f)
}

// A Row is one policy, or a group of like ones.
type Row struct {
	// Numbers holds NaN for a field that is not given.
	Numbers [Kind]float64
	Kind    string
}

// Or returns a field, or the default if it is not given.
func (r *Row) Or(f Field, otherwise float64) float64 {
	if math.IsNaN(r.Numbers[f]) {
		return otherwise
	}
	return r.Numbers[f]
}

// A Report says what was read.
type Report struct {
	Rows int
	// Total is the sum assured, or the benefit, of all the Policies.
	Policies, Total float64
	Notes           sim.Notes
}

type reader struct {
	*header
	options   *Options
	order     DateOrder
	valuation time.Time
	report    Report

	// columnTotal is the plain sum of the amounts, which a row of totals would show.
	columnTotal     float64
	skipped, faults []string
	skips, badRows  int
	blanks          [fields]int
}

// Read gives each policy in the file to accept, which may refuse it with a
// *sim.InputError keyed by a field's name. All the bad rows are counted.
func Read(path string, options Options, accept func(*Row) error) (Report, error) {
	data, err := text.ReadFile(path, maxBytes)
	if err != nil {
		return Report{}, err
	}
	return Parse(path, data, options, accept)
}

// Parse is Read for a file's bytes.
func Parse(path string, data []byte, options Options, accept func(*Row) error) (Report, error) {
	sheets, err := sheet.Open(path, data, maxBytes)
	if err != nil {
		return Report{}, err
	}
	r := &reader{options: &options}
	r.header, err = sheet.Choose(sheets, options.Sheet, SheetKey, func(s *sheet.Sheet) (*header, error) { return findHeader(s, &options) })
	if err != nil {
		return Report{}, err
	}
	r.report.Notes = r.describe(&options)
	if err := r.survey(); err != nil {
		return Report{}, err
	}
	var policy Row
	if err := r.Rows(func(row int, cells []string) bool {
		if row > r.row {
			r.take(row, cells, &policy, accept)
		}
		return true
	}); err != nil {
		return Report{}, err
	}
	return r.finish()
}

func (r *reader) take(row int, cells []string, policy *Row, accept func(*Row) error) {
	err := r.parse(cells, policy)
	if err == nil && r.isLabelledTotal(cells, policy) {
		r.skip(row, "totals")
		return
	}
	if err == nil {
		err = accept(policy)
	}
	switch {
	case err == nil:
		count := policy.Or(Count, 1)
		amount := policy.Or(SumAssured, policy.Or(Benefit, 0))
		r.report.Rows++
		r.report.Policies += count
		r.report.Total += count * amount
		r.columnTotal += amount
	case r.isTotal(cells):
		r.skip(row, "totals")
	case slices.EqualFunc(cells, r.cells, strings.EqualFold):
		r.skip(row, "the header again")
	case row == r.row+1 && sheet.IsPlainUnits(cells):
		r.skip(row, "units")
	case sheet.IsRemark(cells):
		r.skip(row, "a remark")
	default:
		r.badRows++
		if r.badRows <= rowsToQuote {
			r.faults = append(r.faults, r.locate(row, err))
		}
	}
}

func (r *reader) skip(row int, why string) {
	r.skips++
	if r.skips <= rowsToQuote {
		r.skipped = append(r.skipped, fmt.Sprintf("row %d (%s)", row, why))
	}
}

// locate puts the file, row and column before a row's fault.
func (r *reader) locate(row int, err error) string {
	fault, ok := errors.AsType[*sim.InputError](err)
	if !ok || fault.Key == "" {
		return fmt.Sprintf("%s: %v", r.Place(row), err)
	}
	for f := range fields {
		if f.String() != fault.Key {
			continue
		}
		if standIn := map[Field]Field{EntryAge: birthDate, Elapsed: issueDate, Term: expiryDate}; !r.has(f) {
			f = standIn[f]
		}
		if r.has(f) {
			return fmt.Sprintf("%s, column %s (%.40q): %s", r.Place(row), sheet.ColumnName(r.columns[f].index), r.heading(f), fault.Problem)
		}
	}
	return fmt.Sprintf("%s: %v", r.Place(row), err)
}

func (r *reader) finish() (Report, error) {
	switch {
	case r.badRows == 1:
		return Report{}, sim.Invalid("", "%s\n1 bad row in all.", r.faults[0])
	case r.badRows > 1:
		return Report{}, sim.Invalid("", "%s\n%d bad rows in all.", strings.Join(r.faults, "\n"), r.badRows)
	case r.report.Policies == 0:
		return Report{}, sim.Invalid(r.Place(r.row), "there are no policies below the header; add a row for each")
	}
	if r.skips > rowsToQuote {
		r.skipped = append(r.skipped, fmt.Sprintf("and %d more", r.skips-rowsToQuote))
	}
	if r.skips > 0 {
		r.report.note(sim.Remark("Not policies: %s.", strings.Join(r.skipped, ", ")))
	}
	for f, blanks := range r.blanks {
		if blanks > 0 {
			r.report.note(sim.Warning(FileKey,
				"Column %q is blank in %d of the rows, which took the default.", r.heading(Field(f)), blanks))
		}
	}
	return r.report, nil
}
