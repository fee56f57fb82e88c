package breakup

import (
	"ruinlab/sim/internal/random"
)

// A sampler draws the deaths of one path into a run-off.
type sampler interface {
	// base is the net outgo that the drawn deaths are added to.
	base() schedule
	draw(source *random.Source, r *runOff)
	name() string
}

// A runOff is one path's interest and payments.
type runOff struct {
	grid                      *grid
	step                      interestStep
	source                    random.Source
	shocks, discount, annuity []float64
	// Deaths change the present value paid by each year end in two ways: by
	// lumps, and by premium rates that are lost from then on.
	lumps, lostRates []float64
	// paid is the present value of net outgo up to each year end. The last is V, the liability of §2B.
	paid []float64
	// paysClaimsOnly leaves out the premiums that deaths stop.
	paysClaimsOnly bool
}

func newRunOff(g *grid, interest Interest) *runOff {
	return &runOff{
		grid: g, step: interest.step(g.time(1)),
		shocks: make([]float64, 2*g.knots), discount: make([]float64, g.knots), annuity: make([]float64, g.knots),
		lumps: make([]float64, g.years), lostRates: make([]float64, g.years), paid: make([]float64, g.years+1),
	}
}

func (r *runOff) draw(seed uint64, path int, deaths sampler) {
	r.source = random.New(seed, path, random.Interest)
	r.step.draw(&r.source, r.shocks, r.discount)
	r.grid.integrate(r.discount, r.annuity)
	r.source = random.New(seed, path, random.Lives)
	r.drawDeaths(deaths)
	base := deaths.base()
	r.sum(func(year int) float64 { return base.valueIn(year, r.discount) })
}

func (r *runOff) drawDeaths(deaths sampler) {
	clear(r.lumps)
	clear(r.lostRates)
	deaths.draw(&r.source, r)
}

// sum finds what is paid up to each year end, from the deaths and each year's value without them.
func (r *runOff) sum(base func(year int) float64) {
	var sum, lostRate float64
	for year := range r.lumps {
		sum += r.lumps[year] + base(year)
		lostRate += r.lostRates[year]
		r.paid[year+1] = sum + lostRate*r.annuity[(year+1)*r.grid.perYear]
	}
}

// assetsAt is the fund at a year end, in that year's money.
func (r *runOff) assetsAt(year int, opening float64) float64 {
	return (opening - r.paid[year]) / r.discount[year*r.grid.perYear]
}

// die pays for some lives' deaths, and stops their premiums [4.1].
func (r *runOff) die(lives float64, t *terms, at *stencil) {
	if r.paysClaimsOnly {
		t = t.withoutPremiums()
	}
	r.lumps[at.year] += lives * (t.death*at.of(r.discount) - t.rate*at.of(r.annuity))
	r.lostRates[at.year] += lives * t.rate
	if l := t.limited; l != nil && at.time < l.stop.time {
		r.loseUntil(lives*l.rate, at, &l.stop)
	}
}

// loseUntil takes away a rate of premium between two times.
func (r *runOff) loseUntil(rate float64, from, to *stencil) {
	r.lumps[from.year] -= rate * from.of(r.annuity)
	r.lostRates[from.year] += rate
	r.lumps[to.year] += rate * to.of(r.annuity)
	r.lostRates[to.year] -= rate
}

// cancelExpiry closes the account of lives who died: they lose their maturity, and no more premiums.
func (r *runOff) cancelExpiry(lives float64, t *terms, expiry *stencil) {
	if r.paysClaimsOnly {
		t = t.withoutPremiums()
	}
	r.lumps[expiry.year] += lives * (t.rate*expiry.of(r.annuity) - t.maturity*expiry.of(r.discount))
	r.lostRates[expiry.year] -= lives * t.rate
}
