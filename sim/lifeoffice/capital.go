package lifeoffice

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ruinlab/sim"
	"ruinlab/sim/internal/stats"
)

// More capital buys more sales and more equities, and moves the price, so it can ruin a path that less would save.
// Each path is therefore tried from all these solvency ratios, whatever the scenario's own. They span the key's range.
var surveyRatios = [...]float64{leastSolvency, 0.8, 0.9, 1, 1.05, 1.1, 1.2, 1.3, 1.5, 1.75, 2, 2.5, 3, 4, 6, mostSolvency}

var capitalMeasures = []sim.Quantity{
	stats.Named("capital_amount", "Assets needed", sim.Money,
		"The office's initial assets, liabilities included, that bring ruin within risk.horizon down to risk.target. It needs a horizon."),
	stats.Named("capital_solvency_ratio", "Solvency needed", sim.Plain,
		"The initial solvency ratio that those assets give. Start from it to meet the target."),
}

// marginFrom replays the present path from another solvency ratio, and returns how far above ruin it stays.
func (w *worker) marginFrom(ratio float64) float64 {
	w.restart()
	o := w.reported
	o.assets = ratio * o.openingLiabilities
	o.solvencyRatio = ratio
	for t := range w.Risk.Horizon {
		w.advance(t)
	}
	return o.worstRatio - 1
}

// survey returns the ratios at which the present path's fate changes.
func (w *worker) survey() (need stats.Need) {
	last := w.marginFrom(leastSolvency)
	if last >= 0 {
		need.Add(leastSolvency)
	}
	for i := 1; i < len(surveyRatios); i++ {
		margin := w.marginFrom(surveyRatios[i])
		if (margin < 0) != (last < 0) {
			need.Add(w.crossing(surveyRatios[i-1], surveyRatios[i], last, margin))
		}
		last = margin
	}
	return need
}

// crossing finds where the margin changes sign. It has kinks, which would mislead false position, so halving comes first.
func (w *worker) crossing(a, b, atA, atB float64) float64 {
	const halvings, refinements = 3, 2
	for step := 0; ; step++ {
		ratio := a + (b-a)*atA/(atA-atB)
		if step == halvings+refinements {
			return ratio
		}
		if step < halvings {
			ratio = (a + b) / 2
		}
		margin := w.marginFrom(ratio)
		if (margin < 0) == (atA < 0) {
			a, atA = ratio, margin
		} else {
			b, atB = ratio, margin
		}
	}
}

// capital estimates the capitalMeasures from the first paths, if they are wanted.
func (r *run) capital(paths int) ([]stats.Estimate, sim.Notes) {
	if r.Risk.Horizon == 0 {
		return nil, nil
	}
	undefined := []stats.Estimate{stats.Undefined(), stats.Undefined()}
	if r.needs == nil {
		return undefined, nil
	}
	target := r.Risk.target()
	notes := stats.ThinTailWarning(r.options.Paths, target)
	ceiling, found := highestSafeRatio(r.needs[:paths], target)
	if !found {
		return undefined, append(notes, sim.Warning("risk.target",
			"No initial solvency ratio up to %d brings ruin down to the target. Raise risk.target, or shorten risk.horizon.", mostSolvency))
	}
	needs := make([]stats.Need, paths)
	for path := range needs {
		needs[path] = r.needs[path].UpTo(ceiling)
	}
	ratio := stats.AmountFor(needs, target)
	if ceiling < mostSolvency {
		key := r.ownKey("new_business.allocation", "company.allocation")
		notes = append(notes, sim.Warning(key,
			"Ruin passes the target again somewhere above an initial solvency ratio of %g, as the office spends its capital. %s limits that.",
			ceiling, key))
	}
	if ratio.Value <= leastSolvency {
		notes = append(notes, sim.Remark("The lowest initial solvency ratio allowed, %g, already meets the target.", leastSolvency))
	}
	return []stats.Estimate{ratio.Times(r.workers.Of(0).reported.openingLiabilities), ratio}, notes
}

func highestSafeRatio(needs []stats.Need, target float64) (ratio float64, found bool) {
	for _, ratio := range slices.Backward(surveyRatios[:]) {
		ruined := 0.0
		for path := range needs {
			ruined += stats.Indicator(needs[path].Ruins(ratio))
		}
		if ruined <= target*float64(len(needs)) {
			return ratio, true
		}
	}
	return 0, false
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
		X: floats.Span(make([]float64, points), min(own, needed, 1), min(headroom*max(own, needed), mostSolvency)),
		Y: make([]float64, points), SE: make([]float64, points), Here: own,
	}
	curve.Key = "ruin_by_solvency"
	stats.Recount(&curve, r.needs[:paths])
	return curve
}
