package figure

import (
	"math"
	"slices"
)

// A rise or a fall is real if it is this many standard errors. Among a dozen points, noise seldom makes one.
const significant = 3.5

// steady flattens those rises and falls of a line that its errors could have made, and keeps the estimates apart.
// The point at pinned, unless that is -1, stays where it is.
func (l *Line) steady(pinned int) {
	l.Estimates = slices.Clone(l.Y)
	var known []int
	for i, y := range l.Y {
		if !math.IsNaN(y + l.SE[i]) {
			known = append(known, i)
		}
	}
	turns := l.turningPoints(known)
	for t := 1; t < len(turns); t++ {
		stretch := known[turns[t-1] : turns[t]+1]
		l.makeMonotone(stretch, pinned, t > 1, t+1 < len(turns))
	}
}

// turningPoints returns the places in known of the two ends, and of each real peak or trough between them.
func (l *Line) turningPoints(known []int) []int {
	if len(known) < 3 {
		return nil
	}
	y := func(place int) float64 { return l.Estimates[known[place]] }
	differ := func(a, b int) bool {
		return math.Abs(y(a)-y(b)) > significant*math.Hypot(l.SE[known[a]], l.SE[known[b]])
	}
	turns := []int{0}
	highest, lowest, direction := 0, 0, 0
	for i := range known {
		if y(i) > y(highest) {
			highest = i
		}
		if y(i) < y(lowest) {
			lowest = i
		}
		switch {
		case direction >= 0 && differ(i, highest):
			if direction > 0 {
				turns = append(turns, highest)
			}
			direction, lowest = -1, i
		case direction <= 0 && differ(i, lowest):
			if direction < 0 {
				turns = append(turns, lowest)
			}
			direction, highest = 1, i
		}
	}
	return append(turns, len(known)-1)
}

// makeMonotone is isotonic regression, by pooling neighbours that run against the stretch's direction.
func (l *Line) makeMonotone(stretch []int, pinned int, holdsFirst, holdsLast bool) {
	const immovable = 1e12
	type pool struct {
		mean, weight float64
		points       int
	}
	last := len(stretch) - 1
	direction := l.Estimates[stretch[last]] - l.Estimates[stretch[0]]
	var pools []pool
	for place, i := range stretch {
		next := pool{l.Estimates[i], 1, 1}
		if i == pinned {
			next.weight = immovable * immovable
		} else if place == 0 && holdsFirst || place == last && holdsLast {
			next.weight = immovable
		}
		for len(pools) > 0 && math.Copysign(1, direction)*(next.mean-pools[len(pools)-1].mean) < 0 {
			before := pools[len(pools)-1]
			pools = pools[:len(pools)-1]
			weight := before.weight + next.weight
			next = pool{(before.mean*before.weight + next.mean*next.weight) / weight, weight, before.points + next.points}
		}
		pools = append(pools, next)
	}
	for _, p := range pools {
		for _, i := range stretch[:p.points] {
			l.Y[i] = p.mean
		}
		stretch = stretch[p.points:]
	}
}

// Estimated returns the line as it was simulated, before any flattening.
func (l *Line) Estimated() Line {
	estimated := *l
	if l.Estimates != nil {
		estimated.Y = l.Estimates
	}
	return estimated
}
