package breakup

import (
	"cmp"
	"fmt"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/internal/balance"
	"ruinlab/sim/param"
)

// Limits on a portfolio.
const (
	MaxPolicies       = 2_000_000
	oldestEntryAge    = 110
	oldestAge         = 130
	maxAmount         = 1e12
	maxCount          = 1e9
	mostPoliciesExact = 1_000_000
)

const engineKey = "simulation.engine"

// Params declares every input, bound to this model.
func (m *Model) Params() []param.Param {
	const madeUp = "portfolio.synthetic is true, so each policy has its own"
	const listed = "the policies come from portfolio.file"
	sizeHelp := "More policies pool away mortality risk, but not interest risk."
	if m.Assets.Rule == Reserve {
		sizeHelp += " A reserve shrinks with that risk, so its ruin stays level."
	}
	portfolio := param.AllIdleIf(len(m.Policies) > 0, listed,
		param.Number("portfolio.entry_age", "Entry age", &m.EntryAge).In(sim.Years, 0, oldestEntryAge, 1).IdleIf(m.Synthetic, madeUp).
			Says("The age when the policy was bought. Older lives die sooner, so cover costs more and an annuity less."),
		param.Whole("portfolio.size", "Portfolio size", &m.Count).In(sim.Count, 1, maxCount, 0).
			Says(sizeHelp),
		param.Flag("portfolio.synthetic", "Synthetic mix", &m.Synthetic).
			Says("Makes up different policies like the study's: ages 30 to 50 today, with up to ten years left."),
	)
	// Whoever lists the policies may give this kind to those that have none of their own.
	isUsed := len(m.Policies) == 0 || slices.ContainsFunc(m.Policies, func(p Policy) bool { return p.Kind == m.Kind })
	kind := param.Choice("policy.kind", "Kind", &m.Kind, Term, Endowment, PureEndowment, Annuity).IdleIf(!isUsed, listed).
		Reads("term cover", "endowment", "pure endowment").
		Says("A policy pays at death, at death or expiry, at expiry alone, or every year.")
	policy := param.AllIdleIf(len(m.Policies) > 0, listed,
		param.Number("policy.term", "Term", &m.Term).In(sim.Years, 0.01, oldestAge, 1).IdleIf(m.Synthetic, madeUp).
			Says("Years from entry to expiry. Interest tends to matter more in a longer run-off, while anyone is left alive."),
		param.Number("policy.elapsed", "Years elapsed", &m.Elapsed).In(sim.Years, 0, oldestAge, 1).IdleIf(m.Synthetic, madeUp).
			Says("Years of the term that have already passed. The lives are that much older today."),
		param.Number("policy.sum_assured", "Sum assured", &m.SumAssured).In(sim.Money, 0, maxAmount, 50_000).IdleIf(m.Synthetic, madeUp).
			Says("What a policy pays; for an annuity, each year."),
	)
	i := &m.Interest
	e := &m.Expenses
	noPremiums, noPricing := m.whyPremiumsAreIdle()
	return slices.Concat(portfolio, []param.Param{kind}, policy, []param.Param{
		param.Number("policy.loading", "Loading", &m.Loading).In(sim.Share, -0.9, 5, 0.02).
			IdleIf(noPremiums != "", noPremiums).
			Says("Added to the gross premium. More premium to come means a smaller reserve."),
		param.NumberOrChoice("assets.initial", "Initial assets", &m.Assets.Amount, &m.Assets.Rule, Reserve).Reads("the reserve").
			In(sim.Money, -maxAmount, maxAmount, 500).
			Says("Assets per policy today, or the reserve. They can be negative, when future premiums are worth more than claims."),
		param.Number("risk.deviations", "Standard deviations", &m.Deviations).In(sim.Plain, 0, 10, 0.25).
			Says("The reserve is the mean liability plus this many standard deviations. It moves ruin only if the assets are the reserve."),
		param.Number("interest.variance", "Interest variance", &i.Variance).In(sim.Plain, 0, 0.01, 0.0001).
			Says("The variance of a year's shock to interest. It is interest.volatility squared, so 0.0001 is a shock of one point."),
		param.Number("interest.reversion", "Interest reversion", &i.Reversion).In(sim.Plain, 0, 2, 0.05).
			Says("How fast interest is pulled back to its mean. At 0 it wanders freely."),
		param.Number("interest.start", "Interest today", &i.Start).In(sim.Share, -0.05, 0.25, 0.005).Says("Today's force of interest."),
		param.Number("interest.mean", "Long-run interest", &i.Mean).In(sim.Share, -0.05, 0.25, 0.005).
			IdleIf(i.Reversion == 0, "interest.reversion is 0").Says("The force of interest that it reverts to."),
		param.Number("lives.mortality", "Mortality", &m.Mortality).In(sim.Share, 0, 5, 0.05).
			Says("Mortality in the run-off, as a share of the basis's. The premiums stay as they were set."),
		param.Number("basis.interest", "Basis interest", &m.Basis.Interest).In(sim.Share, -0.02, 0.2, 0.005).IdleIf(noPricing != "", noPricing).
			Says("The yearly rate of interest that the premiums assumed. It does not discount the run-off."),
		m.Basis.Mortality.Param("basis.mortality").
			Says("The mortality of both the premiums and the run-off: a built-in table, or a CSV, XLSX or XTbML file."),
		m.sexParam(Male, &m.Basis.Male, "Male mortality", "male"),
		m.sexParam(Female, &m.Basis.Female, "Female mortality", "female"),
	}, param.AllIdleIf(!m.usesLaw(), "basis.mortality is not makeham", m.Basis.Makeham.Params("basis.makeham.")...), []param.Param{
		param.Number("expenses.alpha", "Initial expense", &e.Alpha).In(sim.Share, 0, 0.5, 0.005).IdleIf(noPricing != "", noPricing).
			Says("The cost at entry, as a share of the sum assured. It is spent, and premiums repay it, so more lowers the reserve."),
		param.Number("expenses.beta", "Collection expense", &e.Beta).In(sim.Share, 0, 0.9, 0.01).IdleIf(noPremiums != "", noPremiums).
			Says("The cost of collecting, as a share of each premium. A calculated premium rises to meet it."),
		param.Number("expenses.gamma", "Running expense", &e.Gamma).In(sim.Share, 0, 0.1, 0.00025).IdleIf(noPremiums != "", noPremiums).
			Says("The cost a year, as a share of the sum assured. A calculated premium rises to meet it."),
		m.engineParam(),
		m.Target.Param("risk.target", "Target ruin probability", param.NumberValue(solvencyTail)).In(sim.Probability, 0.0001, 0.5, 0.005).
			Says("The chance of ruin to aim for, at which the amount at risk is taken."),
	}, m.stressParams(noPremiums))
}

