package incomeprotection

import "math"

// trialSpacing is the gap between the three premiums at which each path's
// residual is noted, as a share of the middle one.
const trialSpacing = 0.07

// These keep a premium that sets a scale, and a path's income, off zero.
const (
	leastPremium = 1e-3
	leastIncome  = 1e-12
)

// A surplusLine is one path's discounted surplus in one tested year:
// assets + premium·income - outgo.
type surplusLine struct{ income, outgo float64 }

// surplusLines describe a path of a linear model, for which needs follow without any search.
type surplusLines struct {
	tested       []surplusLine
	accumulation float64
}

// findLines sets the worker's lines to the path's, by taking income and outgo through equation (9) apart.
func (w *worker) findLines(path samplePath) {
	share := w.Investment.EquityShare
	tested := w.lines.tested[:0]
	// Accumulating, not discounting, leaves one division for each tested year.
	accumulation := 1.0
	income := 0.0
	outgo := 0.0
	for t := range path.flows {
		now := &path.markets[t]
		if t < len(w.entry) {
			outgo += float64(now.costs) * w.entry[t].expense
		}
		growth := now.growth(share)
		year := escalate(&path.flows[t], now, &path.markets[t+1])
		halfYear := math.Sqrt(growth)
		accumulation *= growth
		income = income*growth + year.premiums*halfYear
		outgo = outgo*growth + year.outgo*halfYear
		if w.testsEveryYear || t == len(path.flows)-1 {
			tested = append(tested, surplusLine{
				income: (income + year.futurePremiums) / accumulation,
				outgo:  (outgo + year.futureOutgo) / accumulation,
			})
		}
	}
	w.lines = surplusLines{tested, accumulation}
}

// residual is what a path ends with. For a linear model, equations (8) and (9) alone give it.
func (w *worker) residual(path samplePath, premium, assets float64) float64 {
	if !w.isLinear {
		return w.project(path, premium, assets, nil).residual
	}
	share := w.Investment.EquityShare
	markets := path.markets[:len(path.flows)]
	for t := range path.flows {
		now := &markets[t]
		f := &path.flows[t]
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
func (w *worker) premiumNeeded(path samplePath, assets, guess float64) float64 {
	if !w.isLinear {
		margin := func(premium float64) float64 { return w.project(path, premium, assets, nil).margin }
		return crossing(margin, guess, margin(guess), w.entry[0].premiums, 0, w.tolerance())
	}
	need := math.Inf(-1)
	for _, l := range w.lines.tested {
		need = max(need, (l.outgo-assets)/max(l.income, leastIncome))
	}
	return need
}

// assetsNeeded is the least initial assets that save the path, given the
// premium and the margin that the scenario's own assets leave.
func (w *worker) assetsNeeded(path samplePath, premium, margin float64) float64 {
	if w.isLinear {
		return w.InitialAssets - margin
	}
	marginAt := func(assets float64) float64 { return w.project(path, premium, assets, nil).margin }
	return crossing(marginAt, w.InitialAssets, margin, 1, math.Inf(-1), w.tolerance()*w.entry[0].premiums)
}

// residualAt is the path's residual at a premium, with no initial assets.
func (w *worker) residualAt(path samplePath, premium float64) float64 {
	if !w.isLinear {
		return w.project(path, premium, 0, nil).residual
	}
	last := w.lines.tested[len(w.lines.tested)-1]
	return (premium*last.income - last.outgo) * w.lines.accumulation
}

// premiumScale is the size of a likely premium.
func (p *plan) premiumScale() float64 { return max(p.fair, leastPremium) }

// tolerance ends a search for a premium. The last secant step leaves an error far below it.
func (p *plan) tolerance() float64 {
	const shareOfPremium = 1e-3
	return shareOfPremium * p.premiumScale()
}

// crossing returns where a rising function reaches zero, no lower than floor.
// It takes secant steps from x, where the value is y, and bisects when they stray.
func crossing(f func(float64) float64, x, y, slope, floor, tolerance float64) float64 {
	const (
		mostSteps = 60
		// A flat stretch must not throw a step far away, so the slope can fall only by these factors.
		mostFallPerStep = 4
		mostFall        = 64
	)
	below, above := math.Inf(-1), math.Inf(1)
	flattest := slope / mostFall
	for range mostSteps {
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
		slope = max((nextY-y)/(next-x), slope/mostFallPerStep, flattest)
		x, y = next, nextY
	}
	return x
}
