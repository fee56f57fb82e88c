// Package policyfile reads extracts of policies from CSV, TSV and XLSX files.
package policyfile

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"time"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

const MaxBytes = 256 * text.Megabyte

const Section tabular.Section = "portfolio"

// The scenario keys that name a policy file and settle how it is read.
const (
	FileKey          = "portfolio.file"
	ColumnsKey       = "portfolio.columns"
	KindsKey         = "portfolio.kinds"
	CodesKey         = "portfolio.codes"
	PremiumPerKey    = "portfolio.premium_per"
	GroupByKey       = "portfolio.group_by"
	ValuationDateKey = "portfolio.valuation_date"
	DateOrderKey     = "portfolio.date_order"
	DecimalKey       = "portfolio.decimal"
)

var Keys = []string{FileKey, KindsKey, CodesKey, PremiumPerKey, GroupByKey, ValuationDateKey, DateOrderKey, DecimalKey}

// Options say what to read, and settle what a file leaves open.
type Options struct {
	Required, Optional []Field
	// Sold lists the kinds to offer for an unknown code, if the model does not take them all.
	Sold []string
	// IsSoldToday is set if the model will pass over the time elapsed, so that dates of issue need no date of valuation.
	IsSoldToday bool
	// EndAge is where cover ends if the file gives no term.
	EndAge int

	tabular.Settings
	GroupBy, ValuationDate string
	Kinds, Codes           []param.Pair
	PremiumPer             Period
	DateOrder              tabular.DateOrder
	Decimal                number.Mark
}

func (o *Options) asksFor(f Field) bool {
	return slices.Contains(o.Required, f) || slices.Contains(o.Optional, f)
}

func (o *Options) form() *tabular.Form[Field] {
	form := &tabular.Form[Field]{Section: Section, Fields: slices.Clone(declared[:]), Required: o.Required, OnMissing: missing}
	// Some kinds need no term, so the rows will tell.
	form.HasOtherWay = func(t *table, f Field) bool { return gives(t, f) || f == Term && t.Has(Kind) }
	for f := range fields {
		if served, isServing := serves[f]; o.asksFor(f) || isServing && o.asksFor(served) {
			form.Wanted = append(form.Wanted, f)
		}
	}
	return form
}

type table = tabular.Table[Field]

type Report struct {
	tabular.Findings
	// Table is kept without its sheet.
	Table *table
	Rows  int
	// Total is the sum assured, or the benefit, of all the Policies. Premiums is what the file gives for a year.
	Policies, Total, Premiums float64
	// ByAge holds the policies at each age last birthday today.
	ByAge  [131]float64
	Asides []Aside
	// RestsOnEndAge is set if Options.EndAge could change the reading.
	RestsOnEndAge bool
}

// KindMentioned returns the kind that a file speaks of, if it has no column of kinds.
func (r *Report) KindMentioned() string {
	if r == nil || r.Table.Has(Kind) {
		return ""
	}
	return kindMentioned(r.Table)
}

// Without returns the portfolio.columns that sets aside the columns of some fields, for a model whose settings leave them unused.
func (r *Report) Without(unused ...Field) sim.Candidate {
	return r.Table.Ignoring(tabular.Map(unused, func(f Field) int { return r.Table.Bound[f].Index })...)
}

type reader struct {
	*table
	options *Options
	report  Report

	// The plan is made from the header: the fields to read from each row, and how the figures follow from them.
	present     []Field
	ways        []way
	needsTerm   bool
	groupColumn int
	// byInstalment marks the amounts that are for one payment, at each row's frequency.
	byInstalment [fields]bool
	dictionaries [fields]dictionary
	unused       []unused

	// A survey of the rows finds these.
	rows      int
	order     tabular.DateOrder
	valuation time.Time

	// columnTotal is the plain sum of the amounts and weightedTotal that by count, as a row of totals would show them.
	columnTotal, weightedTotal float64
	skipped                    []Aside
	faults                     faults
	tally                      tally
}

