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
	last         surplusLine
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
		if t >= w.firstTested && t <= w.lastTested {
			tested = append(tested, surplusLine{
				income: (income + year.futurePremiums) / accumulation,
				outgo:  (outgo + year.futureOutgo) / accumulation,
			})
		}
	}
	w.lines = surplusLines{tested, surplusLine{income / accumulation, outgo / accumulation}, accumulation}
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

// findNeed notes what saves the path. margin is what the scenario's own premium and assets leave, and only assets need it.
func (w *worker) findNeed(path samplePath, n *needs, margin float64) {
	switch {
	case !w.isLinear:
		w.survey(path, n)
	case n.line.variesPremium:
		need := math.Inf(-1)
		for _, l := range w.lines.tested {
			need = max(need, (l.outgo-n.line.fixed)/max(l.income, leastIncome))
		}
		n.enough[w.number] = need
	default:
		n.enough[w.number] = w.InitialAssets - margin
	}
}

// residualAt is the path's residual at a premium, with no initial assets.
func (w *worker) residualAt(path samplePath, premium float64) float64 {
	if !w.isLinear {
		return w.project(path, premium, 0, nil).residual
	}
	last := w.lines.last
	return (premium*last.income - last.outgo) * w.lines.accumulation
}

// premiumScale is the size of a likely premium.
func (p *plan) premiumScale() float64 { return max(p.fair, leastPremium) }
