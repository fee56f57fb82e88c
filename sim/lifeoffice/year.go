package lifeoffice

import (
	"math"

	"ruinlab/sim/internal/fast"
	"ruinlab/sim/strategy"
)

const (
	// The pricing formulae fail as the solvency ratio nears zero.
	lowestRatio, lowestFactor, highestFactor = 0.1, 0.1, 3
	// A market with less than this share of its first year's sales has no policies left.
	negligible = 1e-9
)

// advance takes the office through a year. marketRatio is the market's
// solvency ratio at the last year end.
func (o *office) advance(now *conditions, marketRatio float64) {
	o.year = ledger{}
	o.price()
	if o.market == nil {
		o.findDemand(now)
	} else {
		o.competeForDemand(marketRatio)
	}
	if !o.stopped {
		free := o.sell(now)
		o.invest(now, free)
		o.revalue(o.runOff(now))
	}
	o.judge(now.year + 1)
}

// price sets each line's premium as a factor on its base premium.
func (o *office) price() {
	ratio := fast.Clamp(o.solvencyRatio, lowestRatio, math.MaxFloat64)
	var pressure float64
	switch o.management.Strategy {
	case Expand:
		pressure = 1/ratio - 1
	case Consolidate:
		pressure = 1 - 1/ratio
	case Discount:
		pressure = -math.Abs(1 - 1.25/ratio)
	case Surcharge:
		pressure = math.Abs(1 - 1.25/ratio)
	}
	for i := range o.books {
		b := &o.books[i]
		b.lastFactor, b.factor = b.factor, fast.Clamp(1+b.response*pressure, lowestFactor, highestFactor)
	}
}

// priceEffect is the factor on demand when the price is multiplied by x.
func (d *Demand) priceEffect(x, elasticity float64) float64 {
	if d.Curve == Constant {
		return fast.Exp(-elasticity * math.Log(x))
	}
	return fast.Exp(elasticity * (1 - x))
}

func (o *office) findDemand(now *conditions) {
	background := o.selectivity
	if o.Demand.Wages {
		background *= max(0.98+6*now.wageGrowth, 0)
	}
	for i := range o.books {
		b := &o.books[i]
		growth := background * o.Demand.priceEffect(b.factor/b.lastFactor, b.elasticity)
		if o.Demand.GrowthCap.Setting == "" {
			growth = min(growth, 1+o.Demand.GrowthCap.Value)
		}
		b.demand *= growth
	}
}

func (o *office) competeForDemand(marketRatio float64) {
	elasticity := 4.0
	if o.Demand.Curve == Constant {
		elasticity = 4.1
	}
	strength := max(o.solvencyRatio, 0) / max(marketRatio, lowestRatio)
	for i := range o.books {
		b, whole := &o.books[i], &o.market.books[i]
		base := b.share
		if o.Company.Control == ByRegulator {
			if trust := min(strength, 1); o.solvencyRatio >= 1 {
				base = trust*b.share + (1-trust)*b.earlierShare
			} else {
				base = strength * b.share
			}
		}
		b.earlierShare, b.share = b.share, min(o.Company.ShareLimit, o.selectivity*base*o.Demand.priceEffect(b.factor/whole.factor, elasticity))
		b.demand = b.share * whole.demand
	}
}

// sell writes what the office can afford, and returns the free assets left.
func (o *office) sell(now *conditions) float64 {
	strain := 0.0
	for i := range o.books {
		b := &o.books[i]
		b.price = b.premium * now.prices * b.factor
		b.strain = b.fresh.strain(b.price, now.prices, now.costs)
		strain += b.demand * b.strain
	}
	free := o.assets - o.unexpired
	fraction := fast.Clamp(strategy.Affordable(free, o.allocation(), strain), 0, o.ShareCap)
	for i := range o.books {
		b := &o.books[i]
		sold := fraction * b.demand
		if o.market != nil {
			sold = math.Floor(sold)
		}
		b.inForce, b.terms = o.inYear(b, now.year), b.inYear[now.year]
		fresh := &b.inForce[0]
		fresh.policies, fresh.premium, fresh.prices = sold, b.price, now.prices
		o.year.sales += sold
		o.year.strain += sold * b.strain
	}
	return free - o.year.strain
}

