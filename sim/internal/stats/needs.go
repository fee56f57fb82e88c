package stats

import (
	"cmp"
	"math"
	"slices"

	"ruinlab/sim"
)

// A Need is the amounts, of capital or of premium, that save one path. More money can ruin a path
// whose management responds to it, so there may be several stretches of ruin. The last ends at Enough.
type Need struct {
	// edges rise. The path is ruined below the first, and changes its fate at each.
	edges [mostEdges]float64
	count int
}

const mostEdges = 7

// Add notes the next amount at which the path's fate changes. Past the limit, it closes up the last safe stretch.
func (n *Need) Add(edge float64) {
	if n.count == mostEdges {
		n.count--
		return
	}
	n.edges[n.count] = edge
	n.count++
}

// Enough is the amount from which on the path is safe.
func (n *Need) Enough() float64 { return n.edges[n.count-1] }

// Ruins reports whether the path is ruined with an amount.
func (n *Need) Ruins(amount float64) bool {
	passed := 0
	for passed < n.count && n.edges[passed] <= amount {
		passed++
	}
	return passed%2 == 0
}

// A step is an amount at which the number of ruined paths changes.
type step struct {
	amount float64
	change int
}

// AmountFor estimates the amount from which on at most a share of the paths is ruined. Its error comes from
// the amounts for the two ends of that share's 95% interval (Woodruff, 1952), so it is wide where ruin hardly responds.
func AmountFor(needs []Need, share float64) Estimate {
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
	reach := z95 * math.Sqrt(share*(1-share)/n)
	amount := amountFor(share)
	sparsity := math.Hypot(amountFor(share-reach)-amount, amount-amountFor(share+reach)) / math.Sqrt2 / reach
	influence := make([]float64, len(needs))
	for i := range needs {
		influence[i] = (Indicator(needs[i].Ruins(amount)) - share) * sparsity
	}
	if !slices.ContainsFunc(influence, func(x float64) bool { return x != influence[0] }) && len(needs) > 0 {
		// No path lies beyond the amount, so the worst stands in for those that would.
		influence[0] = (1 - share) * sparsity
	}
	return Estimate{Value: amount, Influence: influence}
}

// Recount replaces a curve of ruin against an amount by the share of paths that each of its amounts ruins.
func Recount(curve *sim.Curve, needs []Need) {
	for i, amount := range curve.X {
		ruined := 0
		for path := range needs {
			if needs[path].Ruins(amount) {
				ruined++
			}
		}
		curve.Y[i], curve.SE[i] = frequency(ruined, len(needs))
	}
}
