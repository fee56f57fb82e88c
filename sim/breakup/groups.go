package breakup

import (
	"math"

	"ruinlab/sim/internal/random"
)

const (
	mostGroups    = 32
	fewestPeriods = 12
)

// A period is a slice of a group's remaining term.
type period struct {
	middle           stencil
	chance, expected float64
}

// A group stands for like policies by a number of copies of one of them.
type group struct {
	lives float64
	// weight scales one copy's deaths so that the group's variance is its members'.
	weight  float64
	terms   terms
	expiry  stencil
	periods []period
}

// byGroup draws binomial deaths for a few groups, and adds their departure
// from the expected deaths to the portfolio's exact expected outgo. The mean
// and variance are the closed form's; the shape of the tail is the groups'.
type byGroup struct {
	groups   []group
	expected schedule
}

func (b *byGroup) base() schedule { return b.expected }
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
}

// A cluster gathers the rows of one group.
type cluster struct {
	// riskiest is the row with the most variance, which stands for the rest.
	riskiest       int
	most, variance float64
	// The third moment of a row is near its variance times its skewScale.
	thirdMoment float64
}

// skewScale is the size of a death's effect times 1 - 2q, the third moment of
// a Bernoulli trial over its variance. It is kept off zero, as it is a divisor.
func skewScale(policy *Policy, value rowValue) float64 {
	const least = 0.2
	skew := 1 - 2*value.chance
	return max(policy.SumAssured, 1) * math.Copysign(max(math.Abs(skew), least), skew)
}

func (p *plan) newByGroup(v *valuation) *byGroup {
	var clusters []cluster
	for width := 1; clusters == nil; width *= 2 {
		clusters = p.cluster(v, width)
	}
	b := &byGroup{expected: v.outgo}
	for _, c := range clusters {
		policy := &p.policies[c.riskiest]
		// Fewer, larger copies or more, smaller ones keep the group's third moment too.
		value := v.rows[c.riskiest]
		scale := c.thirdMoment / c.variance / skewScale(policy, value)
		own := value.variance
		g := group{lives: max(math.Round(c.variance/(own*scale*scale)), 1), terms: policy.terms(value.rate)}
		g.weight = math.Sqrt(c.variance / (own * g.lives))
		v.grid.stencilAt(policy.remaining(), &g.expiry)
		g.periods = p.periods(policy, v.grid, g.lives)
		b.groups = append(b.groups, g)
	}
	return b
}

// cluster bands the rows by kind, whether death is likely, years left and doublings of the sum assured.
// It returns nil if bands of this width make too many groups.
func (p *plan) cluster(v *valuation, width int) []cluster {
	type band struct {
		kind       Kind
		likely     bool
		years, sum int
	}
	clusters := []cluster{}
	index := map[band]int{}
	for i := range p.policies {
		policy := &p.policies[i]
		variance := float64(policy.Count) * v.rows[i].variance
		sum := max(policy.SumAssured, 1)
		if variance == 0 {
			continue
		}
		key := band{policy.Kind, v.rows[i].chance > 0.5, int(policy.remaining()) / width, math.Ilogb(sum) / width}
		if len(p.policies) <= mostGroups {
			key = band{years: i}
		}
		n, known := index[key]
		if !known {
			n = len(clusters)
			if n == mostGroups {
				return nil
			}
			index[key] = n
			clusters = append(clusters, cluster{})
		}
		c := &clusters[n]
		c.variance += variance
		c.thirdMoment += variance * skewScale(policy, v.rows[i])
		if variance > c.most {
			c.riskiest = i
			c.most = variance
		}
	}
	return clusters
}

func (p *plan) periods(policy *Policy, g *grid, lives float64) []period {
	var l life
	l.set(p.forces, policy)
	years := int(math.Ceil(policy.remaining()))
	periods := make([]period, years*((fewestPeriods+years-1)/years))
	length := policy.remaining() / float64(len(periods))
	for j := range periods {
		_, before := l.at(policy.Elapsed + float64(j)*length)
		_, after := l.at(policy.Elapsed + float64(j+1)*length)
		chance := -math.Expm1(p.Mortality * (before - after))
		periods[j].chance = chance
		periods[j].expected = lives * chance
		g.stencilAt((float64(j)+0.5)*length, &periods[j].middle)
		lives *= 1 - chance
	}
	return periods
}
