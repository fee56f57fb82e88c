package search

import (
	"math"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/internal/fast"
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

// A census counts the first paths at each point of the grid: those ruined, and those whose fate differs at both its neighbours.
type census struct {
	grid            []float64
	paths           int
	ruined, islands []int
}

func (n *Needs) census(paths int) census {
	grid := n.line.Grid
	c := census{grid, paths, make([]int, len(grid)), make([]int, len(grid))}
	for i := range n.paths[:paths] {
		fates := n.paths[i].ruinedAt
		islands := (fates ^ fates<<1) & (fates ^ fates>>1)
		for point := range grid {
			c.ruined[point] += int(fates >> point & 1)
			if point > 0 && point < len(grid)-1 {
				c.islands[point] += int(islands >> point & 1)
			}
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
		_, se := stats.Frequency(c.ruined[point], c.paths)
		if float64(c.islands[point]) > se*float64(c.paths)/2 {
			return true
		}
	}
	return false
}

// Ceiling is the highest amount at which at most a share of the first paths is known to be ruined, if there is one.
func (n *Needs) Ceiling(paths int, share float64) (amount float64, found bool) {
	if math.IsInf(n.line.High, 1) {
		return n.line.High, true
	}
	for point, ruined := range slices.Backward(n.census(paths).ruined) {
		if float64(ruined) <= share*float64(paths) {
			return n.line.Grid[point], true
		}
	}
	return 0, false
}

// Recount makes a curve of ruin against the amount that of the first paths.
// Where the survey may have miscounted, the curve has the points of the grid alone.
func (n *Needs) Recount(curve *sim.Curve, paths int) {
	if n.line == nil {
		return
	}
	c := n.census(paths)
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
	curve.X, curve.Y, curve.SE = nil, nil, nil
	for _, amount := range slices.Compact(amounts) {
		ruined := 0
		for path := range paths {
			ruined += fast.Count(n.paths[path].ruins(amount))
		}
		if point, isOnGrid := slices.BinarySearch(c.grid, amount); isOnGrid {
			ruined = c.ruined[point]
		}
		ruin, se := stats.Frequency(ruined, paths)
		stats.AddPoint(curve, amount, ruin, se)
	}
}
