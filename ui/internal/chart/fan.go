package chart

import (
	"math"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

func fanLegend() []legendEntry {
	return []legendEntry{
		{"░", "9 in 10 futures", canvas.GhostFill, true}, {"▒", "half", canvas.OtherFill, true}, {"●", "this", canvas.Strong, true},
	}
}

// drawFan shades the cells whose middles lie within the spread of all futures, where nothing else is. A thin band still has one.
func (p *plot) drawFan(f *figure.Figure) {
	edge := func(of func(b figure.Box) float64) (line figure.Line) {
		for _, b := range f.Fan {
			line.X = append(line.X, b.X)
			line.Y = append(line.Y, of(b))
		}
		return line
	}
	for _, band := range []struct {
		shade      rune
		ink        canvas.Ink
		low, upper figure.Line
	}{
		{'▒', canvas.OtherFill, edge(func(b figure.Box) float64 { return b.P25 }), edge(func(b figure.Box) float64 { return b.P75 })},
		{'░', canvas.GhostFill, edge(func(b figure.Box) float64 { return b.P5 }), edge(func(b figure.Box) float64 { return b.P95 })},
	} {
		for column := range p.Width {
			x := p.valueAt(float64(column))
			low, high := band.low.At(x), band.upper.At(x)
			if math.IsNaN(low) {
				continue
			}
			first, last := int(math.Round(p.y.at(low))), int(math.Round(p.y.at(high)))-1
			if last < first {
				first = p.y.cell((low + high) / 2)
				last = first
			}
			for up := first; up <= last; up++ {
				p.Underlay(column, p.Height-1-up, band.shade, band.ink)
			}
		}
	}
}
