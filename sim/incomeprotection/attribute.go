package incomeprotection

import "ruinlab/sim/incomeprotection/internal/sickness"

// The sources of risk, in the order in which they are switched off.
const (
	fromLives = iota
	fromParameters
	fromInflation
	fromReturns
	riskSources
)

// attribute replays the path with the sources of risk switched off one after
// another, and notes how far each moves the residual.
func (w *worker) attribute(path samplePath, premium float64, out *outcomes) {
	residual := out.residual[w.number]
	switchOff := func(source int, markets []market, isCentral bool) {
		next := w.residual(w.expectedIn(markets, isCentral), premium, w.InitialAssets)
		out.effects[source][w.number] = residual - next
		residual = next
	}
	isCertain := w.spread() == (sickness.Pair{})
	switchOff(fromLives, path.markets, isCertain)
	if !isCertain {
		switchOff(fromParameters, path.markets, true)
	}
	if w.Economy.Kind == Full {
		for t, m := range path.markets {
			w.counterfactual.markets[t].equities = m.equities
			w.counterfactual.markets[t].bonds = m.bonds
		}
		switchOff(fromInflation, w.counterfactual.markets, true)
	}
	if w.Economy.Kind != Fixed {
		out.effects[fromReturns][w.number] = residual
	}
	if w.entrants != nil {
		w.entrants.behaveAs(nil, sickness.Pair{})
	}
}

// expectedIn returns a path whose lives and entrants behave as expected: on the central rates, or the path's own.
func (w *worker) expectedIn(markets []market, isCentral bool) samplePath {
	mean, logs := w.pathMean, w.logs
	if isCentral {
		mean, logs = w.centralMean, sickness.Pair{}
	}
	if w.entrants != nil {
		w.entrants.behaveAs(mean, logs)
	}
	switch {
	case isCentral && (w.whole == nil || w.Economy.Kind != Full):
		return w.expected.in(markets)
	case w.whole != nil:
		w.expectBook(w.whole.pool, logs, markets)
		w.finishFlows(w.counterfactual.flows, w.sum)
	default:
		w.expect(w.sum, &w.counterfactual, mean)
	}
	return w.counterfactual.in(markets)
}
