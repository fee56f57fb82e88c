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
func (r *run) eachPath(paths int, visit func(w *worker, path samplePath)) {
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

// An outcome is a path's figure at some amount of premium or assets.
type outcome func(w *worker, path samplePath, amount float64) float64

// A statistic sums up the paths' outcomes.
type statistic func([]float64) stats.Estimate

// search returns the amount, no lower than floor, at which a rising statistic
// of the paths is zero. guess is near it, and slope roughly how fast it rises.
func (r *run) search(paths int, guess stats.Estimate, slope, floor float64, of outcome, summary statistic) stats.Estimate {
	// These are in units of the tolerance of a search on one path.
	const (
		precision     = 0.25
		slopeDistance = 30
	)
	values := make([]float64, paths)
	at := func(amount float64) stats.Estimate {
		r.eachPath(paths, func(w *worker, path samplePath) { values[w.number] = of(w, path, amount) })
		return summary(values)
	}
	value := func(amount float64) float64 { return at(amount).Value }
	tolerance := r.tolerance() * r.entry[0].premiums / slope
	start := max(guess.Value, floor)
	root := crossing(value, start, value(start), slope, floor, precision*tolerance)
	atRoot := at(root)
	if root == floor && atRoot.Value > 0 {
		return stats.Undefined()
	}
	return stats.Chain(root, stats.Term{Slope: rootShift(value, root, slopeDistance*tolerance, floor), Of: atRoot})
}

// rootShift is how far the root of f moves for each unit of error in f: minus
// one over its slope, taken a distance either side of the root but not below floor.
func rootShift(f func(float64) float64, root, distance, floor float64) float64 {
	lower := max(root-distance, floor)
	return (lower - root - distance) / (f(root+distance) - f(lower))
}

func quantileAt(p float64) statistic {
	return func(x []float64) stats.Estimate { return stats.Quantile(x, p) }
}

func (r *run) searchPrices(paths int, guess priceEstimates) priceEstimates {
	margin := func(w *worker, path samplePath, premium float64) float64 {
		return w.project(path, premium, 0, nil).margin
	}
	slope := r.entry[0].premiums
	found := priceEstimates{
		breakEven:   r.search(paths, guess.breakEven, slope, 0, margin, quantileAt(breakEvenRuin)),
		safe:        r.search(paths, guess.safe, slope, 0, margin, quantileAt(r.Risk.Target)),
		equivalence: r.search(paths, guess.breakEven, slope, 0, (*worker).residualAt, stats.Mean),
	}
	if math.IsNaN(found.breakEven.Value) {
		found.breakEven = stats.Exact(0)
	}
	return found
}

func (r *run) searchCapital(paths int, premium float64, guess stats.Estimate) stats.Estimate {
	margin := func(w *worker, path samplePath, assets float64) float64 {
		return w.project(path, premium, assets, nil).margin
	}
	return r.search(paths, guess, 1, math.Inf(-1), margin, quantileAt(r.Risk.Target))
}

// recount replaces a ruin curve by the count of ruined paths at some of its points.
func (r *run) recount(paths int, curve *sim.Curve, terms func(x float64) (premium, assets float64)) {
	xs := fewPoints(curve.X)
	ruined := make([]bool, paths*len(xs))
	r.eachPath(paths, func(w *worker, path samplePath) {
		for i, x := range xs {
			premium, assets := terms(x)
			ruined[w.number*len(xs)+i] = w.project(path, premium, assets, nil).worst < 0
		}
	})
	curve.X = nil
	curve.Y = nil
	curve.SE = nil
	for i, x := range xs {
		p := stats.Probability(paths, func(path int) bool { return ruined[path*len(xs)+i] })
		stats.AddPoint(curve, x, p.Value, p.SE())
	}
}

// fewPoints picks evenly spaced points, and the last.
func fewPoints(all []float64) (picked []float64) {
	const mostPoints = 16
	for i := 0; i < len(all); i += 1 + len(all)/mostPoints {
		picked = append(picked, all[i])
	}
	last := all[len(all)-1]
	if picked[len(picked)-1] != last {
		picked = append(picked, last)
	}
	return picked
}