// Parse gives each policy in a file to what begin returns, which may refuse it with a *sim.InputError keyed by a field's name.
// All the bad rows are counted. If an optional column cannot be understood, Parse begins again without it.
func Parse(path string, data []byte, options Options, begin func() (accept func(*Row) error)) (Report, error) {
	sheets, err := sheet.Open(path, data, MaxBytes)
	var setAside tabular.Findings
	for err == nil {
		r := &reader{options: &options, groupColumn: tabular.Absent, needsTerm: slices.Contains(options.Required, Term)}
		if r.table, err = options.form().Open(sheets, options.Settings); err == nil {
			err = r.read(begin())
		}
		if err == nil {
			r.report.Add(setAside)
			r.report.RestsOnEndAge = r.report.RestsOnEndAge || len(setAside.Notes) > 0
			return r.report, nil
		}
		if f, isDispensable := r.dispensable(); isDispensable {
			options.Columns, err = r.doWithout(f, &setAside), nil
		}
	}
	return Report{}, err
}

func (r *reader) read(accept func(*Row) error) (err error) {
	if r.options.GroupBy != "" {
		if r.groupColumn, err = r.ColumnNamed(GroupByKey, r.options.GroupBy, func(name string) string { return name }); err != nil {
			return err
		}
		r.Use(r.groupColumn, "groups the results")
	}
	for _, step := range []func() error{r.chooseHeaders, r.chooseCodes, r.survey, r.choosePeriods} {
		if err := step(); err != nil {
			return err
		}
	}
	r.findUnused()
	policy := Row{Rows: r.rows, IsGrouped: r.groupColumn != tabular.Absent, HasStatus: r.Has(Status) || r.Has(inForce) || r.Has(claimFlag)}
	err = r.Each(func(row tabular.Row) error { return r.take(row, &policy, accept) })
	if errors.Is(err, errNoTerm) {
		return missing(r.table, Term)
	} else if err != nil {
		return err
	}
	return r.finish()
}

// take counts a row, sets it aside or records its fault. Only errNoTerm is returned.
func (r *reader) take(row tabular.Row, policy *Row, accept func(*Row) error) error {
	why := ""
	err := r.CheckShape(row)
	if err == nil {
		err = r.parse(row, policy)
		why = r.whyExcluded(row, policy, err)
	}
	isTotal := err == nil && r.addsUp(policy.amount()) && row.Has(tabular.IsTotalLabel)
	if err == nil && why == "" && !isTotal {
		err = accept(policy)
	}
	if err != nil || isTotal {
		if what := r.whyNoPolicy(row, isTotal); what != "" {
			addAside(&r.skipped, what, row.Number)
			return nil
		}
	}
	count := policy.Or(Count, 1)
	r.columnTotal += policy.amount()
	r.weightedTotal += count * policy.amount()
	switch kind := r.Cell(row, Kind); {
	case why != "":
		aside := addAside(&r.report.Asides, why, row.Number)
		aside.Policies += count
		aside.Total += count * policy.amount()
	case err == nil:
		r.count(row, policy)
	case !tabular.IsBlank(kind) && kind != sheet.Unsaved && r.word(Kind, kind) == "" && math.IsNaN(policy.Numbers[Term]):
		// Whether it needs a term depends on what the code means.
		r.dictionaries[Kind].unknown.add(kind, count)
	case errors.Is(err, errNoTerm):
		return err
	default:
		r.addFault(row, err)
	}
	return nil
}

func (r *reader) finish() error {
	asides := r.report.Asides
	switch err := r.checkCodes(); {
	case err != nil:
		return err
	case r.faults.rows > 0:
		return r.badRows()
	case r.report.Policies > 0:
	case len(asides) == 0 || len(asides) == 1 && asides[0].Reason == notChosen:
		return r.NoRows()
	case len(r.Choices) > 0 && r.Choices[len(r.Choices)-1].Key == CodesKey:
		return tabular.Ask(CodesKey, r.Choices[len(r.Choices)-1].Candidates, r.Path, "no policy is in force: %s", listAsides(asides))
	default:
		return sim.Invalid(r.Path, "no policy is in force, since these were set aside: %s", listAsides(asides))
	}
	r.noteAsides()
	r.warnOfHeaders()
	r.warnOfRows()
	r.warnOfUnused()
	r.Finish()
	r.report.Findings = r.Findings
	r.report.Table = r.table
	return nil
}

func Policies(n float64) string {
	if n == 1 {
		return "1 policy"
	}
	return strconv.FormatFloat(math.Round(n*1e4)/1e4, 'f', -1, 64) + " policies"
}
