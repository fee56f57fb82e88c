package portfolio

import (
	"math"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/random"
)

type blockDrawer struct {
	engine *blocks
	groups []group
	// scratch and spare are working memory for admitting entrants.
	scratch []flow.Total
	spare   queued
}

// A group is a block's lives on the present path.
type group struct {
	block  *block
	runner batch.Runner
	// These choose its streams.
	shocks *random.Shocks
	number int
	// These are under the path's own parameters.
	exact   sickness.Exact
	moments *sickness.Moments
	mean    []sickness.Totals

	tally         *sickness.Tally
	sample, noise []sickness.Totals
	// queues are by time, if the entrants wait to be admitted.
	queues []queue
}

func (e *blocks) newDrawer(runner batch.Runner) drawer {
	d := &blockDrawer{engine: e}
	for i := range e.all {
		b := &e.all[i]
		g := group{
			block: b, runner: runner, number: i, exact: b.exact, moments: b.moments, mean: b.moments.Mean,
			tally: sickness.NewTally(b.term), sample: make([]sickness.Totals, b.term), noise: make([]sickness.Totals, b.term),
		}
		g.exact.Restarts = e.spec.Method == Restarted
		if b.uncertain != nil {
			g.mean = make([]sickness.Totals, b.term)
		}
		for t := 0; t < len(b.intakes) && e.spec.SellsBySolvency; t++ {
			g.queues = append(g.queues, queue{tally: sickness.NewTally(b.term), blended: flow.NewStatement(b.term)})
		}
		d.groups = append(d.groups, g)
		d.scratch = make([]flow.Total, max(len(d.scratch), b.term))
	}
	return d
}

func (d *blockDrawer) begin(shocks *random.Shocks, logs sickness.Pair) {
	for i := range d.groups {
		g := &d.groups[i]
		g.shocks = shocks
		if b := g.block; b.uncertain != nil {
			g.exact.Sickness = b.exact.Sickness * math.Exp(logs.Sickness)
			g.exact.Recovery = b.exact.Recovery * math.Exp(logs.Recovery)
			g.moments = b.uncertain.At(logs, g.mean)
		}
		for t := range g.queues {
			g.queues[t].empty()
		}
	}
}

func (d *blockDrawer) add(sum *totals, luck flow.Luck, _ []flow.Index) {
	for i := range d.groups {
		g := &d.groups[i]
		for t := 0; t < len(g.block.intakes) && d.engine.spec.isCertain(t); t++ {
			in := &g.block.intakes[t]
			if in.whole == 0 {
				continue
			}
			totals, weight := g.expected(luck), in.Lives
			switch isPooled := d.engine.pools(in, in.whole); {
			case luck == flow.OfLives:
				totals, weight = g.draw(in, isPooled), in.Lives/float64(in.whole)
			case luck == flow.OfShocks && isPooled:
				totals, weight = g.drawShocks(in), in.Lives/float64(in.whole)
			}
			d.engine.addFlows(sum.years[t:], g.block, totals, weight)
			in.count(sum.counts, totals, weight)
		}
	}
}

// pools reports whether so many of an intake's lives are pooled.
func (e *blocks) pools(in *intake, lives int) bool { return !e.isExact && lives > in.sample }

// expected is one life's mean.
func (g *group) expected(luck flow.Luck) []sickness.Totals {
	if luck == flow.NoLuck {
		return g.block.moments.Mean
	}
	return g.mean
}

func (g *group) source(in *intake) random.Source { return livesSource(g.shocks, g.number, in.Joins) }

// draw returns the totals of a whole intake.
func (g *group) draw(in *intake, isPooled bool) []sickness.Totals {
	if isPooled {
		g.drawPool(in)
		sickness.NewBlend(in.whole, in.sample).Apply(g.sample, g.mean, g.noise)
	} else {
		g.follow(in, in.whole)
	}
	return g.sample
}

// drawPool leaves an intake's exact sample and its noise in the group.
func (g *group) drawPool(in *intake) {
	g.follow(in, in.sample)
	g.drawNoise(in)
}

func (g *group) drawNoise(in *intake) {
	normals := g.shocks.Stream(livesStream(g.number, in.Joins) + 1)
	g.moments.Noise(&normals, g.noise)
}

// drawShocks returns the totals of a pooled intake whose sample does as expected.
func (g *group) drawShocks(in *intake) []sickness.Totals {
	g.drawNoise(in)
	sickness.Blend{Mean: float64(in.whole), Noise: sickness.NewBlend(in.whole, in.sample).Noise}.Apply(g.sample, g.mean, g.noise)
	return g.sample
}

// follow leaves the totals of an intake's first lives in the group's sample.
func (g *group) follow(in *intake, lives int) {
	const betweenChecks = 4096
	source := g.source(in)
	g.tally.Reset()
	for ; lives > betweenChecks && !g.runner.Cancelled(); lives -= betweenChecks {
		g.exact.Follow(betweenChecks, &source, g.tally)
	}
	g.exact.Follow(min(lives, betweenChecks), &source, g.tally)
	g.tally.Totals(g.sample)
}

// histories takes the blocks in turn.
func (d *blockDrawer) histories(wanted int) (lives []sim.Life) {
	sources := make([]random.Source, len(d.groups))
	for rank := range wanted {
		for i := range d.groups {
			g := &d.groups[i]
			today := &g.block.intakes[0]
			if rank == 0 {
				sources[i] = g.source(today)
			}
			if rank < today.whole && len(lives) < wanted {
				lives = append(lives, g.exact.History(&sources[i]))
			}
		}
	}
	return lives
}
