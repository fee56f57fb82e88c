package incomeprotection

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/ownrates"
)

// Limits on a book.
const (
	MaxPolicies              = 250_000
	youngestEntry, oldestEnd = ownrates.YoungestEntry, ownrates.OldestEnd
	maxAmount                = 1e7
	maxLives                 = 1e9
)

// A Policy is one row of a book: a contract, or Count like ones on different lives.
type Policy struct {
	// Count need not be whole.
	Count             float64
	EntryAge, Elapsed int
	// These are the model's where they are zero.
	EndAge, DeferredWeeks int
	Sex                   Sex
	Occupation            string

	// Benefit and Premium are a year. The premium is the model's unless PremiumGiven.
	Benefit, Premium float64
	PremiumGiven     bool
	Level            bool

	// InForce marks a policy that has had its initial expense, as any with time elapsed or a claim has.
	InForce    bool
	Claiming   bool
	ClaimYears float64
	// Row is its place in a file, for messages.
	Row int
}

// A Sex chooses rows of the office's tables. It may be empty.
type Sex string

// The sexes.
const (
	Male   Sex = "male"
	Female Sex = "female"
)

// InForce can override whether the policies have already been sold.
type InForce int

// The choices.
const (
	AsStated   InForce = iota
	AllInForce         // none pays the initial expense
	AllNew             // all are sold today, at their entry ages, and healthy
)

func (m *Model) scale() float64 { return cmp.Or(m.Scale, 1) }

// policy is a block as a row. Blocks are numbered below zero, to tell them from a file's rows.
func (b *Block) policy(number int) Policy {
	return Policy{
		Count: float64(b.Size), EntryAge: b.EntryAge, Elapsed: b.Elapsed, EndAge: b.OwnEndAge, DeferredWeeks: b.DeferredWeeks,
		Sex: b.Sex, Occupation: b.Occupation, Benefit: b.Benefit, Premium: b.Premium.Amount, PremiumGiven: b.Premium.Rule == "",
		Level: b.Level, Claiming: b.Claiming, ClaimYears: b.ClaimYears, Row: -1 - number,
	}
}

// withDefaults fills in what a policy leaves to the model.
func (m *Model) withDefaults(p Policy) Policy {
	p.EndAge = cmp.Or(p.EndAge, m.EndAge)
	if p.Row >= 0 {
		p.DeferredWeeks = cmp.Or(p.DeferredWeeks, m.DeferredWeeks)
		p.Sex = cmp.Or(p.Sex, m.Sex)
		p.Occupation = cmp.Or(p.Occupation, m.Occupation)
		p.Level = p.Level || m.Level
		if !p.PremiumGiven && m.Premium.Rule == "" {
			p.Premium, p.PremiumGiven = m.Premium.Amount, true
		}
	}
	if m.InForce == AllNew {
		return p.asSold()
	}
	if !p.Claiming {
		p.ClaimYears = 0
	}
	p.InForce = p.InForce || p.Elapsed > 0 || p.Claiming || m.InForce == AllInForce
	return p
}

func (p Policy) asSold() Policy {
	p.Elapsed, p.InForce, p.Claiming, p.ClaimYears = 0, false, false, 0
	return p
}

// today yields the portfolio at the start, with the model's defaults but not scaled.
func (m *Model) today() iter.Seq[Policy] {
	return func(yield func(Policy) bool) {
		for i, p := range m.Policies {
			if p.Row <= 0 {
				p.Row = i + 1
			}
			if !yield(m.withDefaults(p)) {
				return
			}
		}
		for i, b := range m.blocks() {
			if len(m.Policies) > 0 || !yield(m.withDefaults(b.policy(i))) {
				return
			}
		}
	}
}

// onSale returns the policies that entrants buy, one for each block or row.
func (m *Model) onSale() (policies []Policy) {
	if m.NewBusiness.Strategy == Closed {
		return nil
	}
	if m.NewBusiness.LikePolicies && len(m.Policies) > 0 {
		for p := range m.today() {
			policies = append(policies, p.asSold())
		}
		if len(policies) <= mostRowsAsBlocks {
			return policies
		}
		// Whole lives are dealt evenly along the list, so this order gives each year's intake the book's mix of sizes.
		slices.SortStableFunc(policies, func(a, b Policy) int { return cmp.Or(cmp.Compare(a.Benefit, b.Benefit), a.EntryAge-b.EntryAge) })
		return policies
	}
	for i, b := range m.blocks() {
		policies = append(policies, m.withDefaults(b.policy(i)).asSold())
	}
	return policies
}

func (p *Policy) life() ownrates.Life {
	class := ownrates.Class{Sex: string(p.Sex), Occupation: p.Occupation, DeferredWeeks: p.DeferredWeeks}
	return ownrates.Life{Class: class, EntryAge: p.EntryAge, Elapsed: p.Elapsed, EndAge: p.EndAge}
}

