package picture

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

var seriesDashes = [][]vg.Length{nil, {10, 5}, {3, 4}, {12, 4, 3, 4}, {6, 6}}

func addLines(p *plot.Plot, f *figure.Figure) {
	if f.AreFutures() {
		addFutures(p, f)
		return
	}
	// An earlier run lies beneath the present one.
	var beneath, above []plot.Plotter
	for i, line := range f.Lines {
		ink, layers := seriesColours[i%len(seriesColours)], &above
		if line.Role.IsEarlier() {
			ink, layers = roleColours[line.Role], &beneath
		}
		style := stroke(ink, 3, seriesDashes[i%len(seriesDashes)]...)
		sample := lineSwatch(style)
		if line.Filled {
			sample = filledSwatch(tint(ink))
			*layers = append(*layers, histogram(line, ink))
		} else {
			*layers = append(*layers, curve(line, ink, style))
		}
		if line.Name != "" {
			p.Legend.Add(format.Clean(line.Name), sample)
		}
	}
	p.Add(append(beneath, above...)...)
	if !math.IsNaN(f.Target) {
		p.Add(layer(func(on painter) { on.line(targetStyle, p.X.Min, f.Target, p.X.Max, f.Target) }))
	}
	if f.IsHistogram() && f.X.Holds(f.Here.X) {
		p.Add(layer(func(on painter) { on.line(stroke(vermilion, 2), f.Here.X, p.Y.Min, f.Here.X, p.Y.Max) }))
		return
	}
	for _, mark := range []figure.Mark{f.Earlier, f.Here} {
		if x, y, shown := f.Place(mark); shown {
			addMarker(p, f, x, max(y, f.Y.Low), mark.Role)
		}
	}
}

// addFutures draws the ruined ones last, so that none is hidden.
func addFutures(p *plot.Plot, f *figure.Figure) {
	add := func(role figure.Role, name string, style draw.LineStyle) {
		for _, line := range f.Lines {
			if line.Role == role {
				p.Add(curve(line, blue, style))
			}
		}
		p.Legend.Add(name, lineSwatch(style))
	}
	add(figure.Other, "survives", stroke(halfTint(blue), 0.8))
	add(figure.Ruined, "ruined", stroke(darkRed, 1.6))
}

func addMarker(p *plot.Plot, f *figure.Figure, x, y float64, role figure.Role) {
	ink, name := color.Color(color.Black), "this scenario"
	if role.IsEarlier() {
		ink, name = roleColours[role], role.Name()
	}
	mark := func(c draw.Canvas, at vg.Point) {
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: color.White, Radius: 9, Shape: draw.CircleGlyph{}}, at)
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: ink, Radius: 6.5, Shape: draw.CircleGlyph{}}, at)
	}
	p.Add(layer(func(on painter) { mark(on.Canvas, on.at(x, y)) }))
	if !slices.ContainsFunc(f.Lines, func(line figure.Line) bool { return line.Name == name }) {
		p.Legend.Add(name, swatch(func(c draw.Canvas) { mark(c, c.Center()) }))
	}
}

// curve draws a line inside its 95% band.
func curve(line figure.Line, ink color.NRGBA, style draw.LineStyle) layer {
	return func(on painter) {
		var middle, above, below []vg.Point
		for i, x := range line.X {
			if math.IsNaN(line.Y[i]) {
				continue
			}
			middle = append(middle, on.at(x, line.Y[i]))
			if i < len(line.SE) && line.SE[i] >= 0 {
				above = append(above, on.at(x, line.Y[i]+1.96*line.SE[i]))
				below = append(below, on.at(x, line.Y[i]-1.96*line.SE[i]))
			}
		}
		slices.Reverse(below)
		on.FillPolygon(tint(ink), on.ClipPolygonXY(append(above, below...)))
		on.StrokeLines(style, on.ClipLinesXY(middle)...)
	}
}

func histogram(line figure.Line, ink color.NRGBA) layer {
	return func(on painter) {
		half := (line.X[1] - line.X[0]) / 2
		for i, x := range line.X {
			on.FillPolygon(tint(ink), on.corners(x-half, 0, x+half, line.Y[i]))
			on.StrokeLines(stroke(ink, 1), on.corners(x-half, 0, x+half, line.Y[i]))
		}
	}
}
