package policyfile

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/sim"
)

// A Row is one policy in force, or a group of like ones.
type Row struct {
	// Number is the row's own in the file, and Rows the most policy rows that the file can hold.
	Number, Rows int
	// Numbers holds NaN for a field that is not given. A Count need not be whole, and a Term is infinite for life.
	Numbers [fields]float64
	// Words holds the standard word, or "", for fields such as Kind and Sex. The Status is never empty.
	// The Occupation is the cell itself. Clone it to keep it.
	Words [fields]string
	// Group is the cell in the column that portfolio.group_by names. Clone it to keep it.
	Group     string
	IsGrouped bool
	// HasStatus is set if the file says of each policy whether it is in force.
	HasStatus bool

	// isLengthened marks whole-life cover whose stated term was too short to be for life.
	isLengthened bool
}

// Or returns a field, or the default if it is not given.
func (r *Row) Or(f Field, otherwise float64) float64 {
	if math.IsNaN(r.Numbers[f]) {
		return otherwise
	}
	return r.Numbers[f]
}

func (r *Row) amount() float64 { return r.Or(SumAssured, r.Or(Benefit, 0)) }

var (
	inYears      = regexp.MustCompile(`(?i)(years?|yrs?|y)$`)
	endsInMonths = regexp.MustCompile(`(?i)(months?|mths?|m)$`)
	// ownUnits may follow a number in a cell, as in "13 weeks".
	ownUnits = [dates + 1]*regexp.Regexp{age: inYears, years: inYears, weeks: regexp.MustCompile(`(?i)(weeks?|wks?|w)$`)}

	noNumbers = [fields]float64(slices.Repeat([]float64{math.NaN()}, int(fields)))
)

func isBlank(cell string) bool {
	mayBeWord := cell != "" && len(cell) <= 4 && cell[0] > '9'
	return cell == "" || mayBeWord && slices.Contains([]string{"na", "n/a", "null", "none", "nan", "nat"}, strings.ToLower(cell))
}

func (r *reader) cell(cells []string, f Field) string { return sheet.Cell(cells, r.columns[f].index) }

// parse reads a row's cells into a policy. It reads all that it can even after a fault, since the row may not count.
func (r *reader) parse(cells []string, policy *Row) (fault error) {
	policy.Numbers = noNumbers
	policy.Words[Status] = ""
	policy.Group = sheet.Cell(cells, r.groupColumn)
	for _, f := range r.present {
		cell := r.cell(cells, f)
		var err error
		switch {
		case specs[f].holds == words:
			policy.Words[f] = r.word(f, cell)
		case specs[f].holds == labels && isBlank(cell):
			policy.Words[f] = ""
		case specs[f].holds == labels:
			policy.Words[f] = cell
		case f.isNumber():
			err = r.parseNumber(f, cell, policy)
		}
		if cell == sheet.Unsaved {
			err = sheet.UnsavedError(f.String())
		}
		if fault == nil {
			fault = err
		}
	}
	if policy.Words[Status] == "" {
		policy.Words[Status] = Active
	}
	if policy.Words[claimFlag] == yes && r.isInForce(policy.Words[Status]) {
		policy.Words[Status] = InClaim
	}
	if count := policy.Or(Count, 1); fault == nil && (count < 0 || count > 1e9) {
		return sim.Invalid(Count.String(), "%g is not a number of policies; use 0 to 1,000,000,000", count)
	}
	if fault != nil {
		return fault
	}
	return r.derive(cells, policy)
}

func (r *reader) parseNumber(f Field, cell string, policy *Row) error {
	c := &r.columns[f]
	if isBlank(cell) {
		if f == ageNow && !r.has(EntryAge) || f != Term && slices.Contains(r.options.Required, f) {
			return errBlank(f)
		}
		return nil
	}
	x, ok := r.number(policy.Number, f, cell)
	switch {
	case !ok && (f == Term || f == PremiumTerm) && isSpelledTerm(f, cell):
		// It may need the age at entry, so it is read later.
	case !ok:
		return sim.Invalid(f.String(), "%.40q is not a number; write it like 1234%c5", cell, c.mark)
	case (f == Term || f == PremiumTerm) && isEndless(x, c.scale):
		policy.Numbers[f] = math.Inf(1)
	default:
		policy.Numbers[f] = x * c.scale
	}
	return nil
}

func errBlank(f Field) error { return sim.Invalid(f.String(), "the cell is blank; give a number") }

// number reads a cell as it is written. One that a workbook stores as a number has no decimal mark to guess.
func (r *reader) number(row int, f Field, cell string) (float64, bool) {
	c := &r.columns[f]
	if r.IsNumber(row, c.index) {
		x, err := strconv.ParseFloat(cell, 64)
		return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
	}
	x, ok := number.Parse(cell, c.mark)
	if !ok && specs[f].holds == weeks && c.scale == 1 && endsInMonths.MatchString(cell) {
		x, ok = number.Parse(endsInMonths.ReplaceAllString(cell, ""), c.mark)
		return x * 52 / 12, ok
	}
	if unit := ownUnits[specs[f].holds]; !ok && unit != nil && c.scale == 1 {
		return number.Parse(unit.ReplaceAllString(cell, ""), c.mark)
	}
	return x, ok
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
