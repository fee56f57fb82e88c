package stats

import (
	"math"

	"ruinlab/sim"
)

// A window is the ranks that give a quantile and the density around it.
type window struct {
	low, below, above, high int
	between                 float64
}

// windowAt spans the distribution-free 95% interval of the p quantile of n values.
func windowAt(p float64, n int) window {
	position := p * float64(n-1)
	// A place that is meant to be a rank must not fall just short of it, as the value there would then count as beyond.
	if rank := math.Round(position); math.Abs(position-rank) < 1e-9 {
		position = rank
	}
	reach := Z95 * math.Sqrt(float64(n)*p*(1-p))
	below := int(position)
	above := min(below+1, n-1)
	return window{
		low:     max(min(int(math.Round(position-reach)), below), 0),
		below:   below,
		above:   above,
		high:    min(max(int(math.Round(position+reach)), above), n-1),
		between: position - float64(below),
	}
}

const ranksPerWindow = 4

func (w window) appendRanks(ranks []int) []int { return append(ranks, w.low, w.below, w.above, w.high) }

// read returns the quantile and the reciprocal of the density there, from the values at its four ranks.
func (w window) read(values []float64, n int) (quantile, sparsity float64) {
	quantile = values[1] + w.between*(values[2]-values[1])
	return quantile, (values[3] - values[0]) * float64(n) / float64(max(w.high-w.low, 1))
}

// Quantile estimates the value that a share p of x lies below.
func Quantile(x []float64, p float64) Estimate {
	w := windowAt(p, len(x))
	var s selector[float64]
	quantile, sparsity := w.read(s.pick(x, w.appendRanks(nil)), len(x))
	influence := make([]float64, len(x))
	for i, value := range x {
		influence[i] = (p - Indicator(value <= quantile)) * sparsity
	}
	return Estimate{Value: quantile, Influence: influence}
}

// Range returns the p and 1-p quantiles of x, for choosing an axis.
func Range(x []float64, p float64) (low, high float64) {
	var s selector[float64]
	rank := int(p * float64(len(x)))
	ends := s.pick(x, []int{rank, len(x) - 1 - rank})
	return ends[0], ends[1]
}

const enoughInTail = 20

// IsThin reports whether too few of some paths lie in a tail to trust figures about it.
func IsThin(paths, tail float64) bool { return paths*tail < enoughInTail }

// PathsFor is the fewest plain paths at which a tail is not thin.
func PathsFor(tail float64) float64 { return math.Ceil(enoughInTail / tail) }

// ThinTailWarning warns of such a tail.
func ThinTailWarning(paths int, tail float64) sim.Notes {
	if !IsThin(float64(paths), tail) {
		return nil
	}
	return sim.Notes{sim.Warning("simulation.paths", "Too few paths for a %.4g%% tail: use at least %.0f.", 100*tail, PathsFor(tail))}
}
