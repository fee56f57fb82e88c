package policyfile

import (
	"cmp"
	"slices"
	"time"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
)

var (
	decimalMarks = []sim.Candidate{{Value: "point", Label: "1,234.5"}, {Value: "comma", Label: "1.234,5"}}
	dateOrders   = []sim.Candidate{{Value: "dmy", Label: "day first"}, {Value: "mdy", Label: "month first"}}
)

// survey reads the whole sheet once to learn how its numbers and dates are written.
func (r *reader) survey() error {
	var numbers [fields]number.Evidence
	var dates [fields]tabular.DateEvidence
	r.plan()
	err := r.Each(func(row tabular.Row) error {
		r.rows++
		for _, f := range r.present {
			switch cell := r.Cell(row, f); {
			case cell == "" || r.IsNumber(row.Number, r.Bound[f].Index):
			case declared[f].Sort.IsNumber():
				numbers[f].Add(cell)
			case declared[f].Sort == tabular.Dates:
				dates[f].Add(cell)
			}
		}
		return nil
	})
	var everywhere number.Evidence
	for _, evidence := range numbers {
		everywhere.Merge(evidence)
	}
	for _, f := range r.present {
		if declared[f].Sort.IsNumber() && err == nil {
			r.Bound[f].Mark, err = r.chooseMark(f, &numbers[f], everywhere.Mark())
		}
	}
	someStay := slices.ContainsFunc(r.Sample, func(row tabular.Row) bool {
		date, ok := tabular.ReadDate(r.Sheet, r.Cell(row, exitDate), tabular.DayFirst, 2059)
		return !hasExit(r.Cell(row, exitDate), date, ok)
	})
	for _, f := range []Field{exitDate, claimDate} {
		if slices.Contains(r.present, f) && r.options.ValuationDate == "" && (f == claimDate || !someStay) {
			r.Query(ValuationDateKey, nil, "Column %.40q was set aside, since its dates mean nothing without today's.", r.Bound[f].Text)
			r.Drop(f, "set aside")
		}
	}
	if err = cmp.Or(err, r.chooseOrder(&dates), r.chooseValuation()); err != nil {
		return err
	}
	r.report.RestsOnEndAge = r.options.EndAge > 0 && r.Bound[Elapsed].Rank == tabular.Vague && !gives(r.table, Term)
	r.crossCheck(r.plan())
	return nil
}

// chooseMark chooses a column's decimal mark from the setting, its own numbers,
// the file's numbers and what the column holds, in that order.
func (r *reader) chooseMark(f Field, own *number.Evidence, elsewhere number.Mark) (number.Mark, error) {
	b, doubt := &r.Bound[f], own.DoubtfulMark()
	// A sum such as 500.000 would be absurd as a decimal.
	asDecimal, _ := number.Parse(own.Doubtful, number.Point)
	isWholeThousands := (f == SumAssured || f == Benefit) && b.Power == 0 && b.Period <= tabular.Year && asDecimal == float64(int(asDecimal))
	switch {
	case r.options.Decimal != number.Unknown || own.Mark() != number.Unknown:
		return cmp.Or(r.options.Decimal, own.Mark()), nil
	case own.Mixed() && r.Separator == ';':
		return number.Comma, nil
	case own.Doubtful == "" || own.Mixed():
		return number.Point, nil
	case declared[f].Sort != tabular.Money && f != Count:
		return doubt, nil
	case elsewhere != number.Unknown:
		return elsewhere, nil
	case r.Separator != ';' && doubt == number.Point && !isWholeThousands:
		return number.Point, nil
	case f == Premium && r.Separator != ',':
		return 0, tabular.Ask(DecimalKey, decimalMarks, r.Path, "in column %q, %s may be a decimal or thousands", b.Text, own.Doubtful)
	case r.Separator != ',' || doubt == number.Point:
		r.Query(DecimalKey, decimalMarks, "In column %q, %s was read as thousands, but may be a decimal.", b.Text, own.Doubtful)
	}
	return doubt.Other(), nil
}

