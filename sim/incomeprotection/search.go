package incomeprotection

import (
	"math"

	"ruinlab/sim"
	"ruinlab/sim/internal/stats"
)

// With reviews, more money can ruin a path, by bringing on a cut in the
// premium. A path then has no one least amount that saves it, so the measures
// and curves that rest on such amounts are found by replaying every path.

// eachPath shows a worker every one of the first paths. An error ends the run when it is next checked.
func (r *run) eachPath(paths int, visit func(w *worker, on path)) {
	err := r.runner.Chunks(paths, func(worker, first, end int) {
		w := r.workers.Of(worker)
		for number := first; number < end; number++ {
			visit(w, w.load(r.kept, number, true))
		}
	})
	if r.failure == nil {
		r.failure = err
	}
}

// search returns the amount, no lower than floor, at which a rising statistic
// of the paths is zero. guess is near it, and slope roughly how fast it rises.
func (r *run) search(paths int, guess stats.Estimate, slope, floor float64,
	outcome func(w *worker, on path, amount float64) float64, statistic func([]float64) stats.Estimate,
) stats.Estimate {
	values := make([]float64, paths)
	at := func(amount float64) stats.Estimate {
		r.eachPath(paths, func(w *worker, on path) { values[w.number] = outcome(w, on, amount) })
		return statistic(values)
	}
	value := func(amount float64) float64 { return at(amount).Value }
	scale, start := r.tolerance()*r.entry[0].premiums/slope, max(guess.Value, floor)
	root := crossing(value, start, value(start), slope, floor, scale/4)
	there, reach := at(root), 30*scale
	if root == floor && there.Value > 0 {
		return stats.Undefined()
	}
	lower := max(root-reach, floor)
	return stats.Chain(root, stats.Term{Slope: (lower - root - reach) / (value(root+reach) - value(lower)), Of: there})
}

func quantileAt(p float64) func([]float64) stats.Estimate {
	return func(x []float64) stats.Estimate { return stats.Quantile(x, p) }
}

func (r *run) searchPrices(paths int, guess priceEstimates) priceEstimates {
	margin := func(w *worker, on path, premium float64) float64 { return w.project(on, premium, 0, nil).margin }
	slope := r.entry[0].premiums
	found := priceEstimates{
		breakEven:   r.search(paths, guess.breakEven, slope, 0, margin, quantileAt(0.5)),
		safe:        r.search(paths, guess.safe, slope, 0, margin, quantileAt(r.Risk.Target)),
		equivalence: r.search(paths, guess.breakEven, slope, 0, (*worker).residualAt, stats.Mean),
	}
	if math.IsNaN(found.breakEven.Value) {
		found.breakEven = stats.Exact(0)
	}
	return found
}

func (r *run) searchCapital(paths int, premium float64, guess stats.Estimate) stats.Estimate {
	margin := func(w *worker, on path, assets float64) float64 { return w.project(on, premium, assets, nil).margin }
	return r.search(paths, guess, 1, math.Inf(-1), margin, quantileAt(r.Risk.Target))
}

// recount replaces a ruin curve by the count of ruined paths at some of its points.
func (r *run) recount(paths int, curve *sim.Curve, terms func(x float64) (premium, assets float64)) {
	const mostPoints = 16
	var xs []float64
	for i := 0; i < len(curve.X); i += 1 + len(curve.X)/mostPoints {
		xs = append(xs, curve.X[i])
	}
	if last := curve.X[len(curve.X)-1]; xs[len(xs)-1] != last {
		xs = append(xs, last)
	}
	ruined := make([]bool, paths*len(xs))
	r.eachPath(paths, func(w *worker, on path) {
		for i, x := range xs {
			premium, assets := terms(x)
			ruined[w.number*len(xs)+i] = w.project(on, premium, assets, nil).worst < 0
		}
	})
	curve.X, curve.Y, curve.SE = xs, nil, nil
	for i := range xs {
		p := stats.Probability(paths, func(path int) bool { return ruined[path*len(xs)+i] })
		curve.Y, curve.SE = append(curve.Y, p.Value), append(curve.SE, p.SE())
	}
}
