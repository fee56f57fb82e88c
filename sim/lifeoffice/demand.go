package lifeoffice

import (
	"math"

	"ruinlab/sim/internal/fast"
	"ruinlab/sim/param"
)

// The market's parameters, from §2.5.2.7.
const (
	wageIntercept               = 0.98 // a, equation (2)
	wageSlope                   = 6    // b, equation (2)
	lapseWageSlope              = 2    // d, equation (14)
	marketConstantElasticity    = 3.1  // CK_m, equation (3)
	marketExponentialElasticity = 3    // EK_m, equation (4)
)

// The company's parameters, from §2.5.3.6.
const (
	companyExponentialElasticity = 4   // EK_c, equation (17)
	companyConstantElasticity    = 4.1 // CK_c, equation (18)
)

func (d *Demand) marketElasticity(given Limit) float64 {
	switch {
	case given.Setting != Standard:
		return given.Value
	case d.Curve == Constant:
		return marketConstantElasticity
	}
	return marketExponentialElasticity
}

func (d *Demand) companyElasticity(given param.Optional) float64 {
	if d.Curve == Constant {
		return given.Or(companyConstantElasticity)
	}
	return given.Or(companyExponentialElasticity)
}

// priceEffect is DF, the factor on demand when the price is multiplied by x:
// equations (3) and (4) for the market, and (18) and (17) for the company.
func (d *Demand) priceEffect(x, elasticity float64) float64 {
	if d.Curve == Constant {
		return fast.Exp(-elasticity * math.Log(x))
	}
	return fast.Exp(elasticity * (1 - x))
}

// wageEffect is RWP, equation (2), kept from going below zero.
func (d *Demand) wageEffect(wageGrowth float64) float64 {
	return max(d.WageIntercept.Or(wageIntercept)+d.WageSlope.Or(wageSlope)*wageGrowth, 0)
}

// lapseEffect is the factor on lapses in equation (14), kept from going below zero.
func (d *Demand) lapseEffect(wageGrowth float64) float64 {
	return fast.Clamp(1-d.LapseSlope.Or(lapseWageSlope)*wageGrowth, 0, math.MaxFloat64)
}

// effectOnDemand is UF, equation (28).
func (u Underwriting) effectOnDemand() float64 { return 2 / (1 + math.Exp(u.Level/4)) }

// findDemand moves the market's demand NM by equation (30), which is (5) with underwriting. The cap is that of §4.5.2.
func (o *office) findDemand(now *conditions) {
	wageEffect := 1.0
	if o.Demand.Wages {
		wageEffect = o.Demand.wageEffect(now.wageGrowth)
	}
	for i := range o.books {
		b := &o.books[i]
		growth := b.underwritingEffect * wageEffect * o.Demand.priceEffect(b.factor/b.lastFactor, b.elasticity)
		if o.Demand.GrowthCap.Setting == "" {
			growth = min(growth, 1+o.Demand.GrowthCap.Value)
		}
		b.demand *= growth
	}
}

// competeForDemand sets the company's share ft by equation (15), up to NBConF, and its demand by (19).
func (o *office) competeForDemand(marketRatio float64) {
	elasticity := o.Demand.companyElasticity(o.Company.Elasticity)
	relativeSolvency := max(o.solvencyRatio, 0) / max(marketRatio, lowestRatio)
	for i := range o.books {
		b := &o.books[i]
		market := &o.market.books[i]
		share := b.underwritingEffect * o.controlledShare(b, relativeSolvency) * o.Demand.priceEffect(b.factor/market.factor, elasticity)
		b.earlierShare = b.share
		b.share = min(o.Company.ShareLimit, share)
		b.demand = b.share * market.demand
	}
}

// controlledShare is PMS, the company's share before the effect of price: equation (16).
func (o *office) controlledShare(b *book, relativeSolvency float64) float64 {
	switch {
	case o.Company.Control != ByRegulator:
		return b.share
	case o.solvencyRatio >= 1:
		weight := min(relativeSolvency, 1) // F_R
		return weight*b.share + (1-weight)*b.earlierShare
	}
	return relativeSolvency * b.share // α_R
}
