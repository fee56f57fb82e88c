package breakup

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"ruinlab/sim"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/fast"
)

// Past this variance of the log of the discount factor, the moments are
// astronomical and no feasible number of paths would see them.
const greatestLogVariance = 16

// A plan is a model checked and made ready to value.
type plan struct {
	*Model
	policies []Policy
	forces   *forcesBySex
	// count is the policies before any stress, and paidToday what that pays out at once.
	count, horizon, paidToday float64
}

func newPlan(m *Model) (*plan, error) {
	if err := m.checkInputs(); err != nil {
		return nil, err
	}
	p := &plan{Model: m.runOffBasis(), policies: m.portfolio(), forces: new(forcesBySex)}
	for i := range p.policies {
		policy := &p.policies[i]
		if err := p.forces.check(&m.Basis, policy); err != nil {
			return nil, err
		}
		p.count += policy.lives()
		p.horizon = max(p.horizon, policy.remaining())
	}
	if p.count == 0 {
		return nil, sim.Invalid("portfolio.file", "every count is 0; give at least one policy")
	}
	if m.Exact && p.count > mostPoliciesExact {
		return nil, sim.Invalid(engineKey, `"exact" draws each death, so it takes at most 1,000,000 policies; use "auto"`)
	}
	p.strike()
	variance := m.Interest.variance(p.horizon)
	if variance > greatestLogVariance {
		// The suggestion leaves room for its own rounding.
		const headroom = 0.95
		return nil, sim.Invalid("interest.variance",
			"%g makes discount factors explode over %.0f years; use at most %.2g, or raise interest.reversion",
			m.Interest.Variance, p.horizon, headroom*m.Interest.Variance*greatestLogVariance/variance)
	}
	return p, nil
}

// A valuer is one worker's means of valuing policies.
type valuer struct {
	plan     *plan
	grid     *grid
	life     life
	nodes    []node
	weights  []float64
	outcomes []outcome
}

func (p *plan) newValuer(g *grid) *valuer {
	return &valuer{plan: p, grid: g, weights: make([]float64, g.knots)}
}

// premium returns the gross premium c* and the part of it that the office keeps, c in [4.2].
// An annuity has no premiums, and its payments count as a negative one.
func (v *valuer) premium(p *Policy) (gross, kept float64) {
	if p.Kind == Annuity {
		return 0, -p.SumAssured
	}
	e := v.plan.Expenses
	switch {
	case !p.paysPremiums():
	case p.PremiumGiven:
		gross = p.Premium
	default:
		gross = v.equivalencePremium(p)
	}
	gross *= 1 + v.plan.Loading
	costs := 1 + v.plan.Stress.Expenses
	return gross, (1-costs*e.Beta)*gross - costs*e.Gamma*p.SumAssured
}

// equivalencePremium solves c* ā = α b + b Ā + β c* ā + γ b ā at entry, on the technical basis (§4A).
// The annuities beside c* run for the premium term alone.
func (v *valuer) equivalencePremium(p *Policy) float64 {
	const leastAnnuity = 1e-12
	force := math.Log1p(v.plan.Basis.Interest)
	var survival, annuity, paying, assurance float64
	v.nodes, survival = v.life.nodes(v.nodes[:0], 0, p.PremiumTerm, p.Term, 1)
	for _, n := range v.nodes {
		value := n.weight * n.alive * fast.Exp(-force*n.time)
		annuity += value
		assurance += value * n.force
		if !p.stopsEarly() || n.time < p.PremiumTerm {
			paying += value
		}
	}
	t := p.benefits()
	benefits := t.death*assurance + t.maturity*survival*fast.Exp(-force*p.Term)
	e := v.plan.Expenses
	return (e.Alpha*p.SumAssured + benefits + e.Gamma*p.SumAssured*annuity) / ((1 - e.Beta) * max(paying, leastAnnuity))
}

