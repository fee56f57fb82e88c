// Package strategy holds the management rules that the income-protection
// portfolio and the life office share. Sections and equations are those of
// P. O. Apere, "Modelling life insurance new business risk" (City University, 2005).
package strategy

import (
	"math"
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
	DeRisk  Rule = "de-risk" // none when weak, rising to the most when strong
	Gamble  Rule = "gamble"  // the most when weak, falling to none when strong
)

// By default, DeRisk and Gamble move between none and mostInEquities over this range of solvency ratios (§2.3.2).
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
	// MostEquities is the most that DeRisk and Gamble hold: 80% if left out.
	MostEquities param.Optional
	// WeakRatio and StrongRatio are the solvency ratios between which they move: 1.05 and 1.35 if left out.
	WeakRatio, StrongRatio param.Optional
}

// Params declares the investment keys, after the given prefix.
func (i *Investment) Params(prefix string) []param.Param {
	followsSolvency := i.Strategy == DeRisk || i.Strategy == Gamble
	return append([]param.Param{
		param.Choice(prefix+"investment.strategy", "Investment", &i.Strategy, Static, Matched, DeRisk, Gamble).
			Reads("fixed mix", "spare in equities", "safer when weak", "bolder when weak").
			Says("What goes in equities: a fixed share, spare assets, or less or more when weak."),
		param.Number(prefix+"investment.equity_share", "Equity share", &i.EquityShare).In(sim.Share, 0, 1, 0.05).
			Says("The share of the fund in equities, rebalanced yearly. The rest is in bonds.").
			IdleIf(i.Strategy != Static, "only a fixed mix of investments uses it"),
	}, param.AllIdleIf(!followsSolvency, "only the de-risk and gamble strategies use it",
		i.MostEquities.Param(prefix+"investment.most_equities", "Most in equities", param.NumberValue(mostInEquities)).
			In(sim.Share, 0, 1, 0.05).Says("The share in equities that de-risk holds when strong, and gamble when weak."),
		i.WeakRatio.Param(prefix+"investment.weak_ratio", "Weak, for investment", param.NumberValue(weakRatio)).
			In(sim.Plain, 0, 10, 0.05).Says("The solvency ratio below which de-risk holds no equities, and gamble its most."),
		i.StrongRatio.Param(prefix+"investment.strong_ratio", "Strong, for investment", param.NumberValue(strongRatio)).
			In(sim.Plain, 0, 10, 0.05).Says("The solvency ratio above which de-risk holds its most in equities, and gamble none."),
	)...)
}

// Check returns a *sim.InputError if the keys after the given prefix do not fit together.
func (i *Investment) Check(prefix string) error {
	weak := i.WeakRatio.Or(weakRatio)
	if strong := i.StrongRatio.Or(strongRatio); strong <= weak {
		return sim.Invalid(prefix+"investment.strong_ratio", "%g is not above %sinvestment.weak_ratio; use more than %g", strong, prefix, weak)
	}
	return nil
}

// strength is 0 for a weak office, and rises in a line to 1 for a strong one.
func (i *Investment) strength(solvencyRatio float64) float64 {
	weak := i.WeakRatio.Or(weakRatio)
	return fast.Clamp((solvencyRatio-weak)/(i.StrongRatio.Or(strongRatio)-weak), 0, 1)
}

// Share returns the share of the fund to hold in equities for the coming year.
// free is the assets above the liabilities, once this year's sales are paid for.
func (i *Investment) Share(fund, free, solvencyRatio float64) float64 {
	switch i.Strategy {
	case Matched:
		return matchedShare(fund, free)
	case DeRisk:
		return i.MostEquities.Or(mostInEquities) * i.strength(solvencyRatio)
	case Gamble:
		return i.MostEquities.Or(mostInEquities) * (1 - i.strength(solvencyRatio))
	}
	return i.EquityShare
}

// matchedShare keeps within 0 and 1 with no branch, as whether an office has free assets is a coin toss.
func matchedShare(fund, free float64) float64 {
	if fund <= 0 {
		return 0
	}
	return min(positivePart(free)/fund, 1)
}

func positivePart(x float64) float64 { return (x + math.Abs(x)) / 2 }

// Shares sets each of the shares to Share of the figures in the same place, for as many as they all have.
func (i *Investment) Shares(shares, funds, free, solvencyRatios []float64) {
	shares = shares[:min(len(shares), len(funds), len(free), len(solvencyRatios))]
	if i.Strategy == Matched {
		for n := range shares {
			shares[n] = matchedShare(funds[n], free[n])
		}
		return
	}
	for n := range shares {
		shares[n] = i.Share(funds[n], free[n], solvencyRatios[n])
	}
}

// Affordable returns the fraction of the year's demand that an office writes,
// if it may spend the allocation, a share of its free assets, and writing all
// of it would tie up the given strain. It is β in equations (6) to (8), kept within 0 and 1.
func Affordable(free, allocation, strain float64) float64 {
	if strain <= 0 {
		return float64(fast.Count(free > 0))
	}
	return min(allocation*positivePart(free)/strain, 1)
}
