package search

import (
	"math"
	"slices"

	"ruinlab/sim/internal/stats"
)

// upTo returns the need as it is up to a ceiling. A path that is ruined there counts as saved just beyond it.
func (n need) upTo(ceiling float64) need {
	for n.count > 0 && n.edges[n.count-1] > ceiling {
		n.count--
	}
	if n.ruins(ceiling) {
		n.add(math.Nextafter(ceiling, math.Inf(1)))
	}
	return n
}

// AmountWithin is AmountFor up to the highest point of the grid at which ruin is within the share, if there is one.
func (all *Needs) AmountWithin(paths int, share float64) (amount stats.Estimate, ceiling float64, found bool) {
	needs := slices.Clone(all.paths[:paths])
	for _, ceiling := range slices.Backward(all.line.Grid) {
		ruined := 0.0
		for path := range needs {
			ruined += stats.Indicator(needs[path].ruins(ceiling))
		}
		if ruined <= share*float64(paths) {
			for path := range needs {
				needs[path] = needs[path].upTo(ceiling)
			}
			return amountFor(needs, share), ceiling, true
		}
	}
	return stats.Undefined(), 0, false
}
