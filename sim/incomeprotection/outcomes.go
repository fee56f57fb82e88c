package incomeprotection

import (
	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/incomeprotection/internal/fund"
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
	// These have tails that matter, so they are by draw of a stats.Sample.
	residual, worst, ruinYear []float64
	premiumNeed, assetsNeed   replay.Needs
	// lowest is the least surplus that is tested, discounted to today. lowestFrom is that with each source alone left to chance.
	lowest     []float64
	lowestFrom [riskSources][]float64

	// These are by plain path.
	profit, premiums []float64
	// values are the present values of benefits, premiums and expenses, at the returns earned.
	values [3][]float64
	// effects are how far each source of risk moves the residual.
	effects [riskSources][]float64
}

func allocate(paths int, columns ...*[]float64) {
	for _, column := range columns {
		*column = make([]float64, paths)
	}
}

// newOutcomes has room only for judging each path.
func (r *run) newOutcomes(paths int) *outcomes {
	o := new(outcomes)
	allocate(r.workers.Draws(paths), &o.residual, &o.lowest, &o.worst, &o.ruinYear)
	allocate(paths, &o.profit, &o.premiums, &o.values[0], &o.values[1], &o.values[2])
	return o
}

func (r *run) outcomesAt(premium float64, paths int) *outcomes {
	o := r.newOutcomes(paths)
	for source := range o.effects {
		allocate(paths, &o.effects[source])
		allocate(r.workers.Draws(paths), &o.lowestFrom[source])
	}
	o.assetsNeed = r.workers.NewNeeds(paths, replay.Line{Fixed: premium}, r.scale())
	o.premiumNeed = r.pricing.Need
	if r.model.InitialAssets != 0 {
		o.premiumNeed = r.workers.NewNeeds(paths, replay.Line{VariesPremium: true, Fixed: r.model.InitialAssets}, r.scale())
	}
	return o
}

func (o *outcomes) isRuined(draw int) bool { return o.worst[draw] < 0 }

// judge notes how the worker's path turns out, and returns its margin. It records each year if yearly is not nil.
func (r *run) judge(w *replay.Worker, premium float64, out *outcomes, yearly *stats.Yearly) float64 {
	end, books := w.Fund.Project(w.Path, premium, r.model.InitialAssets)
	out.residual[w.Draw] = end.Residual
	out.worst[w.Draw] = end.Worst
	out.lowest[w.Draw] = end.Lowest
	out.ruinYear[w.Draw] = float64(end.RuinYear)
	if w.IsAimed {
		return end.Margin
	}
	if yearly != nil {
		r.record(yearly, w.Number, w.Path, books)
	}
	for flow, value := range end.Values {
		out.values[flow][w.Number] = value
	}
	out.profit[w.Number] = end.Profit
	out.premiums[w.Number] = end.Premiums
	return end.Margin
}

// assess judges a path, and finds what it needs and where its risk comes from.
func (r *run) assess(w *replay.Worker, premium float64, out *outcomes, yearly *stats.Yearly) {
	margin := r.judge(w, premium, out, yearly)
	if w.Responds {
		w.Survey(out.assetsNeed)
	} else {
		out.assetsNeed.Enough[w.Draw] = r.rules.AssetsNeeded(r.model.InitialAssets, margin)
	}
	if out.premiumNeed != r.pricing.Need {
		w.FindPremium(out.premiumNeed)
	}
	for source, lowest := range out.lowestFrom[:fromReturns] {
		if r.model.isRandom(source) {
			lowest[w.Draw] = r.lowestWith(w, premium, source)
		}
	}
	// One replay with only the returns left to chance serves both ways of sharing out the risk.
	w.Counterfactual = fund.Path{Path: w.Reader.Lives.Expect(r.lives.Steady, flow.NoLuck), Returns: w.Path.Returns}
	residual, lowest := w.Fund.End(&w.Counterfactual, premium, r.model.InitialAssets)
	if r.model.isRandom(fromReturns) {
		out.lowestFrom[fromReturns][w.Draw] = lowest
	}
	if !w.IsAimed {
		r.attribute(w, premium, out, residual)
	}
}

// attribute switches the sources of risk off one after another, and notes how far each moves the residual. The last is ofReturns.
func (r *run) attribute(w *replay.Worker, premium float64, out *outcomes, ofReturns float64) {
	m := r.model
	source, residual := fromLives, out.residual[w.Draw]
	passTo := func(next int, left float64) {
		out.effects[source][w.Number] = residual - left
		source, residual = next, left
	}
	residualWith := func(luck flow.Luck) float64 {
		w.Counterfactual = fund.Path{Path: w.Reader.Lives.Expect(w.Path.Indices, luck), Returns: w.Path.Returns}
		return w.Fund.Residual(&w.Counterfactual, premium, m.InitialAssets)
	}
	if m.isRandom(fromParameters) {
		passTo(fromParameters, residualWith(flow.OfParameters))
	}
	if m.isRandom(fromInflation) {
		passTo(fromInflation, residualWith(flow.NoLuck))
	}
	passTo(fromReturns, ofReturns)
	if m.isRandom(fromReturns) {
		passTo(noSource, 0)
	}
}
