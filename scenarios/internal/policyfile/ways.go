package policyfile

import (
	"math"
	"slices"
	"strings"
	"time"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
)

// A way is how a figure follows from some columns. Its faults are laid at the first of them.
type way struct {
	gives Field
	needs []Field
	// isDated marks one that needs the date of valuation.
	isDated bool
	// value is nil where the field has its own column.
	value func(p *Row) float64
}

// ways are in order of preference. The first that a file allows gives the figure, and the rest check it.
var ways = []way{
	{Elapsed, []Field{Elapsed}, false, nil},
	{Elapsed, []Field{issueDate}, true, func(p *Row) float64 { return between(p.dates[issueDate], p.today) }},
	{Elapsed, []Field{ageNow, EntryAge}, false, func(p *Row) float64 { return p.Numbers[ageNow] - p.Numbers[EntryAge] }},
	{Elapsed, []Field{remainingTerm, Term}, false, func(p *Row) float64 { return math.Mod(p.Numbers[Term], 999) - p.Numbers[remainingTerm] }},
	{EntryAge, []Field{EntryAge}, false, nil},
	{EntryAge, []Field{birthDate, issueDate}, false, func(p *Row) float64 { return between(p.dates[birthDate], p.dates[issueDate]) }},
	{EntryAge, []Field{ageNow}, false, func(p *Row) float64 { return p.Numbers[ageNow] - p.Or(Elapsed, 0) }},
	{EntryAge, []Field{birthDate}, true, func(p *Row) float64 { return between(p.dates[birthDate], p.today) - p.Or(Elapsed, 0) }},
	{Term, []Field{Term}, false, nil},
	{Term, []Field{expiryDate, issueDate}, false, func(p *Row) float64 { return between(p.dates[issueDate], p.dates[expiryDate]) }},
	{Term, []Field{expiryAge}, false, func(p *Row) float64 { return p.Numbers[expiryAge] - p.Numbers[EntryAge] }},
	{Term, []Field{remainingTerm}, false, func(p *Row) float64 { return p.Or(Elapsed, 0) + p.Numbers[remainingTerm] }},
	{ClaimYears, []Field{ClaimYears}, false, nil},
	{ClaimYears, []Field{claimDate}, true, func(p *Row) float64 { return between(p.dates[claimDate], p.today) }},
}

var never = time.Date(9999, 12, 31, 0, 0, 0, 0, time.UTC)

func between(from, to time.Time) float64 {
	switch {
	case from.IsZero() || to.IsZero():
		return math.NaN()
	case to.Equal(never):
		return math.Inf(1)
	}
	return tabular.YearsBetween(from, to)
}

func waysTo(t *table, f Field) []way {
	return tabular.Keep(ways, func(w way) bool {
		return w.gives == f && t.Wants(f) && !slices.ContainsFunc(w.needs, func(f Field) bool { return !t.Has(f) })
	})
}

func gives(t *table, f Field) bool { return len(waysTo(t, f)) > 0 || t.IsLifelong(f) }

// kindMentioned returns the kind of policy that a table's title or headers speak of, if that is not term cover.
func kindMentioned(t *table) string {
	words := tabular.Words(t.Title + " " + strings.Join(t.Header.Cells, " "))
	if tabular.Listed("annuit* pension* purchase", words...) {
		return annuity
	} else if tabular.Listed("endow*", words...) {
		return "endowment"
	}
	return ""
}

func missing(t *table, f Field) error {
	if kindMentioned(t) == annuity {
		// Elsewhere an income is what the policyholder earns.
		t.Fields[SumAssured].Hints += " income payment"
	}
	candidates := t.Suggest(f)
	if f != Term || !t.Wants(Elapsed) {
		return t.Missing(f, candidates, "")
	}
	if len(candidates) > 0 {
		return t.Missing(f, candidates, " (if every policy is for life, write term:lifelong instead)")
	}
	return t.Missing(f, []sim.Candidate{t.AsLifelong(f)}, "; name one as term:HEADER or, if every policy is for life")
}

