package scenarios

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/scenarios/internal/ratefile"
	"ruinlab/sim"
	ip "ruinlab/sim/incomeprotection"
)

// An incomeExtract is a book of income protection.
type incomeExtract struct {
	distinctPolicies
	// isSeasoned is set if a policy shows by its time elapsed or a claim that it is in force.
	isInForce, isSeasoned, hasFractionalAges bool
	// These count policies.
	males, females, withOccupation, withPremium, claimsOfNoLength, activeWithClaim float64
}

func (e *incomeExtract) add(row *policyfile.Row) error {
	err := cmp.Or(
		inRange(row, policyfile.EntryAge, 18, 69.999),
		inRange(row, policyfile.Elapsed, 0, 51.999),
	)
	if err != nil {
		return err
	}
	if weeks := row.Or(policyfile.DeferredWeeks, 1); weeks < 1 || weeks > 52.2 {
		return sim.Invalid(policyfile.DeferredWeeks.String(), "%.4g weeks is out of range; use 1 to 52", weeks)
	}
	p, err := incomePolicy(row)
	if err != nil || p.Count == 0 {
		return err
	}
	e.isSeasoned = e.isSeasoned || row.Or(policyfile.Elapsed, 0) > 0 || p.Claiming
	e.isInForce = e.isSeasoned || row.HasStatus
	e.hasFractionalAges = e.hasFractionalAges ||
		row.Numbers[policyfile.EntryAge] != float64(p.EntryAge) || row.Or(policyfile.Elapsed, 0) != float64(p.Elapsed)
	addIf := func(total *float64, holds bool) {
		if holds {
			*total += p.Count
		}
	}
	addIf(&e.withPremium, p.PremiumGiven)
	addIf(&e.males, p.Sex == ip.Male)
	addIf(&e.females, p.Sex == ip.Female)
	addIf(&e.withOccupation, p.Occupation != "")
	addIf(&e.claimsOfNoLength, p.Claiming && math.IsNaN(row.Numbers[policyfile.ClaimYears]))
	addIf(&e.activeWithClaim, !p.Claiming && row.Or(policyfile.ClaimYears, 0) > 0)
	e.include(p)
	return nil
}

// wholeYears forgives the rounding in a sum such as 30.1 + 34.9.
func wholeYears(x float64) int { return int(x + 1e-6) }

// incomePolicy keeps today's age last birthday, and the whole years elapsed.
func incomePolicy(row *policyfile.Row) (ip.Policy, error) {
	entryAge, elapsed := row.Numbers[policyfile.EntryAge], row.Or(policyfile.Elapsed, 0)
	status, claimYears := row.Words[policyfile.Status], row.Or(policyfile.ClaimYears, 0)
	age := wholeYears(entryAge + elapsed)
	p := ip.Policy{
		Row:           row.Number,
		Count:         row.Or(policyfile.Count, 1),
		EntryAge:      age - wholeYears(elapsed),
		Elapsed:       wholeYears(elapsed),
		DeferredWeeks: int(math.Round(row.Or(policyfile.DeferredWeeks, 0))),
		Sex:           ip.Sex(row.Words[policyfile.Sex]),
		Occupation:    ratefile.Occupation(row.Words[policyfile.Occupation]),
		Benefit:       row.Numbers[policyfile.Benefit],
		Premium:       row.Or(policyfile.Premium, 0),
		PremiumGiven:  !math.IsNaN(row.Numbers[policyfile.Premium]),
		Level:         row.Words[policyfile.Escalation] == policyfile.Level,
		Claiming:      status == policyfile.InClaim || !row.HasStatus && claimYears > 0,
	}
	if status == policyfile.PaidUp {
		p.Premium, p.PremiumGiven = 0, true
	}
	if p.Claiming || claimYears < 0 {
		p.ClaimYears = claimYears
	}
	if term := row.Numbers[policyfile.Term]; !math.IsNaN(term) {
		const oldestEnd = 70
		if end := entryAge + term; term <= 0 || end >= oldestEnd+1 {
			return p, sim.Invalid(policyfile.Term.String(), "cover from age %.4g would end at %.4g; end it after entry, and by 70", entryAge, end)
		}
		// Cover often ends on the day before a birthday.
		p.EndAge = max(wholeYears(min(entryAge+term+0.01, oldestEnd)), age+1)
	}
	// A whole number of years may have been rounded down.
	hasRun := row.Numbers[policyfile.Elapsed]
	if hasRun == math.Trunc(hasRun) {
		hasRun++
	}
	if p.ClaimYears > hasRun {
		return p, sim.Invalid(policyfile.ClaimYears.String(),
			"a claim of %.3g years is longer than the %.3g that the policy has run; correct one of them", p.ClaimYears, elapsed)
	}
	const youngestClaimant = 16
	if p.ClaimYears > entryAge+elapsed-youngestClaimant {
		return p, sim.Invalid(policyfile.ClaimYears.String(),
			"a claim of %.3g years is longer than a life aged %d has worked", p.ClaimYears, age)
	}
	err := p.Validate()
	if fault, ok := errors.AsType[*sim.InputError](err); ok && fault.Key == "end_age" {
		fault.Key = policyfile.Term.String()
	}
	return p, err
}

