package lifeoffice

import "math"

// The basis of the monthly profit test.
const (
	testDiscount = 0.10
	testInterest = 0.0775
	testTax      = 0.31
)

// A profitTest follows one new policy, month by month, on the expected basis.
type profitTest struct {
	product          *Product
	rates            deathRates
	expenseInflation float64
}

func monthly(yearly float64) float64 { return math.Pow(1+yearly, 1.0/12) - 1 }

// outgo is the commission and expenses at the start of a month.
func (t *profitTest) outgo(month int, premium float64) float64 {
	p, year := t.product, month/12
	outgo := p.commissionRate(year) * premium / 12
	if month == 0 {
		outgo += p.Expenses.Initial + p.Expenses.PremiumShare*premium
	}
	if year > 0 {
		outgo += p.Expenses.Renewal / 12 * math.Pow(1+t.expenseInflation, float64(year))
	}
	return outgo
}

// grossReserves returns the gross-premium reserve at the start of each month, never below zero.
func (t *profitTest) grossReserves(premium float64) []float64 {
	basis, months := Base.Valuation(), 12*t.product.Term
	reserves, value, interest := make([]float64, months+1), t.product.maturity(), monthly(basis.Interest)
	reserves[months] = value
	for month := months - 1; month > 0; month-- {
		q := -monthly(-min(basis.Mortality*t.rates.ultimate[month/12], 1))
		value = t.outgo(month, premium) - premium/12 + (q*t.product.SumAssured+(1-q)*value)/(1+interest)
		reserves[month] = max(value, 0)
	}
	return reserves
}

// value returns the present values of the policy's profit and of its premiums.
func (t *profitTest) value(premium float64) (profit, premiums float64) {
	p, reserves := t.product, t.grossReserves(premium)
	netInterest, discountRate := monthly(testInterest)*(1-testTax), monthly(testDiscount)
	inForce, discount, held := 1.0, 1.0, 0.0
	for month := range 12 * p.Term {
		q, lapse := -monthly(-t.rates.selected[month/12]), -monthly(-p.lapseRate(month/12))
		deaths, lapses := q*(1-lapse/2), lapse*(1-q/2)
		fund := (held + premium/12 - (1-testTax)*t.outgo(month, premium)) * (1 + netInterest)
		if held = liability(reserves[month+1], p.SumAssured); month == 12*p.Term-1 {
			held = p.maturity()
		}
		premiums += inForce * discount * premium / 12
		discount /= 1 + discountRate
		profit += inForce * discount * (fund - deaths*p.SumAssured - lapses*p.Surrender*reserves[month] - (1-deaths-lapses)*held)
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
	low, high := 0.0, 20*t.product.SumAssured+100*t.product.Expenses.Initial
	if loses(high) {
		return 0, false
	}
	for high-low > 1e-9*high+1e-9 {
		if middle := (low + high) / 2; loses(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return high, true
}
