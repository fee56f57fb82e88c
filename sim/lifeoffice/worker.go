package lifeoffice

import (
	"ruinlab/sim/internal/fast"
	"ruinlab/sim/internal/random"
	"ruinlab/sim/internal/stats"
)

// A worker takes the offices along paths, on one core.
type worker struct {
	*plan
	economy *conditionSource
	// years is the present path's economy, which is in spare unless it is kept.
	years, spare    []conditions
	market, company *office
	// reported is the office that the results describe.
	reported *office
	// lives is the present path's stream for the company, before any draw.
	lives random.Source

	behindInLevel, behindInRatio bool
}

func newWorker(p *plan) *worker {
	w := &worker{
		plan: p, market: newOffice(p.marketPlan, nil),
		economy: newConditionSource(&p.Economy, p.Years), spare: make([]conditions, p.Years),
	}
	w.reported = w.market
	if p.Company.Enabled {
		w.company = newOffice(p, w.market)
		w.reported = w.company
	}
	return w
}

// begin turns to a path's economy, drawing it unless it has been kept, and returns the offices to the start.
func (w *worker) begin(seed uint64, path int, kept *economies, drawn bool) {
	w.years = w.spare
	if kept != nil {
		w.years = kept.path(path)
	}
	if !drawn {
		w.economy.draw(seed, path, w.years)
	}
	w.lives = random.New(seed, path, random.Lives)
	w.restart()
}

// restart returns the offices to the start of the present path.
func (w *worker) restart() {
	w.market.reset()
	if w.company != nil {
		w.company.reset()
		w.company.source = w.lives
	}
	w.behindInLevel = false
	w.behindInRatio = false
}

// advance takes the offices through year t, counted from 0.
func (w *worker) advance(t int) {
	now := &w.years[t]
	marketRatio := w.market.solvencyRatio
	w.market.advance(now, marketRatio)
	if w.company == nil {
		return
	}
	w.company.advance(now, marketRatio)
	if t >= w.testedYears() {
		return
	}
	own := w.company.solvencyRatio
	whole := w.market.solvencyRatio
	w.behindInLevel = w.behindInLevel || (own < 1 && whole > w.Risk.RelativeLevel.Or(healthyMarket))
	w.behindInRatio = w.behindInRatio || own < w.Risk.RelativeRatio.Or(laggingShare)*whole
}

func (w *worker) recordPosition(row stats.Row, prices float64) {
	row.Set(solvencySeries, stats.Recordable(w.reported.solvencyRatio))
	if !row.HoldsAll() {
		return
	}
	row.Set(assetsSeries, stats.Recordable(w.reported.assets))
	row.Set(assetsTodaySeries, stats.Recordable(w.reported.assets/prices))
	if w.company != nil {
		row.Set(marketSolvencySeries, stats.Recordable(w.market.solvencyRatio))
	}
}

// record notes the year that has just ended.
func (w *worker) record(row stats.Row, t int) {
	w.recordPosition(row, w.years[t].prices)
	if !row.HoldsAll() {
		return
	}
	o := w.reported
	var premium, demand, marketDemand float64
	for i := range o.books {
		b := &o.books[i]
		premium += b.premium * b.factor * b.weight
		demand += b.demand
		marketDemand += w.market.books[i].demand
	}
	row.Set(premiumSeries, premium*w.years[t].prices)
	row.Set(demandSeries, stats.Recordable(demand))
	row.Set(salesSeries, stats.Recordable(o.year.sales))
	row.Set(strainSeries, stats.Recordable(o.year.strain))
	row.Set(deathsSeries, stats.Recordable(o.year.deaths))
	row.Set(cashFlowSeries, stats.Recordable(o.year.cashFlow))
	row.Set(returnSeries, stats.Recordable(o.year.investmentReturn))
	row.Set(cohortSeries, stats.Recordable(o.cohortCashFlow(&w.years[t], t+1-w.cohort())))
	row.Set(shareSeries, o.year.sales/(marketDemand+fast.Tiny))
}
