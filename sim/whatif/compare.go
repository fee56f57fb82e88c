// Package whatif draws conclusions from several runs that share a seed:
// differences, elasticities, the input that hits a target, and the paths that
// a given precision needs.
package whatif

import (
	"math"

	"ruinlab/sim"
	"ruinlab/sim/internal/stats"
)

func estimate(m sim.Measure) stats.Estimate {
	return stats.Estimate{Value: m.Value, Influence: m.Influence}
}

// Difference returns to less from. For runs with the same seed and paths its
// standard error is paired path by path, which removes the luck that they share.
func Difference(from, to sim.Measure) sim.Measure {
	if len(from.Influence) != len(to.Influence) {
		return sim.Measure{Quantity: to.Quantity, Value: to.Value - from.Value, SE: math.Hypot(from.SE, to.SE)}
	}
	return estimate(to).Minus(estimate(from)).As(to.Quantity)
}

// Ratio returns to over from, paired as by Difference.
func Ratio(from, to sim.Measure) sim.Measure {
	ratio := sim.Quantity{Key: to.Key, Label: to.Label}
	if len(from.Influence) != len(to.Influence) {
		unpairedSE := math.Hypot(to.SE, from.SE*to.Value/from.Value) / math.Abs(from.Value)
		return sim.Measure{Quantity: ratio, Value: to.Value / from.Value, SE: unpairedSE}
	}
	return estimate(to).Over(estimate(from)).As(ratio)
}

// A Point is a measure at one value of an input.
type Point struct {
	Input float64
	sim.Measure
}

// Elasticity returns the percentage change in a measure for each 1% on an
// input, at base, from runs on either side of it with the same seed and paths.
func Elasticity(below, base, above Point) sim.Measure {
	change := estimate(above.Measure).Minus(estimate(below.Measure))
	return change.Over(estimate(base.Measure)).Times(base.Input / (above.Input - below.Input)).
		As(sim.Quantity{Key: "elasticity", Label: "Elasticity"})
}

// PathsFor returns how many paths should bring a standard error down to the
// one wanted, with a little to spare, up to the limit.
func PathsFor(paths int, se, wanted float64, limit int) int {
	const (
		spare = 1.1
		round = 1000
		// With no error to go by, this many times the paths would halve it.
		blindGrowth = 4
	)
	needed := float64(paths) * spare * (se / wanted) * (se / wanted)
	if math.IsNaN(needed) {
		needed = blindGrowth * float64(paths)
	}
	return int(min(math.Ceil(needed/round)*round, float64(limit)))
}
