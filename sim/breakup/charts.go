package breakup

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ruinlab/sim"
	"ruinlab/sim/internal/stats"
)

const (
	assetsSeries = iota
	paidSeries
	assetsTodaySeries
)

var liability = stats.Named("liability", "Present value of the liability", sim.Money, "")

var finalAssets = stats.Named("surplus", "Final assets per policy", sim.Money, "What is left when the last policy ends, in today's money.")

func series(years int) []stats.Series {
	return []stats.Series{
		assetsSeries: {Last: years, Sampled: true, FirstTested: years, LastTested: years,
			Quantity: stats.Named("assets", "Assets in the run-off", sim.Money,
				"The fund as the policies run off. It is ruined if it ends below zero.")},
		paidSeries: {Last: years, Quantity: stats.Named("paid", "Value paid out so far", sim.Money,
			"The present value of claims less premiums up to each year. It ends at the liability.")},
		assetsTodaySeries: {Last: years, Sampled: true, FirstTested: years, LastTested: years,
			Quantity: stats.Named("assets_today", "Assets in today's money", sim.Money,
				"The fund as the policies run off, discounted at the interest that it has earned.")},
	}
}

func (r *run) curves(paths int, measured []sim.Measure) []sim.Curve {
	count := r.plan.count
	pooling := stats.Pooling(stats.Exact(r.valuation.interestVariance/(count*count)), stats.Exact(r.valuation.mortalityVariance/count), count)
	closedForm := slices.Concat(pooling, r.segmentCurves(), []sim.Curve{r.fluctuationBySize(pooling[0])})
	if paths == 0 {
		return closedForm
	}
	histogram := stats.Histogram("liability", "Distribution of the liability", liability, r.liabilities[:paths], r.assets())
	histogram.RuinSide = 1
	histogram.Help = "The line marks the initial assets. Beyond it lies ruin, which a normal curve understates when the tail is long."
	halfBin := (histogram.X[1] - histogram.X[0]) / 2
	perPolicy := make([]float64, paths)
	for i := range perPolicy {
		perPolicy[i] = r.shock.Before(r.liabilities[i], 0) / count
	}
	ruin := stats.RuinAgainst("ruin_by_assets", "Ruin probability against initial assets",
		stats.Named("assets.initial", "Initial assets per policy", sim.Money, ""), perPolicy, r.initialAssets/count, math.Inf(-1))
	return slices.Concat(
		withApproximations(histogram, measured, func(x, skewness float64) float64 {
			return r.valuation.exceeds(x-halfBin, skewness) - r.valuation.exceeds(x+halfBin, skewness)
		}),
		withApproximations(ruin, measured, func(x, skewness float64) float64 { return r.valuation.exceeds(r.shock.After(x*count, 0), skewness) }),
		closedForm)
}

// fluctuationBySize scales the curve of the standard deviation per policy: the last term of equation [2.12].
func (r *run) fluctuationBySize(curve sim.Curve) sim.Curve {
	curve.Quantity = measures[fluctuationPerPolicy]
	curve.Key = "fluctuation_by_size"
	curve.Title = "Fluctuation reserve per policy against size"
	curve.Legend = ""
	curve.Y = floats.ScaleTo(make([]float64, len(curve.Y)), r.plan.Deviations, curve.Y)
	return curve
}

// withApproximations returns the simulated curve with the normal and normal-power ones over it, unless they are withheld.
func withApproximations(simulated sim.Curve, measured []sim.Measure, at func(x, skewness float64) float64) []sim.Curve {
	skew := measured[skewness]
	if math.IsNaN(skew.Value) {
		return []sim.Curve{simulated}
	}
	approximation := func(suffix, legend string, skewness, se float64) sim.Curve {
		curve := simulated
		curve.Key = simulated.Key + suffix
		curve.Legend = legend
		curve.Over = simulated.Key
		curve.Shape = sim.Line
		curve.Y = nil
		curve.SE = nil
		for _, x := range curve.X {
			curve.Y = append(curve.Y, at(x, skewness))
			curve.SE = append(curve.SE, math.Abs(at(x, skewness+se)-at(x, skewness-se))/2)
		}
		return curve
	}
	simulated.Legend = "simulated"
	curves := []sim.Curve{simulated, approximation("_normal", "normal", 0, 0)}
	if math.IsNaN(measured[normalPowerRuin].Value) {
		return curves
	}
	return append(curves, approximation("_normal_power", "normal power", skew.Value, skew.SE))
}
