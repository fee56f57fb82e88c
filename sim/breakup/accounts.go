package breakup

import (
	"ruinlab/sim"
	"ruinlab/sim/internal/random"
)

// A bookkeeper splits a path's present values into each year's money, by drawing its deaths again with no interest.
type bookkeeper struct{ net, claims *runOff }

func newBookkeeper(g *grid, interest Interest) *bookkeeper {
	b := &bookkeeper{newRunOff(g, interest), newRunOff(g, interest)}
	b.claims.paysClaimsOnly = true
	for _, r := range []*runOff{b.net, b.claims} {
		for knot := range r.discount {
			r.discount[knot] = 1
		}
		g.integrate(r.discount, r.annuity)
	}
	return b
}

// accounts returns each year's for a path that has been drawn.
func (b *bookkeeper) accounts(seed uint64, number int, deaths sampler, path *runOff, opening float64) []sim.Account {
	base := deaths.base()
	for _, r := range []*runOff{b.net, b.claims} {
		r.source = random.New(seed, number, random.Lives)
		r.drawDeaths(deaths)
	}
	b.net.sum(func(year int) float64 { return base.valueIn(year, b.net.discount) })
	b.claims.sum(func(year int) float64 { return base.claims()[year] })
	accounts := make([]sim.Account, base.years)
	assets := opening
	for year := range accounts {
		net := b.net.paid[year+1] - b.net.paid[year]
		claims := b.claims.paid[year+1] - b.claims.paid[year]
		closing := path.assetsAt(year+1, opening)
		accounts[year] = sim.Account{Premiums: claims - net, Claims: claims, Return: closing - assets + net, IsNet: true, Assets: closing}
		assets = closing
	}
	return accounts
}