func (e *incomeExtract) finish() error {
	if err := e.close(); err != nil {
		return err
	}
	for i := range e.policies {
		e.policies[i].InForce = e.isInForce
	}
	return nil
}

func (e *incomeExtract) apply(to model) (sim.Notes, error) {
	m := to.(incomeModel)
	m.file.incomeExtract = e
	m.Policies = e.policies
	isInForce := m.InForce == ip.AllInForce || m.InForce == ip.AsStated && e.isInForce
	m.NewBusiness.LikePolicies = m.file.like == likeFile || m.file.like == likeAuto && !isInForce
	notes := e.notes(isInForce)
	if e.withPremium > 0 && m.Premium.Rule == ip.BreakEven {
		notes = append(notes, sim.Warning(PremiumKey, `The premiums that the file states for %s were scaled to break even. `+
			`Set policy.premium to "fair" to charge them as they stand.`, policyfile.Policies(e.withPremium)))
	}
	return notes, nil
}

// sellWhatHasRates has entrants buy the file's mix where the tables have no rates for the policy that the keys describe.
func (m incomeModel) sellWhatHasRates(r *Resolved) {
	if !m.hasFile() || m.file.like != likeAuto || m.NewBusiness.Strategy == ip.Closed || m.NewBusiness.LikePolicies {
		return
	}
	fault, isFault := errors.AsType[*sim.InputError](m.Validate())
	if isFault && slices.Contains([]string{"policy.sex", "policy.occupation", "policy.deferred_weeks"}, fault.Key) {
		m.NewBusiness.LikePolicies = true
		r.found.Warn(fault.Key, "The tables have no rates for the policy that the keys describe, "+
			"so entrants have the file's mix of policies. Set %s to sell that one policy.", fault.Key)
	}
}

// noteOnPolicies asks whether policies are in force, if only a column of statuses says so.
func (m incomeModel) noteOnPolicies(r *Resolved) {
	m.sellWhatHasRates(r)
	if !m.hasFile() || m.InForce != ip.AsStated || !m.file.isInForce || m.file.isSeasoned {
		return
	}
	answers := []sim.Candidate{{Value: "true", Label: "they are in force"}, {Value: "false", Label: "they are new business"}}
	r.found.Query("portfolio.in_force", answers,
		"The file gives a status but no time elapsed. Its policies were taken to be in force, which spares them the initial expense.")
}

func (e *incomeExtract) notes(isInForce bool) (notes sim.Notes) {
	if !isInForce {
		notes = append(notes, sim.Remark("The policies are new business, and pay the initial expense. portfolio.in_force can change that."))
	}
	if slices.ContainsFunc(e.policies, func(p ip.Policy) bool { return p.EndAge == 0 }) {
		notes = append(notes, sim.Remark("Where the file gives no term or expiry age, cover ends at policy.end_age."))
	}
	if e.hasFractionalAges {
		notes = append(notes, sim.Remark("Ages were taken at the last birthday, and time elapsed in whole years."))
	}
	if e.isBanded {
		notes = append(notes, sim.Remark("The file has over 250,000 different rows, so like ones with benefits within 5%% were averaged."))
	}
	if e.claimsOfNoLength > 0 {
		notes = append(notes, sim.Warning(policyfile.ColumnsKey, "No length is given for the claims of %s, which were valued as just begun. "+
			"Older claims cost more. Add a column claim_years or claim_date, or name one as in claim_date:HEADER.",
			policyfile.Policies(e.claimsOfNoLength)))
	}
	if e.activeWithClaim > 0 {
		notes = append(notes, sim.Warning(FileKey, "The file gives the length of a claim for %s whose status is not in claim. "+
			"They were valued as healthy.", policyfile.Policies(e.activeWithClaim)))
	}
	return notes
}