// chooseHeaders gives each vague header one meaning at most, by the columns beside it and by its values.
func (r *reader) chooseHeaders() error {
	isVague := func(f Field) bool { return r.Bound[f].Rank == tabular.Vague }
	dropIf := func(f Field, holds bool, use string) {
		if holds {
			r.Drop(f, use)
		}
	}
	isOfBodies := slices.ContainsFunc(r.Headings, func(h tabular.Heading) bool { return h.Says("height bmi kg lb lbs") })
	dropIf(Count, isVague(Count) && isOfBodies && r.Bound[Count].Says("weight"), "a body's weight")
	dropIf(EntryAge, isVague(EntryAge) && (r.Has(birthDate) && r.Has(issueDate) || r.Bound[ageNow].Rank > tabular.Vague), "")
	dropIf(ageNow, isVague(ageNow) && (!r.Has(EntryAge) || isVague(EntryAge)), "not needed")
	dropIf(birthDate, r.Bound[ageNow].Rank == tabular.Mapped, "not needed")
	// Beside an income, such a header may be the longest that a claim is paid.
	dropIf(Term, isVague(Term) && r.Wants(Benefit), "")
	dropIf(exitDate, r.options.ValuationDate == "" && (r.Has(Status) || r.Has(inForce)), "the status stands for it")
	dropIf(frequency, isVague(frequency) && !r.Has(Premium), "")
	if !r.Has(inForce) || r.Bound[inForce].Rank == tabular.Mapped {
		return nil
	}
	// A column such as "In force" may be a flag, or a number of years.
	isFlag, known := true, tabular.Memo[bool]{}
	isOtherNumber := func(cell string) bool {
		x, isNumber := number.ParseEither(cell)
		return isNumber && x != 0 && x != 1
	}
	err := r.Each(func(row tabular.Row) error {
		isFlag = isFlag && (!known.Of(r.Cell(row, inForce), isOtherNumber) || row.Has(tabular.IsTotalLabel))
		return nil
	})
	if b := r.Bound[inForce]; !isFlag && !r.Has(Elapsed) && r.Wants(Elapsed) {
		r.Bound[Elapsed] = tabular.Binding{Index: b.Index, Heading: b.Heading, Rank: tabular.Vague}
		r.FindUnit(Elapsed, &r.Bound[Elapsed])
	}
	dropIf(inForce, !isFlag, "")
	return err
}

// plan chooses the way to each figure, and so the fields to read from every row. It returns the ways that are left to check them.
func (r *reader) plan() (checks []way) {
	r.ways = nil
	var needed, spare []Field
	for _, f := range []Field{Elapsed, EntryAge, Term, ClaimYears} {
		for i, w := range waysTo(r.table, f) {
			isPassedOver := f == Elapsed && w.isDated && r.options.IsSoldToday && r.options.ValuationDate == ""
			if i == 0 && !isPassedOver && !r.IsLifelong(f) {
				r.ways, needed = append(r.ways, w), append(needed, w.needs...)
			} else {
				checks = append(checks, w)
			}
		}
	}
	for _, w := range ways {
		spare = append(spare, w.needs...)
	}
	r.present = tabular.Keep(r.Present(), func(f Field) bool { return slices.Contains(needed, f) || !slices.Contains(spare, f) })
	return checks
}

// crossCheck compares the figures with what the columns that were not needed would give, and warns of those that it cannot.
func (r *reader) crossCheck(checks []way) {
	const leeway = 1.5
	spare := tabular.Keep(r.Present(), func(f Field) bool { return !slices.Contains(r.present, f) })
	var checked []Field
	for _, w := range checks {
		used := tabular.Keep(r.ways, func(used way) bool { return used.gives == w.gives })
		other := tabular.Keep(w.needs, func(f Field) bool { return slices.Contains(spare, f) && !slices.Contains(checked, f) })
		if len(used) == 0 || len(other) == 0 || w.isDated && r.options.ValuationDate == "" {
			continue
		}
		checked = append(checked, other...)
		for _, row := range r.Sample {
			var p Row
			if r.parse(row, &p) != nil || r.readCells(row, &p, other) != nil || p.Words[Status] == InClaim && w.gives == Term {
				continue
			}
			if figure, check := p.Numbers[w.gives], w.value(&p); math.Abs(figure-check) > leeway && !math.IsInf(figure+check, 0) {
				first, second := r.Bound[used[0].needs[0]], r.Bound[other[0]]
				r.Query(ColumnsKey, []sim.Candidate{r.Ignoring(first.Index), r.Ignoring(second.Index)},
					"In row %d, %.40q gives %s %.3g, which was used, but %.40q gives %.3g.", row.Number, first.Text, w.gives, figure, second.Text, check)
				break
			}
		}
	}
	for _, f := range spare {
		b := r.Bound[f]
		switch {
		case slices.Contains(checked, f):
		case r.options.ValuationDate == "" && (f == issueDate || f == birthDate) && r.Wants(Elapsed):
			r.Query(ValuationDateKey, nil, "The dates in %.40q are not used, and cannot be checked without today's.", b.Text)
		default:
			r.Query(ColumnsKey, []sim.Candidate{r.Ignoring(b.Index)}, "Column %.40q gives the %s, which is not used.", b.Text, f)
		}
		r.Drop(f, "checks the other columns")
	}
}
