package search

import (
	"cmp"
	"math"
	"slices"

	"ruinlab/internal/root"
	"ruinlab/sim/internal/stats"
)

// A Rerun replays each of the first paths with one amount, and notes which are ruined.
type Rerun func(amount float64, isRuined []bool)

// AmountFor estimates the amount from which on, up to the ceiling, at most a share of the first paths is ruined.
// Where the survey may have miscounted, it reruns the paths until they confirm the amount.
func (n *Needs) AmountFor(paths int, share float64, rerun Rerun) stats.Estimate {
	if n.line == nil {
		return stats.Quantile(n.Enough[:paths], 1-share)
	}
	ceiling, found := n.Ceiling(paths, share)
	if !found {
		return stats.Undefined()
	}
	amount, sparsity := surveyed(n.paths[:paths], share, ceiling)
	isRuined := make([]bool, paths)
	for path := range isRuined {
		isRuined[path] = n.paths[path].ruins(amount)
	}
	if c := n.census(paths); c.hidesIslands(amount) && sparsity > 0 {
		amount = confirmed(root.Method{Slope: 1 / sparsity, Low: n.line.Low, High: ceiling}, amount, share, isRuined, rerun)
	}
	influence := make([]float64, paths)
	for path := range influence {
		influence[path] = (stats.Indicator(isRuined[path]) - share) * sparsity
	}
	if !slices.Contains(isRuined, true) {
		// No path lies beyond the amount, so the worst stands in for those that would.
		influence[0] = (1 - share) * sparsity
	}
	return stats.Estimate{Value: amount, Influence: influence}
}

// A step is an amount below which the number of ruined paths changes.
type step struct {
	amount float64
	change int
}

// surveyed returns the amount by the survey, and how far it moves with the share. That comes from the amounts
// for the two ends of the share's 95% interval (Woodruff, 1952), so it is large where ruin hardly responds.
func surveyed(needs []need, share, ceiling float64) (amount, sparsity float64) {
	var steps []step
	for i := range needs {
		if needs[i].ruins(ceiling) {
			steps = append(steps, step{ceiling, 1})
		}
		for j, edge := range needs[i].edges[:needs[i].count] {
			if edge <= ceiling {
				steps = append(steps, step{edge, 1 - 2*(j%2)})
			}
		}
	}
	slices.SortFunc(steps, func(a, b step) int { return cmp.Compare(b.amount, a.amount) })
	n := float64(len(needs))
	amountFor := func(share float64) float64 {
		ruined := 0
		for _, s := range steps {
			if ruined += s.change; float64(ruined) > share*n {
				return s.amount
			}
		}
		return steps[len(steps)-1].amount
	}
	reach := stats.Z95 * math.Sqrt(share*(1-share)/n)
	amount = amountFor(share)
	return amount, math.Hypot(amountFor(share-reach)-amount, amount-amountFor(share+reach)) / math.Sqrt2 / reach
}

// confirmed moves an amount until a rerun with it misses the share by under a quarter of a standard error, or by one path.
func confirmed(m root.Method, amount, share float64, isRuined []bool, rerun Rerun) float64 {
	const mostReruns = 10
	paths := float64(len(isRuined))
	tolerance := max(math.Sqrt(share*(1-share)/paths)/4, 1/paths)
	var r root.Search
	for reruns := 1; ; reruns++ {
		rerun(amount, isRuined)
		spare := share - stats.Probability(len(isRuined), func(path int) bool { return isRuined[path] }).Value
		if reruns == 1 {
			r = m.Striding(amount, spare)
		} else {
			r.Note(amount, spare)
		}
		next, _ := m.Next(&r)
		if math.Abs(spare) <= tolerance || reruns == mostReruns || next == amount || next > m.High {
			return amount
		}
		amount = next
	}
}