func (p *Policy) age() int { return p.EntryAge + p.Elapsed }

// Validate returns a *sim.InputError, keyed by the field's name in a policy file, if the policy cannot be valued.
func (p *Policy) Validate() error {
	switch {
	case !(p.Count >= 0 && p.Count <= maxLives):
		return sim.Invalid("count", "%g is out of range; use 0 to 1,000,000,000", p.Count)
	case p.EntryAge < youngestEntry || p.EntryAge >= oldestEnd:
		return sim.Invalid("entry_age", "%d is out of range; use 18 to 69", p.EntryAge)
	case p.EndAge != 0 && (p.EndAge <= youngestEntry || p.EndAge > oldestEnd):
		return sim.Invalid("end_age", "%d is out of range; use 19 to 70", p.EndAge)
	case p.Elapsed < 0:
		return sim.Invalid("elapsed", "%d years is before the policy was issued; use 0 or more", p.Elapsed)
	case p.DeferredWeeks < 0 || p.DeferredWeeks > 52:
		return sim.Invalid("deferred_weeks", "%d is out of range; use 1 to 52", p.DeferredWeeks)
	case !(p.Benefit >= 0 && p.Benefit <= maxAmount):
		return sim.Invalid("benefit", "%g is out of range; use 0 to 10000000", p.Benefit)
	case !(p.Premium >= 0 && p.Premium <= maxAmount):
		return sim.Invalid("premium", "%g is out of range; use 0 to 10000000", p.Premium)
	case !(p.ClaimYears >= 0 && p.ClaimYears < oldestEnd-youngestEntry):
		return sim.Invalid("claim_years", "%g is out of range; use 0 to 51", p.ClaimYears)
	case p.Claiming && p.Elapsed > 0 && p.ClaimYears >= float64(p.Elapsed+1):
		// With none elapsed, the entry age is taken to be the age today.
		return sim.Invalid("claim_years",
			"a claim of %.3g years is longer than the %d whole years that the policy has run; correct one of them", p.ClaimYears, p.Elapsed)
	}
	return nil
}

// fault puts a problem at a policy's row or, for a block, at its key.
func (m *Model) fault(p *Policy, key, format string, args ...any) error {
	if p.Row < 0 {
		return sim.Invalid(m.blockKey(-1-p.Row, key), format, args...)
	}
	return sim.Invalid("portfolio.file", "row %d: %s", p.Row, fmt.Sprintf(format, args...))
}

// checkPolicies checks each policy against the model, and returns the years that the longest lasts.
func (m *Model) checkPolicies() (years int, err error) {
	if len(m.Policies) > MaxPolicies {
		return 0, sim.Invalid("portfolio.file", "%d rows are too many; use at most 250,000, with a count for like policies", len(m.Policies))
	}
	basis, err := m.basis()
	if err != nil {
		return 0, err
	}
	tables := basis.Tables.Lookup(basis.Rates)
	lives := 0.0
	for p := range m.today() {
		if err := m.checkPolicy(&p, tables); err != nil {
			return 0, err
		}
		lives += p.Count * m.scale()
		years = max(years, p.EndAge-p.age())
	}
	if !(lives > 0 && lives <= maxLives*MaxBlocks) {
		return 0, sim.Invalid("portfolio.scale", "the portfolio has %g policies; use a count and a scale that give up to 200 billion", lives)
	}
	for _, p := range m.onSale() {
		if err := m.checkPolicy(&p, tables); err != nil {
			return 0, err
		}
		years = max(years, p.EndAge-p.age()+m.intakeYears())
	}
	return years, nil
}

func (m *Model) checkPolicy(p *Policy, tables *ownrates.Lookup) error {
	if fault, ok := errors.AsType[*sim.InputError](p.Validate()); ok {
		return m.fault(p, "policy."+fault.Key, "%s", fault.Problem)
	}
	switch {
	case p.EntryAge >= p.EndAge:
		return m.fault(p, "portfolio.entry_age", "%d is not below policy.end_age (%d); use 18 to %d", p.EntryAge, p.EndAge, p.EndAge-1)
	case p.age() >= p.EndAge:
		return m.fault(p, "policy.elapsed", "%d years from entry at %d reach policy.end_age (%d), so the policy has expired; "+
			"remove it, or use at most %d", p.Elapsed, p.EntryAge, p.EndAge, p.EndAge-p.EntryAge-1)
	case m.Lives.Basis == ByDuration && !slices.Contains(graduatedDeferredWeeks, p.DeferredWeeks):
		return m.fault(p, "policy.deferred_weeks", `lives.basis "duration" has no rates for %d weeks; use 1, 4, 13, 26 or 52`, p.DeferredWeeks)
	}
	if key, problem := tables.Lack(p.life()); problem != "" {
		return m.fault(p, key, "%s", problem)
	}
	return nil
}
