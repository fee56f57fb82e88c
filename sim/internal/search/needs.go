package search

import (
	"math"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/internal/stats"
)

// A need is the amounts that save one path. More money can ruin it, so there may be several stretches of ruin.
type need struct {
	// edges rise. The path is ruined below the first, and changes its fate at each.
	edges [mostEdges]float64
	count int32
	// ruinedAt has a bit for each point of the grid.
	ruinedAt uint32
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

func (n *need) ruins(amount float64) bool {
	passed := int32(0)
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

// Plain returns the needs of a sample's plain draws.
func (n *Needs) Plain(s stats.Sample) *Needs {
	plain := &Needs{Enough: stats.PlainOf(s, n.Enough), line: n.line}
	if n.line != nil {
		plain.paths = stats.PlainOf(s, n.paths)
	}
	return plain
}

func (n *Needs) ruins(draw int, amount float64) bool {
	if n.line == nil {
		return n.Enough[draw] > amount
	}
	return n.paths[draw].ruins(amount)
}

// ruinAt is the chance of ruin at a point of the grid.
func (n *Needs) ruinAt(s stats.Sample, point int) (p, se float64) {
	return s.Frequency(func(draw int) bool { return n.paths[draw].ruinedAt>>point&1 == 1 })
}

// around returns the points of the grid on either side of an amount.
func (l *Line) around(amount float64) (first, end int) {
	above, _ := slices.BinarySearch(l.Grid, amount)
	return max(above-1, 0), min(above+1, len(l.Grid))
}

// hidesIslands reports whether the survey may have miscounted ruin, by half a standard error, near a point of the grid.
// It sees a short stretch of one fate only if a point falls in it. About as many lie unseen at any amount nearby.
func (n *Needs) hidesIslands(s stats.Sample, point int) bool {
	if point == 0 || point == len(n.line.Grid)-1 {
		return false
	}
	islands, _ := s.Frequency(func(draw int) bool {
		fates := n.paths[draw].ruinedAt >> (point - 1) & 0b111
		return fates == 0b010 || fates == 0b101
	})
	_, se := n.ruinAt(s, point)
	return islands > se/2
}

// Ceiling is the highest amount at which at most a share of the sample is known to be ruined, if there is one.
func (n *Needs) Ceiling(s stats.Sample, share float64) (amount float64, found bool) {
	if math.IsInf(n.line.High, 1) {
		return n.line.High, true
	}
	for point, amount := range slices.Backward(n.line.Grid) {
		if ruin, _ := n.ruinAt(s, point); ruin <= share {
			return amount, true
		}
	}
	return 0, false
}

// Recount makes a curve of ruin against the amount that of the sample, where counting the draws that need more would not.
// Where the survey may have miscounted, the curve has the points of the grid alone.
func (n *Needs) Recount(curve *sim.Curve, s stats.Sample) {
	if n.line == nil {
		if s.IsAimed() {
			s.Recount(curve, n.ruins)
		}
		return
	}
	grid := n.line.Grid
	isDoubtful := make([]bool, len(grid))
	for point := range grid {
		isDoubtful[point] = n.hidesIslands(s, point)
	}
	var amounts []float64
	for _, amount := range curve.X {
		if first, end := n.line.around(amount); slices.Contains(isDoubtful[first:end], true) {
			amounts = append(amounts, grid[first:end]...)
		} else {
			amounts = append(amounts, amount)
		}
	}
	slices.Sort(amounts)
	curve.X = slices.Compact(amounts)
	s.Recount(curve, n.ruins)
	for i, amount := range curve.X {
		if point, isOnGrid := slices.BinarySearch(grid, amount); isOnGrid {
			curve.Y[i], curve.SE[i] = n.ruinAt(s, point)
		}
	}
}
