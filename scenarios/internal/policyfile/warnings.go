package policyfile

import (
	"fmt"
	"slices"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

type tally struct {
	blanks [fields]int
	// multiplied is by the amount that was taken for an instalment.
	multiplied                                        [fields]float64
	seasoned, claims, paidUp, lengthened, neverPaying float64
}

// count adds a policy that was accepted to the control totals and the tallies.
func (r *reader) count(row tabular.Row, p *Row) {
	count, report, t := p.Or(Count, 1), &r.report, &r.tally
	addIf := func(total *float64, holds bool) {
		if holds {
			*total += count
		}
	}
	report.Rows++
	report.Policies += count
	report.Total += count * p.amount()
	if hasStopped := p.Or(Elapsed, 0) >= p.Numbers[PremiumTerm]; p.Words[Status] != PaidUp && !hasStopped {
		report.Premiums += count * p.Or(Premium, 0)
	}
	if today := p.Or(EntryAge, 0) + p.Or(Elapsed, 0); today >= 0 {
		report.ByAge[int(min(today+1e-9, float64(len(report.ByAge)-1)))] += count
	}
	for _, f := range r.present {
		switch cell, hasCodes := r.Cell(row, f), declared[f].Sort == tabular.Codes; {
		case hasCodes && r.word(f, cell) != "":
		case tabular.IsBlank(cell):
			t.blanks[f]++
		case hasCodes:
			r.dictionaries[f].unknown.add(cell, count)
		}
	}
	for i := range r.unused {
		addIf(&r.unused[i].policies, r.unused[i].changes(row, p))
	}
	for _, amount := range instalments {
		addIf(&t.multiplied[amount.field], r.byInstalment[amount.field] && instalmentsAYear[p.Words[amount.often]] > 1)
	}
	addIf(&t.seasoned, p.Numbers[Elapsed] > 0)
	addIf(&t.claims, p.Numbers[ClaimYears] > 0)
	addIf(&t.paidUp, p.Words[Status] == PaidUp)
	addIf(&t.lengthened, p.isLengthened)
	addIf(&t.neverPaying, p.Numbers[PremiumTerm] == 0 && p.Words[frequency] != single && p.Words[Kind] != annuity)
}

// warnOfHeaders names the other meanings that a column could have.
func (r *reader) warnOfHeaders() {
	t := &r.tally
	isVague := func(f Field) bool { return r.Bound[f].Rank == tabular.Vague }
	isBare := func(f Field) bool { return text.Fold(r.Bound[f].Text) == "inforce" }
	confirmIf := func(holds bool, f Field, reading string, others ...Field) {
		if holds {
			r.Confirm(f, reading, others...)
		}
	}
	confirmIf(isVague(EntryAge) && t.seasoned > 0, EntryAge, "the age at entry of "+Policies(t.seasoned)+", but may be today's age", ageNow)
	confirmIf(isVague(ageNow) && t.seasoned > 0, ageNow, "today's age, which gives the time elapsed")
	confirmIf(isVague(expiryAge), expiryAge, "the age at which cover ends")
	confirmIf(isVague(Count), Count, "a number of policies")
	confirmIf(isVague(Benefit) && !r.Bound[Benefit].Says("benefit"), Benefit,
		"a yearly sickness benefit. Life policies belong in the other two models")
	confirmIf(isBare(Elapsed), Elapsed, "years in force, but may be a number of policies", Count)
	confirmIf(isVague(Elapsed) && !isBare(Elapsed) && len(waysTo(r.table, Term)) == 0, Elapsed, "the time elapsed, but may be the term", Term)
	confirmIf(isBare(inForce) && r.Wants(Elapsed) && !gives(r.table, Elapsed) && r.dictionaries[inForce].known["1"] != "",
		inForce, "a flag, but may be years in force", Elapsed)
	confirmIf(t.multiplied[Benefit] > 0, benefitFrequency, "the period that the benefit is for, but it may be yearly already")
	if b := r.Bound[ClaimYears]; t.claims > 0 && r.Has(ClaimYears) && b.Period == 0 && b.Rank != tabular.Mapped {
		r.Query(r.UnitsKey(), r.InUnits(ClaimYears, "years", "months"), "Column %.40q was read as years, but gives no unit.", b.Text)
	}
	year := sim.Candidate{Value: string(PerYear), Label: "each premium is for a year"}
	// These say that a premium is one payment, but not how often it is made.
	isOnePayment := r.Bound[Premium].Says("pp premiumpp modal* instal* regular*") ||
		r.Has(Premium) && !r.Has(frequency) && r.Bound[Benefit].Period > tabular.Year
	switch b := r.Bound[Premium]; {
	case b.Period != 0 || r.options.PremiumPer == PerInstalment:
	case isOnePayment && !r.byInstalment[Premium]:
		r.Query(PremiumPerKey, []sim.Candidate{year, {Value: string(PerMonth), Label: "each premium is for a month"}},
			"Column %.40q was read as the premium for a year, but does not give its period.", b.Text)
	case !isOnePayment && t.multiplied[Premium] > 0:
		r.Query(PremiumPerKey, []sim.Candidate{{Value: string(PerInstalment), Label: "each premium is one instalment"}, year},
			"Column %.40q was read as one instalment, and multiplied by %.40q for %s. It may be a year's premium already.",
			b.Text, r.Bound[frequency].Text, Policies(t.multiplied[Premium]))
	}
}

// warnOfRows says how many policies were not taken quite as they were written.
func (r *reader) warnOfRows() {
	t := &r.tally
	warnIf := func(holds bool, policies float64, format string) {
		if holds && policies > 0 {
			r.Warn(FileKey, format, Policies(policies))
		}
	}
	warnIf(!r.Wants(PremiumTerm) && !r.options.asksFor(Status), t.paidUp,
		"This model charges premiums throughout, though the file shows none left to pay for %s.")
	warnIf(!r.Wants(Elapsed) && r.Has(issueDate), r.report.Policies,
		"This model takes each policy as new today, whatever its date of issue. The file has %s.")
	warnIf(true, t.lengthened, "The term is short for whole-life cover in %s, which were valued for life. It may be the premium_term.")
	warnIf(true, t.neverPaying, "The premium term is 0 for %s, so no more premiums were charged. Leave it blank for premiums throughout.")
	var defaulted []string
	for _, f := range r.Wanted {
		if t.blanks[f] > 0 && (defaults[f] != "" || f == Status || f == inForce || f == frequency && r.byInstalment[Premium]) {
			r.Warn(FileKey, "Column %q is blank in %d of the rows, which took the default.", r.Bound[f].Text, t.blanks[f])
		}
		if defaults[f] != "" && !r.Has(r.sourceOf(f)) {
			defaulted = append(defaulted, f.String()+" ("+defaults[f]+")")
		}
	}
	if len(defaulted) > 0 {
		r.Notes = slices.Insert(r.Notes, 0, sim.Remark("Not in the file, so at their defaults: %s.", tabular.Join(defaulted)))
	}
}

// features are what no field holds, but changes what a policy is worth: a header's words for each, and the codes of a policy without it.
var features = []struct{ words, ordinary string }{
	{"smok* tobacco", "ns nt nonsmoker nonsmoking"},
	{"shape decreas* increas* escalat* indexation indexed", ""},
	{"joint dependant* dependent* spouse* reversion*", "single s sl"},
	{"rating rated substandard impair* underwriting uw", "1 100"},
	{"occ occupation* class", ""},
	{"guarantee* bonus* loan* rider* wop waiver* reinsur* ceded", ""},
	{"recover*", "returntoh returntohealthy returntoactive return active healthy"},
	{"lapse lapsed cancel* deceased dead delet* surrendered terminated pup up", "f"},
	{"defer* claim* disab* incapacit* maturity survival", ""},
}

// An unused is a column that is not read, with the number of policies whose value it would change.
type unused struct {
	index         int
	ordinary      string
	isPremiumTerm bool
	known         tabular.Memo[bool]
	policies      float64
}

func (r *reader) findUnused() {
	for _, i := range r.Spare() {
		if ordinary, matters := r.classify(r.Headings[i]); matters {
			isPremiumTerm := declared[PremiumTerm].Rank(r.Headings[i]) > tabular.Vague
			ordinary += " 0 n no none nil level flat constant standard std"
			r.unused = append(r.unused, unused{i, ordinary, isPremiumTerm, tabular.Memo[bool]{}, 0})
			r.Use(i, "not used")
		}
	}
}

// classify reports whether a header is of a feature, or of a field that only the other models can use.
func (r *reader) classify(h tabular.Heading) (ordinary string, matters bool) {
	for f := range fields {
		if rank := declared[f].Rank(h); !r.Wants(f) && (rank > tabular.Vague || f == Elapsed && rank == tabular.Vague) {
			return "", !slices.Contains([]Field{SumAssured, Benefit, Kind, benefitFrequency}, f)
		}
	}
	for _, feature := range features {
		if h.Says(feature.words) {
			return feature.ordinary, true
		}
	}
	if r.Wants(Benefit) && h.Says("benefit payment") && h.Says("term period limit* max*") {
		return "full fullterm toexpiry", true
	}
	// Every policy is about to be taken as new, which a year of its own would belie.
	return "", !gives(r.table, Elapsed) && h.Says("year yr") && h.Says("issue start entry policy commencement")
}

func (u *unused) changes(row tabular.Row, p *Row) bool {
	cell := row.Cell(u.index)
	if tabular.IsBlank(cell) || u.known.Of(cell, func(cell string) bool { return tabular.Listed(u.ordinary, tabular.Code(cell)) }) {
		return false
	}
	if !u.isPremiumTerm {
		return true
	}
	paying, _ := number.ParseEither(cell)
	return paying != p.Numbers[Term]
}

func (r *reader) warnOfUnused() {
	var columns []int
	var counts []string
	for _, u := range tabular.Keep(r.unused, func(u unused) bool { return u.policies > 0 }) {
		r.Use(u.index, "not used; would change "+Policies(u.policies))
		columns = append(columns, u.index)
		counts = append(counts, fmt.Sprintf("%.40q (%s)", r.Header.Cell(u.index), Policies(u.policies)))
	}
	if len(columns) > 0 {
		r.Query(ColumnsKey, []sim.Candidate{r.Ignoring(columns...)},
			"This model cannot use columns that would change a policy's value: %s. %s can choose other rows.", tabular.Join(counts), r.WhereKey())
	}
}
