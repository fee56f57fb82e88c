package lifeoffice

import (
	"ruinlab/sim"
	"ruinlab/sim/internal/fast"
	"ruinlab/sim/internal/random"
	"ruinlab/sim/internal/search"
	"ruinlab/sim/internal/stats"
)

// A worker takes the offices along some paths at a time, on one core.
type worker struct {
	plan      *plan
	economies *economies
	source    *conditionSource
	// The present paths are so many from the first. Any lanes beyond them are run, but never read.
	first, paths    int
	years           []conditions
	market, company *office
	// reported is the office that the results describe.
	reported *office
	// lives are the paths' streams for the company, before any draw.
	lives [lanes]random.Source

	behindInLevel, behindInRatio [lanes]bool
	surveyor                     search.Surveyor
}

// newWorker returns one that itemises each year, if that is wanted.
func newWorker(p *plan, e *economies, itemises bool) *worker {
	w := &worker{
		plan: p, market: newOffice(p.marketPlan, nil),
		economies: e, source: newConditionSource(&e.economy, e.years),
	}
	w.reported = w.market
	if p.Company.Enabled {
		w.company = newOffice(p, w.market)
		w.reported = w.company
	}
	if itemises {
		w.reported.items = new(itemised)
	}
	return w
}

// begin turns to some paths, and returns the offices to the start.
func (w *worker) begin(first, paths int) {
	w.first = first
	w.paths = paths
	w.years = w.economies.load(w.source, first, paths)
	for lane := range lanes {
		w.lives[lane] = random.New(w.economies.seed, first+min(lane, paths-1), random.Lives)
	}
	w.restart()
}

// restart returns the offices to the start of the present paths.
func (w *worker) restart() {
	w.market.reset()
	if w.company != nil {
		w.company.reset()
		w.company.sources = w.lives
	}
	w.behindInLevel = [lanes]bool{}
	w.behindInRatio = [lanes]bool{}
}

// advance takes the offices through year t, counted from 0.
func (w *worker) advance(t int) {
	now := &w.years[t]
	w.market.openYear(now)
	if w.company != nil {
		w.company.openYear(now)
		w.company.trade(now)
	}
	w.market.trade(now)
	if w.company != nil && t < w.plan.testedYears() {
		w.compareWithMarket()
	}
}

// compareWithMarket notes whether the company is relatively insolvent (§3.2.3).
func (w *worker) compareWithMarket() {
	level, ratio := w.plan.Risk.RelativeLevel.Or(healthyMarket), w.plan.Risk.RelativeRatio.Or(laggingShare)
	for i := range lanes {
		own, whole := w.company.solvencyRatio[i], w.market.solvencyRatio[i]
		w.behindInLevel[i] = w.behindInLevel[i] || (own < 1 && whole > level)
		w.behindInRatio[i] = w.behindInRatio[i] || own < ratio*whole
	}
}

// recordPosition notes a year end, counted from 0 for the start.
func (w *worker) recordPosition(row stats.Row, yearEnd int) {
	o := w.reported
	row.SetEach(solvencySeries, o.solvencyRatio[:w.paths])
	if !row.HoldsAll() {
		return
	}
	today := o.assets
	if yearEnd > 0 {
		for i := range lanes {
			today[i] /= w.years[yearEnd-1].prices[i]
		}
	}
	row.SetEach(assetsSeries, o.assets[:w.paths])
	row.SetEach(assetsTodaySeries, today[:w.paths])
	if w.company != nil {
		row.SetEach(marketSolvencySeries, w.market.solvencyRatio[:w.paths])
	}
}

// record notes year t, which has just ended.
func (w *worker) record(row stats.Row, t int) {
	w.recordPosition(row, t+1)
	if !row.HoldsAll() {
		return
	}
	o := w.reported
	var premium, demand, share byLane
	for n := range o.businesses {
		b := &o.businesses[n]
		for i := range lanes {
			premium[i] += b.premium * b.weight * b.factor[i] * w.years[t].prices[i]
			demand[i] += b.demand[i]
			share[i] += w.market.businesses[n].demand[i]
		}
	}
	for i, marketDemand := range share {
		share[i] = o.year.sales[i] / (marketDemand + fast.Tiny)
	}
	for series, values := range [...]*byLane{
		premiumSeries: &premium, demandSeries: &demand, salesSeries: &o.year.sales, strainSeries: &o.year.strain,
		deathsSeries: &o.items.deaths, cashFlowSeries: &o.year.cashFlow, returnSeries: &o.year.investmentReturn,
		shareSeries: &share, cohortSeries: &o.items.cohortCashFlow,
	} {
		if values != nil {
			row.SetEach(series, values[:w.paths])
		}
	}
}

// recordAccounts notes those of year t, on the paths for which they are wanted.
func (w *worker) recordAccounts(yearly *stats.Yearly, t int) {
	o := w.reported
	for i := range w.paths {
		accounts := yearly.Accounts(w.first + i)
		if accounts == nil {
			return
		}
		premiums, claims := o.items.premiums[i], o.items.claims[i]
		accounts[t] = sim.Account{
			Premiums: premiums, Claims: claims, Expenses: premiums - claims - o.year.cashFlow[i],
			Return: o.year.investmentReturn[i], Assets: o.assets[i],
		}
	}
}
