package lifeoffice

import (
	"math"

	"ruinlab/sim/internal/fast"
	"ruinlab/sim/internal/stats"
	"ruinlab/sim/strategy"
)

// These limits are our own.
const (
	// The pricing formulae fail as the solvency ratio nears zero.
	lowestRatio   = 0.1
	lowestFactor  = 0.1
	highestFactor = 3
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
		o.year.traded = true
		free := o.sell(now)
		o.invest(now, free)
		o.revalue(o.runOff(now))
	}
	if now.year < o.testedYears() {
		o.testForRuin(now.year + 1)
	}
}

// price sets each line's factor on its base premium: AdjF in equations (11) to (13), where response is l.
func (o *office) price() {
	ratio := fast.Clamp(o.solvencyRatio, lowestRatio, math.MaxFloat64)
	pivot := o.management.pivot()
	var adjustment float64
	switch o.management.Strategy {
	case Expand:
		adjustment = pivot/ratio - 1
	case Consolidate:
		adjustment = 1 - pivot/ratio
	case Discount:
		adjustment = -math.Abs(1 - pivot/ratio)
	case Surcharge:
		adjustment = math.Abs(1 - pivot/ratio)
	}
	for i := range o.books {
		b := &o.books[i]
		b.lastFactor = b.factor
		b.factor = fast.Clamp(1+b.response*adjustment, lowestFactor, highestFactor)
	}
}

// sell writes what the office can afford, equations (6) to (8), and returns the free assets left.
func (o *office) sell(now *conditions) float64 {
	strain := 0.0
	for i := range o.books {
		b := &o.books[i]
		b.price = b.premium * now.prices * b.factor // equation (9)
		b.strain = b.newBusiness.strain(b.price, now.prices, now.costs)
		strain += b.demand * b.strain // ENBS, equation (3A.29)
	}
	free := o.assets - o.unexpired
	// The cap on β is that of §4.5.2.
	affordable := strategy.Affordable(free, o.allocation(), strain)
	fraction := fast.Clamp(affordable, 0, o.ShareCap)
	o.sold.shortYears += stats.Indicator(affordable < o.ShareCap)
	unplaced := 0.0
	for i := range o.books {
		b := &o.books[i]
		sold := fraction * b.demand
		if o.market != nil {
			wanted := unplaced + sold
			sold = math.Floor(wanted)
			unplaced = wanted - sold
		}
		o.sold.add(b, sold)
		b.inForce = o.inYear(b, now.year)
		b.terms = b.inYear[now.year]
		newest := &b.inForce[0]
		newest.policies = sold
		newest.premium = b.price
		newest.prices = now.prices
		o.year.sales += sold
		o.year.strain += sold * b.strain
	}
	return free - o.year.strain
}

func (o *office) allocation() float64 {
	if o.management.Allocation.Setting == Dynamic {
		return o.management.Dynamic.at(o.solvencyRatio)
	}
	return o.management.Allocation.Value
}

// invest collects the year's premiums, less costs, and earns a year's return on the fund:
// (A + P - E)(1 + r) in equation (3A.30), with P from (3A.18) and E from (3A.13).
func (o *office) invest(now *conditions, free float64) {
	premiums := o.renewals.premiums
	expenses := o.renewals.expenses
	cover := 0.0
	for i := range o.books {
		b := &o.books[i]
		newest := &b.inForce[0]
		first := &b.terms[0]
		premiums += newest.policies * newest.premium * first.kept
		expenses += newest.policies * first.expense
		if b.newBusiness.repayment > 0 {
			cover += b.runDeficitAccounts(b.inForce, b.terms)
		}
	}
	o.year.cashFlow = premiums - now.costs*expenses - cover
	fund := o.assets + o.year.cashFlow
	share := o.management.Investment.Share(fund, free, o.solvencyRatio)
	o.year.investmentReturn = fund * (now.gilts - 1 + share*(now.equities-now.gilts))
	o.assets = fund + o.year.investmentReturn
}

// runDeficitAccounts returns the net payment to the reinsurer at the start of the year (§4.6.3 and 4B.1).
func (b *book) runDeficitAccounts(cohorts []cohort, years []policyYear) (paid float64) {
	loan := b.newBusiness.loan * cohorts[0].policies * cohorts[0].premium
	cohorts[0].debt = loan
	paid = -loan
	for d := range cohorts {
		c := &cohorts[d]
		repaid := min(c.debt, b.newBusiness.repayment*c.policies*c.premium)
		c.debt = (c.debt - repaid) * (1 + loanInterest)
		c.reinsurer = repaid + c.policies*c.prices*years[d].cover
		paid += c.reinsurer
	}
	cohorts[0].reinsurer -= loan
	return paid
}

// runOff takes the year's deaths, lapses and expiries, pays for them, and
// returns the liability and the number of policies that it is for:
// C in equation (3A.30), L in (3A.28) and η in (3A.27).
func (o *office) runOff(now *conditions) (liabilities, policies float64) {
	lapseFactor := o.Demand.lapseEffect(now.wageGrowth)
	var claims, expiring float64
	o.renewals = renewals{}
	for i := range o.books {
		b := &o.books[i]
		cohorts := b.inForce
		years := b.terms[:len(b.inForce)]
		var out exits
		if o.market == nil {
			expectExits(&out, cohorts, years, lapseFactor)
		} else {
			drawExits(&out, cohorts, years, lapseFactor, &o.source)
		}
		oldest := &cohorts[len(cohorts)-1]
		last := &years[len(years)-1]
		maturities := oldest.policies * oldest.prices * last.onSurvival
		oldest.claims += maturities
		claims += out.claims + maturities
		expiring += oldest.policies * oldest.prices * last.liability
		paid, held := b.expireEarly(&o.year)
		claims += paid
		expiring += held
		liabilities += out.liabilities
		policies += out.policies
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

// revalue finds the solvency ratio, equation (3A.31), and winds the office up if that is too low (§2.4.4).
func (o *office) revalue(liabilities, policies float64) {
	if policies <= negligible*o.size || liabilities <= 0 {
		o.stopped = true
		return
	}
	o.solvencyRatio = o.assets / liabilities
	o.stopped = o.WindUp.Setting == "" && o.solvencyRatio < o.WindUp.Value
}

// testForRuin notes whether the office is ruined at a year end (§3.2.1). A closed
// office keeps its last ratio, so negative assets count as a ratio of zero.
func (o *office) testForRuin(year int) {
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
