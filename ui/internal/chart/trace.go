package chart

import (
	"math"
	"slices"
	"strings"

	"github.com/guptarohit/asciigraph"

	"ruinlab/ui/internal/figure"
)

// traceLine has asciigraph trace the series, already scaled to rows and columns,
// and copies the trace without its axis, whose labels would not be round.
func (p *plot) traceLine(line *figure.Line, pen pen) {
	// asciigraph draws a column from each pair of neighbouring values.
	levels := make([]float64, p.Width+1)
	for i := range levels {
		edge := min(max(float64(i)-0.5, 0), float64(p.Width-1))
		y := line.At(p.valueAt(edge))
		levels[i] = math.NaN()
		if p.y.Holds(y) {
			levels[i] = float64(p.Height - 1 - p.row(y))
		}
	}
	if !slices.ContainsFunc(levels, isFinite) {
		return
	}
	s := strings.Split(pen.strokes, "")
	trace := asciigraph.Plot(levels,
		asciigraph.Height(p.Height-1), asciigraph.LowerBound(0), asciigraph.UpperBound(float64(p.Height-1)),
		asciigraph.YAxisValueFormatter(func(float64) string { return "" }),
		asciigraph.SeriesChars(asciigraph.CharSet{
			Horizontal: s[0], VerticalLine: s[1], StartCap: s[0], EndCap: s[0],
			ArcDownRight: s[2], ArcDownLeft: s[3], ArcUpRight: s[4], ArcUpLeft: s[5],
		}))
	for y, row := range strings.Split(trace, "\n") {
		x := -1
		for _, r := range strings.TrimLeft(row, " ") {
			if x >= 0 && r != ' ' {
				p.Set(x, y, r, pen.ink)
			}
			x++
		}
	}
}