// chooseOrder asks whether dates are day first, if no date shows. An optional column that leaves that open is set aside.
func (r *reader) chooseOrder(dates *[fields]tabular.DateEvidence) error {
	var all tabular.DateEvidence
	for _, f := range tabular.Keep(r.present, r.Has) {
		all.DayFirst, all.MonthFirst = cmp.Or(dates[f].DayFirst, all.DayFirst), cmp.Or(dates[f].MonthFirst, all.MonthFirst)
	}
	if r.options.DateOrder == tabular.FromTheFile && all.DayFirst != "" && all.MonthFirst != "" {
		return sim.Invalid(r.Path, "%q is day first but %q is month first; correct one of them", all.DayFirst, all.MonthFirst)
	}
	r.order = all.Order(r.options.DateOrder)
	for _, f := range tabular.Keep(r.present, r.Has) {
		switch all.Doubtful = dates[f].Doubtful; {
		case all.Order(r.options.DateOrder) != tabular.FromTheFile:
		case r.isNeeded(f) || f == issueDate:
			return tabular.Ask(DateOrderKey, dateOrders, r.Path, "dates such as %q may be day first or month first", all.Doubtful)
		default:
			r.Query(DateOrderKey, dateOrders, "Column %.40q was set aside, since %q may be day first or month first.", r.Bound[f].Text, all.Doubtful)
			r.Drop(f, "set aside")
		}
	}
	return nil
}

func (r *reader) chooseValuation() error {
	written := r.options.ValuationDate
	if written == "" {
		// This only places two-digit years.
		r.valuation = time.Date(2039, 1, 1, 0, 0, 0, 0, time.UTC)
		if i := slices.IndexFunc(r.ways, func(w way) bool { return w.isDated && r.Has(w.needs[0]) }); i >= 0 {
			return tabular.Ask(ValuationDateKey, nil, ValuationDateKey, "%s gives the %s, so %s needs this key, as in 2025-12-31",
				r.Path, r.ways[i].needs[0], r.ways[i].gives)
		}
		return nil
	}
	var own tabular.DateEvidence
	own.Add(written)
	order := own.Order(tabular.FromTheFile)
	if order == tabular.FromTheFile {
		order = r.options.DateOrder
	}
	date, ok := tabular.ReadDate(r.Sheet, written, order, 2099)
	r.valuation = date
	if !ok || order == tabular.FromTheFile {
		return tabular.Ask(ValuationDateKey, nil, ValuationDateKey, "%q is not a clear date; write it as 2025-12-31", written)
	}
	return nil
}

type Period string

const (
	AsHeaded      Period = "auto"
	PerYear       Period = "year"
	PerMonth      Period = "month"
	PerInstalment Period = "instalment"
)

// instalments are the amounts that may be for one payment, each with the field that says how often that is made.
var instalments = [...]struct{ field, often Field }{{Premium, frequency}, {Benefit, benefitFrequency}}

// choosePeriods takes an amount's period from the setting, its header and a column of frequencies, in that order.
func (r *reader) choosePeriods() error {
	for _, amount := range instalments {
		r.byInstalment[amount.field] = r.Has(amount.field) && r.Has(amount.often) && r.Bound[amount.field].Period == 0
	}
	b, per := &r.Bound[Premium], r.options.PremiumPer
	if !r.Has(Premium) || per == AsHeaded || per == "" {
		return nil
	}
	if per == PerInstalment && !r.Has(frequency) {
		return missing(r.table, frequency)
	}
	unit := b.Unit
	unit.Period = map[Period]tabular.Period{PerYear: tabular.Year, PerMonth: tabular.Month}[per]
	r.SetUnit(Premium, b, unit)
	r.byInstalment[Premium] = per == PerInstalment
	return nil
}
