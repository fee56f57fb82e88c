package breakup

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"ruinlab/sim/internal/stats"
)

// greatestSkewness bounds the normal-power approximation, which keeps only the first term of a series in the skewness.
const greatestSkewness = 1

// normalPowerRuin is undefined where the skewness is beyond the approximation's range, or not to be trusted.
func (r *run) normalPowerRuin(skew, spread stats.Estimate) stats.Estimate {
	if !(math.Abs(skew.Value) <= greatestSkewness) || r.missesRareFutures(len(skew.Influence), spread.Value, spread.SE()) {
		return stats.Undefined()
	}
	assets := r.assets()
	return stats.Chain(r.valuation.exceeds(assets, skew.Value), stats.Term{Slope: r.valuation.exceedsSlope(assets, skew.Value), Of: skew})
}

// exceeds is the normal-power chance that the liability exceeds an amount: z
// standard deviations are y + γ(y² - 1)/6 for a normal y. With no skewness it is the normal's.
func (v *valuation) exceeds(amount, skewness float64) float64 {
	shifted := (amount-v.mean)/v.sd() + skewness/6
	discriminant := 1 + 2*skewness*shifted/3
	if discriminant < 0 {
		return stats.Indicator(skewness > 0)
	}
	return distuv.UnitNormal.Survival(2 * shifted / (1 + math.Sqrt(discriminant)))
}

// exceedsSlope is the derivative of exceeds by the skewness.
func (v *valuation) exceedsSlope(amount, skewness float64) float64 {
	const step = 1e-3
	return (v.exceeds(amount, skewness+step) - v.exceeds(amount, skewness-step)) / (2 * step)
}
