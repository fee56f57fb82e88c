package search

import (
	"cmp"
	"math"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/internal/stats"
)

// A need is the amounts, of capital or of premium, that save one path. More money can ruin a path
// whose management responds to it, so there may be several stretches of ruin. The last ends at enough.
type need struct {
	// edges rise. The path is ruined below the first, and changes its fate at each.
	edges [mostEdges]float64
	count int
}

const mostEdges = 7

// add notes the next amount at which the path's fate changes. Past the limit, it closes up the last safe stretch.
func (n *need) add(edge float64) {
	if n.count == mostEdges {
		n.count--
		return
	}
	n.edges[n.count] = edge
	n.count++
}

// enough is the amount from which on the path is safe.
func (n *need) enough() float64 { return n.edges[n.count-1] }

// ruins reports whether the path is ruined with an amount.
func (n *need) ruins(amount float64) bool {
	passed := 0
	for passed < n.count && n.edges[passed] <= amount {
		passed++
	}
	return passed%2 == 0
}

// Needs are what each path needs of one amount.
type Needs struct {
	// Enough is the amount from which on each path is safe.
	Enough []float64
	line   *Line
	paths  []need
}

// NewNeeds returns those that a Surveyor will find along a line. If that is nil, more always helps, and the caller fills in Enough.
func NewNeeds(paths int, line *Line) *Needs {
	n := &Needs{Enough: make([]float64, paths), line: line}
	if line != nil {
		n.paths = make([]need, paths)
	}
	return n
}

// A step is an amount at which the number of ruined paths changes.
type step struct {
	amount float64
	change int
}

// AmountFor estimates the amount from which on at most a share of the paths is ruined. Its error comes from
// the amounts for the two ends of that share's 95% interval (Woodruff, 1952), so it is wide where ruin hardly responds.
func (all *Needs) AmountFor(paths int, share float64) stats.Estimate {
	if all.line == nil {
		return stats.Quantile(all.Enough[:paths], 1-share)
	}
	return amountFor(all.paths[:paths], share)
}

func amountFor(needs []need, share float64) stats.Estimate {
	var steps []step
	for i := range needs {
		for j, edge := range needs[i].edges[:needs[i].count] {
			steps = append(steps, step{edge, 2*(j%2) - 1})
		}
	}
	slices.SortFunc(steps, func(a, b step) int { return cmp.Compare(b.amount, a.amount) })
	n := float64(len(needs))
	amountFor := func(share float64) float64 {
		ruined := 0
		for _, s := range steps {
			ruined -= s.change
			if float64(ruined) > share*n {
				return s.amount
			}
		}
		return steps[len(steps)-1].amount
	}
	reach := stats.Z95 * math.Sqrt(share*(1-share)/n)
	amount := amountFor(share)
	sparsity := math.Hypot(amountFor(share-reach)-amount, amount-amountFor(share+reach)) / math.Sqrt2 / reach
	influence := make([]float64, len(needs))
	for i := range needs {
		influence[i] = (stats.Indicator(needs[i].ruins(amount)) - share) * sparsity
	}
	if !slices.ContainsFunc(influence, func(x float64) bool { return x != influence[0] }) && len(needs) > 0 {
		// No path lies beyond the amount, so the worst stands in for those that would.
		influence[0] = (1 - share) * sparsity
	}
	return stats.Estimate{Value: amount, Influence: influence}
}

// Recount replaces a curve of ruin against an amount by the share of paths that each of its amounts ruins.
func (all *Needs) Recount(curve *sim.Curve, paths int) {
	if all.line == nil {
		return
	}
	needs := all.paths[:paths]
	for i, amount := range curve.X {
		ruined := 0
		for path := range needs {
			if needs[path].ruins(amount) {
				ruined++
			}
		}
		curve.Y[i], curve.SE[i] = stats.Frequency(ruined, len(needs))
	}
}
