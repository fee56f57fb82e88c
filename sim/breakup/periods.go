package breakup

import "math"

const (
	fewestPeriods = 12
	// mostVarianceLost is the share of the book's variance that may be lost by putting one period's deaths at its middle.
	mostVarianceLost = 1e-5
)

// A period is a slice of a group's remaining term. Its deaths fall at its middle.
type period struct {
	middle           stencil
	chance, expected float64
}

// A divider cuts a group's remaining term into periods.
type divider struct {
	grid              *grid
	life              life
	terms             terms
	elapsed, multiple float64
	// tolerance is the variance that a period may lose, before the group's weight.
	tolerance float64
	// alive is how many are expected to outlive the periods so far.
	alive   float64
	periods []period
}

// periods are a year or less, and shorter wherever the time of death matters, as it does at great ages.
func (p *plan) periods(policy *Policy, v *valuation, g *group, own shape) []period {
	d := divider{grid: v.grid, terms: g.terms, elapsed: policy.Elapsed, multiple: p.Mortality, alive: g.lives}
	d.life.set(p.forces, policy)
	d.tolerance = mostVarianceLost * max(v.variance()/(g.weight*g.weight), g.lives*own.second)
	years := wholeYears(policy.remaining())
	count := years * ((fewestPeriods + years - 1) / years)
	length := policy.remaining() / float64(count)
	for j := range count {
		d.divide(float64(j), length)
	}
	return d.periods
}

// divide adds the jth period of a length, in halves if it would lose too much variance whole.
func (d *divider) divide(j, length float64) {
	from := j * length
	to := (j + 1) * length
	_, before := d.life.at(d.elapsed + from)
	_, after := d.life.at(d.elapsed + to)
	chance := -math.Expm1(d.multiple * (before - after))
	next := period{chance: chance, expected: d.alive * chance}
	if length > instant && next.expected*d.varianceWithin(from, to) > d.tolerance {
		d.divide(2*j, length/2)
		d.divide(2*j+1, length/2)
		return
	}
	d.grid.stencilAt((j+0.5)*length, &next.middle)
	d.periods = append(d.periods, next)
	d.alive *= 1 - chance
}

// varianceWithin is that of the cost of a death spread evenly between two times: the square of its range, over 12.
func (d *divider) varianceWithin(from, to float64) float64 {
	span := d.terms.meanCost(d.grid, to, d.terms.death) - d.terms.meanCost(d.grid, from, d.terms.death)
	return span * span / 12
}
