package policyfile

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/sim"
)

var (
	years = regexp.MustCompile(`(?i)(years?|yrs?|y)$`)
	weeks = regexp.MustCompile(`(?i)(weeks?|wks?|w)$`)
	// ownUnits may follow a number in a cell, as in "13 weeks".
	ownUnits = [fields]*regexp.Regexp{EntryAge: years, Term: years, Elapsed: years, DeferredWeeks: weeks}
)

func isBlank(cell string) bool {
	mayBeWord := cell != "" && len(cell) <= 4 && cell[0] > '9'
	return cell == "" || mayBeWord && slices.Contains([]string{"na", "n/a", "null", "none"}, strings.ToLower(cell))
}

// parse reads a row's cells into a policy.
func (r *reader) parse(cells []string, policy *Row) error {
	if err := r.checkShape(cells); err != nil {
		return err
	}
	for f := range Kind {
		c := &r.columns[f]
		cell := sheet.Cell(cells, c.index)
		policy.Numbers[f] = math.NaN()
		if isBlank(cell) {
			if r.has(f) && slices.Contains(r.options.Required, f) {
				return sim.Invalid(f.String(), "the cell is blank; give a number")
			}
			continue
		}
		x, ok := number.Parse(cell, c.mark)
		if unit := ownUnits[f]; !ok && unit != nil && c.scale == 1 {
			x, ok = number.Parse(unit.ReplaceAllString(cell, ""), c.mark)
		}
		if !ok {
			return sim.Invalid(f.String(), "%.40q is not a number; write it like 1234%c5", cell, c.mark)
		}
		policy.Numbers[f] = x * c.scale
	}
	if count := policy.Or(Count, 1); count != math.Trunc(count) || count < 0 || count > 1e9 {
		return sim.Invalid(Count.String(), "%g is not a number of policies; use a whole number from 0 to 1,000,000,000", count)
	}
	policy.Kind = sheet.Cell(cells, r.columns[Kind].index)
	if policy.Kind != "" {
		policy.Kind = kindOf(policy.Kind)
	}
	if err := r.parseDates(cells, policy); err != nil {
		return err
	}
	for f := range Kind + 1 {
		if r.has(f) && isBlank(sheet.Cell(cells, r.columns[f].index)) {
			r.blanks[f]++
		}
	}
	return nil
}

// checkShape catches rows whose cells have slipped, which could otherwise pass as other figures.
func (r *reader) checkShape(cells []string) error {
	if r.Separator == 0 {
		return nil
	}
	if len(cells) > len(r.cells) {
		if _, numeric := number.ParseEither(cells[len(cells)-1]); numeric || len(r.cells)-1 > r.lastUsed() {
			return sim.Invalid("", "the row has %d cells and the header has %d; put quotation marks round a value that holds %q",
				len(cells), len(r.cells), r.Separator)
		}
	}
	for _, cell := range cells {
		if _, later, wraps := strings.Cut(cell, "\n"); wraps && strings.Count(later, string(r.Separator)) >= len(r.cells)-1 {
			return sim.Invalid("", "a quotation mark is not closed, so the next rows ran into this one; close it")
		}
	}
	return nil
}

func (r *reader) lastUsed() (last int) {
	for _, c := range r.columns {
		last = max(last, c.index)
	}
	return last
}

func (r *reader) parseDates(cells []string, policy *Row) error {
	if !r.has(issueDate) {
		return nil
	}
	issue, err := r.date(cells, issueDate, r.valuation.Year())
	if err != nil {
		return err
	}
	if r.options.wants(Elapsed) && !r.has(Elapsed) {
		policy.Numbers[Elapsed] = yearsBetween(issue, r.valuation)
	}
	if r.has(birthDate) {
		birth, err := r.date(cells, birthDate, issue.Year())
		if err != nil {
			return err
		}
		policy.Numbers[EntryAge] = yearsBetween(birth, issue)
	}
	if r.has(expiryDate) {
		expiry, err := r.date(cells, expiryDate, issue.Year()+99)
		if err != nil {
			return err
		}
		policy.Numbers[Term] = yearsBetween(issue, expiry)
	}
	return nil
}

func (r *reader) date(cells []string, f Field, latestYear int) (date time.Time, err error) {
	cell := sheet.Cell(cells, r.columns[f].index)
	written, ok := readDate(cell, r.Date1904)
	if ok {
		date, ok = written.settle(r.order, latestYear)
	}
	if !ok {
		return date, sim.Invalid(f.String(), "%.40q is not a date; write it like 2020-04-03", cell)
	}
	return date, nil
}
