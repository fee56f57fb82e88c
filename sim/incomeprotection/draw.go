package incomeprotection

import (
	"math"

	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/cascade"
	"ruinlab/sim/internal/random"
)

// A path is one future of the economy and of the cohorts of certain size. It
// has one more market than flows, for the indices at the last year end.
type path struct {
	markets []market
	flows   []flows[float32]
}

// A drawer is one worker's means of drawing paths.
type drawer struct {
	*plan
	crew   batch.Crew
	seed   uint64
	number int

	economy              *cascade.Path
	bonds, prices, costs []float64
	groups               []group
	sum                  []flows[float64]
}

// A group is a block's lives under the present path's parameters.
type group struct {
	exact         sickness.Exact
	moments       *sickness.Moments
	mean          []sickness.Totals
	tally         *sickness.Tally
	sample, noise []sickness.Totals
}

func newDrawer(crew batch.Crew, p *plan, seed uint64) *drawer {
	d := &drawer{
		plan: p, crew: crew, seed: seed, economy: cascade.NewPath(p.Economy.Wilkie, p.years),
		bonds: make([]float64, p.years), sum: make([]flows[float64], p.years),
		prices: steadyIndex(p.Economy.Escalation, p.years), costs: steadyIndex(p.Economy.ExpenseInflation, p.years),
	}
	for i := range p.books {
		b := &p.books[i]
		g := group{
			exact: b.exact, moments: b.moments, mean: b.moments.Mean, tally: sickness.NewTally(b.term),
			sample: make([]sickness.Totals, b.term), noise: make([]sickness.Totals, b.term),
		}
		if b.uncertain != nil {
			g.mean = make([]sickness.Totals, b.term)
		}
		d.groups = append(d.groups, g)
	}
	return d
}

func steadyIndex(rate float64, years int) []float64 {
	index := make([]float64, years+1)
	for t := range index {
		index[t] = math.Pow(1+rate, float64(t))
	}
	return index
}

// begin turns to a path, and draws its parameters if they are uncertain.
func (d *drawer) begin(number int) {
	d.number = number
	spread := d.spread()
	if spread == (sickness.Pair{}) {
		return
	}
	source := random.New(d.seed, number, random.Parameters)
	var z [2]float64
	source.Normals(z[:])
	logs := sickness.Pair{
		Sickness: spread.Sickness * (z[0] - spread.Sickness/2),
		Recovery: spread.Recovery * (z[1] - spread.Recovery/2),
	}
	for i := range d.groups {
		g := &d.groups[i]
		g.exact.Sickness = d.Lives.Sickness * math.Exp(logs.Sickness)
		g.exact.Recovery = d.Lives.Recovery * math.Exp(logs.Recovery)
		g.moments = d.books[i].uncertain.At(logs, g.mean)
	}
}

func (d *drawer) draw(out path) {
	d.drawMarkets(out.markets)
	clear(d.sum)
	for i := range d.books {
		for t, lives := range d.certain(&d.books[i]) {
			d.drawCohort(i, t, lives)
		}
	}
	narrow(out.flows, d.sum)
}

func (d *drawer) drawMarkets(markets []market) {
	e := &d.Economy
	if e.Kind == Fixed {
		for t := range markets {
			markets[t] = market{float32(1 + e.Return), float32(1 + e.Return), float32(d.prices[t]), float32(d.costs[t])}
		}
		return
	}
	d.economy.Draw(d.seed, d.number)
	d.economy.IndexLinked(d.bonds)
	if e.Kind == Full {
		d.economy.Index(d.prices, math.Log1p(e.Escalation), e.Inflation, random.Prices)
		d.economy.Index(d.costs, math.Log1p(e.ExpenseInflation), e.Inflation, random.Expenses)
	}
	for t, bonds := range d.bonds {
		markets[t] = market{float32(d.economy.Equities[t]), float32(bonds), float32(d.prices[t]), float32(d.costs[t])}
	}
	markets[d.years] = market{prices: float32(d.prices[d.years]), costs: float32(d.costs[d.years])}
}

// sources returns the streams for the lives and the noise of the cohort that joins a book at time t.
func (d *drawer) sources(book, t int) (lives, noise random.Source) {
	stream := random.Lives + 2*random.Stream(book<<8+t)
	return random.New(d.seed, d.number, stream), random.New(d.seed, d.number, stream+1)
}

// pools reports whether a cohort of this many lives is pooled.
func (d *drawer) pools(book, t, lives int) bool { return !d.exact && lives > d.books[book].sampleAt(t) }

func (d *drawer) drawCohort(book, t, lives int) {
	b, g := &d.books[book], &d.groups[book]
	if !d.pools(book, t, lives) {
		d.follow(book, t, lives)
		d.addFlows(d.sum[t:], b, g.sample, 1)
		return
	}
	d.drawPool(book, t)
	blend := sickness.NewBlend(lives, b.sampleAt(t))
	for year := range g.sample {
		sample, mean, noise := &g.sample[year], &g.mean[year], &g.noise[year]
		for i := range sample {
			sample[i] = blend.Mean*mean[i] + blend.Sample*sample[i] + blend.Noise*noise[i]
		}
	}
	d.addFlows(d.sum[t:], b, g.sample, 1)
}

// drawPool leaves a cohort's exact sample and its noise in the group.
func (d *drawer) drawPool(book, t int) {
	d.follow(book, t, d.books[book].sampleAt(t))
	_, source := d.sources(book, t)
	d.groups[book].moments.Noise(&source, d.groups[book].noise)
}

// follow leaves the totals of a cohort's first lives in the group's sample.
func (d *drawer) follow(book, t, lives int) {
	const betweenChecks = 4096
	g := &d.groups[book]
	source, _ := d.sources(book, t)
	g.tally.Reset()
	for ; lives > betweenChecks && !d.crew.Cancelled(); lives -= betweenChecks {
		g.exact.Follow(betweenChecks, &source, g.tally)
	}
	g.exact.Follow(min(lives, betweenChecks), &source, g.tally)
	g.tally.Totals(g.sample)
}
