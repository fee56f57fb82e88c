package chart

import (
	"math"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

// risingBlocks[n] fills n eighths of a cell from the bottom.
var risingBlocks = []rune(" ▁▂▃▄▅▆▇█")

func drawHistogram(c canvas.Canvas, f *figure.Figure) ruler {
	p := newPlot(c, f.Y, 0, onEdges)
	if p.Width < 4 || p.Height < 2 {
		return nil
	}
	p.layAcross(f.X, 0, 0, onEdges, f.X.TickLabel)
	line := &f.Lines[0]
	for x := range p.Width {
		p.drawBins(f, x)
	}
	// Over bars a curve is badges, because a joined line would cut them to pieces.
	for i := 1; i < len(f.Lines); i++ {
		p.drawBadges(&f.Lines[i], penFor(p.Theme, f, i), i, max(2*(len(f.Lines)-1), 2))
	}
	if p.x.Holds(f.Here.X) {
		p.drawThreshold(f)
	}
	if f.Cursor >= 0 {
		p.drawCursor(line.X[f.Cursor])
		p.mark(f, figure.Mark{X: line.X[f.Cursor], Y: line.Y[f.Cursor]}, '◆', cursorInk)
	}
	return func(point, fromRight, _ int) float64 { return p.columnsFrom(p.column(line.X[point]), fromRight) }
}

// drawBins shows the tallest of a column's bins, so that a spike is never lost.
func (p *plot) drawBins(f *figure.Figure, x int) {
	line := &f.Lines[0]
	width := line.X[1] - line.X[0]
	reach := max(0.5-(p.x.at(line.X[1])-p.x.at(line.X[0]))/2, 0)
	tallest := 0.0
	for _, edge := range []float64{-reach, 0, reach} {
		bin := math.Round((p.valueAt(float64(x)+edge) - line.X[0]) / width)
		if bin >= 0 && bin < float64(len(line.Y)) {
			tallest = max(tallest, line.Y[int(bin)])
		}
	}
	ink := boxInk(figure.Present, f.IsRuinedBin(p.valueAt(float64(x))))
	height := int(math.Ceil(p.y.at(tallest)*eighths - rounding))
	for up := 0; up*eighths < height; up++ {
		p.Set(x, p.Height-1-up, risingBlocks[min(height-up*eighths, eighths)], ink)
	}
	if height > p.Height*eighths+1 {
		p.Set(x, 0, '▲', canvas.Plain)
	}
}

// drawThreshold draws a line at the boundary that is nearest to the scenario's own place, and names the side that is ruin.
func (p *plot) drawThreshold(f *figure.Figure) {
	edge := int(math.Round(p.x.at(f.Here.X)))
	column, line, ink := edge-1, '▕', canvas.Faint
	switch {
	case f.RuinSide < 0:
		ink = canvas.Ruin
		p.Text(max(edge-1-p.Measure("◂ ruin"), 0), 0, "◂ ruin", ink)
	case f.RuinSide > 0:
		column, line, ink = edge, '▏', canvas.Ruin
		p.Text(min(edge+1, p.Width-p.Measure("ruin ▸")), 0, "ruin ▸", ink)
	}
	p.drawDown(column, line, ink)
}
