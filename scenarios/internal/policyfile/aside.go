package policyfile

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/sim"
)

// Reasons for setting a row aside, beside the words for a status.
const (
	notChosen  = "not chosen by " + WhereKey
	notInForce = "not in force"
	notIssued  = "not yet issued"
	expired    = "past the term"
	exited     = "exited"
)

// An Aside is the rows that were left out for one reason.
type Aside struct {
	Reason string
	Rows   int
	// Policies and Total are 0 for rows that are not policies.
	Policies, Total float64
	// First holds the numbers of the first few rows.
	First []int
}

func addAside(all *[]Aside, reason string, row int) *Aside {
	i := slices.IndexFunc(*all, func(a Aside) bool { return a.Reason == reason })
	if i < 0 {
		i = len(*all)
		*all = append(*all, Aside{Reason: reason})
	}
	a := &(*all)[i]
	a.Rows++
	if a.Rows <= rowsToQuote {
		a.First = append(a.First, row)
	}
	return a
}

// whyExcluded gives the reason, if any, why a row does not count whatever its figures.
func (r *reader) whyExcluded(cells []string, policy *Row) string {
	if !r.isChosen(cells) {
		return notChosen
	}
	if r.hasExit(cells) {
		exit, err := r.exit(cells)
		if err != nil {
			return ""
		}
		if r.options.ValuationDate == "" || !exit.After(r.valuation) {
			return exited
		}
		// The status is that of a later day.
		if !r.isInForce(policy.Words[Status]) {
			policy.Words[Status] = Active
		}
		return ""
	}
	switch status := policy.Words[Status]; {
	case policy.Words[inForce] == no:
		return notInForce
	case status == InClaim && !r.isInForce(status):
		return "claimed"
	case !r.isInForce(status):
		return status
	}
	return ""
}

// isInForce reports whether a status counts. A claim ends a life policy, but not one that pays an income in sickness.
func (r *reader) isInForce(status string) bool {
	return status == Active || status == PaidUp || status == InClaim && r.options.wants(Benefit)
}

// whyOutOfTerm gives the reason, if any, why a policy's own dates leave it out.
func (r *reader) whyOutOfTerm(policy *Row) string {
	switch elapsed := policy.Numbers[Elapsed]; {
	case elapsed < 0:
		return notIssued
	case elapsed >= policy.Numbers[Term] && policy.Numbers[Term] > 0:
		return expired
	}
	return ""
}

// hasExit reports whether a row has a date of exit. Systems fill the cell with such dates as 9999-12-31 for a policy that has none.
func (r *reader) hasExit(cells []string) bool {
	cell := r.cell(cells, exitDate)
	if isBlank(cell) || cell == lastSerialDay || strings.Trim(cell, "0-/. :") == "" || strings.HasPrefix(cell, "9999") {
		return false
	}
	written, ok := readDate(cell, r.Date1904)
	return !ok || written.shortYear || written.year > 1900 && written.year < 2099
}

func (r *reader) exit(cells []string) (time.Time, error) {
	const yearsAhead = 20
	return r.date(cells, exitDate, r.valuation.Year()+yearsAhead)
}

// whyNoPolicy says what a row that cannot be read as a policy is, if it is harmless.
func (r *reader) whyNoPolicy(row int, cells []string) string {
	switch {
	case r.isTotal(cells):
		return "totals"
	case slices.EqualFunc(cells, r.cells, strings.EqualFold):
		return "the header again"
	case row == r.row+1 && sheet.IsPlainUnits(cells):
		return "units"
	case sheet.IsRemark(cells):
		return "a remark"
	}
	return ""
}

func (a Aside) rows() string {
	numbers := strings.ReplaceAll(strings.Trim(fmt.Sprint(a.First), "[]"), " ", ", ")
	switch {
	case a.Rows == 1:
		return "row " + numbers
	case a.Rows > len(a.First):
		return fmt.Sprintf("rows %s and %d more", numbers, a.Rows-len(a.First))
	}
	return "rows " + numbers
}

func (r *reader) listAsides() string {
	var parts []string
	for _, a := range r.report.Asides {
		parts = append(parts, fmt.Sprintf("%s %s (%s)", Policies(a.Policies), a.Reason, a.rows()))
	}
	return strings.Join(parts, "; ")
}

func (r *reader) noteAsides() {
	var parts []string
	for _, a := range r.skipped {
		parts = append(parts, fmt.Sprintf("%s (%s)", a.rows(), a.Reason))
	}
	if len(parts) > 0 {
		r.report.note(sim.Remark("Not policies: %s.", strings.Join(parts, ", ")))
	}
	if len(r.report.Asides) > 0 {
		r.report.note(sim.Remark("Set aside: %s.", r.listAsides()))
	}
	for _, a := range r.report.Asides {
		switch {
		case a.Reason == expired:
			r.report.note(sim.Warning(FileKey, "The term has run out for %s, though nothing else in the file says so. "+
				`If a column is in months, add "months" to its header.`, Policies(a.Policies)))
		case a.Reason == exited && r.options.ValuationDate == "":
			r.ask(ValuationDateKey, nil, "With no %s, every date in %.40q was taken to have passed, which sets aside %s.",
				ValuationDateKey, r.heading(exitDate), Policies(a.Policies))
		}
	}
	r.report.Asides = append(r.report.Asides, r.skipped...)
}
