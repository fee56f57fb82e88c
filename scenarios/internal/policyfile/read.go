// Package policyfile reads extracts of policies from CSV, TSV and XLSX files.
package policyfile

import (
	"errors"
	"math"
	"slices"
	"time"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

const (
	// MaxBytes limits a file, and what a workbook unpacks to.
	MaxBytes    = 256 * text.Megabyte
	rowsToQuote = 5
)

// The scenario keys that name a policy file and settle how it is read.
const (
	FileKey          = "portfolio.file"
	SheetKey         = "portfolio.sheet"
	ColumnsKey       = "portfolio.columns"
	WhereKey         = "portfolio.where"
	KindsKey         = "portfolio.kinds"
	CodesKey         = "portfolio.codes"
	PremiumPerKey    = "portfolio.premium_per"
	GroupByKey       = "portfolio.group_by"
	ValuationDateKey = "portfolio.valuation_date"
	DateOrderKey     = "portfolio.date_order"
	DecimalKey       = "portfolio.decimal"
)

// Keys lists them all.
var Keys = []string{
	FileKey, SheetKey, ColumnsKey, WhereKey, KindsKey, CodesKey, PremiumPerKey, GroupByKey, ValuationDateKey, DateOrderKey, DecimalKey,
}

// Options say what to read, and settle what a file leaves open.
type Options struct {
	Required, Optional []Field
	// Sold lists the kinds to offer for an unknown code, if the model does not take them all.
	Sold []string
	// IsSoldToday is set if the model will pass over the time elapsed, so that dates of issue need no date of valuation.
	IsSoldToday bool

	Sheet, GroupBy               string
	Columns, Where, Kinds, Codes []param.Pair
	PremiumPer                   Period
	ValuationDate                string
	DateOrder                    DateOrder
	Decimal                      number.Mark
}

func (o *Options) asksFor(f Field) bool {
	return slices.Contains(o.Required, f) || slices.Contains(o.Optional, f)
}

func (o *Options) wants(f Field) bool {
	return o.asksFor(f) || slices.ContainsFunc(specs[f].serves, o.asksFor)
}

// A Report says what was read.
type Report struct {
	Rows int
	// Total is the sum assured, or the benefit, of all the Policies. Premiums is what the file gives for a year.
	Policies, Total, Premiums float64
	// ByAge holds the policies at each age last birthday today.
	ByAge   [131]float64
	Columns []Column
	Asides  []Aside
	Notes   sim.Notes
	Choices []sim.Choice

	// header is kept without its sheet.
	header header
}

// Without returns the portfolio.columns that sets aside the columns of some fields, for a model whose settings leave them unused.
func (r *Report) Without(unused ...Field) sim.Candidate {
	var columns []int
	for _, f := range unused {
		columns = append(columns, r.header.columns[f].index)
	}
	return r.header.asIgnored(columns...)
}

func (r *Report) add(policy *Row) {
	count := policy.Or(Count, 1)
	r.Rows++
	r.Policies += count
	r.Total += count * policy.amount()
	if hasStopped := policy.Or(Elapsed, 0) >= policy.Numbers[PremiumTerm]; policy.Words[Status] != PaidUp && !hasStopped {
		r.Premiums += count * policy.Or(Premium, 0)
	}
	today := policy.Or(EntryAge, 0) + policy.Or(Elapsed, 0)
	if today >= 0 {
		r.ByAge[int(min(today+1e-9, float64(len(r.ByAge)-1)))] += count
	}
}

type reader struct {
	*header
	// present lists the fields that have a column.
	present                    []Field
	needsTerm, isPeriodGuessed bool
	isBenefitByInstalment      bool
	order                      DateOrder
	valuation                  time.Time
	period                     Period
	dictionaries               [fields]dictionary
	conditions                 []condition
	groupColumn, rows          int

	report Report
	// columnTotal is the plain sum of the amounts and weightedTotal that by count, as a row of totals would show them.
	columnTotal, weightedTotal float64
	skipped                    []Aside
	faults                     faults
	unused                     []unused
	tally                      tally
}

// Parse gives each policy in a file to accept, which may refuse it with a
// *sim.InputError keyed by a field's name. All the bad rows are counted.
func Parse(path string, data []byte, options Options, accept func(*Row) error) (Report, error) {
	sheets, err := sheet.Open(path, data, MaxBytes)
	if err != nil {
		return Report{}, err
	}
	r := &reader{needsTerm: slices.Contains(options.Required, Term)}
	r.header, err = sheet.Choose(sheets, options.Sheet, SheetKey, func(s *sheet.Sheet) (*header, error) { return findHeader(s, &options) })
	if err != nil {
		return Report{}, err
	}
	for f := range fields {
		if r.has(f) {
			r.present = append(r.present, f)
		}
	}
	r.isBenefitByInstalment = r.givesBenefitByInstalment()
	r.findUnused()
	for _, settle := range []func() error{r.settleCodes, r.settleRows, r.survey, r.settlePeriod} {
		if err := settle(); err != nil {
			return Report{}, err
		}
	}
	policy := Row{Rows: r.rows, IsGrouped: r.groupColumn != absent, HasStatus: r.has(Status) || r.has(inForce) || r.has(claimFlag)}
	var stop error
	err = r.Rows(func(row int, cells []string) bool {
		if row > r.row {
			policy.Number = row
			stop = r.take(cells, &policy, accept)
		}
		return stop == nil
	})
	if err == nil && stop != nil {
		err = r.missing(Term)
	}
	if err == nil {
		err = r.finish()
	}
	if err != nil {
		return Report{}, err
	}
	return r.report, nil
}

// take counts a row, sets it aside or records its fault. Only errNoTerm is returned.
func (r *reader) take(cells []string, policy *Row, accept func(*Row) error) error {
	row := policy.Number
	why := ""
	err := r.checkShape(cells)
	if err == nil {
		err = r.parse(cells, policy)
		why = r.whyExcluded(cells, policy)
	}
	if err == nil && r.isLabelledTotal(cells, policy) {
		addAside(&r.skipped, "totals", row)
		return nil
	}
	if err == nil && why == "" {
		why = r.whyOutOfTerm(policy)
	}
	if err == nil && why == "" {
		err = accept(policy)
	}
	if err != nil {
		if what := r.whyNoPolicy(row, cells); what != "" {
			addAside(&r.skipped, what, row)
			return nil
		}
	}
	count := policy.Or(Count, 1)
	r.columnTotal += policy.amount()
	r.weightedTotal += count * policy.amount()
	kind := r.cell(cells, Kind)
	switch {
	case why != "":
		aside := addAside(&r.report.Asides, why, row)
		aside.Policies += count
		aside.Total += count * policy.amount()
		if why == notChosen && r.report.Rows == 0 {
			r.noteOthers(cells)
		}
	case err == nil:
		r.count(cells, policy)
	case !isBlank(kind) && kind != sheet.Unsaved && r.word(Kind, kind) == "" && math.IsNaN(policy.Numbers[Term]):
		// Whether it needs a term depends on what the code means.
		r.dictionaries[Kind].addUnknown(kind, count)
	case errors.Is(err, errNoTerm):
		return err
	default:
		r.addFault(row, err)
	}
	return nil
}

func (r *reader) finish() error {
	if err := r.checkCodes(); err != nil {
		return err
	}
	asides := r.report.Asides
	switch {
	case r.faults.rows > 0:
		return r.badRows()
	case r.report.Policies > 0:
	case len(asides) == 1 && asides[0].Reason == notChosen:
		return r.noneChosen()
	case len(asides) > 0:
		return sim.Invalid(r.Path, "no policy is in force, since these were set aside: %s", r.listAsides())
	default:
		return sim.Invalid(r.Place(r.row), "there are no policies below the header; add a row for each")
	}
	r.report.Notes = append(r.describe(), r.report.Notes...)
	r.report.header = *r.header
	r.report.header.Sheet = nil
	r.noteAsides()
	r.warnOfHeaders()
	r.warnOfPeriod()
	r.warnOfRows()
	r.warnOfUnused()
	return nil
}
