package breakup

import (
	"math"

	"ruinlab/sim/internal/random"
)

const mostGroups, fewestPeriods = 32, 12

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
		alive, excess := g.lives, 0.0
		for j := range g.periods {
			p, own := &g.periods[j], source.Split()
			deaths := own.Binomial(alive, p.chance)
			r.die(g.weight*(deaths-p.expected), &g.terms, &p.middle)
			alive, excess = alive-deaths, excess+deaths-p.expected
		}
		r.missExpiry(g.weight*excess, &g.terms, &g.expiry)
	}
}

// A cluster gathers the rows of one group.
type cluster struct {
	// riskiest is the row with the most variance, which stands for the rest.
	riskiest       int
	most, variance float64
	// The third moment of a row is near its variance times its lean.
	leaning float64
}

// lean is the size of a death's effect, less what its being likely takes from the skew.
func lean(policy *Policy, value rowValue) float64 {
	const least = 0.2
	return max(policy.SumAssured, 1) * math.Copysign(max(math.Abs(1-2*value.chance), least), 1-2*value.chance)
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
		scale, own := c.leaning/c.variance/lean(policy, value), value.variance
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
	clusters, index := []cluster{}, map[band]int{}
	for i := range p.policies {
		policy := &p.policies[i]
		variance, sum := float64(policy.Count)*v.rows[i].variance, max(policy.SumAssured, 1)
		if variance == 0 {
			continue
		}
		key := band{policy.Kind, v.rows[i].chance > 0.5, int(policy.remaining()) / width, math.Ilogb(sum) / width}
		if len(p.policies) <= mostGroups {
			key = band{years: i}
		}
		n, known := index[key]
		if !known {
			if n = len(clusters); n == mostGroups {
				return nil
			}
			index[key], clusters = n, append(clusters, cluster{})
		}
		c := &clusters[n]
		if c.variance, c.leaning = c.variance+variance, c.leaning+variance*lean(policy, v.rows[i]); variance > c.most {
			c.riskiest, c.most = i, variance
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
		periods[j].chance, periods[j].expected = chance, lives*chance
		g.stencilAt((float64(j)+0.5)*length, &periods[j].middle)
		lives *= 1 - chance
	}
	return periods
}
