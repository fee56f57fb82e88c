package policyfile

import (
	"errors"
	"math"
	"strings"
	"time"

	"ruinlab/sim"
)

// endless is the term that systems write for a policy without one.
const endless = 9999

// errNoTerm stops the reading: a policy needs a term, and no column gives one.
var errNoTerm = errors.New("no term")

// isEndless reports whether a term, in the unit of its column, is such a filler.
func isEndless(x, scale float64) bool { return x*scale >= 999 || x == endless && scale >= 1.0/12 }

func isSpelledTerm(f Field, cell string) bool {
	_, ok := spelledTerm(f, cell, 0)
	return ok
}

// derive works out the age at entry, the time elapsed and the terms from whatever stands in for them.
func (r *reader) derive(cells []string, policy *Row) error {
	if err := r.deriveFromDates(cells, policy); err != nil {
		return err
	}
	if r.hasExit(cells) {
		if _, err := r.exit(cells); err != nil {
			return err
		}
	}
	n := &policy.Numbers
	switch {
	case r.has(EntryAge) && r.has(ageNow):
		n[Elapsed] = n[ageNow] - n[EntryAge]
	case !math.IsNaN(n[ageNow]):
		n[EntryAge] = n[ageNow] - policy.Or(Elapsed, 0)
	}
	for _, f := range [...]Field{Term, PremiumTerm} {
		if cell := r.cell(cells, f); math.IsNaN(n[f]) && !isBlank(cell) {
			n[f], _ = spelledTerm(f, cell, n[EntryAge])
		}
	}
	r.settlePremium(policy)
	n[Benefit] *= r.benefitsAYear(policy)
	if !isBlank(r.cell(cells, claimDate)) {
		began, err := r.date(cells, claimDate, r.valuation.Year())
		if err != nil {
			return err
		}
		n[ClaimYears] = yearsBetween(began, r.valuation)
	}
	switch {
	case r.has(expiryAge):
		n[Term] = n[expiryAge] - n[EntryAge]
	case r.has(remainingTerm):
		n[Term] = policy.Or(Elapsed, 0) + n[remainingTerm]
	}
	if !r.needsTerm {
		return nil
	}
	return r.settleTerm(policy)
}

func (r *reader) settleTerm(policy *Row) error {
	// Cover to this age is as good as whole life, and no life passes the other.
	const greatAge, oldestAge = 95, 130
	n := &policy.Numbers
	kind := policy.Words[Kind]
	term := policy.Or(Term, 0)
	end := n[EntryAge] + term
	policy.isLengthened = kind == WholeLife && term > 0 && end < greatAge
	switch {
	case r.isLifelong, kind == WholeLife, kind == annuity && (term == 0 || end > oldestAge), term == 99 && end > oldestAge:
		n[Term] = math.Inf(1)
	case !r.hasTerm():
		return errNoTerm
	case math.IsNaN(n[Term]):
		return errBlank(Term)
	}
	return nil
}

func (r *reader) deriveFromDates(cells []string, policy *Row) error {
	if !r.has(issueDate) && !r.has(birthDate) {
		return nil
	}
	// Without a date of issue, the date of birth gives today's age.
	start, ageThen := r.valuation, ageNow
	if r.has(issueDate) {
		var err error
		if start, err = r.date(cells, issueDate, r.valuation.Year()+1); err != nil {
			return err
		}
		ageThen = EntryAge
		if r.isElapsedByDate() {
			policy.Numbers[Elapsed] = yearsBetween(start, r.valuation)
		}
	}
	if r.has(birthDate) {
		birth, err := r.date(cells, birthDate, start.Year())
		if err != nil {
			return err
		}
		policy.Numbers[ageThen] = yearsBetween(birth, start)
	}
	switch cell := r.cell(cells, expiryDate); {
	case isBlank(cell):
	case strings.HasPrefix(cell, "9999") || strings.HasSuffix(cell, "9999") && len(cell) > 7 || cell == lastSerialDay:
		policy.Numbers[Term] = math.Inf(1)
	default:
		expiry, err := r.date(cells, expiryDate, start.Year()+99)
		if err != nil {
			return err
		}
		policy.Numbers[Term] = yearsBetween(start, expiry)
	}
	return nil
}

// lastSerialDay is 9999-12-31 in a workbook.
const lastSerialDay = "2958465"

func (r *reader) date(cells []string, f Field, latestYear int) (date time.Time, err error) {
	cell := r.cell(cells, f)
	written, ok := readDate(cell, r.Date1904)
	if ok {
		date, ok = written.settle(r.order, latestYear)
	}
	if !ok {
		return date, sim.Invalid(f.String(), "%.40q is not a date; write it like 2020-04-03", cell)
	}
	return date, nil
}
