package incomeprotection

import (
	"math"

	"ruinlab/sim/economy"
)

// A market is one year of the economy: what 1 invested grows to, and the
// indices of premiums and benefits and of expenses.
type market struct{ equities, bonds, prices, costs float32 }

func (m *market) growth(equityShare float64) float64 {
	return float64(m.bonds) + equityShare*(float64(m.equities)-float64(m.bonds))
}

// certainGrowth is the fixed economy (2004 §3.3.1): what 1 grows to in any asset in any year.
type certainGrowth float64

func (g certainGrowth) Draw(_ uint64, _ int, path *economy.Path) {
	for t := range path.Equities {
		path.Equities[t] = float64(g)
		path.IndexLinked[t] = float64(g)
	}
}

func (e *Economy) source() economy.Source {
	switch {
	case e.Kind == Fixed:
		return certainGrowth(1 + e.Return)
	case e.Source != nil:
		return e.Source
	}
	return &e.Wilkie
}

// A marketSource turns the economy's paths into markets, for one worker.
type marketSource struct {
	source economy.Source
	path   economy.Path
	// These stay steady unless the economy is full, when the path writes to them (2004 §3.3.2).
	prices, costs []float64
	slips         Slips
}

func newMarketSource(m *Model, years int) *marketSource {
	e := &m.Economy
	s := &marketSource{
		source: e.source(), slips: m.Slips,
		path:   economy.Path{Equities: make([]float64, years), IndexLinked: make([]float64, years), Escalation: e.Inflation},
		prices: steadyIndex(e.Escalation, years),
		costs:  steadyIndex(e.ExpenseInflation, years),
	}
	s.path.Prices.MeanForce = math.Log1p(e.Escalation)
	s.path.Expenses.MeanForce = math.Log1p(e.ExpenseInflation)
	if e.Kind == Full {
		s.path.Prices.Levels = s.prices
		s.path.Expenses.Levels = s.costs
	}
	return s
}

// EconomyInUse returns the source of a valid model's economies, and an empty path such as it asks that to fill.
func (m *Model) EconomyInUse() (economy.Source, economy.Path) {
	// The model is valid, so this finds no fault.
	years, _ := m.checkPolicies()
	s := newMarketSource(m, years)
	return s.source, s.path
}

func (e *Economy) isTable() bool {
	_, ok := e.Source.(*economy.Table)
	return ok
}

func steadyIndex(rate float64, years int) []float64 {
	index := make([]float64, years+1)
	for t := range index {
		index[t] = math.Pow(1+rate, float64(t))
	}
	return index
}

func (s *marketSource) draw(seed uint64, number int, markets []market) {
	s.source.Draw(seed, number, &s.path)
	if s.slips.PowerEscalation {
		raiseToPowers(s.path.Prices.Levels)
		raiseToPowers(s.path.Expenses.Levels)
	}
	for t, bonds := range s.path.IndexLinked {
		markets[t] = market{float32(s.path.Equities[t]), float32(bonds), float32(s.prices[t]), float32(s.costs[t])}
	}
	end := len(markets) - 1
	markets[end] = market{prices: float32(s.prices[end]), costs: float32(s.costs[end])}
}

// steadyMarkets have the fixed rates of escalation, and no returns.
func (p *plan) steadyMarkets() []market {
	prices := steadyIndex(p.Economy.Escalation, p.years)
	costs := steadyIndex(p.Economy.ExpenseInflation, p.years)
	markets := make([]market, p.years+1)
	for t := range markets {
		markets[t] = market{prices: float32(prices[t]), costs: float32(costs[t])}
	}
	return markets
}
