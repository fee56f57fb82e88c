package policyfile

import (
	"math"

	"ruinlab/sim"
)

// A tally counts the policies that a doubtful reading affects.
type tally struct {
	blanks                                 [fields]int
	seasoned, instalments, lifelong        float64
	benefitInstalments, claimsOfSomeLength float64
	paidUp, lengthened, neverPaying        float64
}

// count adds a policy that was accepted to the control totals and the tallies.
func (r *reader) count(cells []string, policy *Row) {
	count := policy.Or(Count, 1)
	r.report.add(policy)
	for _, f := range r.present {
		cell := r.cell(cells, f)
		switch {
		case specs[f].holds == words && r.word(f, cell) != "":
		case isBlank(cell):
			r.tally.blanks[f]++
		case specs[f].holds == words:
			r.dictionaries[f].addUnknown(cell, count)
		}
	}
	for i := range r.unused {
		r.unused[i].add(cells, policy)
	}
	addIf := func(total *float64, holds bool) {
		if holds {
			*total += count
		}
	}
	t := &r.tally
	addIf(&t.seasoned, policy.Numbers[Elapsed] > 0)
	addIf(&t.instalments, r.byInstalment() && instalmentsAYear[policy.Words[frequency]] > 1)
	addIf(&t.lifelong, math.IsInf(policy.Numbers[Term], 1) && policy.Words[Kind] != WholeLife)
	addIf(&t.benefitInstalments, r.benefitsAYear(policy) > 1)
	addIf(&t.claimsOfSomeLength, policy.Numbers[ClaimYears] > 0)
	addIf(&t.paidUp, policy.Words[Status] == PaidUp)
	addIf(&t.lengthened, policy.isLengthened)
	addIf(&t.neverPaying, policy.Numbers[PremiumTerm] == 0 && policy.Words[frequency] != single && policy.Words[Kind] != annuity)
}

// warnOfHeaders names the other meanings that a column could have, and the other columns that could give a field.
func (r *reader) warnOfHeaders() {
	for _, f := range r.present {
		if len(r.columns[f].rivals) > 0 {
			candidates := r.rivalsFor(f)
			r.ask(ColumnsKey, candidates, "Column %.40q was read as %s, which %s could also be. Set %s.",
				r.heading(f), f, r.quoteColumns(r.columns[f].rivals), either(ColumnsKey, candidates))
		}
	}
	isVague := func(f Field) bool { return r.columns[f].rank == vague }
	if isVague(EntryAge) && r.tally.seasoned > 0 {
		r.askWhich(EntryAge, "the age at entry, but may be today's age", r.tally.seasoned, ageNow)
	}
	if isVague(ageNow) && r.tally.seasoned > 0 {
		r.askWhich(ageNow, "today's age, which gives the time elapsed", r.tally.seasoned)
	}
	if isVague(DeferredWeeks) && !hasWord(r.heading(DeferredWeeks), "day* week* month*") {
		r.askWhich(DeferredWeeks, `weeks; if it is days, add "days" to its header`, r.report.Policies)
	}
	if isVague(expiryAge) {
		r.askWhich(expiryAge, "the age at which cover ends", r.report.Policies)
	}
	if r.tally.benefitInstalments > 0 && r.columns[benefitFrequency].rank != mapped {
		r.askWhich(benefitFrequency, "the period that the benefit is for, but it may be yearly already", r.tally.benefitInstalments)
	}
	hasNoUnit := r.columns[ClaimYears].scale == 1 && !hasWord(r.heading(ClaimYears), "year* yr*")
	if hasNoUnit && r.tally.claimsOfSomeLength > 0 && r.columns[ClaimYears].rank != mapped {
		r.askWhich(ClaimYears, `years; if it is months, add "months" to its header`, r.tally.claimsOfSomeLength)
	}
	if isVague(Count) {
		r.askWhich(Count, "a number of policies", r.report.Policies)
	}
	if isVague(Elapsed) && newHeading(r.heading(Elapsed)).whole == "inforce" {
		r.askWhich(Elapsed, "years in force, but may be a number of policies", r.report.Policies, Count)
	}
	isBare := r.has(inForce) && r.columns[inForce].rank != mapped && newHeading(r.heading(inForce)).whole == "inforce"
	if isBare && r.options.wants(Elapsed) && !r.has(Elapsed) && !r.has(issueDate) && r.dictionaries[inForce].known["1"] != "" {
		r.askWhich(inForce, "a flag, but may be years in force", r.report.Policies, Elapsed)
	}
	if isVague(Benefit) {
		r.ask(ColumnsKey, r.rivalsFor(Benefit), "%.40q was taken as a yearly sickness benefit. Life policies belong in the other two models.",
			r.heading(Benefit))
	}
}

// askWhich warns of a column that was read as one field, and offers the others or, if there are none, to set it aside.
func (r *reader) askWhich(f Field, reading string, policies float64, others ...Field) {
	i := r.columns[f].index
	candidates := []sim.Candidate{r.asField(f, i)}
	for _, other := range others {
		candidates = append(candidates, r.asField(other, i))
	}
	if len(others) == 0 {
		candidates = append(candidates, r.asIgnored(i))
	}
	r.ask(ColumnsKey, candidates, "For %s, column %.40q was read as %s. Set %s.",
		Policies(policies), r.cells[i], reading, either(ColumnsKey, candidates))
}

// warnOfRows says how many policies were not taken quite as they were written.
func (r *reader) warnOfRows() {
	t := &r.tally
	warn := func(policies float64, format string) {
		if policies > 0 {
			r.report.note(sim.Warning(FileKey, format, Policies(policies)))
		}
	}
	if !r.options.wants(PremiumTerm) && !r.options.asksFor(Status) {
		warn(t.paidUp, "This model charges premiums throughout, though the file shows none left to pay for %s.")
	}
	if !r.options.wants(Elapsed) && r.has(issueDate) {
		warn(r.report.Policies, "This model takes each policy as new today, whatever its date of issue. The file has %s.")
	}
	warn(t.lengthened, "The term is short for whole-life cover in %s, which were valued for life. It may be the premium_term.")
	warn(t.neverPaying, "The premium term is 0 for %s, so no more premiums were charged. Leave it blank for premiums throughout.")
	if t.lifelong > 0 && !r.hasTerm() {
		if candidates := r.candidatesFor(Term); len(candidates) > 0 {
			r.ask(ColumnsKey, append([]sim.Candidate{r.asLifelong()}, candidates...), "No column is term, so %s ran for life. Set %s, "+
				"or name the column as term:HEADER.", Policies(t.lifelong), setting(ColumnsKey, r.asLifelong().Value))
		}
	}
	for f, blanks := range t.blanks {
		if blanks > 0 && (specs[f].otherwise != "" || Field(f) == Status || Field(f) == inForce || Field(f) == frequency && r.byInstalment()) {
			r.report.note(sim.Warning(FileKey, "Column %q is blank in %d of the rows, which took the default.", r.heading(Field(f)), blanks))
		}
	}
}
