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

// priceEffect turns the factors x on a price into DF, the factors on demand:
// equations (3) and (4) for the market, and (18) and (17) for the company.
func (d *Demand) priceEffect(x *byLane, elasticity float64) {
	if d.Curve == Constant {
		for i := range lanes {
			x[i] = fast.Exp(-elasticity * math.Log(x[i]))
		}
		return
	}
	for i := range lanes {
		x[i] = fast.Exp(elasticity * (1 - x[i]))
	}
}

// wageEffect is RWP, equation (2), kept from going below zero.
func (d *Demand) wageEffect(wageGrowth float64) float64 {
	return max(d.WageIntercept.Or(wageIntercept)+d.WageSlope.Or(wageSlope)*wageGrowth, 0)
}

// lapseEffect is the factor on lapses in equation (14), kept from going below zero.
func lapseEffect(slope, wageGrowth float64) float64 {
	return fast.Clamp(1-slope*wageGrowth, 0, math.MaxFloat64)
}

func (d *Demand) lapseSlope() float64 { return d.LapseSlope.Or(lapseWageSlope) }

// effectOnDemand is UF, equation (28).
func (u Underwriting) effectOnDemand() float64 { return 2 / (1 + math.Exp(u.Level/4)) }

// findDemand moves the market's demand NM by equation (30), which is (5) with underwriting. The cap is that of §4.5.2.
func (o *office) findDemand(now *conditions) {
	mostGrowth := 1 + o.plan.Demand.GrowthCap.or(math.Inf(1))
	for n := range o.businesses {
		b := &o.businesses[n]
		var growth byLane
		for i := range lanes {
			growth[i] = b.factor[i] / b.lastFactor[i]
		}
		o.plan.Demand.priceEffect(&growth, b.elasticity)
		if o.plan.Demand.Wages {
			for i := range lanes {
				growth[i] *= o.plan.Demand.wageEffect(now.wageGrowth[i])
			}
		}
		underwriting := b.underwritingEffect
		for i := range lanes {
			b.demand[i] *= min(underwriting*growth[i], mostGrowth)
		}
	}
}

// competeForDemand sets the company's share ft by equation (15), up to NBConF, and its demand by (19).
func (o *office) competeForDemand() {
	for n := range o.businesses {
		b := &o.businesses[n]
		market := &o.market.businesses[n]
		var effect byLane
		for i := range lanes {
			effect[i] = b.factor[i] / market.factor[i]
		}
		o.plan.Demand.priceEffect(&effect, o.plan.Demand.companyElasticity(o.plan.Company.Elasticity))
		share := b.share
		if o.plan.Company.Control == ByRegulator {
			o.regulate(b, &share)
		}
		b.earlierShare = b.share
		for i := range lanes {
			b.share[i] = min(o.plan.Company.ShareLimit, b.underwritingEffect*share[i]*effect[i])
			b.demand[i] = b.share[i] * market.demand[i]
		}
	}
}

// regulate turns last year's share into PMS, the company's share before the effect of price: equation (16).
func (o *office) regulate(b *business, share *byLane) {
	for i := range lanes {
		relativeSolvency := max(o.solvencyRatio[i], 0) / max(o.market.solvencyRatio[i], lowestRatio)
		if o.solvencyRatio[i] >= 1 {
			weight := min(relativeSolvency, 1) // F_R
			share[i] = weight*share[i] + (1-weight)*b.earlierShare[i]
		} else {
			share[i] *= relativeSolvency // α_R
		}
	}
}
