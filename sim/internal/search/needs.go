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

// A census is the chance of ruin at each point of the grid.
type census struct {
	grid     []float64
	ruin, se []float64
	// islands is the chance that a path's fate differs at both the point's neighbours.
	islands []float64
}

func (n *Needs) census(s stats.Sample) *census {
	grid := n.line.Grid
	c := &census{grid, make([]float64, len(grid)), make([]float64, len(grid)), make([]float64, len(grid))}
	for point := range grid {
		c.ruin[point], c.se[point] = s.Frequency(func(draw int) bool { return n.paths[draw].ruinedAt>>point&1 == 1 })
		if point > 0 && point < len(grid)-1 {
			c.islands[point], _ = s.Frequency(func(draw int) bool {
				fates := n.paths[draw].ruinedAt >> (point - 1) & 0b111
				return fates == 0b010 || fates == 0b101
			})
		}
	}
	return c
}

// around returns the points of the grid on either side of an amount.
func (c *census) around(amount float64) (first, end int) {
	above, _ := slices.BinarySearch(c.grid, amount)
	return max(above-1, 0), min(above+1, len(c.grid))
}

// hidesIslands reports whether the survey may have miscounted ruin at an amount by half a standard error.
// It sees a short stretch of one fate only if a point of the grid falls in it. About as many lie unseen at any amount nearby.
func (c *census) hidesIslands(amount float64) bool {
	for point, end := c.around(amount); point < end; point++ {
		if c.islands[point] > c.se[point]/2 {
			return true
		}
	}
	return false
}

// Ceiling is the highest amount at which at most a share of the sample is known to be ruined, if there is one.
func (n *Needs) Ceiling(s stats.Sample, share float64) (amount float64, found bool) {
	if math.IsInf(n.line.High, 1) {
		return n.line.High, true
	}
	for point, ruin := range slices.Backward(n.census(s).ruin) {
		if ruin <= share {
			return n.line.Grid[point], true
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
	c := n.census(s)
	var amounts []float64
	for _, amount := range curve.X {
		if c.hidesIslands(amount) {
			first, end := c.around(amount)
			amounts = append(amounts, c.grid[first:end]...)
		} else {
			amounts = append(amounts, amount)
		}
	}
	slices.Sort(amounts)
	curve.X = slices.Compact(amounts)
	s.Recount(curve, n.ruins)
	for i, amount := range curve.X {
		if point, isOnGrid := slices.BinarySearch(c.grid, amount); isOnGrid {
			curve.Y[i], curve.SE[i] = c.ruin[point], c.se[point]
		}
	}
}
