package incomeprotection

import "math"

// A fund is the office's position at a year end.
type fund struct {
	assets, premium float64
	// These are on the reserve basis, and futurePremiums is for a premium of 1.
	futurePremiums, futureOutgo float64
	// floor is what holding each life's reserve at zero or more adds.
	floor float64
}

// opening is the fund at the start, once the initial expense is paid.
func (p *plan) opening(premium, assets float64) fund {
	e := &p.entry[0]
	f := fund{assets: assets - e.expense, premium: premium, futurePremiums: e.premiums, futureOutgo: e.benefits + e.expenses}
	if p.Reserves.Floor {
		f.floor = p.negativeOnSale(0, &atStart, premium)
	}
	return f
}

// reserve is TV, the total over the lives of 2001 equation (10).
func (f *fund) reserve() float64 { return f.futureOutgo - f.premium*f.futurePremiums + f.floor }

func (f *fund) surplus() float64 { return f.assets - f.reserve() }

func (f *fund) solvencyRatio() float64 {
	if f.futureOutgo <= 0 {
		return math.Inf(1)
	}
	return (f.assets + f.premium*f.futurePremiums - f.floor) / f.futureOutgo
}
