package lifeoffice

import "math"

const monthsPerYear = 12

// The basis of the monthly profit test (Table 2.1).
const (
	testDiscount = 0.10   // r_D
	testInterest = 0.0775 // r_t
	testTax      = 0.31
)

// A profitTest follows one new policy, month by month, on the expected basis (Appendix 2B).
type profitTest struct {
	product          *Product
	rates            deathRates
	expenseInflation float64
}

func monthly(yearly float64) float64 { return math.Pow(1+yearly, 1.0/monthsPerYear) - 1 }

// monthlyDecrement is 1 - (1 - q)^(1/12), for a yearly rate q of death or lapse.
func monthlyDecrement(q float64) float64 { return -monthly(-q) }

// outgo is the commission and expenses at the start of a month.
func (t *profitTest) outgo(month int, premium float64) float64 {
	p := t.product
	year := month / monthsPerYear
	outgo := p.commissionRate(year) * premium / monthsPerYear
	if month == 0 {
		outgo += p.Expenses.Initial + p.Expenses.PremiumShare*premium
	}
	if year > 0 {
		outgo += p.Expenses.Renewal / monthsPerYear * math.Pow(1+t.expenseInflation, float64(year))
	}
	return outgo
}

// grossReserves returns the gross-premium reserve at the start of each month, never below zero.
func (t *profitTest) grossReserves(premium float64) []float64 {
	basis := Base.Valuation()
	months := monthsPerYear * t.product.Term
	reserves := make([]float64, months+1)
	value := t.product.maturity()
	interest := monthly(basis.Interest)
	reserves[months] = value
	var q float64
	for month := months - 1; month > 0; month-- {
		if month%monthsPerYear == monthsPerYear-1 {
			q = monthlyDecrement(min(basis.Mortality*t.rates.ultimate[month/monthsPerYear], 1))
		}
		value = t.outgo(month, premium) - premium/monthsPerYear + (q*t.product.SumAssured+(1-q)*value)/(1+interest)
		reserves[month] = max(value, 0)
	}
	return reserves
}

// value returns the present values of the policy's profit and of its premiums.
func (t *profitTest) value(premium float64) (profit, premiums float64) {
	p := t.product
	reserves := t.grossReserves(premium)
	netInterest := monthly(testInterest) * (1 - testTax)
	discountRate := monthly(testDiscount)
	inForce := 1.0
	discount := 1.0
	held := 0.0
	var q, lapse float64
	for month := range monthsPerYear * p.Term {
		if month%monthsPerYear == 0 {
			q = monthlyDecrement(t.rates.selected[month/monthsPerYear])
			lapse = monthlyDecrement(p.lapseRate(month / monthsPerYear))
		}
		deaths := q * (1 - lapse/2)
		lapses := lapse * (1 - q/2)
		// Tax falls on interest, and is relieved on commission and expenses.
		fund := (held + premium/monthsPerYear - (1-testTax)*t.outgo(month, premium)) * (1 + netInterest)
		held = liability(reserves[month+1], p.SumAssured)
		if month == monthsPerYear*p.Term-1 {
			held = p.maturity()
		}
		premiums += inForce * discount * premium / monthsPerYear
		discount /= 1 + discountRate
		emerging := fund - deaths*p.SumAssured - lapses*p.Surrender*reserves[month] - (1-deaths-lapses)*held
		profit += inForce * discount * emerging
		inForce *= 1 - deaths - lapses
	}
	return profit, premiums
}

// premium returns the premium at which the value of profit is zero, if there is one.
func (t *profitTest) premium() (float64, bool) {
	loses := func(premium float64) bool {
		profit, _ := t.value(premium)
		return profit < 0
	}
	// The search starts from a premium that would cover the sum assured and the initial expense many times over.
	const (
		sumsAssured     = 20
		initialExpenses = 100
		tolerance       = 1e-9
	)
	low, high := 0.0, sumsAssured*t.product.SumAssured+initialExpenses*t.product.Expenses.Initial
	if loses(high) {
		return 0, false
	}
	for high-low > tolerance*high+tolerance {
		middle := (low + high) / 2
		if loses(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return high, true
}
