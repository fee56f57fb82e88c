package chart

import (
	"fmt"
	"math"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// drawBars draws each bar sideways from a zero line, with its name and its figure.
func drawBars(c canvas.Canvas, f *figure.Figure) {
	bars, rows := f.Bars, c.Height-1
	if len(bars) > rows {
		bars = bars[:rows-1]
		c.Text(1, rows-1, fmt.Sprintf("and %d more", len(f.Bars)-len(bars)), canvas.Faint)
	}
	var nameWidth, figureWidth int
	for _, bar := range bars {
		nameWidth, figureWidth = max(nameWidth, c.Measure(bar.Name)), max(figureWidth, c.Measure(format.Measure(bar.Measure)))
	}
	nameWidth = min(nameWidth, c.Width*2/5)
	left, pitch := nameWidth+figureWidth+4, min(rows/max(len(bars), 1), 4)
	// With rows to spare, names go above the bars and leave them the whole width.
	stacked := pitch >= 2 && left > c.Width/3
	if stacked {
		left = 2
	}
	p := &plot{Canvas: c.Part(left, 0, c.Width-left, rows), x: f.X, margin: 1}
	if p.Width < 4 {
		return
	}
	p.label(c, p.roundTicks())
	zero := p.column(0)
	p.Fill(zero, 0, 1, rows, '│', canvas.Faint)
	for i, bar := range bars {
		y, thickness := i*pitch+(rows-pitch*len(bars)+1)/2*index(len(bars) == len(f.Bars)), max(pitch-1, 1)
		shade, ink := '█', canvas.Accent
		if bar.Name == "pinned" {
			shade, ink = '▒', canvas.Pinned
		}
		if stacked {
			c.Text(left+2, y, " "+bar.Name+": "+format.Measure(bar.Measure)+" ", canvas.Plain)
			y, thickness = y+1, max(pitch-2, 1)
		} else {
			c.Part(1, y+thickness/2, nameWidth, 1).Text(0, 0, bar.Name, canvas.Plain)
			c.Part(0, y+thickness/2, left-1, 1).Right(0, format.Measure(bar.Measure), canvas.Plain)
		}
		if math.IsNaN(bar.Value) {
			continue
		}
		if end := p.column(bar.Value); end < zero {
			p.Fill(end, y, zero-end, thickness, shade, canvas.Second)
		} else {
			p.Fill(zero+1, y, end-zero, thickness, shade, ink)
		}
	}
}
