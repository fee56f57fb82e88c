package chart

import (
	"math"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// Bands grow denser as well as redder, so they read without colour.
var shades = []legendEntry{
	{sample: "·", ink: canvas.Third}, {sample: "░", ink: canvas.Third}, {sample: "▒", ink: canvas.Second},
	{sample: "▓", ink: canvas.Warning}, {sample: "█", ink: canvas.Warning},
}

func mapLegend(f *figure.Figure) (entries []legendEntry) {
	levels := f.Grid.Levels(len(shades))
	for band := range len(levels) + 1 {
		entry := shades[band]
		switch {
		case len(levels) == 0:
			entry.name = format.Short(f.Grid.Z[0][0], f.Grid.Of.Unit)
		case band == 0:
			entry.name = "<" + format.Tick(levels[0], f.Grid.Of.Unit)
		default:
			entry.name = format.Tick(levels[band-1], f.Grid.Of.Unit) + "+"
		}
		entries = append(entries, entry)
	}
	if f.MarksScenario() {
		entries = append(entries, legendEntry{"●", "now", canvas.Strong})
	}
	return entries
}

func mapRow(p *plot, f *figure.Figure, y float64) int {
	return p.Height - 1 - int(math.Round(f.Y.Share(y)*float64(p.Height-1)))
}

func drawMap(c canvas.Canvas, f *figure.Figure) {
	p := newPlot(c, f, 0)
	p.label(c, p.roundTicks())
	levels := f.Grid.Levels(len(shades))
	for row := range p.Height {
		y := f.Y.Along(1 - float64(row)/float64(max(p.Height-1, 1)))
		for x := range p.Width {
			if z := f.Grid.At(p.valueAt(float64(x)), y); !math.IsNaN(z) {
				shade := shades[figure.Band(levels, z)]
				p.Set(x, row, []rune(shade.sample)[0], shade.ink)
			}
		}
	}
	if f.MarksScenario() {
		x, y := p.column(f.HereX), mapRow(p, f, f.HereY)
		p.Fill(x-1, y, 3, 1, ' ', canvas.Plain)
		p.Set(x, y, '●', canvas.Strong)
	}
}
