package policyfile

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"
	"time"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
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

	// dates holds the zero time for one that is not given.
	dates [fields]time.Time
	today time.Time
	// isLengthened marks whole-life cover whose stated term was too short to be for life.
	isLengthened bool
}

func (r *Row) Or(f Field, otherwise float64) float64 {
	if math.IsNaN(r.Numbers[f]) {
		return otherwise
	}
	return r.Numbers[f]
}

func (r *Row) amount() float64 { return r.Or(SumAssured, r.Or(Benefit, 0)) }

var noNumbers = [fields]float64(slices.Repeat([]float64{math.NaN()}, int(fields)))

// errNoTerm stops the reading: a policy needs a term, and no column gives one.
var errNoTerm = errors.New("no term")

func errBlank(f Field) error { return sim.Invalid(f.String(), "the cell is blank; fill it in") }

// parse reads a row's cells into a policy. It reads all that it can even after a fault, since the row may not count.
func (r *reader) parse(row tabular.Row, p *Row) error {
	p.Number, p.Numbers, p.today = row.Number, noNumbers, r.valuation
	p.Words[Status], p.Group = "", row.Cell(r.groupColumn)
	fault := r.readCells(row, p, r.present)
	p.Words[Status] = cmp.Or(p.Words[Status], Active)
	if p.Words[claimFlag] == yes && r.isInForce(p.Words[Status]) {
		p.Words[Status] = InClaim
	}
	if count := p.Or(Count, 1); fault == nil && (count < 0 || count > 1e9) {
		return sim.Invalid(Count.String(), "%g is not a number of policies; use 0 to 1,000,000,000", count)
	}
	if fault != nil {
		return fault
	}
	return r.derive(row, p)
}

func (r *reader) readCells(row tabular.Row, p *Row, fields []Field) (fault error) {
	for _, f := range fields {
		var err error
		switch cell, sort := r.Cell(row, f), declared[f].Sort; {
		case cell == sheet.Unsaved:
			err = sheet.UnsavedError(f.String())
		case sort == tabular.Codes:
			p.Words[f] = r.word(f, cell)
		case sort == tabular.Dates:
			p.dates[f], err = r.date(f, cell, p)
		case tabular.IsBlank(cell):
			p.Words[f] = ""
		case sort == tabular.Labels:
			p.Words[f] = cell
		default:
			p.Numbers[f], err = r.number(row, f, p)
		}
		if fault == nil {
			fault = err
		}
	}
	return fault
}

func (r *reader) number(row tabular.Row, f Field, p *Row) (float64, error) {
	b := &r.Bound[f]
	x, ok := r.Number(row, f, b)
	isTerm := f == Term || f == PremiumTerm
	switch {
	case ok && isTerm && (x >= 999 || x == 9999*tabular.Month.In(tabular.Year)):
		// Systems write such a term for a policy without one.
		return math.Inf(1), nil
	case ok:
		return x, nil
	}
	if _, ok := spelledTerm(f, r.Cell(row, f), p); ok && isTerm {
		// It may need the age at entry, so it is read later.
		return math.NaN(), nil
	}
	return math.NaN(), unreadable{sim.Invalid(f.String(), "%.40q is not a number; write it like 1234%c5", r.Cell(row, f), b.Mark)}
}

// date places a two-digit year by the date of issue, which is read first.
func (r *reader) date(f Field, cell string, p *Row) (time.Time, error) {
	latest := r.valuation.Year()
	if r.Has(issueDate) && (f == birthDate || f == expiryDate) {
		latest = p.dates[issueDate].Year()
	}
	yearsAhead := [fields]int{issueDate: 1, expiryDate: 99, exitDate: 20}
	date, ok := tabular.ReadDate(r.Sheet, cell, r.order, latest+yearsAhead[f])
	switch {
	case f == exitDate && !hasExit(cell, date, ok), tabular.IsBlank(cell) && f != issueDate && f != birthDate:
		return time.Time{}, nil
	case f == expiryDate && tabular.IsNever(cell):
		return never, nil
	case !ok:
		return time.Time{}, unreadable{sim.Invalid(f.String(), "%.40q is not a date; write it like 2020-04-03", cell)}
	}
	return date, nil
}

