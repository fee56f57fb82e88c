package search

import (
	"math"

	"ruinlab/internal/root"
	"ruinlab/sim/internal/stats"
)

// A Rerun replays each of a sample's draws with one amount, and notes which are ruined.
type Rerun func(amount float64, isRuined []bool)

// AmountFor estimates the amount from which on, up to the ceiling, at most a share of the sample is ruined.
// Where the survey may have miscounted, it reruns the draws until they confirm the amount.
func (n *Needs) AmountFor(s stats.Sample, share float64, rerun Rerun) stats.Estimate {
	if n.line == nil {
		return s.Exceeded(n.Enough, share)
	}
	ceiling, found := n.Ceiling(s, share)
	if !found {
		return stats.Undefined()
	}
	amount, sparsity, isSupported := s.Crossing(n.steps(s, ceiling), share, n.ruins)
	if !isSupported {
		plain := n.AmountFor(s.Fallback(), share, rerun)
		plain.IsUnaimed = true
		return plain
	}
	isRuined := make([]bool, s.Draws())
	for draw := range isRuined {
		isRuined[draw] = n.ruins(draw, amount)
	}
	first, end := n.line.around(amount)
	if sparsity > 0 && (n.hidesIslands(s, first) || n.hidesIslands(s, end-1)) {
		amount = confirmed(root.Method{Slope: 1 / sparsity, Low: n.line.Low, High: ceiling}, s, amount, share, isRuined, rerun)
	}
	return s.AmountAt(amount, sparsity, func(draw int) bool { return isRuined[draw] })
}

// steps are where the weight of the ruined draws changes, up to a ceiling.
func (n *Needs) steps(s stats.Sample, ceiling float64) (steps []stats.Step) {
	for draw := range s.Draws() {
		own, weight := &n.paths[draw], s.Weight(draw)
		if own.ruins(ceiling) {
			steps = append(steps, stats.Step{Amount: ceiling, Change: weight})
		}
		for _, edge := range own.edges[:own.count] {
			if edge <= ceiling {
				steps = append(steps, stats.Step{Amount: edge, Change: weight})
			}
			weight = -weight
		}
	}
	return steps
}

// confirmed moves an amount until a rerun with it misses the share by under a quarter of a standard error, or by one path.
func confirmed(m root.Method, s stats.Sample, amount, share float64, isRuined []bool, rerun Rerun) float64 {
	const mostReruns = 10
	ruined := func(draw int) bool { return isRuined[draw] }
	tolerance := s.ErrorOf(share, ruined) / 4
	if !s.IsAimed() {
		tolerance = max(tolerance, 1/float64(s.Paths))
	}
	var r root.Search
	for reruns := 1; ; reruns++ {
		rerun(amount, isRuined)
		spare := share - s.Probability(ruined).Value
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