// expect adds the expected net outgo of a count of such policies to the schedule. It returns the
// chance of death and the variance due to mortality, for one life: the mean
// square of its liability, less the mean square of that liability's mean given interest.
// That is the policy's part of the terms in T and S of [4.11].
func (v *valuer) expect(p *Policy, t terms, count, multiple float64, outgo schedule) (deaths, variance float64) {
	var survival, meanSquare float64
	var at stencil
	v.grid.stencilAt(p.remaining(), &at)
	expiry := at
	weights := v.weights[:at.first+4]
	clear(weights)
	claims := outgo.claims()
	v.nodes, survival = v.life.nodes(v.nodes[:0], p.Elapsed, p.PremiumTerm, p.Term, multiple)
	if mostlyPays := t.death > 0 && (t.maturity > 0 || survival < 0.5); mostlyPays {
		makeWhole(v.nodes, 1-survival)
	}
	for i := range v.nodes {
		n := &v.nodes[i]
		v.grid.stencilAt(n.time, &at)
		amount := n.weight * n.alive * (t.death*n.force - t.rateAt(n.time)) // Q_i dτ [4.6]
		at.spread(amount, weights[at.first:])
		outgo.add(&at, count*amount)
		claims[at.year] += count * n.weight * n.alive * (t.death*n.force + t.income)
		meanSquare += n.weight * n.alive * n.force * t.meanSquare(v.grid, &at, t.death)
	}
	expiry.spread(survival*t.maturity, weights[expiry.first:])
	outgo.add(&expiry, count*survival*t.maturity)
	claims[expiry.year] += count * survival * t.maturity
	if survival == 1 {
		return 0, 0
	}
	meanSquare += survival * t.meanSquare(v.grid, &expiry, t.maturity)
	// What is left of a certain payment is rounding.
	const rounding = 1e-12
	if variance = meanSquare - quadratic(v.grid.moment, weights); variance < rounding*meanSquare {
		variance = 0
	}
	return 1 - survival, variance
}

// sums are what a run of policies adds to the valuation.
type sums struct {
	outgo                               schedule
	mortalityVariance, deaths, premiums float64
}

// A rowValue is one policy's kept premium, chance of death and mortality variance.
type rowValue struct{ rate, chance, variance float64 }

// A valuation is the closed-form moments of a portfolio.
type valuation struct {
	sums
	grid                   *grid
	mean, interestVariance float64
	rows                   []rowValue
	segments               []segment
}

func (v *valuation) variance() float64 { return v.interestVariance + v.mortalityVariance }
func (v *valuation) sd() float64       { return math.Sqrt(v.variance()) }

const rowsPerTask = 512

// tasks is how many slices of work the rows are shared among.
func (p *plan) tasks() int { return (len(p.policies) + rowsPerTask - 1) / rowsPerTask }

func (p *plan) rowsOf(task int) (first, end int) {
	return task * rowsPerTask, min((task+1)*rowsPerTask, len(p.policies))
}

// value finds EV [2.8] and Var V, as the sum of a part due to interest and one due to mortality.
func (p *plan) value(runner batch.Runner) (*valuation, error) {
	g := newGrid(p.Interest, p.horizon)
	all := &valuation{grid: g, sums: sums{outgo: g.newSchedule()}, rows: make([]rowValue, len(p.policies))}
	valuers := batch.NewScratch(runner, func() *valuer { return p.newValuer(g) })
	// Parts are summed in order, so that the digits do not depend on the cores.
	parts := make([]sums, p.tasks())
	err := runner.Each(len(parts), func(worker, task int) {
		v := valuers.Of(worker)
		part := sums{outgo: g.newSchedule()}
		first, end := p.rowsOf(task)
		for i := first; i < end; i++ {
			policy := &p.policies[i]
			v.life.set(p.forces, policy)
			gross, kept := v.premium(policy)
			count := policy.lives()
			deaths, variance := v.expect(policy, p.termsOf(policy, kept, g), count, p.Mortality, part.outgo)
			all.rows[i] = rowValue{kept, deaths, variance}
			part.mortalityVariance += count * variance
			part.deaths += policy.livesDrawn() * deaths
			part.premiums += count * gross
		}
		parts[task] = part
	})
	if err != nil {
		return nil, err
	}
	for _, part := range parts {
		floats.Add(all.outgo.weights, part.outgo.weights)
		all.mortalityVariance += part.mortalityVariance
		all.deaths += part.deaths
		all.premiums += part.premiums
	}
	weights := all.outgo.onKnots()
	all.mean = floats.Dot(weights, g.mean)                          // ∫ φ1 Q [4.10]
	all.interestVariance = max(quadratic(g.covariance, weights), 0) // 2 ∫ R Q - (EV)² in [4.11]
	all.segments, err = p.valueSegments(all, weights, runner)
	return all, err
}

// outgoOf is the expected outgo of some rows that have been valued.
func (p *plan) outgoOf(rows []int, all *valuation) schedule {
	outgo := all.grid.newSchedule()
	v := p.newValuer(all.grid)
	for _, i := range rows {
		policy := &p.policies[i]
		v.life.set(p.forces, policy)
		v.expect(policy, p.termsOf(policy, all.rows[i].rate, all.grid), policy.lives(), p.Mortality, outgo)
	}
	return outgo
}
