package future

import (
	"math"

	"ruinlab/sim/economy"
	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/incomeprotection/internal/fund"
	"ruinlab/sim/internal/fast"
	"ruinlab/sim/internal/random"
)

// An Economy is where a path's returns and indices come from.
type Economy struct {
	Source                       economy.Source
	Escalation, ExpenseInflation float64
	// The indices stay steady unless IsInflationRandom (2004 §3.3.2).
	IsInflationRandom bool
	Inflation         economy.Inflation
	// ReturnShift is added to every return.
	ReturnShift float64
	// RaisesToPowers is a slip: see raiseToPowers.
	RaisesToPowers bool
}

func (e *Economy) returns(equities, bonds float64) fund.Returns {
	// A shift cannot take away more than all of an asset.
	const leastGrowth = 1e-6
	shifted := func(growth float64) float32 { return float32(fast.Max(growth+e.ReturnShift, leastGrowth)) }
	return fund.Returns{Equities: shifted(equities), Bonds: shifted(bonds)}
}

// Certain is the fixed economy (2004 §3.3.1): what 1 grows to in any asset in any year.
type Certain float64

// Draw gives every path the same growth.
func (g Certain) Draw(_ uint64, _ int, path *economy.Path) {
	for t := range path.Equities {
		path.Equities[t] = float64(g)
		path.IndexLinked[t] = float64(g)
	}
}

// Markets turns the economy's paths into returns and indices, for one worker.
type Markets struct {
	economy Economy
	// Path is what the source is asked to fill.
	Path          economy.Path
	prices, costs []float64
}

// NewMarkets returns those of some years.
func NewMarkets(e Economy, years int) *Markets {
	m := &Markets{
		economy: e, prices: flow.Steady(e.Escalation, years), costs: flow.Steady(e.ExpenseInflation, years),
		Path: economy.Path{Equities: make([]float64, years), IndexLinked: make([]float64, years), Escalation: e.Inflation},
	}
	m.Path.Prices.MeanForce = math.Log1p(e.Escalation)
	m.Path.Expenses.MeanForce = math.Log1p(e.ExpenseInflation)
	if e.IsInflationRandom {
		m.Path.Prices.Levels = m.prices
		m.Path.Expenses.Levels = m.costs
	}
	return m
}

func (m *Markets) draw(shocks *random.Shocks, out *fund.Path) {
	if wilkie, ok := m.economy.Source.(*economy.Wilkie); ok {
		wilkie.DrawFrom(shocks, &m.Path)
	} else {
		m.economy.Source.Draw(shocks.Seed, shocks.Path, &m.Path)
	}
	if m.economy.RaisesToPowers {
		raiseToPowers(m.Path.Prices.Levels)
		raiseToPowers(m.Path.Expenses.Levels)
	}
	returns, indices := out.Returns, out.Indices
	equities, bonds := m.Path.Equities[:len(returns)], m.Path.IndexLinked[:len(returns)]
	for t := range returns {
		returns[t] = m.economy.returns(equities[t], bonds[t])
	}
	prices, costs := m.prices[:len(indices)], m.costs[:len(indices)]
	for t := range indices {
		indices[t] = flow.Index{Prices: float32(prices[t]), Costs: float32(costs[t])}
	}
}

// raiseToPowers turns an index into exp(t I(t)), where I(t) is its force of growth into year t.
func raiseToPowers(index []float64) {
	// A market's float32 must hold the index, and the money that it multiplies.
	const highest = 1e20
	for t := len(index) - 1; t > 0; t-- {
		index[t] = min(max(math.Pow(index[t]/index[t-1], float64(t)), 1/highest), highest)
	}
}
