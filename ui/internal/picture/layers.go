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

func addBoxes(p *plot.Plot, f *figure.Figure) {
	add := func(boxes []figure.Box, ink color.NRGBA, offset, half float64) {
		p.Add(layer(func(on painter) {
			for _, b := range boxes {
				x, outline := b.Year+offset, stroke(ink, 1.2)
				on.line(outline, x, b.P5, x, b.P95)
				on.line(outline, x-half/2, b.P5, x+half/2, b.P5)
				on.line(outline, x-half/2, b.P95, x+half/2, b.P95)
				on.FillPolygon(tint(ink), on.corners(x-half, b.P25, x+half, b.P75))
				on.StrokeLines(outline, on.corners(x-half, b.P25, x+half, b.P75))
				on.line(stroke(ink, 2.6), x-half, b.P50, x+half, b.P50)
			}
		}))
	}
	if len(f.PinnedBoxes) == 0 {
		add(f.Boxes, blue, 0, 0.32)
		return
	}
	add(f.Boxes, blue, -0.2, 0.17)
	add(f.PinnedBoxes, purple, 0.2, 0.17)
	p.Legend.Add("now", filledSwatch(blue))
	p.Legend.Add("pinned", filledSwatch(purple))
}

var seriesDashes = [][]vg.Length{nil, {10, 5}, {3, 4}, {12, 4, 3, 4}, {6, 6}}

func addLines(p *plot.Plot, f *figure.Figure) {
	for i, line := range f.Lines {
		ink := seriesColours[i%len(seriesColours)]
		if line.Pinned {
			ink = purple
		}
		style := stroke(ink, 3, seriesDashes[i%len(seriesDashes)]...)
		sample := swatch(func(c draw.Canvas) { c.StrokeLine2(style, c.Min.X, c.Center().Y, c.Max.X, c.Center().Y) })
		if line.Filled {
			sample = filledSwatch(tint(ink))
			p.Add(histogram(line, ink))
		} else {
			p.Add(curve(line, ink, style))
		}
		if line.Name != "" {
			p.Legend.Add(format.Clean(line.Name), sample)
		}
	}
	if len(f.Lines) == 0 || math.IsNaN(f.HereX) {
		return
	}
	if f.Lines[0].Filled {
		p.Add(layer(func(on painter) { on.line(stroke(vermilion, 2), f.HereX, p.Y.Min, f.HereX, p.Y.Max) }))
	} else if y := f.Lines[0].At(f.HereX); !math.IsNaN(y) {
		addMarker(p, f.HereX, y)
	}
}

func addMarker(p *plot.Plot, x, y float64) {
	mark := func(c draw.Canvas, at vg.Point) {
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: color.White, Radius: 9, Shape: draw.CircleGlyph{}}, at)
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: color.Black, Radius: 6.5, Shape: draw.CircleGlyph{}}, at)
	}
	p.Add(layer(func(on painter) { mark(on.Canvas, on.at(x, y)) }))
	p.Legend.Add("this scenario", swatch(func(c draw.Canvas) { mark(c, c.Center()) }))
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

// addBars draws the first bars sideways, with their 95% intervals, and returns the axis of their names.
func addBars(p *plot.Plot, f *figure.Figure) figure.Axis {
	const most = 18
	bars := slices.Clone(f.Bars[:min(len(f.Bars), most)])
	slices.Reverse(bars)
	names := figure.Axis{Low: -0.6, High: float64(len(bars)) - 0.4}
	for _, bar := range bars {
		names.Names = append(names.Names, firstLines(bar.Name, 40, 1)[0]+":  "+format.Measure(bar.Measure))
	}
	p.Add(layer(func(on painter) {
		for i, bar := range bars {
			y, ink := float64(i), blue
			if bar.Value < 0 {
				ink = seriesColours[1]
			}
			if !math.IsNaN(bar.Value) {
				on.FillPolygon(ink, on.corners(0, y-0.35, bar.Value, y+0.35))
				interval := []vg.Point{on.at(bar.Value-1.96*bar.SE, y), on.at(bar.Value+1.96*bar.SE, y)}
				on.StrokeLines(stroke(color.Black, 1.5), on.ClipLinesX(interval)...)
			}
		}
		on.line(stroke(grey, 1.5), 0, names.Low, 0, names.High)
	}))
	return names
}

// ColorBrewer's yellow-orange-red scale darkens steadily, so it prints in grey.
var bandColours = []color.NRGBA{
	{255, 255, 204, 255}, {255, 237, 160, 255}, {254, 217, 118, 255}, {254, 178, 76, 255}, {253, 141, 60, 255},
	{252, 78, 42, 255}, {227, 26, 28, 255}, {189, 0, 38, 255}, {128, 0, 38, 255}, {80, 0, 30, 255},
}

func addMap(p *plot.Plot, f *figure.Figure) {
	levels := f.Grid.Levels(len(bandColours))
	shade := func(band int) color.Color { return bandColours[band*(len(bandColours)-1)/max(len(levels), 1)] }
	p.Add(layer(func(on painter) {
		// Thin strips, each cut where the band changes, give smooth contours in few shapes.
		const strips, samples = 360, 720
		for strip := range strips {
			bottom, top := f.Y.Along(float64(strip)/strips), f.Y.Along(min(float64(strip)+1.6, strips)/strips)
			last := -1
			for sample := range samples {
				x := f.X.Along(float64(sample) / samples)
				if z := f.Grid.At(x, bottom); !math.IsNaN(z) && figure.Band(levels, z) != last {
					last = figure.Band(levels, z)
					on.FillPolygon(shade(last), on.corners(x, bottom, f.X.High, top))
				}
			}
		}
	}))
	for band := len(levels); band > 0; band-- {
		p.Legend.Add(format.Tick(levels[band-1], f.Grid.Of.Unit)+" and over", filledSwatch(shade(band)))
	}
	if len(levels) > 0 {
		p.Legend.Add("under "+format.Tick(levels[0], f.Grid.Of.Unit), filledSwatch(shade(0)))
	}
	if f.MarksScenario() {
		addMarker(p, f.HereX, f.HereY)
	}
}
