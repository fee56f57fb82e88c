package incomeprotection

import (
	"math"

	"ruinlab/sim/internal/stats"
)

// searchEquivalence finds the premium at which the mean residual is zero, by replaying every path.
// A review on the fund bends the residual too much for a parabola, and can leave it nearly flat.
func (r *run) searchEquivalence(paths int) stats.Estimate {
	const errors = 2
	values := make([]float64, paths)
	at := func(premium float64) stats.Estimate {
		r.eachPath(paths, func(w *worker) { values[w.number] = w.residualAt(premium) })
		return stats.Mean(values)
	}
	where := func(level, from float64) float64 {
		above := func(premium float64) float64 { return at(premium).Value - level }
		excess := above(from)
		slope := (above(from*(1+trialSpacing)) - excess) / (from * trialSpacing)
		return crossing(above, from, excess, max(slope, r.annuity()), 0, r.tolerance()/4)
	}
	root := where(0, r.pricing.centre)
	mean := at(root)
	if root == 0 {
		return stats.Undefined()
	}
	reach := errors * mean.SE()
	if reach == 0 {
		return stats.Exact(root)
	}
	// The wider side of the interval sets the error.
	shift := max(where(reach, root)-root, root-where(-reach, root))
	return stats.Chain(root, stats.Term{Slope: -shift / reach, Of: mean})
}

// tolerance ends a search for a premium. The last secant step leaves an error far below it.
func (r *run) tolerance() float64 {
	const shareOfPremium = 1e-3
	return shareOfPremium * r.premiumScale()
}

// crossing returns where a rising function reaches zero, no lower than floor.
// It takes secant steps from x, where the value is y, and bisects when they stray.
func crossing(f func(float64) float64, x, y, slope, floor, tolerance float64) float64 {
	const (
		mostSteps = 60
		// A flat stretch must not throw a step far away, so the slope can fall only by these factors.
		mostFallPerStep = 4
		mostFall        = 64
	)
	below, above := math.Inf(-1), math.Inf(1)
	flattest := slope / mostFall
	for range mostSteps {
		if y < 0 {
			below = x
		} else {
			above = x
		}
		next := max(x-y/slope, floor)
		if next < below || next > above {
			next = (below + above) / 2
		}
		if math.Abs(next-x) <= tolerance {
			return next
		}
		nextY := f(next)
		slope = max((nextY-y)/(next-x), slope/mostFallPerStep, flattest)
		x, y = next, nextY
	}
	return x
}
