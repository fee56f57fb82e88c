package scenarios

import (
	"math"
	"slices"

	"ruinlab/sim"
)

func (m incomeModel) views(result *sim.Result) []View {
	const pointsOnLine, pointsOnMap = 21, 11
	return []View{
		investmentView("investment.strategy", "ruin_by_assets"),
		{
			Key: "shortfall_by_premium", Title: "Mean shortfall against premium", Measure: "mean_shortfall",
			Help: "How much is missing in the ruined futures. A higher premium leaves fewer of them, so the line grows less sure.",
			Axes: []Axis{m.premiumAxis(result, pointsOnLine)},
		},
		{
			Key: "ruin_map", Title: "Ruin by initial assets and premium",
			Help: "Each band of colour is a range of the chance of ruin. Along one, capital and premium stand in for each other.",
			Axes: []Axis{span{"assets.initial", 0, 2000}.fitted(result, "ruin_by_assets").axis(pointsOnMap), m.premiumAxis(result, pointsOnMap)},
		},
	}
}

// A span is the part of a key's range that is worth drawing.
type span struct {
	key       string
	low, high float64
}

// fitted returns the span of a result's curve of ruin against the key or, without the curve, the span as it is.
func (s span) fitted(result *sim.Result, curveKey string) span {
	// Beyond this there are too few ruined futures to describe.
	const rare = 0.005
	curve, ok := result.Curve(curveKey)
	if !ok {
		return s
	}
	last := slices.IndexFunc(curve.Y, func(ruin float64) bool { return ruin < rare })
	if last < 1 {
		last = len(curve.X) - 1
	}
	return span{s.key, curve.X[0], max(curve.X[last], curve.Here)}
}

// axis covers the span with about so many round values.
func (s span) axis(points int) Axis {
	rough := max(s.high-s.low, 1e-3) / float64(points-1)
	digit := math.Pow(10, math.Floor(math.Log10(rough)))
	step := math.Round(rough/digit) * digit
	declared := incomeProtection.declarations().byKey[s.key]
	var values []float64
	for i := math.Floor(s.low / step); i <= math.Ceil(s.high/step); i++ {
		values = append(values, min(max(math.Round(i*step*1e6)/1e6, declared.Min), declared.Max))
	}
	return numberAxis(s.key, slices.Compact(values)...)
}

// premiumAxis is in money where every policy pays the same. Otherwise it is a loading on them all, which keeps their mix.
func (m incomeModel) premiumAxis(result *sim.Result, points int) Axis {
	charged, isKnown := result.Measure("premium")
	if !isKnown || !(charged.Value > 0) {
		return span{BookLoadingKey, -0.2, 0.3}.axis(points)
	}
	s := span{PremiumKey, 0.8 * charged.Value, 1.3 * charged.Value}.fitted(result, "ruin_by_premium")
	if len(m.Blocks) == 0 && !m.hasFile() && m.BookLoading == 0 {
		return s.axis(points)
	}
	unloaded := charged.Value / (1 + m.BookLoading)
	return span{BookLoadingKey, s.low/unloaded - 1, s.high/unloaded - 1}.axis(points)
}