// whyPremiumsAreIdle says why no policy pays a premium, and why none has it calculated. Each is empty if some policy does.
func (m *Model) whyPremiumsAreIdle() (noPremiums, noPricing string) {
	policies := m.Policies
	why := "every policy is an annuity, which pays no more premiums"
	if len(policies) == 0 {
		policies = []Policy{{Kind: m.Kind, PremiumGiven: m.PremiumGiven && !m.Synthetic}}
		why = "policy.kind is annuity, which pays no more premiums"
	}
	switch {
	case !slices.ContainsFunc(policies, func(p Policy) bool { return p.Kind != Annuity }):
		return why, why
	case !slices.ContainsFunc(policies, func(p Policy) bool { return p.Kind != Annuity && !p.PremiumGiven }):
		return "", "every premium is given, not calculated"
	}
	return "", ""
}

// engineParam takes the same words as income protection's engine, but holds them in a flag, whose zero value is valid.
func (m *Model) engineParam() param.Param {
	const auto, exact = "auto", "exact"
	p := param.Choice(engineKey, "Engine", new(string), auto, exact).
		Says("Exact draws every death, however long that takes; auto puts a large book's smaller policies in groups.")
	p.Get = func() param.Value {
		if m.Exact {
			return param.WordValue(exact)
		}
		return param.WordValue(auto)
	}
	p.Set = func(v param.Value) { m.Exact = v.Text == exact }
	return p
}