func (o *office) allocation() float64 {
	if o.management.Allocation.Setting == Dynamic {
		// From 5% at a solvency ratio of 1.05 to 40% at 1.4.
		return fast.Clamp(o.solvencyRatio-1, 0.05, 0.4)
	}
	return o.management.Allocation.Value
}

// invest collects the year's premiums, less costs, and earns a year's return on the fund.
func (o *office) invest(now *conditions, free float64) {
	premiums, expenses, cover := o.renewals.premiums, o.renewals.expenses, 0.0
	for i := range o.books {
		b := &o.books[i]
		fresh, first := &b.inForce[0], &b.terms[0]
		premiums += fresh.policies * fresh.premium * first.kept
		expenses += fresh.policies * first.expense
		if b.fresh.repayment > 0 {
			cover += b.runDeficitAccounts(b.inForce, b.terms)
		}
	}
	o.year.cashFlow = premiums - now.costs*expenses - cover
	fund := o.assets + o.year.cashFlow
	share := o.management.Investment.Share(fund, free, o.solvencyRatio)
	o.year.investmentReturn = fund * (now.gilts - 1 + share*(now.equities-now.gilts))
	o.assets = fund + o.year.investmentReturn
}

// runDeficitAccounts returns the net payment to the reinsurer at the start of the year.
func (b *book) runDeficitAccounts(cohorts []cohort, years []policyYear) (paid float64) {
	cohorts[0].debt = b.fresh.loan * cohorts[0].policies * cohorts[0].premium
	paid = -cohorts[0].debt
	for d := range cohorts {
		c := &cohorts[d]
		repaid := min(c.debt, b.fresh.repayment*c.policies*c.premium)
		c.debt = (c.debt - repaid) * (1 + loanInterest)
		paid += repaid + c.policies*c.prices*years[d].cover
	}
	return paid
}

// runOff takes the year's deaths, lapses and expiries, pays for them, and
// returns the liability and the number of policies that it is for.
func (o *office) runOff(now *conditions) (liabilities, policies float64) {
	lapseFactor := fast.Clamp(1-2*now.wageGrowth, 0, math.MaxFloat64)
	var claims, expiring float64
	o.renewals = renewals{}
	for i := range o.books {
		b := &o.books[i]
		cohorts, years := b.inForce, b.terms[:len(b.inForce)]
		var out exits
		if o.market == nil {
			expectExits(&out, cohorts, years, lapseFactor)
		} else {
			drawExits(&out, cohorts, years, lapseFactor, &o.source)
		}
		oldest, last := &cohorts[len(cohorts)-1], &years[len(years)-1]
		claims += out.claims + oldest.policies*oldest.prices*last.onSurvival
		expiring += oldest.policies * oldest.prices * last.liability
		liabilities, policies = liabilities+out.liabilities, policies+out.policies
		o.renewals.premiums += out.premiums
		o.renewals.expenses += out.expenses
		o.year.deaths += out.deaths
		o.year.lapses += out.lapses
		o.year.expiries += oldest.policies
	}
	o.year.cashFlow -= claims
	o.assets -= claims
	o.unexpired = liabilities - expiring
	return liabilities, policies
}

func (o *office) revalue(liabilities, policies float64) {
	if policies <= negligible*o.size || liabilities <= 0 {
		o.stopped = true
		return
	}
	o.solvencyRatio = o.assets / liabilities
	o.stopped = o.WindUp.Setting == "" && o.solvencyRatio < o.WindUp.Value
}

// judge notes whether the office is ruined at a year end. A closed office
// keeps its last ratio, so negative assets count as a ratio of zero.
func (o *office) judge(year int) {
	ratio := o.solvencyRatio
	if o.assets < 0 {
		ratio = 0
	}
	if ratio < o.worstRatio {
		o.worstRatio = ratio
		if ratio < 1 && o.ruinYear == 0 {
			o.ruinYear = year
		}
	}
}
