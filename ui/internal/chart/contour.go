package chart

import (
	"math"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// shade is a band's character. With too few colours for the ramp, bands grow denser instead.
func shade(theme *canvas.Theme, band int) rune {
	switch {
	case theme.HasRamp():
		return '█'
	case theme.ASCII:
		return rune(".-+x=%#"[band])
	}
	return []rune("·-+░▒▓█")[band]
}

// bandOf spreads however many levels there are over the whole ramp.
func bandOf(levels []float64, z float64) int {
	return figure.Band(levels, z) * (canvas.Bands - 1) / max(len(levels), 1)
}

func bandInk(band int) canvas.Ink { return canvas.FirstBand + canvas.Ink(band) }

func mapLegend(theme *canvas.Theme, f *figure.Figure) (entries []legendEntry) {
	add := func(band int, name string) {
		entries = append(entries, legendEntry{sample: string(shade(theme, band)), name: name, ink: bandInk(band)})
	}
	levels := f.Grid.Levels(canvas.Bands)
	if len(levels) == 0 {
		add(0, format.Short(f.Grid.Z[0][0], f.Grid.Of.Unit))
	} else {
		add(0, "<"+format.Tick(levels[0], f.Grid.Of.Unit))
	}
	for _, level := range levels {
		add(bandOf(levels, level), format.Tick(level, f.Grid.Of.Unit)+"+")
	}
	if f.MarksScenario() {
		entries = append(entries, nowEntry)
	}
	return entries
}

func drawMap(c canvas.Canvas, f *figure.Figure) ruler {
	p := newPlot(c, f.Y, 0, inMiddles)
	p.layAcross(f.X, 0, 0, inMiddles, f.X.TickLabel)
	levels := f.Grid.Levels(canvas.Bands)
	for row := p.row(f.Y.High); row <= p.row(f.Y.Low); row++ {
		foot := float64(p.Height - 1 - row)
		above, below := p.y.valueAt(foot+0.75), p.y.valueAt(foot+0.25)
		for column := p.column(f.X.Low); column <= p.column(f.X.High); column++ {
			x := p.valueAt(float64(column))
			upper, lower := f.Grid.At(x, above), f.Grid.At(x, below)
			switch {
			case math.IsNaN(upper + lower):
			case p.Theme.HasRamp():
				p.SetOn(column, row, '▄', bandInk(bandOf(levels, lower)), bandInk(bandOf(levels, upper)))
			default:
				band := bandOf(levels, (upper+lower)/2)
				p.Set(column, row, shade(p.Theme, band), bandInk(band))
			}
		}
	}
	mark := func(x, y float64, r rune, ink canvas.Ink) {
		p.Fill(p.column(x)-1, p.row(y), 3, 1, ' ', canvas.Plain)
		p.Set(p.column(x), p.row(y), r, ink)
	}
	if f.MarksScenario() {
		mark(f.Here.X, f.Here.Y, '●', canvas.Strong)
	}
	if f.Cursor >= 0 {
		column, row := f.Grid.Cell(f.Cursor)
		mark(f.Grid.X[column], f.Grid.Y[row], '◆', cursorInk)
	}
	return func(point, fromRight, fromBottom int) float64 {
		column, row := f.Grid.Cell(point)
		return p.columnsFrom(p.column(f.Grid.X[column]), fromRight) + p.rowsFrom(p.row(f.Grid.Y[row]), fromBottom)
	}
}
