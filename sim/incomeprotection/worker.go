package incomeprotection

import (
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/stats"
)

// The sources of risk, in the order in which they are switched off.
const (
	fromLives = iota
	fromParameters
	fromInflation
	fromReturns
	riskSources
)

// pricing is what each path says about premiums, whatever is charged.
type pricing struct {
	// need is the least premium that saves the path with no initial assets.
	need []float64
	// probes are its residuals, likewise, at three premiums around the centre.
	probes [3][]float64
	centre float64
}

// outcomes is how each path turns out at the premium charged.
type outcomes struct {
	residual, worst, ruinYear []float64
	profit, premiums          []float64
	premiumNeed, assetsNeed   []float64
	// effects are how far each source of risk moves the residual.
	effects [riskSources][]float64
}

func columns(paths int, each ...*[]float64) {
	for _, column := range each {
		*column = make([]float64, paths)
	}
}

func newOutcomes(paths int) *outcomes {
	o := new(outcomes)
	columns(paths, &o.residual, &o.worst, &o.ruinYear, &o.profit, &o.premiums, &o.premiumNeed, &o.assetsNeed,
		&o.effects[fromLives], &o.effects[fromParameters], &o.effects[fromInflation], &o.effects[fromReturns])
	return o
}

// A worker draws and assesses paths on one core.
type worker struct {
	*drawer
	entrants *entrants
	isLinear bool
	lines    lines
	// audit, if set, is shown each year of a projection.
	audit func(growth, profit float64)
	// spare holds a path that is not kept, and calm one with some risks switched off.
	spare, calm           path
	pathMean, centralMean func(book int) []sickness.Totals
}

func newWorker(d *drawer) *worker {
	newPath := func() path { return path{make([]market, d.years+1), make([]flows[float32], d.years)} }
	w := &worker{
		drawer: d, isLinear: d.linear(), spare: newPath(), calm: newPath(),
		pathMean:    func(book int) []sickness.Totals { return d.groups[book].mean },
		centralMean: func(book int) []sickness.Totals { return d.books[book].moments.Mean },
	}
	prices := steadyIndex(d.Economy.Escalation, d.years)
	costs := steadyIndex(d.Economy.ExpenseInflation, d.years)
	for t := range w.calm.markets {
		w.calm.markets[t] = market{prices: float32(prices[t]), costs: float32(costs[t])}
	}
	if d.NewBusiness.Strategy == SolvencyLed {
		w.entrants = newEntrants(d)
	}
	return w
}

// load returns a path, drawing it unless it is already in the store.
func (w *worker) load(kept *store, number int, drawn bool) path {
	w.begin(number)
	on := w.spare
	if number < kept.room {
		on = kept.path(number)
	}
	if !drawn || number >= kept.room {
		w.draw(on)
	}
	if w.entrants != nil {
		w.entrants.forget()
	}
	if w.isLinear {
		w.trace(on)
	}
	return on
}

func (w *worker) price(on path, out *pricing) {
	for i, probe := range out.probes {
		probe[w.number] = w.residualAt(on, out.centre*(1+probeSpacing*float64(i-1)))
	}
	out.need[w.number] = w.premiumNeeded(on, 0, out.centre)
}

func (w *worker) assess(on path, premium float64, prices *pricing, out *outcomes, yearly *stats.Yearly) {
	i := w.number
	end := w.project(on, premium, w.InitialAssets, yearly)
	out.residual[i], out.worst[i], out.ruinYear[i] = end.residual, end.worst, float64(end.ruinYear)
	out.profit[i], out.premiums[i] = end.profit, end.premiums
	out.assetsNeed[i] = w.assetsNeeded(on, premium, end.margin)
	out.premiumNeed[i] = prices.need[i]
	if w.InitialAssets != 0 {
		out.premiumNeed[i] = w.premiumNeeded(on, w.InitialAssets, premium)
	}
	w.attribute(on, premium, out)
}

// attribute replays the path with the sources of risk switched off one after
// another, and notes how far each moves the residual.
func (w *worker) attribute(on path, premium float64, out *outcomes) {
	residual := out.residual[w.number]
	switchOff := func(source int, calmer path, mean func(book int) []sickness.Totals) {
		if w.entrants != nil {
			w.entrants.mean = mean
		}
		next := w.residual(calmer, premium, w.InitialAssets)
		out.effects[source][w.number], residual = residual-next, next
	}
	if w.spread() == (sickness.Pair{}) {
		switchOff(fromLives, path{on.markets, w.expected}, w.centralMean)
	} else {
		w.expect(w.sum, w.calm.flows, w.pathMean)
		switchOff(fromLives, path{on.markets, w.calm.flows}, w.pathMean)
		switchOff(fromParameters, path{on.markets, w.expected}, w.centralMean)
	}
	if w.Economy.Kind == Full {
		for t, m := range on.markets {
			w.calm.markets[t].equities, w.calm.markets[t].bonds = m.equities, m.bonds
		}
		switchOff(fromInflation, path{w.calm.markets, w.expected}, w.centralMean)
	}
	if w.Economy.Kind != Fixed {
		out.effects[fromReturns][w.number] = residual
	}
	if w.entrants != nil {
		w.entrants.mean = nil
	}
}
