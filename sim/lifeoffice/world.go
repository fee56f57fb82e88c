package lifeoffice

import (
	"ruinlab/sim/internal/cascade"
	"ruinlab/sim/internal/random"
	"ruinlab/sim/internal/stats"
)

const (
	firstWageGrowth = 0.015
	// A company is relatively insolvent below 1 while its market is above
	// healthyMarket, or below laggingShare of its market's ratio.
	healthyMarket, laggingShare = 1.15, 0.7
)

// A world is one worker's economy and offices.
type world struct {
	*plan
	economy                     *cascade.Path
	now                         conditions
	gilts, wages, prices, costs []float64
	market, company             *office
	// subject is the office that the results describe.
	subject *office

	behindInLevel, behindInRatio bool
}

func newWorld(p *plan) *world {
	series := func() []float64 { return make([]float64, p.Years) }
	w := &world{
		plan: p, economy: cascade.NewPath(p.Economy.Wilkie, p.Years), market: newOffice(p.around, nil),
		gilts: series(), wages: make([]float64, p.Years+1), prices: series(), costs: series(),
	}
	w.wages[0], w.prices[0], w.costs[0] = firstWageGrowth, 1+p.Economy.Prices, 1+p.Economy.Expenses
	if w.subject = w.market; p.Company.Enabled {
		w.company = newOffice(p, w.market)
		w.subject = w.company
	}
	return w
}

// begin draws a path's economy and returns the offices to the start.
func (w *world) begin(seed uint64, path int) {
	w.economy.Draw(seed, path)
	w.economy.Gilts(w.gilts)
	w.economy.RealWages(w.wages[1:])
	w.economy.Index(w.prices, w.Economy.Prices, w.Economy.Inflation, random.Prices)
	w.economy.Index(w.costs, w.Economy.Expenses, w.Economy.Inflation, random.Expenses)
	w.market.reset()
	if w.company != nil {
		w.company.reset()
		w.company.source = random.New(seed, path, random.Lives)
	}
	w.behindInLevel, w.behindInRatio = false, false
}

// advance takes the offices through year t, counted from 0.
func (w *world) advance(t int) {
	now := &w.now
	now.year, now.prices, now.costs, now.wageGrowth = t, w.prices[t], w.costs[t], w.wages[t]
	now.equities, now.gilts = w.economy.Equities[t], w.gilts[t]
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
	row.Set(premiumSeries, premium*w.prices[t])
	row.Set(demandSeries, demand)
	row.Set(salesSeries, o.year.sales)
	row.Set(strainSeries, stats.Recordable(o.year.strain))
	row.Set(deathsSeries, o.year.deaths)
	row.Set(cashFlowSeries, stats.Recordable(o.year.cashFlow))
	row.Set(returnSeries, stats.Recordable(o.year.investmentReturn))
	row.Set(shareSeries, o.year.sales/(marketDemand+1e-300))
}
