package breakup

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/random"
)

// A group stands for like policies by a number of copies of one of them.
type group struct {
	lives float64
	// weight scales one copy's deaths so that the group's variance is its members'.
	weight  float64
	terms   terms
	expiry  stencil
	periods []period
}

// byGroup draws each death among the largest policies. For the others it draws binomial
// deaths in a few groups, and adds their departure from the expected deaths to the
// exact expected outgo. Each group has its members' mean, variance and skewness.
type byGroup struct {
	large  *everyDeath
	groups []group
	outgo  schedule
	// tailError is how far the groups may move the value at risk, in standard deviations of the liability.
	tailError float64
}

func (b *byGroup) base() schedule { return b.outgo }
func (b *byGroup) name() string   { return "grouped" }

func (b *byGroup) draw(source *random.Source, r *runOff) {
	for i := range b.groups {
		g := &b.groups[i]
		alive := g.lives
		excess := 0.0
		for j := range g.periods {
			p := &g.periods[j]
			own := source.Split()
			deaths := own.Binomial(alive, p.chance)
			r.die(g.weight*(deaths-p.expected), &g.terms, &p.middle)
			alive -= deaths
			excess = excess + deaths - p.expected
		}
		r.cancelExpiry(g.weight*excess, &g.terms, &g.expiry)
	}
	b.large.draw(source, r)
}

func (p *plan) newByGroup(v *valuation, runner batch.Runner) (*byGroup, error) {
	shapes, err := p.shapes(v, runner)
	if err != nil {
		return nil, err
	}
	b := &book{p, v, shapes}
	large, others := b.separateLarge()
	sampler := &byGroup{large: p.newEveryDeath(v, large)}
	sampler.outgo = b.outgoWithout(large)
	floats.Add(sampler.outgo.weights, sampler.large.ifAllLive.weights)
	var misfit shape
	for _, c := range b.clusters(others) {
		g := b.newGroup(&c)
		sampler.groups = append(sampler.groups, g)
		misfit.add(g.lives, shapes[c.model].times(g.weight))
		misfit.add(-1, c.shape)
	}
	sampler.tailError = tailError(misfit, v.sd())
	return sampler, nil
}

func (b *book) newGroup(c *cluster) group {
	policy := &b.plan.policies[c.model]
	value := b.valuation.rows[c.model]
	g := group{lives: c.copies(b.shapes[c.model]), terms: b.plan.termsOf(policy, value.rate, b.valuation.grid)}
	g.weight = math.Sqrt(c.variance / (value.variance * g.lives))
	b.valuation.grid.stencilAt(policy.remaining(), &g.expiry)
	g.periods = b.plan.periods(policy, b.valuation, &g, b.shapes[c.model])
	return g
}

// outgoWithout is the expected outgo of all but some rows.
func (b *book) outgoWithout(rows []int) schedule {
	theirs := b.plan.outgoOf(rows, b.valuation)
	rest := schedule{b.valuation.grid, slices.Clone(b.valuation.outgo.weights)}
	floats.Sub(rest.weights, theirs.weights)
	return rest
}

// tailError is what errors in the cumulants do to the value at risk, in standard deviations. By Cornish and
// Fisher's expansion, skewness γ moves the normal's point z by γ(z² - 1)/6, and excess kurtosis κ by κ(z³ - 3z)/24.
func tailError(misfit shape, sd float64) float64 {
	z := distuv.UnitNormal.Quantile(1 - solvencyTail)
	standard := misfit.times(1 / sd)
	return math.Abs(standard.third)*(z*z-1)/6 + math.Abs(standard.fourth)*(z*z*z-3*z)/24
}
