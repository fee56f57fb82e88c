// Package strategy holds the management rules that the income-protection
// portfolio and the life office share. Sections and equations are those of
// P. O. Apere, "Modelling life insurance new business risk" (City University, 2005).
package strategy

import (
	"ruinlab/sim"
	"ruinlab/sim/internal/fast"
	"ruinlab/sim/param"
)

// A Rule decides how much of the fund goes into equities.
type Rule string

// The investment rules: FPS, ALM, DS1 and DS2 in §2.3.2.
const (
	Static  Rule = "static"  // a fixed share
	Matched Rule = "matched" // the free assets only
	DeRisk  Rule = "de-risk" // none at a solvency ratio of 1.05, rising to 80% at 1.35
	Gamble  Rule = "gamble"  // 80% at a solvency ratio of 1.05, falling to none at 1.35
)

// DeRisk and Gamble move between none and mostInEquities over this range of solvency ratios (§2.3.2).
const (
	weakRatio      = 1.05
	strongRatio    = 1.35
	mostInEquities = 0.8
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
	const slope = 1 / (strongRatio - weakRatio)
	switch i.Strategy {
	case Matched:
		if fund <= 0 {
			return 0
		}
		return fast.Clamp(free/fund, 0, 1)
	case DeRisk:
		return mostInEquities * fast.Clamp((solvencyRatio-weakRatio)*slope, 0, 1)
	case Gamble:
		return mostInEquities * fast.Clamp((strongRatio-solvencyRatio)*slope, 0, 1)
	}
	return i.EquityShare
}

// Affordable returns the fraction of the year's demand that an office writes,
// if it may spend the allocation, a share of its free assets, and writing all
// of it would tie up the given strain. It is β in equations (6) to (8), kept within 0 and 1.
func Affordable(free, allocation, strain float64) float64 {
	budget := allocation * free
	switch {
	case free <= 0:
		return 0
	case strain <= budget:
		return 1
	default:
		return budget / strain
	}
}
