package policyfile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// Reasons for setting a row aside, beside the words for a status.
const (
	notChosen   = "not chosen by portfolio.where"
	expired     = "past the term"
	exited      = "exited"
	rowsToQuote = 5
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

// whyExcluded gives the reason, if any, why a row does not count. Its own dates are trusted only if it has no fault.
func (r *reader) whyExcluded(row tabular.Row, p *Row, fault error) string {
	exit, status := p.dates[exitDate], &p.Words[Status]
	switch {
	case !r.IsChosen(row):
		return notChosen
	case !exit.IsZero() && (r.options.ValuationDate == "" || !exit.After(r.valuation)):
		return exited
	case !exit.IsZero() && !r.isInForce(*status):
		// The status is that of a later day.
		*status = Active
	case !exit.IsZero():
	case p.Words[inForce] == no:
		return "not in force"
	case *status == InClaim && !r.isInForce(*status):
		return "claimed"
	case !r.isInForce(*status):
		r.suspectStatus(row, p)
		return *status
	}
	switch elapsed, term := p.Numbers[Elapsed], p.Numbers[Term]; {
	case fault == nil && elapsed < 0:
		return "not yet issued"
	case fault == nil && elapsed >= term && term > 0:
		return expired
	}
	return ""
}

// isInForce reports whether a status counts. A claim ends a life policy, but not one that pays an income in sickness.
func (r *reader) isInForce(status string) bool {
	return status == Active || status == PaidUp || status == InClaim && r.Wants(Benefit)
}

func (r *reader) addsUp(amount float64) bool {
	near := func(total float64) bool { return total > 0 && math.Abs(amount-total) <= 0.5+1e-9*total }
	return near(r.columnTotal) || near(r.weightedTotal)
}

// whyNoPolicy says what a row that cannot be read as a policy is, if it is harmless.
func (r *reader) whyNoPolicy(row tabular.Row, isTotal bool) string {
	f := r.options.Required[len(r.options.Required)-1]
	amount, _ := r.Number(row, f, &r.Bound[f])
	ageCell := r.Cell(row, r.sourceOf(EntryAge))
	age, isNumber := number.ParseEither(ageCell)
	// A policy with a fault still has an age, even if a name in it holds the word "total".
	isAgeless := !tabular.IsDate(ageCell) && (!isNumber || age > 130 && !r.Has(birthDate))
	isBare := ageCell == "" && r.Cell(row, Term) == ""
	if isTotal || row.Has(tabular.IsTotalLabel) && (isAgeless || r.addsUp(amount)) || isBare && r.addsUp(amount) {
		return "totals"
	}
	return r.WhyAside(row)
}

func listAsides(asides []Aside) string {
	return strings.Join(tabular.Map(asides, func(a Aside) string {
		rows := "row " + strconv.Itoa(a.First[0])
		if a.Rows > 1 {
			rows = "rows " + tabular.Join(tabular.Map(a.First, strconv.Itoa))
		}
		if a.Rows > len(a.First) {
			rows += fmt.Sprintf(" and %d more", a.Rows-len(a.First))
		}
		if a.Policies == 0 {
			return fmt.Sprintf("%s (%s)", rows, a.Reason)
		}
		return fmt.Sprintf("%s %s (%s)", Policies(a.Policies), a.Reason, rows)
	}), "; ")
}

func (r *reader) noteAsides() {
	if len(r.skipped) > 0 {
		r.Remark("Not policies: %s.", listAsides(r.skipped))
	}
	if len(r.report.Asides) > 0 {
		r.Remark("Set aside: %s.", listAsides(r.report.Asides))
	}
	for _, a := range r.report.Asides {
		switch {
		case a.Reason == expired:
			r.Warn(r.UnitsKey(), "The term has run out for %s, though nothing else in the file says so. "+
				"If a column is in months, say so in %s, as in elapsed:months.", Policies(a.Policies), r.UnitsKey())
		case a.Reason == exited && r.options.ValuationDate == "":
			r.Query(ValuationDateKey, nil, "Every date in %.40q was taken to have passed, which sets aside %s.",
				r.Bound[exitDate].Text, Policies(a.Policies))
		}
	}
	r.report.Asides = append(r.report.Asides, r.skipped...)
}

// An unreadable is the fault of a cell that is no number or date at all, as against one that is out of range.
type unreadable struct{ error }

func (e unreadable) Unwrap() error { return e.error }

// faults are the bad rows: all counted, and the first few quoted.
type faults struct {
	rows   int
	quoted []string
	// These are by the field whose column is at fault.
	first            [fields]error
	inField, notRead [fields]int
}

func (r *reader) sourceOf(f Field) Field {
	if i := slices.IndexFunc(r.ways, func(w way) bool { return w.gives == f }); i >= 0 {
		return r.ways[i].needs[0]
	}
	return f
}

// isNeeded reports whether a figure that the model requires rests on a field.
func (r *reader) isNeeded(f Field) bool {
	serves := func(w way) bool { return slices.Contains(r.Required, w.gives) && slices.Contains(w.needs, f) }
	return slices.Contains(r.Required, f) || slices.ContainsFunc(r.ways, serves)
}

func (r *reader) addFault(row tabular.Row, err error) {
	located := fmt.Errorf("%s: %w", r.Place(row.Number), err)
	if fault, ok := errors.AsType[*sim.InputError](err); ok {
		if f, isField := r.Named(fault.Key); isField && r.Has(r.sourceOf(f)) {
			f = r.sourceOf(f)
			located = r.Fault(row, r.Bound[f].Index, "%s", fault.Problem)
			r.faults.inField[f]++
			r.faults.first[f] = cmp.Or(r.faults.first[f], located)
			if errors.As(err, new(unreadable)) {
				r.faults.notRead[f]++
			}
		}
	}
	r.faults.rows++
	if r.faults.rows <= rowsToQuote {
		r.faults.quoted = append(r.faults.quoted, located.Error())
	}
}

// dispensable returns an optional field whose column has not been understood.
// A few slips in a column that every valuation rests on are better corrected.
func (r *reader) dispensable() (Field, bool) {
	basic := []Field{Elapsed, Count, Premium, DeferredWeeks, issueDate}
	for _, f := range r.present {
		rank, notRead := r.Bound[f].Rank, r.faults.notRead[f]
		isMisnamed := r.faults.inField[f] > 0 && rank == tabular.Vague && (f == expiryAge || f == Elapsed && r.report.RestsOnEndAge)
		isUnread := 2*notRead > r.rows || notRead > 0 && !slices.Contains(basic, f)
		if (isMisnamed || isUnread) && rank != tabular.Mapped && !r.isNeeded(f) {
			return f, true
		}
	}
	return 0, false
}

// doWithout warns that a field's column is set aside, and returns the portfolio.columns that does so.
func (r *reader) doWithout(f Field, findings *tabular.Findings) []param.Pair {
	b := r.Bound[f]
	candidates := []sim.Candidate{r.Ignoring(b.Index)}
	if f == Elapsed && r.report.RestsOnEndAge {
		candidates = append(candidates, r.As(Term, b.Index))
	}
	findings.Query(ColumnsKey, candidates, "Column %.40q could not be read as %s, and was set aside (%v).", b.Text, f, r.faults.first[f])
	pairs, _ := tabular.ReadPairs(candidates[0].Value)
	return pairs
}

// badRows is the error for the faults. If they are all in one column, it gives the keys that might mend them.
func (r *reader) badRows() error {
	message := fmt.Sprintf("%s\n%d bad rows in all.", strings.Join(r.faults.quoted, "\n"), r.faults.rows)
	message = strings.Replace(message, "\n1 bad rows", "\n1 bad row", 1)
	if i := slices.Index(r.faults.inField[:], r.faults.rows); i >= 0 {
		f := Field(i)
		if declared[f].Sort == tabular.Span && r.faults.notRead[f] == 0 {
			message += fmt.Sprintf(" If the column has another unit, say so in %s, as in %s:months.", r.UnitsKey(), f)
		}
		if !r.isNeeded(f) && (f != Kind || gives(r.table, Term)) {
			message += " To do without it, " + tabular.Offer(ColumnsKey, []sim.Candidate{r.Ignoring(r.Bound[f].Index)}) + "."
		}
	}
	return sim.Invalid("", "%s", message)
}
