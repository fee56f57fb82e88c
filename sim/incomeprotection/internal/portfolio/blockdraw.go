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
	seed         uint64
	path, number int
	// These are under the path's own parameters.
	exact   sickness.Exact
	moments *sickness.Moments
	mean    []sickness.Totals

	tally         *sickness.Tally
	sample, noise []sickness.Totals
	// queues are by time, if the entrants wait to be admitted.
	queues []queue
}

func (e *blocks) newDrawer(runner batch.Runner, seed uint64) drawer {
	d := &blockDrawer{engine: e}
	for i := range e.all {
		b := &e.all[i]
		g := group{
			block: b, runner: runner, seed: seed, number: i, exact: b.exact, moments: b.moments, mean: b.moments.Mean,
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

func (d *blockDrawer) begin(number int, logs sickness.Pair) {
	for i := range d.groups {
		g := &d.groups[i]
		g.path = number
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
			if luck == flow.OfLives {
				totals, weight = g.draw(in, d.engine.pools(in, in.whole)), in.Lives/float64(in.whole)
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

func (g *group) streams(in *intake) (lives, noise random.Source) {
	return streams(g.seed, g.path, g.number, in.Joins)
}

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
	_, source := g.streams(in)
	g.moments.Noise(&source, g.noise)
}

// follow leaves the totals of an intake's first lives in the group's sample.
func (g *group) follow(in *intake, lives int) {
	const betweenChecks = 4096
	source, _ := g.streams(in)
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
				sources[i], _ = g.streams(today)
			}
			if rank < today.whole && len(lives) < wanted {
				lives = append(lives, g.exact.History(&sources[i]))
			}
		}
	}
	return lives
}
