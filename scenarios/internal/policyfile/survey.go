package policyfile

import (
	"time"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/sim"
)

// survey reads the whole sheet once to learn how its numbers and dates are written.
func (r *reader) survey() error {
	var numbers [fields]number.Evidence
	var dates dateEvidence
	err := r.Rows(func(row int, cells []string) bool {
		for f := range fields {
			switch cell := sheet.Cell(cells, r.columns[f].index); {
			case row <= r.row || cell == "":
			case f.isNumber():
				numbers[f].Add(cell)
			case f.isDate():
				dates.add(cell)
			}
		}
		return true
	})
	var everywhere number.Evidence
	for _, evidence := range numbers {
		everywhere.Merge(evidence)
	}
	for f := Field(0); f.isNumber() && err == nil; f++ {
		r.columns[f].mark, err = r.settleMark(f, &numbers[f], everywhere.Mark())
	}
	if err != nil {
		return err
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
		return 0, unsettled(DecimalKey, r.Path,
			"in column %q, %s may be a decimal or thousands; set portfolio.decimal to point or comma", r.heading(f), own.Doubtful)
	case r.Separator != ',' || doubt == number.Point:
		r.report.note(sim.Warning(DecimalKey,
			"In column %q, %s was read as thousands. If it is a decimal, set portfolio.decimal.", r.heading(f), own.Doubtful))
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
		return unsettled(DateOrderKey, r.Path,
			"%q is day first but %q is month first; correct one, or set portfolio.date_order to dmy or mdy", e.dayFirst, e.monthFirst)
	case e.monthFirst != "":
		r.order = MonthFirst
	case e.dayFirst == "" && e.doubtful != "":
		return unsettled(DateOrderKey, r.Path,
			"dates such as %q may be day first or month first; set portfolio.date_order to dmy or mdy", e.doubtful)
	default:
		r.order = DayFirst
	}
	needed := r.options.wants(Elapsed) && r.has(issueDate) && !r.has(Elapsed)
	if r.options.ValuationDate == "" && needed {
		return unsettled(ValuationDateKey, ValuationDateKey,
			"%s gives dates of issue, so the time elapsed needs this key, as in 2025-12-31", r.Path)
	}
	// Without a valuation date, this only places two-digit years.
	r.valuation = time.Date(2040, 1, 1, 0, 0, 0, 0, time.UTC)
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

func (r *Report) note(note sim.Note) { r.Notes = append(r.Notes, note) }
