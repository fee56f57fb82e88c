package figure

import (
	"math"
	"slices"

	"ruinlab/sim"
)

// locate returns the cell that holds x, and how far through it x is.
func locate(edges []float64, x float64) (first, second int, share float64) {
	i, _ := slices.BinarySearch(edges, x)
	first, second = max(i-1, 0), min(i, len(edges)-1)
	if first == second {
		return first, first, 0
	}
	return first, second, (x - edges[first]) / (edges[second] - edges[first])
}

// At interpolates the grid, or returns NaN where a neighbouring cell is not known.
func (g *Grid) At(x, y float64) float64 {
	left, right, across := locate(g.X, x)
	below, above, up := locate(g.Y, y)
	along := func(row []float64) float64 { return row[left] + across*(row[right]-row[left]) }
	return along(g.Z[below]) + up*(along(g.Z[above])-along(g.Z[below]))
}

// probabilityLevels split the tail finely, since that is where an actuary works.
var probabilityLevels = []float64{0.01, 0.05, 0.1, 0.25, 0.5, 0.75}

// Levels returns round contour levels that split the grid into at most so many bands.
func (g *Grid) Levels(bands int) []float64 {
	if g.Of.Unit == sim.Probability && bands > len(probabilityLevels) {
		return probabilityLevels
	}
	span := Axis{Low: math.Inf(1), High: math.Inf(-1)}
	for _, row := range g.Z {
		span.cover(row...)
	}
	if !(span.High-span.Low > 1e-9*math.Abs(span.High)) {
		return nil
	}
	margin := 1e-6 * (span.High - span.Low)
	span.Low, span.High = span.Low+margin, span.High-margin
	return span.Ticks(bands - 1)
}

// Band returns how many of the levels a value reaches.
func Band(levels []float64, z float64) int {
	// A figure on a level is above it, however a processor has rounded it.
	const rounding = 1e-12
	band, _ := slices.BinarySearch(levels, z+rounding*(1+math.Abs(z)))
	return band
}

// MarksScenario reports whether the scenario lies within a map.
func (f *Figure) MarksScenario() bool {
	return f.X.Holds(f.Here.X) && f.Y.Holds(f.Here.Y)
}
