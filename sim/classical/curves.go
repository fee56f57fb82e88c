package classical

import (
	"fmt"
	"math"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/internal/stats"
)

func (r *run) curves(paths int) []sim.Curve {
	return slices.Concat(r.ruinByAssets(paths), r.ruinByYear(paths), r.sawtooth(paths), r.retentionCurves())
}

// over returns an exact curve that is drawn on another's chart.
func over(chart sim.Curve, key, legend string, y []float64) sim.Curve {
	chart.Over, chart.Key = chart.Key, key
	chart.Legend = legend
	chart.Y, chart.SE = y, make([]float64, len(y))
	return chart
}

func (r *run) ruinByAssets(paths int) []sim.Curve {
	against := stats.Named("assets.initial", "Initial assets per policy", sim.Money, "")
	simulated := stats.RuinAgainst("ruin_by_assets", "Ruin probability against initial assets", against, r.needs[:paths], r.InitialAssets, 0)
	simulated.Legend = fmt.Sprint("by year ", r.Years)
	simulated.Help = "Simulated ruin by the horizon stays under the exact chance of ruin ever, and that under Lundberg's bound."
	adjustment := r.exact().adjustment
	var assets, bounds []float64
	for _, perPolicy := range simulated.X {
		u := r.assetsInClaims(max(perPolicy, 0))
		assets = append(assets, u)
		bounds = append(bounds, math.Exp(-adjustment*u))
	}
	curves := []sim.Curve{simulated, over(simulated, "ultimate_ruin_by_assets", "ever", r.process().ultimateRuin(assets))}
	if adjustment > 0 {
		curves = append(curves, over(simulated, "lundberg_bound_by_assets", "bound", bounds))
	}
	return curves
}

func (r *run) ruinByYear(paths int) []sim.Curve {
	curve := stats.Plain(paths).RuinByYear("ruin_by_year", r.ruinYears, r.Years)
	curve.X, curve.Y, curve.SE = slices.Insert(curve.X, 0, 0), slices.Insert(curve.Y, 0, 0), slices.Insert(curve.SE, 0, 0)
	curve.Legend = "so far"
	curve.Help = "The chance of having been ruined at any moment so far. It rises to the chance of ruin ever."
	return []sim.Curve{curve, over(curve, "ultimate_ruin_by_year", "ever", slices.Repeat([]float64{r.exact().ultimateRuin}, len(curve.X)))}
}

// sawtooth draws the first path that is ruined, if one of the first hundred is, and the first two others.
func (r *run) sawtooth(paths int) (curves []sim.Curve) {
	const shown, searched, mostClaims = 3, 100, 300
	numbers := []int{0, 1, 2}[:min(shown, paths)]
	if ruined := slices.IndexFunc(r.ruinYears[:min(paths, searched)], func(year float64) bool { return year > 0 }); ruined >= shown {
		numbers[shown-1] = ruined
	}
	// With many claims, only the first can be told apart.
	until := min(float64(r.Years), mostClaims/r.claimsAYear())
	for _, number := range numbers {
		curve := sim.Curve{
			Quantity: stats.Named("sawtooth", "Assets per policy", sim.Money,
				"Premiums lift the assets steadily, and each claim drops them at once. A line that passes below zero is ruined, and ends."),
			Title: "Three futures, claim by claim", Against: stats.Year, Here: math.NaN(), Legend: fmt.Sprint("future ", number+1),
		}
		if len(curves) > 0 {
			curve.Over, curve.Key = curve.Key, fmt.Sprint(curve.Key, "_", len(curves)+1)
		}
		r.trace(&curve, number, until)
		curves = append(curves, curve)
	}
	return curves
}

// trace follows a path up to a time, or to its ruin.
func (r *run) trace(curve *sim.Curve, path int, until float64) {
	w := r.newWalk()
	lastTime, lastSurplus := 0.0, w.initial
	w.observe = func(time, surplus float64) {
		if time <= until && lastSurplus >= 0 {
			lastTime, lastSurplus = time, surplus
			stats.AddPoint(curve, time, r.perPolicy*surplus, 0)
		}
	}
	w.begin(r.options.Seed, path)
	w.observe(0, w.initial)
	for year := 1; float64(year-1) < until; year++ {
		w.year(year)
	}
	w.observe(until, lastSurplus+w.premium*w.claimsAYear*(until-lastTime))
}

// adjustmentByRetention takes the best retention, in mean claims. Where a retention makes a loss, R is drawn as zero.
func (m *Model) adjustmentByRetention(best float64) []sim.Curve {
	const steps, beyondBest, usualTop = 40, 5, 5
	curve := sim.Curve{
		Quantity: stats.Named("adjustment_by_retention", "Adjustment coefficient", sim.Plain,
			"The higher R, the safer. A high retention keeps the large claims, and a low one gives the profit to the reinsurer."),
		Title: "R against the retention", Against: stats.Named("reinsurance.retention", "Retention", sim.Money, ""),
		Here: math.NaN(), Legend: "R",
	}
	top := float64(usualTop)
	if best > 0 {
		top = beyondBest * best
	}
	if m.Reinsurance.Retention > 0 {
		curve.Here = m.Reinsurance.Retention
		top = max(top, curve.Here/m.Claims.Mean)
	}
	for step := 1; step <= steps; step++ {
		retention := top * float64(step) / steps
		adjustment := m.retaining(retention).adjustment()
		if math.IsNaN(adjustment) {
			adjustment = 0
		}
		stats.AddPoint(&curve, retention*m.Claims.Mean, adjustment/m.Claims.Mean, 0)
	}
	if !(best > 0) {
		return []sim.Curve{curve}
	}
	highest := m.retaining(best).adjustment() / m.Claims.Mean
	return []sim.Curve{curve, over(curve, "best_adjustment", "best", slices.Repeat([]float64{highest}, steps))}
}
