package lifeoffice

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"

	"ruinlab/internal/root"
	"ruinlab/sim"
	"ruinlab/sim/internal/search"
	"ruinlab/sim/internal/stats"
)

// More capital buys more sales and more equities, and moves the price, so it can ruin a path that less would save.
// Each path is therefore tried from all these solvency ratios, whatever the scenario's own. They span the key's range.
var surveyRatios = [...]float64{leastSolvency, 0.8, 0.9, 1, 1.05, 1.1, 1.2, 1.3, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5, 6, 7.5, mostSolvency}

var capitalMeasures = []sim.Quantity{
	stats.Named("capital_amount", "Capital needed", sim.Money,
		"The office's initial assets, liabilities included, that bring ruin within risk.horizon down to risk.target. It needs a horizon."),
	stats.Named("capital_solvency_ratio", "Solvency needed", sim.Plain,
		"The initial solvency ratio that those assets give. Start from it to meet the target."),
}

// The margins have kinks, so halving comes first.
var solvencyLine = search.Line{
	Method: root.Method{Halvings: 3, Slope: 1, LeastMargin: 1, Low: leastSolvency, High: mostSolvency}, Grid: surveyRatios[:],
}

// marginsFrom replays the present paths from other solvency ratios, and sets how far above ruin each stays.
func (w *worker) marginsFrom(ratios, margins []float64) (moreOnlyHelps bool) {
	w.restart()
	o := w.reported
	for i, ratio := range ratios {
		o.startFrom(i, ratio)
	}
	for t := range w.plan.Risk.Horizon {
		w.advance(t)
	}
	for i := range margins {
		margins[i] = o.worstRatio[i] - 1
	}
	return false
}

// rerun is a search.Rerun. An error ends the run when it is next checked.
func (r *run) rerun(ratio float64, isRuined []bool) {
	err := r.runner.Chunks(len(isRuined), func(core, first, end int) {
		w := r.workers.Of(core)
		var ratios, margins byLane
		ratios.fill(ratio)
		for ; first < end; first += lanes {
			w.begin(first, min(lanes, end-first))
			w.marginsFrom(ratios[:], margins[:])
			for lane, margin := range margins[:w.paths] {
				isRuined[first+lane] = margin < 0
			}
		}
	})
	r.failure = cmp.Or(r.failure, err)
}

// capital estimates the capitalMeasures from the first paths, if they are wanted.
func (r *run) capital(paths int) ([]stats.Estimate, sim.Notes) {
	if r.plan.Risk.Horizon == 0 {
		return nil, nil
	}
	undefined := []stats.Estimate{stats.Undefined(), stats.Undefined()}
	if r.needs == nil {
		return undefined, nil
	}
	target := r.plan.Risk.target()
	notes := stats.ThinTailWarning(r.options.Paths, target)
	ceiling, found := r.needs.Ceiling(stats.Plain(paths), target)
	if !found {
		return undefined, append(notes, sim.Warning("risk.target",
			"No initial solvency ratio up to %d brings ruin down to the target. Raise risk.target, or shorten risk.horizon.", mostSolvency))
	}
	ratio := r.needs.AmountFor(stats.Plain(paths), target, r.rerun)
	if ceiling < mostSolvency {
		key := r.plan.ownKey("new_business.allocation", "company.allocation")
		notes = append(notes, sim.Warning(key,
			"Ruin passes the target again somewhere above an initial solvency ratio of %g, as the office spends its capital. %s limits that.",
			ceiling, key))
	}
	if ratio.Value <= leastSolvency {
		notes = append(notes, sim.Remark("The lowest initial solvency ratio allowed, %g, already meets the target.", leastSolvency))
	}
	liabilities, _ := r.workers.Of(0).reported.openingLiabilities()
	return []stats.Estimate{ratio.Times(liabilities), ratio}, notes
}

// ruinBySolvency spans the scenario's own ratio and the one that it needs, which may be undefined.
func (r *run) ruinBySolvency(paths int, needed float64) sim.Curve {
	const points, headroom = 41, 1.25
	own := r.workers.Of(0).reported.management.SolvencyRatio
	if math.IsNaN(needed) {
		needed = mostSolvency
	}
	curve := sim.Curve{
		Quantity: stats.RuinProbability("The chance of ruin within the horizon, had the office started with another solvency ratio."),
		Title:    "Ruin probability against initial solvency", Against: stats.Named("solvency_ratio", "Initial solvency", sim.Plain, ""),
		X:    floats.Span(make([]float64, points), min(own, needed, 1), min(headroom*max(own, needed), mostSolvency)),
		Here: own,
	}
	curve.Key = "ruin_by_solvency"
	r.needs.Recount(&curve, stats.Plain(paths))
	return curve
}
