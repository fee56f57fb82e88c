package policyfile

import (
	"slices"
	"time"

	"ruinlab/scenarios/internal/number"
	"ruinlab/sim"
)

// undated stands for a valuation date that is not given. It only places two-digit years.
var undated = time.Date(2039, 1, 1, 0, 0, 0, 0, time.UTC)

var (
	decimalMarks = []sim.Candidate{{Value: "point", Label: "1,234.5"}, {Value: "comma", Label: "1.234,5"}}
	dateOrders   = []sim.Candidate{{Value: string(DayFirst), Label: "day first"}, {Value: string(MonthFirst), Label: "month first"}}
)

// survey reads the whole sheet once to learn how its numbers and dates are written.
func (r *reader) survey() error {
	var numbers [fields]number.Evidence
	var dates dateEvidence
	exits := 0
	r.valuation = undated
	err := r.Rows(func(row int, cells []string) bool {
		if row <= r.row {
			return true
		}
		r.rows++
		for _, f := range r.present {
			switch cell := r.cell(cells, f); {
			case cell == "" || r.IsNumber(row, r.columns[f].index):
			case f.isNumber():
				numbers[f].Add(cell)
			case f.isDate():
				dates.add(cell)
			}
		}
		if r.hasExit(cells) {
			exits++
		}
		return true
	})
	var everywhere number.Evidence
	for _, evidence := range numbers {
		everywhere.Merge(evidence)
	}
	for _, f := range r.present {
		if f.isNumber() && err == nil {
			r.columns[f].mark, err = r.settleMark(f, &numbers[f], everywhere.Mark())
		}
	}
	if err != nil {
		return err
	}
	if exits == r.rows && r.has(exitDate) && r.options.ValuationDate == "" {
		r.ask(ValuationDateKey, nil, "Every row has a date in %.40q, which is not used without %s.", r.heading(exitDate), ValuationDateKey)
		r.drop(exitDate, true)
		r.present = slices.DeleteFunc(r.present, func(f Field) bool { return f == exitDate })
	}
	return r.settleDates(dates)
}

// settleMark chooses a column's decimal mark from the setting, its own numbers,
// the file's numbers and what the column holds, in that order.
func (r *reader) settleMark(f Field, own *number.Evidence, elsewhere number.Mark) (number.Mark, error) {
	doubt := own.DoubtfulMark()
	switch {
	case r.options.Decimal != number.Unknown:
		return r.options.Decimal, nil
	case own.Mark() != number.Unknown:
		return own.Mark(), nil
	case own.Mixed() && r.Separator == ';':
		return number.Comma, nil
	case own.Doubtful == "" || own.Mixed():
		return number.Point, nil
	case !f.isLarge():
		return doubt, nil
	case elsewhere != number.Unknown:
		return elsewhere, nil
	case r.Separator != ';' && doubt == number.Point && !r.wholeThousands(f, own.Doubtful):
		return number.Point, nil
	case f == Premium && r.Separator != ',':
		return 0, sim.SettledBy(DecimalKey, sim.Invalid(r.Path, "in column %q, %s may be a decimal or thousands; set %s",
			r.heading(f), own.Doubtful, either(DecimalKey, decimalMarks)), decimalMarks...)
	case r.Separator != ',' || doubt == number.Point:
		r.ask(DecimalKey, decimalMarks, "In column %q, %s was read as thousands, but may be a decimal. Set %s.",
			r.heading(f), own.Doubtful, either(DecimalKey, decimalMarks))
	}
	return doubt.Other(), nil
}

// wholeThousands reports whether a sum such as 500.000 would be absurd as a decimal.
func (r *reader) wholeThousands(f Field, doubtful string) bool {
	x, _ := number.Parse(doubtful, number.Point)
	return (f == SumAssured || f == Benefit) && r.columns[f].scale == 1 && x == float64(int(x))
}

func (r *reader) settleDates(e dateEvidence) error {
	r.order = r.options.DateOrder
	switch {
	case r.order != FromTheFile:
	case e.dayFirst != "" && e.monthFirst != "":
		return sim.Invalid(r.Path, "%q is day first but %q is month first; correct one of them", e.dayFirst, e.monthFirst)
	case e.monthFirst != "":
		r.order = MonthFirst
	case e.dayFirst == "" && e.doubtful != "":
		return sim.SettledBy(DateOrderKey, sim.Invalid(r.Path, "dates such as %q may be day first or month first; set %s",
			e.doubtful, either(DateOrderKey, dateOrders)), dateOrders...)
	default:
		r.order = DayFirst
	}
	if r.options.ValuationDate == "" && r.isElapsedByDate() {
		return unsettled(ValuationDateKey, ValuationDateKey,
			"%s gives dates of issue, so the time elapsed needs this key, as in 2025-12-31", r.Path)
	}
	if r.options.ValuationDate == "" && r.has(birthDate) && !r.has(issueDate) {
		return unsettled(ValuationDateKey, ValuationDateKey,
			"%s gives dates of birth but none of issue, so the ages need this key, as in 2025-12-31", r.Path)
	}
	if r.options.ValuationDate == "" && r.has(claimDate) {
		return unsettled(ValuationDateKey, ValuationDateKey, "%s gives dates of claim, so their lengths need this key, as in 2025-12-31", r.Path)
	}
	if r.options.ValuationDate == "" {
		return nil
	}
	var own dateEvidence
	own.add(r.options.ValuationDate)
	order := r.options.DateOrder
	if own.monthFirst != "" {
		order = MonthFirst
	}
	written, ok := readDate(r.options.ValuationDate, false)
	if ok {
		r.valuation, ok = written.settle(order, 2099)
	}
	if !ok || (own.doubtful != "" && order == FromTheFile) {
		return unsettled(ValuationDateKey, ValuationDateKey, "%q is not a clear date; write it as 2025-12-31", r.options.ValuationDate)
	}
	return nil
}

func (r *reader) isElapsedByDate() bool {
	isPassedOver := r.options.IsSoldToday && r.options.ValuationDate == ""
	return r.options.wants(Elapsed) && r.has(issueDate) && !r.has(Elapsed) && !isPassedOver
}

func (r *Report) note(note sim.Note) { r.Notes = append(r.Notes, note) }