// hasExit sees through the dates, such as 1900-01-01 and 9999-12-31, that systems give a policy with none.
func hasExit(cell string, date time.Time, isDate bool) bool {
	isFiller := tabular.IsBlank(cell) || tabular.IsNever(cell) || strings.Trim(cell, "0-/. :") == "" || strings.HasPrefix(cell, "0001")
	return !isFiller && (!isDate || date.Year() > 1900 && date.Year() < 2099)
}

// derive works out the figures from whatever stands in for them.
func (r *reader) derive(row tabular.Row, p *Row) error {
	n := &p.Numbers
	for i := range r.ways {
		if w := &r.ways[i]; w.value != nil {
			n[w.gives] = w.value(p)
		}
	}
	for _, f := range r.options.Required {
		if math.IsNaN(n[f]) && f != Term {
			return errBlank(f)
		}
	}
	for _, f := range [...]Field{Term, PremiumTerm} {
		if cell := r.Cell(row, f); math.IsNaN(n[f]) && !tabular.IsBlank(cell) {
			n[f], _ = spelledTerm(f, cell, p)
		}
	}
	for _, amount := range instalments {
		if r.byInstalment[amount.field] {
			n[amount.field] *= max(instalmentsAYear[p.Words[amount.often]], 1)
		}
	}
	if (p.Words[frequency] == single || n[PremiumTerm] == 0) && p.Words[Status] == Active {
		p.Words[Status] = PaidUp
	}
	if r.report.RestsOnEndAge && n[EntryAge]+n[Elapsed] >= float64(r.options.EndAge) {
		return sim.Invalid(Elapsed.String(), "%g years from entry would be past the end of cover", n[Elapsed])
	}
	if !r.needsTerm {
		return nil
	}
	return r.chooseTerm(p)
}

func (r *reader) chooseTerm(p *Row) error {
	// Cover to this age is as good as whole life, and no life passes the other.
	const greatAge, oldestAge = 95, 130
	kind, term := p.Words[Kind], p.Or(Term, 0)
	end := p.Numbers[EntryAge] + term
	p.isLengthened = kind == WholeLife && term > 0 && end < greatAge
	switch {
	case kind == WholeLife, kind == annuity && (term == 0 || end > oldestAge), term == 99 && end > oldestAge, term == 0 && r.IsLifelong(Term):
		p.Numbers[Term] = math.Inf(1)
	case !math.IsNaN(p.Numbers[Term]):
	case !gives(r.table, Term):
		return errNoTerm
	default:
		return errBlank(Term)
	}
	return nil
}

var (
	toAge      = text.Pattern(`(?i)^(?:to|until)[ _-]*(?:age)?[ _]*(\d+)$`)
	limitedPay = text.Pattern(`(?i)^(?:pay[ _-]*(\d+)|(\d+)[ _-]*pay)$`)
)

// spelledTerm reads a term that is written as "life", "to 65", "10 pay" or "single".
func spelledTerm(f Field, cell string, p *Row) (term float64, ok bool) {
	if found := toAge().FindStringSubmatch(cell); found != nil {
		end, ok := number.Parse(found[1], number.Point)
		return end - p.Numbers[EntryAge], ok
	}
	if tabular.Listed("life lifelong lifetime", tabular.Code(cell)) || kinds.Word(cell) == WholeLife {
		return math.Inf(1), true
	}
	if found := limitedPay().FindStringSubmatch(cell); found != nil && f == PremiumTerm {
		return number.Parse(found[1]+found[2], number.Point)
	}
	return 0, f == PremiumTerm && frequencies.Word(cell) == single
}
