package stats

import "math"

// UpTo returns the need as it is up to a ceiling. A path that is ruined there counts as saved just beyond it.
func (n Need) UpTo(ceiling float64) Need {
	for n.count > 0 && n.edges[n.count-1] > ceiling {
		n.count--
	}
	if n.Ruins(ceiling) {
		n.Add(math.Nextafter(ceiling, math.Inf(1)))
	}
	return n
}
