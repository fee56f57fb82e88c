package fund

import (
	"math"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/flow"
)

// A Year is one of the fund's books. Year 0 has only the opening assets and reserve.
type Year struct {
	flow.Claims
	// Outgo is benefits and running expenses. SellingCost is the entrants' initial expense, paid at the start.
	Premiums, Outgo, SellingCost float64
	// Growth is what 1 in the fund grew to.
	Growth float64
	// These are at the year end.
	Assets, Reserve, Profit float64
}

func (y *Year) close(p *position, cash flow.Cash, sellingCost, growth float64) {
	y.Premiums = p.premium * cash.Premiums
	y.Outgo = cash.Outgo
	y.SellingCost = sellingCost
	y.Growth = growth
	y.Assets = p.assets
	y.Reserve = p.reserve()
}

// Surplus is the assets less the reserve.
func (y *Year) Surplus() float64 { return y.Assets - y.Reserve }

// NetCashFlow is all that came in less all that went out, but for the return.
func (y *Year) NetCashFlow() float64 { return y.Premiums - y.Outgo - y.SellingCost }

// Account is the year in the terms that all models share.
func (y *Year) Account(before *Year) sim.Account {
	return sim.Account{
		Premiums: y.Premiums, Claims: y.Benefits, Expenses: y.Outgo - y.Benefits + y.SellingCost,
		Return: y.Assets - before.Assets - y.NetCashFlow(), Assets: y.Assets,
	}
}

// The flows that are valued.
const (
	OfBenefits = iota
	OfPremiums
	OfExpenses
)

// An Outcome is how one path turns out.
type Outcome struct {
	Residual float64
	// Worst is the lowest surplus that is tested, and the others are as from the Fund's methods.
	Worst, Margin, Lowest float64
	RuinYear              int
	// These are present values at the discount rate for profit: NPV PROFIT and NPV PREM in 2001 §3.6.
	Profit, Premiums float64
	// Values are present values at the returns earned.
	Values [3]float64
}

// Project runs the fund to the end of a path. The books hold until it is next called.
func (f *Fund) Project(path *Path, premium, assets float64) (out Outcome, books []Year) {
	r := &f.rules
	books = f.books
	out.Residual, out.Margin, out.Lowest = f.advance(path, premium, assets, r.Years, books)
	out.Worst = math.Inf(1)
	out.Values[OfExpenses] = r.EntryBefore.Cost
	yearDiscount := 1 / (1 + r.Discount)
	discount, earnedDiscount := 1.0, 1.0
	for t := 1; t < len(books); t++ {
		y := &books[t]
		// This is 2001 equation (13): CF (1 + r)^½ + TV(t) (1 + r) - TV(t+1).
		y.Profit = accumulate(books[t-1].Reserve-y.SellingCost, y.Premiums-y.Outgo, y.Growth) - y.Reserve
		out.Premiums += discount * y.Premiums
		discount *= yearDiscount
		out.Profit += discount * y.Profit

		atSale := earnedDiscount
		earnedDiscount /= y.Growth
		atMiddle := earnedDiscount * math.Sqrt(y.Growth)
		out.Values[OfBenefits] += atMiddle * y.Benefits
		out.Values[OfPremiums] += atMiddle * y.Premiums
		out.Values[OfExpenses] += atMiddle*(y.Outgo-y.Benefits) + atSale*y.SellingCost
	}
	// The last reserve is zero, so there this is the test of 2004 §3.5.
	for t := r.LastTested; t >= r.FirstTested; t-- {
		out.Worst = min(out.Worst, books[t].Surplus())
		if books[t].Surplus() < 0 {
			out.RuinYear = t
		}
	}
	// Premiums were discounted from the start of each year, but fall in its middle.
	out.Premiums *= math.Sqrt(yearDiscount)
	return out, books
}
