package policyfile

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/sim"
)

// A feature is something that no field holds, but that changes what a policy is worth.
type feature struct {
	// words are those of a header that name it. One that ends in * is a prefix.
	words string
	// ordinary lists the codes of a policy without it, beside those in ordinaryCodes.
	ordinary string
}

const ordinaryCodes = "0 n no false none nil level flat constant standard std"

var features = []feature{
	{"smok* tobacco", "ns nt nonsmoker nonsmoking"},
	{"shape decreas* increas* escalat* indexation indexed", ""},
	{"joint dependant* dependent* spouse* reversion*", "single s sl"},
	{"rating rated substandard impair* underwriting uw", "1 100"},
	{"occ occupation* class", ""},
	{"guarantee* bonus* loan* rider* wop waiver* reinsur* ceded", ""},
	{"recover*", "returntoh returntohealthy returntoactive return active healthy"},
	{"defer* claim* disab* incapacit* maturity survival", ""},
}

// hints are words that suggest a field, in a header that is not one of its spellings.
var hints = []struct {
	field Field
	words string
}{
	{Status, "status"},
	{Premium, "prem premium*"},
	{Elapsed, "duration elapsed"},
	{Count, "count pols policies"},
}

// otherDates are words for dates that are not a policy's first.
const otherDates = "valuation val extract* report* run as asat asof snapshot updated modified next last due birth dob expir* end"

func hasWord(header, list string) bool {
	spaced := strings.ToLower(spelledOut(header))
	for _, word := range strings.FieldsFunc(spaced, func(r rune) bool { return !unicode.IsLetter(r) }) {
		for wanted := range strings.FieldsSeq(list) {
			if prefix, isPrefix := strings.CutSuffix(wanted, "*"); word == wanted || isPrefix && strings.HasPrefix(word, prefix) {
				return true
			}
		}
	}
	return false
}

// An unused is a column that is not read, with the number of policies whose value it would change.
type unused struct {
	index int
	// field is what the column holds or, if mayBe is set, might hold. It is fields for a feature.
	field    Field
	mayBe    bool
	ordinary []string
	known    memo[bool]
	policies float64
}

func (r *reader) findUnused() {
	// This opens the sheet again, which most files can do without.
	dated := sync.OnceValue(func() []bool { return r.columnsWith(isWrittenDate) })
	for i, cell := range r.cells {
		_, isUsed := r.fieldAt(i)
		isRival := slices.ContainsFunc(r.columns[:], func(c column) bool { return slices.Contains(c.rivals, i) })
		if isUsed || isRival || slices.Contains(r.ignored, i) {
			continue
		}
		if u, matters := r.classify(cell, func() bool { return dated()[i] }); matters {
			u.index = i
			u.ordinary = append(u.ordinary, strings.Fields(ordinaryCodes)...)
			u.known = memo[bool]{}
			r.unused = append(r.unused, u)
		}
	}
}

func (r *reader) classify(header string, holdsDates func() bool) (u unused, matters bool) {
	heading := newHeading(header)
	for f := range fields {
		if f.rank(heading) > vague || f == Elapsed && f.rank(heading) == vague {
			// A stand-in that gave way to its field says nothing more.
			isLost := !r.options.wants(f) && specs[f].matters || f == issueDate && !r.options.wants(Elapsed)
			return unused{field: f}, isLost
		}
	}
	for _, feature := range features {
		if hasWord(header, feature.words) {
			return unused{field: fields, ordinary: strings.Fields(feature.ordinary)}, true
		}
	}
	if r.options.wants(Benefit) && hasWord(header, "benefit payment") && hasWord(header, "term period limit* max*") {
		return unused{field: fields, ordinary: []string{"full", "fullterm", "toexpiry"}}, true
	}
	for _, hint := range hints {
		isGiven := r.has(hint.field) || hint.field == Elapsed && r.has(issueDate)
		if !isGiven && r.options.wants(hint.field) && hasWord(header, hint.words) && !hasWord(header, "marital date") {
			return unused{field: hint.field, mayBe: true}, true
		}
	}
	if r.has(Elapsed) || r.has(issueDate) || r.has(EntryAge) && r.has(ageNow) {
		return unused{}, false
	}
	// Every policy is about to be taken as new, which any date of its own would belie.
	if hasWord(header, "year") && hasWord(header, "issue start entry policy commencement") {
		return unused{field: fields}, true
	}
	if !r.options.wants(Elapsed) || hasWord(header, otherDates) {
		return unused{}, false
	}
	return unused{field: issueDate, mayBe: true}, hasWord(header, "date") || holdsDates()
}

func (u *unused) add(cells []string, policy *Row) {
	cell := sheet.Cell(cells, u.index)
	if isBlank(cell) || !u.known.of(cell, u.isUnusual) {
		return
	}
	if u.field == PremiumTerm {
		if paying, _ := number.ParseEither(cell); paying == policy.Numbers[Term] {
			return
		}
	}
	u.policies += policy.Or(Count, 1)
}

func (u *unused) isUnusual(cell string) bool {
	if u.mayBe && u.field == Status {
		return Status.wordFor(cell) != Active
	}
	return (!u.mayBe || u.field.couldBe(cell)) && !slices.Contains(u.ordinary, code(cell))
}

func (r *reader) warnOfUnused() {
	var columns []int
	var counts []string
	for _, u := range r.unused {
		switch {
		case u.policies == 0:
		case u.mayBe:
			candidates := []sim.Candidate{r.asField(u.field, u.index), r.asIgnored(u.index)}
			r.ask(ColumnsKey, candidates, "Column %.40q is not used, but may be the %s of %s. Set %s.",
				r.cells[u.index], u.field, Policies(u.policies), either(ColumnsKey, candidates))
		default:
			columns = append(columns, u.index)
			counts = append(counts, fmt.Sprintf("%.40q (%s)", r.cells[u.index], Policies(u.policies)))
		}
	}
	if len(columns) > 0 {
		candidates := []sim.Candidate{r.asIgnored(columns...)}
		r.ask(ColumnsKey, candidates, "This model cannot use columns that would change a policy's value: %s. "+
			"Choose other rows with %s, or accept this with %s.", strings.Join(counts, ", "), WhereKey, either(ColumnsKey, candidates))
	}
}
