package incomeprotection

import "math"

// probeSpacing is the gap between the three premiums at which each path's
// residual is noted, as a share of the middle one.
const probeSpacing = 0.07

// A line is one path's discounted surplus in one tested year:
// assets + premium·income - outgo.
type line struct{ income, outgo float64 }

// lines describes a path of a linear model, for which needs follow without any search.
type lines struct {
	tested       []line
	accumulation float64
}

// trace sets the worker's lines to the path's.
func (w *worker) trace(on path) {
	share, everyYear := w.Investment.EquityShare, w.Risk.Test == AgainstReserves
	tested := w.lines.tested[:0]
	// Accumulating, not discounting, leaves one division for each tested year.
	accumulation, income, outgo := 1.0, 0.0, 0.0
	for t := range on.flows {
		now := &on.markets[t]
		if t < len(w.entry) {
			outgo += float64(now.costs) * w.entry[t].expense
		}
		growth := now.growth(share)
		year, halfYear := escalate(&on.flows[t], now, &on.markets[t+1]), math.Sqrt(growth)
		accumulation, income, outgo = accumulation*growth, income*growth+year.premiums*halfYear, outgo*growth+year.outgo*halfYear
		if everyYear || t == len(on.flows)-1 {
			tested = append(tested, line{(income + year.futurePremiums) / accumulation, (outgo + year.futureOutgo) / accumulation})
		}
	}
	w.lines = lines{tested, accumulation}
}

// residual is what a path ends with. For a linear model it leaves out all that cannot change that.
func (w *worker) residual(on path, premium, assets float64) float64 {
	if !w.isLinear {
		return w.project(on, premium, assets, nil).residual
	}
	share, markets := w.Investment.EquityShare, on.markets[:len(on.flows)]
	for t := range on.flows {
		now, f := &markets[t], &on.flows[t]
		if t < len(w.entry) {
			assets -= float64(now.costs) * w.entry[t].expense
		}
		growth := now.growth(share)
		cashFlow := float64(now.prices)*(premium*float64(f.premiums)-float64(f.benefits)) - float64(now.costs)*float64(f.expenses)
		assets = assets*growth + cashFlow*math.Sqrt(growth)
	}
	return assets
}

// premiumNeeded is the least premium that saves the path, given the initial assets.
func (w *worker) premiumNeeded(on path, assets, guess float64) float64 {
	if !w.isLinear {
		margin := func(premium float64) float64 { return w.project(on, premium, assets, nil).margin }
		return crossing(margin, guess, margin(guess), w.entry[0].premiums, 0, w.tolerance())
	}
	need := math.Inf(-1)
	for _, l := range w.lines.tested {
		need = max(need, (l.outgo-assets)/max(l.income, 1e-12))
	}
	return need
}

// assetsNeeded is the least initial assets that save the path, given the
// premium and the margin that the scenario's own assets leave.
func (w *worker) assetsNeeded(on path, premium, margin float64) float64 {
	if w.isLinear {
		return w.InitialAssets - margin
	}
	marginAt := func(assets float64) float64 { return w.project(on, premium, assets, nil).margin }
	return crossing(marginAt, w.InitialAssets, margin, 1, math.Inf(-1), w.tolerance()*w.entry[0].premiums)
}

// residualAt is the path's residual at a premium, with no initial assets.
func (w *worker) residualAt(on path, premium float64) float64 {
	if !w.isLinear {
		return w.project(on, premium, 0, nil).residual
	}
	last := w.lines.tested[len(w.lines.tested)-1]
	return (premium*last.income - last.outgo) * w.lines.accumulation
}

// tolerance ends a search for a premium. The last secant step leaves an error far below it.
func (p *plan) tolerance() float64 { return 1e-3 * max(p.fair, 1e-3) }

// crossing returns where a rising function reaches zero, no lower than floor.
// It takes secant steps from x, where the value is y, and bisects when they stray.
func crossing(f func(float64) float64, x, y, slope, floor, tolerance float64) float64 {
	below, above, flattest := math.Inf(-1), math.Inf(1), slope/64
	for range 60 {
		if y < 0 {
			below = x
		} else {
			above = x
		}
		next := max(x-y/slope, floor)
		if next < below || next > above {
			next = (below + above) / 2
		}
		if math.Abs(next-x) <= tolerance {
			return next
		}
		nextY := f(next)
		slope = max((nextY-y)/(next-x), slope/4, flattest)
		x, y = next, nextY
	}
	return x
}