// Validate checks each input, and the combinations of them.
func (m *Model) Validate() error {
	_, err := newPlan(m)
	return err
}

func (m *Model) checkInputs() error {
	if err := cmp.Or(param.CheckAll(m.Params()), balance.CheckUnused(m.Stress, unusedStresses...)); err != nil {
		return err
	}
	switch {
	case len(m.Policies) > MaxPolicies:
		return sim.Invalid("portfolio.file",
			"%d policies are too many; use at most 2,000,000 rows, with a count for like policies", len(m.Policies))
	case len(m.Policies) > 0:
		for i := range m.Policies {
			if err := m.Policies[i].Validate(); err != nil {
				return fmt.Errorf("policy %d: %w", i+1, err)
			}
		}
		return m.checkSegments()
	case m.Synthetic && m.Count > MaxPolicies:
		return sim.Invalid("portfolio.size", "portfolio.synthetic makes each policy singly; use at most 2,000,000")
	case m.Synthetic:
	case m.Sex > Female || !(m.PremiumTerm >= 0 && m.Fraction >= 0 && m.Fraction <= 1):
		return m.Policy.Validate()
	case m.Elapsed >= m.Term:
		return sim.Invalid("policy.term",
			"%g years would have expired after policy.elapsed (%g); use a longer term or fewer years elapsed", m.Term, m.Elapsed)
	case m.EntryAge+m.Term > oldestAge:
		return sim.Invalid("policy.term",
			"%g years from portfolio.entry_age %g run past age 130; use at most %g", m.Term, m.EntryAge, oldestAge-m.EntryAge)
	}
	return nil
}

// Validate returns a *sim.InputError, keyed by the field's name in a policy file, if the policy cannot be valued.
func (p *Policy) Validate() error {
	switch {
	case p.Kind != Term && p.Kind != Endowment && p.Kind != PureEndowment && p.Kind != Annuity:
		return sim.Invalid("kind", "%q is not a kind of policy; use term, endowment, pure-endowment or annuity", p.Kind)
	case !(p.EntryAge >= 0 && p.EntryAge <= oldestEntryAge):
		return sim.Invalid("entry_age", "%g is out of range; use 0 to 110", p.EntryAge)
	case !(p.Term > 0 && p.EntryAge+p.Term <= oldestAge):
		return sim.Invalid("term", "%g is out of range; use years above 0 that end by age 130", p.Term)
	case !(p.Elapsed >= 0):
		return sim.Invalid("elapsed", "%.4g years is before the policy was issued; use 0 or more", p.Elapsed)
	case p.Elapsed >= p.Term:
		return sim.Invalid("elapsed", "the policy has expired, %.4g years into a term of %g; remove it", p.Elapsed, p.Term)
	case !(p.SumAssured >= 0 && p.SumAssured <= maxAmount):
		return sim.Invalid("sum_assured", "%g is out of range; use 0 to 1e12", p.SumAssured)
	case p.Count < 0 || p.Count > maxCount:
		return sim.Invalid("count", "%d is out of range; use 0 to 1,000,000,000", p.Count)
	case !(p.Fraction >= 0 && p.Fraction <= 1):
		return sim.Invalid("count", "the fraction %g is out of range; use 0 to 1", p.Fraction)
	case !(p.Premium >= 0 && p.Premium <= maxAmount):
		return sim.Invalid("premium", "%g is out of range; use 0 to 1e12", p.Premium)
	case p.Sex > Female:
		return sim.Invalid("sex", "%d is not a sex; use Male, Female or zero", p.Sex)
	case !(p.PremiumTerm >= 0):
		return sim.Invalid("premium_term", "%g is out of range; use 0 or more years", p.PremiumTerm)
	}
	return nil
}
