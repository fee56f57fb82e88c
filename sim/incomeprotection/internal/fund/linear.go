package fund

import (
	"math"

	"ruinlab/sim/incomeprotection/internal/flow"
)

// A line is one year's surplus, discounted at the returns earned: assets + premium·income - outgo.
type line struct{ income, outgo float64 }

// Lines describe a path of a fund that does not respond, so that no search is needed. They leave out any floor.
type Lines struct {
	tested       []line
	last         line
	accumulation float64
	rules        *Rules
}

// Lines takes the income and outgo along a path apart. They hold until it is next called.
func (f *Fund) Lines(path *Path) *Lines {
	r := &f.rules
	tested := f.lines.tested[:0]
	// Accumulating, not discounting, leaves one division for each tested year.
	accumulation, income, outgo := 1.0, 0.0, 0.0
	years := path.Years
	indices, returns := path.Indices[:len(years)+1], path.Returns[:len(years)]
	for t := range years {
		now := indices[t]
		growth := returns[t].growth(r.Investment.EquityShare)
		cash := flow.Escalate(&years[t], now, indices[t+1])
		accumulation *= growth
		income = accumulate(income, cash.Premiums, growth)
		outgo = accumulate(outgo+r.sellingCost(t, now), cash.Outgo, growth)
		if r.tests(t + 1) {
			tested = append(tested, line{(income + cash.FuturePremiums) / accumulation, (outgo + cash.FutureOutgo) / accumulation})
		}
	}
	f.lines = Lines{tested, line{income / accumulation, outgo / accumulation}, accumulation, r}
	return &f.lines
}

// sellingCost is that of all the entrants who may join at time t.
func (r *Rules) sellingCost(t int, now flow.Index) float64 {
	if t == 0 || t >= len(r.Entries) {
		return 0
	}
	return float64(now.Costs) * r.Entries[t].Cost
}

// PremiumNeeded is the least that saves the path, with some initial assets.
func (l *Lines) PremiumNeeded(assets float64) float64 {
	const leastIncome = 1e-12
	assets = l.rules.OpeningAssets(0, assets)
	need := math.Inf(-1)
	for _, year := range l.tested {
		need = max(need, (year.outgo-assets)/max(year.income, leastIncome))
	}
	return need
}

// Residual is what the path ends with at a premium, with no initial assets.
func (l *Lines) Residual(premium float64) float64 {
	return (l.rules.OpeningAssets(0, 0) + premium*l.last.income - l.last.outgo) * l.accumulation
}

// Residual is what a path ends with. Unless management responds, that needs no reserves.
func (f *Fund) Residual(path *Path, premium, assets float64) float64 {
	r := &f.rules
	if f.responds {
		assets, _, _ = f.advance(path, premium, assets, r.Years, nil)
		return assets
	}
	assets = r.OpeningAssets(premium, assets)
	years, share := path.Years, r.Investment.EquityShare
	indices, returns := path.Indices[:len(years)], path.Returns[:len(years)]
	for t := range years {
		now := indices[t]
		cash := flow.Escalate(&years[t], now, now)
		assets = accumulate(assets-r.sellingCost(t, now), premium*cash.Premiums-cash.Outgo, returns[t].growth(share))
	}
	return assets
}
