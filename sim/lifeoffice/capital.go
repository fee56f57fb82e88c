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
	stats.Named("capital_amount", "Capital needed", sim.Money,
		"The office's initial assets, liabilities included, that bring ruin within risk.horizon down to risk.target. It needs a horizon."),
	stats.Named("capital_solvency_ratio", "Solvency needed", sim.Plain,
		"The initial solvency ratio that those assets give. Start from it to meet the target."),
}

// marginsFrom replays the present paths from other solvency ratios, and returns how far above ruin each stays.
func (w *worker) marginsFrom(ratios *each) (margins each) {
	w.restart()
	o := w.reported
	o.solvencyRatio = *ratios
	for i, ratio := range ratios {
		o.assets[i] = ratio * o.openingLiabilities
	}
	for t := range w.Risk.Horizon {
		w.advance(t)
	}
	for i, worst := range o.worstRatio {
		margins[i] = worst - 1
	}
	return margins
}

// A bracket is two ratios on each path, and its margins from them.
type bracket struct{ a, b, atA, atB each }

// survey notes the ratios at which each of the present paths' fate changes.
func (w *worker) survey(needs []stats.Need) {
	var margins [len(surveyRatios)]each
	for point, ratio := range surveyRatios {
		var ratios each
		ratios.fill(ratio)
		margins[point] = w.marginsFrom(&ratios)
	}
	for i := range needs {
		if margins[0][i] >= 0 {
			needs[i].Add(leastSolvency)
		}
	}
	// Each round locates every path's next change, if it has one.
	var passed [lanes]int
	for {
		var next bracket
		var changes [lanes]bool
		for i := range needs {
			for point := passed[i] + 1; point < len(surveyRatios) && !changes[i]; point++ {
				passed[i] = point
				next.a[i], next.atA[i] = surveyRatios[point-1], margins[point-1][i]
				next.b[i], next.atB[i] = surveyRatios[point], margins[point][i]
				changes[i] = (next.atA[i] < 0) != (next.atB[i] < 0)
			}
		}
		if !slices.Contains(changes[:], true) {
			return
		}
		for i, ratio := range w.crossings(&next, &changes) {
			if changes[i] {
				needs[i].Add(ratio)
			}
		}
	}
}

// crossings finds where the margins that change sign do so. They have kinks, which would mislead false position, so halving comes first.
func (w *worker) crossings(in *bracket, changes *[lanes]bool) (ratios each) {
	const halvings, refinements = 3, 2
	for step := 0; ; step++ {
		for i := range lanes {
			ratios[i] = (in.a[i] + in.b[i]) / 2
			if step >= halvings && changes[i] {
				ratios[i] = in.a[i] + (in.b[i]-in.a[i])*in.atA[i]/(in.atA[i]-in.atB[i])
			}
		}
		if step == halvings+refinements {
			return ratios
		}
		for i, margin := range w.marginsFrom(&ratios) {
			if (margin < 0) == (in.atA[i] < 0) {
				in.a[i], in.atA[i] = ratios[i], margin
			} else {
				in.b[i], in.atB[i] = ratios[i], margin
			}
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
