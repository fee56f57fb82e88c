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
	labels := f.Labels()
	for i, line := range f.Lines {
		ink, layers := seriesColours[i%len(seriesColours)], &above
		if line.Role.IsEarlier() {
			ink, layers = roleColours[line.Role], &beneath
		}
		style := stroke(ink, 3, seriesDashes[i%len(seriesDashes)]...)
		sample := lineSwatch(style)
		if line.Filled {
			sample = filledSwatch(tint(ink))
			*layers = append(*layers, histogram(f, ink))
		} else {
			*layers = append(*layers, curve(line, ink, style))
		}
		if labels[i] != "" {
			p.Legend.Add(format.Clean(labels[i]), sample)
		}
	}
	p.Add(append(beneath, above...)...)
	if !math.IsNaN(f.Target) {
		p.Add(layer(func(on painter) { on.line(targetStyle, p.X.Min, f.Target, p.X.Max, f.Target) }))
	}
	if f.IsHistogram() && f.X.Holds(f.Here.X) {
		p.Add(layer(func(on painter) { on.line(stroke(grey, 2), f.Here.X, p.Y.Min, f.Here.X, p.Y.Max) }))
		if f.RuinSide != 0 {
			p.Legend.Add("ruin", filledSwatch(tint(red)))
		}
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
	add(figure.Other, "survives", stroke(halfTint(blue), 1.2))
	add(figure.Ruined, "ruined", stroke(red, 1.6))
	p.Add(layer(func(on painter) {
		for _, line := range f.Lines {
			if last := len(line.X) - 1; line.Role == figure.Ruined {
				on.DrawGlyphNoClip(draw.GlyphStyle{Color: red, Radius: 7, Shape: draw.CrossGlyph{}}, on.at(line.X[last], line.Y[last]))
			}
		}
	}))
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
		estimates := line.Estimated().Y
		for i, x := range line.X {
			if math.IsNaN(line.Y[i]) {
				continue
			}
			middle = append(middle, on.at(x, line.Y[i]))
			if i < len(line.SE) && line.SE[i] >= 0 {
				above = append(above, on.at(x, estimates[i]+1.96*line.SE[i]))
				below = append(below, on.at(x, estimates[i]-1.96*line.SE[i]))
			}
		}
		slices.Reverse(below)
		on.FillPolygon(tint(ink), on.ClipPolygonXY(append(above, below...)))
		on.StrokeLines(style, on.ClipLinesXY(middle)...)
	}
}

// histogram draws the bins, and then again in red as far as they are ruin.
func histogram(f *figure.Figure, ink color.NRGBA) layer {
	line := f.Lines[0]
	half := (line.X[1] - line.X[0]) / 2
	bins := func(on painter, ink color.NRGBA) {
		for i, x := range line.X {
			bin := on.corners(x-half, 0, x+half, line.Y[i])
			on.FillPolygon(tint(ink), on.ClipPolygonX(bin))
			on.StrokeLines(stroke(ink, 1), on.ClipLinesX(bin)...)
		}
	}
	return func(on painter) {
		bins(on, ink)
		switch {
		case f.RuinSide < 0:
			on.Max.X = on.x(f.Here.X)
		case f.RuinSide > 0:
			on.Min.X = on.x(f.Here.X)
		default:
			return
		}
		bins(on, red)
	}
}
