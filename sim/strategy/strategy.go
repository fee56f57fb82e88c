// Package strategy holds the management rules that the income-protection
// portfolio and the life office share.
package strategy

import (
	"ruinlab/sim"
	"ruinlab/sim/internal/fast"
	"ruinlab/sim/param"
)

// A Rule decides how much of the fund goes into equities.
type Rule string

// The investment rules.
const (
	Static  Rule = "static"  // a fixed share
	Matched Rule = "matched" // the free assets only
	DeRisk  Rule = "de-risk" // none at a solvency ratio of 1.05, rising to 80% at 1.35
	Gamble  Rule = "gamble"  // 80% at a solvency ratio of 1.05, falling to none at 1.35
)

// Investment is how a fund is split between equities and bonds.
type Investment struct {
	Strategy Rule
	// EquityShare is the share that Static holds.
	EquityShare float64
}

// Params declares the investment keys, after the given prefix.
func (i *Investment) Params(prefix string) []param.Param {
	return []param.Param{
		param.Choice(prefix+"investment.strategy", "Investment", &i.Strategy, Static, Matched, DeRisk, Gamble).
			Says("Equities: a fixed share (static), only free assets (matched), fewer when weak (de-risk) or more (gamble)."),
		param.Number(prefix+"investment.equity_share", "Equity share", &i.EquityShare).In(sim.Share, 0, 1, 0.05).
			Says("The share of the fund in equities, rebalanced yearly. The rest is in bonds.").
			IdleIf(i.Strategy != Static, "only the static investment strategy uses it"),
	}
}

// Share returns the share of the fund to hold in equities for the coming year.
// free is the assets above the liabilities, once this year's sales are paid for.
func (i *Investment) Share(fund, free, solvencyRatio float64) float64 {
	const weak, strong, most = 1.05, 1.35, 0.8
	switch i.Strategy {
	case Matched:
		if fund <= 0 {
			return 0
		}
		return fast.Clamp(free/fund, 0, 1)
	case DeRisk:
		return most * fast.Clamp((solvencyRatio-weak)*(1/(strong-weak)), 0, 1)
	case Gamble:
		return most * fast.Clamp((strong-solvencyRatio)*(1/(strong-weak)), 0, 1)
	}
	return i.EquityShare
}

// Affordable returns the fraction of the year's demand that an office writes,
// if it may spend the allocation, a share of its free assets, and writing all
// of it would tie up the given strain.
func Affordable(free, allocation, strain float64) float64 {
	switch budget := allocation * free; {
	case free <= 0:
		return 0
	case strain <= budget:
		return 1
	default:
		return budget / strain
	}
}
