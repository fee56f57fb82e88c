package portfolio

import (
	"slices"

	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/random"
)

// queued is runs of a block's years: their money and, if there is a floor, the totals that it came from.
type queued struct {
	money  flow.Statement
	totals []sickness.Totals
}

func (q *queued) empty() {
	q.money.Empty()
	q.totals = q.totals[:0]
}

func (q *queued) append(more *queued) {
	q.money.Append(&more.money)
	q.totals = append(q.totals, more.totals...)
}

// A queue is the applicants of one block in one year, in a fixed order. Their histories are drawn when first needed.
type queue struct {
	source random.Source
	tally  *sickness.Tally
	// firstLives holds the first life, then the first two, and so on.
	firstLives queued
	// pool holds the mean, the sample and the noise that a Blend weighs.
	pool queued
	// blended is the pool's money for the number of lives that were last admitted, which most replays admit again.
	blended      flow.Statement
	blendedLives int
	weights      [3]float64
	// central is one life's mean on the central rates, under the indices that it was last wanted for.
	central        queued
	centralIndices []flow.Index
}

func (q *queue) empty() {
	q.firstLives.empty()
	q.pool.empty()
	q.blendedLives = 0
}

// admit passes what one block leaves of a life to the next.
func (d *blockDrawer) admit(sum *flow.Statement, luck flow.Luck, indices []flow.Index, t int, fraction float64) (flow.Entry, float64) {
	var sold flow.Entry
	var affordable, admitted float64
	for i := range d.groups {
		g := &d.groups[i]
		if t >= len(g.block.intakes) {
			continue
		}
		in := &g.block.intakes[t]
		affordable += fraction * in.Lives
		lives := min(int(affordable), in.whole)
		affordable -= float64(lives)
		if lives == 0 {
			continue
		}
		admitted += float64(lives)
		sold.Add(float64(lives)/d.engine.size, in.entry)
		switch {
		case luck != flow.OfLives:
			in.take(sum, d.meanOf(g, in, luck, indices[t:]), 0, float64(lives))
		case d.engine.pools(in, lives):
			d.takePooled(sum, g, in, lives, indices[t:])
		default:
			in.take(sum, d.firstLives(g, in, lives, indices[t:]), lives-1, 1)
		}
	}
	return sold, admitted
}

// meanOf is one life's. Unless its rates or indices are random, every path has the same.
func (d *blockDrawer) meanOf(g *group, in *intake, luck flow.Luck, indices []flow.Index) *queued {
	if luck != flow.NoLuck && g.block.uncertain != nil {
		d.spare.empty()
		d.extend(&d.spare, g, g.mean, indices)
		return &d.spare
	}
	q := &g.queues[in.Joins]
	if !slices.Equal(q.centralIndices, indices) {
		q.centralIndices = append(q.centralIndices[:0], indices...)
		q.central.empty()
		d.extend(&q.central, g, g.block.moments.Mean, indices)
	}
	return &q.central
}

// take adds one of the runs of years to the admitted.
func (in *intake) take(sum *flow.Statement, from *queued, run int, weight float64) {
	sum.Add(in.Joins, weight, &from.money, run*in.Years, in.Years)
	in.countRun(sum, from, run, weight)
}

func (in *intake) countRun(sum *flow.Statement, from *queued, run int, weight float64) {
	if len(from.totals) > 0 {
		in.count(sum.Counts, from.totals[run*in.Years:][:in.Years], weight)
	}
}

// takePooled adds the lives that a blend stands for to the admitted.
func (d *blockDrawer) takePooled(sum *flow.Statement, g *group, in *intake, lives int, indices []flow.Index) {
	q := &g.queues[in.Joins]
	if q.pool.money.Years() == 0 {
		g.drawPool(in)
		q.pool.append(d.meanOf(g, in, flow.OfParameters, indices))
		d.extend(&q.pool, g, g.sample, indices)
		d.extend(&q.pool, g, g.noise, indices)
	}
	if wantsClaims := sum.HasClaims(); wantsClaims || lives != q.blendedLives {
		blend := sickness.NewBlend(lives, in.sample)
		q.weights = [...]float64{blend.Mean, blend.Sample, blend.Noise}
		q.blendedLives = lives
		q.blended.KeepClaims(wantsClaims)
		q.blended.Blend(q.weights, &q.pool.money)
	}
	sum.Add(in.Joins, 1, &q.blended, 0, in.Years)
	for run, weight := range q.weights {
		in.countRun(sum, &q.pool, run, weight)
	}
}

func (d *blockDrawer) firstLives(g *group, in *intake, lives int, indices []flow.Index) *queued {
	q := &g.queues[in.Joins]
	if q.firstLives.money.Years() == 0 {
		q.source = g.source(in)
		q.tally.Reset()
	}
	for q.tally.Lives() < lives {
		g.exact.Follow(1, &q.source, q.tally)
		q.tally.Totals(g.sample)
		d.extend(&q.firstLives, g, g.sample, indices)
	}
	return &q.firstLives
}

// extend appends a run of years, which start at the first of the indices.
func (d *blockDrawer) extend(q *queued, g *group, totals []sickness.Totals, indices []flow.Index) {
	years := d.scratch[:len(totals)]
	clear(years)
	d.engine.addFlows(years, g.block, totals, 1)
	q.money.Extend(years, indices)
	if d.engine.spec.HasFloor {
		q.totals = append(q.totals, totals...)
	}
}
