package incomeprotection

import (
	"math"

	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/batch"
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
	runner batch.Runner
	seed   uint64
	number int

	economy *marketSource
	groups  []group
	sum     []flows[float64]
}

// A group is a block's lives under the present path's parameters.
type group struct {
	exact         sickness.Exact
	moments       *sickness.Moments
	mean          []sickness.Totals
	tally         *sickness.Tally
	sample, noise []sickness.Totals
}

func newDrawer(runner batch.Runner, p *plan, seed uint64) *drawer {
	d := &drawer{
		plan: p, runner: runner, seed: seed, economy: newMarketSource(&p.Economy, p.years),
		sum: make([]flows[float64], p.years),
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
	d.economy.draw(d.seed, d.number, out.markets)
	clear(d.sum)
	for i := range d.books {
		for t, lives := range d.certain(&d.books[i]) {
			d.drawCohort(i, t, lives)
		}
	}
	narrow(out.flows, d.sum)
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
	for ; lives > betweenChecks && !d.runner.Cancelled(); lives -= betweenChecks {
		g.exact.Follow(betweenChecks, &source, g.tally)
	}
	g.exact.Follow(min(lives, betweenChecks), &source, g.tally)
	g.tally.Totals(g.sample)
}
