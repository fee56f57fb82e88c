package lifeoffice

import (
	"ruinlab/sim/internal/random"
	"ruinlab/sim/internal/stats"
)

const (
	// A company is relatively insolvent below 1 while its market is above
	// healthyMarket, or below laggingShare of its market's ratio.
	healthyMarket, laggingShare = 1.15, 0.7
)

// A world is one worker's economy and offices.
type world struct {
	*plan
	economy *conditionSource
	// years is the present path's economy, which is in spare unless it is kept.
	years, spare    []conditions
	market, company *office
	// subject is the office that the results describe.
	subject *office

	behindInLevel, behindInRatio bool
}

func newWorld(p *plan) *world {
	w := &world{plan: p, economy: newConditionSource(&p.Economy, p.Years), spare: make([]conditions, p.Years), market: newOffice(p.around, nil)}
	if w.subject = w.market; p.Company.Enabled {
		w.company = newOffice(p, w.market)
		w.subject = w.company
	}
	return w
}

// begin turns to a path's economy, drawing it unless it has been kept, and returns the offices to the start.
func (w *world) begin(seed uint64, path int, kept *economies, drawn bool) {
	if w.years = w.spare; kept != nil {
		w.years = kept.path(path)
	}
	if !drawn {
		w.economy.draw(seed, path, w.years)
	}
	w.market.reset()
	if w.company != nil {
		w.company.reset()
		w.company.source = random.New(seed, path, random.Lives)
	}
	w.behindInLevel, w.behindInRatio = false, false
}

// advance takes the offices through year t, counted from 0.
func (w *world) advance(t int) {
	now := &w.years[t]
	marketRatio := w.market.solvencyRatio
	w.market.advance(now, marketRatio)
	if w.company == nil {
		return
	}
	w.company.advance(now, marketRatio)
	own, whole := w.company.solvencyRatio, w.market.solvencyRatio
	w.behindInLevel = w.behindInLevel || (own < 1 && whole > healthyMarket)
	w.behindInRatio = w.behindInRatio || own < laggingShare*whole
}

func (w *world) recordPosition(row stats.Row) {
	row.Set(solvencySeries, stats.Recordable(w.subject.solvencyRatio))
	row.Set(assetsSeries, stats.Recordable(w.subject.assets))
	if w.company != nil {
		row.Set(marketSolvencySeries, stats.Recordable(w.market.solvencyRatio))
	}
}

// record notes the year that has just ended.
func (w *world) record(row stats.Row, t int) {
	o := w.subject
	var premium, demand, marketDemand float64
	for i := range o.books {
		b := &o.books[i]
		premium += b.premium * b.factor * b.weight
		demand, marketDemand = demand+b.demand, marketDemand+w.market.books[i].demand
	}
	w.recordPosition(row)
	row.Set(premiumSeries, premium*w.years[t].prices)
	row.Set(demandSeries, demand)
	row.Set(salesSeries, o.year.sales)
	row.Set(strainSeries, stats.Recordable(o.year.strain))
	row.Set(deathsSeries, o.year.deaths)
	row.Set(cashFlowSeries, stats.Recordable(o.year.cashFlow))
	row.Set(returnSeries, stats.Recordable(o.year.investmentReturn))
	row.Set(shareSeries, o.year.sales/(marketDemand+1e-300))
}
