package incomeprotection

import (
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/stats"
	"ruinlab/sim/strategy"
)

// pricing is what each path says about premiums, whatever is charged.
type pricing struct {
	// need is the least premium that saves the path with no initial assets.
	need *needs
	// trials are its residuals, likewise, at three premiums around the centre.
	trials [3][]float64
	centre float64
}

// outcomes is how each path turns out at the premium charged.
type outcomes struct {
	residual, worst, ruinYear []float64
	profit, premiums          []float64
	premiumNeed, assetsNeed   *needs
	// values are the present values of benefits, premiums and expenses, at the returns earned.
	values [3][]float64
	// effects are how far each source of risk moves the residual.
	effects [riskSources][]float64
}

func columns(paths int, each ...*[]float64) {
	for _, column := range each {
		*column = make([]float64, paths)
	}
}

func newOutcomes(p *plan, paths int) *outcomes {
	o := &outcomes{premiumNeed: newNeeds(p, paths), assetsNeed: newNeeds(p, paths)}
	columns(paths, &o.residual, &o.worst, &o.ruinYear, &o.profit, &o.premiums, &o.values[0], &o.values[1], &o.values[2],
		&o.effects[fromLives], &o.effects[fromParameters], &o.effects[fromInflation], &o.effects[fromReturns])
	return o
}

func (o *outcomes) isRuined(path int) bool { return o.worst[path] < 0 }

// A worker draws and assesses paths on one core.
type worker struct {
	*pathSampler
	entrants *entrants
	// These are the model's choices, settled once because comparing words in every year is slow.
	isLinear, isStatic, reviewsOnFund, testsReserves bool
	// The years tested for ruin, counted from 0, are those from firstTested to lastTested.
	firstTested, lastTested int
	lines                   surplusLines
	// keepsAccounts asks a projection for more than its residual and margin, which are all that the many replays need.
	keepsAccounts bool
	// audit, if set, is shown each year of a projection.
	audit func(growth, profit float64)
	// spare holds a path that is not kept, and counterfactual one with some risks switched off.
	spare, counterfactual samplePath
	pathMean, centralMean func(book int) []sickness.Totals
}

func newWorker(s *pathSampler) *worker {
	newPath := func() samplePath {
		return samplePath{markets: make([]market, s.years+1), flows: make([]flows[float32], s.years)}
	}
	w := &worker{
		pathSampler: s, spare: newPath(), counterfactual: newPath(),
		isLinear: s.linear(), isStatic: s.Investment.Strategy == strategy.Static,
		reviewsOnFund: s.Review.isOnFund(),
		testsReserves: s.Risk.Test == AgainstReserves,
		pathMean:      func(book int) []sickness.Totals { return s.groups[book].mean },
		centralMean:   func(book int) []sickness.Totals { return s.books[book].moments.Mean },
	}
	w.counterfactual.markets = s.steadyMarkets()
	first, last := s.testedYears()
	w.firstTested = first - 1
	w.lastTested = last - 1
	if s.NewBusiness.Strategy == SolvencyLed {
		w.entrants = newEntrants(s)
	}
	return w
}

// load returns a path, drawing it unless it is already in the store.
func (w *worker) load(kept *store, number int, drawn bool) samplePath {
	w.begin(number)
	var path samplePath
	if number >= kept.room {
		w.draw(&w.spare)
		path = w.spare
	} else {
		path = kept.path(number)
		if !drawn {
			w.draw(&path)
		}
	}
	if w.entrants != nil {
		w.entrants.reset()
	}
	if w.isLinear {
		w.findLines(path)
	}
	return path
}

func (w *worker) price(path samplePath, out *pricing) {
	for i, trial := range out.trials {
		trial[w.number] = w.residualAt(path, out.centre*(1+trialSpacing*float64(i-1)))
	}
	w.findNeed(path, out.need, 0)
}

// judge notes how a path turns out, and returns its margin.
func (w *worker) judge(path samplePath, premium float64, out *outcomes, yearly *stats.Yearly) float64 {
	i := w.number
	w.keepsAccounts = true
	end := w.project(path, premium, w.InitialAssets, yearly)
	w.keepsAccounts = false
	for flow, value := range end.values {
		out.values[flow][i] = value
	}
	out.residual[i] = end.residual
	out.worst[i] = end.worst
	out.ruinYear[i] = float64(end.ruinYear)
	out.profit[i] = end.profit
	out.premiums[i] = end.premiums
	return end.margin
}

// assess judges a path, and finds what it needs and where its risk comes from.
func (w *worker) assess(path samplePath, premium float64, prices *pricing, out *outcomes, yearly *stats.Yearly) {
	margin := w.judge(path, premium, out, yearly)
	w.findNeed(path, out.assetsNeed, margin)
	if out.premiumNeed != prices.need {
		w.findNeed(path, out.premiumNeed, margin)
	}
	w.attribute(path, premium, out)
}
