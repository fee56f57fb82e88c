package policyfile

import (
	"math"
	"slices"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
)

// addsUp reports whether an amount is the total of the policies so far.
func (r *reader) addsUp(amount float64) bool {
	near := func(total float64) bool { return total > 0 && math.Abs(amount-total) <= 0.5+1e-9*total }
	return near(r.columnTotal) || near(r.weightedTotal)
}

// isLabelledTotal catches a row of totals that happens to read as a policy.
func (r *reader) isLabelledTotal(cells []string, policy *Row) bool {
	return r.addsUp(policy.amount()) && slices.ContainsFunc(cells, sheet.IsTotalLabel)
}

// isTotal reports whether a row that is not a policy is a row of totals.
func (r *reader) isTotal(cells []string) bool {
	amountColumn := r.columns[SumAssured]
	if r.has(Benefit) {
		amountColumn = r.columns[Benefit]
	}
	amount, _ := number.Parse(sheet.Cell(cells, amountColumn.index), amountColumn.mark)
	ageCell := sheet.Cell(cells, max(r.columns[EntryAge].index, r.columns[birthDate].index, r.columns[ageNow].index))
	age, numeric := number.ParseEither(ageCell)
	_, dated := splitDate(ageCell)
	// A policy with a fault still has an age, even if a name in it holds the word "total".
	ageless := !dated && (!numeric || age > 130 && !r.has(birthDate))
	if slices.ContainsFunc(cells, sheet.IsTotalLabel) {
		return ageless || r.addsUp(amount*amountColumn.scale)
	}
	return ageCell == "" && sheet.Cell(cells, r.columns[Term].index) == "" && r.addsUp(amount*amountColumn.scale)
}
