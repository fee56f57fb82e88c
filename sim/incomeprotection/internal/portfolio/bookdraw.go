package portfolio

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/incomeprotection/internal/inforce"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/random"
)

type bookDrawer struct {
	engine      *book
	isCancelled func() bool
	shocks      *random.Shocks
	logs        sickness.Pair
	// These are working memory.
	years   []inforce.Year
	ledger  *inforce.Ledger
	scratch totals
	spare   flow.Statement
	// applying is the money of all who apply at each time, as drawn and as expected.
	applying []struct{ drawn, mean flow.Statement }
}

func (e *book) newDrawer(runner batch.Runner) drawer {
	p := e.portfolio
	return &bookDrawer{
		engine: e, isCancelled: runner.Cancelled, years: make([]inforce.Year, p.Years),
		ledger: inforce.NewLedger(p.Years, p.spec.Drawn.IsCashOnly), scratch: p.newTotals(),
		applying: make([]struct{ drawn, mean flow.Statement }, len(e.pools)),
	}
}

func (d *bookDrawer) begin(shocks *random.Shocks, logs sickness.Pair) {
	d.shocks = shocks
	d.logs = logs
	for t := range d.applying {
		d.applying[t].drawn.Empty()
	}
}

func (d *bookDrawer) add(sum *totals, luck flow.Luck, indices []flow.Index) {
	d.draw(sum, 0, luck, indices)
}

// draw gives the flows of the pool that joins at time t. Level money is divided by the index that will multiply it.
func (d *bookDrawer) draw(out *totals, t int, luck flow.Luck, indices []flow.Index) {
	clear(d.years)
	sum := inforce.Sums{Years: d.years, Counts: out.counts}
	switch pool := d.engine.pools[t]; luck {
	case flow.OfLives:
		pool.AddPath(sum, d.shocks.Path, d.logs, livesSource(d.shocks, 0, t), d.ledger, d.isCancelled)
	case flow.OfShocks, flow.OfParameters:
		pool.AddMean(sum, d.logs)
	default:
		pool.AddMean(sum, sickness.Pair{})
	}
	per := 1 / d.engine.portfolio.Size
	for t := range out.years {
		y, f := &d.years[t], &out.years[t]
		now, next := 1/float64(indices[t].Prices), 1/float64(indices[t+1].Prices)
		both := func(entry int, level float64) float64 { return per * (y[entry] + level*y[inforce.Level+entry]) }
		f.Premiums = both(inforce.Premiums, now)
		f.Benefits = both(inforce.Benefits, now)
		f.Expenses = per * y[inforce.Expenses]
		f.FuturePremiums = both(inforce.FuturePremiums, next)
		f.FutureBenefits = both(inforce.FutureBenefits, next)
		f.FutureExpenses = per * y[inforce.FutureExpenses]
		f.Claimants = per * y[inforce.Claimants]
		f.SicknessBenefits = per * y[inforce.SicknessBenefits]
	}
}

// admit takes a share s of the applicants as s times their mean, plus √s times their luck. That gives the variance of so many lives.
func (d *bookDrawer) admit(sum *flow.Statement, luck flow.Luck, indices []flow.Index, t int, fraction float64) (flow.Entry, float64) {
	var sold flow.Entry
	p := d.engine.portfolio
	lives := d.engine.pools[t].Lives
	share := math.Floor(fraction*lives) / max(lives, 1)
	if share == 0 {
		return sold, share * lives
	}
	sold.Add(share, d.engine.entries[t])
	state := func(into *flow.Statement, luck flow.Luck) {
		d.scratch.clear()
		d.draw(&d.scratch, t, luck, indices)
		into.Counts = append(into.Counts[:0], d.scratch.counts...)
		into.Empty()
		into.Extend(d.scratch.years, indices)
	}
	take := func(weight float64, from *flow.Statement) {
		sum.Add(t, weight, from, t, p.Years-t)
		floats.AddScaled(sum.Counts, weight, from.Counts)
	}
	if luck != flow.OfLives {
		state(&d.spare, luck)
		take(share, &d.spare)
		return sold, share * lives
	}
	all := &d.applying[t]
	if all.drawn.Years() == 0 {
		state(&all.drawn, flow.OfLives)
		state(&all.mean, flow.OfParameters)
	}
	take(math.Sqrt(share), &all.drawn)
	take(share-math.Sqrt(share), &all.mean)
	return sold, share * lives
}

// histories are spread evenly through today's policies.
func (d *bookDrawer) histories(wanted int) (lives []sim.Life) {
	source := livesSource(d.shocks, 0, 0)
	gap := max(d.engine.portfolio.Size/float64(wanted), 1)
	passed := gap / 2
	for i := range d.engine.rows[:d.engine.today] {
		row := &d.engine.rows[i]
		for passed += row.Cohort.Lives; passed >= gap && len(lives) < wanted; passed -= gap {
			lives = append(lives, row.History(&source))
		}
	}
	return lives
}
