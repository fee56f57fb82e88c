package fund

import (
	"math"

	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/internal/fast"
	"ruinlab/sim/strategy"
)

// accumulate is equation (9), A(t+1) = A(t) (1 + r) + CF (1 + r)^½, where growth is 1 + r.
func accumulate(assets, cashFlow, growth float64) float64 {
	return assets*growth + cashFlow*math.Sqrt(growth)
}

// Margin is the lowest surplus that the test of ruin looks at. Each is discounted
// at the returns earned, so that it is nearly linear in the premium and the initial assets.
func (f *Fund) Margin(path *Path, premium, assets float64) float64 {
	_, margin, _ := f.advance(path, premium, assets, f.rules.LastTested, nil)
	return margin
}

// MoreOnlyHelps reports whether the last replay would end no worse with more assets or a higher premium.
// The extra money must buy no more entrants, bring on no cut in the price, and put nothing but itself into equities.
func (f *Fund) MoreOnlyHelps() bool {
	return !f.turnedAway && f.rules.Review.Years == 0 && (f.isStatic || f.rules.Investment.Strategy == strategy.Matched)
}

// Lowest is Margin with each surplus discounted at the reserves' rate of interest.
func (f *Fund) Lowest(path *Path, premium, assets float64) float64 {
	_, lowest := f.reach(path, premium, assets, f.rules.LastTested)
	return lowest
}

// End gives Residual and Lowest from one replay.
func (f *Fund) End(path *Path, premium, assets float64) (residual, lowest float64) {
	return f.reach(path, premium, assets, f.rules.Years)
}

func (f *Fund) reach(path *Path, premium, assets float64, years int) (finalAssets, lowest float64) {
	// At the end there are no reserves.
	if f.rules.FirstTested == f.rules.Years {
		finalAssets = f.Residual(path, premium, assets)
		return finalAssets, finalAssets * f.discounts[years]
	}
	finalAssets, _, lowest = f.advance(path, premium, assets, years, nil)
	return finalAssets, lowest
}

// advance takes the fund through so many years, and writes up the books unless they are nil. In the papers the premium
// is guaranteed, the portfolio closed and the mix static (2004 §3.1, §3.3.1), so their year is only the last steps of ours.
// The steps are in one loop, because a call for each year slows every search.
func (f *Fund) advance(path *Path, premium, assets float64, years int, books []Year) (finalAssets, margin, lowest float64) {
	r := &f.rules
	p := r.opening(premium, assets)
	alwaysFloors := r.Floor != nil && (f.responds || books != nil)
	if alwaysFloors {
		p.floor = r.Floor.OnSale(0, premium, atStart)
	}
	f.turnedAway = false
	var admitted *flow.Statement
	if r.SellsBySolvency {
		admitted = f.applicants.Begin(&path.Path, books != nil)
	}
	if books != nil {
		books[0] = Year{Assets: p.assets, Reserve: p.reserve()}
	}
	accumulation := 1.0
	margin, lowest = math.Inf(1), math.Inf(1)
	for t := range years {
		flows, now := &path.Years[t], path.Indices[t]
		rating := float64(flows.Rating)
		if r.Review.IsDue(t) {
			f.review(&p, path, admitted, t)
		}
		free, sellingCost := p.surplus(), 0.0
		if t > 0 && t < len(r.Entries) {
			sellingCost, free = f.sell(t, now, p.premium*rating, free)
		}
		share := r.Investment.EquityShare
		if !f.isStatic {
			share = r.Investment.Share(p.assets-sellingCost, free, p.solvencyRatio())
		}
		growth := path.Returns[t].growth(share)

		cash := flow.Escalate(flows, now, path.Indices[t+1])
		if admitted != nil {
			cash = cash.PlusRated(rating, admitted.Cash(t))
		}
		// The cash flow is CF in equation (8).
		p.assets = accumulate(p.assets-sellingCost, p.premium*cash.Premiums-cash.Outgo, growth)
		accumulation *= growth

		p.futurePremiums = cash.FuturePremiums
		p.futureOutgo = cash.FutureOutgo
		isTested := r.tests(t + 1)
		if alwaysFloors || isTested && r.Floor != nil {
			p.floor = f.floorAt(path, admitted, t, p.premium)
		}
		if isTested {
			margin = fast.Min(margin, p.surplus()/accumulation)
			lowest = fast.Min(lowest, p.surplus()*f.discounts[t+1])
		}
		if books != nil {
			y := &books[t+1]
			y.Claims = flow.ClaimsIn(flows, now)
			if admitted != nil {
				y.Claims = y.Plus(admitted.Claims(t))
			}
			y.close(&p, cash, sellingCost, growth)
		}
	}
	return p.assets, margin, lowest
}

func (r *Rules) tests(year int) bool { return year >= r.FirstTested && year <= r.LastTested }

func (f *Fund) review(p *position, path *Path, admitted *flow.Statement, t int) {
	if p.futurePremiums > 0 {
		p.premium = f.rules.Review.Move(p.premium, (p.futureOutgo-p.assets)/p.futurePremiums)
	}
	if f.rules.Floor != nil {
		p.floor = f.floorAt(path, admitted, t-1, p.premium)
	}
}

// sell admits the year's entrants: all of them, or as many as the surplus will finance. It returns their cost, and the surplus left.
func (f *Fund) sell(t int, now flow.Index, premium, surplus float64) (cost, left float64) {
	sold := f.rules.Entries[t]
	floor := f.rules.Floor.OnSale(t, premium, now)
	if f.rules.SellsBySolvency {
		fraction := strategy.Affordable(surplus, f.rules.Allocation, sold.Strain(now, premium)+floor)
		sold = f.applicants.Admit(t, fraction)
		floor *= fraction
		f.turnedAway = f.turnedAway || fraction < 1
	}
	return float64(now.Costs) * sold.Cost, surplus - (sold.Strain(now, premium) + floor)
}

// floorAt is what the floor adds to the reserve at the end of year t.
func (f *Fund) floorAt(path *Path, admitted *flow.Statement, t int, premium float64) float64 {
	premium *= float64(path.Years[t].Rating)
	added := f.rules.Floor.AtYearEnd(t, path.Counts, premium, path.Indices[t+1])
	if admitted != nil {
		added += f.rules.Floor.AtYearEnd(t, admitted.Counts, premium, path.Indices[t+1])
	}
	return added
}
