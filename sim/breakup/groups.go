package breakup

import (
	"math"

	"ruinlab/sim/internal/random"
)

const mostGroups, fewestPeriods = 16, 12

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
	riskiest                    int
	most, variance, weightedSum float64
}

func (p *plan) newByGroup(v *valuation) *byGroup {
	var clusters []cluster
	for width := 1; clusters == nil; width *= 2 {
		clusters = p.cluster(v, width)
	}
	b := &byGroup{expected: v.outgo}
	for _, c := range clusters {
		policy := &p.policies[c.riskiest]
		// Weighting the sums by variance keeps the group's third moment too.
		scale := c.weightedSum / c.variance / max(policy.SumAssured, 1)
		own := v.variances[c.riskiest]
		g := group{lives: max(math.Round(c.variance/(own*scale*scale)), 1), terms: policy.terms(v.rates[c.riskiest])}
		g.weight = math.Sqrt(c.variance / (own * g.lives))
		v.grid.stencilAt(policy.remaining(), &g.expiry)
		g.periods = p.periods(policy, v.grid, g.lives)
		b.groups = append(b.groups, g)
	}
	return b
}

// cluster bands the rows by kind, years left and doublings of the sum assured.
// It returns nil if bands of this width make too many groups.
func (p *plan) cluster(v *valuation, width int) []cluster {
	type band struct {
		kind       Kind
		years, sum int
	}
	clusters, index := []cluster{}, map[band]int{}
	for i := range p.policies {
		policy := &p.policies[i]
		variance, sum := float64(policy.Count)*v.variances[i], max(policy.SumAssured, 1)
		if variance == 0 {
			continue
		}
		key := band{policy.Kind, int(policy.remaining()) / width, math.Ilogb(sum) / width}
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
		if c.variance, c.weightedSum = c.variance+variance, c.weightedSum+variance*sum; variance > c.most {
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
