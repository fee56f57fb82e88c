// Package fund takes the office's assets along a path: its reviews, sales and investment, and 2004 equation (9).
// It is given money by year, and knows nothing of lives or of how they were simulated.
package fund

import (
	"math"

	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/incomeprotection/internal/reserve"
	"ruinlab/sim/internal/balance"
	"ruinlab/sim/strategy"
)

// Rules are how the fund is run and judged, on every path. Money is per initial policy.
type Rules struct {
	Years int
	// Entries are today's policies, and then all who may join in each year.
	Entries []flow.Entry
	Floor   *reserve.Floor
	Management
	// A surplus below zero is ruin at the ends of the years from FirstTested to LastTested, counted from 1.
	FirstTested, LastTested int
	// Discount is the rate at which profit is valued.
	Discount float64
	// Interest is the reserves' rate, at which a loss of own funds is valued.
	Interest float64
	// Shock strikes the assets once the initial expense is paid. The mix that it meets was chosen by the reserves before it.
	Shock       balance.Shock
	EntryBefore flow.Entry
	FloorBefore *reserve.Floor
}

// Management is how the office prices, sells and invests.
type Management struct {
	// Review resets the premium to the one at which assets just cover the reserve.
	Review flow.Review
	// If it SellsBySolvency, it spends at most the share Allocation of its surplus on entrants.
	SellsBySolvency bool
	Allocation      float64
	Investment      strategy.Investment
}

// Responds reports whether it acts on how the fund stands. If not, the assets are linear in the premium and the initial assets.
func (m *Management) Responds() bool {
	return m.Investment.Strategy != strategy.Static || m.Review.Years > 0 || m.SellsBySolvency
}

// IsLinear reports whether each surplus that is tested is linear too. A floor bends the reserves against the premium.
func (r *Rules) IsLinear() bool { return !r.Responds() && (r.Floor == nil || r.FirstTested == r.Years) }

// Returns are what 1 invested grows to in a year.
type Returns struct{ Equities, Bonds float32 }

func (r Returns) growth(equityShare float64) float64 {
	return float64(r.Bonds) + equityShare*(float64(r.Equities)-float64(r.Bonds))
}

// A Path is one future of the lives and the markets.
type Path struct {
	flow.Path
	Returns []Returns
}

// A Fund replays paths on one core.
type Fund struct {
	rules      Rules
	applicants flow.Applicants
	// These are worked out once, because comparing words in every year is slow.
	responds, isStatic bool
	// turnedAway is set if the last replay could not afford all who applied.
	turnedAway bool
	discounts  []float64
	books      []Year
	lines      Lines
}

// New returns a fund. It has applicants only if it sells by solvency.
func New(rules Rules, applicants flow.Applicants) *Fund {
	return &Fund{
		rules: rules, applicants: applicants, books: make([]Year, rules.Years+1), discounts: balance.Discounts(rules.Interest, rules.Years),
		responds: rules.Responds(), isStatic: rules.Investment.Strategy == strategy.Static,
	}
}

// A position is the office's at a year end.
type position struct {
	assets, premium float64
	// These are on the reserve basis, and futurePremiums is for a premium of 1.
	futurePremiums, futureOutgo float64
	// floor is what holding each life's reserve at zero or more adds.
	floor float64
}

// opening is the position at the start, but for the floor.
func (r *Rules) opening(premium, assets float64) position {
	return positionOf(&r.Entries[0], premium, r.OpeningAssets(premium, assets))
}

func positionOf(e *flow.Entry, premium, assets float64) position {
	return position{assets: assets, premium: premium, futurePremiums: e.Premiums, futureOutgo: e.Benefits + e.Expenses}
}

// OpeningAssets are today's, after any initial expense and the shock.
func (r *Rules) OpeningAssets(premium, initialAssets float64) float64 {
	assets, share := initialAssets-r.EntryBefore.Cost, r.Investment.EquityShare
	if r.Shock.MovesMarkets() && r.Investment.Strategy != strategy.Static {
		p := positionOf(&r.EntryBefore, premium, assets)
		p.floor = r.FloorBefore.OnSale(0, premium, atStart)
		share = r.Investment.Share(assets, p.surplus(), p.solvencyRatio())
	}
	return r.Shock.After(assets, share)
}

// AssetsNeeded are the initial ones that leave no margin, given the margin that some leave. The fund must not respond.
func (r *Rules) AssetsNeeded(initialAssets, margin float64) float64 {
	return r.Shock.Before(r.OpeningAssets(0, initialAssets)-margin, r.Investment.EquityShare) + r.EntryBefore.Cost
}

var atStart = flow.Index{Prices: 1, Costs: 1}

// reserve is TV, the total over the lives of 2001 equation (10).
func (p *position) reserve() float64 { return p.futureOutgo - p.premium*p.futurePremiums + p.floor }

func (p *position) surplus() float64 { return p.assets - p.reserve() }

func (p *position) solvencyRatio() float64 {
	if p.futureOutgo <= 0 {
		return math.Inf(1)
	}
	return (p.assets + p.premium*p.futurePremiums - p.floor) / p.futureOutgo
}
