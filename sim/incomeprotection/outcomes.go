package incomeprotection

import (
	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/incomeprotection/internal/replay"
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

var sourceNames = [riskSources]string{"lives", "parameters", "inflation", "returns"}

// outcomes is how each path turns out at the premium charged.
type outcomes struct {
	residual, worst, ruinYear []float64
	profit, premiums          []float64
	premiumNeed, assetsNeed   replay.Needs
	// values are the present values of benefits, premiums and expenses, at the returns earned.
	values [3][]float64
	// effects are how far each source of risk moves the residual.
	effects [riskSources][]float64
	// lowest is the least surplus that is tested, discounted to today. lowestFrom is that with each source alone left to chance.
	lowest     []float64
	lowestFrom [riskSources][]float64
}

func allocate(paths int, columns ...*[]float64) {
	for _, column := range columns {
		*column = make([]float64, paths)
	}
}

// newOutcomes has room only for judging each path.
func newOutcomes(paths int) *outcomes {
	o := new(outcomes)
	allocate(paths, &o.residual, &o.lowest, &o.worst, &o.ruinYear, &o.profit, &o.premiums, &o.values[0], &o.values[1], &o.values[2])
	return o
}

func (r *run) outcomesAt(premium float64, paths int) *outcomes {
	o := newOutcomes(paths)
	for source := range o.effects {
		allocate(paths, &o.effects[source], &o.lowestFrom[source])
	}
	o.assetsNeed = r.newNeeds(paths, replay.Line{Fixed: premium})
	o.premiumNeed = r.pricing.need
	if r.model.InitialAssets != 0 {
		o.premiumNeed = r.newNeeds(paths, replay.Line{VariesPremium: true, Fixed: r.model.InitialAssets})
	}
	return o
}

func (o *outcomes) isRuined(path int) bool { return o.worst[path] < 0 }

// judge notes how the worker's path turns out, and returns its margin. It records each year if yearly is not nil.
func (r *run) judge(w *replay.Worker, premium float64, out *outcomes, yearly *stats.Yearly) float64 {
	i := w.Number
	end, books := w.Fund.Project(w.Path, premium, r.model.InitialAssets)
	if yearly != nil {
		r.record(yearly, i, w.Path, books)
	}
	for flow, value := range end.Values {
		out.values[flow][i] = value
	}
	out.residual[i] = end.Residual
	out.worst[i] = end.Worst
	out.lowest[i] = end.Lowest
	out.ruinYear[i] = float64(end.RuinYear)
	out.profit[i] = end.Profit
	out.premiums[i] = end.Premiums
	return end.Margin
}

// assess judges a path, and finds what it needs and where its risk comes from.
func (r *run) assess(w *replay.Worker, premium float64, out *outcomes, yearly *stats.Yearly) {
	margin := r.judge(w, premium, out, yearly)
	if w.Responds {
		w.Survey(out.assetsNeed)
	} else {
		out.assetsNeed.Enough[w.Number] = r.rules.AssetsNeeded(r.model.InitialAssets, margin)
	}
	if out.premiumNeed != r.pricing.need {
		w.FindPremium(out.premiumNeed)
	}
	for source, lowest := range out.lowestFrom {
		if r.model.isRandom(source) {
			lowest[w.Number] = r.lowestWith(w, premium, source)
		}
	}
	r.attribute(w, premium, out)
}

// attribute replays the path with the sources of risk switched off one after
// another, and notes how far each moves the residual.
func (r *run) attribute(w *replay.Worker, premium float64, out *outcomes) {
	m := r.model
	residual := out.residual[w.Number]
	w.Counterfactual.Returns = w.Path.Returns
	switchOff := func(source int, indices []flow.Index, luck flow.Luck) {
		w.Counterfactual.Path = w.Reader.Lives.Expect(indices, luck)
		next := w.Fund.Residual(&w.Counterfactual, premium, m.InitialAssets)
		out.effects[source][w.Number] = residual - next
		residual = next
	}
	if !m.isRandom(fromParameters) {
		switchOff(fromLives, w.Path.Indices, flow.NoLuck)
	} else {
		switchOff(fromLives, w.Path.Indices, flow.OfParameters)
		switchOff(fromParameters, w.Path.Indices, flow.NoLuck)
	}
	if m.isRandom(fromInflation) {
		switchOff(fromInflation, r.lives.Steady, flow.NoLuck)
	}
	if m.isRandom(fromReturns) {
		out.effects[fromReturns][w.Number] = residual
	}
}
